#pragma once

#include "render/view/view.h"

#include <QPolygonF>

namespace leadline {

/// Without the points that add nothing at this scale; empty if it lies off the screen.
QPolygonF screenLineOf(const Polyline& lonLatLine, const ViewTransform& transform);

} // namespace leadline
