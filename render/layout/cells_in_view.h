#pragma once

#include "core/display/cell_selection.h"
#include "render/scene/chart_snapshot.h"
#include "render/view/view.h"

namespace leadline {

/// The cells that touch a view, with their roles, in screen coordinates.
struct CellsInView {
    struct Entry {
        std::shared_ptr<const Cell> cell;
        Point worldShift;
        Box bounds;
        std::vector<Polyline> outline;
    };
    std::vector<Entry> entries;
    CellSelection selection; ///< its roles are parallel to `entries`

    CellsInView(const std::vector<std::shared_ptr<const Cell>>& cells, const ViewTransform& transform);
    bool isDrawn(std::size_t entry) const { return selection.roles[entry].state == CellRole::State::Drawn; }
};

} // namespace leadline
