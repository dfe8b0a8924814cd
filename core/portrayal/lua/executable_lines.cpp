#include "core/portrayal/lua/executable_lines.h"

#include "core/base/invariant.h"
#include "core/portrayal/lua/rule_sources.h"

#include <cstring>
#include <lua.hpp>

namespace leadline {
namespace {

/// Lua tells the lines of a function only once a closure of it exists, so this reads them from the engine's own dump.
class LuaDumpReader {
public:
    explicit LuaDumpReader(std::string_view dump) : rest_(dump) {}

    std::set<int> lines() {
        if (rest_.starts_with("\x1BLJ")) {
            take(4);
            varying();
            take(varying());
            while (const std::size_t size = varying())
                LuaDumpReader(take(size)).readLuaJitFunction(lines_);
        } else {
            take(12);
            readReferenceFunction();
        }
        return std::move(lines_);
    }

private:
    std::string_view take(std::size_t count) {
        LEADLINE_ASSERT(count <= rest_.size());
        const std::string_view taken = rest_.substr(0, count);
        rest_.remove_prefix(count);
        return taken;
    }

    template <typename T>
    T fixed() {
        T value{};
        std::memcpy(&value, take(sizeof(T)).data(), sizeof(T));
        return value;
    }

    std::size_t varying() {
        std::size_t value = 0;
        for (int shift = 0;; shift += 7) {
            const auto byte = fixed<std::uint8_t>();
            value |= std::size_t{byte & 0x7FU} << shift;
            if (byte < 0x80)
                return value;
        }
    }

    void readLuaJitFunction(std::set<int>& lines) {
        take(4);
        varying();
        varying();
        const std::size_t instructions = varying();
        const std::size_t debugBytes = varying();
        const std::size_t firstLine = varying();
        const std::size_t span = varying();
        take(rest_.size() - debugBytes);
        for (std::size_t i = 0; i < instructions; ++i) {
            const std::size_t offset = span < 0x100     ? fixed<std::uint8_t>()
                                       : span < 0x10000 ? fixed<std::uint16_t>()
                                                        : fixed<std::uint32_t>();
            lines.insert(static_cast<int>(firstLine + offset));
        }
    }

    void readReferenceFunction() {
        const auto skipText = [this] { take(fixed<std::size_t>()); };
        const auto repeat = [this](const auto& read) {
            for (int count = fixed<int>(); count > 0; --count)
                read();
        };
        skipText();
        take(2 * sizeof(int) + 4);
        take(4 * std::size_t{fixed<unsigned>()});
        repeat([&] {
            const int type = fixed<std::uint8_t>();
            take(type == LUA_TSTRING   ? fixed<std::size_t>()
                 : type == LUA_TNUMBER ? sizeof(lua_Number)
                                       : std::size_t{type == LUA_TBOOLEAN});
        });
        repeat([this] { readReferenceFunction(); });
        repeat([this] { lines_.insert(fixed<int>()); });
        repeat([&] {
            skipText();
            take(2 * sizeof(int));
        });
        repeat(skipText);
    }

    std::string_view rest_;
    std::set<int> lines_;
};

} // namespace

std::set<int> executableLinesOf(std::string_view source) {
    const std::unique_ptr<lua_State, decltype(&lua_close)> state(luaL_newstate(), lua_close);
    if (!state)
        throw std::bad_alloc();
    if (!loadLuaText(state.get(), source, "@"))
        return {};
    return LuaDumpReader(dumpedLuaFunction(state.get())).lines();
}

} // namespace leadline
