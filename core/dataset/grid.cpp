#include "core/dataset/grid.h"

#include "core/base/dates.h"
#include "core/base/text.h"

namespace leadline {

std::optional<std::size_t> Grid::findChannel(std::string_view code) const {
    for (std::size_t index = 0; index < channels().size(); ++index) {
        if (equalsIgnoringCase(channels()[index].code, code))
            return index;
    }
    return {};
}

std::optional<std::size_t> Grid::stepAt(std::optional<std::chrono::sys_seconds> time) const {
    const auto& steps = times();
    if (!time || steps.size() < 2)
        return 0;
    const auto lastInterval = std::max(steps.back() - steps[steps.size() - 2], std::chrono::seconds(1));
    if (*time < steps.front() || *time >= steps.back() + lastInterval)
        return {};
    return std::ranges::upper_bound(steps, *time) - steps.begin() - 1;
}

std::string formatStepTime(std::chrono::sys_seconds time) {
    const std::chrono::hh_mm_ss clock(time - std::chrono::floor<std::chrono::days>(time));
    const auto twoDigits = [](auto part) { return std::to_string(100 + part.count()).substr(1); };
    const std::string seconds = clock.seconds().count() == 0 ? "" : ':' + twoDigits(clock.seconds());
    return formatDate(time) + ' ' + twoDigits(clock.hours()) + ':' + twoDigits(clock.minutes()) + seconds + " UTC";
}

} // namespace leadline
