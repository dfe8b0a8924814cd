#include "core/chart/make_portrayer.h"
#include "core/dataset/dataset_builder.h"
#include "core/portrayal/lua/pattern_cost.h"
#include "tests/support/lua_catalogue.h"

#include <clocale>
#include <gmock/gmock.h>
#include <thread>

namespace leadline::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

class RuleSandbox : public testing::Test {
protected:
    RuleSandbox() {
        for (int i = 0; i < 3; ++i)
            cell.addFeature("Buoy");
    }

    /// What the first feature emits, else why not.
    std::string outcomeOf(const std::shared_ptr<const PortrayalCatalogue>& catalogue) {
        try {
            const auto result = makePortrayer(cell.build(), {catalogue}, options)->portray({}, job)->features.at(0);
            return result->ruleError.empty() ? result->emitted : result->ruleError;
        } catch (const InputError& error) {
            return std::string("stopped: ") + error.what();
        }
    }
    std::string run(const std::string& body, const NamedFiles& others = {}) {
        return outcomeOf(catalogueWithRule("function Rule(feature)\n" + body + "\nend", others));
    }

    DatasetBuilder cell;
    RuleOptions options;
    Job job;
};

TEST_F(RuleSandbox, OffersNoWayOut) {
    for (const std::string name : {"os", "io", "debug", "dofile", "loadfile", "package.loadlib", "package.loaders",
                                   "jit", "newproxy", "string.dump", "getfenv(0).os", "package.loaded.io"})
        EXPECT_EQ(run("return tostring(" + name + ")"), "nil") << name;
    for (const std::string name : {"os", "ffi", "../../outside", "/etc/passwd"})
        EXPECT_THAT(run("require '" + name + "'"), HasSubstr("has no rule file")) << name;
}

TEST_F(RuleSandbox, LoadsTextButNoBytecode) {
    EXPECT_EQ(run("return loadstring('return 1 + 1')()"), "2");
    EXPECT_THAT(run("return select(2, loadstring('\\27LuaQ'))"), HasSubstr("only source text"));
    EXPECT_THAT(run("local parts = {'\\27LJ'}; return select(2, load(function() return table.remove(parts) end))"),
                HasSubstr("only source text"));
    EXPECT_THAT(run("require 'compiled'", {{"compiled.lua", "\x1bLuaQ"}}), HasSubstr("only source text"));
}

TEST_F(RuleSandbox, ReadsFilesAsAuthorsSaveThem) {
    std::string utf16 = "\xFF\xFE";
    for (const char c : std::string("return '\xE9'"))
        utf16 += std::string{c, '\0'};
    for (const std::string& bytes : {std::string("\xEF\xBB\xBFreturn 'é'"), std::string("-- \xA9\r\nreturn '\xE9'\r\n"),
                                     std::string("#!/usr/bin/lua\nreturn 'é'"), utf16})
        EXPECT_EQ(run("return require 'parts.Word'", {{"Parts/WORD.LUA", bytes}}), "é");
    EXPECT_THAT(run("require 'bad'", {{"bad.lua", "\r\nx = = 1"}}), HasSubstr("Rules/bad.lua:2:"));
    EXPECT_EQ(run("return require 'a'", {{"a.lua", "require 'b' return 'done'"}, {"b.lua", "require 'a'"}}), "done");
}

TEST_F(RuleSandbox, StopsEndlessRulesAndNamesThem) {
    options.limits.featureTime = std::chrono::milliseconds(150);
    for (const char* body :
         {"while true do end", "while true do pcall(function() while true do end end) end",
          "xpcall(function() while true do end end, function() while true do end end)",
          "xpcall(error, function() while true do end end)",
          "while true do coroutine.resume(coroutine.create(function() while true do end end)) end",
          "coroutine.wrap(function() while true do pcall(string.rep, '', 2e9) end end)()",
          "table.sort({3, 2, 1}, function() while true do end end)", "while true do HostFeatureGetCode('F1') end"}) {
        EXPECT_THAT(run(body), AllOf(HasSubstr("rule.lua: line 2"), HasSubstr("ran for more than 0.15 s"))) << body;
    }
    options.limits = {.cellTime = std::chrono::milliseconds(150)};
    EXPECT_THAT(run("while true do end"), HasSubstr("on one cell"));
}

