#include "render/layout/label_collision.h"

#include "render/layout/collision_grid.h"

#include <numeric>

namespace leadline {
std::vector<bool> resolveCollisions(const std::vector<LabelClaim>& labels, const Box& area) {
    std::vector<std::size_t> order(labels.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {},
                             [&](std::size_t i) { return std::pair(-labels[i].level, labels[i].movesWithView); });
    CollisionGrid grid(area);
    std::vector<bool> stays(labels.size());
    for (const std::size_t index : order) {
        const LabelClaim& label = labels[index];
        stays[index] =
            std::ranges::none_of(label.boxes, [&](const Box& box) { return grid.collides(box, label.owner); });
        if (stays[index]) {
            for (const Box& box : label.boxes)
                grid.take(box, label.owner);
        }
    }
    return stays;
}

} // namespace leadline
