#pragma once

#include "core/geo/primitives.h"

#include <cstdint>

namespace leadline {

/// An STRtree of boxes, which are known by their places in the list. That of GEOS wants a geometry for each query,
/// and making those took longer than the queries.
class BoxIndex {
public:
    explicit BoxIndex(const std::vector<Box>& boxes);

    template <typename Visit>
    void forEachMeeting(const Box& box, Visit visit) const {
        visitNodes(levels_.size() - 1, 0, box, visit);
    }

private:
    static constexpr std::size_t fanOut = 8;

    struct Node {
        Box box;
        std::uint32_t first = 0; ///< its first child in the level below; of a leaf, its place in the list
    };

    template <typename Visit>
    void visitNodes(std::size_t level, std::size_t first, const Box& box, Visit& visit) const {
        const std::vector<Node>& nodes = levels_[level];
        for (std::size_t index = first; index < std::min(first + fanOut, nodes.size()); ++index) {
            if (!nodes[index].box.intersects(box))
                continue;
            if (level == 0)
                visit(nodes[index].first);
            else
                visitNodes(level - 1, nodes[index].first, box, visit);
        }
    }

    std::vector<std::vector<Node>> levels_; // the leaves first
};

} // namespace leadline
