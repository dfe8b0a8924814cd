#pragma once

#include "core/geo/primitives.h"

#include <memory>
#include <optional>
#include <stdexcept>
#include <string>

struct GEOSGeom_t;
struct GEOSContextHandle_HS;

namespace leadline {

class GeometryError : public std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// A GEOS geometry. Operations throw GeometryError where GEOS fails. GEOS 3.11 counts references to its
/// factory without a lock, so a Geometry stays on the thread that made it: share a Shape instead.
class Geometry {
public:
    struct Invalidity {
        std::string reason;
        Point position;
    };

    /// Closes open rings, and leaves out lines and rings that have too few points.
    explicit Geometry(const Shape& shape = {});
    static Geometry ofBox(const Box& box);
    /// The parts must be valid.
    static Geometry unionOf(const std::vector<Shape>& parts);

    Shape shape() const;
    bool isEmpty() const;
    double area() const;
    double length() const;
    std::optional<Invalidity> invalidity() const;
    /// The same geometry if it is valid.
    Geometry repaired() const;
    std::optional<Point> pointOnSurface() const;

    bool intersects(const Geometry& other) const;
    bool covers(const Geometry& other) const;
    /// `pattern` is a DE-9IM matrix such as "T*T***T**".
    bool relates(const Geometry& other, const std::string& pattern) const;

    Geometry intersection(const Geometry& other) const;
    /// Much faster than an intersection, but the result may be invalid.
    Geometry clippedTo(const Box& box) const;
    Geometry difference(const Geometry& other) const;
    Geometry buffered(double distance) const;

    /// For the rest of the GEOS C API.
    const GEOSGeom_t* handle() const { return geometry_.get(); }
    static GEOSContextHandle_HS* threadContext();
    /// Takes ownership; a null pointer throws GEOS's last message.
    static Geometry adopt(GEOSGeom_t* geometry);

private:
    explicit Geometry(std::shared_ptr<const GEOSGeom_t> geometry) : geometry_(std::move(geometry)) {}
    std::shared_ptr<const GEOSGeom_t> geometry_;
};

} // namespace leadline
