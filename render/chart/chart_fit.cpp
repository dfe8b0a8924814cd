#include "render/chart/chart_fit.h"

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

} // namespace leadline
