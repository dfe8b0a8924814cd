#include "core/drawing/time_validity.h"

#include "core/base/text.h"

#include <array>
#include <cstdio>

namespace leadline {
namespace {

namespace chrono = std::chrono;
constexpr chrono::seconds oneSecond{1};
constexpr chrono::seconds oneDay = chrono::days{1};

/// S100_TruncatedDate; 0 stands for a part that is left out.
struct TruncatedDate {
    unsigned year = 0;
    unsigned month = 0;
    unsigned day = 0;

    chrono::sys_days firstDay() const {
        return chrono::year(static_cast<int>(year)) / chrono::month(std::max(month, 1U)) /
               chrono::day(std::max(day, 1U));
    }
    chrono::sys_days lastDay() const {
        if (month != 0 && day != 0)
            return firstDay();
        return chrono::year(static_cast<int>(year)) / chrono::month(month != 0 ? month : 12) / chrono::last;
    }
    /// For a date with no year, places in the year, or in the month if it has no month either.
    unsigned firstPlace() const { return month * 32 + std::max(day, 1U); }
    unsigned lastPlace() const { return month * 32 + (day != 0 ? day : 31); }
    unsigned placeOf(chrono::year_month_day date) const {
        return (month != 0 ? unsigned(date.month()) * 32 : 0) + unsigned(date.day());
    }
};

/// Each letter of the form stands for a digit of that field; other characters stand for themselves.
std::optional<std::array<unsigned, 3>> readFields(std::string_view text, std::string_view form,
                                                  std::string_view letters) {
    if (text.size() != form.size())
        return std::nullopt;
    std::array<unsigned, 3> fields{};
    for (std::size_t index = 0; index < form.size(); ++index) {
        const auto field = letters.find(form[index]);
        if (field == std::string_view::npos ? text[index] != form[index] : text[index] < '0' || text[index] > '9')
            return std::nullopt;
        if (field != std::string_view::npos)
            fields[field] = fields[field] * 10 + static_cast<unsigned>(text[index] - '0');
    }
    return fields;
}

std::optional<TruncatedDate> parseTruncatedDate(std::string_view text) {
    // The forms of S-100, then those that cells keep from S-57, then those of XML Schema.
    for (const std::string_view form :
         {"YYYYMMDD", "----MMDD", "----MM--", "YYYYMM--", "YYYY----", "------DD", "--MMDD", "--MM", "YYYYMM", "YYYY",
          "YYYY-MM-DD", "YYYY-MM", "--MM-DD", "--MM--", "---DD"}) {
        const auto fields = readFields(text, form, "YMD");
        if (!fields)
            continue;
        const TruncatedDate date{(*fields)[0], (*fields)[1], (*fields)[2]};
        const auto part = [&](char letter, unsigned value, unsigned otherwise) {
            return form.find(letter) == std::string_view::npos ? otherwise : value;
        };
        constexpr unsigned leapYear = 2000;
        const unsigned year = part('Y', date.year, leapYear);
        const auto sample = chrono::year(static_cast<int>(year)) / chrono::month(part('M', date.month, 1)) /
                            chrono::day(part('D', date.day, 1));
        return year != 0 && sample.ok() ? std::optional(date) : std::nullopt;
    }
    return std::nullopt;
}

std::optional<chrono::seconds> parseClock(std::string_view text) {
    for (const std::string_view form : {"hhmmss", "hh:mm:ss", "hhmm", "hh:mm", "hh"}) {
        if (const auto fields = readFields(text, form, "hms")) {
            const auto [hours, minutes, seconds] = *fields;
            const chrono::seconds time(hours * 3600 + minutes * 60 + seconds);
            return minutes < 60 && seconds <= 60 && time <= oneDay ? std::optional(time) : std::nullopt;
        }
    }
    return std::nullopt;
}

/// From midnight UTC; an offset can take it outside the day.
std::optional<chrono::seconds> parseTimeOfDay(std::string_view text) {
    const auto zoneStart = std::min(text.find_first_of("Z+-"), text.size());
    const auto zone = text.substr(zoneStart);
    const auto local = text.substr(0, zoneStart);
    const auto time = parseClock(local.substr(0, local.find('.')));
    if (!time || zone.empty() || zone == "Z")
        return time;
    const auto offset = parseClock(zone.substr(1));
    if (!offset || zone.front() == 'Z')
        return std::nullopt;
    return zone.front() == '+' ? *time - *offset : *time + *offset;
}

template <typename T>
struct TimeBounds {
    std::optional<T> begin, end;
};

template <typename T>
TimeBounds<T> readBounds(std::string_view begin, std::string_view end, Closure closure,
                         std::optional<T> (*parse)(std::string_view)) {
    // A semi-interval has one bound, wherever it was written.
    if (closure == Closure::GeSemi || closure == Closure::GtSemi)
        return {parse(begin.empty() ? end : begin), std::nullopt};
    if (closure == Closure::LeSemi || closure == Closure::LtSemi)
        return {std::nullopt, parse(end.empty() ? begin : end)};
    return {parse(begin), parse(end)};
}

/// One interval: absolute bounds narrow a period, and recurring ones choose days and hours within it.
class IntervalTest {
public:
    explicit IntervalTest(const TimeInterval& interval)
        : dates_(readBounds(interval.dateBegin, interval.dateEnd, interval.closure, parseTruncatedDate)),
          times_(readBounds(interval.timeBegin, interval.timeEnd, interval.closure, parseTimeOfDay)),
          instants_(readBounds(interval.dateTimeBegin, interval.dateTimeEnd, interval.closure, parseDateTime)),
          openBegin_(interval.closure == Closure::Open || interval.closure == Closure::GtLe ||
                     interval.closure == Closure::GtSemi),
          openEnd_(interval.closure == Closure::Open || interval.closure == Closure::GeLt ||
                   interval.closure == Closure::LtSemi) {}

