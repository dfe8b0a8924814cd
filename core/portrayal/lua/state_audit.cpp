#include "core/portrayal/lua/state_audit.h"

#include "core/base/text.h"
#include "core/dataset/dataset.h"
#include "core/portrayal/lua/lua_support.h"
#include "core/portrayal/lua/rule_sources.h"

#include <utility>

namespace leadline {
namespace {

/// The low byte of a record's key is never 0.
StateKey variableKey(std::string_view name) {
    return StateKey{std::hash<std::string_view>()(name)} << 8;
}

void dropRepeatedKeys(std::vector<StateKey>& keys) {
    std::ranges::sort(keys);
    keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
}

std::uint64_t digestOfScalar(lua_State* lua, int index) {
    const int type = lua_type(lua, index);
    if (type == LUA_TNUMBER)
        return std::hash<double>()(lua_tonumber(lua, index));
    if (type == LUA_TSTRING)
        return std::hash<std::string_view>()(lua::toText(lua, index));
    return 2 * static_cast<std::uint64_t>(type) + (lua_toboolean(lua, index) ? 2 : 1);
}

/// (function, index): the value and the name of that upvalue, or nothing if it has none.
int upvalueOfFunction(lua_State* lua) {
    const char* name = lua_iscfunction(lua, 1) ? nullptr : lua_getupvalue(lua, 1, luaL_checkint(lua, 2));
    if (!name)
        return 0;
    lua_pushstring(lua, name);
    return 2;
}

/// (list, position, size). The list has a function, an index and a value for each upvalue. Gives the position of the
/// first from there on that has another value now, or nothing.
int findChangedUpvalue(lua_State* lua) {
    const int size = luaL_checkint(lua, 3);
    for (int position = luaL_checkint(lua, 2); position < size; position += 3) {
        lua_settop(lua, 1);
        for (int item = 0; item < 3; ++item)
            lua_rawgeti(lua, 1, position + item);
        lua_getupvalue(lua, 2, static_cast<int>(lua_tointeger(lua, 3)));
        if (!lua_rawequal(lua, -1, -2)) {
            lua_pushinteger(lua, position);
            return 1;
        }
    }
    return 0;
}

/// "Rules/Light.lua:12: " for the innermost line of a rule file that is running, else an empty string.
int pushRunningPlace(lua_State* lua) {
    lua_Debug frame;
    for (int level = 0; lua_getstack(lua, level, &frame); ++level) {
        if (lua_getinfo(lua, "Sl", &frame) && frame.source[0] == '@') {
            lua_pushfstring(lua, "%s:%d: ", frame.source + 1, frame.currentline);
            return 1;
        }
    }
    lua_pushliteral(lua, "");
    return 1;
}

/// Pushes the locals that are declared outside the outermost `for` loop, and so outlive its rounds.
/// Returns their number, or nothing, pushing nothing, outside any such loop.
std::optional<int> pushLocalsOutsideLoop(lua_State* lua) {
    constexpr int deepestStack = 100;
    const int top = lua_gettop(lua);
    lua_Debug frame;
    int depth = 0;
    while (depth <= deepestStack && lua_getstack(lua, depth, &frame))
        ++depth;
    for (int level = depth > deepestStack ? 0 : depth; level-- > 0 && lua_getstack(lua, level, &frame);) {
        for (int index = 1; lua_checkstack(lua, LUA_MINSTACK); ++index) {
            const char* name = lua_getlocal(lua, &frame, index);
            if (!name)
                break;
            if (*name != '(')
                continue;
            lua_pop(lua, 1);
            if (std::string_view(name).starts_with("(for"))
                return lua_gettop(lua) - top;
            break;
        }
    }
    lua_settop(lua, top);
    return std::nullopt;
}

} // namespace

std::string_view stateAuditScript() {
    static const std::string script = openBuiltIn("data")->read("lua/state_audit.lua");
    return script;
}

void StateAudit::opened(lua_State* lua) {
    pushHostScript(lua, stateAuditScript());
    lua_newtable(lua);
    const auto offer = [lua](const char* name) { lua_setfield(lua, -2, name); };
    lua_newtable(lua);
    for (const auto& parameter : parameters_) {
        lua_pushboolean(lua, true);
        offer(parameter.id.c_str());
    }
    offer("isParameter");
    lua::pushArray(lua, together_,
                   [&](std::uint32_t index) { lua::push(lua, toString(dataset_.features[index].id())); });
    offer("together");
    lua::pushMethod<&StateAudit::readVariable>(lua, this);
    offer("read");
    lua::pushMethod<&StateAudit::writeVariable>(lua, this);
    offer("write");
    lua::pushMethod<&StateAudit::hasBegun>(lua, this);
    offer("hasBegun");
    lua::pushMethod<&StateAudit::addToFact>(lua, this);
    offer("addToFact");
    lua::pushMethod<&StateAudit::giveUp>(lua, this);
    offer("giveUp");
    lua_pushcfunction(lua, upvalueOfFunction);
    offer("upvalue");
    lua_pushcfunction(lua, findChangedUpvalue);
    offer("findChangedUpvalue");
    lua_pushcfunction(lua, pushRunningPlace);
    offer("place");
    lua_call(lua, 1, 1);
    steps_ = luaL_ref(lua, LUA_REGISTRYINDEX);
}

void StateAudit::call(lua_State* lua, const char* step, int arguments) {
    lua_rawgeti(lua, LUA_REGISTRYINDEX, steps_);
    lua_getfield(lua, -1, step);
    lua_remove(lua, -2);
    lua_insert(lua, -arguments - 1);
    // The audit's own failure, say on a structure too deep to walk, must not fail the rules.
    if (lua_pcall(lua, arguments, 0, 0) != 0) {
        lua_pop(lua, 1);
        abandon(lua, "the rules keep a structure that is too deep to watch, or whose metatable is protected");
    }
}

void StateAudit::abandon(lua_State* lua, const char* cause) {
    if (!std::exchange(findings_.isComplete, false))
        return;
    findings_.cause = cause;
    isWatching_ = false;
    call(lua, "release");
}

void StateAudit::starting(lua_State* lua) {
    call(lua, "start");
    isWatching_ = findings_.isComplete;
}

void StateAudit::finished(lua_State* lua) {
    if (isWatching_)
        call(lua, "finish");
    // Work after the last emission concerns features that were not emitted; they stay with those that they used.
    if (!records_.empty())
        endTurnOf(records_.front());
    isWatching_ = false;
}

void StateAudit::moduleLoading(lua_State* lua) {
    if (isWatching_)
        call(lua, "beginModule");
}

void StateAudit::moduleLoaded(lua_State* lua, const std::string& path, bool succeeded) {
    if (!isWatching_)
        return;
    lua::push(lua, path);
    succeeded ? lua_pushvalue(lua, -2) : lua_pushnil(lua);
    call(lua, "endModule", 2);
}

void StateAudit::touched(ObjectId id) {
    const StateKey key = stateKeyOf(id);
    if (!isWatching_ || (!records_.empty() && records_.back() == key))
        return;
    hasBegun_ = true;
    // A turn may name the same few records without end, so repeats are dropped whenever the list is full.
    if (records_.size() == records_.capacity()) {
        dropRepeatedKeys(records_);
        records_.reserve(2 * records_.size());
    }
    records_.push_back(key);
}

void StateAudit::hostCalled(lua_State* lua, const char* name, int) {
    const std::string_view function = name;
    if (lua_istable(lua, -1) && function.ends_with("TypeInfo")) {
        lua_pushvalue(lua, -1);
        call(lua, "giveTypeInformation", 1);
    } else if (isWatching_ && function.ends_with("TypeCodes")) {
        call(lua, "giveTypeCodes");
    }
    if (!isWatching_ || hasLocals_)
        return;
    if (const auto count = pushLocalsOutsideLoop(lua)) {
        hasLocals_ = true;
        call(lua, "sampleLocals", *count);
    }
}

bool StateAudit::emitted(lua_State* lua, std::uint32_t feature) {
    constexpr std::size_t mostLinks = 10'000'000;
    if (!isWatching_)
        return true;
    hasBegun_ = hasLocals_ = true;
    if (const auto count = pushLocalsOutsideLoop(lua))
        call(lua, "endTurn", *count);
    else
        abandon(lua, "the features are not emitted from inside a for loop");
    for (const StateKey fact : std::exchange(newFacts_, {}))
        findings_.firstUsers.emplace(fact, feature);
    endTurnOf(stateKeyOf(dataset_.features[feature].id()));
    if (findings_.links.size() + findings_.assignments.size() + findings_.reads.size() > mostLinks)
        abandon(lua, "the features have too much in common");
    return true;
}

void StateAudit::endTurnOf(StateKey feature) {
    const auto moveTo = [feature](StateFindings::Pairs& pairs, std::vector<StateKey>& keys) {
        dropRepeatedKeys(keys);
        for (const StateKey key : keys) {
            if (key != feature)
                pairs.emplace_back(feature, key);
        }
        keys.clear();
    };
    moveTo(findings_.links, records_);
    moveTo(findings_.assignments, assigned_);
    moveTo(findings_.reads, read_);
}

/// An entry under the ID of a record belongs to that record, in whichever table it is.
void StateAudit::noteUse(std::string_view name, std::vector<StateKey>& variables) {
    if (const auto id = parseObjectId(name))
        touched(*id);
    else
        variables.push_back(variableKey(name));
}

int StateAudit::readVariable(lua_State* lua) {
    noteUse(lua::toText(lua, 1), read_);
    return 0;
}

int StateAudit::writeVariable(lua_State* lua) {
    noteUse(lua::toText(lua, 1), assigned_);
    return 0;
}

int StateAudit::hasBegun(lua_State* lua) {
    lua_pushboolean(lua, hasBegun_);
    return 1;
}

/// (fact, key, value, whether no feature relies on another to set it up). The digest is a sum, so the order of the
/// calls does not matter.
int StateAudit::addToFact(lua_State* lua) {
    constexpr std::uint64_t odd = 0x9E3779B97F4A7C15;
    const auto [fact, isNew] = findings_.facts.try_emplace(variableKey(lua::toText(lua, 1)));
    if (isNew && !lua_toboolean(lua, 4))
        newFacts_.push_back(fact->first);
    fact->second += (digestOfScalar(lua, 2) * odd | 1) * digestOfScalar(lua, 3);
    return 0;
}

/// (cause, place). The place is a function, true for the running line, a text that `place` gave, or nothing.
int StateAudit::giveUp(lua_State* lua) {
    // After the run, what the rules still do is of no account.
    if (!findings_.isComplete || (hasBegun_ && !isWatching_))
        return 0;
    lua_settop(lua, 2);
    if (lua_Debug function; lua_isfunction(lua, 2) && lua_getinfo(lua, ">S", &function) && function.source[0] == '@')
        lua_pushfstring(lua, "%s:%d: ", function.source + 1, function.linedefined);
    else if (lua_isboolean(lua, 2) && lua_toboolean(lua, 2))
        pushRunningPlace(lua);
    findings_.cause = repairedUtf8(lua_gettop(lua) > 1 ? lua::toText(lua, -1) : "") + repairedUtf8(lua::toText(lua, 1));
    findings_.isComplete = isWatching_ = false;
    return 0;
}

} // namespace leadline
