#include "core/geo/geodesy.h"

#include "core/geo/proj_library.h"
#include "core/geo/projection.h"

namespace leadline {
namespace {

const geod_geodesic& wgs84() {
    static const geod_geodesic ellipsoid = [] {
        geod_geodesic result{};
        geod_init(&result, 6378137, 1 / 298.257223563);
        return result;
    }();
    return ellipsoid;
}

double asBearing(double degrees) {
    return std::fmod(degrees + 360, 360);
}

} // namespace

Course geodesicCourse(LonLat from, LonLat to) {
    Course course;
    geod_inverse(&wgs84(), from.y, from.x, to.y, to.x, &course.metres, &course.bearing, nullptr);
    course.bearing = asBearing(course.bearing);
    return course;
}

Course rhumbCourse(LonLat from, LonLat to) {
    const double east = wrappedLongitude(to.x - from.x);
    const Point run =
        lonLatToMap(Projection::Mercator, LonLat{east, to.y}) - lonLatToMap(Projection::Mercator, LonLat{0, from.y});
    const double bearing = std::atan2(run.x, run.y);
    // Along a parallel, the meridian arc over the cosine is zero over zero.
    const double metres = std::abs(run.y) < 1
                              ? run.length() / scaleFactor(Projection::Mercator, (from + to) * 0.5)
                              : geodesicCourse({0, from.y}, {0, to.y}).metres / std::abs(std::cos(bearing));
    return {asBearing(bearing / radiansPerDegree), metres};
}

LonLat geodesicDestination(LonLat from, double bearing, double metres) {
    LonLat to;
    geod_gendirect(&wgs84(), from.y, from.x, bearing, GEOD_LONG_UNROLL, metres, &to.y, &to.x, nullptr, nullptr, nullptr,
                   nullptr, nullptr, nullptr);
    return to;
}

double squareMetresWithin(const Polyline& ring) {
    geod_polygon polygon{};
    geod_polygon_init(&polygon, 0);
    for (const LonLat corner : ring)
        geod_polygon_addpoint(&wgs84(), &polygon, corner.y, corner.x);
    double area = 0;
    geod_polygon_compute(&wgs84(), &polygon, 0, 1, &area, nullptr);
    return std::abs(area);
}

double wrappedLongitude(double degrees) {
    return std::remainder(degrees, 360.0);
}

} // namespace leadline
