#pragma once

#include "render/layout/pen_layout.h"

namespace leadline {

/// How far outside the screen a fill's rings must still be exact.
inline constexpr double fillMarginPixels = 4;

/// Fills the polygons as part of the open item, whose clip it may set.
/// `localOrigin` anchors a pattern in the LocalGeometry CRS.
void layOutFill(const LayoutTarget& target, const SceneFill& fill, const std::vector<Polygon>& polygons,
                Point localOrigin);
/// True if whether a symbol fits decides if it is drawn, so that the whole area is needed.
bool needsWholeArea(const SceneFill& fill);

} // namespace leadline
