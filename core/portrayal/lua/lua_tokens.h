#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace leadline {

struct LuaToken {
    enum class Kind : std::uint8_t { Name, Literal, Mark, End, Comment };
    Kind kind = Kind::End;
    std::string text; ///< of a string, without its quotes
    int line = 0;
    std::size_t function = 0; ///< set by LuaOutline: the innermost around it; 0 is the file itself
    std::size_t offset = 0;   ///< in the source
    std::size_t length = 0;
    bool isNumber = false;

    bool is(std::string_view word) const { return kind != Kind::Literal && text == word; }
};

enum class LuaComments : bool { Drop, Keep };

/// Keywords are names. The last token is an End. Any text gives some tokens.
std::vector<LuaToken> luaTokens(std::string_view source, LuaComments comments = LuaComments::Drop);

} // namespace leadline
