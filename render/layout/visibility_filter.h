#pragma once

#include "render/frame/pick.h"

namespace leadline {

/// What the display settings and the scale let through, for one cell.
class VisibilityFilter {
public:
    VisibilityFilter(const Cell& cell, const DisplaySettings& settings, double scale);

    /// Nothing if the instruction is to be drawn.
    std::optional<Omission::Cause> reasonToHide(const Visibility& visibility, std::uint32_t feature);
    const ViewingGroups& groups() const { return groups_; }

private:
    ViewingGroups groups_;
    const DisplaySettings& settings_;
    double scale_;
    std::optional<std::uint32_t> hoveredFeature_;
    const std::vector<std::string>* lastGroups_ = nullptr;
    bool lastGroupsAreOn_ = true;
};

} // namespace leadline
