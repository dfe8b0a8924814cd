#include "core/drawing/time_validity.h"

#include <array>

namespace leadline {
namespace {

namespace chrono = std::chrono;
constexpr chrono::seconds oneSecond{1};
constexpr chrono::seconds oneDay = chrono::days{1};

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
