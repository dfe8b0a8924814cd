#include "render/artwork/figure.h"

#include <QPainter>

namespace leadline {

void Figure::add(const QPainterPath& outline, const QBrush& brush) {
    if (outline.isEmpty())
        return;
    parts.push_back({outline, brush});
    bounds.add(toBox(outline.boundingRect()));
}

void Figure::paint(QPainter& painter, const QColor& colour) const {
    for (const Part& part : parts) {
        // Painting fills caches inside a QPainterPath without a lock, so each call gets a deep copy.
        QPainterPath copy;
        copy.addPath(part.outline);
        copy.setFillRule(part.outline.fillRule());
        painter.fillPath(copy, part.brush.style() == Qt::NoBrush ? QBrush(colour) : part.brush);
    }
}

Box toBox(const QRectF& rectangle) {
    return {{rectangle.left(), rectangle.top()}, {rectangle.right(), rectangle.bottom()}};
}

QRectF toRect(const Box& box) {
    return {box.min.x, box.min.y, box.width(), box.height()};
}

} // namespace leadline
