#include "core/depth/grid_raster.h"

#include "core/base/threads.h"
#include "core/dataset/grid_cache.h"

namespace leadline {
namespace {

GridRaster pooledRaster(const GridRaster& whole, int level, Pooling pooling) {
    const auto blocks = [&](int nodes) { return ((nodes - 1) >> level) + 1; };
    GridRaster overview{level, blocks(whole.columns), blocks(whole.rows), whole.values, {}, whole.caution};
    if (whole.values->problem)
        return overview;
    const auto pooled = std::make_shared<GridValues>(GridValues{{}, whole.values->least, whole.values->greatest});
    pooled->values.resize(static_cast<std::size_t>(overview.columns) * overview.rows);
    overview.isAdjusted.resize(whole.isAdjusted.empty() ? 0 : pooled->values.size());
    overview.values = pooled;
    const float sign = pooling == Pooling::Least ? 1 : -1;
    constexpr float none = std::numeric_limits<float>::infinity();
    parallelFor(overview.rows, [&](std::size_t blockRow) {
        // Down the columns first, which runs through memory in order. A NaN never wins a comparison.
        std::vector<float> least(whole.columns, none);
        std::vector<std::uint8_t> adjusted(whole.columns);
        for (std::size_t row = blockRow << level; row < std::min<std::size_t>((blockRow + 1) << level, whole.rows);
             ++row) {
            const float* values = &whole.values->values[row * whole.columns];
            for (int column = 0; column < whole.columns; ++column)
                least[column] = std::min(least[column], sign * values[column]);
            for (int column = 0; !whole.isAdjusted.empty() && column < whole.columns; ++column)
                adjusted[column] |= whole.isAdjusted[row * whole.columns + column];
        }
        for (int block = 0; block < overview.columns; ++block) {
            const int first = block << level;
            const int end = std::min(first + (1 << level), whole.columns);
            const float value = *std::min_element(least.begin() + first, least.begin() + end);
            const std::size_t index = blockRow * overview.columns + block;
            pooled->values[index] = value == none ? NAN : sign * value;
            if (!overview.isAdjusted.empty())
                overview.isAdjusted[index] = *std::max_element(adjusted.begin() + first, adjusted.begin() + end);
        }
    });
    return overview;
}

} // namespace

std::size_t rasterBytes(const GridRaster& raster) {
    return raster.values->values.size() * sizeof(float) + raster.isAdjusted.size();
}

std::shared_ptr<const GridRaster> overviewOf(const std::string& key, int level, Pooling pooling,
                                             const std::function<std::shared_ptr<const GridRaster>()>& whole) {
    if (level == 0)
        return whole();
    // Coarse overviews come from a middling one, which is small enough to stay when the whole has been evicted.
    constexpr int middlingLevel = 3;
    const auto make = [&] {
        const int from = level > middlingLevel ? middlingLevel : 0;
        GridRaster overview = pooledRaster(*overviewOf(key, from, pooling, whole), level - from, pooling);
        overview.level = level;
        return overview;
    };
    return cachedForGrids<GridRaster>(
        key + (pooling == Pooling::Least ? " least " : " greatest ") + std::to_string(level), make, rasterBytes);
}

std::shared_ptr<const GridRaster> rasterOf(const Grid& grid, std::size_t channel, int level, Pooling pooling) {
    return overviewOf(grid.description().identity + " raster " + std::to_string(channel), level, pooling, [&] {
        const GridLayout& layout = grid.geometry().layout();
        return std::make_shared<const GridRaster>(GridRaster{0, layout.columns, layout.rows, grid.values(channel, 0)});
    });
}

} // namespace leadline
