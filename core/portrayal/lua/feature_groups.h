#pragma once

#include "core/portrayal/lua/state_audit.h"

#include <set>

namespace leadline {

/// Which features must go through the rules together, by all that the runs so far have shown.
class FeatureGroups {
public:
    /// From then on, all features are one group if the findings are incomplete or contradict earlier ones.
    /// `features` are those that were run, ascending.
    void learn(const StateFindings& findings, const std::vector<std::uint32_t>& features);
    void joinAll(std::string cause = "the rules keep state between features");
    bool areAllJoined() const { return !cause_.empty(); }
    /// Why all features are one group; empty if they are not.
    const std::string& cause() const { return cause_; }
    /// Indices into Dataset::features, ascending within each group.
    std::vector<std::vector<std::uint32_t>> groups(const Dataset& dataset);
    std::size_t memoryBytes() const;

private:
    StateKey rootOf(StateKey key);
    void join(StateKey first, StateKey second);

    std::unordered_map<StateKey, StateKey> parents_; ///< holds every key that has a link
    /// Uses of variables that have so far been only set, or only read: the variable, then the feature.
    std::set<std::pair<StateKey, StateKey>> looseAssignments_, looseReads_;
    std::unordered_map<StateKey, std::uint64_t> facts_;
    std::unordered_map<StateKey, std::uint32_t> firstUsers_;
    std::string cause_;
};

} // namespace leadline
