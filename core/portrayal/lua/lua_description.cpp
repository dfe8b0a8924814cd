#include "core/portrayal/lua/lua_description.h"

#include "core/base/text.h"
#include "core/portrayal/lua/lua_support.h"

#include <algorithm>
#include <tuple>

namespace leadline {
namespace {

std::string describeToDepth(lua_State* lua, int index, int depth);

std::string describeTable(lua_State* lua, int table, int depth) {
    constexpr std::size_t mostShown = 8;
    constexpr std::size_t mostRead = 48;
    std::vector<std::string> parts;
    const std::size_t length = lua_objlen(lua, table);
    for (std::size_t i = 1; i <= std::min(length, mostShown + 1); ++i) {
        lua_rawgeti(lua, table, static_cast<int>(i));
        parts.push_back(describeToDepth(lua, -1, depth + 1));
        lua_pop(lua, 1);
    }
    const auto firstField = static_cast<std::ptrdiff_t>(parts.size());
    const int top = lua_gettop(lua);
    lua_pushnil(lua);
    for (std::size_t read = 0; read < mostRead && lua_next(lua, table); ++read, lua_pop(lua, 1)) {
        if (lua_type(lua, -2) == LUA_TSTRING && !lua_isfunction(lua, -1))
            parts.push_back(repairedUtf8(lua::toText(lua, -2).substr(0, 60)) + " = " + describeToDepth(lua, -1, 2));
    }
    lua_settop(lua, top);
    // Names with a capital come first: by custom they say what the object is.
    std::ranges::sort(parts.begin() + firstField, parts.end(), {}, [](const std::string& field) {
        return std::tuple(field.ends_with('}'), field[0] < 'A', std::string_view(field));
    });
    if (parts.size() > mostShown) {
        parts.resize(mostShown);
        parts.emplace_back("…");
    }
    return '{' + join(parts, ", ") + '}';
}

std::string describeToDepth(lua_State* lua, int index, int depth) {
    const std::size_t longestText = depth == 0 ? 300 : 60;
    switch (lua_type(lua, index)) {
    case LUA_TBOOLEAN:
        return lua_toboolean(lua, index) ? "true" : "false";
    case LUA_TNUMBER: {
        std::array<char, 32> text{};
        std::snprintf(text.data(), text.size(), LUA_NUMBER_FMT, lua_tonumber(lua, index));
        return text.data();
    }
    case LUA_TSTRING: {
        const std::string_view text = lua::toText(lua, index);
        return '"' + repairedUtf8(text.substr(0, longestText)) + (text.size() > longestText ? "…\"" : "\"");
    }
    case LUA_TTABLE:
        return depth < 2 && lua_checkstack(lua, LUA_MINSTACK) ? describeTable(lua, lua::absolute(lua, index), depth)
                                                              : "{…}";
    default:
        return luaL_typename(lua, index);
    }
}

} // namespace

std::string describeLuaValue(lua_State* lua, int index) {
    return describeToDepth(lua, index, 0);
}

} // namespace leadline
