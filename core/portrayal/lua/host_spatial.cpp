#include "core/base/text.h"
#include "core/geo/geometry.h"
#include "core/portrayal/lua/host.h"

#include <charconv>

/// Geometry, built with the catalogue's creation functions.
namespace leadline {
namespace {

/// A spatial record, or one control point of a curve ("C12.0.1": segment 0, point 1). Part 13 wants an ID for
/// the centre of an arc and the ends of a curve, which need not be records.
struct SpatialName {
    ObjectId record;
    const Coordinate* controlPoint = nullptr;
};

const char* spatialTypeName(RecordKind kind) {
    switch (kind) {
    case RecordKind::Point:
        return "Point";
    case RecordKind::MultiPoint:
        return "MultiPoint";
    case RecordKind::Curve:
        return "Curve";
    case RecordKind::CompositeCurve:
        return "CompositeCurve";
    case RecordKind::Surface:
        return "Surface";
    default:
        return nullptr;
    }
}

bool isSpatialRecord(const Dataset& dataset, ObjectId id) {
    return spatialTypeName(id.kind) && findRecord(dataset, id);
}

std::optional<SpatialName> spatialNamedAt(const Dataset& dataset, lua_State* lua, int argument) {
    const std::string_view text = lua::checkText(lua, argument);
    const std::size_t dot = text.find('.');
    const auto id = parseObjectId(text.substr(0, dot));
    if (!id || !isSpatialRecord(dataset, *id))
        return std::nullopt;
    if (dot == std::string_view::npos)
        return SpatialName{*id};
    const auto parts = split(text, '.');
    const CurveRecord* curve = id->kind == RecordKind::Curve ? dataset.curves.find(id->number) : nullptr;
    if (!curve || parts.size() != 3)
        return std::nullopt;
    const auto segment = static_cast<std::size_t>(parseInteger(parts[1]).value_or(-1));
    const auto point = static_cast<std::size_t>(parseInteger(parts[2]).value_or(-1));
    if (segment >= curve->segments.size() || point >= curve->segments[segment].controlPoints.size())
        return std::nullopt;
    return SpatialName{*id, &curve->segments[segment].controlPoints[point]};
}

/// Nine decimals keep every digit that a cell can hold, and drop the noise of binary fractions.
void pushDecimal(lua_State* lua, double value) {
    constexpr double billion = 1e9;
    std::array<char, 400> text; // NOLINT(cppcoreguidelines-pro-type-member-init)
    const double rounded = std::abs(value) < billion ? std::round(value * billion) / billion + 0.0 : value;
    const char* end = std::to_chars(text.data(), text.data() + text.size(), rounded, std::chars_format::fixed).ptr;
    lua_pushlstring(lua, text.data(), static_cast<std::size_t>(end - text.data()));
}

class SpatialBuilder {
public:
    SpatialBuilder(const Dataset& dataset, lua_State* lua) : dataset_(dataset), lua_(lua) {}

    /// Pushes nothing for a reference that dangles.
    void pushAssociation(const SpatialAssociation& association) const {
        if (!isSpatialRecord(dataset_, association.target))
            return;
        pushCatalogueFunction(lua_, "CreateSpatialAssociation");
        lua_pushstring(lua_, spatialTypeName(association.target.kind));
        pushObjectId(lua_, association.target);
        lua_pushstring(lua_, association.forward ? "Forward" : "Reverse");
        lua::pushOrNil(lua_, association.scaleMinimum);
        lua::pushOrNil(lua_, association.scaleMaximum);
        lua_call(lua_, 5, 1);
    }

    void pushSpatial(const SpatialName& name) const {
        const std::uint32_t number = name.record.number;
        if (name.controlPoint) {
            pushPoint(*name.controlPoint);
        } else if (name.record.kind == RecordKind::Point) {
            pushPoint(dataset_.points.find(number)->coordinate);
        } else if (name.record.kind == RecordKind::MultiPoint) {
            pushCatalogueFunction(lua_, "CreateMultiPoint");
            pushPoints(dataset_.multiPoints.find(number)->coordinates);
            lua_call(lua_, 1, 1);
        } else if (name.record.kind == RecordKind::Curve) {
            pushCurve(*dataset_.curves.find(number));
        } else if (name.record.kind == RecordKind::CompositeCurve) {
            pushCatalogueFunction(lua_, "CreateCompositeCurve");
            lua::pushArray(lua_, dataset_.compositeCurves.find(number)->components, [&](OrientedRef part) {
                pushAssociation({part.target, part.forward});
            });
            lua_call(lua_, 1, 1);
        } else {
            pushSurface(*dataset_.surfaces.find(number));
        }
    }

private:
    void pushPoint(const Coordinate& coordinate) const {
        pushCatalogueFunction(lua_, "CreatePoint");
        pushDecimal(lua_, coordinate.position.x);
        pushDecimal(lua_, coordinate.position.y);
        coordinate.z ? pushDecimal(lua_, *coordinate.z) : lua_pushnil(lua_);
        lua_call(lua_, 3, 1);
    }

