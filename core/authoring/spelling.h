#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace leadline {

/// The name that `name` may be a slip for, or empty: it differs in letter case and in at most `mostEdits` letters.
std::string nearestName(std::string_view name, const std::vector<std::string_view>& names, std::size_t mostEdits = 2);
/// "; is it X?", or empty.
std::string suggestionFor(std::string_view name, const std::vector<std::string_view>& names);

} // namespace leadline
