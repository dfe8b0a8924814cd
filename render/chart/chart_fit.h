#pragma once

#include "render/scene/chart_snapshot.h"
#include "render/view/view.h"

namespace leadline {

/// The view that shows every cell that is not hidden, by default in the projection that suits them.
View fittedToChart(const View& view, const ChartSnapshot& chart, std::optional<Projection> projection = {});

/// The view of one cell: fitted, and then zoomed as little as it takes for the cell to be drawn.
View fittedToCell(const View& view, const ChartSnapshot& chart, const Cell& cell);

} // namespace leadline
