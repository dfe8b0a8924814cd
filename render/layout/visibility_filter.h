#pragma once

#include "render/layout/pick.h"
#include "render/scene/scene.h"

namespace leadline {

/// What the display settings and the scale let through, for one cell.
class VisibilityFilter {
public:
    VisibilityFilter(const Cell& cell, const DisplaySettings& settings, double scale);

    /// Nothing if the instruction is to be drawn.
    std::optional<Omission::Cause> reasonToHide(const Primitive& primitive, std::uint32_t feature);
    bool hidesByScale(const FeatureScene& feature) const { return scale_ > feature.coarsestScale; }
    const ViewingGroups& groups() const { return groups_; }

private:
    ViewingGroups groups_;
    const DisplaySettings& settings_;
    double scale_;
    std::optional<std::uint32_t> hoveredFeature_;
    std::vector<std::optional<bool>> groupListIsOn_;
};

} // namespace leadline
