#pragma once

#include "core/geo/primitives.h"

#include <QBrush>
#include <QPainterPath>
#include <memory>

class QPainter;

namespace leadline {

/// Filled outlines in millimetres, y down: a symbol or a glyph. Never changed once shared.
struct Figure {
    struct Part {
        QPainterPath outline;
        QBrush brush; ///< none: the colour given when painting
    };
    std::vector<Part> parts;
    Box bounds;

    void add(const QPainterPath& outline, const QBrush& brush);
    /// Safe on several threads at once.
    void paint(QPainter& painter, const QColor& colour = {}) const;
};

/// Where a figure goes.
struct Pose {
    Point position;
    double rotation = 0; ///< degrees clockwise
    double pixelsPerMillimetre = 1;

    Point toScreen(Point millimetres) const;
    Box toScreen(const Box& millimetres) const;
};

/// Turns clockwise on the screen, whose y axis points down.
Point turned(Point vector, double degrees);
void paintFigure(QPainter& painter, const Figure& figure, const Pose& pose, const QColor& colour);

Box toBox(const QRectF& rectangle);
QRectF toRect(const Box& box);

} // namespace leadline
