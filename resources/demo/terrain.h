#pragma once

#include "core/geo/primitives.h"

#include <functional>

/// The ground of the demo chart. Positions are metres east and north of its corner.
namespace leadline::demo {

/// A rough drawing, from which Terrain makes natural ground.
struct Sketch {
    struct Spot {
        Point position;
        double value = 0;
        double radius = 0;
    };
    Box frame;
    std::vector<Polyline> shores; ///< closed, around land
    std::vector<Spot> depths;     ///< the general run of the seabed
    std::vector<Spot> shoals;     ///< local depths that override it
    std::vector<Spot> hills;
};

/// A value at every node of a lattice that reaches a little beyond a frame.
class Field {
public:
    Field(const Box& frame, double spacing, const std::function<double(Point)>& valueAt);

    double at(Point position) const;
    /// Closed rings around the values above `level`. They close outside the frame.
    std::vector<Polyline> ringsAbove(double level) const;

private:
    Point positionOf(std::size_t node) const;

    Point origin_;
    double spacing_;
    std::size_t columns_;
    std::vector<double> values_;
};

struct Terrain {
    explicit Terrain(const Sketch& sketch);

    Field inland; ///< distance from the shore, negative at sea
    Field depth;
    Field height;
};

/// Smooth and repeatable, from -1 to 1, with features about one unit across.
double noise(Point position);
/// Rounds the corners of a line or a ring, and makes it wander.
Polyline weathered(Polyline line);
/// By the even-odd rule.
bool encloses(const std::vector<Polyline>& rings, Point position);

} // namespace leadline::demo
