#include "render/coverage/coverage_painter.h"

#include "render/coverage/coverage_layer.h"

#include <QPainter>

namespace leadline {
namespace {

/// The part of the screen box that the grid can cover, in whole pixels.
Box partUnderGrid(const CoverageView& coverage, const Box& screenPart) {
    const Polyline& outline = coverage.grid.geometry().outline();
    // A grid this wide can show at both edges of the screen, or hold a pole.
    if (boundsOf(outline).width() > 90)
        return screenPart;
    const Box grid = boundsOf(coverage.transform.lonLatToScreen(outline));
    const Box safe = grid.grown(2 + 0.01 * std::max(grid.width(), grid.height()));
    return {{std::max(screenPart.min.x, std::floor(safe.min.x)), std::max(screenPart.min.y, std::floor(safe.min.y))},
            {std::min(screenPart.max.x, std::ceil(safe.max.x)), std::min(screenPart.max.y, std::ceil(safe.max.y))}};
}

} // namespace

void paintCoverage(QPainter& painter, const CoverageView& coverage, const Artwork& artwork, const Box& screenPart) {
    constexpr double annotationOverhangMillimetres = 50;
    const LookupTable lookup(coverage.fill, coverage.grid);
    const auto step = coverage.grid.stepAt(coverage.time);
    const double overhang = annotationOverhangMillimetres * coverage.transform.pixelsPerMillimetre();
    if (!lookup.problem().empty() || !step || partUnderGrid(coverage, screenPart.grown(overhang)).isEmpty())
        return;
    const auto values = coverage.grid.values(lookup.channel(), *step);
    if (values->problem)
        return;
    const CoverageLayer layer{coverage.grid, coverage.fill, coverage.transform, artwork, lookup, *step, *values};
    painter.save();
    if (const Box part = partUnderGrid(coverage, screenPart); !part.isEmpty())
        paintCoverageCells(painter, layer, part);
    painter.setClipRect(QRectF(screenPart.min.x, screenPart.min.y, screenPart.width(), screenPart.height()),
                        Qt::IntersectClip);
    paintCoverageAnnotations(painter, layer, screenPart);
    painter.restore();
}

} // namespace leadline
