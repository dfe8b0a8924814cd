#include "render/alerts/chart_route_check.h"

namespace leadline {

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
    return checkRoute(route, widthMetres, cells, settings, job);
}

} // namespace leadline
