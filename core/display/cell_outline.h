#pragma once

#include "core/exchange/inputs.h"

namespace leadline {

/// A data coverage: where a cell has data, and for which scales (denominators).
struct ScaledArea {
    std::vector<Polygon> polygons;      ///< degrees
    std::optional<double> minimumScale; ///< the coarse end
    std::optional<double> optimumScale;
    std::optional<double> maximumScale;
};

/// What is known of a cell before it is loaded.
struct CellOutline {
    DatasetInfo info;
    Box bounds;                        ///< degrees
    std::vector<ScaledArea> coverages; ///< none for a grid, or a cell that states none
    bool isGrid = false;
    Diagnostics diagnostics;
    /// It lies over charts at every scale, hides none, and does not count as chart coverage.
    bool isOverlay = false;
    /// Only the start of the file has been read, so it has no bounds yet; see Chart::configureAtPace.
    bool isPending = false;
};

CellOutline outlineOf(const Dataset& dataset);
/// Without decoding the whole cell. Throws InputError.
CellOutline readOutline(const DatasetFiles& files, const ReadContext& context = {});

} // namespace leadline
