#include "core/validation/scripts/script_objects.h"

#include "core/portrayal/lua/lua_support.h"
#include "core/validation/spatial/arrangement.h"

namespace leadline {
namespace {

void pushCheckedId(lua_State* lua, ObjectId id) {
    std::array<char, 16> text{};
    const std::size_t size = toString(id).copy(text.data(), text.size());
    lua_pushlstring(lua, text.data(), size);
}

/// Each code leads to a list of texts, or of tables that have `attributes` in turn.
void setCheckedAttributes(lua_State* lua, const Attributes& attributes) {
    luaL_checkstack(lua, LUA_MINSTACK, "too deeply nested");
    lua_createtable(lua, 0, static_cast<int>(attributes.size()));
    for (const Attribute& attribute : attributes) {
        lua_getfield(lua, -1, attribute.code.c_str());
        if (lua_isnil(lua, -1)) {
            lua_pop(lua, 1);
            lua_createtable(lua, 1, 0);
            lua_pushvalue(lua, -1);
            lua_setfield(lua, -3, attribute.code.c_str());
        }
        if (attribute.children.empty()) {
            lua::push(lua, attribute.value);
        } else {
            lua_createtable(lua, 0, 1);
            setCheckedAttributes(lua, attribute.children);
        }
        lua_rawseti(lua, -2, static_cast<int>(lua_objlen(lua, -2)) + 1);
        lua_pop(lua, 1);
    }
    lua_setfield(lua, -2, "attributes");
}

/// From 1, features first; 0 if it is not there.
std::size_t checkedNumberOf(const Dataset& dataset, ObjectId id) {
    const bool isFeature = id.kind == RecordKind::Feature;
    const auto index = isFeature ? dataset.features.indexOf(id.number) : dataset.information.indexOf(id.number);
    return index ? *index + 1 + (isFeature ? 0 : dataset.features.size()) : 0;
}

void setCheckedAssociations(lua_State* lua, const char* key, const Dataset& dataset,
                            const std::vector<Association>& associations) {
    if (associations.empty())
        return;
    lua::pushArray(lua, associations, [&](const Association& association) {
        lua_createtable(lua, 0, 4);
        setLuaText(lua, "code", association.code);
        setLuaText(lua, "role", association.role);
        setLuaNumber(lua, "target", static_cast<double>(checkedNumberOf(dataset, association.target)));
    });
    lua_setfield(lua, -2, key);
}

template <typename Object>
void pushCheckedObject(lua_State* lua, const Dataset& dataset, ObjectId id, const Object& object) {
    lua_createtable(lua, 0, 12);
    setLuaId(lua, "id", id);
    setLuaText(lua, "code", object.code);
    setCheckedAttributes(lua, object.attributes);
    setCheckedAssociations(lua, "informationAssociations", dataset, object.informationAssociations);
}

void pushCheckedFeature(lua_State* lua, const Dataset& dataset, const Feature& feature) {
    constexpr std::array primitives{"none", "point", "curve", "surface"};
    pushCheckedObject(lua, dataset, feature.id(), feature);
    setCheckedAssociations(lua, "featureAssociations", dataset, feature.featureAssociations);
    setLuaText(lua, "primitive", primitives.at(dimensionOf(feature) + 1));
    lua::pushArray(lua, feature.spatials, [&](const SpatialAssociation& part) { pushCheckedId(lua, part.target); });
    lua_setfield(lua, -2, "spatials");
    if (feature.foid) {
        std::array<char, 32> text{};
        const std::size_t size = toString(*feature.foid).copy(text.data(), text.size());
        setLuaText(lua, "foid", {text.data(), size});
    }
    if (!feature.masks.empty()) {
        lua_pushboolean(lua, true);
        lua_setfield(lua, -2, "hasMasks");
    }
}

/// Appends each record that has information associations to the list on top of the stack.
template <typename Table>
void appendSpatialLinks(lua_State* lua, const Dataset& dataset, const ReverseIndex& index, const Table& table,
                        RecordKind kind) {
    for (const Record& record : table) {
        if (record.informationAssociations.empty())
            continue;
        lua_createtable(lua, 0, 3);
        setLuaId(lua, "id", {kind, record.number});
        setCheckedAssociations(lua, "informationAssociations", dataset, record.informationAssociations);
        lua::pushArray(lua, index.featuresUsing({kind, record.number}),
                       [&](std::uint32_t feature) { lua_pushnumber(lua, feature + 1); });
        lua_setfield(lua, -2, "users");
        lua_rawseti(lua, -2, static_cast<int>(lua_objlen(lua, -2)) + 1);
    }
}

} // namespace

void setLuaText(lua_State* lua, const char* key, std::string_view text) {
    lua::push(lua, text);
    lua_setfield(lua, -2, key);
}

void setLuaNumber(lua_State* lua, const char* key, double number) {
    lua_pushnumber(lua, number);
    lua_setfield(lua, -2, key);
}

void setLuaId(lua_State* lua, const char* key, ObjectId id) {
    pushCheckedId(lua, id);
    lua_setfield(lua, -2, key);
}

void pushCheckedDataset(lua_State* lua, const Dataset& dataset, const ReverseIndex& index) {
    lua_newtable(lua);
    setLuaText(lua, "name", dataset.info.name);
    setLuaText(lua, "product", dataset.info.product);
    setLuaText(lua, "edition", dataset.info.productEdition);
    lua::pushArray(lua, dataset.features, [&](const Feature& feature) { pushCheckedFeature(lua, dataset, feature); });
    auto count = static_cast<int>(dataset.features.size());
    for (const InformationRecord& record : dataset.information) {
        pushCheckedObject(lua, dataset, {RecordKind::Information, record.number}, record);
        lua_rawseti(lua, -2, ++count);
    }
    lua_setfield(lua, -2, "objects");
    lua_newtable(lua);
    appendSpatialLinks(lua, dataset, index, dataset.points, RecordKind::Point);
    appendSpatialLinks(lua, dataset, index, dataset.multiPoints, RecordKind::MultiPoint);
    appendSpatialLinks(lua, dataset, index, dataset.curves, RecordKind::Curve);
    appendSpatialLinks(lua, dataset, index, dataset.compositeCurves, RecordKind::CompositeCurve);
    appendSpatialLinks(lua, dataset, index, dataset.surfaces, RecordKind::Surface);
    lua_setfield(lua, -2, "spatialLinks");
}

} // namespace leadline
