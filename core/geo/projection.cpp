#include "core/geo/projection.h"

#include "core/geo/proj_context.h"

#include <array>
#include <stdexcept>

namespace leadline {
namespace {

/// PROJ objects are for one thread.
class ThreadProjections {
public:
    ThreadProjections() {
        // These projections need no database, but PROJ spends 15 ms on opening one if it can find it.
        const char* nowhere = "no-proj-data";
        proj_context_set_search_paths(context_.get(), 1, &nowhere);
    }
    ThreadProjections(const ThreadProjections&) = delete;
    ThreadProjections& operator=(const ThreadProjections&) = delete;
    ~ThreadProjections() {
        for (PJ* projection : projections_)
            proj_destroy(projection);
    }

    PJ* get(Projection projection) {
        static constexpr std::array definitions{"+proj=merc +ellps=WGS84 +over", "+proj=stere +lat_0=90 +ellps=WGS84",
                                                "+proj=stere +lat_0=-90 +ellps=WGS84"};
        const auto index = static_cast<std::size_t>(projection);
        if (!projections_[index])
            projections_[index] = proj_create(context_.get(), definitions[index]);
        if (!projections_[index])
            throw std::runtime_error("PROJ cannot set up the display projection");
        return projections_[index];
    }

private:
    ProjContext context_ = makeProjContext();
    std::array<PJ*, 3> projections_{};
};

PJ* projectionOfThread(Projection projection) {
    thread_local ThreadProjections projections;
    return projections.get(projection);
}

/// Keeps clear of the latitudes that the projection sends to infinity.
double projectableLatitude(Projection projection, double latitude) {
    return std::clamp(latitude, projection == Projection::SouthPolar ? -90.0 : -89.9,
                      projection == Projection::NorthPolar ? 90.0 : 89.9);
}

} // namespace

void lonLatToMap(Projection projection, std::span<Point> positions) {
    PJ* forward = projectionOfThread(projection);
    for (Point& p : positions) {
        if (!std::isfinite(p.x + p.y))
            p = {};
        // PROJ refuses longitudes beyond 10 radians.
        const PJ_COORD map = proj_trans(forward, PJ_FWD,
                                        proj_coord(std::clamp(p.x, -570.0, 570.0) * radiansPerDegree,
                                                   projectableLatitude(projection, p.y) * radiansPerDegree, 0, 0));
        p = {map.xy.x, map.xy.y};
    }
}

void mapToLonLat(Projection projection, std::span<Point> points) {
    PJ* inverse = projectionOfThread(projection);
    for (Point& p : points) {
        const PJ_COORD position = proj_trans(inverse, PJ_INV, proj_coord(p.x, p.y, 0, 0));
        p = {position.lp.lam / radiansPerDegree, position.lp.phi / radiansPerDegree};
    }
}

Point lonLatToMap(Projection projection, LonLat position) {
    lonLatToMap(projection, std::span(&position, 1));
    return position;
}

Polyline lineToMap(Projection projection, const Polyline& line) {
    constexpr double polarStepDegrees = 0.05; // a chord then strays under 0.3 m from the 70th parallel
    Polyline points;
    points.reserve(line.size());
    double turns = 0;
    for (std::size_t i = 0; i < line.size(); ++i) {
        // An edge that starts or ends on the antimeridian can only be meant as written.
        const double east = i == 0 ? 0 : line[i].x - line[i - 1].x;
        if (std::abs(east) > 180 && std::abs(line[i].x) < 180 && std::abs(line[i - 1].x) < 180)
            turns -= std::copysign(360.0, east);
        const LonLat next{line[i].x + turns, line[i].y};
        if (projection != Projection::Mercator && i > 0 && std::abs(next.x - points.back().x) > polarStepDegrees) {
            const LonLat previous = points.back();
            const Point from = lonLatToMap(Projection::Mercator, previous);
            const Point to = lonLatToMap(Projection::Mercator, next);
            const int steps =
                static_cast<int>(std::ceil(std::min(std::abs(next.x - previous.x), 360.0) / polarStepDegrees));
            for (int step = 1; step < steps; ++step) {
                const double part = static_cast<double>(step) / steps;
                points.push_back(from.y == to.y ? previous + (next - previous) * part
                                                : mapToLonLat(Projection::Mercator, from + (to - from) * part));
            }
        }
        points.push_back(next);
    }
    if (projection != Projection::Mercator) {
        for (Point& point : points)
            point.x = std::remainder(point.x, 360.0);
    }
    lonLatToMap(projection, points);
    return points;
}

Polyline boxToMap(Projection projection, const Box& lonLatBox) {
    const auto [min, max] = lonLatBox;
    const double middle = lonLatBox.centre().x; // keeps each side short of half the earth
    return lineToMap(projection, {min, {min.x, max.y}, {middle, max.y}, max, {max.x, min.y}, {middle, min.y}, min});
}

LonLat mapToLonLat(Projection projection, Point map) {
    mapToLonLat(projection, std::span(&map, 1));
    return map;
}

double scaleFactor(Projection projection, LonLat position) {
    constexpr double semiMajorAxis = 6378137;
    constexpr double eccentricitySquared = 0.00669437999014;
    const double latitude = std::clamp(projectableLatitude(projection, position.y), -89.999, 89.999);
    const double sine = std::sin(latitude * radiansPerDegree);
    const double parallelRadius =
        semiMajorAxis * std::cos(latitude * radiansPerDegree) / std::sqrt(1 - eccentricitySquared * sine * sine);
    const double mapRadius =
        projection == Projection::Mercator ? semiMajorAxis : lonLatToMap(projection, LonLat{0, latitude}).length();
    return mapRadius / parallelRadius;
}

double northBearing(Projection projection, Point map) {
    if (projection == Projection::Mercator || map == Point{})
        return 0;
    const Point north = projection == Projection::NorthPolar ? map * -1 : map;
    return std::atan2(north.x, north.y) / radiansPerDegree;
}

Projection projectionFor(const Box& lonLatBounds) {
    constexpr double mercatorLimit = 80;
    if (lonLatBounds.isEmpty())
        return Projection::Mercator;
    if (lonLatBounds.max.y > mercatorLimit && lonLatBounds.min.y > 45)
        return Projection::NorthPolar;
    if (lonLatBounds.min.y < -mercatorLimit && lonLatBounds.max.y < -45)
        return Projection::SouthPolar;
    return Projection::Mercator;
}

} // namespace leadline
