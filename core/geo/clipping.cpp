#include "core/geo/clipping.h"

namespace leadline {
namespace {

/// One pass of Sutherland and Hodgman: keeps where `sign * (coordinate - limit)` is not negative.
void clipToSide(const Polyline& ring, double Point::*axis, double limit, double sign, Polyline& result) {
    result.clear();
    if (ring.empty())
        return;
    Point previous = ring.back();
    bool wasInside = sign * (previous.*axis - limit) >= 0;
    for (const Point point : ring) {
        const bool inside = sign * (point.*axis - limit) >= 0;
        if (inside != wasInside) {
            // Always from the inner end, so that neighbours that share an edge cut it at the same point.
            const Point in = inside ? point : previous;
            const Point out = inside ? previous : point;
            Point crossing = in + (out - in) * ((limit - in.*axis) / (out.*axis - in.*axis));
            crossing.*axis = limit;
            result.push_back(crossing);
        }
        if (inside)
            result.push_back(point);
        previous = point;
        wasInside = inside;
    }
}

/// Liang and Barsky: the range of the segment's parameter that lies in the box.
std::optional<std::pair<double, double>> rangeInBox(Point from, Point run, const Box& box) {
    double enter = 0;
    double leave = 1;
    for (const auto axis : {&Point::x, &Point::y}) {
        if (run.*axis == 0) {
            if (from.*axis < box.min.*axis || from.*axis > box.max.*axis)
                return std::nullopt;
            continue;
        }
        const double a = (box.min.*axis - from.*axis) / run.*axis;
        const double b = (box.max.*axis - from.*axis) / run.*axis;
        enter = std::max(enter, std::min(a, b));
        leave = std::min(leave, std::max(a, b));
    }
    return enter <= leave ? std::optional(std::pair(enter, leave)) : std::nullopt;
}

double squaredDistanceToSegment(Point point, Point from, Point to) {
    const Point run = to - from;
    const double squaredLength = run.dot(run);
    const double along = squaredLength > 0 ? std::clamp((point - from).dot(run) / squaredLength, 0.0, 1.0) : 0;
    const Point away = point - from - run * along;
    return away.dot(away);
}

template <typename Visit>
void forEachCrossing(Points ring, double y, Visit visit) {
    if (ring.empty())
        return;
    Point previous = ring.back();
    for (const Point point : ring) {
        if ((point.y > y) != (previous.y > y))
            visit(previous.x + (y - previous.y) / (point.y - previous.y) * (point.x - previous.x));
        previous = point;
    }
}

std::optional<Point> centroidOf(const Polygon& polygon) {
    const Point origin = polygon.front().front();
    Point moment;
    double area = 0;
    for (const auto& ring : polygon) {
        const double sign = (signedArea(ring) < 0) == (&ring == &polygon.front()) ? -1 : 1;
        for (std::size_t i = 0; i < ring.size(); ++i) {
            const Point a = ring[i] - origin;
            const Point b = ring[i + 1 == ring.size() ? 0 : i + 1] - origin;
            area += sign * a.cross(b);
            moment = moment + (a + b) * (sign * a.cross(b));
        }
    }
    return area > 0 ? std::optional(origin + moment * (1 / (3 * area))) : std::nullopt;
}

double clearanceAt(const Polygon& polygon, Point point) {
    double clearance = std::numeric_limits<double>::infinity();
    for (const auto& ring : polygon) {
        if (!ring.empty())
            clearance =
                std::min({clearance, distanceToLine(ring, point), distanceToSegment(point, ring.back(), ring.front())});
    }
    return clearance;
}

} // namespace

Polyline clippedRing(Points ring, const Box& box) {
    Polyline result(ring.begin(), ring.end());
    if (box.contains(boundsOf(result)))
        return result;
    Polyline scratch;
    scratch.reserve(result.size() + 8);
    clipToSide(result, &Point::x, box.min.x, 1, scratch);
    clipToSide(scratch, &Point::x, box.max.x, -1, result);
    clipToSide(result, &Point::y, box.min.y, 1, scratch);
    clipToSide(scratch, &Point::y, box.max.y, -1, result);
    return result;
}

std::vector<LinePiece> clippedLine(Points line, const Box& box) {
    std::vector<LinePiece> pieces;
    bool isOpen = false;
    double distance = 0;
    for (std::size_t i = 1; i < line.size(); ++i) {
        const Point run = line[i] - line[i - 1];
        const double length = run.length();
        if (isOpen && box.contains(line[i])) {
            pieces.back().points.push_back(line[i]);
        } else if (const auto range = rangeInBox(line[i - 1], run, box)) {
            if (!isOpen)
                pieces.push_back({{line[i - 1] + run * range->first}, distance + length * range->first});
            isOpen = range->second == 1;
            pieces.back().points.push_back(isOpen ? line[i] : line[i - 1] + run * range->second);
        } else {
            isOpen = false;
        }
        distance += length;
    }
    return pieces;
}

double lengthOf(Points line) {
    double length = 0;
    for (std::size_t i = 1; i < line.size(); ++i)
        length += (line[i] - line[i - 1]).length();
    return length;
}

double signedArea(Points ring) {
    double doubled = 0;
    for (std::size_t i = 2; i < ring.size(); ++i)
        doubled += (ring[i - 1] - ring[0]).cross(ring[i] - ring[0]);
    return doubled / 2;
}

bool isInsideRing(Points ring, Point point) {
    bool inside = false;
    forEachCrossing(ring, point.y, [&](double x) { inside = inside != (x > point.x); });
    return inside;
}

bool isInside(const Polygon& polygon, Point point) {
    return std::count_if(polygon.begin(), polygon.end(),
                         [&](const Polyline& ring) { return isInsideRing(ring, point); }) %
               2 ==
           1;
}

bool isInside(const std::vector<Polygon>& polygons, Point point) {
    return std::any_of(polygons.begin(), polygons.end(),
                       [&](const Polygon& polygon) { return isInside(polygon, point); });
}

double distanceToSegment(Point point, Point from, Point to) {
    return std::sqrt(squaredDistanceToSegment(point, from, to));
}

double distanceToLine(Points line, Point point) {
    double least = std::numeric_limits<double>::infinity();
    for (std::size_t i = 0; i < line.size(); ++i)
        least = std::min(least, squaredDistanceToSegment(point, line[i == 0 ? 0 : i - 1], line[i]));
    return std::sqrt(least);
}

std::optional<Point> representativePoint(const Polygon& polygon) {
    constexpr int scanLines = 9;
    constexpr double centroidBonus = 1.6; // a symbol looks best at the centroid, even with less room
    if (polygon.empty() || polygon.front().empty())
        return std::nullopt;
    const Box box = boundsOf(polygon.front());
    Point best = polygon.front().front();
    double bestScore = 0;
    if (const auto centroid = centroidOf(polygon); centroid && isInside(polygon, *centroid)) {
        best = *centroid;
        bestScore = clearanceAt(polygon, best) * centroidBonus;
    }
    std::vector<double> crossings;
    for (int line = 0; line < scanLines && bestScore < std::min(box.width(), box.height()) / 2; ++line) {
        const int fromMiddle = (line + 1) / 2 * (line % 2 == 0 ? 1 : -1);
        const double y = box.centre().y + box.height() * fromMiddle / (scanLines + 0.01);
        crossings.clear();
        for (const auto& ring : polygon)
            forEachCrossing(ring, y, [&](double x) { crossings.push_back(x); });
        std::sort(crossings.begin(), crossings.end());
        for (std::size_t i = 1; i < crossings.size(); i += 2) {
            if ((crossings[i] - crossings[i - 1]) / 2 <= bestScore)
                continue;
            const Point middle{(crossings[i - 1] + crossings[i]) / 2, y};
            // The margin keeps rounding from choosing between equal places as the view moves.
            if (const double score = clearanceAt(polygon, middle); score > bestScore * 1.001) {
                best = middle;
                bestScore = score;
            }
        }
    }
    return best;
}

std::vector<float> significanceOf(Points line) {
    struct Span {
        std::size_t first, last;
        float limit;
        int depth;
    };
    constexpr int balancedFrom = 48; // a spiral would otherwise take quadratic time
    constexpr float always = std::numeric_limits<float>::infinity();
    std::vector<float> significance(line.size(), always);
    std::vector<Span> pending;
    if (line.size() > 2)
        pending.push_back({0, line.size() - 1, always, 0});
    while (!pending.empty()) {
        const Span span = pending.back();
        pending.pop_back();
        std::size_t farthest = (span.first + span.last) / 2;
        double largest = 0;
        for (std::size_t i = span.first + 1; i < span.last; ++i) {
            const double squared = squaredDistanceToSegment(line[i], line[span.first], line[span.last]);
            if (squared > largest) {
                largest = squared;
                farthest = span.depth < balancedFrom ? i : farthest;
            }
        }
        const float value = significance[farthest] = std::min(span.limit, static_cast<float>(std::sqrt(largest)));
        if (farthest - span.first > 1)
            pending.push_back({span.first, farthest, value, span.depth + 1});
        if (span.last - farthest > 1)
            pending.push_back({farthest, span.last, value, span.depth + 1});
    }
    return significance;
}

MeasuredLine::MeasuredLine(Points points) {
    points_.reserve(points.size());
    distances_.reserve(points.size());
    for (const Point point : points) {
        const double distance = points_.empty() ? 0 : distances_.back() + (point - points_.back()).length();
        if (points_.empty() || distance > distances_.back()) {
            points_.push_back(point);
            distances_.push_back(distance);
        }
    }
}

std::size_t MeasuredLine::segmentAt(double distance) const {
    return static_cast<std::size_t>(std::upper_bound(distances_.begin() + 1, distances_.end() - 1, distance) -
                                    distances_.begin()) -
           1;
}

MeasuredLine::Station MeasuredLine::at(double distance) const {
    if (points_.size() < 2)
        return {points_.empty() ? Point{} : points_.front(), {1, 0}};
    const std::size_t i = segmentAt(distance);
    const Point direction = (points_[i + 1] - points_[i]) * (1 / (distances_[i + 1] - distances_[i]));
    return {points_[i] + direction * (distance - distances_[i]), direction};
}

void MeasuredLine::appendPart(double from, double to, Polyline& target) const {
    if (points_.size() < 2)
        return;
    target.push_back(at(from).position);
    for (std::size_t i = segmentAt(from) + 1; i + 1 < points_.size() && distances_[i] < to; ++i)
        target.push_back(points_[i]);
    target.push_back(at(to).position);
}

Polyline offsetLine(Points line, double distance) {
    Polyline points(line.begin(), line.end());
    points.erase(std::unique(points.begin(), points.end()), points.end());
    const std::size_t count = points.size();
    if (count < 2)
        return points;
    const bool isClosed = count > 2 && points.front() == points.back();
    const auto normalOf = [&](std::size_t segment) {
        const Point run = points[segment + 1] - points[segment];
        return Point{-run.y, run.x} * (1 / run.length());
    };
    Polyline result;
    for (std::size_t i = 0; i < count; ++i) {
        const Point before = normalOf(i > 0 ? i - 1 : isClosed ? count - 2 : 0);
        const Point after = normalOf(i + 1 < count ? i : isClosed ? 0 : count - 2);
        if (before.dot(after) > -0.5) {
            result.push_back(points[i] + (before + after) * (distance / (1 + before.dot(after))));
        } else { // the mitre of a hairpin would reach far away
            result.push_back(points[i] + before * distance);
            result.push_back(points[i] + after * distance);
        }
    }
    return result;
}

} // namespace leadline
