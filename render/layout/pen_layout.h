#pragma once

#include "render/layout/draw_list.h"

namespace leadline {

/// What everything that adds ops needs.
struct LayoutTarget {
    DrawList& list;
    const ViewTransform& transform;
    const StyleBook& styles;

    void addSymbol(const SymbolStyle& symbol, const Pose& pose) const;
    /// The turn on the screen of something rotated in `crs`, where the local x axis runs along `direction`.
    double turnOf(Crs crs, double rotation, Point position, Point direction = {1, 0}) const;
};

/// A line on the screen that one pen is to draw.
struct PenRun {
    Polyline points;
    double phase = 0;       ///< pixels of the pattern that lie before its start
    bool isFlipped = false; ///< it runs against the direction that the style refers to
    bool hasDashes = true;  ///< false where they are already drawn
};

/// Clips, offsets and dashes the runs, and places their symbols.
void layOutPen(const LayoutTarget& target, const Pen& pen, std::span<const PenRun> runs);
void layOutPens(const LayoutTarget& target, const Pens& pens, const std::vector<Polyline>& lines);

} // namespace leadline
