#pragma once

#include "core/dataset/grid.h"
#include "core/depth/grid_raster.h"
#include "core/drawing/time_validity.h"

#include <span>

/// The arithmetic of S-98 D-2 for one S-104 grid.
namespace leadline {

struct StepRange {
    std::size_t first = 0;
    std::size_t last = 0; ///< included

    auto operator<=>(const StepRange&) const = default;
};

/// The step of that instant, or else those within and on either side. Nothing unless the series covers it all.
std::optional<StepRange> stepsAround(const Grid& levels, const Period& period);

/// What is taken off each value of one step. It is 0 where that is not known.
class NodeUncertainties {
public:
    /// Throws InputError if they cannot be read.
    NodeUncertainties(const Grid& grid, std::size_t step);
    float at(std::size_t index) const { return own_ ? std::max(0.0F, own_->values[index]) : common_; }

private:
    std::shared_ptr<const GridValues> own_;
    float common_ = 0;
};

/// For each cell, its lowest level less its uncertainty, or its highest plus that. NaN if any step has no value.
/// Throws InputError.
std::vector<float> extremeLevels(const Grid& levels, StepRange steps, Pooling extreme, bool usesUncertainty);

/// Which cells of a level grid each cell of a survey overlaps. The two may be in different reference systems.
class CellOverlay {
public:
    CellOverlay(const GridGeometry& survey, const GridGeometry& levels);
    /// The same, from the cache.
    static std::shared_ptr<const CellOverlay> of(const Grid& survey, const Grid& levels);

    /// Lowers each entry of `target`, a row of the survey, to the least of `levels` over its cell. A cell that
    /// meets a NaN, or reaches beyond the level grid, is left alone. A NaN in `target` counts as no level yet.
    void lowerRow(int row, const std::vector<float>& levels, std::span<float> target) const;

private:
    /// Neighbours that overlap the same cells, which are none if they reach beyond the grid.
    struct Run {
        int endColumn = 0;
        std::uint32_t endCell = 0;
    };
    struct Row {
        std::vector<Run> runs;
        std::vector<std::uint32_t> cells;
    };

    static Row overlayRow(const Polyline& south, const Polyline& north, const GridLayout& levels);

    std::vector<Row> rows_;
};

/// A sum of stored numbers, rounded to 0.1 mm so that 10 + 0.32 is the same as a stored 10.32.
inline float depthSum(float depth, float change) {
    constexpr double rounder = 6755399441055744.0; // adding it leaves no fraction
    return static_cast<float>(((static_cast<double>(depth) + change) * 1e4 + rounder - rounder) * 1e-4);
}

} // namespace leadline
