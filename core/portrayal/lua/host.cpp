#include "core/portrayal/lua/host.h"

namespace leadline {
namespace {

int callHostFunction(lua_State* lua) {
    auto& host = *static_cast<Host*>(lua_touserdata(lua, lua_upvalueindex(1)));
    const auto& function = *static_cast<const HostFunction*>(lua_touserdata(lua, lua_upvalueindex(2)));
    return lua::guarded(lua, [&] {
        // Padded, so that what a function pushes is never taken for an argument that was left out.
        constexpr int mostArguments = 3;
        const int arguments = std::min(lua_gettop(lua), mostArguments);
        lua_settop(lua, mostArguments);
        host.sandbox.checkNesting(lua);
        function.answer(host, lua);
        host.observer.hostCalled(lua, function.name, arguments);
        return 1;
    });
}

template <typename T>
const T& recordNamedAt(Host& host, lua_State* lua, int argument, RecordKind kind, const RecordTable<T>& records) {
    const auto id = parseObjectId(lua::checkText(lua, argument));
    const T* record = id && id->kind == kind ? records.find(id->number) : nullptr;
    if (!record) {
        throw std::invalid_argument(std::string("the dataset has no ") +
                                    (kind == RecordKind::Feature ? "feature " : "information type ") +
                                    lua_tostring(lua, argument));
    }
    host.observer.touched({kind, record->number});
    return *record;
}

} // namespace

void Host::install(lua_State* lua) {
    for (const auto functions : {dataHostFunctions(), spatialHostFunctions(), typeHostFunctions()}) {
        for (const HostFunction& function : functions) {
            lua_pushlightuserdata(lua, this);
            lua_pushlightuserdata(lua, const_cast<HostFunction*>(&function));
            lua_pushcclosure(lua, callHostFunction, 2);
            lua_setglobal(lua, function.name);
        }
    }
}

const ReverseIndex& Host::references() {
    return references_ ? *references_ : references_.emplace(dataset);
}

const Feature& Host::featureAt(lua_State* lua, int argument) {
    return recordNamedAt(*this, lua, argument, RecordKind::Feature, dataset.features);
}

const InformationRecord& Host::informationAt(lua_State* lua, int argument) {
    return recordNamedAt(*this, lua, argument, RecordKind::Information, dataset.information);
}

void pushObjectId(lua_State* lua, ObjectId id) {
    lua::push(lua, toString(id));
}

void pushCatalogueFunction(lua_State* lua, const char* name) {
    luaL_checkstack(lua, LUA_MINSTACK, "too deeply nested");
    lua_getglobal(lua, name);
    if (lua_isnil(lua, -1))
        luaL_error(lua, "the catalogue does not define the function %s", name);
}

bool hasCatalogueFunction(lua_State* lua, const char* name) {
    lua::pushRawGlobal(lua, name);
    const bool isDefined = !lua_isnil(lua, -1);
    lua_pop(lua, 1);
    return isDefined;
}

} // namespace leadline
