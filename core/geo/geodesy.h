#pragma once

#include "core/geo/primitives.h"

/// Distances and bearings on the WGS 84 ellipsoid. Bearings are degrees clockwise from true north.
namespace leadline {

struct Course {
    double bearing = 0; ///< at the start, 0 to 360
    double metres = 0;
};

Course geodesicCourse(LonLat from, LonLat to);
Course rhumbCourse(LonLat from, LonLat to);
/// The longitude is unrolled: it runs on past 180 degrees instead of jumping.
LonLat geodesicDestination(LonLat from, double bearing, double metres);
/// What a ring of geodesics encloses, whichever way it turns.
double squareMetresWithin(const Polyline& ring);
/// Into -180 to 180.
double wrappedLongitude(double degrees);

} // namespace leadline
