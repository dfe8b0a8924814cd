#include "core/dataset/grid.h"

#include "core/base/dates.h"
#include "core/base/text.h"

#include <atomic>

namespace leadline {

Grid::Grid(Description description) : description_(std::move(description)) {
    static std::atomic<std::uint64_t> made = 0;
    if (description_.identity.empty())
        description_.identity = "grid " + std::to_string(++made);
}

std::optional<std::size_t> Grid::findChannel(std::string_view code) const {
    for (std::size_t index = 0; index < channels().size(); ++index) {
        if (equalsIgnoringCase(channels()[index].code, code))
            return index;
    }
    return {};
}

std::optional<std::size_t> Grid::stepAt(std::optional<std::chrono::sys_seconds> time) const {
    const auto& steps = times();
    if (!time || steps.empty())
        return 0;
    if (*time < steps.front())
        return {};
    const std::size_t step = std::ranges::upper_bound(steps, *time) - steps.begin() - 1;
    if (!description_.interval && step + 1 < steps.size())
        return step;
    const auto lasts = description_.interval.value_or(steps[step] - steps[step == 0 ? 0 : step - 1]);
    return *time == steps[step] || *time < steps[step] + lasts ? std::optional(step) : std::nullopt;
}

std::vector<float> Grid::seriesAt(GridNode node, std::size_t channel) const {
    std::vector<float> series;
    for (std::size_t step = 0; step < std::max<std::size_t>(times().size(), 1); ++step) {
        const auto all = values(channel, step);
        if (all->problem)
            throw InputError(*all->problem);
        series.push_back(all->values[geometry().indexOf(node)]);
    }
    return series;
}

std::string verticalDatumName(std::string_view codeOrName) {
    static constexpr std::pair<int, std::string_view> names[] = {
        {1, "mean low water springs"},
        {2, "mean lower low water springs"},
        {3, "mean sea level"},
        {4, "lowest low water"},
        {5, "mean low water"},
        {6, "lowest low water springs"},
        {7, "approximate mean low water springs"},
        {8, "Indian spring low water"},
        {9, "low water springs"},
        {10, "approximate lowest astronomical tide"},
        {11, "nearly lowest low water"},
        {12, "mean lower low water"},
        {13, "low water"},
        {14, "approximate mean low water"},
        {15, "approximate mean lower low water"},
        {16, "mean high water"},
        {17, "mean high water springs"},
        {18, "high water"},
        {19, "approximate mean sea level"},
        {20, "high water springs"},
        {21, "mean higher high water"},
        {22, "equinoctial spring low water"},
        {23, "lowest astronomical tide"},
        {24, "local datum"},
        {25, "International Great Lakes Datum 1985"},
        {26, "mean water level"},
        {27, "lower low water large tide"},
        {28, "higher high water large tide"},
        {29, "nearly highest high water"},
        {30, "highest astronomical tide"},
        {44, "Baltic Sea Chart Datum 2000"},
        {46, "International Great Lakes Datum 2020"},
        {47, "sea floor"},
        {48, "sea surface"},
        {49, "hydrographic zero"},
    };
    const auto squeezed = [](std::string_view text) {
        std::string letters = lowerCase(text);
        std::erase(letters, ' ');
        return letters;
    };
    const auto number = parseInteger(codeOrName);
    for (const auto& [code, name] : names) {
        if (number == code || squeezed(name) == squeezed(codeOrName))
            return std::string(name);
    }
    return (number ? "datum " : "") + std::string(codeOrName);
}

std::string formatStepTime(std::chrono::sys_seconds time) {
    const std::chrono::hh_mm_ss clock(time - std::chrono::floor<std::chrono::days>(time));
    const auto twoDigits = [](auto part) { return std::to_string(100 + part.count()).substr(1); };
    const std::string seconds = clock.seconds().count() == 0 ? "" : ':' + twoDigits(clock.seconds());
    return formatDate(time) + ' ' + twoDigits(clock.hours()) + ':' + twoDigits(clock.minutes()) + seconds + " UTC";
}

} // namespace leadline
