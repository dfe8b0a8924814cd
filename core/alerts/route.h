#pragma once

#include "core/base/diagnostic.h"
#include "core/geo/primitives.h"

#include <optional>
#include <string>

namespace leadline {

/// Waypoints in degrees, joined by rhumb lines that take the shorter way round the earth.
using Route = Polyline;

/// From RTZ, RTZP, S-421 or GeoJSON, told by content. GeoJSON gives its line strings end to end or, if it has none, its
/// points in order. `remarks` gains what was left out or assumed. Throws InputError.
Route parseRoute(std::string_view bytes, const std::string& file, Diagnostics* remarks = nullptr);
/// The warnings among those remarks, as cautions for a check of the route.
std::vector<std::string> routeCautionsOf(const Diagnostics& remarks);
/// A feature with a line string.
std::string routeAsGeoJson(const Route& route);
double lengthInMetres(const Route& route);

inline constexpr double defaultCorridorMetres = 0.2 * metresPerNauticalMile;
inline constexpr double widestCorridorMetres = 20 * metresPerNauticalMile;
/// "370m" or "0.2NM" as metres; a bare number is metres. Nothing if it is no usable width.
std::optional<double> parseCorridorWidth(std::string_view text);

} // namespace leadline
