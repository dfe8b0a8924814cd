#include "core/authoring/value_probes.h"

#include "core/authoring/lint_checks.h"
#include "core/authoring/lua_outline.h"
#include "core/portrayal/lua/lua_support.h"

#include <algorithm>
#include <array>

namespace leadline {
namespace {

constexpr const char* valueProbeName = "LeadlineSees";
constexpr unsigned emptyTableSeen = 1U << 16;

/// The tokens of an expression, and the type that a test expects of it.
struct ProbedExpression {
    std::size_t first = 0;
    std::size_t end = 0;
    int expected = LUA_TNIL;
};

/// The Lua type of an expression that is one constant.
std::optional<int> typeOfConstant(const LuaOutline& lua, std::size_t first, std::size_t end) {
    first += lua[first].is("-") ? 1 : 0;
    if (end != first + 1)
        return std::nullopt;
    if (lua[first].kind == LuaToken::Kind::Literal)
        return lua[first].isNumber ? LUA_TNUMBER : LUA_TSTRING;
    if (lua[first].is("true") || lua[first].is("nil"))
        return lua[first].is("nil") ? LUA_TNIL : LUA_TBOOLEAN;
    return std::nullopt;
}

/// A function may well guard against a value that none of its callers passes.
bool isParameter(const LuaOutline& lua, std::size_t name) {
    return !lua[name - 1].is(".") &&
           std::ranges::count(lua.functions()[lua.scopeOf(name)].parameters, lua[name].text) > 0;
}

/// What starts here and is compared with a constant, on either side, or is a condition by itself.
std::optional<ProbedExpression> expressionToProbe(const LuaOutline& lua, std::size_t first) {
    if (!lua.isAnyOf(first - 1, {"if", "elseif", "while", "until", "and", "or", "not", "(", "=", "return", ","}) ||
        lua.isAnyOf(first, {"not", "function", "#"}))
        return std::nullopt;
    const std::size_t end = lua.concatenationAt(first).back().end;
    ProbedExpression probed{first, end};
    std::size_t last = end;
    if (lua.isAnyOf(end, {"==", "~="})) {
        last = lua.concatenationAt(end + 1).back().end;
        const auto left = typeOfConstant(lua, first, end);
        const auto right = typeOfConstant(lua, end + 1, last);
        if (left.has_value() == right.has_value() || lua[first - 1].is("not") || lua[end + 1].is("function"))
            return std::nullopt;
        probed = left ? ProbedExpression{end + 1, last, *left} : ProbedExpression{first, end, right.value_or(LUA_TNIL)};
    }
    if (probed.first == probed.end)
        return std::nullopt;
    // A test that comes before a use of the value is a guard, which does no harm.
    const std::size_t brackets = lua[first - 1].is("(") && lua[last].is(")") ? 1 : 0;
    const bool asksForPresence = lua.isAnyOf(first - 1 - brackets, {"if", "elseif", "and", "or", "not"}) &&
                                 lua.isAnyOf(last + brackets, {"then", "and", "or"}) &&
                                 lua[probed.end - 1].kind == LuaToken::Kind::Name;
    if (probed.expected == LUA_TNIL &&
        (!asksForPresence || isParameter(lua, probed.end - 1) || !lua.isUnusedAfterItsTest(probed.end - 1)))
        return std::nullopt;
    return probed;
}

} // namespace

std::string ValueProbes::instrumented(const std::string& path, const std::string& source) {
    const LuaOutline lua(source);
    std::multimap<std::size_t, std::string> insertions;
    for (std::size_t index = 1; index < lua.size(); ++index) {
        const auto probed = expressionToProbe(lua, index);
        if (!probed || probed->end > lua.size())
            continue;
        const std::size_t start = lua[probed->first].offset;
        const std::size_t end = lua[probed->end - 1].offset + lua[probed->end - 1].length;
        insertions.emplace(start, ' ' + std::string(valueProbeName) + '(' + std::to_string(probes_.size()) + ", ");
        insertions.emplace(end, ")");
        Probe& probe = probes_.emplace_back();
        probe.place = {path, lua[index].line};
        probe.subject = source.substr(start, end - start);
        probe.expected = probed->expected;
    }
    std::string text;
    std::size_t copied = 0;
    for (const auto& [offset, insertion] : insertions) {
        text.append(source, copied, offset - copied).append(insertion);
        copied = offset;
    }
    return text.append(source, copied);
}

void ValueProbes::install(lua_State* lua) {
    lua::pushMethod<&ValueProbes::note>(lua, this);
    lua_setglobal(lua, valueProbeName);
}

int ValueProbes::note(lua_State* lua) {
    lua_settop(lua, 2);
    Probe& probe = probes_.at(static_cast<std::size_t>(lua_tointeger(lua, 1)));
    // False, like nil, is how `a and b` says that there is no value.
    const int type = lua_toboolean(lua, 2) || probe.expected == LUA_TBOOLEAN ? lua_type(lua, 2) : LUA_TNIL;
    probe.seen |= 1U << type;
    if (type == LUA_TTABLE && probe.expected == LUA_TNIL) {
        lua_pushnil(lua);
        probe.seen |= lua_next(lua, 2) == 0 ? emptyTableSeen : 0;
        lua_settop(lua, 2);
    }
    return 1;
}

void ValueProbes::report(const FileSource& files, LintFindings& findings) const {
    constexpr std::array<std::pair<int, const char*>, 4> names{{{LUA_TTABLE, "a list or an object"},
                                                                {LUA_TBOOLEAN, "a boolean"},
                                                                {LUA_TNUMBER, "a number"},
                                                                {LUA_TSTRING, "a text"}}};
    for (const Probe& probe : probes_) {
        const auto add = [&](const char* check, Severity severity, const std::string& fault) {
            LintFinding finding = lintFindingAt(files, check, severity, probe.place, probe.subject + " is " + fault);
            if (std::ranges::count(findings, finding.diagnostic, &LintFinding::diagnostic) == 0)
                findings.push_back(std::move(finding));
        };
        if (probe.expected == LUA_TNIL) {
            if (probe.seen == (emptyTableSeen | 1U << LUA_TTABLE))
                add("constant-test", Severity::Warning,
                    "a list, which is there even when it is empty, so this test always comes out the same");
            continue;
        }
        const auto wasSeen = [&](const auto& name) { return (probe.seen & 1U << name.first) != 0; };
        const auto* expected = std::ranges::find(names, probe.expected, &std::pair<int, const char*>::first);
        if (const auto* seen = std::ranges::find_if(names, wasSeen); seen != names.end() && !wasSeen(*expected))
            add("mismatched-comparison", Severity::Error,
                std::string(seen->second) + ", and so never equals " + expected->second);
    }
}

} // namespace leadline
