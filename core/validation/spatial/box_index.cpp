#include "core/validation/spatial/box_index.h"

namespace leadline {

BoxIndex::BoxIndex(const std::vector<Box>& boxes) : levels_(1) {
    for (std::uint32_t index = 0; index < boxes.size(); ++index) {
        if (!boxes[index].isEmpty())
            levels_[0].push_back({boxes[index], index});
    }
    while (levels_.back().size() > fanOut) {
        // Sort-tile-recursive packing: upright slices, each sorted from south to north and cut into runs.
        std::vector<Node>& nodes = levels_.back();
        std::ranges::sort(nodes, {}, [](const Node& node) { return node.box.min.x + node.box.max.x; });
        const auto slice =
            static_cast<std::ptrdiff_t>(fanOut * std::ceil(std::sqrt(static_cast<double>(nodes.size()) / fanOut)));
        for (std::ptrdiff_t first = 0; first < std::ssize(nodes); first += slice)
            std::ranges::sort(nodes.begin() + first, nodes.begin() + std::min(first + slice, std::ssize(nodes)), {},
                              [](const Node& node) { return node.box.min.y + node.box.max.y; });
        std::vector<Node> parents;
        for (std::uint32_t index = 0; index < nodes.size(); ++index) {
            if (index % fanOut == 0)
                parents.push_back({{}, index});
            parents.back().box.add(nodes[index].box);
        }
        levels_.push_back(std::move(parents));
    }
}

} // namespace leadline
