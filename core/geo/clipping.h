#pragma once

#include "core/geo/primitives.h"

#include <optional>
#include <span>

/// Plane geometry that runs for every frame, where GEOS would be too slow or refuse an invalid ring.
namespace leadline {

using Points = std::span<const Point>;

/// What the ring encloses within the box. The result may run along the box's edge, so it is for
/// filling, never for stroking.
Polyline clippedRing(Points ring, const Box& box);

struct LinePiece {
    Polyline points;
    double start = 0; ///< distance along the whole line
};
std::vector<LinePiece> clippedLine(Points line, const Box& box);

double lengthOf(Points line);
/// Positive if the ring turns from the x axis towards the y axis.
double signedArea(Points ring);
/// By the even-odd rule. A ring closes by itself.
bool isInsideRing(Points ring, Point point);
bool isInside(const Polygon& polygon, Point point);
bool isInside(const std::vector<Polygon>& polygons, Point point);
double distanceToSegment(Point point, Point from, Point to);
double distanceToLine(Points line, Point point);

/// A point well inside: the centroid where there is room around it, else the middle of a wide part.
std::optional<Point> representativePoint(const Polygon& polygon);

/// For each point, the largest Douglas-Peucker tolerance that keeps it; infinite at both ends.
std::vector<float> significanceOf(Points line);

/// A polyline addressed by distance from its start.
class MeasuredLine {
public:
    struct Station {
        Point position;
        Point direction; ///< of unit length
    };

    explicit MeasuredLine(Points points);

    double length() const { return distances_.empty() ? 0 : distances_.back(); }
    /// Beyond an end, the line runs straight on.
    Station at(double distance) const;
    /// Appends the part between two distances.
    void appendPart(double from, double to, Polyline& target) const;

private:
    std::size_t segmentAt(double distance) const;

    Polyline points_; // no two neighbours are equal
    std::vector<double> distances_;
};

/// The parallel line at `distance`, on the side that the x axis turns to when it turns towards the y axis.
Polyline offsetLine(Points line, double distance);

} // namespace leadline