    void pushPoints(const std::vector<Coordinate>& coordinates) const {
        lua::pushArray(lua_, coordinates, [&](const Coordinate& coordinate) { pushPoint(coordinate); });
    }

    void pushControlPointAssociation(const CurveRecord& curve, const Segment& segment, std::size_t point) const {
        pushCatalogueFunction(lua_, "CreateSpatialAssociation");
        lua_pushliteral(lua_, "Point");
        lua_pushfstring(lua_, "C%f.%d.%d", static_cast<lua_Number>(curve.number),
                        static_cast<int>(&segment - curve.segments.data()), static_cast<int>(point));
        lua_pushliteral(lua_, "Forward");
        lua_call(lua_, 3, 1);
    }

    void pushCurve(const CurveRecord& curve) const {
        if (curve.segments.empty()) {
            lua_pushnil(lua_);
            return;
        }
        pushCatalogueFunction(lua_, "CreateCurve");
        const auto pushEnd = [&](const std::optional<ObjectId>& node, const Segment& segment, std::size_t point) {
            node&& isSpatialRecord(dataset_, *node) ? pushAssociation({*node})
                                                    : pushControlPointAssociation(curve, segment, point);
        };
        pushEnd(curve.start, curve.segments.front(), 0);
        pushEnd(curve.end, curve.segments.back(), curve.segments.back().controlPoints.size() - 1);
        lua::pushArray(lua_, curve.segments, [&](const Segment& segment) { pushSegment(curve, segment); });
        lua_call(lua_, 3, 1);
    }

    /// The published catalogues lack the functions for arcs and splines; they get the control points.
    void pushSegment(const CurveRecord& curve, const Segment& segment) const {
        const char* arcFunction =
            segment.arc && segment.arc->isCircle ? "CreateCircleByCenterPoint" : "CreateArcByCenterPoint";
        const char* splineFunction =
            segment.interpolation == Interpolation::BSpline ? "CreateSplineCurve" : "CreatePolynomialSpline";
        if (segment.arc && hasCatalogueFunction(lua_, arcFunction)) {
            pushCatalogueFunction(lua_, arcFunction);
            pushControlPointAssociation(curve, segment, 0);
            lua_pushnumber(lua_, segment.arc->radiusMetres);
            lua_pushnumber(lua_, segment.arc->startBearing);
            lua_pushnumber(lua_, segment.arc->angularDistance);
            lua_call(lua_, 4, 1);
            return;
        }
        const bool isSpline =
            segment.spline && !segment.controlPoints.empty() && hasCatalogueFunction(lua_, splineFunction);
        pushCatalogueFunction(lua_, isSpline ? splineFunction : "CreateCurveSegment");
        const int function = lua_gettop(lua_);
        pushPoints(segment.controlPoints);
        pushName(static_cast<int>(segment.interpolation),
                 {"Linear", "Arc3Points", "Geodesic", "Loxodromic", "Elliptical", "Conic",
                  "CircularArcCenterPointWithRadius", "PolynomialSpline", "BezierSpline", "BSpline",
                  "BlendedParabolic"});
        if (isSpline && segment.spline)
            pushSplineArguments(segment, *segment.spline);
        lua_call(lua_, lua_gettop(lua_) - function, 1);
    }

    /// `value` counts from 1.
    void pushName(int value, std::initializer_list<const char*> names) const {
        lua_pushstring(lua_, names.begin()[std::clamp(value, 1, static_cast<int>(names.size())) - 1]);
    }

    void pushSplineArguments(const Segment& segment, const SplineParameters& spline) const {
        lua_pushinteger(lua_, spline.degree);
        lua::pushArray(lua_, spline.knots, [&](const SplineParameters::Knot& knot) {
            pushCatalogueFunction(lua_, "CreateKnot");
            pushDecimal(lua_, knot.value);
            lua_pushinteger(lua_, knot.multiplicity);
            lua_call(lua_, 2, 1);
        });
        pushName(spline.knotSpec, {"uniform", "quasiUniform", "piecewiseBezier", "nonUniform"});
        if (segment.interpolation == Interpolation::BSpline) {
            lua_pushboolean(lua_, spline.isRational);
            return;
        }
        pushVectors(segment.controlPoints.front(), spline.derivativesAtStart);
        pushVectors(segment.controlPoints.back(), spline.derivativesAtEnd);
        lua_pushinteger(lua_, spline.interiorDerivatives);
    }

    void pushVectors(const Coordinate& origin, const std::vector<Point>& offsets) const {
        lua::pushArray(lua_, offsets, [&](Point offset) {
            pushCatalogueFunction(lua_, "CreateVector");
            pushPoint(origin);
            lua::pushArray(lua_, std::array{offset.x, offset.y}, [&](double value) { pushDecimal(lua_, value); });
            lua_pushinteger(lua_, 2);
            lua_pushliteral(lua_, "EPSG:4326");
            lua_call(lua_, 4, 1);
        });
    }

