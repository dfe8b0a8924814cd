#pragma once

#include "render/layout/draw_list.h"

#include <functional>

namespace leadline {

/// What a DrawList is painted on. Coordinates are the view's logical pixels.
class Canvas {
public:
    virtual ~Canvas() = default;

    /// Confines what follows to the inside of one set of rings and the outside of another; either may be empty.
    virtual void setClip(IndexRange inside, IndexRange outside) = 0;
    /// False only if nothing drawn in the box could show.
    virtual bool mayShow(const Box& box) const = 0;

    /// Edges are not smoothed, so that neighbours meet with no seam.
    virtual void fill(IndexRange rings, const QColor& colour) = 0;
    virtual void stroke(const StrokeOp& stroke, const QColor& colour) = 0;
    /// `colour` is valid for a glyph. The figure belongs to the book of `sprites`.
    virtual void figure(const Figure& figure, const Pose& pose, const QColor& colour, SpriteCache& sprites) = 0;
    virtual void withPainter(const std::function<void(QPainter&)>& paint) = 0;
};

/// Paints what touches `part` of the screen. The window, the command line and every export come through here.
void paintDrawList(Canvas& canvas, const Frame& frame, std::string_view palette, const Box& part, const Job& job);

} // namespace leadline
