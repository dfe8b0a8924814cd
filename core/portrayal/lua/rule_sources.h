#pragma once

#include "core/base/files.h"
#include "core/portrayal/lua/lua_dialect.h"

#include <map>
#include <mutex>

struct lua_State;

namespace leadline {

struct PortrayalCatalogue;

/// The Lua files of one catalogue, each read and compiled once for all cells. Safe to use from several threads.
class RuleSources {
public:
    /// The same object for as long as anyone holds it, so that all runs see one version of each file.
    static std::shared_ptr<RuleSources> of(const std::shared_ptr<const PortrayalCatalogue>& catalogue);

    explicit RuleSources(std::shared_ptr<const PortrayalCatalogue> catalogue) : catalogue_(std::move(catalogue)) {}

    /// The path of the module that `require` names, looked for in `folder`; null if the catalogue has none.
    const std::string* findModule(std::string_view folder, std::string_view name);
    /// Pushes the file as a function and returns true, or pushes a message.
    bool load(lua_State* lua, const std::string& path, LuaCounters counters = LuaCounters::Keep);
    /// As UTF-8. Throws InputError.
    const std::string& text(const std::string& path);
    std::string displayPath(std::string_view path) const;

private:
    struct File {
        std::string text;
        std::map<LuaCounters, std::string> compiled;
    };
    File& file(const std::string& path);

    std::shared_ptr<const PortrayalCatalogue> catalogue_;
    std::recursive_mutex mutex_;
    std::map<std::string, File> files_;
    std::map<std::string, std::optional<std::string>> modules_;
};

/// Like luaL_loadbuffer, but refuses bytecode, which Lua does not verify, and reads the text as Lua 5.1 does.
bool loadLuaText(lua_State* lua, std::string_view text, const char* chunkName,
                 LuaCounters counters = LuaCounters::Keep);
/// The bytecode of the function on top of the stack; empty if it has none.
std::string dumpedLuaFunction(lua_State* lua);
/// Pushes a script of our own as a function, or raises a Lua error.
void pushHostScript(lua_State* lua, std::string_view text);

} // namespace leadline
