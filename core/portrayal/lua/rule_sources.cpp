#include "core/portrayal/lua/rule_sources.h"

#include "core/base/text.h"
#include "core/catalogue/portrayal_catalogue.h"

#include <lua.hpp>

namespace leadline {

std::shared_ptr<RuleSources> RuleSources::of(const std::shared_ptr<const PortrayalCatalogue>& catalogue) {
    static std::mutex mutex;
    static std::map<const PortrayalCatalogue*, std::weak_ptr<RuleSources>> inUse;
    const std::scoped_lock lock(mutex);
    std::erase_if(inUse, [](const auto& entry) { return entry.second.expired(); });
    auto sources = inUse[catalogue.get()].lock();
    if (!sources)
        inUse[catalogue.get()] = sources = std::make_shared<RuleSources>(catalogue);
    return sources;
}

const std::string* RuleSources::findModule(std::string_view folder, std::string_view name) {
    constexpr std::size_t longestName = 255;
    constexpr std::size_t mostNames = 100'000;
    const std::scoped_lock lock(mutex_);
    if (name.size() > longestName)
        return nullptr;
    const std::string reference = std::string(folder).append(name);
    auto known = modules_.find(reference);
    if (known == modules_.end()) {
        std::string dotted(name);
        std::ranges::replace(dotted, '.', '/');
        auto path = catalogue_->files->find(reference + ".lua");
        if (!path)
            path = catalogue_->files->find(std::string(folder) + dotted + ".lua");
        if (modules_.size() >= mostNames)
            return nullptr;
        known = modules_.emplace(reference, std::move(path)).first;
    }
    const auto& path = known->second;
    return path ? &*path : nullptr;
}

RuleSources::File& RuleSources::file(const std::string& path) {
    const std::scoped_lock lock(mutex_);
    auto found = files_.find(path);
    if (found == files_.end()) {
        std::string text = decodeText(catalogue_->files->read(path));
        if (text.starts_with('#'))
            text.insert(0, "--");
        found = files_.emplace(path, File{std::move(text), {}}).first;
    }
    return found->second;
}

const std::string& RuleSources::text(const std::string& path) {
    return file(path).text;
}

std::string RuleSources::displayPath(std::string_view path) const {
    return catalogue_->files->displayPath(path);
}

bool RuleSources::load(lua_State* lua, const std::string& path, LuaCounters counters) {
    // Loading and dumping report failure by their result, so no Lua error passes the lock.
    const std::scoped_lock lock(mutex_);
    File& source = file(path);
    const std::string chunkName = '@' + path;
    std::string& compiled = source.compiled[counters];
    if (!compiled.empty())
        return luaL_loadbuffer(lua, compiled.data(), compiled.size(), chunkName.c_str()) == 0;
    if (!loadLuaText(lua, source.text, chunkName.c_str(), counters)) {
        if (counters == LuaCounters::Keep)
            return false;
        lua_pop(lua, 1);
        return load(lua, path);
    }
    compiled = dumpedLuaFunction(lua);
    return true;
}

std::string dumpedLuaFunction(lua_State* lua) {
    const auto append = [](lua_State*, const void* bytes, std::size_t size, void* target) {
        static_cast<std::string*>(target)->append(static_cast<const char*>(bytes), size);
        return 0;
    };
    std::string dump;
    return lua_dump(lua, append, &dump) == 0 ? dump : std::string();
}

bool loadLuaText(lua_State* lua, std::string_view text, const char* chunkName, LuaCounters counters) {
    if (text.starts_with(LUA_SIGNATURE[0])) {
        lua_pushfstring(lua, "%s: compiled Lua is not accepted, only source text", chunkName + (*chunkName == '@'));
        return false;
    }
    const Lua51Source source = asLua51(text, counters);
    if (source.error) {
        lua_pushfstring(lua, "%s:%d: %s", chunkName + (*chunkName == '@' || *chunkName == '='), source.error->line,
                        source.error->message.c_str());
        return false;
    }
    return luaL_loadbuffer(lua, source.text.data(), source.text.size(), chunkName) == 0;
}

void pushHostScript(lua_State* lua, std::string_view text) {
    if (luaL_loadbuffer(lua, text.data(), text.size(), "=host") != 0)
        lua_error(lua);
}

} // namespace leadline
