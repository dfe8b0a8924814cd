#include "core/portrayal/lua/feature_groups.h"

#include "core/dataset/dataset.h"

#include <utility>

namespace leadline {

void FeatureGroups::learn(const StateFindings& findings, const std::vector<std::uint32_t>& features) {
    bool isConsistent = findings.isComplete && !areAllJoined_;
    for (const auto& [key, digest] : findings.facts)
        isConsistent = isConsistent && facts_.emplace(key, digest).first->second == digest;
    for (const auto& [fact, founder] : founders_) {
        const auto now = findings.founders.find(fact);
        if (std::ranges::binary_search(features, founder))
            isConsistent = isConsistent && now != findings.founders.end() && now->second <= founder;
    }
    for (const auto& [fact, founder] : findings.founders) {
        std::uint32_t& earliest = founders_.emplace(fact, founder).first->second;
        earliest = std::min(earliest, founder);
    }
    if (!isConsistent) {
        joinAll();
        return;
    }
    for (const auto& [first, second] : findings.links)
        join(first, second);
    unreadAssignments_.insert(findings.assignments.begin(), findings.assignments.end());
    std::erase_if(unreadAssignments_, [this](const auto& assignment) {
        const bool isRead = parents_.contains(assignment.second);
        if (isRead)
            join(assignment.first, assignment.second);
        return isRead;
    });
}

void FeatureGroups::join(StateKey first, StateKey second) {
    parents_.emplace(first, first);
    parents_.emplace(second, second);
    const StateKey root = rootOf(first);
    parents_[rootOf(second)] = root;
}

void FeatureGroups::joinAll() {
    *this = {};
    areAllJoined_ = true;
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
        const StateKey root = areAllJoined_ ? 0 : rootOf(stateKeyOf(dataset.features[index].id()));
        const auto [group, isNew] = groupOfRoot.emplace(root, result.size());
        if (isNew)
            result.emplace_back();
        result[group->second].push_back(index);
    }
    return result;
}

std::size_t FeatureGroups::memoryBytes() const {
    constexpr std::size_t entryBytes = 40;
    return (parents_.size() + unreadAssignments_.size() + facts_.size() + founders_.size()) * entryBytes;
}

} // namespace leadline
