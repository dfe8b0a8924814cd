#include "core/base/dates.h"
#include "core/base/text.h"
#include "core/base/wording.h"
#include "core/formats/hdf5/coverage_instance.h"

namespace leadline {
namespace {

/// Sets the interval if the steps bear it out. Longer gaps are then records that are missing.
void checkTimeSteps(const CoverageInstance& instance, double interval, Grid::Description& description) {
    const auto& times = description.times;
    auto shortest = std::chrono::seconds::max();
    std::chrono::seconds longest{};
    for (std::size_t step = 1; step < times.size(); ++step) {
        shortest = std::min(shortest, times[step] - times[step - 1]);
        longest = std::max(longest, times[step] - times[step - 1]);
    }
    if (shortest.count() == 0)
        instance.report("several groups of values have the same time; the last of them is shown");
    const std::chrono::seconds stated(std::llround(std::clamp(interval, 0.0, 1e10)));
    if (stated.count() > 0 && (times.size() == 1 || shortest == stated))
        description.interval = stated;
    const std::string intervalText = "the timeRecordInterval of " + formatReal(interval) + " s";
    if (stated.count() > 0 && !description.interval)
        instance.report(intervalText + " is not that of the time points, which are followed instead");
    else if (description.interval && longest > stated)
        instance.report("the series has gaps longer than " + intervalText + ", in which nothing is shown");
    for (const auto& [name, time] :
         {std::pair("dateTimeOfFirstRecord", times.front()), std::pair("dateTimeOfLastRecord", times.back())}) {
        if (const std::string text = instance.text(name); !text.empty() && parseStepTime(text) != time)
            instance.report(std::string(name) + " is " + text + ", but the time point is " + formatStepTime(time) +
                            ", which is followed instead");
    }
    if (const auto count = instance.number("numberOfTimes"); count > static_cast<double>(times.size()))
        instance.report("numberOfTimes is " + formatReal(*count) + ", but the file has " +
                        countOf(times.size(), "step"));
}

} // namespace

std::optional<std::chrono::sys_seconds> parseStepTime(std::string text) {
    if (const auto time = parseDateTime(text))
        return time;
    std::erase(text, ':');
    return parseDateTime(text);
}

std::vector<std::string> readTimeSteps(const CoverageInstance& instance, Grid::Description& description,
                                       const Job& job) {
    const auto groups = instance.valueGroups();
    const auto timePointOf = [&](const std::string& name) {
        try {
            const Hdf5Row fields = instance.group.child(name).value().attributes();
            return textOfField(fields, findField(fields, "timePoint") ? "timePoint" : "DateTime"); // drafts of S-111
        } catch (const InputError&) {
            return std::string(); // asking for its values says what is wrong with it
        }
    };
    const auto first = parseStepTime(instance.text("dateTimeOfFirstRecord"));
    // A survey has a time point too, but holds at any time.
    const bool isSurvey = description.kind == GridKind::Depths || description.kind == GridKind::SurveySources;
    const bool changes = description.kind == GridKind::WaterLevels || description.kind == GridKind::Currents;
    if (groups.size() == 1 &&
        (isSurvey || !(first || (changes && parseStepTime(timePointOf(groups.front().second)))))) {
        if (changes)
            instance.report("it states no usable time, and is shown at any");
        return {groups.front().second};
    }
    if (isSurvey) {
        instance.report("it is a time series, so it is drawn but not used as a survey", Severity::Note);
        description.kind = GridKind::Other;
    }
    const double interval = instance.number("timeRecordInterval").value_or(0);
    std::vector<std::pair<std::chrono::sys_seconds, std::string>> timed;
    for (const auto& [number, name] : groups) {
        job.throwIfCancelled();
        const std::string stated = timePointOf(name);
        auto time = parseStepTime(stated);
        const double elapsed = interval * static_cast<double>(number - std::min<std::int64_t>(groups.front().first, 1));
        if (!time && first && (interval > 0 || number == groups.front().first) && std::abs(elapsed) < 1e10) {
            time = *first + std::chrono::seconds(std::llround(elapsed));
            if (!stated.empty())
                instance.report("a timePoint is not a time, so it is counted from the start of the series");
        }
        if (!time)
            instance.group.fail(name + " has no usable timePoint, and the series has no start and interval");
        timed.emplace_back(*time, name);
    }
    std::ranges::stable_sort(timed, {}, [](const auto& step) { return step.first; });
    std::vector<std::string> names;
    for (const auto& [time, name] : timed) {
        description.times.push_back(time);
        names.push_back(name);
    }
    checkTimeSteps(instance, interval, description);
    return names;
}

} // namespace leadline
