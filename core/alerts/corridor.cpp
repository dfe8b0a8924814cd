#include "core/alerts/corridor.h"

#include "core/depth/grid_cells.h"
#include "core/geo/geodesy.h"
#include "core/geo/projection.h"

namespace leadline {
namespace {

template <typename Visit>
void forEachLine(Shape& shape, Visit visit) {
    visit(shape.points);
    for (auto& line : shape.lines)
        visit(line);
    for (auto& polygon : shape.polygons)
        std::ranges::for_each(polygon, visit);
}

/// The outline of one leg with round ends, in Mercator.
Shape outlineOfLeg(Point from, Point to, double halfWidth) {
    constexpr int stepsPerHalfTurn = 36;
    constexpr double mapMetresPerStep = 20'000;
    const Point along = to - from;
    const double bearing = std::atan2(along.x, along.y) / radiansPerDegree;
    const int steps = 1 + static_cast<int>(std::min(along.length() / mapMetresPerStep, 500.0));
    Polyline ring;
    const auto add = [&](Point map, double direction) {
        ring.push_back(geodesicDestination(mapToLonLat(Projection::Mercator, map), direction, halfWidth));
    };
    for (const bool isOutward : {true, false}) {
        const Point start = isOutward ? from : to;
        const Point end = isOutward ? to : from;
        const double port = bearing + (isOutward ? -90 : 90);
        for (int step = 1; step < steps; ++step)
            add(start + (end - start) * (static_cast<double>(step) / steps), port);
        for (int step = 0; step <= stepsPerHalfTurn; ++step)
            add(end, port + 180.0 * step / stepsPerHalfTurn);
    }
    return Geometry(shapeToMap({.polygons = {{ring}}})).repaired().shape();
}

Point nearestCopy(Point map, double x) {
    return {x + std::remainder(map.x - x, mercatorWorldWidth), map.y};
}

} // namespace

void append(Shape& target, Shape more) {
    std::ranges::move(more.points, std::back_inserter(target.points));
    std::ranges::move(more.lines, std::back_inserter(target.lines));
    std::ranges::move(more.polygons, std::back_inserter(target.polygons));
}

Shape shapeToMap(Shape lonLat) {
    forEachLine(lonLat, [](Polyline& line) { lonLatToMap(Projection::Mercator, line); });
    return lonLat;
}

Shape shapeToLonLat(Shape map) {
    forEachLine(map, [](Polyline& line) { mapToLonLat(Projection::Mercator, line); });
    return map;
}

Shape shapeOnWorldMap(const Shape& lonLat) {
    const Shape map = shapeToMap(unrolledNear(lonLat, 0));
    Shape all = map;
    const auto addCopies = [&](Shape part) {
        const Box bounds = part.bounds();
        const double edge = mercatorWorldWidth / 2 - 1e-6;
        const double shift = bounds.max.x >= edge    ? -mercatorWorldWidth
                             : bounds.min.x <= -edge ? mercatorWorldWidth
                                                     : 0;
        forEachLine(part,
                    [&](Polyline& line) { std::ranges::for_each(line, [&](Point& point) { point.x += shift; }); });
        if (shift != 0)
            append(all, std::move(part));
    };
    for (const Polyline& line : map.lines)
        addCopies({.lines = {line}});
    for (const Polygon& polygon : map.polygons)
        addCopies({.polygons = {polygon}});
    return all;
}

Corridor::Corridor(const Route& route, double widthMetres) : route_(route), metresToWaypoint_{0} {
    for (const LonLat waypoint : route) {
        const Point map = lonLatToMap(Projection::Mercator, LonLat{wrappedLongitude(waypoint.x), waypoint.y});
        track_.push_back(track_.empty() ? map : nearestCopy(map, track_.back().x));
    }
    const double edge = mercatorWorldWidth / 2;
    const Box world{{-edge, -10 * edge}, {edge, 10 * edge}};
    std::vector<Shape> parts;
    for (std::size_t leg = 0; leg + 1 < route.size(); ++leg) {
        metresToWaypoint_.push_back(metresToWaypoint_.back() + rhumbCourse(route[leg], route[leg + 1]).metres);
        const Point from = nearestCopy(track_[leg], 0);
        const Shape outline =
            outlineOfLeg(from, from + (track_[leg + 1] - track_[leg]), std::max(widthMetres / 2, 0.01));
        if (world.contains(outline.bounds())) {
            parts.push_back(outline);
            continue;
        }
        for (const double shift : {-mercatorWorldWidth, 0.0, mercatorWorldWidth}) {
            Shape copy = outline;
            forEachLine(copy,
                        [&](Polyline& line) { std::ranges::for_each(line, [&](Point& point) { point.x += shift; }); });
            parts.push_back(
                {.polygons = Geometry(copy).repaired().intersection(Geometry::ofBox(world)).shape().polygons});
        }
    }
    area_ = Geometry::unionOf(parts);
}

RoutePlace Corridor::firstPlaceOf(const Shape& mapShape) const {
    struct Foot {
        std::size_t leg = SIZE_MAX;
        double part = 0;
        Point vertex;
    };
    Foot first;
    Shape shape = mapShape;
    forEachLine(shape, [&](const Polyline& line) {
        for (const Point vertex : line) {
            Foot nearest;
            double least = std::numeric_limits<double>::infinity();
            for (std::size_t leg = 0; leg + 1 < track_.size(); ++leg) {
                const Point along = track_[leg + 1] - track_[leg];
                const Point offset = nearestCopy(vertex, track_[leg].x + along.x / 2) - track_[leg];
                const double part = along == Point{} ? 0 : std::clamp(offset.dot(along) / along.dot(along), 0.0, 1.0);
                // The margin gives a place that the route passes twice to the earlier leg.
                if (const double distance = (offset - along * part).length(); distance < least - 0.01) {
                    least = distance;
                    nearest = {leg, part, vertex};
                }
            }
            if (std::pair(nearest.leg, nearest.part) < std::pair(first.leg, first.part))
                first = nearest;
        }
    });
    if (first.leg == SIZE_MAX)
        return {};
    const Point foot = track_[first.leg] + (track_[first.leg + 1] - track_[first.leg]) * first.part;
    const double metres =
        rhumbCourse(route_[first.leg], mapToLonLat(Projection::Mercator, nearestCopy(foot, 0))).metres;
    return {first.leg, metresToWaypoint_[first.leg] + metres, mapToLonLat(Projection::Mercator, first.vertex)};
}

} // namespace leadline
