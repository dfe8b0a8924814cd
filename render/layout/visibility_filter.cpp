#include "render/layout/visibility_filter.h"

namespace leadline {

VisibilityFilter::VisibilityFilter(const Cell& cell, const DisplaySettings& settings, double scale)
    : groups_(*cell.catalogues.portrayal, settings), settings_(settings),
      scale_(std::round(scale)), // the scale that the user reads decides
      hoveredFeature_(settings.hoveredCell == cell.key ? settings.hoveredFeature : std::nullopt) {}

std::optional<Omission::Cause> VisibilityFilter::reasonToHide(const Visibility& visibility, std::uint32_t feature) {
    if ((visibility.scaleMinimum && scale_ > static_cast<double>(*visibility.scaleMinimum)) ||
        (visibility.scaleMaximum && scale_ < static_cast<double>(*visibility.scaleMaximum)))
        return Omission::Cause::Scale;
    if (lastGroups_ != &visibility.viewingGroups && (!lastGroups_ || *lastGroups_ != visibility.viewingGroups))
        lastGroupsAreOn_ =
            std::ranges::all_of(visibility.viewingGroups, [&](const auto& group) { return groups_.isOn(group); });
    lastGroups_ = &visibility.viewingGroups;
    if (!lastGroupsAreOn_)
        return Omission::Cause::ViewingGroup;
    if (!visibility.validTimes.empty() && !isValidDuring(visibility.validTimes, settings_.period))
        return Omission::Cause::Date;
    if (visibility.hover && settings_.hideUnlessHovered && hoveredFeature_ != feature)
        return Omission::Cause::Hover;
    return std::nullopt;
}

} // namespace leadline
