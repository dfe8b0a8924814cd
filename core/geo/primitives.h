#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <vector>

namespace leadline {

inline constexpr double radiansPerDegree = std::numbers::pi / 180;
inline constexpr double metresPerNauticalMile = 1852;

/// A position or an offset in the plane. As a geographic position, x is WGS 84 longitude and y latitude.
struct Point {
    double x = 0;
    double y = 0;

    bool operator==(const Point&) const = default;
    Point operator+(Point other) const { return {x + other.x, y + other.y}; }
    Point operator-(Point other) const { return {x - other.x, y - other.y}; }
    Point operator*(double factor) const { return {x * factor, y * factor}; }
    double dot(Point other) const { return x * other.x + y * other.y; }
    double cross(Point other) const { return x * other.y - y * other.x; }
    double length() const { return std::sqrt(x * x + y * y); }
};
using LonLat = Point;
using Polyline = std::vector<Point>;

struct Box {
    Point min{std::numeric_limits<double>::infinity(), std::numeric_limits<double>::infinity()};
    Point max{-std::numeric_limits<double>::infinity(), -std::numeric_limits<double>::infinity()};

    bool operator==(const Box&) const = default;
    bool isEmpty() const { return !(min.x <= max.x && min.y <= max.y); }
    double width() const { return max.x - min.x; }
    double height() const { return max.y - min.y; }
    Point centre() const { return (min + max) * 0.5; }
    void add(Point p) { add(Box{p, p}); }
    void add(const Box& other) {
        min = {std::min(min.x, other.min.x), std::min(min.y, other.min.y)};
        max = {std::max(max.x, other.max.x), std::max(max.y, other.max.y)};
    }
    Box grown(double margin) const { return {min - Point{margin, margin}, max + Point{margin, margin}}; }
    Box moved(Point offset) const { return {min + offset, max + offset}; }
    Box intersection(const Box& other) const {
        return {{std::max(min.x, other.min.x), std::max(min.y, other.min.y)},
                {std::min(max.x, other.max.x), std::min(max.y, other.max.y)}};
    }
    bool contains(Point p) const { return p.x >= min.x && p.x <= max.x && p.y >= min.y && p.y <= max.y; }
    bool contains(const Box& other) const { return contains(other.min) && contains(other.max); }
    bool intersects(const Box& other) const {
        return min.x <= other.max.x && other.min.x <= max.x && min.y <= other.max.y && other.min.y <= max.y;
    }
};

inline Box boundsOf(const Polyline& points) {
    Box box;
    for (const Point point : points)
        box.add(point);
    return box;
}

inline Polyline outlineOf(const Box& box) {
    return {box.min, {box.min.x, box.max.y}, box.max, {box.max.x, box.min.y}, box.min};
}

/// The exterior ring, then the holes. A sound ring ends where it starts.
using Polygon = std::vector<Polyline>;

/// Plain geometry of any dimension.
struct Shape {
    std::vector<Point> points;
    std::vector<Polyline> lines;
    std::vector<Polygon> polygons;

    bool isEmpty() const { return points.empty() && lines.empty() && polygons.empty(); }
    Box bounds() const {
        Box box = boundsOf(points);
        for (const auto& line : lines)
            box.add(boundsOf(line));
        for (const auto& polygon : polygons) {
            for (const auto& ring : polygon)
                box.add(boundsOf(ring));
        }
        return box;
    }
};

} // namespace leadline
