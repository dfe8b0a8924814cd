#pragma once

#include "render/scene/chart_snapshot.h"

namespace leadline {

/// A dataset that seems to have its axes swapped, and the cell that it would lie on otherwise.
struct MirroredCell {
    const Cell* dataset = nullptr;
    const CellOutline* beneath = nullptr;
};
std::vector<MirroredCell> mirroredCells(const std::vector<std::shared_ptr<const Cell>>& cells);

/// Why a dataset that is open may be missed on the chart: it is mirrored, or its catalogue draws nothing for it.
std::vector<std::string> overlayNotices(const std::vector<std::shared_ptr<const Cell>>& cells);

} // namespace leadline
