#include "core/portrayal/lua/lua_dialect.h"
#include "core/portrayal/lua/lua_format.h"
#include "core/portrayal/lua/lua_support.h"
#include "core/portrayal/lua/pattern_cost.h"
#include "core/portrayal/lua/sandbox.h"

#include <algorithm>

/// What the rules find in their global table, apart from the host functions.
namespace leadline {
namespace {

constexpr const char* loadedModulesKey = "leadline.loaded";

int loadTextChunk(lua_State* lua) {
    const std::string_view text = lua::checkText(lua, 1);
    // A name that starts with @ would pass for a file of the catalogue.
    const char* name = luaL_optstring(lua, 2, "=(string)");
    if (loadLuaText(lua, text, *name == '@' ? name + std::string_view(name).find_last_of('@') + 1 : name))
        return 1;
    lua_pushnil(lua);
    lua_insert(lua, -2);
    return 2;
}

bool definesCounters(lua_State* lua) {
    lua::pushRawGlobal(lua, "Debug");
    const auto isDefined = [lua](const char* name) {
        lua_pushstring(lua, name);
        lua_rawget(lua, -2);
        const bool isFunction = lua_isfunction(lua, -1);
        lua_pop(lua, 1);
        return isFunction;
    };
    const bool areDefined = lua_istable(lua, -1) && std::ranges::all_of(luaCounterFunctions, isDefined);
    lua_pop(lua, 1);
    return areDefined;
}

/// Lua's own would shift two thousand million absent items for a position far below 1.
int insertIntoTable(lua_State* lua) {
    luaL_checktype(lua, 1, LUA_TTABLE);
    const int end = static_cast<int>(lua_objlen(lua, 1)) + 1;
    int position = end;
    if (lua_gettop(lua) == 3) {
        position = luaL_checkint(lua, 2);
        luaL_argcheck(lua, position >= 0, 2, "position out of bounds");
        for (int i = end; i > position; --i) {
            lua_rawgeti(lua, 1, i - 1);
            lua_rawseti(lua, 1, i);
        }
    } else if (lua_gettop(lua) != 2) {
        return luaL_error(lua, "wrong number of arguments to 'insert'");
    }
    lua_rawseti(lua, 1, position);
    return 0;
}

/// Whether the table at 1 has all the keys in the list on top of the stack.
bool hasListedKeys(lua_State* lua, int count) {
    bool hasAll = true;
    for (int i = 1; i <= count && hasAll; ++i) {
        lua_rawgeti(lua, -1, i);
        lua_rawget(lua, 1);
        hasAll = !lua_isnil(lua, -1);
        lua_pop(lua, 1);
    }
    return hasAll;
}

/// Numbers ascending, then strings by their bytes, then the rest. Rules go through the same few sets of keys for every
/// feature, so the upvalue keeps the last list of each size.
int sortedTableKeys(lua_State* lua) {
    struct Key {
        int rank;
        int position;
        lua_Number number;
        std::string_view text;
    };
    luaL_checktype(lua, 1, LUA_TTABLE);
    lua_settop(lua, 1);
    int count = 0;
    for (lua_pushnil(lua); lua_next(lua, 1); lua_pop(lua, 1))
        ++count;
    constexpr int fewKeys = 64;
    lua_rawgeti(lua, lua_upvalueindex(1), count);
    if (!lua_isnil(lua, -1) && hasListedKeys(lua, count))
        return 1;
    std::array<Key, fewKeys> few; // NOLINT(cppcoreguidelines-pro-type-member-init)
    Key* keys = count <= fewKeys ? few.data() : static_cast<Key*>(lua_newuserdata(lua, sizeof(Key) * count));
    lua_createtable(lua, count, 0);
    const int unsorted = lua_gettop(lua);
    int position = 0;
    for (lua_pushnil(lua); position < count && lua_next(lua, 1);) {
        lua_pop(lua, 1);
        const int type = lua_type(lua, -1);
        new (keys + position) Key{type == LUA_TNUMBER   ? 0
                                  : type == LUA_TSTRING ? 1
                                                        : 2,
                                  position + 1, type == LUA_TNUMBER ? lua_tonumber(lua, -1) : lua_toboolean(lua, -1),
                                  type == LUA_TSTRING ? lua::toText(lua, -1) : std::string_view()};
        lua_pushvalue(lua, -1);
        lua_rawseti(lua, unsorted, ++position);
    }
    std::sort(keys, keys + position, [](const Key& a, const Key& b) {
        return std::tie(a.rank, a.number, a.text, a.position) < std::tie(b.rank, b.number, b.text, b.position);
    });
    lua_createtable(lua, position, 0);
    for (int i = 0; i < position; ++i) {
        lua_rawgeti(lua, unsorted, keys[i].position);
        lua_rawseti(lua, -2, i + 1);
    }
    if (count <= fewKeys) {
        lua_pushvalue(lua, -1);
        lua_rawseti(lua, lua_upvalueindex(1), count);
    }
    return 1;
}

} // namespace

void Sandbox::openLibraries(lua_State* lua) {
    // Without its `jit` library LuaJIT only interprets: faster for rules, which branch much and loop little,
    // and the only mode in which hooks always fire.
    for (const lua_CFunction open : {luaopen_base, luaopen_table, luaopen_string, luaopen_math}) {
        lua_pushcfunction(lua, open);
        lua_pushliteral(lua, "");
        lua_call(lua, 1, 0);
    }
    static const std::string script = openBuiltIn("data")->read("lua/sandbox.lua");
    pushHostScript(lua, script);
    lua_newtable(lua);
    const auto offer = [lua](const char* name) { lua_setfield(lua, -2, name); };
    lua_newtable(lua);
    lua_pushvalue(lua, -1);
    lua_setfield(lua, LUA_REGISTRYINDEX, loadedModulesKey);
    offer("loaded");
    lua::pushMethod<&Sandbox::requireModule>(lua, this);
    offer("require");
    lua::pushMethod<&Sandbox::protectedCall>(lua, this);
    offer("pcall");
    lua::pushMethod<&Sandbox::watchCoroutine>(lua, this);
    offer("watchCoroutine");
    lua::pushMethod<&Sandbox::checkPattern>(lua, this);
    offer("checkPattern");
    lua::pushMethod<&Sandbox::isStopping>(lua, this);
    offer("isStopping");
    lua::pushMethod<&Sandbox::checkNesting>(lua, this);
    offer("checkNesting");
    lua_newtable(lua);
    lua_pushcclosure(lua, sortedTableKeys, 1);
    offer("sortedKeys");
    constexpr std::array<luaL_Reg, 4> plain{
        {{"loadstring", loadTextChunk}, {"format", formatLikeLua51}, {"insert", insertIntoTable}, {}}};
    luaL_register(lua, nullptr, plain.data());
    lua_call(lua, 1, 0);
    // The state is soon thrown away whole, so most cells need no collection at all.
    lua_gc(lua, LUA_GCSTOP, 0);
    lua_gc(lua, LUA_GCSETSTEPMUL, 1000); // once it has begun, a collection should free memory soon
    postponeCollection();
}

void Sandbox::postponeCollection() {
    collectAbove_ = std::min(heap_.heldBytes() + (std::size_t{72} << 20), limits_.memoryBytes / 4);
}

void Sandbox::endStartUp() {
    hasStartedUp_ = true;
    postponeCollection();
}

void Sandbox::loadTopLevelRule(lua_State* lua) {
    const std::string_view name = fileNameOf(topLevelRule_);
    lua::push(lua, name.substr(0, name.rfind('.')));
    runFile(lua, topLevelRule_, lua_gettop(lua));
    lua_pop(lua, 2);
}

void Sandbox::runFile(lua_State* lua, const std::string& path, int name) {
    checkNesting(lua);
    if (!hasStartedUp_)
        frameworkFiles_.insert(path);
    if (maySkipCounters_ && !hasStartedUp_ && definesCounters(lua))
        counters_ = LuaCounters::Drop;
    lua::pushMethod<&Sandbox::recordError>(lua, this);
    if (!sources_.load(lua, path, counters_))
        lua_error(lua);
    lua_getfield(lua, LUA_REGISTRYINDEX, loadedModulesKey);
    const int loaded = lua_gettop(lua);
    const auto store = [&] {
        lua_pushvalue(lua, name);
        lua_insert(lua, -2);
        lua_rawset(lua, loaded);
    };
    // Marked as loaded beforehand, so that files which require each other do not recurse.
    lua_pushboolean(lua, true);
    store();
    observer_.moduleLoading(lua);
    lua_pushvalue(lua, loaded - 1);
    lua_pushvalue(lua, name);
    if (lua_pcall(lua, 1, 1, loaded - 2) != 0) {
        lua_pushnil(lua);
        store();
        observer_.moduleLoaded(lua, path, false);
        lua_error(lua);
    }
    lua_isnil(lua, -1) ? lua_pop(lua, 1) : store();
    lua_pushvalue(lua, name);
    lua_rawget(lua, loaded);
    lua_replace(lua, loaded - 2);
    lua_settop(lua, loaded - 2);
    observer_.moduleLoaded(lua, path, true);
}

int Sandbox::requireModule(lua_State* lua) {
    const std::string_view name = lua::checkText(lua, 1);
    lua_getfield(lua, LUA_REGISTRYINDEX, loadedModulesKey);
    lua_pushvalue(lua, 1);
    lua_rawget(lua, -2);
    if (lua_toboolean(lua, -1))
        return 1;
    const std::string* path = sources_.findModule(folderOf(topLevelRule_), name);
    if (!path)
        return luaL_error(lua, "the catalogue has no rule file %s.lua", lua_tostring(lua, 1));
    runFile(lua, *path, 1);
    return 1;
}

int Sandbox::protectedCall(lua_State* lua) {
    luaL_checkany(lua, 1);
    checkNesting(lua);
    lua::pushMethod<&Sandbox::recordError>(lua, this);
    lua_insert(lua, 1);
    const bool succeeded = lua_pcall(lua, lua_gettop(lua) - 2, LUA_MULTRET, 1) == 0;
    if (stop_ != Stop::None)
        return raiseStop(lua);
    if (!succeeded)
        caught_ = raised_;
    lua_pushboolean(lua, succeeded);
    lua_replace(lua, 1);
    return lua_gettop(lua);
}

/// In the reference Lua each coroutine has a hook of its own, which the watchdog cannot reach.
int Sandbox::watchCoroutine(lua_State* lua) {
    lua_sethook(lua_tothread(lua, 1), onHook, lua_gethookmask(lua) | LUA_MASKCOUNT, stop_ == Stop::None ? 1000 : 1);
    return 1;
}

/// (subject, pattern, use, start): the pattern to give to the engine.
int Sandbox::checkPattern(lua_State* lua) {
    checkNesting(lua);
    std::string_view subject = lua::toText(lua, 1);
    const auto size = static_cast<lua_Integer>(subject.size());
    const lua_Integer start = lua_tointeger(lua, 4);
    subject.remove_prefix(std::clamp<lua_Integer>(start < 0 ? size + start : start - 1, 0, size));
    const auto use = static_cast<PatternUse>(lua_tointeger(lua, 3));
    lua_settop(lua, 2);
    if (const std::string_view pattern = lua::toText(lua, 2); use != PatternUse::PlainText && differsInLuaJit(pattern))
        lua::push(lua, patternAsLua51(pattern));
    if (isAffordablePattern(subject, lua::toText(lua, -1), use))
        return 1;
    return stop(lua, "the rule was stopped: a pattern match would take too long");
}

int Sandbox::isStopping(lua_State* lua) {
    lua_pushboolean(lua, stop_ != Stop::None);
    return 1;
}

} // namespace leadline
