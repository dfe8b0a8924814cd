#include "core/display/mirror_image.h"

namespace leadline {

const CellOutline* mirroredOnto(const CellOutline& dataset, const std::vector<const CellOutline*>& open) {
    constexpr double farDegrees = 1;
    if (!dataset.info.isAxisOrderAssumed || dataset.bounds.isEmpty())
        return nullptr;
    const auto [min, max] = dataset.bounds;
    const Box mirrored{{min.y, min.x}, {max.y, max.x}};
    const CellOutline* beneath = nullptr;
    for (const CellOutline* other : open) {
        if (other->info.isAxisOrderAssumed || other->bounds.isEmpty())
            continue;
        if (other->bounds.grown(farDegrees).intersects(dataset.bounds))
            return nullptr;
        if (other->bounds.intersects(mirrored) && (!beneath || other->bounds.width() < beneath->bounds.width()))
            beneath = other;
    }
    return beneath;
}

} // namespace leadline
