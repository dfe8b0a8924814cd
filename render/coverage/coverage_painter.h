#pragma once

#include "core/dataset/grid.h"
#include "core/drawing/coverage_fill.h"
#include "render/view/view.h"

#include <chrono>

class QPainter;

namespace leadline {

class Artwork;

struct CoverageView {
    const Grid& grid;
    const CoverageFill& fill;
    const ViewTransform& transform;
    std::optional<std::chrono::sys_seconds> time; ///< nothing: the first step
};

/// Paints the part of a coverage that lies in `screenPart`. The painter's units are logical pixels. Several
/// threads paint parts of one view at once, and the parts must join exactly.
void paintCoverage(QPainter& painter, const CoverageView& coverage, const Artwork& artwork, const Box& screenPart);

} // namespace leadline
