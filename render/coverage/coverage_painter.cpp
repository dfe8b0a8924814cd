#include "render/coverage/coverage_painter.h"

#include "render/coverage/coverage_layer.h"
#include "render/coverage/pixel_runs.h"

#include <QPainter>

namespace leadline {

void paintCoverage(QPainter& painter, const CoverageView& coverage, const Artwork& artwork, const Box& screenPart) {
    constexpr double annotationOverhangMillimetres = 50;
    const LookupTable lookup(coverage.fill, coverage.grid);
    const auto step = coverage.grid.stepAt(coverage.time);
    const double overhang = annotationOverhangMillimetres * coverage.transform.pixelsPerMillimetre();
    if (!lookup.problem().empty() || !step ||
        partUnderGrid(coverage.grid.geometry(), coverage.transform, screenPart.grown(overhang)).isEmpty())
        return;
    const auto values = coverage.grid.values(lookup.channel(), *step);
    if (values->problem)
        return;
    const CoverageLayer layer{coverage.grid, coverage.fill, coverage.transform, artwork, lookup,
                              *step,         *values,       coverage.finish};
    painter.save();
    if (coverage.finish)
        painter.setOpacity(painter.opacity() * coverage.finish->opacity);
    if (const Box part = partUnderGrid(coverage.grid.geometry(), coverage.transform, screenPart);
        !part.isEmpty() && (!coverage.finish || coverage.finish->fillsCells))
        paintCoverageCells(painter, layer, part);
    painter.setClipRect(QRectF(screenPart.min.x, screenPart.min.y, screenPart.width(), screenPart.height()),
                        Qt::IntersectClip);
    paintCoverageAnnotations(painter, layer, screenPart);
    painter.restore();
}

} // namespace leadline
