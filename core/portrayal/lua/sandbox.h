#pragma once

#include "core/base/job.h"
#include "core/portrayal/lua/lua_heap.h"
#include "core/portrayal/lua/rule_observer.h"
#include "core/portrayal/lua/rule_sources.h"
#include "core/portrayal/portrayer.h"

#include <chrono>
#include <set>

struct lua_Debug;

namespace leadline {

/// A Lua 5.1 state for outside code: it reaches only the catalogue's files, and can always be stopped.
class Sandbox {
public:
    /// `topLevelRule` is a path in the catalogue; modules are looked for beside it.
    Sandbox(RuleSources& sources, std::string topLevelRule, const RuleLimits& limits, Job job, RuleObserver& observer);

    /// Runs `work` where it may call Lua, and returns the Lua error that ended it, if any. Throws Cancelled,
    /// and InputError after `stop` or when a limit is passed; the sandbox is then of no more use.
    std::optional<RuleError> run(const std::function<void(lua_State*)>& work);

    /// Published rules start and stop performance counters around every small step, which takes a tenth of their time.
    /// Once the catalogue has defined those functions, files are loaded without the calls.
    void skipCounters() { maySkipCounters_ = true; }

    /// These are for code that `run` has called.
    void loadTopLevelRule(lua_State* lua);
    /// Modules that load from now on are rules; those before them are the catalogue's framework.
    void endStartUp();
    /// Ends the run with an error that the rules cannot catch.
    int stop(lua_State* lua, const char* message);
    /// Counts memory that the host holds for the rules.
    void charge(lua_State* lua, std::size_t bytes);
    /// Raises a Lua error if C and Lua have called each other too deeply. LuaJIT does not check.
    int checkNesting(lua_State* lua);
    /// Starts the time allowed for one feature anew.
    void noteProgress() { progress_.fetch_add(1, std::memory_order_relaxed); }
    void followLines(lua_State* lua, bool isOn);
    /// The last error that the rules caught themselves.
    std::optional<RuleError>& caughtError() { return caught_; }
    /// The present place, with no message.
    RuleError whereabouts(lua_State* lua) const;

private:
    enum class Stop : std::uint8_t { None, Cancelled, FeatureTime, TotalTime, Memory, Host };
    class Watchdog;

    static Sandbox& of(lua_State* lua);
    static void* allocate(void* sandbox, void* block, std::size_t oldSize, std::size_t newSize);
    static void onHook(lua_State* lua, lua_Debug* event);

    void openLibraries(lua_State* lua);
    void postponeCollection();
    int requireModule(lua_State* lua);
    int protectedCall(lua_State* lua);
    int recordError(lua_State* lua);
    int watchCoroutine(lua_State* lua);
    int checkPattern(lua_State* lua);
    int isStopping(lua_State* lua);
    void runFile(lua_State* lua, const std::string& path, int name);
    void noteStop(lua_State* lua, Stop reason);
    int raiseStop(lua_State* lua);
    [[noreturn]] void throwStop() const;

    RuleSources& sources_;
    std::string topLevelRule_;
    RuleLimits limits_;
    Job job_;
    RuleObserver& observer_;
    LuaHeap heap_;
    lua_State* main_ = nullptr;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    std::set<std::string, std::less<>> frameworkFiles_;
    bool hasStartedUp_ = false;
    bool maySkipCounters_ = false;
    LuaCounters counters_ = LuaCounters::Keep;
    std::intptr_t stackBase_ = 0;
    std::size_t collectAbove_ = SIZE_MAX;
    std::optional<RuleError> raised_, caught_, stopPlace_;
    std::atomic<Stop> stop_ = Stop::None;
    std::atomic<std::uint32_t> progress_ = 0;
};

} // namespace leadline
