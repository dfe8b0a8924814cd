#include "core/catalogue/attribute_values.h"

#include "core/base/text.h"

#include <algorithm>
#include <chrono>

namespace leadline {
namespace {

bool isAllDigits(std::string_view text) {
    return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

int numberIn(std::string_view digits) {
    return isAllDigits(digits) ? static_cast<int>(parseInteger(digits).value_or(-1)) : -1;
}

bool isCalendarDate(std::string_view text, bool mayBeTruncated) {
    if (text.size() != 8 || text == "--------")
        return false;
    // An omitted part stands as one that allows the most: a leap year, a long month.
    const auto part = [&](std::size_t start, std::size_t size, int omitted) {
        const std::string_view digits = text.substr(start, size);
        return mayBeTruncated && digits.find_first_not_of('-') == std::string_view::npos ? omitted : numberIn(digits);
    };
    const int year = part(0, 4, 2000);
    const int month = part(4, 2, 1);
    const int day = part(6, 2, 1);
    return std::min({year, month, day}) >= 0 && (std::chrono::year(year) / month / day).ok();
}

bool isTimeOfDay(std::string_view text) {
    if (text.size() < 6 || !isAllDigits(text.substr(0, 6)) || text.substr(0, 6) > "240000" || text[2] > '5' ||
        numberIn(text.substr(4, 2)) > 60)
        return false;
    std::string_view zone = text.substr(6);
    if (zone.starts_with('.'))
        zone.remove_prefix(std::min(zone.find_first_not_of("0123456789", 1), zone.size()));
    const bool isOffset =
        (zone.size() == 3 || zone.size() == 5) && (zone[0] == '+' || zone[0] == '-') && isAllDigits(zone.substr(1));
    return zone.empty() || zone == "Z" || zone == "+Z" || isOffset;
}

} // namespace

bool isValueOfType(std::string_view value, std::string_view valueType) {
    const std::string type = lowerCase(valueType);
    if (type == "boolean")
        return parseBoolean(value).has_value();
    if (type == "integer" || type == "enumeration")
        return isAllDigits(value.substr(value.starts_with('-') || value.starts_with('+') ? 1 : 0));
    if (type == "real")
        return parseReal(value).has_value();
    if (type == "date" || type.ends_with("truncateddate"))
        return isCalendarDate(value, type != "date");
    if (type == "time")
        return isTimeOfDay(value);
    if (type == "datetime")
        return value.size() > 8 && value[8] == 'T' && isCalendarDate(value.substr(0, 8), false) &&
               isTimeOfDay(value.substr(9));
    if (type == "uri" || type == "url" || type == "urn") {
        const std::size_t colon = value.find(':');
        return colon != std::string_view::npos && colon > 0 &&
               value.find_first_of(" \t\r\n") == std::string_view::npos &&
               (type != "urn" || equalsIgnoringCase(value.substr(0, colon), "urn"));
    }
    return true;
}

std::vector<std::string> unreadableValues(const Attributes& attributes, const FeatureCatalogue& catalogue) {
    std::vector<std::string> faults;
    for (const auto& [code, value, children] : attributes) {
        std::ranges::move(unreadableValues(children, catalogue), std::back_inserter(faults));
        const auto* definition =
            value.empty() || value == "0" || value == "1" ? nullptr : fc::find(catalogue.simpleAttributes, code);
        if (!definition)
            continue;
        const std::string& type = definition->valueType;
        const bool isNumber = type == "integer" || type == "enumeration" || type == "real";
        if (isNumber ? !parseReal(value) : type == "boolean" && !parseBoolean(value))
            faults.push_back(code + " = \"" + value + "\" is not of type " + type);
    }
    return faults;
}

std::string brokenConstraint(std::string_view value, const fc::Constraints& constraints) {
    const auto characters = std::ranges::count_if(value, [](unsigned char byte) { return (byte & 0xc0) != 0x80; });
    if (const int most = constraints.stringLength.value_or(0); most > 0 && characters > most)
        return "is longer than " + std::to_string(most) + " characters";
    const auto number = parseReal(value);
    const std::string& closure = constraints.rangeClosure;
    const bool isSemi = closure.find("Semi") != std::string::npos;
    const auto lower = isSemi && closure.starts_with('l') ? std::nullopt : parseReal(constraints.rangeLower);
    const auto upper = isSemi && closure.starts_with('g') ? std::nullopt : parseReal(constraints.rangeUpper);
    const bool excludesLower = closure.starts_with("open") || closure.starts_with("gt");
    const bool excludesUpper = closure.starts_with("open") || closure.starts_with("lt") || closure.starts_with("geLt");
    if (number && lower && (excludesLower ? *number <= *lower : *number < *lower))
        return (excludesLower ? "must be above " : "must be at least ") + constraints.rangeLower;
    if (number && upper && (excludesUpper ? *number >= *upper : *number > *upper))
        return (excludesUpper ? "must be below " : "must be at most ") + constraints.rangeUpper;
    return {};
}

} // namespace leadline
