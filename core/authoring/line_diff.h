#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace leadline {

struct DiffLine {
    enum class Kind : char { Kept = ' ', Removed = '-', Added = '+', Gap = '@' };
    Kind kind = Kind::Kept;
    std::string text;

    auto operator<=>(const DiffLine&) const = default;
};
using LineDiff = std::vector<DiffLine>;

/// The lines that differ, each with `context` lines around it and a Gap between such runs.
LineDiff diffLines(std::string_view before, std::string_view after, std::size_t context);
/// A line for each, after the indent: "- old", "+ new".
std::string toString(const LineDiff& diff, std::string_view indent = {});

} // namespace leadline
