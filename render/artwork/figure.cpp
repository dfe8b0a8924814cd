#include "render/artwork/figure.h"

#include <QPainter>
#include <cmath>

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

Point turned(Point vector, double degrees) {
    if (degrees == 0)
        return vector;
    const double cosine = std::cos(degrees * radiansPerDegree);
    const double sine = std::sin(degrees * radiansPerDegree);
    return {vector.x * cosine - vector.y * sine, vector.x * sine + vector.y * cosine};
}

double turnOf(Point direction) {
    return std::atan2(direction.y, direction.x) / radiansPerDegree;
}

Point Pose::toScreen(Point millimetres) const {
    return position + turned(millimetres * pixelsPerMillimetre, rotation);
}

Box Pose::toScreen(const Box& millimetres) const {
    if (millimetres.isEmpty())
        return {};
    const Point x = turned({pixelsPerMillimetre, 0}, rotation);
    const Point middle = millimetres.centre();
    const Point centre = position + x * middle.x + Point{-x.y, x.x} * middle.y;
    const Point half = Point{std::abs(x.x) * millimetres.width() + std::abs(x.y) * millimetres.height(),
                             std::abs(x.y) * millimetres.width() + std::abs(x.x) * millimetres.height()} *
                       0.5;
    return {centre - half, centre + half};
}

void paintFigure(QPainter& painter, const Figure& figure, const Pose& pose, const QColor& colour) {
    const QTransform before = painter.worldTransform();
    painter.setWorldTransform(QTransform()
                                  .translate(pose.position.x, pose.position.y)
                                  .rotate(pose.rotation)
                                  .scale(pose.pixelsPerMillimetre, pose.pixelsPerMillimetre),
                              true);
    figure.paint(painter, colour);
    painter.setWorldTransform(before);
}

Box toBox(const QRectF& rectangle) {
    return {{rectangle.left(), rectangle.top()}, {rectangle.right(), rectangle.bottom()}};
}

QRectF toRect(const Box& box) {
    return {box.min.x, box.min.y, box.width(), box.height()};
}

} // namespace leadline
