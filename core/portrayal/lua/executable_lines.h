#pragma once

#include <set>
#include <string_view>

namespace leadline {

/// The lines, from 1, for which the engine makes code, in any function of the source. None if it does not compile.
std::set<int> executableLinesOf(std::string_view source);

} // namespace leadline
