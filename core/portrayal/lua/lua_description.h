#pragma once

#include <string>

struct lua_State;

namespace leadline {

/// A value on one short line, for people. Runs no Lua code, so looking changes nothing.
std::string describeLuaValue(lua_State* lua, int index);

} // namespace leadline
