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

Box toBox(const QRectF& rectangle);
QRectF toRect(const Box& box);

} // namespace leadline
