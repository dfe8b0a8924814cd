#include "core/portrayal/lua/lua_format.h"

#include "core/portrayal/lua/lua_support.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

namespace leadline {
namespace {

/// Takes flags, width and precision off the front of `format`.
std::string_view takeModifiers(lua_State* lua, std::string_view& format) {
    std::size_t length = 0;
    const auto skip = [&](std::string_view characters, std::size_t most) {
        const std::size_t end = std::min(format.size(), format.find_first_not_of(characters, length));
        if (end - length > most)
            luaL_error(lua, "invalid format (too many flags, or width or precision too long)");
        return std::exchange(length, end) != end;
    };
    skip("-+ #0", 5);
    skip("0123456789", 2);
    if (skip(".", 1))
        skip("0123456789", 2);
    const std::string_view modifiers = format.substr(0, length);
    format.remove_prefix(length);
    return modifiers;
}

template <typename Value>
void addPrinted(luaL_Buffer& buffer, std::string_view modifiers, const char* size, char conversion, Value value) {
    std::array<char, 20> specification{};
    std::snprintf(specification.data(), specification.size(), "%%%.*s%s%c", static_cast<int>(modifiers.size()),
                  modifiers.data(), size, conversion);
    std::array<char, 512> text; // NOLINT(cppcoreguidelines-pro-type-member-init)
    const int length = std::snprintf(text.data(), text.size(), specification.data(), value);
    luaL_addlstring(&buffer, text.data(), std::min(static_cast<std::size_t>(std::max(length, 0)), text.size() - 1));
}

void addQuoted(luaL_Buffer& buffer, std::string_view text) {
    luaL_addchar(&buffer, '"');
    for (const char c : text) {
        if (c == '"' || c == '\\' || c == '\n')
            luaL_addchar(&buffer, '\\');
        if (c == '\r' || c == '\0')
            luaL_addstring(&buffer, c == '\r' ? "\\r" : "\\000");
        else
            luaL_addchar(&buffer, c);
    }
    luaL_addchar(&buffer, '"');
}

long long checkWhole(lua_State* lua, int argument) {
    const double number = luaL_checknumber(lua, argument);
    return std::abs(number) < 0x1p63 ? static_cast<long long>(number) : INT64_MIN;
}

} // namespace

int formatLikeLua51(lua_State* lua) {
    std::string_view format = lua::checkText(lua, 1);
    const int lastArgument = lua_gettop(lua);
    luaL_Buffer buffer;
    luaL_buffinit(lua, &buffer);
    for (int argument = 2; !format.empty();) {
        const bool isLiteral = format[0] != '%' || format.starts_with("%%");
        if (isLiteral)
            luaL_addchar(&buffer, format[0]);
        format.remove_prefix(format.starts_with("%%") ? 2 : 1);
        if (isLiteral)
            continue;
        luaL_argcheck(lua, argument <= lastArgument, argument, "no value");
        const std::string_view modifiers = takeModifiers(lua, format);
        const char conversion = format.empty() ? ' ' : format[0];
        const auto isOneOf = [&](std::string_view all) { return all.find(conversion) != std::string_view::npos; };
        if (isOneOf("diouxX")) {
            addPrinted(buffer, modifiers, "ll", conversion, checkWhole(lua, argument));
        } else if (isOneOf("eEfgG")) {
            addPrinted(buffer, modifiers, "", conversion, luaL_checknumber(lua, argument));
        } else if (conversion == 'c') {
            addPrinted(buffer, modifiers, "", conversion, static_cast<int>(checkWhole(lua, argument)));
        } else if (conversion == 'q') {
            addQuoted(buffer, lua::checkText(lua, argument));
        } else if (conversion == 's') {
            const std::string_view text = lua::checkText(lua, argument);
            constexpr std::size_t beyondAnyWidth = 100;
            if (modifiers.empty() || (modifiers.find('.') == std::string_view::npos && text.size() >= beyondAnyWidth))
                luaL_addlstring(&buffer, text.data(), text.size());
            else
                addPrinted(buffer, modifiers, "", conversion, lua_tostring(lua, argument));
        } else {
            return luaL_error(lua, "invalid option '%%%c' to 'format'", conversion);
        }
        format.remove_prefix(1);
        ++argument;
    }
    luaL_pushresult(&buffer);
    return 1;
}

} // namespace leadline
