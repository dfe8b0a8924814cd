#pragma once

#include "core/alerts/route_check.h"
#include "render/chart/chart.h"

namespace leadline {

/// Throws InputError unless the cell is loaded and portrayed.
PortrayedCell portrayedCellOf(const Cell& cell);

/// Checks a route against all open cells, hidden ones too, loading those that it needs. Throws only Cancelled.
RouteCheck checkRoute(const Route& route, double widthMetres, Chart& chart, const AlertSettings& settings,
                      const Job& job = {});

} // namespace leadline
