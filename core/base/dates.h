#pragma once

#include <algorithm>
#include <chrono>
#include <optional>
#include <string>
#include <string_view>

namespace leadline {

/// S100_TruncatedDate; 0 stands for a part that is left out.
struct TruncatedDate {
    unsigned year = 0;
    unsigned month = 0;
    unsigned day = 0;

    std::chrono::sys_days firstDay() const {
        return std::chrono::year(static_cast<int>(year)) / std::chrono::month(std::max(month, 1U)) /
               std::chrono::day(std::max(day, 1U));
    }
    std::chrono::sys_days lastDay() const {
        if (month != 0 && day != 0)
            return firstDay();
        return std::chrono::year(static_cast<int>(year)) / std::chrono::month(month != 0 ? month : 12) /
               std::chrono::last;
    }
    /// For a date with no year, places in the year, or in the month if it has no month either.
    unsigned firstPlace() const { return month * 32 + std::max(day, 1U); }
    unsigned lastPlace() const { return month * 32 + (day != 0 ? day : 31); }
    unsigned placeOf(std::chrono::year_month_day date) const {
        return (month != 0 ? unsigned(date.month()) * 32 : 0) + unsigned(date.day());
    }
};

std::optional<TruncatedDate> parseTruncatedDate(std::string_view text);
/// From midnight UTC; an offset can take it outside the day.
std::optional<std::chrono::seconds> parseTimeOfDay(std::string_view text);
/// YYYY-MM-DD or YYYYMMDD.
std::optional<std::chrono::sys_days> parseDate(std::string_view text);
/// ISO 8601, basic or extended; UTC unless it names an offset.
std::optional<std::chrono::sys_seconds> parseDateTime(std::string_view text);
/// YYYY-MM-DD.
std::string formatDate(std::chrono::sys_seconds time);

} // namespace leadline
