#pragma once

#include "core/portrayal/portrayal.h"

#include <list>
#include <span>

namespace leadline {

/// Bit n stands for the catalogue's parameter n; the last bit for all that follow it too.
using ParameterMask = std::uint64_t;
inline ParameterMask parameterBit(std::size_t index) {
    return ParameterMask{1} << std::min<std::size_t>(index, 63);
}

/// The whole result for one set of values.
struct CachedPortrayal {
    std::vector<std::string> values; ///< in the order of the catalogue's parameters
    Portrayal portrayal;
    std::vector<ParameterMask> observed; ///< for each feature

    ParameterMask differenceFrom(const std::vector<std::string>& others) const;
};

/// The most recently used results. They share the features that they have in common.
class PortrayalCache {
public:
    static constexpr std::size_t mostEntries = 32;
    static constexpr std::size_t mostBytes = std::size_t{96} << 20;

    /// Null if there is none for exactly these values.
    const CachedPortrayal* use(const std::vector<std::string>& values);
    /// Drops the oldest entries beyond the limits, but keeps the two newest, whatever their size.
    const CachedPortrayal& add(CachedPortrayal entry);
    /// The newest first.
    const std::list<CachedPortrayal>& entries() const { return entries_; }
    std::size_t memoryBytes() const { return bytes_; }

private:
    std::list<CachedPortrayal> entries_;
    std::size_t bytes_ = 0;
};

} // namespace leadline
