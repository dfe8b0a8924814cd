#pragma once

#include "core/chart/cell_loader.h"
#include "core/depth/depth_model.h"

#include <set>

/// What surveys and water levels make of a cell's own depths and clearances (S-98 D-3).
namespace leadline {

struct DepthChange {
    std::uint32_t feature = 0;     ///< index into Dataset::features
    std::vector<std::string> path; ///< of the attribute; empty for the depth of a sounding
    LonLat position;               ///< of that sounding
    double charted = 0;
    std::optional<double> surveyed; ///< before water levels; nothing if no survey took its place
    double value = 0;
    bool isAdjusted = false;
};

struct ChartDepths {
    std::vector<DepthChange> changes; ///< by feature
    /// Conflicts of datum or producer between the cell and its surveys, and what follows from them.
    std::vector<std::string> cautions;
    std::set<const Survey*> conflicting; ///< the surveys that were not allowed to change it
    bool adjustsClearances = false;
    std::shared_ptr<const DepthModel> model; ///< never null

    std::span<const DepthChange> changesOf(std::uint32_t feature) const {
        return {std::ranges::lower_bound(changes, feature, {}, &DepthChange::feature),
                std::ranges::upper_bound(changes, feature, {}, &DepthChange::feature)};
    }
};

/// Whether surveys take the place of its drawing: depth areas, dredged areas and contours.
bool givesWayToSurveys(const Feature& feature);
/// Whether its drawing or its alerts are those of the area's depth: depth areas and dredged areas.
bool isDepthArea(const Feature& feature);
/// A simple attribute as a number.
std::optional<double> numberAttribute(const Attributes& attributes, std::string_view code);
/// Why S-98 does not let this survey be combined with the cell.
std::vector<std::string> conflictsWithChart(const Dataset& cell, const Survey& survey);

/// Null unless the enhanced contour is on and a survey lies within `bounds`, which are those of the cell.
std::shared_ptr<const ChartDepths> chartDepthsOf(const Dataset& cell, const Box& bounds,
                                                 const std::shared_ptr<const DepthModel>& model, const Job& job = {});
/// The cell's portrayal with the changed features portrayed anew. Only those go through the rules, so that a step
/// of the tide stays quick. Throws as CellLoader does.
std::shared_ptr<const Portrayal> portrayalWith(const ChartDepths& depths, const PortrayedCell& cell,
                                               const CellRequest& request, const Job& job = {});

} // namespace leadline
