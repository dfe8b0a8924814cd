#include "core/authoring/line_diff.h"

#include "core/base/text.h"

#include <algorithm>
#include <span>

namespace leadline {
namespace {

using LineSpan = std::span<const std::string_view>;

std::vector<std::string_view> linesOf(std::string_view text) {
    if (text.ends_with('\n'))
        text.remove_suffix(1);
    return text.empty() ? std::vector<std::string_view>() : split(text, '\n');
}

void appendLines(LineDiff& diff, DiffLine::Kind kind, LineSpan lines) {
    for (const auto line : lines)
        diff.push_back({kind, std::string(line)});
}

/// By the longest common subsequence. Where its table would be too large, all is replaced.
void appendAlignment(LineDiff& diff, LineSpan before, LineSpan after) {
    constexpr std::size_t largestTable = 16'000'000;
    const auto columns = after.size() + 1;
    std::size_t row = 0;
    std::size_t column = 0;
    if ((before.size() + 1) * columns <= largestTable) {
        std::vector<std::uint16_t> common((before.size() + 1) * columns);
        const auto at = [&](std::size_t r, std::size_t c) -> auto& {
            return common[r * columns + c];
        };
        for (auto r = before.size(); r-- > 0;) {
            for (auto c = after.size(); c-- > 0;)
                at(r, c) = before[r] == after[c] ? at(r + 1, c + 1) + 1 : std::max(at(r + 1, c), at(r, c + 1));
        }
        while (row < before.size() && column < after.size()) {
            if (before[row] == after[column]) {
                diff.push_back({DiffLine::Kind::Kept, std::string(before[row++])});
                ++column;
            } else if (at(row + 1, column) >= at(row, column + 1)) {
                diff.push_back({DiffLine::Kind::Removed, std::string(before[row++])});
            } else {
                diff.push_back({DiffLine::Kind::Added, std::string(after[column++])});
            }
        }
    }
    appendLines(diff, DiffLine::Kind::Removed, before.subspan(row));
    appendLines(diff, DiffLine::Kind::Added, after.subspan(column));
}

} // namespace

LineDiff diffLines(std::string_view before, std::string_view after, std::size_t context) {
    const auto oldLines = linesOf(before);
    const auto newLines = linesOf(after);
    const auto shorter = std::min(oldLines.size(), newLines.size());
    std::size_t head = 0;
    std::size_t tail = 0;
    while (head < shorter && oldLines[head] == newLines[head])
        ++head;
    while (head + tail < shorter && oldLines[oldLines.size() - 1 - tail] == newLines[newLines.size() - 1 - tail])
        ++tail;
    LineDiff whole;
    appendLines(whole, DiffLine::Kind::Kept, LineSpan(oldLines).first(head));
    appendAlignment(whole, LineSpan(oldLines).subspan(head, oldLines.size() - head - tail),
                    LineSpan(newLines).subspan(head, newLines.size() - head - tail));
    appendLines(whole, DiffLine::Kind::Kept, LineSpan(oldLines).last(tail));

    LineDiff diff;
    std::size_t next = 0;
    for (std::size_t index = 0; index < whole.size(); ++index) {
        if (whole[index].kind == DiffLine::Kind::Kept)
            continue;
        const auto first = index - std::min(index, context);
        if (first > next && !diff.empty())
            diff.push_back({DiffLine::Kind::Gap, {}});
        for (next = std::max(next, first); next < whole.size() && next <= index + context; ++next)
            diff.push_back(whole[next]);
    }
    return diff;
}

std::string toString(const LineDiff& diff, std::string_view indent) {
    std::string text;
    for (const auto& line : diff) {
        text += indent;
        text += line.kind == DiffLine::Kind::Gap ? "  ..." : std::string{static_cast<char>(line.kind), ' '} + line.text;
        text += '\n';
    }
    return text;
}

} // namespace leadline
