#include "render/layout/cells_in_view.h"

#include "core/geo/clipping.h"

namespace leadline {

CellsInView::CellsInView(const std::vector<std::shared_ptr<const Cell>>& cells, const ViewTransform& transform) {
    constexpr double marginMillimetres = 16;
    const View& view = transform.view();
    const Box nearScreen = transform.screenBox().grown(marginMillimetres * transform.pixelsPerMillimetre());
    std::vector<CellInView> candidates;
    for (const auto& cell : cells) {
        if (cell->isHidden || cell->outline->bounds.isEmpty())
            continue;
        Polyline box = boxToMap(view.projection, cell->outline->bounds);
        Entry entry{.cell = cell, .worldShift = transform.worldShiftOf(boundsOf(box))};
        for (Point& corner : box)
            corner = transform.mapToScreen(corner + entry.worldShift);
        entry.bounds = boundsOf(box);
        if (!entry.bounds.intersects(nearScreen))
            continue;
        CellInView candidate{&cell->outline->info, cell->outline->coverages};
        for (auto& coverage : candidate.coverages) {
            for (auto& polygon : coverage.polygons) {
                for (auto& ring : polygon)
                    entry.outline.push_back(ring = transform.lonLatToScreen(ring));
            }
        }
        if (entry.outline.empty())
            entry.outline.push_back(std::move(box));
        if (cell->failure) // it has nothing to put in place of the cells that it would hide
            candidate.coverages.clear();
        candidates.push_back(std::move(candidate));
        entries.push_back(std::move(entry));
    }
    selection = selectCells(candidates, {transform.screenBox(), view.scale, view.dpi / 0.0254 / view.scale});
}

} // namespace leadline
