#pragma once

#include "core/dataset/grid.h"

namespace leadline {

/// Values of a regular grid, or an overview of them in which each value stands for a square block of nodes.
struct GridRaster {
    int level = 0; ///< a block is 2 to this power nodes wide
    int columns = 0;
    int rows = 0;
    std::shared_ptr<const GridValues> values; ///< never null
    std::vector<std::uint8_t> isAdjusted;     ///< parallel to the values; empty if no water level was added
    std::string caution;                      ///< set if the water levels could not be read, and so are left out

    bool isAdjustedAt(std::size_t index) const { return !isAdjusted.empty() && isAdjusted[index] != 0; }
};

enum class Pooling : std::uint8_t { Least, Greatest };

/// Cached under `key`, which must tell apart all that `whole` depends on. That is called only if it is needed.
std::shared_ptr<const GridRaster> overviewOf(const std::string& key, int level, Pooling pooling,
                                             const std::function<std::shared_ptr<const GridRaster>()>& whole);
/// One channel of the first step, as the grid gives it.
std::shared_ptr<const GridRaster> rasterOf(const Grid& grid, std::size_t channel, int level = 0,
                                           Pooling pooling = Pooling::Least);
std::size_t rasterBytes(const GridRaster& raster);

} // namespace leadline
