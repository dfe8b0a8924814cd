#pragma once

#include "core/alerts/alert_sources.h"
#include "core/alerts/corridor.h"
#include "core/display/cell_outline.h"

namespace leadline {

struct RouteHit {
    AlertSource source;
    Shape shape; ///< the part of the source that lies in the corridor, in degrees
    RoutePlace place;
    std::optional<double> depth;     ///< metres: the least that the feature, or that part of a survey, has
    std::optional<double> clearance; ///< the least vertical one
    bool isAdjusted = false;         ///< a water level is in these

    /// "depth 3.2 m"; empty if it has neither.
    std::string figures() const;
};

struct RouteCheck {
    std::vector<RouteHit> hits; ///< in the order of the route
    Shape corridor;             ///< degrees
    Shape unchecked;            ///< the part of the corridor that no usable cell covers
    double uncheckedFraction = 0;
    std::vector<std::string> cellsUsed;
    /// Why the list may be incomplete: alerts that are switched off, gaps in the chart, rules that failed.
    std::vector<std::string> cautions;
    Diagnostics diagnostics;
};

/// A cell that the check may use. It is loaded only if the corridor reaches a part that no finer cell covers.
struct CheckableCell {
    std::shared_ptr<const CellOutline> outline;
    /// Throws InputError if the cell is unusable; a coarser one then takes its place.
    std::function<PortrayedCell()> load;
};

/// Intersects the corridor of a route with the geometry that raises alerts, in the finest cell at each place.
/// Throws only Cancelled.
RouteCheck checkRoute(const Route& route, double widthMetres, const std::vector<CheckableCell>& cells,
                      const AlertSettings& settings, const Job& job = {});

} // namespace leadline
