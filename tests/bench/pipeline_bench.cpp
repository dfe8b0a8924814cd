#include "core/chart/make_portrayer.h"
#include "core/validation/collection.h"
#include "render/export/png_writer.h"
#include "render/layout/pick.h"
#include "render/paint/paint_frame.h"
#include "render/scene/scene.h"
#include "tests/bench/bench_data.h"
#include "tests/support/test_environment.h"

#include <QBuffer>
#include <QFile>
#include <QPainter>
#include <random>

namespace leadline::bench {
namespace {

using benchmark::State;
using SubjectSource = std::function<Subject()>; // generated ones are made only if their benchmark runs

struct OpenChart {
    explicit OpenChart(const Subject& subject)
        : settings(subject.settings()), view(subject.view(*chart.configure(settings))) {
        draw();
    }

    void draw() {
        frame = layOutFrame(chart.prepare(view), view, {});
        renderImage(*frame, "Day");
    }
    void setSafetyContour(int metres) {
        settings.parameters["SafetyContour"] = std::to_string(metres);
        chart.configure(settings);
        draw();
    }
    const Cell& cell() const { return *frame->chart->cells.front(); }

    Chart chart;
    ChartSettings settings;
    View view;
    std::shared_ptr<const Frame> frame;
};

double peakMebibytes() {
    QFile status("/proc/self/status");
    const QByteArray text = status.open(QIODevice::ReadOnly) ? status.readAll() : QByteArray();
    return text.mid(text.indexOf("VmHWM:") + 6).simplified().split(' ').value(0).toDouble() / 1024;
}

/// Each frame has another centre, so that nothing but sprites and glyphs carries over.
void measureFrames(State& state, OpenChart& open) {
    int count = 0;
    measure(
        state, [&] { open.draw(); }, [&] { open.view = panned(open.view, turnedStep(count++)); });
}

void addStages(const std::string& name, const SubjectSource& source) {
    add("decode/" + name, 9, [=](State& state) {
        const DatasetFiles files = findInputs(source().cell).datasets.front();
        measure(state, [&] { readDataset(files); });
    });
    add("rules/" + name, 5, [=](State& state) {
        const OpenChart open(source());
        measure(state, [&] { makePortrayer(open.cell().dataset, open.cell().catalogues)->portray({}); });
    });
    add("validate/" + name, 3, [=](State& state) {
        const OpenChart open(source());
        ValidationRequest request;
        request.cells.push_back({open.cell().portrayed(), {open.frame->chart->resolver}});
        measure(state, [&] { validateCollection(request); });
    });
    add("scene/" + name, 9, [=](State& state) {
        const OpenChart open(source());
        measure(state, [&] { snapshotOf(open.cell().dataset, open.cell().catalogues, open.cell().portrayal); });
    });
    add("frame/" + name, 41, [=](State& state) {
        OpenChart open(source());
        measureFrames(state, open);
    });
}

void addInteractions(const Subject& subject) {
    add("frame_22000/" + subject.name, 41, [=](State& state) {
        Subject closer = subject;
        closer.scale = 22'000;
        OpenChart open(closer);
        measureFrames(state, open);
    });
    add("frame_zooming/" + subject.name, 41, [=](State& state) {
        OpenChart open(subject);
        measure(
            state, [&] { open.draw(); },
            [&] {
                open.view = zoomed(open.view, 1.06, {900, 500});
            });
    });
    add("palette_first_switch/" + subject.name, 5, [=](State& state) {
        std::optional<OpenChart> open;
        measure(
            state, [&] { renderImage(*open->frame, "Night"); }, [&] { open.emplace(subject); });
    });
    add("safety_contour_new/" + subject.name, 9, [=](State& state) {
        OpenChart open(subject);
        int metres = 2;
        measure(state, [&] { open.setSafetyContour(metres += 2); });
    });
    add("safety_contour_earlier/" + subject.name, 10, [=](State& state) {
        OpenChart open(subject);
        open.setSafetyContour(30);
        int metres = 10;
        open.setSafetyContour(metres);
        measure(state, [&] { open.setSafetyContour(metres = 40 - metres); });
    });
    add("pick/" + subject.name, 200, [=](State& state) {
        const OpenChart open(subject);
        std::mt19937 random(1);
        measure(state, [&] { pick(*open.frame, {400.0 + random() % 1100, 100.0 + random() % 900}); });
    });
}

/// The library's way to what each hand-written path does.
void addPlainWays(const Subject& subject) {
    for (const bool isPlain : {false, true}) {
        const std::string name = (isPlain ? "plain/" : "own/") + subject.name;
        add("paint/" + name, 15, [=](State& state) {
            const OpenChart open(subject);
            QImage image(open.view.width, open.view.height, QImage::Format_RGB32);
            measure(state, [&] {
                QPainter painter(&image);
                isPlain ? paintFrame(painter, *open.frame, "Day") : void(renderImage(*open.frame, "Day"));
            });
        });
        add("png/" + name, 15, [=](State& state) {
            const QImage image = renderImage(*OpenChart(subject).frame, "Day");
            measure(state, [&] {
                QBuffer buffer;
                isPlain ? void(image.save(&buffer, "PNG", 80))
                        : void(encodePng(image)); // 80: Qt's quickest compression
            });
        });
    }
}

void addManyCells() {
    add("many_cells/outlines", 5, [](State& state) {
        const Subject folder = folderOfCells();
        measure(state, [&] {
            Chart chart;
            const View view = fitted({}, chart.configure(folder.settings())->bounds());
            renderImage(*layOutFrame(chart.prepare(view), view, {}), "Day");
        });
    });
    add("many_cells/frame", 41, [](State& state) {
        OpenChart open(folderOfCells());
        measureFrames(state, open);
    });
    add("many_cells/visit_each", 500, [](State& state) {
        OpenChart open(folderOfCells());
        const auto& cells = open.frame->chart->cells;
        std::vector<LonLat> centres;
        centres.reserve(cells.size());
        for (const auto& cell : cells)
            centres.push_back(cell->outline->bounds.centre());
        std::size_t next = 0;
        measure(
            state, [&] { open.draw(); }, [&] { open.view.centre = centres[next++ % centres.size()]; });
        state.counters["peak_MiB"] = peakMebibytes();
    });
}

/// The catalogue's part of a live reload, to the finished frame; the file watcher adds its settling time.
void addReloads(const Subject& subject) {
    for (const bool rulesChanged : {false, true}) {
        add(std::string(rulesChanged ? "reload_rules/" : "reload_artwork/") + subject.name, 7, [=](State& state) {
            OpenChart open(subject);
            measure(state, [&] {
                open.chart.reloadCatalogues(rulesChanged, true);
                open.draw();
            });
        });
    }
}

void addCoverage() {
    const Subject grid{
        "S-102",
        test::sharedPath("data/coverages/102US005MIACB252257.h5"),
        {test::officialCatalogue("S-102-3.0.0"), test::sharedPath("data/feature-catalogues/S-102-3.0.0-signed.zip")}};
    if (!exists(grid.cell) || !exists(test::officialCatalogue("S-102-3.0.0")))
        return;
    add("coverage/open_to_frame", 5, [=](State& state) { measure(state, [&] { const OpenChart open(grid); }); });
    add("coverage/frame", 41, [=](State& state) {
        OpenChart open(grid);
        measureFrames(state, open);
    });
}

} // namespace

void addPipelineBenchmarks() {
    add("catalogue_load", 9,
        [](State& state) { measure(state, [] { CatalogueResolver(subjects().front().catalogues).chosen(); }); });
    for (const Subject& subject : subjects()) {
        addStages(subject.name, [=] { return subject; });
        addInteractions(subject);
    }
    for (const int copies : {1, 10})
        addStages("times_" + std::to_string(copies), [=] { return enlargedSubject(copies); });
    addPlainWays(subjects().front());
    addReloads(subjects().front());
    addCoverage();
    addManyCells();
}

} // namespace leadline::bench
