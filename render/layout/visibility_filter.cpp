#include "render/layout/visibility_filter.h"

namespace leadline {

VisibilityFilter::VisibilityFilter(const Cell& cell, const DisplaySettings& settings, double scale)
    : groups_(*cell.catalogues.portrayal, settings), settings_(settings),
      scale_(std::round(scale)), // the scale that the user reads decides
      hoveredFeature_(settings.hoveredCell == cell.key ? settings.hoveredFeature : std::nullopt) {}

std::optional<Omission::Cause> VisibilityFilter::reasonToHide(const Primitive& primitive, std::uint32_t feature) {
    if (scale_ > primitive.coarsestScale || scale_ < primitive.finestScale)
        return Omission::Cause::Scale;
    if (primitive.groupList >= groupListIsOn_.size())
        groupListIsOn_.resize(primitive.groupList + 64);
    std::optional<bool>& isOn = groupListIsOn_[primitive.groupList];
    if (!isOn)
        isOn = std::ranges::all_of(primitive.instruction->visibility->viewingGroups,
                                   [&](const auto& group) { return groups_.isOn(group); });
    if (!*isOn)
        return Omission::Cause::ViewingGroup;
    if (!primitive.hasConditions)
        return std::nullopt;
    const Visibility& visibility = *primitive.instruction->visibility;
    if (!visibility.validTimes.empty() && !isValidDuring(visibility.validTimes, settings_.period))
        return Omission::Cause::Date;
    if (visibility.hover && settings_.hideUnlessHovered && hoveredFeature_ != feature)
        return Omission::Cause::Hover;
    return std::nullopt;
}

} // namespace leadline
