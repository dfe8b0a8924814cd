#include "render/chart/chart_fit.h"

#include "core/geo/clipping.h"
#include "render/layout/cells_in_view.h"

namespace leadline {

View fittedToChart(const View& view, const ChartSnapshot& chart, std::optional<Projection> projection) {
    const Box bounds = chart.bounds();
    View result = view;
    result.projection = projection.value_or(bounds.isEmpty() ? view.projection : projectionFor(bounds));
    result = fittedInProjection(result, bounds);
    if (result.projection == Projection::Mercator || bounds.isEmpty())
        return result;
    // Around a pole, one box of longitudes and latitudes can be far larger than the cells in it.
    const ViewTransform loose(result);
    Box screen;
    for (const auto& cell : chart.cells) {
        if (cell->isHidden || cell->outline->bounds.isEmpty())
            continue;
        for (const Point corner : boxToMap(result.projection, cell->outline->bounds))
            screen.add(loose.mapToScreen(corner));
    }
    const Point middle = loose.screenBox().centre();
    const double used = std::max(screen.width() / view.width, screen.height() / view.height);
    return used > 1e-6 ? zoomed(panned(result, middle - screen.centre()), 0.96 / used, middle) : result;
}

View fittedToCell(const View& view, const ChartSnapshot& chart, const Cell& cell) {
    View whole = fitted(view, cell.outline->bounds);
    const auto stateIn = [&](const View& tried) {
        const CellsInView inView(chart.cells, ViewTransform(tried));
        const auto entry = std::ranges::find(inView.entries, cell.key, [](const auto& each) { return each.cell->key; });
        return entry == inView.entries.end() ? CellRole::State::OutOfView
                                             : inView.selection.roles[entry - inView.entries.begin()].state;
    };
    if (cell.isHidden || cell.outline->coverages.empty() || stateIn(whole) == CellRole::State::Drawn)
        return whole;
    View tried = whole;
    const double step = stateIn(whole) == CellRole::State::UnderFinerCells ? 1.25 : 0.8;
    // A coverage need not hold the middle of its box.
    const auto& areas = cell.outline->coverages.front().polygons;
    if (step < 1 && !isInside(areas, tried.centre))
        tried.centre = representativePoint(areas.front()).value_or(tried.centre);
    for (tried.scale *= step; tried.scale > View::finestScale && tried.scale < View::coarsestScale;
         tried.scale *= step) {
        if (stateIn(tried) == CellRole::State::Drawn)
            return tried;
    }
    return whole;
}

} // namespace leadline
