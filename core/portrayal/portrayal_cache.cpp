#include "core/portrayal/portrayal_cache.h"

#include "core/base/invariant.h"

#include <unordered_set>

namespace leadline {

ParameterMask CachedPortrayal::differenceFrom(const std::vector<std::string>& others) const {
    LEADLINE_ASSERT(others.size() == values.size());
    ParameterMask mask = 0;
    for (std::size_t i = 0; i < values.size(); ++i)
        mask |= values[i] == others[i] ? 0 : parameterBit(i);
    return mask;
}

const CachedPortrayal* PortrayalCache::use(const std::vector<std::string>& values) {
    const auto found = std::ranges::find(entries_, values, &CachedPortrayal::values);
    if (found == entries_.end())
        return nullptr;
    entries_.splice(entries_.begin(), entries_, found);
    return &entries_.front();
}

const CachedPortrayal& PortrayalCache::add(CachedPortrayal entry) {
    entries_.push_front(std::move(entry));
    std::unordered_set<const FeaturePortrayal*> counted;
    std::size_t kept = 0;
    bytes_ = 0;
    for (const auto& each : entries_) {
        std::size_t bytes = each.observed.size() * (sizeof(ParameterMask) + sizeof(each.portrayal.features[0]));
        for (const auto& feature : each.portrayal.features) {
            // Instructions hold about as much again as their text.
            if (feature && counted.insert(feature.get()).second)
                bytes +=
                    sizeof(*feature) + 2 * feature->emitted.size() + feature->instructions.size() * sizeof(Instruction);
        }
        if (kept == mostEntries || (kept >= 2 && bytes_ + bytes > mostBytes))
            break;
        bytes_ += bytes;
        ++kept;
    }
    entries_.resize(kept);
    return entries_.front();
}

} // namespace leadline
