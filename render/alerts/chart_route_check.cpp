#include "render/alerts/chart_route_check.h"

#include "core/base/wording.h"
#include "core/depth/chart_depths.h"

namespace leadline {
namespace {

RouteCheck checkRouteOnChart(const Route& route, double widthMetres, const ChartSnapshot& chart,
                             const std::vector<CheckableCell>& cells, AlertSettings settings, const Job& job) {
    settings.depths = chart.depths;
    settings.safetyContour = chart.safetyContour;
    RouteCheck check = checkRoute(route, widthMetres, cells, settings, job);
    // A warning may be of an update that is missing or was passed over.
    constexpr std::size_t mostWarnings = 5;
    std::size_t warnings = 0;
    for (const Diagnostic& diagnostic : chart.inputDiagnostics) {
        const std::string file(fileNameOf(diagnostic.file));
        if (diagnostic.severity == Severity::Error)
            addCaution(check.cautions, file + " could not be used: " + diagnostic.message);
        else if (diagnostic.severity == Severity::Warning && ++warnings <= mostWarnings)
            addCaution(check.cautions, file + ": " + diagnostic.message);
    }
    if (warnings > mostWarnings)
        addCaution(check.cautions, "The inputs have " + countOf(warnings - mostWarnings, "more warning"));
    if (const std::size_t pending = chart.pendingOutlines())
        addCaution(check.cautions, "Not checked, since their places are still being read: " + countOf(pending, "cell"));
    return check;
}

} // namespace

PortrayedCell portrayedCellOf(const Cell& cell) {
    if (!cell.dataset || !cell.portrayal) {
        const Diagnostic cause = cell.failure.value_or(Diagnostic{Severity::Error, cell.key, {}, "it is not loaded"});
        throw InputError(cause);
    }
    return cell.portrayed();
}

RouteCheck checkRoute(const Route& route, double widthMetres, Chart& chart, const AlertSettings& settings,
                      const Job& job) {
    std::vector<CheckableCell> cells;
    const auto open = chart.snapshot();
    for (const auto& cell : open->cells) {
        cells.push_back({cell->outline, [&chart, &job, cell] {
                             const auto snapshot = chart.load(cell->key, job);
                             const Cell* loaded = snapshot->find(cell->key);
                             return portrayedCellOf(loaded ? *loaded : *cell);
                         }});
    }
    return checkRouteOnChart(route, widthMetres, *open, cells, settings, job);
}

PortrayedCell portrayedWithDepths(const CellSource& source, const ChartSnapshot& chart, const Job& job) {
    PortrayedCell cell = source.portray(job);
    const Cell* open = source.cell.portrayal ? nullptr : chart.find(cell.key); // one on show has them already
    if (const auto depths = open && !open->outline->isOverlay
                                ? chartDepthsOf(*cell.dataset, open->outline->bounds, chart.depths, job)
                                : nullptr)
        cell.portrayal = portrayalWith(*depths, cell, source.request, job);
    return cell;
}

RouteCheck checkRoute(const Route& route, double widthMetres, const ChartSnapshot& chart,
                      const ChartSettings& chartSettings, const AlertSettings& settings, const Job& job) {
    const std::vector<CellSource> sources = sourcesOf(chart, chartSettings);
    std::vector<CheckableCell> cells;
    cells.reserve(sources.size());
    for (std::size_t index = 0; index < sources.size(); ++index)
        cells.push_back(
            {chart.cells[index]->outline, [&, index] { return portrayedWithDepths(sources[index], chart, job); }});
    return checkRouteOnChart(route, widthMetres, chart, cells, settings, job);
}

} // namespace leadline
