#pragma once

#include "core/geo/primitives.h"

#include <optional>
#include <string>
#include <string_view>

namespace leadline {

/// Degrees, degrees and minutes, or degrees, minutes and seconds, with signs or with hemisphere letters before
/// or after: "25.77, -80.15", "25°46.2'N 080°09'W", "N25 46 12 W80 9 0", "2546.2N 08009.0W". Without letters
/// the latitude comes first.
std::optional<LonLat> parsePosition(std::string_view text);
/// "25°46.200′N 080°09.000′W"
std::string formatPosition(LonLat position);
/// "25.77, -80.15"
std::string formatDecimalPosition(LonLat position);
/// A round interval in minutes of arc that cuts so many degrees into at most this many parts.
double graduationMinutes(double degrees, double lines);
/// "25°46.5′N", with no more digits than it needs.
std::string formatGraduation(double degrees, char positive, char negative);

/// The denominator of "1:22 000", "22,000" or "22k".
std::optional<double> parseScale(std::string_view text);
/// "1:22,000"
std::string formatScale(double denominator);

} // namespace leadline
