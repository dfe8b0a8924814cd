#pragma once

#include "render/chart/chart.h"

#include <benchmark/benchmark.h>

namespace leadline::bench {

/// A cell with its catalogues and, where the targets name one, its view.
struct Subject {
    std::string name;
    std::filesystem::path cell;
    CatalogueChoice catalogues;
    std::optional<LonLat> centre;
    double scale = 0;

    ChartSettings settings() const { return {.paths = {cell}, .catalogues = catalogues}; }
    View view(const ChartSnapshot& chart) const;
};

/// The reference cells with the official catalogues; without those, the demo chart with the built-in one.
const std::vector<Subject>& subjects();
/// The first subject's features, `copies` times side by side in one cell.
Subject enlargedSubject(int copies);
/// A folder of 25 by 20 copies of the first subject, side by side.
Subject folderOfCells();
/// A folder with the first subject, and small cells around the world to make up the count.
Subject portfolioOf(int cells);
std::filesystem::path scratchPath(std::string_view name);

/// Times each call of `step`, and reports the median and the worst in milliseconds.
/// `before` runs ahead of each, outside the time.
void measure(benchmark::State& state, const std::function<void()>& step, const std::function<void()>& before = {});
void add(const std::string& name, int iterations, const std::function<void(benchmark::State&)>& run);
/// A small drag, in a direction that turns with `count` so that the view stays near its start.
inline Point turnedStep(int count) {
    return Point{std::cos(count * 0.3), std::sin(count * 0.3)} * 7.3;
}
double medianOf(std::vector<double> values);

void addPipelineBenchmarks();
void addDepthBenchmarks();
void addWindowBenchmarks();
/// `peer` is a command line in which {cell}, {lon}, {lat}, {scale} and {out} are replaced.
void addProcessBenchmarks(const std::string& peer);

} // namespace leadline::bench
