#include "core/inspect/position_text.h"

#include "core/base/text.h"
#include "core/geo/geodesy.h"

#include <array>

namespace leadline {
namespace {

bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

struct PositionToken {
    char hemisphere = 0; ///< or else a number
    std::string digits;
    bool isNegative = false;
};

std::optional<std::vector<PositionToken>> positionTokens(std::string text) {
    for (const std::string_view mark : {"°", "º", "˚", "′", "″", "’", "”", "´", "\u00A0", "−"}) {
        for (std::size_t at = 0; (at = text.find(mark, at)) != std::string::npos;)
            text.replace(at, mark.size(), mark == "−" ? "-" : " ");
    }
    // A lone comma parts the two angles; otherwise one between digits is a decimal comma.
    const bool hasDecimalCommas = text.find('.') == std::string::npos && std::ranges::count(text, ',') > 1;
    for (std::size_t at = 1; hasDecimalCommas && at + 1 < text.size(); ++at) {
        if (text[at] == ',' && isDigit(text[at - 1]) && isDigit(text[at + 1]))
            text[at] = '.';
    }
    std::vector<PositionToken> tokens;
    for (std::size_t at = 0; at < text.size();) {
        const char c = text[at];
        if (isDigit(c) || c == '.') {
            const std::size_t end = std::min(text.find_first_not_of("0123456789.", at), text.size());
            // The dash of 25-46.2N is no sign.
            const bool isNegative = at > 0 && text[at - 1] == '-' && (at == 1 || !isDigit(text[at - 2]));
            tokens.push_back({0, text.substr(at, end - at), isNegative});
            at = end;
            continue;
        }
        if (std::string_view("nsew").find(c) != std::string_view::npos)
            tokens.push_back({.hemisphere = c});
        else if (std::string_view(" \t,;:/'\"+-()").find(c) == std::string_view::npos)
            return {};
        ++at;
    }
    return tokens;
}

/// DDMM.m and DDMMSS.s, as in notices to mariners, become separate numbers.
std::vector<std::string> unpacked(const std::string& digits, std::size_t degreeDigits) {
    const std::size_t whole = std::min(digits.find('.'), digits.size());
    if (whole == degreeDigits + 2)
        return {digits.substr(0, degreeDigits), digits.substr(degreeDigits)};
    if (whole == degreeDigits + 4)
        return {digits.substr(0, degreeDigits), digits.substr(degreeDigits, 2), digits.substr(degreeDigits + 2)};
    return {digits};
}

struct TypedAngle {
    std::vector<PositionToken> numbers;
    char hemisphere = 0;

    bool isLongitude() const { return hemisphere == 'e' || hemisphere == 'w'; }

