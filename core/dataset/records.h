#pragma once

#include "core/dataset/object_id.h"
#include "core/geo/primitives.h"

#include <memory>

/// The records of Part 10a, with codes resolved and coordinates in WGS 84 degrees.
namespace leadline {

class Grid;

/// Simple (a value), complex (children) or unknown (neither).
struct Attribute {
    std::string code;
    std::string value;
    std::vector<Attribute> children;

    bool operator==(const Attribute&) const = default;
};
/// Attributes with the same code stand in the order of their index.
using Attributes = std::vector<Attribute>;

inline const Attribute* findAttribute(const Attributes& attributes, std::string_view code) {
    for (const auto& attribute : attributes) {
        if (attribute.code == code)
            return &attribute;
    }
    return nullptr;
}

struct Association {
    ObjectId target;
    std::string code;
    std::string role;
    Attributes attributes;

    bool operator==(const Association&) const = default;
};

struct Record {
    std::uint32_t number = 0;
    std::uint16_t version = 1;
    std::vector<Association> informationAssociations;
};

struct Coordinate {
    LonLat position;
    std::optional<double> z;

    bool operator==(const Coordinate&) const = default;
};

/// A longitude may run on past 180 degrees.
inline bool isOnEarth(LonLat position) {
    return std::abs(position.x) <= 360 && std::abs(position.y) <= 90;
}

struct PointRecord : Record {
    Coordinate coordinate;
};

struct MultiPointRecord : Record {
    std::vector<Coordinate> coordinates;
};

/// The values of INTP.
enum class Interpolation : std::uint8_t {
    Linear = 1,
    Arc3Points,
    Geodesic,
    Loxodromic,
    Elliptical,
    Conic,
    CircularArcCenterPointWithRadius,
    PolynomialSpline,
    BezierSpline,
    BSpline,
    BlendedParabolic,
};

struct ArcParameters {
    double radiusMetres = 0;
    double startBearing = 0;
    double angularDistance = 360;
    bool isCircle = true;
};

struct SplineParameters {
    struct Knot {
        double value = 0;
        int multiplicity = 1;
    };
    int degree = 3;
    int knotSpec = 1; ///< KSPC: uniform, quasi-uniform, piecewise Bezier, non-uniform
    bool isRational = false;
    int interiorDerivatives = 0;
    std::vector<Knot> knots;
    std::vector<Point> derivativesAtStart;
    std::vector<Point> derivativesAtEnd;
};

struct Segment {
    Interpolation interpolation = Interpolation::Loxodromic;
    std::vector<Coordinate> controlPoints;
    std::optional<ArcParameters> arc;
    std::optional<SplineParameters> spline;
};

struct CurveRecord : Record {
    std::optional<ObjectId> start;
    std::optional<ObjectId> end;
    std::vector<Segment> segments;
    Polyline line; ///< all segments, densified
};

struct OrientedRef {
    ObjectId target;
    bool forward = true;

    bool operator==(const OrientedRef&) const = default;
};

struct CompositeCurveRecord : Record {
    std::vector<OrientedRef> components;
};

struct Ring {
    OrientedRef curve;
    bool isExterior = true;

    bool operator==(const Ring&) const = default;
};

struct SurfaceRecord : Record {
    std::vector<Ring> rings;
};

struct InformationRecord : Record {
    std::string code;
    Attributes attributes;
};

struct SpatialAssociation {
    ObjectId target;
    bool forward = true; ///< also for a null orientation
    std::optional<std::uint32_t> scaleMinimum;
    std::optional<std::uint32_t> scaleMaximum;

    bool operator==(const SpatialAssociation&) const = default;
};

struct Mask {
    enum class Reason : std::uint8_t { DatasetLimit = 1, Suppressed = 2 };
    ObjectId target;
    Reason reason = Reason::Suppressed;

    bool operator==(const Mask&) const = default;
};

struct FeatureObjectId {
    std::uint16_t agency = 0;
    std::uint32_t number = 0;
    std::uint16_t subdivision = 0;

    auto operator<=>(const FeatureObjectId&) const = default;
};
/// "1810:583732250:1366"
inline std::string toString(FeatureObjectId id) {
    return std::to_string(id.agency) + ':' + std::to_string(id.number) + ':' + std::to_string(id.subdivision);
}

struct Feature : Record {
    std::string code;
    std::optional<FeatureObjectId> foid;
    Attributes attributes;
    std::vector<SpatialAssociation> spatials;
    std::vector<Association> featureAssociations; ///< those that are encoded on this feature
    std::vector<ObjectId> themes;
    std::vector<Mask> masks;
    std::shared_ptr<const Grid> grid; ///< set for a coverage feature, which has no spatials

    ObjectId id() const { return {RecordKind::Feature, number}; }
};

} // namespace leadline
