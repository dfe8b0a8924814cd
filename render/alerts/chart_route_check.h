#pragma once

#include "core/alerts/route_check.h"
#include "render/chart/chart.h"

namespace leadline {

/// Throws InputError unless the cell is loaded and portrayed.
PortrayedCell portrayedCellOf(const Cell& cell);

/// Checks a route against all open cells, hidden ones too, loading those that it needs. Throws only Cancelled.
RouteCheck checkRoute(const Route& route, double widthMetres, Chart& chart, const AlertSettings& settings,
                      const Job& job = {});
/// The same on any thread, for a chart that was made with `chartSettings`. What it loads is its own, so the cells on
/// show stay as they are.
RouteCheck checkRoute(const Route& route, double widthMetres, const ChartSnapshot& chart,
                      const ChartSettings& chartSettings, const AlertSettings& settings, const Job& job = {});
/// With the depths that the chart's surveys give it. Throws InputError and Cancelled.
PortrayedCell portrayedWithDepths(const CellSource& source, const ChartSnapshot& chart, const Job& job = {});

} // namespace leadline