    std::optional<double> degrees(double limit) const {
        if (numbers.empty() || numbers.size() > 3 || (hemisphere != 0 && numbers.front().isNegative))
            return {};
        std::vector<std::string> parts;
        for (const PositionToken& number : numbers) {
            if (number.isNegative && !parts.empty())
                return {};
            parts.push_back(number.digits);
        }
        if (parts.size() == 1 && hemisphere != 0)
            parts = unpacked(parts.front(), isLongitude() ? 3 : 2);
        double total = 0;
        for (std::size_t index = 0; index < parts.size(); ++index) {
            const auto value = parseReal(parts[index]);
            if (!value || (index > 0 && *value >= 60) || (index + 1 < parts.size() && *value != std::floor(*value)))
                return {};
            total += *value / std::pow(60, index);
        }
        if (total > limit)
            return {};
        return hemisphere == 's' || hemisphere == 'w' || numbers.front().isNegative ? -total : total;
    }
};

std::string formatAngle(double degrees, std::size_t degreeDigits, char positive, char negative) {
    const auto padded = [](long long value, std::size_t width) {
        const std::string text = std::to_string(value);
        return std::string(width - std::min(width, text.size()), '0') + text;
    };
    const long long thousandths = std::llround(std::abs(degrees) * 60'000);
    return padded(thousandths / 60'000, degreeDigits) + "°" + padded(thousandths % 60'000 / 1000, 2) + '.' +
           padded(thousandths % 1000, 3) + "′" + (degrees < 0 && thousandths > 0 ? negative : positive);
}

} // namespace

std::optional<LonLat> parsePosition(std::string_view text) {
    const auto tokens = positionTokens(lowerCase(text));
    if (!tokens || tokens->empty())
        return {};
    const auto letters = std::ranges::count_if(*tokens, [](const auto& token) { return token.hemisphere != 0; });
    if ((letters != 0 && letters != 2) || (letters == 0 && tokens->size() % 2 != 0))
        return {};

    const bool lettersLead = tokens->front().hemisphere != 0;
    std::array<TypedAngle, 2> angles;
    std::size_t lettersSeen = 0;
    for (std::size_t index = 0; index < tokens->size(); ++index) {
        const PositionToken& token = (*tokens)[index];
        const std::size_t which = letters == 0 ? index * 2 / tokens->size() : lettersSeen - (lettersLead ? 1 : 0);
        if (token.hemisphere != 0)
            angles.at(lettersSeen++).hemisphere = token.hemisphere;
        else if (which < 2)
            angles.at(which).numbers.push_back(token);
        else
            return {};
    }
    if (letters == 2 && angles[0].isLongitude() == angles[1].isLongitude())
        return {};
    if (angles[0].isLongitude())
        std::swap(angles[0], angles[1]);
    const auto latitude = angles[0].degrees(90);
    const auto longitude = angles[1].degrees(180);
    return latitude && longitude ? std::optional(LonLat{*longitude, *latitude}) : std::nullopt;
}

std::string formatPosition(LonLat position) {
    if (!std::isfinite(position.x) || !std::isfinite(position.y))
        return {};
    return formatAngle(position.y, 2, 'N', 'S') + ' ' + formatAngle(wrappedLongitude(position.x), 3, 'E', 'W');
}

std::string formatDecimalPosition(LonLat position) {
    return formatReal(position.y) + ", " + formatReal(position.x);
}

std::optional<double> parseScale(std::string_view text) {
    std::string digits = lowerCase(text);
    std::erase_if(digits, [](char c) { return c == ' ' || c == ',' || c == '\''; });
    if (digits.starts_with("1:") || digits.starts_with("1/"))
        digits.erase(0, 2);
    double factor = 1;
    if (digits.ends_with('k') || digits.ends_with('m')) {
        factor = digits.back() == 'k' ? 1e3 : 1e6;
        digits.pop_back();
    } else if (digits.size() > 4 && digits[digits.size() - 4] == '.') {
        std::erase(digits, '.'); // 22.000, as on the Continent
    }
    const auto value = parseReal(digits);
    return value && *value > 0 ? std::optional(*value * factor) : std::nullopt;
}

std::string formatScale(double denominator) {
    std::string digits = formatReal(denominator, 0);
    for (std::size_t at = digits.size(); at > 3; at -= 3)
        digits.insert(at - 3, ",");
    return "1:" + digits;
}

double graduationMinutes(double degrees, double lines) {
    for (const double minutes :
         {0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1., 2., 5., 10., 20., 30., 60., 120., 300., 600., 900.}) {
        if (degrees * 60 / minutes <= lines)
            return minutes;
    }
    return 1800;
}

std::string formatGraduation(double degrees, char positive, char negative) {
    const long long hundredths = std::llround(std::abs(degrees) * 6000);
    std::string label = std::to_string(hundredths / 6000) + "°";
    if (const long long rest = hundredths % 6000; rest != 0)
        label += (rest < 1000 ? "0" : "") + formatReal(static_cast<double>(rest) / 100, 2) + "′";
    return hundredths % (180 * 6000) == 0 ? label : label + (degrees < 0 ? negative : positive);
}

} // namespace leadline
