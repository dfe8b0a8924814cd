#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

/// Part 13 asks for Lua 5.1, and LuaJIT reads a little more than that, and a little less.
namespace leadline {

struct Lua51Source {
    struct Remark {
        int line = 0;
        std::string message;
    };
    /// Means to either engine what the source means to Lua 5.1, and has the same line numbers.
    std::string text;
    /// The first thing that LuaJIT would accept and Lua 5.1 would not.
    std::optional<Remark> error;
    /// What Lua 5.1 accepts, but reads otherwise than later versions do.
    std::vector<Remark> traps;
};

/// The functions of the table `Debug` with which the published catalogues time themselves.
inline constexpr std::array luaCounterFunctions{"StartPerformance", "StopPerformance"};
/// Dropping makes an empty statement of each such call with one plain string. Where its result is used, the text then
/// does not compile.
enum class LuaCounters : bool { Keep, Drop };

Lua51Source asLua51(std::string_view source, LuaCounters counters = LuaCounters::Keep);

/// In Lua 5.1 a pattern ends at a zero byte, and %g is the letter.
bool differsInLuaJit(std::string_view pattern);
std::string patternAsLua51(std::string_view pattern);

} // namespace leadline
