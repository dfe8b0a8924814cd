#include "core/validation/scripts/script_host.h"

#include "core/base/text.h"
#include "core/catalogue/feature_catalogue.h"
#include "core/geo/geodesy.h"
#include "core/portrayal/lua/lua_support.h"
#include "core/portrayal/lua/sandbox.h"
#include "core/validation/scripts/script_objects.h"

namespace leadline {
namespace {

void pushPartNumber(lua_State* lua, std::uint32_t part) {
    lua_pushnumber(lua, -1.0 - part);
}

void setLuaPosition(lua_State* lua, LonLat position) {
    setLuaNumber(lua, "x", position.x);
    setLuaNumber(lua, "y", position.y);
}

std::string scriptTextAt(lua_State* lua, int argument) {
    constexpr std::size_t longestText = 2000;
    return repairedUtf8(lua::toText(lua, argument).substr(0, longestText));
}

/// The bearing and the length of the rhumb line, and then of the geodesic, between two positions.
int pushCourses(lua_State* lua) {
    const LonLat from{luaL_checknumber(lua, 1), luaL_checknumber(lua, 2)};
    const LonLat to{luaL_checknumber(lua, 3), luaL_checknumber(lua, 4)};
    for (const Course course : {rhumbCourse(from, to), geodesicCourse(from, to)}) {
        lua_pushnumber(lua, course.bearing);
        lua_pushnumber(lua, course.metres);
    }
    return 4;
}

} // namespace

void ScriptHost::install(lua_State* lua) {
    lua_newtable(lua);
    const auto offer = [&]<auto Member>(const char* name) {
        lua::pushMethod<Member>(lua, this);
        lua_setfield(lua, -2, name);
    };
    offer.operator()<&ScriptHost::define>("define");
    offer.operator()<&ScriptHost::progress>("progress");
    offer.operator()<&ScriptHost::report>("report");
    offer.operator()<&ScriptHost::dataset>("dataset");
    offer.operator()<&ScriptHost::bindings>("bindings");
    offer.operator()<&ScriptHost::valueType>("valueType");
    offer.operator()<&ScriptHost::curves>("curves");
    offer.operator()<&ScriptHost::lines>("lines");
    offer.operator()<&ScriptHost::closestVertices>("closestVertices");
    offer.operator()<&ScriptHost::makeSet>("makeSet");
    offer.operator()<&ScriptHost::related>("related");
    offer.operator()<&ScriptHost::uncovered>("uncovered");
    offer.operator()<&ScriptHost::sides>("sides");
    offer.operator()<&ScriptHost::spots>("spots");
    offer.operator()<&ScriptHost::pieces>("pieces");
    offer.operator()<&ScriptHost::gaps>("gaps");
    offer.operator()<&ScriptHost::commonGround>("commonGround");
    lua_pushcfunction(lua, pushCourses);
    lua_setfield(lua, -2, "courses");
    lua_setglobal(lua, "Host");
}

const ScriptInput& ScriptHost::input() const {
    if (!input_)
        throw std::runtime_error("the dataset can be asked only from within a check");
    return *input_;
}

std::uint32_t ScriptHost::featureAt(lua_State* lua, int argument) const {
    const double number = lua_tonumber(lua, argument);
    if (!(number >= 1 && number <= static_cast<double>(input().dataset.features.size())))
        throw std::runtime_error("only a feature has geometry");
    return static_cast<std::uint32_t>(number) - 1;
}

std::uint32_t ScriptHost::curveAt(lua_State* lua, int argument) const {
    const auto id = parseObjectId(lua::toText(lua, argument));
    const auto index = id && id->kind == RecordKind::Curve ? input().dataset.curves.indexOf(id->number) : std::nullopt;
    if (!index)
        throw std::runtime_error("there is no such curve");
    return *index;
}

Subject ScriptHost::subjectAt(lua_State* lua, int argument) const {
    const double number = -lua_tonumber(lua, argument);
    if (number >= 1 && number <= static_cast<double>(relations().arrangement().parts.size()))
        return {static_cast<std::uint32_t>(number) - 1, true};
    return {featureAt(lua, argument)};
}

const FeatureSet& ScriptHost::setAt(lua_State* lua, int argument) const {
    return sets_.at(static_cast<std::size_t>(lua_tointeger(lua, argument)));
}

/// (name, s158, title, remedy, class, product, since, needsCatalogue)
int ScriptHost::define(lua_State* lua) {
    constexpr std::size_t mostChecks = 10'000;
    const auto rank = parseCheckClass(lua::toText(lua, 5));
    if (!rank)
        throw std::runtime_error("the class must be critical, error, warning or note");
    if (defined_.size() >= mostChecks)
        throw std::runtime_error("a folder may hold at most " + std::to_string(mostChecks) + " checks");
    defined_.push_back({scriptTextAt(lua, 1), scriptTextAt(lua, 2), scriptTextAt(lua, 3), scriptTextAt(lua, 4), *rank,
                        scriptTextAt(lua, 6), scriptTextAt(lua, 7), lua_toboolean(lua, 8) != 0});
    return 0;
}

int ScriptHost::progress(lua_State*) {
    sandbox_.noteProgress();
    return 0;
}

/// (message, object, feature, part, longitude, latitude); all but the first may be nil.
int ScriptHost::report(lua_State* lua) {
    input();
    ScriptFinding finding{{scriptTextAt(lua, 1), parseObjectId(lua::toText(lua, 2))},
                          parseObjectId(lua::toText(lua, 3))};
    if (lua_tonumber(lua, 4) < 0) {
        const std::uint32_t part = subjectAt(lua, 4).index;
        finding.fault.position = relations().arrangement().parts[part].position;
        finding.part = relations().shapeOfPart(part);
    }
    if (const LonLat position{lua_tonumber(lua, 5), lua_tonumber(lua, 6)}; lua_isnumber(lua, 5) && isOnEarth(position))
        finding.fault.position = position;
    if (onFinding)
        onFinding(std::move(finding));
    return 0;
}

int ScriptHost::dataset(lua_State* lua) {
    pushCheckedDataset(lua, input().dataset, input().index);
    return 1;
}

/// For a type or a complex attribute of the feature catalogue, how many of each attribute it needs at least.
int ScriptHost::bindings(lua_State* lua) {
    const FeatureCatalogue* catalogue = input().catalogue;
    if (!catalogue)
        return 0;
    const std::string_view code = lua::toText(lua, 1);
    const fc::NamedType* type = fc::find(catalogue->featureTypes, code);
    type = type ? type : fc::find(catalogue->informationTypes, code);
    const auto* complex = fc::find(catalogue->complexAttributes, code);
    if (!type && !complex)
        return 0;
    lua_newtable(lua);
    for (const fc::AttributeBinding& binding : type ? type->attributeBindings : complex->attributeBindings)
        setLuaNumber(lua, binding.attribute.c_str(), binding.multiplicity.lower);
    return 1;
}

int ScriptHost::valueType(lua_State* lua) {
    const FeatureCatalogue* catalogue = input().catalogue;
    const auto* attribute = catalogue ? fc::find(catalogue->simpleAttributes, lua::toText(lua, 1)) : nullptr;
    lua::pushOrNil(lua, attribute ? std::string_view(attribute->valueType) : "");
    return 1;
}

/// The curves of a feature in order, each with its direction and its mask.
int ScriptHost::curves(lua_State* lua) {
    const Dataset& dataset = input().dataset;
    const Feature& feature = dataset.features[featureAt(lua, 1)];
    edges_.clear();
    masks_.clear();
    for (const SpatialAssociation& spatial : feature.spatials)
        std::ranges::copy(edgesOf(dataset, {spatial.target, spatial.forward}), std::back_inserter(edges_));
    for (const Mask& mask : feature.masks) {
        for (const Edge edge : edgesOf(dataset, {mask.target}))
            masks_[edge.curve] = mask.reason;
    }
    lua::pushArray(lua, edges_, [&](Edge edge) {
        lua_createtable(lua, 0, 3);
        setLuaId(lua, "id", {RecordKind::Curve, dataset.curves[edge.curve].number});
        lua_pushboolean(lua, edge.forward);
        lua_setfield(lua, -2, "forward");
        if (const auto mask = masks_.find(edge.curve); mask != masks_.end())
            setLuaNumber(lua, "mask", static_cast<int>(mask->second));
    });
    return 1;
}

/// The lines of a feature, or the exterior rings of its surfaces.
int ScriptHost::lines(lua_State* lua) {
    const Dataset& dataset = input().dataset;
    shape_ = shapeOf(dataset, dataset.features[featureAt(lua, 1)].id());
    for (Polygon& polygon : shape_.polygons)
        shape_.lines.push_back(std::move(polygon.front()));
    lua::pushArray(lua, shape_.lines, [&](const Polyline& line) {
        lua::pushArray(lua, line, [&](LonLat vertex) {
            lua_createtable(lua, 0, 2);
            setLuaPosition(lua, vertex);
        });
    });
    return 1;
}

/// For a curve with vertices between its ends: the least distance in metres from one to the next, where that is,
/// and the mean distance.
int ScriptHost::closestVertices(lua_State* lua) {
    constexpr double metresPerDegree = 60 * metresPerNauticalMile;
    double least = std::numeric_limits<double>::infinity();
    double length = 0;
    int steps = 0;
    LonLat place;
    for (const Segment& segment : input().dataset.curves[curveAt(lua, 1)].segments) {
        const auto& points = segment.controlPoints;
        const double shrink = points.empty() ? 1 : std::cos(points.front().position.y * radiansPerDegree);
        for (std::size_t index = 1; index < points.size(); ++index, ++steps) {
            const Point step = points[index].position - points[index - 1].position;
            const double metres = Point{step.x * shrink, step.y}.length() * metresPerDegree;
            length += metres;
            if (metres < least) {
                least = metres;
                place = points[index].position;
            }
        }
    }
    if (steps < 2)
        return 0;
    for (const double result : {least, place.x, place.y, length / steps})
        lua_pushnumber(lua, result);
    return 4;
}

int ScriptHost::makeSet(lua_State* lua) {
    luaL_checktype(lua, 1, LUA_TTABLE);
    sandbox_.charge(lua, input().dataset.features.size() + sizeof(FeatureSet));
    FeatureSet& set = sets_.emplace_back(input().dataset);
    for (int index = static_cast<int>(lua_objlen(lua, 1)); index > 0; --index) {
        lua_rawgeti(lua, 1, index);
        set.add(featureAt(lua, -1));
        lua_pop(lua, 1);
    }
    lua_pushnumber(lua, static_cast<double>(sets_.size() - 1));
    return 1;
}

/// (subject, relation, set): a list in which each feature is followed by a part; nothing if it would be empty.
int ScriptHost::related(lua_State* lua) {
    constexpr std::array<const char*, 8> names{"meets", "overlaps", "follows", "within", "covers", "equals", "crosses"};
    const auto relation = static_cast<Relation>(luaL_checkoption(lua, 2, nullptr, names.data()));
    matches_ = relations().related(subjectAt(lua, 1), relation, setAt(lua, 3));
    if (matches_.empty())
        return 0;
    lua_createtable(lua, static_cast<int>(2 * matches_.size()), 0);
    int count = 0;
    for (const Relations::Match match : matches_) {
        lua_pushnumber(lua, match.feature + 1);
        lua_rawseti(lua, -2, ++count);
        pushPartNumber(lua, match.part);
        lua_rawseti(lua, -2, ++count);
    }
    return 1;
}

int ScriptHost::uncovered(lua_State* lua) {
    const auto part = relations().uncovered(subjectAt(lua, 1), setAt(lua, 2));
    part ? pushPartNumber(lua, *part) : lua_pushnil(lua);
    return 1;
}

int ScriptHost::sides(lua_State* lua) {
    const Subject subject = subjectAt(lua, 1);
    lua_pushnumber(lua, subject.isPart ? relations().sidesIn(subject.index, setAt(lua, 2)) : 0);
    return 1;
}

void ScriptHost::pushParts(lua_State* lua, const std::vector<std::uint32_t>& parts, Arrangement::Kind kind) const {
    const Arrangement& arrangement = relations().arrangement();
    lua::pushArray(lua, parts, [&](std::uint32_t number) {
        const Arrangement::Part& part = arrangement.parts[number];
        if (part.kind != kind)
            return;
        lua_createtable(lua, 0, 6);
        pushPartNumber(lua, number);
        lua_setfield(lua, -2, "index");
        setLuaId(lua, "id", part.record.value_or(ObjectId()));
        setLuaPosition(lua, part.position);
        if (part.depth)
            setLuaNumber(lua, "depth", *part.depth);
    });
}

int ScriptHost::spots(lua_State* lua) {
    pushParts(lua, relations().arrangement().extents[featureAt(lua, 1)].own, Arrangement::Kind::Spot);
    return 1;
}

int ScriptHost::pieces(lua_State* lua) {
    pushParts(lua, relations().arrangement().curvePieces[curveAt(lua, 1)], Arrangement::Kind::Piece);
    return 1;
}

int ScriptHost::pushPatches(lua_State* lua) const {
    sandbox_.noteProgress();
    lua::pushArray(lua, patches_, [&](const GroundPatch& patch) {
        lua_createtable(lua, 0, 3);
        setLuaPosition(lua, patch.position);
        setLuaNumber(lua, "squareMetres", patch.squareMetres);
    });
    return 1;
}

int ScriptHost::gaps(lua_State* lua) {
    patches_ = relations().gaps(featureAt(lua, 1), setAt(lua, 2));
    return pushPatches(lua);
}

int ScriptHost::commonGround(lua_State* lua) {
    patches_ = relations().commonGround(featureAt(lua, 1), featureAt(lua, 2));
    return pushPatches(lua);
}

} // namespace leadline
