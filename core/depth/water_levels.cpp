#include "core/depth/water_levels.h"

#include "core/base/threads.h"
#include "core/dataset/grid_cache.h"

#include <array>

namespace leadline {
namespace {

/// Cells that merely touch do not overlap. In cells of the level grid.
constexpr double touchingTolerance = 1e-6;

/// The corners of a survey's cells in the level grid, where cell n runs from n to n + 1. They are projected at
/// some tens of metres apart and interpolated between, which is exact to a tenth of a millimetre.
class CornerLattice {
public:
    CornerLattice(const GridGeometry& survey, const GridGeometry& levels) : columns_(survey.layout().columns) {
        const Point metres = survey.cellMetres();
        const double stride = 64 / std::max(metres.x, metres.y);
        stride_ = stride > 1 ? static_cast<int>(std::min(stride, 256.0)) : 1;
        width_ = columns_ / stride_ + 2;
        for (int row = 0; row < survey.layout().rows / stride_ + 2; ++row) {
            for (int column = 0; column < width_; ++column) {
                const LonLat corner = survey.gridToLonLat({column * stride_ - 0.5, row * stride_ - 0.5});
                points_.push_back(levels.lonLatToGrid(corner) + Point{0.5, 0.5});
            }
        }
        const Box bounds = boundsOf(levels.outline());
        longestStep_ = 180 / bounds.width() * levels.layout().columns;
    }

