#include "core/portrayal/lua/work_division.h"

#include "core/dataset/topology.h"

#include <algorithm>
#include <numeric>

namespace leadline {
namespace {

bool isLineOrArea(ObjectId spatial) {
    return spatial.kind != RecordKind::Point && spatial.kind != RecordKind::MultiPoint;
}

/// In tenths of a plain feature. Rules go through a feature's edges and soundings one by one.
std::size_t workOf(const Dataset& dataset, const Feature& feature) {
    std::size_t work = 10;
    for (const auto& spatial : feature.spatials)
        work += 2 * edgesOf(dataset, {spatial.target}).size() + 5 * coordinatesOf(dataset, spatial.target).size();
    return work;
}

} // namespace

std::vector<FeatureList> foreseenGroups(const Dataset& dataset) {
    std::vector<std::uint32_t> parents(dataset.features.size());
    std::iota(parents.begin(), parents.end(), 0);
    const auto rootOf = [&](std::uint32_t index) {
        while (parents[index] != index)
            index = parents[index] = parents[parents[index]];
        return index;
    };
    std::unordered_map<ObjectId, std::uint32_t> firstUsers;
    const auto use = [&](std::uint32_t index, ObjectId record) {
        parents[rootOf(index)] = rootOf(firstUsers.try_emplace(record, index).first->second);
    };
    const auto useInformationOf = [&](std::uint32_t index, const Record* record) {
        for (const Association& association :
             record ? std::span(record->informationAssociations) : std::span<const Association>())
            use(index, association.target);
    };
    constexpr ObjectId anyLineOrArea{RecordKind::Curve, 0};
    std::optional<std::uint32_t> lineOrArea;
    for (std::uint32_t index = 0; index < parents.size(); ++index) {
        const Feature& feature = dataset.features[index];
        use(index, feature.id());
        useInformationOf(index, &feature);
        for (const Association& association : feature.featureAssociations)
            use(index, association.target);
        for (const auto& spatial : feature.spatials) {
            use(index, isLineOrArea(spatial.target) ? anyLineOrArea : spatial.target);
            useInformationOf(index, findRecord(dataset, spatial.target));
            lineOrArea = isLineOrArea(spatial.target) ? index : lineOrArea;
        }
    }
    if (lineOrArea) {
        for (const CurveRecord& curve : dataset.curves)
            useInformationOf(*lineOrArea, &curve);
    }
    std::vector<FeatureList> groups(parents.size());
    for (std::uint32_t index = 0; index < parents.size(); ++index)
        groups[rootOf(index)].push_back(index);
    std::erase(groups, FeatureList());
    return groups;
}

std::vector<FeatureList> dividedGroups(const Dataset& dataset, const std::vector<FeatureList>& groups,
                                       std::size_t count) {
    constexpr std::size_t workWorthAState = 1000;
    if (count == 1) { // there is nothing to weigh
        std::vector<FeatureList> whole(1);
        for (const FeatureList& group : groups)
            whole[0].insert(whole[0].end(), group.begin(), group.end());
        std::ranges::sort(whole[0]);
        return whole;
    }
    std::vector<std::pair<std::size_t, const FeatureList*>> weighed;
    std::size_t total = 0;
    for (const FeatureList& group : groups) {
        std::size_t work = 0;
        for (const std::uint32_t index : group)
            work += workOf(dataset, dataset.features[index]);
        weighed.emplace_back(work, &group);
        total += work;
    }
    std::ranges::stable_sort(weighed, std::greater(), [](const auto& entry) { return entry.first; });
    // Each state starts up on all features, and none ends before the largest group: further states only cost memory.
    const std::size_t least =
        std::max({workWorthAState, weighed.empty() ? 0 : weighed.front().first, 2 * dataset.features.size()});
    const std::size_t worthwhile = (total + least * 3 / 4) / least;
    std::vector<std::pair<std::size_t, FeatureList>> loads(std::clamp<std::size_t>(worthwhile, 1, count));
    for (const auto& [work, group] : weighed) {
        auto& [load, part] = *std::ranges::min_element(loads, {}, [](const auto& entry) { return entry.first; });
        load += work;
        part.insert(part.end(), group->begin(), group->end());
    }
    std::vector<FeatureList> parts;
    for (auto& [load, part] : loads) {
        std::ranges::sort(part);
        parts.push_back(std::move(part));
    }
    return parts;
}

} // namespace leadline
