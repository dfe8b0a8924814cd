#include "core/depth/safety_contour.h"

#include "core/depth/grid_cells.h"

#include <array>
#include <bit>

namespace leadline {
namespace {

/// Traces the contour of one survey. It works on a copy with a rim of one cell, so that it can join its neighbours.
class ContourTracer {
public:
    ContourTracer(const Survey& survey, float limit)
        : geometry_(survey.grid().geometry()), limit_(limit), width_(geometry_.layout().columns + 2),
          height_(geometry_.layout().rows + 2), cells_(static_cast<std::size_t>(width_) * height_) {
        const auto depths = depthsOf(survey);
        for (int row = 1; row < height_ - 1; ++row) {
            for (int column = 1; column < width_ - 1; ++column)
                mark(column, row, depths->values[geometry_.indexOf({column - 1, row - 1})], isOwn);
        }
    }

    /// Where both have a depth the shoaler counts, and the edges are left to the one that is traced first.
    void takeIn(const Survey& other, bool isTracedBefore) {
        const GridGeometry& theirs = other.grid().geometry();
        Box near;
        for (const LonLat corner : theirs.outline())
            near.add(geometry_.lonLatToGrid(corner) + Point{1, 1});
        near = near.grown(2).intersection({{0, 0}, {width_ - 1.0, height_ - 1.0}});
        if (near.isEmpty())
            return;
        const auto depths = depthsOf(other);
        const GridLayout& from = geometry_.layout();
        const GridLayout& to = theirs.layout();
        const bool isSamePlane = from.epsg == to.epsg && std::abs(from.origin.y) + std::abs(from.origin.x) > 1000;
        for (int row = static_cast<int>(near.min.y); row <= near.max.y; ++row) {
            for (int column = static_cast<int>(near.min.x); column <= near.max.x; ++column) {
                const Point offset =
                    from.origin - to.origin + Point{(column - 1) * from.spacing.x, (row - 1) * from.spacing.y};
                const Point there = isSamePlane
                                        ? Point{offset.x / to.spacing.x, offset.y / to.spacing.y}
                                        : theirs.lonLatToGrid(geometry_.gridToLonLat({column - 1.0, row - 1.0}));
                if (const auto node = theirs.nodeAt(there))
                    mark(column, row, depths->values[theirs.indexOf(*node)], isTracedBefore ? isTaken : 0);
            }
        }
    }

    void trace(std::vector<Polyline>& lines) {
        // Corner (x, y) is the south-west one of that cell. Its bits are the edges that leave it.
        std::vector<std::uint8_t> leaving(cells_.size() + width_ + 1);
        std::vector<std::int8_t> surplus(leaving.size());
        const std::array<std::ptrdiff_t, 4> steps{1, width_, -1, -width_};
        const auto addEdge = [&](std::size_t corner, int direction, std::uint8_t left, std::uint8_t right) {
            const int either = left | right;
            if ((left & right & hasDepth) == 0 || ((left ^ right) & isUnsafe) == 0 ||
                (either & (isOwn | isTaken)) != isOwn)
                return;
            if ((right & isUnsafe) != 0) {
                corner += steps[direction];
                direction += 2;
            }
            leaving[corner] |= 1U << direction;
            ++surplus[corner];
            --surplus[corner + steps[direction]];
        };
        for (int row = 1; row < height_; ++row) {
            for (int column = 1; column < width_; ++column) {
                const std::size_t index = static_cast<std::size_t>(row) * width_ + column;
                addEdge(index, 0, cells_[index], cells_[index - width_]);
                addEdge(index, 1, cells_[index - 1], cells_[index]);
            }
        }
        // Open lines are followed from their starts first; what is then left are rings.
        for (const bool isRing : {false, true}) {
            for (std::size_t start = 0; start < leaving.size(); ++start) {
                while (leaving[start] != 0 && (isRing || surplus[start]-- > 0)) {
                    Polyline& line = lines.emplace_back(1, positionOf(start));
                    for (std::size_t corner = start; leaving[corner] != 0; line.push_back(positionOf(corner))) {
                        const int direction = std::countr_zero(leaving[corner]);
                        leaving[corner] &= ~(1U << direction);
                        corner += steps[direction];
                    }
                }
            }
        }
    }

private:
    static constexpr std::uint8_t hasDepth = 1, isUnsafe = 2, isOwn = 4, isTaken = 8;

    static std::shared_ptr<const GridValues> depthsOf(const Survey& survey) {
        auto values = survey.depths()->values;
        if (values->problem)
            throw InputError(*values->problem);
        return values;
    }

    void mark(int column, int row, float depth, std::uint8_t whose) {
        if (!std::isnan(depth))
            cells_[static_cast<std::size_t>(row) * width_ + column] |=
                hasDepth | whose | (depth < limit_ ? isUnsafe : 0);
    }

    LonLat positionOf(std::size_t corner) const {
        const auto [row, column] = std::lldiv(static_cast<long long>(corner), width_);
        return geometry_.gridToLonLat({static_cast<double>(column) - 1.5, static_cast<double>(row) - 1.5});
    }

    const GridGeometry& geometry_;
    float limit_;
    int width_;
    int height_;
    std::vector<std::uint8_t> cells_;
};

} // namespace

std::vector<Polyline> safetyContourOf(const DepthModel& model, double metres, const Job& job) {
    std::vector<Polyline> lines;
    for (const Survey& survey : model.surveys()) {
        job.throwIfCancelled();
        // The limit is rounded as the depths were, so that a stored 5.1 is safe at 5.1.
        ContourTracer tracer(survey, static_cast<float>(metres));
        for (const Survey& other : model.surveys()) {
            if (&other != &survey && meetOnEarth(other.bounds(), survey.bounds().grown(1e-6)))
                tracer.takeIn(other, &other < &survey);
        }
        tracer.trace(lines);
    }
    for (Polyline& line : lines)
        line = unrolledNear({.lines = {std::move(line)}}, 0).lines.front();
    return lines;
}

} // namespace leadline
