#include "tests/bench/bench_data.h"

#include "core/dataset/dataset_builder.h"
#include "core/display/s98.h"
#include "core/formats/iso8211/cell_writer.h"
#include "render/chart/chart_fit.h"
#include "resources/demo/demo_chart.h"
#include "tests/support/test_environment.h"

#include <fstream>
#include <numbers>
#include <utility>

namespace leadline::bench {
namespace {

/// Adds the records of `source` to `target`, moved by `offset` degrees and renumbered by `step`.
void addMovedCopy(const Dataset& source, Point offset, std::uint32_t step, Dataset& target) {
    const auto renumber = [&](auto& references) {
        for (auto& reference : references)
            reference.target.number += step;
    };
    const auto move = [&](std::vector<Coordinate>& coordinates) {
        for (auto& coordinate : coordinates)
            coordinate.position = coordinate.position + offset;
    };
    const auto copy = [&](auto table, auto change) {
        for (auto record : source.*table) {
            record.number += step;
            renumber(record.informationAssociations);
            change(record);
            (target.*table).add(std::move(record));
        }
    };
    copy(&Dataset::information, [](InformationRecord&) {});
    copy(&Dataset::points, [&](PointRecord& point) { point.coordinate.position = point.coordinate.position + offset; });
    copy(&Dataset::multiPoints, [&](MultiPointRecord& points) { move(points.coordinates); });
    copy(&Dataset::curves, [&](CurveRecord& curve) {
        for (auto* node : {&curve.start, &curve.end}) {
            if (*node)
                (*node)->number += step;
        }
        for (auto& segment : curve.segments)
            move(segment.controlPoints);
    });
    copy(&Dataset::compositeCurves, [&](CompositeCurveRecord& curve) { renumber(curve.components); });
    copy(&Dataset::surfaces, [&](SurfaceRecord& surface) {
        for (auto& ring : surface.rings)
            ring.curve.target.number += step;
    });
    copy(&Dataset::features, [&](Feature& feature) {
        renumber(feature.spatials);
        renumber(feature.featureAssociations);
        renumber(feature.masks);
    });
}

std::shared_ptr<const Dataset> firstDataset() {
    return readDataset(findInputs(subjects().front().cell).datasets.front());
}

} // namespace

View Subject::view(const ChartSnapshot& chart) const {
    View result = fittedToChart({}, chart);
    result.centre = centre.value_or(result.centre);
    result.scale = scale > 0 ? scale : result.scale;
    return result;
}

std::filesystem::path scratchPath(std::string_view name) {
    static const test::TemporaryFolder folder;
    return folder.path() / name;
}

const std::vector<Subject>& subjects() {
    static const std::vector<Subject> all = []() -> std::vector<Subject> {
        const auto data = [](const std::string& path) { return test::sharedPath("data/" + path); };
        if (!exists(data("")) || !exists(test::officialCatalogue())) {
            writeFileAtomically(scratchPath("101AA00DEMO.000"), demoChart().base.read());
            return {{"demo", scratchPath("101AA00DEMO.000")}};
        }
        const CatalogueChoice current{test::officialCatalogue(), data("feature-catalogues/S-101-2.0.0.xml")};
        const CatalogueChoice older{test::officialCatalogue("S-101-1.1.1"), data("feature-catalogues/S-101-1.1.0.xml")};
        return {{"X01SW", data("s101-2.0/powerup/10100AA_X01SW.000"), current, LonLat{60.91999, -32.52618}, 20'510},
                {"X0000", data("s101-2.0/powerup/10100AA_X0000.000"), current, LonLat{61.04615, -32.47736}, 115'284},
                {"miami", data("s101-2.0/miami/10100AA164US4FL2A.000"), current},
                {"FR00369660", data("s101-1.1/101FR00369660.000"), older}};
    }();
    return all;
}

Subject enlargedSubject(int copies) {
    Subject subject = subjects().front();
    subject.cell = scratchPath("101AA00TIMES" + std::to_string(copies) + ".000");
    if (!exists(subject.cell)) {
        const auto source = firstDataset();
        const double width = outlineOf(*source).bounds.width();
        Dataset enlarged{.info = source->info};
        for (int i = 0; i < copies; ++i)
            addMovedCopy(*source, {width * i, 0}, static_cast<std::uint32_t>(i) * 1'000'000, enlarged);
        writeFileAtomically(subject.cell, writeCell(enlarged));
    }
    return subject;
}

Subject folderOfCells() {
    Subject subject = subjects().front();
    subject.cell = scratchPath("many");
    if (create_directory(subject.cell)) {
        const auto source = firstDataset();
        const Box bounds = outlineOf(*source).bounds;
        for (int row = 0; row < 20; ++row) {
            for (int column = 0; column < 25; ++column) {
                Dataset cell{.info = source->info};
                cell.info.name = "101AA00R" + std::to_string(row) + 'C' + std::to_string(column);
                addMovedCopy(*source, {bounds.width() * column, bounds.height() * row}, 0, cell);
                writeFileAtomically(subject.cell / (cell.info.name + ".000"), writeCell(cell));
            }
        }
    }
    return subject;
}

Subject portfolioOf(int cells) {
    Subject subject = subjects().front();
    const auto shown = std::exchange(subject.cell, scratchPath("portfolio" + std::to_string(cells)));
    if (!create_directory(subject.cell))
        return subject;
    copy_file(shown, subject.cell / shown.filename());
    for (int index = 1; index < cells; ++index) {
        const int row = index / 300;
        Polyline ring;
        for (int corner = 0; corner <= 100; ++corner) {
            const double angle = corner % 100 * std::numbers::pi / -50;
            ring.push_back(LonLat{index % 300 - 150.0, 10.0 + row} + Point{std::cos(angle), std::sin(angle)} * 0.4);
        }
        DatasetBuilder cell("101AA00P" + std::to_string(index));
        cell.addAreaFeature(s98::coverageFeature, {ring}, {{s98::minimumScaleAttribute, "90000"}});
        std::ofstream(subject.cell / (cell.dataset().info.name + ".000"), std::ios::binary)
            << writeCell(cell.dataset());
    }
    return subject;
}

double medianOf(std::vector<double> values) {
    std::ranges::sort(values);
    return values.empty() ? 0 : (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

void measure(benchmark::State& state, const std::function<void()>& step, const std::function<void()>& before) {
    std::vector<double> milliseconds;
    while (state.KeepRunning()) {
        if (before)
            before();
        const auto start = std::chrono::steady_clock::now();
        step();
        const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
        state.SetIterationTime(elapsed.count());
        milliseconds.push_back(elapsed.count() * 1000);
    }
    state.counters["median_ms"] = medianOf(milliseconds);
    state.counters["worst_ms"] = std::ranges::max(milliseconds);
}

void add(const std::string& name, int iterations, const std::function<void(benchmark::State&)>& run) {
    benchmark::RegisterBenchmark(name.c_str(), run)
        ->Iterations(iterations)
        ->UseManualTime()
        ->Unit(benchmark::kMillisecond);
}

} // namespace leadline::bench
