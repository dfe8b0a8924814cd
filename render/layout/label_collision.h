#pragma once

#include "core/geo/primitives.h"

#include <cstdint>

namespace leadline {

struct LabelClaim {
    std::vector<Box> boxes;
    std::int64_t level = 0;
    bool movesWithView = false;
    const void* owner = nullptr; ///< labels of one owner at different heights are lines of one text
};

/// Which labels stay, where a higher level wins, then a fixed anchor, then the earlier label.
/// Boxes outside `area` are not compared.
std::vector<bool> resolveCollisions(const std::vector<LabelClaim>& labels, const Box& area);

} // namespace leadline
