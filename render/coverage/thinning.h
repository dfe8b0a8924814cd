#pragma once

#include "render/coverage/coverage_layer.h"

#include <functional>

namespace leadline {

/// A node that gets an annotation.
struct NodeMark {
    std::size_t index = 0; ///< into the grid's values
    Point screen;
    double rank = 0; ///< in a collision the lower one stays
};

struct ThinningRule {
    /// The room that one annotation needs, in logical pixels.
    Point size;
    /// Nothing for a node that has no annotation.
    std::function<std::optional<double>(std::size_t index)> rankOf;
    /// Prefers nodes on a regular lattice, whatever their rank.
    bool keepsLattice = false;
};

/// The marks that may reach into `screenPart`, none overlapping another. Whether a node is chosen depends
/// only on the nodes near it and on the scale, so the choice is the same in every band and after any pan.
std::vector<NodeMark> thinnedMarks(const CoverageLayer& layer, const ThinningRule& rule, const Box& screenPart);

} // namespace leadline
