#pragma once

#include "core/catalogue/context_parameter.h"
#include "core/portrayal/lua/rule_observer.h"

#include <unordered_map>

namespace leadline {

struct Dataset;

/// Something through which features can influence each other: a record, or a variable of the rules.
using StateKey = std::uint64_t;
inline StateKey stateKeyOf(ObjectId id) {
    return StateKey{id.number} << 8 | static_cast<StateKey>(id.kind);
}

/// What one run showed of the state that rules keep between features.
struct StateFindings {
    /// Features that are joined by a chain of these must run together.
    std::vector<std::pair<StateKey, StateKey>> links;
    /// A feature and a global that it set. These are links only if some feature reads that global before setting it.
    std::vector<std::pair<StateKey, StateKey>> assignments;
    /// Digests of what was set up once for all features. They must agree between runs.
    std::unordered_map<StateKey, std::uint64_t> facts;
    /// For those facts that arose in a feature's turn, its index. Later features may rely on that.
    std::unordered_map<StateKey, std::uint32_t> founders;
    /// False if the rules kept state that links cannot describe; only whole runs are exact then.
    bool isComplete = true;
    /// The rules may have noticed the audit, so their output must not be used.
    bool disturbedTheRules = false;
};

/// Watches a run for state that outlives a feature's turn, which is the work between two emissions.
/// docs/scripting.md explains the method.
class StateAudit : public RuleObserver {
public:
    StateAudit(const Dataset& dataset, const std::vector<ContextParameter>& parameters)
        : dataset_(dataset), parameters_(parameters) {}

    const StateFindings& findings() const { return findings_; }

    void opened(lua_State* lua) override;
    void starting(lua_State* lua) override;
    void finished(lua_State* lua) override;
    void moduleLoading(lua_State* lua) override;
    void moduleLoaded(lua_State* lua, const std::string& path, bool succeeded) override;
    void touched(ObjectId id) override;
    void hostCalled(lua_State* lua, const char* name, int arguments) override;
    bool emitted(lua_State* lua, std::uint32_t feature) override;

private:
    enum class Step : std::uint8_t { Start = 1, BeginModule, EndModule, Give, SampleLocals, EndTurn, Finish };

    /// Calls the script's function for the step, with the arguments on top of the stack.
    void call(lua_State* lua, Step step, int arguments = 0);
    void touch(StateKey key);
    void linkTurnTo(StateKey key);

    /// What the script calls.
    int touchFeature(lua_State* lua);
    int touchVariable(lua_State* lua);
    int setVariable(lua_State* lua);
    int isFeatureId(lua_State* lua);
    int hasBegun(lua_State* lua);
    int addToFact(lua_State* lua);
    int giveUp(lua_State* lua);

    const Dataset& dataset_;
    const std::vector<ContextParameter>& parameters_;
    StateFindings findings_;
    std::vector<StateKey> turn_;
    std::vector<StateKey> assigned_;
    std::vector<StateKey> newFacts_;
    int steps_ = 0; ///< registry reference
    bool isWatching_ = false;
    bool hasBegun_ = false;
    bool hasLocals_ = false;
};

/// The part of the audit that walks Lua's objects, which Lua does fastest itself.
std::string_view stateAuditScript();

} // namespace leadline
