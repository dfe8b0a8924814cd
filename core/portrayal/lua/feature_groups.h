#pragma once

#include "core/portrayal/lua/state_audit.h"

#include <unordered_set>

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
    void noteUses(const StateFindings::Pairs& uses, bool areReads);

    std::unordered_map<StateKey, StateKey> parents_; ///< holds every key that has a link
    /// The features that use each variable that has so far been only set, or only read.
    using Users = std::unordered_map<StateKey, std::unordered_set<StateKey>>;
    Users looseAssignments_, looseReads_;
    std::unordered_map<StateKey, std::uint64_t> facts_;
    std::unordered_map<StateKey, std::uint32_t> firstUsers_;
    std::string cause_;
};

} // namespace leadline