TEST_F(RuleSandbox, CapsMemoryAlsoAcrossProtectedCalls) {
    options.limits.memoryBytes = 16 << 20;
    for (const char* body :
         {"local t = {} while true do t[#t + 1] = {} end", "while true do pcall(string.rep, 'x', 1e8) end",
          "local s = 'x' while true do xpcall(function() s = s .. s end, print) end",
          "local t while true do coroutine.resume(coroutine.create(function() t = {t} end)) end",
          "local s = ('x'):rep(1e5) while true do HostPortrayalEmit('F1', s, '') end"}) {
        EXPECT_THAT(run(body), AllOf(HasSubstr("rule.lua: line 2"), HasSubstr("more than 16 MiB"))) << body;
    }
    EXPECT_EQ(run("for i = 1, 3e5 do local garbage = {i, i, i} end return 'collected'"), "collected");
}

TEST_F(RuleSandbox, RefusesPatternsThatWouldNeverEnd) {
    options.limits.featureTime = options.limits.cellTime; // the dry run is slow under the sanitizers
    EXPECT_THAT(run("pcall(string.find, ('a'):rep(200), ('.-'):rep(12) .. 'b')"),
                AllOf(HasSubstr("rule.lua: line 2"), HasSubstr("pattern match")));
    EXPECT_FALSE(
        isAffordablePattern(std::string(40, 'a'), "(a*)(a*)(a*)(a*)(a*)(a*)(a*)(a*)%1[b]", PatternUse::AllMatches));
    EXPECT_FALSE(isAffordablePattern(std::string(20000, '('), "%b()", PatternUse::Iteration));
    EXPECT_FALSE(
        isAffordablePattern(std::string(4'000'000, 'a'), std::string(100'000, 'a') + 'b', PatternUse::PlainText));
    EXPECT_EQ(run("return (('12.5,'):rep(400):match('^(.-),(.-),(.-),(.-),%f[%d]([^,]+),(%d+)%.%d?,%1'))"), "12.5");
    EXPECT_EQ(run("return select(2, ('word; '):rep(5000):gsub('%s*([^;]+);', '%1'))"), "5000");
}

TEST_F(RuleSandbox, SurvivesEndlessRecursion) {
    EXPECT_THAT(run("local function f() return 1 + f() end return f()"), HasSubstr("stack overflow"));
    EXPECT_THAT(run("local function f() return (('a'):gsub('a', f)) end return f()"), HasSubstr("stack overflow"));
    EXPECT_THAT(run("local function f() table.sort({1, 2}, f) end f()"), HasSubstr("stack overflow"));
    EXPECT_THAT(run("local function f() error(select(2, pcall(f)), 0) end f()"), HasSubstr("stack overflow"));
    EXPECT_THAT(run("local function f() coroutine.wrap(f)() end f()"), HasSubstr("stack overflow"));
    EXPECT_THAT(run("function CreatePoint() HostGetSpatial('P1') end " + std::string("HostGetSpatial('") +
                    toString(cell.addPoint({1, 1})) + "')"),
                HasSubstr("stack overflow"));
    EXPECT_THAT(run("table.insert({}, -2e9, 1)"), HasSubstr("out of bounds"));
}

TEST_F(RuleSandbox, CancelsInsideARuleAndStaysUsable) {
    const auto portrayer = makePortrayer(cell.build(), {catalogueWithRule(R"(function Rule(_, parameter)
        while parameter('P') == 'spin' do pcall(function() while true do end end) end
        return 'done'
    end)")});
    const std::jthread canceller([&] {
        std::this_thread::sleep_for(std::chrono::milliseconds(30));
        job.cancel();
    });
    EXPECT_THROW(portrayer->portray({{"P", "spin"}}, job), Cancelled);
    EXPECT_EQ(portrayer->portray({})->features[2]->emitted, "done");
}

TEST_F(RuleSandbox, GivesTheSameResultOnEveryEngine) {
    EXPECT_EQ(run("return ('%.0f %3.0f %.1f|%03d|%-3s|%x%%|%q'):format(0.5, 2.5, 0.25, 7.9, 'a', 255, 'a\"')"),
              R"(0   2 0.2|007|a  |ff%|"a\"")");
    EXPECT_THAT(run("return ('%s'):format(nil)"), HasSubstr("string expected"));
    EXPECT_EQ(
        run("local keys = {} for key in pairs { b = 1, a = 1, [2] = 1, B = 1, [1] = 1 } do table.insert(keys, key) end "
            "return keys"),
        "(1 2 B a b)");
    EXPECT_EQ(run("return math.random(1e6)"), run("return math.random(1e6)"));
}

TEST_F(RuleSandbox, IgnoresTheLocale) {
    const std::string previous = std::setlocale(LC_ALL, nullptr);
    if (!std::setlocale(LC_ALL, "de_DE.UTF-8") && !std::setlocale(LC_ALL, "fr_FR.UTF-8"))
        GTEST_SKIP() << "no locale with a decimal comma is installed";
    const std::string outcome = run("return {1.5 .. '', ('%.1f'):format(tonumber('2.5')), 'a' < 'B'}");
    std::setlocale(LC_ALL, previous.c_str());
    EXPECT_EQ(outcome, "(1.5 2.5 false)");
}

TEST_F(RuleSandbox, BlamesTheRuleNotItsHelpers) {
    EXPECT_EQ(run("\nreturn feature[{}]").substr(0, 18), "Rules/rule.lua:3: ");
    EXPECT_EQ(run("pcall(error, 'handled') return 'fine'"), "fine");
}

TEST_F(RuleSandbox, LosesOneFeatureToAnUncaughtError) {
    const auto catalogue = catalogueOfRules({{"main.lua", R"(function PortrayalMain(ids)
        for _, id in ipairs(ids) do
            HostPortrayalEmit(id, id == 'F2' and error('no luck') or 'NullInstruction', '')
        end
    end)"}});
    catalogue->parameters.clear();
    const auto features = makePortrayer(cell.build(), {catalogue})->portray({})->features;
    EXPECT_EQ(features[0]->emitted + features[2]->emitted, "NullInstructionNullInstruction");
    EXPECT_EQ(features[1]->ruleError, "Rules/main.lua:3: no luck");
    EXPECT_THAT(outcomeOf(catalogueOfRules({{"main.lua", "\nx = = 1"}})),
                AllOf(HasSubstr("stopped"), HasSubstr("main.lua:2")));
    EXPECT_THAT(outcomeOf(catalogueOfRules({{"main.lua", ""}})), HasSubstr("does not define the function Portrayal"));
}

TEST_F(RuleSandbox, ChoosesTheTopLevelRuleAndTypeChecks) {
    const auto catalogue = catalogueWithRule("function Rule() return {variant or 'first', checks} end",
                                             {{"other.lua", "require 'main'; variant = 'other'\n"
                                                            "function TypeSystemChecks(on) checks = on end"}});
    catalogue->ruleFiles.back().isTopLevel = true;
    EXPECT_EQ(outcomeOf(catalogue), "(first)");
    options = {"other.lua", true};
    EXPECT_EQ(outcomeOf(catalogue), "(other true)");
    options = {"rule.lua"};
    EXPECT_THAT(outcomeOf(catalogue), HasSubstr("choose from main.lua, other.lua"));
}

// The expected values are what Lua 5.1.5 gives.
TEST_F(RuleSandbox, BehavesAsLua51) {
    for (const auto& [body, expected] : std::vector<std::pair<std::string, std::string>>{
             {"local function f(a, ...) return {arg.n, arg[2]} end return f(1, 2, 3, nil)", "(3 3)"},
             {"local function f(...) return function() return #arg end end return f(1, 2)()", "2"},
             {"arg = 1 local function f(...) return {tostring(arg), ...} end return f(5)", "(nil 5)"},
             {R"(return "\x41\z \u{41}\d\65\\x")", R"(x41z u{41}dA\x)"},
             {"return ('%.3f'):format(math.log(8, 2))", "2.079"},
             {"return {('a g'):match('%g'), ('ab'):rep(2, ','), ('a\\0b'):find('.\\0c')}", "(g abab 1 1)"},
             {"local goto = 0x10 return goto + 1e+1", "26"},
             {"return tostring(table.move or table.unpack or coroutine.isyieldable or rawlen or bit)", "nil"},
             {"return select(2, xpcall(function(...) return select('#', ...) end, print, 1))", "0"},
             {"return {(pcall(load, 'return 1')), (pcall(math.random, 2, 1))}", "(false false)"},
             {"require 'old' return old.word()", "old"}})
        EXPECT_EQ(run(body, {{"old.lua", "module(..., package.seeall) function word() return tostring(_NAME) end"}}),
                  expected)
            << body;
    for (const char* body : {"goto on ::on::", "return 0b11", "return 1LL", "return 2i", "return 0x1.8", "local é = 1",
                             "return [[ a [[ b ]]"})
        EXPECT_THAT(run(body), HasSubstr("Rules/rule.lua:2: ")) << body;
}

TEST_F(RuleSandbox, GoesThroughEachTablesOwnKeys) {
    EXPECT_EQ(run("local all = '' for _, t in ipairs { {b = 1, a = 1}, {a = 1, b = false}, {c = 1, a = 1}, {7, 8} } do "
                  "for key in pairs(t) do all = all .. key end end return all"),
              "ababac12");
}

TEST_F(RuleSandbox, LeavesOutOnlyThoseCounterCallsThatNothingCanMiss) {
    const auto outcome = [&](const std::string& body, const std::string& debug) {
        return outcomeOf(catalogueOfRules({{"main.lua", debug + " require 'framework'"},
                                           {"framework.lua", smallFramework()},
                                           {"rule.lua", "function Rule()\n" + body + "\nend"}}));
    };
    const std::string counting =
        "Debug = {} function Debug.StartPerformance() calls = (calls or 0) + 1 return 'on' end "
        "Debug.StopPerformance = Debug.StartPerformance";
    EXPECT_EQ(outcome("Debug.StartPerformance('a') Debug.StopPerformance(\"a\"); return calls or 0", counting), "0");
    EXPECT_EQ(outcome("local name = 'a' Debug.StartPerformance(name) return calls", counting), "1");
    EXPECT_EQ(outcome("return Debug.StartPerformance('a')", counting), "on");
    EXPECT_EQ(outcome("return \"Debug.StopPerformance('a')\"", counting), "Debug.StopPerformance('a')");
    EXPECT_THAT(outcome("Debug.StartPerformance('a')\nerror('here')", counting), HasSubstr("rule.lua:3: here"));
    EXPECT_THAT(outcome("Debug.StartPerformance('a') return 1", ""), HasSubstr("rule.lua:2: attempt to index"));
}

TEST_F(RuleSandbox, SaysWhichFeaturesTheRulesDidNotReach) {
    cell.addFeature("Buoy");
    const auto portrayalWith = [&](const std::string& beforeEmitting) {
        const auto catalogue =
            catalogueOfRules({{"main.lua", "function PortrayalMain(ids) for _, id in ipairs(ids) do " + beforeEmitting +
                                               " HostPortrayalEmit(id, 'NullInstruction', '') end end end"}});
        catalogue->parameters.clear();
        return makePortrayer(cell.build(), {catalogue})->portray({});
    };
    for (const char* ending : {"return false", "return true", "break"}) {
        const auto portrayal = portrayalWith(std::string("if id == 'F3' then ") + ending + " else");
        EXPECT_TRUE(portrayal->endedEarly) << ending;
        EXPECT_THAT(portrayal->unreached, testing::ElementsAre(2, 3));
        EXPECT_THAT(portrayal->diagnostics.at(0).message, HasSubstr("did not reach 2 features (F3, F4)"));
    }
    EXPECT_FALSE(portrayalWith("if id < 'F3' then")->endedEarly);
}

} // namespace
} // namespace leadline::test
