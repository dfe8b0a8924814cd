#include "core/authoring/spelling.h"

#include "core/base/text.h"

#include <algorithm>
#include <numeric>

namespace leadline {
namespace {

/// Two letters that changed places count as one edit.
std::size_t editDistance(const std::string& first, const std::string& second) {
    std::vector<std::size_t> row(second.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    std::vector<std::size_t> last = row;
    std::vector<std::size_t> beforeLast = row;
    for (std::size_t i = 0; i < first.size(); ++i) {
        beforeLast.swap(last);
        last.swap(row);
        row[0] = i + 1;
        for (std::size_t j = 0; j < second.size(); ++j) {
            row[j + 1] = std::min({last[j + 1] + 1, row[j] + 1, last[j] + (first[i] == second[j] ? 0 : 1)});
            if (i > 0 && j > 0 && first[i] == second[j - 1] && first[i - 1] == second[j])
                row[j + 1] = std::min(row[j + 1], beforeLast[j - 1] + 1);
        }
    }
    return row.back();
}

} // namespace

std::string nearestName(std::string_view name, const std::vector<std::string_view>& names, std::size_t mostEdits) {
    constexpr std::size_t longestCompared = 100;
    const std::string plain = lowerCase(name);
    std::string_view nearest;
    std::size_t least = mostEdits + 1;
    for (const std::string_view other : names) {
        if (name.size() > longestCompared ||
            std::max(name.size(), other.size()) >= std::min(name.size(), other.size()) + least)
            continue;
        if (const std::size_t distance = editDistance(plain, lowerCase(other)); distance < least) {
            least = distance;
            nearest = other;
        }
    }
    return std::string(nearest);
}

std::string suggestionFor(std::string_view name, const std::vector<std::string_view>& names) {
    const std::string nearest = nearestName(name, names);
    return nearest.empty() ? "" : "; is it " + nearest + '?';
}

} // namespace leadline
