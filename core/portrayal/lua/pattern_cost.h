#pragma once

#include <cstdint>
#include <string_view>

namespace leadline {

enum class PatternUse : std::uint8_t { FirstMatch, AllMatches, Iteration, PlainText };

/// Lua's matcher cannot be interrupted, and backtracking can keep it busy for years. This tells whether it
/// would finish in a fraction of a second: by a bound where that is enough, else by a dry run that counts steps.
bool isAffordablePattern(std::string_view subject, std::string_view pattern, PatternUse use);

} // namespace leadline
