#include "core/base/dates.h"

#include "core/base/text.h"

#include <array>
#include <cstdio>

namespace leadline {
namespace {

namespace chrono = std::chrono;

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

std::optional<chrono::seconds> parseClock(std::string_view text) {
    for (const std::string_view form : {"hhmmss", "hh:mm:ss", "hhmm", "hh:mm", "hh"}) {
        if (const auto fields = readFields(text, form, "hms")) {
            const auto [hours, minutes, seconds] = *fields;
            const chrono::seconds time(hours * 3600 + minutes * 60 + seconds);
            return minutes < 60 && seconds <= 60 && time <= chrono::days(1) ? std::optional(time) : std::nullopt;
        }
    }
    return std::nullopt;
}

} // namespace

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

} // namespace leadline
