#pragma once

#include <QColor>
#include <optional>
#include <string_view>

namespace leadline {

/// A colour of CSS Color 4 in sRGB: a name, 3, 4, 6 or 8 hexadecimal digits, or rgb(), rgba(), hsl() or hsla().
/// Invalid for any other text. Qt reads eight digits in another order, and knows few of the functions.
QColor parseCssColour(std::string_view text);
/// A number or a percentage, from 0 to 1; `whole` is the number that stands for 100%.
std::optional<double> parseCssFraction(std::string_view text, double whole = 1);

} // namespace leadline
