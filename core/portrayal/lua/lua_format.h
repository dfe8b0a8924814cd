#pragma once

struct lua_State;

namespace leadline {

/// string.format as Lua 5.1 defines it, through C's printf. LuaJIT's own rounds ties the other way, so that
/// "%.0f" would label a height of 0.5 m as 1 where the reference engine says 0.
int formatLikeLua51(lua_State* lua);

} // namespace leadline
