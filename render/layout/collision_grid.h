#pragma once

#include "core/geo/primitives.h"

namespace leadline {

/// Boxes on the screen, found by place. Those of one owner at different heights are lines of one text.
class CollisionGrid {
public:
    explicit CollisionGrid(const Box& area)
        : area_(area), columns_(static_cast<int>(area.width() / cellSize) + 1),
          cells_(static_cast<std::size_t>(columns_) * (static_cast<std::size_t>(area.height() / cellSize) + 1)) {}

    bool collides(const Box& box, const void* owner) {
        bool found = false;
        forEachCell(box, [&](const std::vector<Taken>& cell) {
            for (const Taken& taken : cell) {
                const bool isNextLine =
                    taken.owner == owner && std::abs(taken.box.centre().y - box.centre().y) > box.height() / 2;
                found = found || (taken.box.intersects(box) && !isNextLine);
            }
        });
        return found;
    }

    void take(const Box& box, const void* owner) {
        forEachCell(box, [&](std::vector<Taken>& cell) { cell.push_back({box, owner}); });
    }

private:
    struct Taken {
        Box box;
        const void* owner;
    };
    static constexpr double cellSize = 64;

    template <typename Visit>
    void forEachCell(const Box& box, Visit visit) {
        if (!box.intersects(area_))
            return;
        const auto column = [&](double x) {
            return static_cast<int>(std::clamp(x - area_.min.x, 0.0, area_.width()) / cellSize);
        };
        const auto row = [&](double y) {
            return static_cast<int>(std::clamp(y - area_.min.y, 0.0, area_.height()) / cellSize);
        };
        for (int y = row(box.min.y); y <= row(box.max.y); ++y) {
            for (int x = column(box.min.x); x <= column(box.max.x); ++x)
                visit(cells_[y * columns_ + x]);
        }
    }

    Box area_;
    int columns_;
    std::vector<std::vector<Taken>> cells_;
};

} // namespace leadline
