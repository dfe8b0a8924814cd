#pragma once

#include "core/geo/primitives.h"

#include <map>
#include <string>

namespace leadline {

/// The features to show, in place of all.
struct FeatureFilter {
    /// By cell key, then by record number: the soundings to show, or none for the whole feature.
    std::map<std::string, std::map<std::uint32_t, std::vector<LonLat>>> cells;
};

} // namespace leadline
