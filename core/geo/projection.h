#pragma once

#include "core/geo/primitives.h"

#include <cstdint>
#include <span>

/// The display projections, through PROJ. Map coordinates are metres, with y up. Safe on any thread.
namespace leadline {

enum class Projection : std::uint8_t { Mercator, NorthPolar, SouthPolar };

/// Mercator's x repeats after this many metres.
inline constexpr double mercatorWorldWidth = 2 * std::numbers::pi * 6378137.0;

/// In Mercator, a longitude past 180 degrees runs on instead of wrapping.
Point lonLatToMap(Projection projection, LonLat position);
void lonLatToMap(Projection projection, std::span<Point> positions);
/// A line of rhumb lines: it stays in one piece across 180 degrees, and gains points where they bend.
Polyline lineToMap(Projection projection, const Polyline& line);
/// The outline of a box of longitudes and latitudes, however wide.
Polyline boxToMap(Projection projection, const Box& lonLatBox);
LonLat mapToLonLat(Projection projection, Point map);
void mapToLonLat(Projection projection, std::span<Point> points);
/// Map metres for each metre on the ground.
double scaleFactor(Projection projection, LonLat position);
/// Degrees clockwise from the map's y axis to true north.
double northBearing(Projection projection, Point map);
/// Mercator, or polar stereographic for data near a pole.
Projection projectionFor(const Box& lonLatBounds);

} // namespace leadline
