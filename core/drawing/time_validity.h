#pragma once

#include "core/base/dates.h"
#include "core/drawing/instruction.h"

#include <chrono>

namespace leadline {

/// The time on display, in UTC, both ends included: a day, a range of days or an instant.
struct Period {
    std::chrono::sys_seconds first;
    std::chrono::sys_seconds last;

    static Period ofDay(std::chrono::sys_days day) { return {day, day + std::chrono::seconds(86399)}; }
    static Period today() { return ofDay(std::chrono::floor<std::chrono::days>(std::chrono::system_clock::now())); }
    bool operator==(const Period&) const = default;
};

/// False if a bound is not a date or a time; such a bound limits nothing.
bool isReadable(const TimeInterval& interval);
/// True if there are no intervals, or one of them shares a moment with the period.
bool isValidDuring(const std::vector<TimeInterval>& intervals, const Period& period);

} // namespace leadline
