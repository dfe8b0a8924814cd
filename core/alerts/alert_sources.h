#pragma once

#include "core/alerts/alert_catalogue.h"
#include "core/chart/portrayed_cell.h"
#include "core/dataset/dataset.h"
#include "core/drawing/time_validity.h"
#include "core/portrayal/portrayer.h"

#include <set>

namespace leadline {

class DepthModel;

struct AlertSettings {
    RouteMode mode = RouteMode::Planning;
    Period period = Period::today();
    std::optional<std::chrono::sys_seconds> coverageTime;
    std::set<std::string> switchedOff; ///< ids of alerts and of highlight groups
    /// With the enhanced contour on, its surveys take the place of the chart's depth areas in a route check.
    std::shared_ptr<const DepthModel> depths;
    double safetyContour = 0; ///< metres, for those surveys
};

/// One feature that raises one alert.
struct AlertSource {
    PortrayedCell cell;
    std::uint32_t feature = 0; ///< index into Dataset::features
    std::shared_ptr<const Alert> alert;
    AlertBehaviour behaviour;
    CatalogueItem group; ///< the viewing group of its highlight; empty if it has none
    bool isSwitchedOff = false;
    std::vector<const Instruction*> instructions; ///< those that carry the alert; owned by the portrayal

    const Feature& record() const { return cell.dataset->features[feature]; }
    /// The geometry that raises the alert, in degrees. For a grid, the cells within `near` that its lookup
    /// matches.
    Shape shape(const Box& near = {}, std::optional<std::chrono::sys_seconds> coverageTime = {}) const;
};

/// The source for water of a survey that is shoaler than the safety contour. The alert is the one that `chart`
/// defines, else the built-in one. Nothing if it is not raised in this mode.
std::optional<AlertSource> surveySourceOf(const PortrayedCell& survey, std::uint32_t feature,
                                          const PortrayalCatalogue* chart, const AlertSettings& settings);
/// Why the alerts of a cell may be incomplete, whatever the route.
std::vector<std::string> alertCautionsOf(const PortrayedCell& cell);

/// In file order. Viewing groups and scale hide no alert, but dates do. Faults of the alert catalogue, and
/// references that it does not define, are added to `diagnostics` once each.
std::vector<AlertSource> alertSourcesOf(const PortrayedCell& cell, const AlertSettings& settings,
                                        Diagnostics& diagnostics);

} // namespace leadline
