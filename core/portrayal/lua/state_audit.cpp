#include "core/portrayal/lua/state_audit.h"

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

std::uint64_t digestOfScalar(lua_State* lua, int index) {
    const int type = lua_type(lua, index);
    if (type == LUA_TNUMBER)
        return std::hash<double>()(lua_tonumber(lua, index));
    if (type == LUA_TSTRING)
        return std::hash<std::string_view>()(lua::toText(lua, index));
    return 2 * static_cast<std::uint64_t>(type) + (lua_toboolean(lua, index) ? 2 : 1);
}

/// (function, index): the value of that upvalue and true, or nothing if it has none.
int upvalueOfFunction(lua_State* lua) {
    const int index = luaL_checkint(lua, 2);
    if (lua_iscfunction(lua, 1) || !lua_getupvalue(lua, 1, index))
        return 0;
    lua_pushboolean(lua, true);
    return 2;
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

void StateAudit::opened(lua_State* lua) {
    if (!loadLuaText(lua, stateAuditScript(), "=host"))
        lua_error(lua);
    lua_newtable(lua);
    for (const auto& parameter : parameters_) {
        lua_pushboolean(lua, true);
        lua_setfield(lua, -2, parameter.id.c_str());
    }
    lua::pushMethod<&StateAudit::touchFeature>(lua, this);
    lua::pushMethod<&StateAudit::touchVariable>(lua, this);
    lua::pushMethod<&StateAudit::setVariable>(lua, this);
    lua::pushMethod<&StateAudit::isFeatureId>(lua, this);
    lua::pushMethod<&StateAudit::hasBegun>(lua, this);
    lua::pushMethod<&StateAudit::addToFact>(lua, this);
    lua::pushMethod<&StateAudit::giveUp>(lua, this);
    lua_pushcfunction(lua, upvalueOfFunction);
    lua_call(lua, 9, 1);
    steps_ = luaL_ref(lua, LUA_REGISTRYINDEX);
}

void StateAudit::call(lua_State* lua, Step step, int arguments) {
    lua_rawgeti(lua, LUA_REGISTRYINDEX, steps_);
    lua_rawgeti(lua, -1, static_cast<int>(step));
    lua_remove(lua, -2);
    lua_insert(lua, -arguments - 1);
    // The audit's own failure, say on a structure too deep to walk, must not fail the rules.
    if (lua_pcall(lua, arguments, 0, 0) != 0) {
        lua_pop(lua, 1);
        findings_.isComplete = false;
    }
}

void StateAudit::starting(lua_State* lua) {
    isWatching_ = true;
    call(lua, Step::Start);
}

void StateAudit::finished(lua_State* lua) {
    call(lua, Step::Finish);
    if (!turn_.empty())
        linkTurnTo(turn_.front());
}

void StateAudit::moduleLoading(lua_State* lua) {
    if (isWatching_)
        call(lua, Step::BeginModule);
}

void StateAudit::moduleLoaded(lua_State* lua, const std::string& path, bool succeeded) {
    if (!isWatching_)
        return;
    lua::push(lua, path);
    succeeded ? lua_pushvalue(lua, -2) : lua_pushnil(lua);
    call(lua, Step::EndModule, 2);
}

void StateAudit::touched(ObjectId id) {
    hasBegun_ = isWatching_;
    touch(stateKeyOf(id));
}

void StateAudit::hostCalled(lua_State* lua, const char* name, int) {
    const std::string_view function = name;
    if (lua_istable(lua, -1) && (function == "HostGetSpatial" || function.ends_with("TypeInfo"))) {
        lua_pushvalue(lua, -1);
        call(lua, Step::Give, 1);
    }
    if (!isWatching_ || hasLocals_ || !findings_.isComplete)
        return;
    if (const auto count = pushLocalsOutsideLoop(lua)) {
        hasLocals_ = true;
        call(lua, Step::SampleLocals, *count);
    }
}

bool StateAudit::emitted(lua_State* lua, std::uint32_t feature) {
    hasBegun_ = true;
    const auto count = isWatching_ && findings_.isComplete ? pushLocalsOutsideLoop(lua) : std::nullopt;
    if (count) {
        hasLocals_ = true;
        call(lua, Step::EndTurn, *count);
    } else {
        findings_.isComplete = false;
    }
    for (const StateKey fact : std::exchange(newFacts_, {}))
        findings_.founders.emplace(fact, feature);
    linkTurnTo(stateKeyOf(dataset_.features[feature].id()));
    return true;
}

void StateAudit::touch(StateKey key) {
    if (!isWatching_ || (!turn_.empty() && turn_.back() == key))
        return;
    if (turn_.size() == turn_.capacity()) {
        std::ranges::sort(turn_);
        turn_.erase(std::unique(turn_.begin(), turn_.end()), turn_.end());
        turn_.reserve(2 * turn_.size());
    }
    turn_.push_back(key);
}

void StateAudit::linkTurnTo(StateKey key) {
    constexpr std::size_t mostLinks = 10'000'000;
    findings_.isComplete = findings_.isComplete && findings_.links.size() + findings_.assignments.size() < mostLinks;
    for (const StateKey variable : std::exchange(assigned_, {})) {
        if (findings_.isComplete)
            findings_.assignments.emplace_back(key, variable);
    }
    std::ranges::sort(turn_);
    turn_.erase(std::unique(turn_.begin(), turn_.end()), turn_.end());
    for (const StateKey other : turn_) {
        if (other != key && findings_.isComplete)
            findings_.links.emplace_back(key, other);
    }
    turn_.clear();
}

int StateAudit::touchFeature(lua_State* lua) {
    if (const auto id = parseObjectId(lua::toText(lua, 1)))
        touched(*id);
    return 0;
}

int StateAudit::touchVariable(lua_State* lua) {
    touch(variableKey(lua::toText(lua, 1)));
    return 0;
}

int StateAudit::setVariable(lua_State* lua) {
    assigned_.push_back(variableKey(lua::toText(lua, 1)));
    return 0;
}

int StateAudit::isFeatureId(lua_State* lua) {
    const auto id = parseObjectId(lua::toText(lua, 1));
    lua_pushboolean(lua, id && id->kind == RecordKind::Feature && dataset_.features.find(id->number));
    return 1;
}

int StateAudit::hasBegun(lua_State* lua) {
    lua_pushboolean(lua, hasBegun_);
    return 1;
}

/// (fact, key, value). The digest is a sum, so the order of the calls does not matter.
int StateAudit::addToFact(lua_State* lua) {
    constexpr std::uint64_t odd = 0x9E3779B97F4A7C15;
    const auto [fact, isNew] = findings_.facts.try_emplace(variableKey(lua::toText(lua, 1)));
    if (isNew)
        newFacts_.push_back(fact->first);
    fact->second += (digestOfScalar(lua, 2) * odd | 1) * digestOfScalar(lua, 3);
    return 0;
}

int StateAudit::giveUp(lua_State* lua) {
    findings_.isComplete = false;
    findings_.disturbedTheRules = findings_.disturbedTheRules || lua_toboolean(lua, 1);
    return 0;
}

} // namespace leadline
