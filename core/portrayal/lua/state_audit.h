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
    using Pairs = std::vector<std::pair<StateKey, StateKey>>;
    /// A feature and a record that it used. Features that are joined by a chain of these must run together.
    Pairs links;
    /// A feature and a variable that it set, or that it read before setting it. These become links once a variable
    /// is known to have both.
    Pairs assignments, reads;
    /// Digests of what was set up once for all features. They must agree between runs.
    std::unordered_map<StateKey, std::uint64_t> facts;
    /// For each fact that arose in a feature's turn, that feature's index. Later features may rely on the fact.
    std::unordered_map<StateKey, std::uint32_t> firstUsers;
    /// False if the rules kept state that links cannot describe; only whole runs are exact then.
    bool isComplete = true;
    std::string cause; ///< why it is not complete, with file and line where they are known
};

/// Watches a run for state that outlives a feature's turn, which is the work between two emissions.
/// resources/data/lua/state_audit.lua does the watching, and explains the method.
class StateAudit : public RuleObserver {
public:
    /// `together` are the features of the run if they are known to be one group. What they do to each other then needs
    /// no watching.
    StateAudit(const Dataset& dataset, const std::vector<ContextParameter>& parameters,
               std::vector<std::uint32_t> together = {})
        : dataset_(dataset), parameters_(parameters), together_(std::move(together)) {}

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
    /// Calls the script's function for the step, with the arguments on top of the stack.
    void call(lua_State* lua, const char* step, int arguments = 0);
    void abandon(lua_State* lua, const char* cause);
    void noteUse(std::string_view name, std::vector<StateKey>& variables);
    void endTurnOf(StateKey feature);

    /// What the script calls.
    int readVariable(lua_State* lua);
    int writeVariable(lua_State* lua);
    int hasBegun(lua_State* lua);
    int addToFact(lua_State* lua);
    int giveUp(lua_State* lua);

    const Dataset& dataset_;
    const std::vector<ContextParameter>& parameters_;
    std::vector<std::uint32_t> together_;
    StateFindings findings_;
    std::vector<StateKey> records_, read_, assigned_, newFacts_; ///< of the present turn
    int steps_ = 0;                                              ///< registry reference
    bool isWatching_ = false;
    bool hasBegun_ = false;
    bool hasLocals_ = false;
};

/// The part of the audit that walks Lua's objects, which Lua does fastest itself.
std::string_view stateAuditScript();

} // namespace leadline
