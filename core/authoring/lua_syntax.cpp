#include "core/authoring/lua_syntax.h"

#include "core/base/text.h"
#include "core/portrayal/lua/lua_support.h"
#include "core/portrayal/lua/rule_sources.h"

namespace leadline {

std::optional<Diagnostic> luaSyntaxError(std::string_view bytes, const std::string& file) {
    const std::unique_ptr<lua_State, decltype(&lua_close)> state(luaL_newstate(), lua_close);
    if (!state)
        throw std::bad_alloc();
    const auto text = decodeText(bytes);
    // With a chunk name of nothing, the message is ":LINE: CAUSE".
    if (loadLuaText(state.get(), text.starts_with('#') ? "--" + text : text, "@"))
        return std::nullopt;
    auto message = lua::toText(state.get(), -1);
    message.remove_prefix(message.starts_with(':') ? 1 : 0);
    const auto colon = message.find(':');
    const auto line = parseInteger(message.substr(0, colon));
    return Diagnostic{Severity::Error,
                      file,
                      line ? "line " + std::to_string(*line) : "",
                      repairedUtf8(trimmed(line ? message.substr(colon + 1) : message)),
                      {}};
}

} // namespace leadline
