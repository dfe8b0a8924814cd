#pragma once

#include "core/dataset/grid.h"
#include "core/validation/files/common/file_log.h"

namespace leadline::filecheck {

/// A regular grid, with what S-98 needs to know of its dataset.
struct GridToCompare {
    const Feature& feature;
    bool hasSeveralDatums = false;
    std::optional<double> currentDepth; ///< metres, if the currents hold at one depth
};

/// `charts` are the S-101 cells that reach the grid.
void checkGridAgainstCharts(FileLog& log, const GridToCompare& subject, const std::vector<const Dataset*>& charts);

/// The first channel at the first step, which tells where a grid has data. Throws InputError.
std::shared_ptr<const GridValues> firstValuesOf(const Grid& grid);

} // namespace leadline::filecheck
