#pragma once

#include "core/dataset/grid.h"
#include "core/drawing/coverage_fill.h"
#include "render/view/view.h"

#include <chrono>

class QPainter;

namespace leadline {

class Artwork;

/// The land of one cell, in screen coordinates.
struct LandOnScreen {
    std::vector<Polygon> areas;
    Polygon hiddenWithin; ///< rings inside which a finer cell takes over, by the even-odd rule
};

/// How a coverage is drawn beyond what its catalogue says.
struct CoverageFinish {
    double opacity = 1;
    bool fillsCells = true;         ///< false where a SurveyPicture has done that
    std::vector<LandOnScreen> land; ///< where its cells are not filled
};

struct CoverageView {
    const Grid& grid;
    const CoverageFill& fill;
    const ViewTransform& transform;
    std::optional<std::chrono::sys_seconds> time; ///< nothing: the first step
    const CoverageFinish* finish = nullptr;
};

/// Paints the part of a coverage that lies in `screenPart`. The painter's units are logical pixels. Several
/// threads paint parts of one view at once, and the parts must join exactly.
void paintCoverage(QPainter& painter, const CoverageView& coverage, const Artwork& artwork, const Box& screenPart);

} // namespace leadline
