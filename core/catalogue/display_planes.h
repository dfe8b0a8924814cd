#pragma once

#include <optional>
#include <string_view>

namespace leadline {

/// Before planes had an order, their names gave it: 1 for a plane over the radar picture, and -1 for one under it.
std::optional<int> planeOrderImpliedBy(std::string_view name);

} // namespace leadline
