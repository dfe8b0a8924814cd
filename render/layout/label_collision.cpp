#include "render/layout/label_collision.h"

#include <numeric>

namespace leadline {
namespace {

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

} // namespace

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
