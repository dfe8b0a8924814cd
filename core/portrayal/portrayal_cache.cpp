#include "core/portrayal/portrayal_cache.h"

#include "core/base/invariant.h"

#include <algorithm>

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
    std::size_t kept = 0;
    bytes_ = 0;
    for (auto each = entries_.begin(); each != entries_.end(); ++each) {
        const auto& features = each->portrayal.features;
        std::size_t bytes = features.size() * (sizeof(ParameterMask) + sizeof(features[0]));
        for (std::size_t index = 0; index < features.size(); ++index) {
            const auto& feature = features[index];
            const auto hasIt = [&](const CachedPortrayal& newer) { return newer.portrayal.features[index] == feature; };
            // Instructions hold about as much again as their text.
            if (feature && std::none_of(entries_.begin(), each, hasIt))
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
