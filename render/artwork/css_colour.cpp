#include "render/artwork/css_colour.h"

#include "core/base/text.h"

#include <cmath>
#include <numbers>

namespace leadline {
namespace {

QColor fromHexDigits(std::string digits) {
    if (digits.size() == 3 || digits.size() == 4) {
        for (std::size_t index = 0; index < digits.size(); index += 2)
            digits.insert(index, 1, digits[index]);
    }
    if (digits.size() != 6 && digits.size() != 8)
        return {};
    return QColor::fromString(QString::fromStdString('#' + digits.substr(6) + digits.substr(0, 6)));
}

/// As a fraction of the circle.
std::optional<double> parseHue(std::string_view text) {
    for (const auto& [unit, circle] : {std::pair<std::string_view, double>{"deg", 360},
                                       {"grad", 400},
                                       {"rad", 2 * std::numbers::pi},
                                       {"turn", 1},
                                       {"", 360}}) {
        if (const auto angle =
                text.ends_with(unit) ? parseReal(text.substr(0, text.size() - unit.size())) : std::nullopt)
            return *angle / circle - std::floor(*angle / circle);
    }
    return std::nullopt;
}

QColor fromFunction(std::string_view name, std::string arguments) {
    std::ranges::replace_if(
        arguments, [](char c) { return c == ',' || c == '/' || c == '\t' || c == '\n'; }, ' ');
    auto words = split(arguments, ' ');
    std::erase(words, "");
    const bool isHsl = name == "hsl" || name == "hsla";
    if ((!isHsl && name != "rgb" && name != "rgba") || words.size() < 3 || words.size() > 4)
        return {};
    const double whole = isHsl ? 100 : 255;
    const auto first = isHsl ? parseHue(words[0]) : parseCssFraction(words[0], whole);
    const auto second = parseCssFraction(words[1], whole);
    const auto third = parseCssFraction(words[2], whole);
    const auto alpha = words.size() == 4 ? parseCssFraction(words[3]) : 1;
    if (!first || !second || !third || !alpha)
        return {};
    return (isHsl ? QColor::fromHslF : QColor::fromRgbF)(*first, *second, *third, *alpha).toRgb();
}

} // namespace

std::optional<double> parseCssFraction(std::string_view text, double whole) {
    text = trimmed(text);
    const bool isPercentage = text.ends_with('%');
    const auto number = parseReal(text.substr(0, text.size() - (isPercentage ? 1 : 0)));
    return number ? std::optional(std::clamp(*number / (isPercentage ? 100 : whole), 0.0, 1.0)) : std::nullopt;
}

QColor parseCssColour(std::string_view text) {
    const std::string lower = lowerCase(trimmed(text));
    if (lower.starts_with('#')) // SVG 1.1 lets an ICC colour follow
        return fromHexDigits(lower.substr(1, lower.find(" icc-color") - 1));
    if (const auto open = lower.find('('); open != std::string::npos && lower.ends_with(')'))
        return fromFunction(std::string_view(lower).substr(0, open), lower.substr(open + 1, lower.size() - open - 2));
    return lower == "rebeccapurple" ? QColor(0x66, 0x33, 0x99) : QColor::fromString(QString::fromStdString(lower));
}

} // namespace leadline
