#pragma once

#include <array>
#include <cstdio>
#include <exception>
#include <lua.hpp>
#include <optional>
#include <string>
#include <string_view>

/// The reference Lua raises errors with longjmp. Code between Lua's frames therefore keeps no local that owns
/// memory across a call that can raise one, and lets no C++ exception out.
namespace leadline::lua {

inline void push(lua_State* lua, std::string_view text) {
    lua_pushlstring(lua, text.data(), text.size());
}

inline void pushOrNil(lua_State* lua, std::string_view text) {
    text.empty() ? lua_pushnil(lua) : push(lua, text);
}

template <typename Number>
void pushOrNil(lua_State* lua, const std::optional<Number>& number) {
    number ? lua_pushnumber(lua, static_cast<lua_Number>(*number)) : lua_pushnil(lua);
}

/// Empty unless the value is a string or a number.
inline std::string_view toText(lua_State* lua, int index) {
    std::size_t size = 0;
    const char* text = lua_tolstring(lua, index, &size);
    return text ? std::string_view(text, size) : std::string_view();
}

inline std::string_view checkText(lua_State* lua, int index) {
    std::size_t size = 0;
    const char* text = luaL_checklstring(lua, index, &size);
    return {text, size};
}

inline int absolute(lua_State* lua, int index) {
    return index < 0 && index > LUA_REGISTRYINDEX ? lua_gettop(lua) + index + 1 : index;
}

/// Pushes a global without running a metamethod.
inline void pushRawGlobal(lua_State* lua, const char* name) {
    lua_pushstring(lua, name);
    lua_rawget(lua, LUA_GLOBALSINDEX);
}

/// Pushes an array. `pushItem` pushes one value for an item, or none to leave it out.
template <typename Range, typename PushItem>
void pushArray(lua_State* lua, const Range& items, PushItem pushItem) {
    luaL_checkstack(lua, LUA_MINSTACK, "too deeply nested");
    lua_newtable(lua);
    const int array = lua_gettop(lua);
    int count = 0;
    for (const auto& item : items) {
        pushItem(item);
        if (lua_gettop(lua) > array)
            lua_rawseti(lua, array, ++count);
    }
}

/// Runs `work`, turning a C++ exception into a Lua error.
template <typename Work>
int guarded(lua_State* lua, Work work) {
    std::array<char, 512> message; // NOLINT(cppcoreguidelines-pro-type-member-init)
    try {
        return work();
    } catch (const std::exception& error) {
        std::snprintf(message.data(), message.size(), "%s", error.what());
    }
    return luaL_error(lua, "%s", message.data());
}

/// Pushes a Lua function that calls a member of `object`, which must outlive the state.
template <auto Member, typename Object>
void pushMethod(lua_State* lua, Object* object) {
    lua_pushlightuserdata(lua, object);
    const lua_CFunction call = [](lua_State* caller) {
        auto* self = static_cast<Object*>(lua_touserdata(caller, lua_upvalueindex(1)));
        return guarded(caller, [&] { return (self->*Member)(caller); });
    };
    lua_pushcclosure(lua, call, 1);
}

} // namespace leadline::lua