    bool overlaps(const Period& whole) const {
        const Period period = narrowed(whole);
        if (period.first > period.last)
            return false;
        const auto firstDay = chrono::floor<chrono::days>(period.first);
        // Every day of the calendar recurs within eight years, the 29th of February too.
        const auto lastDay = std::min(chrono::floor<chrono::days>(period.last), firstDay + chrono::days(8 * 366));
        for (auto day = firstDay; day <= lastDay; day += chrono::days(1)) {
            if (recursOn(day) && coversTimeOfDay(std::max(period.first - day, chrono::seconds(0)),
                                                 std::min(period.last - day, oneDay - oneSecond)))
                return true;
        }
        return false;
    }

private:
    Period narrowed(Period period) const {
        const auto from = [&](chrono::sys_seconds time) { period.first = std::max(period.first, time); };
        const auto until = [&](chrono::sys_seconds time) { period.last = std::min(period.last, time); };
        if (dates_.begin && dates_.begin->year != 0)
            from(openBegin_ ? dates_.begin->lastDay() + oneDay : dates_.begin->firstDay());
        if (dates_.end && dates_.end->year != 0)
            until((openEnd_ ? dates_.end->firstDay() : dates_.end->lastDay() + oneDay) - oneSecond);
        if (instants_.begin)
            from(openBegin_ ? *instants_.begin + oneSecond : *instants_.begin);
        if (instants_.end)
            until(openEnd_ ? *instants_.end - oneSecond : *instants_.end);
        return period;
    }

    bool recursOn(chrono::year_month_day day) const {
        const auto* begin = dates_.begin && dates_.begin->year == 0 ? &*dates_.begin : nullptr;
        const auto* end = dates_.end && dates_.end->year == 0 ? &*dates_.end : nullptr;
        const bool hasBegun =
            !begin || begin->placeOf(day) >= (openBegin_ ? begin->lastPlace() + 1 : begin->firstPlace());
        const bool lasts = !end || end->placeOf(day) <= (openEnd_ ? end->firstPlace() - 1 : end->lastPlace());
        const bool wraps = begin && end && begin->firstPlace() > end->lastPlace();
        return wraps ? hasBegun || lasts : hasBegun && lasts;
    }

    bool coversTimeOfDay(chrono::seconds first, chrono::seconds last) const {
        auto begin = times_.begin.value_or(chrono::seconds(0));
        auto end = times_.end.value_or(oneDay - oneSecond);
        if (end < begin && times_.begin && times_.end)
            end += oneDay;
        if (times_.begin && openBegin_)
            begin += oneSecond;
        if (times_.end && openEnd_)
            end -= oneSecond;
        // Hours that run past midnight, by themselves or through their offset, belong to the days around.
        return std::ranges::any_of(std::array{-2, -1, 0, 1}, [&](int days) {
            return std::max(first, begin + days * oneDay) <= std::min(last, end + days * oneDay);
        });
    }

    TimeBounds<TruncatedDate> dates_;
    TimeBounds<chrono::seconds> times_;
    TimeBounds<chrono::sys_seconds> instants_;
    bool openBegin_;
    bool openEnd_;
};

} // namespace

std::optional<chrono::sys_days> parseDate(std::string_view text) {
    const auto date = parseTruncatedDate(trimmed(text));
    if (!date || date->year == 0 || date->day == 0)
        return std::nullopt;
    return date->firstDay();
}

std::optional<chrono::sys_seconds> parseDateTime(std::string_view text) {
    text = trimmed(text);
    const auto separator = text.find_first_of("T ");
    const auto day = parseDate(text.substr(0, separator));
    const auto time =
        separator == std::string_view::npos ? chrono::seconds(0) : parseTimeOfDay(text.substr(separator + 1));
    if (!day || !time)
        return std::nullopt;
    return *day + *time;
}

std::string formatDate(chrono::sys_seconds time) {
    const chrono::year_month_day date(chrono::floor<chrono::days>(time));
    std::array<char, 24> text{};
    std::snprintf(text.data(), text.size(), "%04d-%02u-%02u", int(date.year()), unsigned(date.month()),
                  unsigned(date.day()));
    return text.data();
}

bool isReadable(const TimeInterval& interval) {
    const auto readable = [](const std::string& begin, const std::string& end, auto parse) {
        return (begin.empty() || parse(begin)) && (end.empty() || parse(end));
    };
    return readable(interval.dateBegin, interval.dateEnd, parseTruncatedDate) &&
           readable(interval.timeBegin, interval.timeEnd, parseTimeOfDay) &&
           readable(interval.dateTimeBegin, interval.dateTimeEnd, parseDateTime);
}

bool isValidDuring(const std::vector<TimeInterval>& intervals, const Period& period) {
    return intervals.empty() || std::ranges::any_of(intervals, [&](const auto& interval) {
               return IntervalTest(interval).overlaps(period);
           });
}

} // namespace leadline