    Polyline row(int row) const {
        const Point* south = &points_[static_cast<std::size_t>(row / stride_) * width_];
        const double up = 1.0 * (row % stride_) / stride_;
        const auto at = [&](int index) { return south[index] + (south[index + width_] - south[index]) * up; };
        Polyline corners(columns_ + 1);
        for (int first = 0; first <= columns_; first += stride_) {
            const Point start = at(first / stride_);
            const Point span = at(first / stride_ + 1) - start;
            // Nothing can be interpolated across the seam of a grid that goes round the earth.
            const Point step = span * (std::abs(span.x) < longestStep_ ? 1.0 / stride_ : NAN);
            for (int column = first; column < std::min(first + stride_, columns_ + 1); ++column)
                corners[column] = start + step * (column - first);
        }
        return corners;
    }

private:
    int columns_;
    int stride_ = 1;
    int width_ = 0;
    double longestStep_ = 0;
    Polyline points_;
};

/// For a cell that lies within the quadrilateral's box, so only the sides of that can part them.
bool quadOverlapsCell(const std::array<Point, 4>& quad, int column, int row) {
    const double turn = (quad[1] - quad[0]).cross(quad[3] - quad[0]) > 0 ? 1 : -1;
    for (std::size_t side = 0; side < quad.size(); ++side) {
        const Point along = (quad[(side + 1) % quad.size()] - quad[side]) * turn;
        const double reach = (std::abs(along.x) + std::abs(along.y)) / 2;
        if (along.cross(Point{column + 0.5, row + 0.5} - quad[side]) + reach <= touchingTolerance * along.length())
            return false;
    }
    return true;
}

} // namespace

std::optional<StepRange> stepsAround(const Grid& levels, const Period& period) {
    const auto& times = levels.times();
    if (times.empty() || period.first < times.front() || period.last > times.back() || period.last < period.first)
        return {};
    const StepRange steps{static_cast<std::size_t>(std::ranges::upper_bound(times, period.first) - times.begin()) - 1,
                          static_cast<std::size_t>(std::ranges::lower_bound(times, period.last) - times.begin())};
    const auto interval = levels.description().interval;
    for (std::size_t step = steps.first; interval && step < steps.last; ++step) {
        if (times[step + 1] - times[step] > *interval)
            return {}; // records are missing there
    }
    return StepRange{std::min(steps.first, steps.last), std::max(steps.first, steps.last)};
}

NodeUncertainties::NodeUncertainties(const Grid& grid, std::size_t step)
    : common_(grid.description().uncertainty.value_or(0)) {
    if (const auto channel = grid.findChannel(channel_codes::uncertainty)) {
        const auto values = grid.values(*channel, step);
        if (values->problem)
            throw InputError(*values->problem);
        if (values->least <= values->greatest)
            own_ = values;
    }
}

std::vector<float> extremeLevels(const Grid& levels, StepRange steps, Pooling extreme, bool usesUncertainty) {
    const float sign = extreme == Pooling::Least ? -1 : 1;
    std::vector<float> extremes;
    for (std::size_t step = steps.first; step <= steps.last; ++step) {
        const auto values = levels.values(levels.findChannel(channel_codes::level).value(), step);
        if (values->problem)
            throw InputError(*values->problem);
        const auto uncertainties = usesUncertainty ? std::optional(NodeUncertainties(levels, step)) : std::nullopt;
        extremes.resize(values->values.size(), -sign * std::numeric_limits<float>::infinity());
        for (std::size_t index = 0; index < extremes.size(); ++index) {
            const float level = values->values[index] + (uncertainties ? sign * uncertainties->at(index) : 0);
            if (std::isnan(level) || sign * level > sign * extremes[index])
                extremes[index] = level;
        }
    }
    return extremes;
}

CellOverlay::Row CellOverlay::overlayRow(const Polyline& south, const Polyline& north, const GridLayout& levels) {
    Row row;
    const Box whole{{0, 0}, {1.0 * levels.columns, 1.0 * levels.rows}};
    Box single; // the one level cell that the last run lies in, if it does
    std::vector<std::uint32_t> cells;
    std::vector<std::uint32_t> previous;
    for (int column = 0; column + 1 < std::ssize(south); ++column) {
        const std::array quad{south[column], south[column + 1], north[column + 1], north[column]};
        if (single.contains(quad[1]) && single.contains(quad[2])) {
            ++row.runs.back().endColumn;
            continue;
        }
        Box box;
        for (const Point corner : quad)
            box.add(corner);
        box = box.grown(-touchingTolerance);
        cells.clear();
        single = {};
        if (std::isfinite(quad[0].x + quad[1].x + quad[2].x + quad[3].x) && whole.contains(box)) {
            const GridNode first{static_cast<int>(box.min.x), static_cast<int>(box.min.y)};
            const GridNode last{std::min(static_cast<int>(box.max.x), levels.columns - 1),
                                std::min(static_cast<int>(box.max.y), levels.rows - 1)};
            for (int y = first.row; y <= last.row; ++y) {
                for (int x = first.column; x <= last.column; ++x) {
                    if (first.row == last.row || first.column == last.column || quadOverlapsCell(quad, x, y))
                        cells.push_back(static_cast<std::uint32_t>(y) * levels.columns + x);
                }
            }
            if (first == last)
                single = {{1.0 * first.column, 1.0 * first.row}, {first.column + 1.0, first.row + 1.0}};
        }
        if (row.runs.empty() || cells != previous) {
            row.cells.insert(row.cells.end(), cells.begin(), cells.end());
            row.runs.push_back({column, static_cast<std::uint32_t>(row.cells.size())});
            previous = cells;
        }
        ++row.runs.back().endColumn;
    }
    return row;
}

CellOverlay::CellOverlay(const GridGeometry& survey, const GridGeometry& levels) : rows_(survey.layout().rows) {
    const CornerLattice lattice(survey, levels);
    parallelFor(rows_.size(), [&](std::size_t index) {
        const auto row = static_cast<int>(index);
        rows_[index] = overlayRow(lattice.row(row), lattice.row(row + 1), levels.layout());
    });
}

std::shared_ptr<const CellOverlay> CellOverlay::of(const Grid& survey, const Grid& levels) {
    return cachedForGrids<CellOverlay>(
        survey.description().identity + " under " + levels.description().identity,
        [&] { return CellOverlay(survey.geometry(), levels.geometry()); },
        [](const CellOverlay& overlay) {
            std::size_t bytes = 0;
            for (const Row& row : overlay.rows_)
                bytes += sizeof row + row.runs.capacity() * sizeof(Run) + row.cells.capacity() * sizeof(std::uint32_t);
            return bytes;
        });
}

void CellOverlay::lowerRow(int row, const std::vector<float>& levels, std::span<float> target) const {
    Run before;
    for (const Run& run : rows_[row].runs) {
        float least = run.endCell > before.endCell ? std::numeric_limits<float>::infinity() : NAN;
        for (std::uint32_t cell = before.endCell; cell < run.endCell && !std::isnan(least); ++cell)
            least = std::min(levels[rows_[row].cells[cell]], least); // keeps the first of the two if that is NaN
        for (int column = before.endColumn; column < run.endColumn && !std::isnan(least); ++column)
            target[column] = std::min(least, target[column]);
        before = run;
    }
}

} // namespace leadline
