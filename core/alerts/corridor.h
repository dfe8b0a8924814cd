#pragma once

#include "core/alerts/route.h"
#include "core/geo/geometry.h"

namespace leadline {

/// A place on a route.
struct RoutePlace {
    std::size_t leg = 0; ///< 0 runs from the first waypoint to the second
    double metres = 0;   ///< from the start
    LonLat position;     ///< of the thing that was located, not of the track
};

/// Everything within half a width of a route, on the ground. Its geometry is in Mercator, where the legs and
/// the edges of a chart are straight, and is cut at 180 degrees. It stays on the thread that made it.
class Corridor {
public:
    /// The route needs two waypoints. No corridor is narrower than a few centimetres.
    Corridor(const Route& route, double widthMetres);

    const Geometry& area() const { return area_; }
    /// Where the route first draws level with a part of the corridor, given in Mercator.
    RoutePlace firstPlaceOf(const Shape& mapShape) const;

private:
    Route route_;
    Polyline track_; // the waypoints in Mercator, running on past 180 degrees
    std::vector<double> metresToWaypoint_;
    Geometry area_;
};

void append(Shape& target, Shape more);
/// Between degrees and Mercator.
Shape shapeToMap(Shape lonLat);
Shape shapeToLonLat(Shape map);
/// In Mercator, with each part in one piece, and twice if it lies across 180 degrees: once for each edge of the map.
Shape shapeOnWorldMap(const Shape& lonLat);

} // namespace leadline
