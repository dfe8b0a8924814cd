#include "tests/bench/bench_data.h"

#include "core/base/limits.h"
#include "core/base/text.h"
#include "render/chart/chart_fit.h"
#include "render/paint/paint_frame.h"
#include "tests/support/test_environment.h"

#include <fstream>
#include <hdf5.h>

namespace leadline::bench {
namespace {

const char* const miamiSurvey = "data/coverages/102US005MIACB252257.h5";
const char* const miamiLevels = "data/coverages/104US00_Florida_Ovp_20260101_20260110.h5";

/// From a change of the settings or the view to its picture.
struct SurveyedChart {
    explicit SurveyedChart(std::vector<std::filesystem::path> paths)
        : settings{.paths = std::move(paths), .depth = {.isEnhanced = true, .ignoresConflicts = true}} {
        view = fittedToChart(View(), *chart.configure(settings));
    }

    std::shared_ptr<const Frame> draw() {
        chart.configure(settings);
        auto frame = layOutFrame(chart.prepare(view), view, {});
        benchmark::DoNotOptimize(renderImage(*frame, "Day"));
        return frame;
    }

    ChartSettings settings;
    Chart chart;
    View view;
};

void measureSurveyChanges(benchmark::State& state, bool stepsInTime, double scale) {
    SurveyedChart open({test::sharedPath(miamiSurvey), test::sharedPath(miamiLevels)});
    open.view.centre = {-80.19, 25.755};
    open.view.scale = scale;
    int count = 0;
    const auto change = [&] {
        ++count;
        const auto time =
            parseDateTime("20260101T000000Z").value() + std::chrono::minutes(stepsInTime ? 20 * count : 0);
        open.settings.depth.period = {time, time};
        open.settings.parameters["SafetyContour"] = formatReal(stepsInTime ? 5 : 3 + 0.1 * count);
        open.draw();
    };
    change();
    measure(state, change);
}

/// Ten by ten copies of the survey, edge to edge.
std::filesystem::path folderOfSurveys() {
    auto folder = scratchPath("surveys");
    for (int copy = 0; create_directories(folder) || (copy > 0 && copy < 100); ++copy) {
        const auto file = folder / ("102US00COPY" + std::to_string(copy) + ".h5");
        std::ofstream(file, std::ios::binary) << readFile(test::sharedPath(miamiSurvey));
        const hid_t root = H5Fopen(file.c_str(), H5F_ACC_RDWR, H5P_DEFAULT);
        H5Adelete(root, "westBoundLongitude");
        for (const std::string feature : {"BathymetryCoverage", "QualityOfBathymetryCoverage"}) {
            const hid_t group = H5Gopen2(root, (feature + '/' + feature + ".01").c_str(), H5P_DEFAULT);
            for (const auto& [name, metres] : {std::pair("gridOriginLongitude", copy % 10 * 1909 * 4),
                                               std::pair("gridOriginLatitude", copy / 10 * 2104 * 4)}) {
                const hid_t attribute = H5Aopen(group, name, H5P_DEFAULT);
                double origin = 0;
                H5Aread(attribute, H5T_NATIVE_DOUBLE, &origin);
                origin += metres;
                H5Awrite(attribute, H5T_NATIVE_DOUBLE, &origin);
                H5Aclose(attribute);
            }
            H5Gclose(group);
        }
        H5Fclose(root);
    }
    return folder;
}

double residentMebibytesNow() {
    double pages = 0;
    std::ifstream("/proc/self/statm") >> pages >> pages;
    return pages * 4096 / limits::mebibyte;
}

/// Diagonally across all of them.
void measureSurveyPans(benchmark::State& state, double zoom, double pixelsAStep) {
    SurveyedChart open({folderOfSurveys()});
    open.view.scale /= zoom;
    open.view = panned(open.view, Point{1, -1} * (pixelsAStep * static_cast<double>(state.max_iterations) / 2));
    open.draw();
    double resident = 0;
    std::size_t undrawn = 0;
    measure(state, [&] {
        open.view = panned(open.view, Point{-1, 1} * pixelsAStep);
        const auto frame = open.draw();
        undrawn += std::ranges::count(frame->notices, Notice::Kind::NotShown, &Notice::kind);
        resident = std::max(resident, residentMebibytesNow());
    });
    state.counters["resident_mib"] = resident;
    state.counters["budget_mib"] = static_cast<double>(open.settings.memoryBudget) / limits::mebibyte;
    state.counters["not_shown"] = static_cast<double>(undrawn);
}

} // namespace

void addDepthBenchmarks() {
    if (!exists(test::sharedPath(miamiSurvey)))
        return;
    for (const auto& [name, scale] : {std::pair("whole", 35'000.0), std::pair("close", 8'000.0)}) {
        add(std::string("depth/safety_contour/") + name, 21,
            [at = scale](auto& state) { measureSurveyChanges(state, false, at); });
        add(std::string("depth/time_step/") + name, 21,
            [at = scale](auto& state) { measureSurveyChanges(state, true, at); });
    }
    add("depth/100_surveys/pan_all", 21, [](auto& state) { measureSurveyPans(state, 1, 5); });
    add("depth/100_surveys/pan_close", 81, [](auto& state) { measureSurveyPans(state, 12, 120); });
}

} // namespace leadline::bench
