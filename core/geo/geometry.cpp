#include "core/geo/geometry.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

namespace leadline {
namespace {

struct GeosContext {
    GEOSContextHandle_t handle = GEOS_init_r();
    std::string lastError;

    GeosContext() {
        GEOSContext_setErrorMessageHandler_r(
            handle, [](const char* message, void* text) { *static_cast<std::string*>(text) = message; }, &lastError);
    }
    GeosContext(const GeosContext&) = delete;
    GeosContext& operator=(const GeosContext&) = delete;
    ~GeosContext() { GEOS_finish_r(handle); }
};

const std::shared_ptr<GeosContext>& contextOfThread() {
    thread_local const auto context = std::make_shared<GeosContext>();
    return context;
}

GEOSContextHandle_t geos() {
    return contextOfThread()->handle;
}

bool answerOf(char result) {
    if (result == 2)
        throw GeometryError(contextOfThread()->lastError);
    return result == 1;
}

GEOSCoordSequence* sequenceOf(const Polyline& points) {
    static_assert(sizeof(Point) == 2 * sizeof(double));
    return GEOSCoordSeq_copyFromBuffer_r(geos(), &points.front().x, static_cast<unsigned>(points.size()), 0, 0);
}

GEOSGeometry* ringOf(Polyline points) {
    if (!points.empty() && points.front() != points.back())
        points.push_back(points.front());
    return points.size() < 4 ? nullptr : GEOSGeom_createLinearRing_r(geos(), sequenceOf(points));
}

GEOSGeometry* polygonOf(const Polygon& rings) {
    GEOSGeometry* exterior = rings.empty() ? nullptr : ringOf(rings.front());
    if (!exterior)
        return nullptr;
    std::vector<GEOSGeometry*> holes;
    for (std::size_t i = 1; i < rings.size(); ++i)
        holes.push_back(ringOf(rings[i]));
    std::erase(holes, nullptr);
    return GEOSGeom_createPolygon_r(geos(), exterior, holes.data(), static_cast<unsigned>(holes.size()));
}

void addParts(const Shape& shape, std::vector<GEOSGeometry*>& parts) {
    const auto add = [&](GEOSGeometry* part) {
        if (part)
            parts.push_back(part);
    };
    for (const Point point : shape.points)
        add(GEOSGeom_createPointFromXY_r(geos(), point.x, point.y));
    for (const auto& line : shape.lines)
        add(line.size() < 2 ? nullptr : GEOSGeom_createLineString_r(geos(), sequenceOf(line)));
    for (const auto& polygon : shape.polygons)
        add(polygonOf(polygon));
}

GEOSGeometry* collectionOf(int type, std::vector<GEOSGeometry*>& parts) {
    return GEOSGeom_createCollection_r(geos(), type, parts.data(), static_cast<unsigned>(parts.size()));
}

GEOSGeometry* geometryOf(const Shape& shape) {
    std::vector<GEOSGeometry*> parts;
    addParts(shape, parts);
    if (parts.size() == 1)
        return parts.front();
    const int dimensions = !shape.points.empty() + !shape.lines.empty() + !shape.polygons.empty();
    return collectionOf(dimensions > 1          ? GEOS_GEOMETRYCOLLECTION
                        : !shape.points.empty() ? GEOS_MULTIPOINT
                        : !shape.lines.empty()  ? GEOS_MULTILINESTRING
                                                : GEOS_MULTIPOLYGON,
                        parts);
}

Polyline pointsOf(const GEOSGeometry* simple) {
    const GEOSCoordSequence* sequence = GEOSGeom_getCoordSeq_r(geos(), simple);
    unsigned size = 0;
    GEOSCoordSeq_getSize_r(geos(), sequence, &size);
    Polyline points(size);
    if (size > 0)
        GEOSCoordSeq_copyToBuffer_r(geos(), sequence, &points.front().x, 0, 0);
    return points;
}

void collectParts(const GEOSGeometry* geometry, Shape& shape) {
    if (answerOf(GEOSisEmpty_r(geos(), geometry)))
        return;
    switch (GEOSGeomTypeId_r(geos(), geometry)) {
    case GEOS_POINT:
        shape.points.push_back(pointsOf(geometry).front());
        break;
    case GEOS_LINESTRING:
    case GEOS_LINEARRING:
        shape.lines.push_back(pointsOf(geometry));
        break;
    case GEOS_POLYGON:
        shape.polygons.push_back({pointsOf(GEOSGetExteriorRing_r(geos(), geometry))});
        for (int i = 0; i < GEOSGetNumInteriorRings_r(geos(), geometry); ++i)
            shape.polygons.back().push_back(pointsOf(GEOSGetInteriorRingN_r(geos(), geometry, i)));
        break;
    default:
        for (int i = 0; i < GEOSGetNumGeometries_r(geos(), geometry); ++i)
            collectParts(GEOSGetGeometryN_r(geos(), geometry, i), shape);
    }
}

} // namespace

Geometry::Geometry(const Shape& shape) : Geometry(adopt(geometryOf(shape))) {}

Geometry Geometry::adopt(GEOSGeom_t* geometry) {
    if (!geometry)
        throw GeometryError(contextOfThread()->lastError);
    return Geometry(std::shared_ptr<const GEOSGeom_t>(
        geometry, [context = contextOfThread()](GEOSGeom_t* owned) { GEOSGeom_destroy_r(context->handle, owned); }));
}

GEOSContextHandle_HS* Geometry::threadContext() {
    return geos();
}

Geometry Geometry::ofBox(const Box& box) {
    return box.isEmpty() ? Geometry()
                         : adopt(GEOSGeom_createRectangle_r(geos(), box.min.x, box.min.y, box.max.x, box.max.y));
}

Geometry Geometry::unionOf(const std::vector<Shape>& parts) {
    std::vector<GEOSGeometry*> all;
    for (const auto& part : parts)
        addParts(part, all);
    return adopt(GEOSUnaryUnion_r(geos(), adopt(collectionOf(GEOS_GEOMETRYCOLLECTION, all)).handle()));
}

Shape Geometry::shape() const {
    Shape result;
    collectParts(handle(), result);
    return result;
}

bool Geometry::isEmpty() const {
    return answerOf(GEOSisEmpty_r(geos(), handle()));
}

double Geometry::area() const {
    double result = 0;
    if (!GEOSArea_r(geos(), handle(), &result))
        throw GeometryError(contextOfThread()->lastError);
    return result;
}

double Geometry::length() const {
    double result = 0;
    if (!GEOSLength_r(geos(), handle(), &result))
        throw GeometryError(contextOfThread()->lastError);
    return result;
}

std::optional<Geometry::Invalidity> Geometry::invalidity() const {
    char* reason = nullptr;
    GEOSGeometry* location = nullptr;
    if (answerOf(GEOSisValidDetail_r(geos(), handle(), 0, &reason, &location)))
        return std::nullopt;
    Invalidity result{reason ? reason : "", {}};
    GEOSFree_r(geos(), reason);
    if (location)
        result.position = adopt(location).shape().bounds().centre();
    return result;
}

Geometry Geometry::repaired() const {
    if (!invalidity())
        return *this;
    // The structure method keeps polygons polygons, where the default leaves lines that overlays refuse.
    GEOSMakeValidParams* parameters = GEOSMakeValidParams_create_r(geos());
    GEOSMakeValidParams_setMethod_r(geos(), parameters, GEOS_MAKE_VALID_STRUCTURE);
    GEOSMakeValidParams_setKeepCollapsed_r(geos(), parameters, 0);
    GEOSGeometry* result = GEOSMakeValidWithParams_r(geos(), handle(), parameters);
    GEOSMakeValidParams_destroy_r(geos(), parameters);
    return adopt(result);
}

std::optional<Point> Geometry::pointOnSurface() const {
    const Shape point = adopt(GEOSPointOnSurface_r(geos(), handle())).shape();
    return point.points.empty() ? std::nullopt : std::optional(point.points.front());
}

bool Geometry::intersects(const Geometry& other) const {
    return answerOf(GEOSIntersects_r(geos(), handle(), other.handle()));
}

bool Geometry::covers(const Geometry& other) const {
    return answerOf(GEOSCovers_r(geos(), handle(), other.handle()));
}

bool Geometry::relates(const Geometry& other, const std::string& pattern) const {
    return answerOf(GEOSRelatePattern_r(geos(), handle(), other.handle(), pattern.c_str()));
}

Geometry Geometry::intersection(const Geometry& other) const {
    return adopt(GEOSIntersection_r(geos(), handle(), other.handle()));
}

Geometry Geometry::clippedTo(const Box& box) const {
    return adopt(GEOSClipByRect_r(geos(), handle(), box.min.x, box.min.y, box.max.x, box.max.y));
}

Geometry Geometry::difference(const Geometry& other) const {
    return adopt(GEOSDifference_r(geos(), handle(), other.handle()));
}

Geometry Geometry::buffered(double distance) const {
    constexpr int segmentsPerQuadrant = 16;
    return adopt(GEOSBuffer_r(geos(), handle(), distance, segmentsPerQuadrant));
}

} // namespace leadline
