#include "core/portrayal/lua/feature_groups.h"

#include "core/base/invariant.h"
#include "core/dataset/dataset.h"

#include <utility>

namespace leadline {

void FeatureGroups::learn(const StateFindings& findings, const std::vector<std::uint32_t>& features) {
    LEADLINE_ASSERT(std::ranges::is_sorted(features));
    if (!findings.isComplete)
        joinAll(findings.cause);
    if (areAllJoined())
        return;
    bool isConsistent = true;
    for (const auto& [key, digest] : findings.facts)
        isConsistent = isConsistent && facts_.emplace(key, digest).first->second == digest;
    // Features that were left out may rely on a file that an earlier feature loaded. If that feature has run again,
    // the file must have been loaded again by the end of its turn.
    for (const auto& [fact, user] : firstUsers_) {
        const auto now = findings.firstUsers.find(fact);
        if (std::ranges::binary_search(features, user))
            isConsistent = isConsistent && now != findings.firstUsers.end() && now->second <= user;
    }
    for (const auto& [fact, user] : findings.firstUsers) {
        std::uint32_t& earliest = firstUsers_.emplace(fact, user).first->second;
        earliest = std::min(earliest, user);
    }
    if (!isConsistent) {
        joinAll("what the rules load or set up for all features depends on the parameters");
        return;
    }
    for (const auto& [first, second] : findings.links)
        join(first, second);
    noteUses(findings.assignments, false);
    noteUses(findings.reads, true);
}

/// A variable links its users once it has been both set and read.
void FeatureGroups::noteUses(const StateFindings::Pairs& uses, bool areReads) {
    Users& alike = areReads ? looseReads_ : looseAssignments_;
    Users& opposite = areReads ? looseAssignments_ : looseReads_;
    for (const auto& [feature, variable] : uses) {
        if (const auto others = opposite.extract(variable)) {
            for (const StateKey other : others.mapped())
                join(variable, other);
        }
        if (parents_.contains(variable))
            join(variable, feature);
        else
            alike[variable].insert(feature);
    }
}

void FeatureGroups::join(StateKey first, StateKey second) {
    parents_.emplace(first, first);
    parents_.emplace(second, second);
    const StateKey root = rootOf(first);
    parents_[rootOf(second)] = root;
}

void FeatureGroups::joinAll(std::string cause) {
    LEADLINE_ASSERT(!cause.empty());
    if (areAllJoined())
        return;
    *this = {};
    cause_ = std::move(cause);
}

StateKey FeatureGroups::rootOf(StateKey key) {
    StateKey root = key;
    for (auto parent = parents_.find(root); parent != parents_.end() && parent->second != root;
         parent = parents_.find(root))
        root = parent->second;
    while (key != root)
        key = std::exchange(parents_[key], root);
    return root;
}

std::vector<std::vector<std::uint32_t>> FeatureGroups::groups(const Dataset& dataset) {
    std::vector<std::vector<std::uint32_t>> result;
    std::unordered_map<StateKey, std::size_t> groupOfRoot;
    for (std::uint32_t index = 0; index < dataset.features.size(); ++index) {
        const StateKey root = areAllJoined() ? 0 : rootOf(stateKeyOf(dataset.features[index].id()));
        const auto [group, isNew] = groupOfRoot.emplace(root, result.size());
        if (isNew)
            result.emplace_back();
        result[group->second].push_back(index);
    }
    return result;
}

std::size_t FeatureGroups::memoryBytes() const {
    constexpr std::size_t entryBytes = 40;
    std::size_t entries = parents_.size() + facts_.size() + firstUsers_.size();
    for (const Users* loose : {&looseAssignments_, &looseReads_}) {
        for (const auto& [variable, users] : *loose)
            entries += users.size();
    }
    return entries * entryBytes;
}

} // namespace leadline
