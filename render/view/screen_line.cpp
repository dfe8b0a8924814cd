#include "render/view/screen_line.h"

namespace leadline {

QPolygonF screenLineOf(const Polyline& lonLatLine, const ViewTransform& transform) {
    const Polyline line = transform.lonLatToScreen(lonLatLine);
    QPolygonF result;
    if (!boundsOf(line).intersects(transform.screenBox().grown(8)))
        return result;
    for (const Point& point : line) {
        const QPointF next(point.x, point.y);
        if (result.isEmpty() || &point == &line.back() || (next - result.back()).manhattanLength() > 0.7)
            result.push_back(next);
    }
    return result;
}

} // namespace leadline