    void pushSurface(const SurfaceRecord& surface) const {
        const auto exterior = std::ranges::find_if(surface.rings, [&](const Ring& ring) {
            return ring.isExterior && isSpatialRecord(dataset_, ring.curve.target);
        });
        if (exterior == surface.rings.end()) {
            lua_pushnil(lua_);
            return;
        }
        pushCatalogueFunction(lua_, "CreateSurface");
        pushAssociation({exterior->curve.target, exterior->curve.forward});
        lua::pushArray(lua_, surface.rings, [&](const Ring& ring) {
            if (&ring != &*exterior)
                pushAssociation({ring.curve.target, ring.curve.forward});
        });
        lua_call(lua_, lua_objlen(lua_, -1) > 0 ? 2 : (lua_pop(lua_, 1), 1), 1);
    }

    const Dataset& dataset_;
    lua_State* lua_;
};

void pushSpatialIds(Host& host, lua_State* lua) {
    lua_newtable(lua);
    int count = 0;
    const auto add = [&](const auto& records, RecordKind kind) {
        for (const auto& record : records) {
            pushObjectId(lua, {kind, record.number});
            lua_rawseti(lua, -2, ++count);
        }
    };
    add(host.dataset.points, RecordKind::Point);
    add(host.dataset.multiPoints, RecordKind::MultiPoint);
    add(host.dataset.curves, RecordKind::Curve);
    add(host.dataset.compositeCurves, RecordKind::CompositeCurve);
    add(host.dataset.surfaces, RecordKind::Surface);
}

void pushFeatureSpatials(Host& host, lua_State* lua) {
    const SpatialBuilder builder(host.dataset, lua);
    lua::pushArray(lua, host.featureAt(lua, 1).spatials,
                   [&](const auto& spatial) { builder.pushAssociation(spatial); });
}

void pushNamedSpatial(Host& host, lua_State* lua) {
    const auto name = spatialNamedAt(host.dataset, lua, 1);
    if (!name) {
        lua_pushnil(lua);
        return;
    }
    // Rules keep the object, and may leave notes on it for the other features that use it.
    for (const std::uint32_t user : host.references().featuresUsing(name->record))
        host.observer.touched(host.dataset.features[user].id());
    SpatialBuilder(host.dataset, lua).pushSpatial(*name);
}

void pushSpatialInformation(Host& host, lua_State* lua) {
    const auto name = spatialNamedAt(host.dataset, lua, 1);
    pushAssociatedInformation(host, lua,
                              name && !name->controlPoint ? findRecord(host.dataset, name->record) : nullptr);
}

void pushSpatialFeatures(Host& host, lua_State* lua) {
    const auto name = spatialNamedAt(host.dataset, lua, 1);
    const auto users = name && !name->controlPoint ? std::span(host.references().featuresUsing(name->record))
                                                   : std::span<const std::uint32_t>();
    lua::pushArray(lua, users, [&](std::uint32_t index) {
        const ObjectId id = host.dataset.features[index].id();
        host.observer.touched(id);
        pushObjectId(lua, id);
    });
}

void pushSpatialRelation(Host& host, lua_State* lua) {
    const std::string_view pattern = lua::checkText(lua, 3);
    luaL_argcheck(lua, pattern.size() == 9 && pattern.find_first_not_of("TF*012") == std::string_view::npos, 3,
                  "not a DE-9IM matrix of nine characters from T, F, *, 0, 1 and 2");
    const auto checked = [&](int argument) {
        const auto name = spatialNamedAt(host.dataset, lua, argument);
        luaL_argcheck(lua, name.has_value(), argument, "the dataset has no such spatial");
        return name.value_or(SpatialName{});
    };
    const SpatialName first = checked(1);
    const SpatialName second = checked(2);
    const auto geometryOf = [&](const SpatialName& name) {
        return Geometry(name.controlPoint ? Shape{.points = {name.controlPoint->position}}
                                          : shapeOf(host.dataset, name.record))
            .repaired();
    };
    lua_pushboolean(lua, geometryOf(first).relates(geometryOf(second), std::string(pattern)));
}

constexpr std::array<HostFunction, 6> spatialFunctionTable{{
    {"HostGetSpatialIDs", pushSpatialIds},
    {"HostFeatureGetSpatialAssociations", pushFeatureSpatials},
    {"HostGetSpatial", pushNamedSpatial},
    {"HostSpatialGetAssociatedInformationIDs", pushSpatialInformation},
    {"HostSpatialGetAssociatedFeatureIDs", pushSpatialFeatures},
    {"HostSpatialRelate", pushSpatialRelation},
}};

} // namespace

std::span<const HostFunction> spatialHostFunctions() {
    return spatialFunctionTable;
}

} // namespace leadline
