#include "render/paint/painter_canvas.h"

#include <QPaintEngine>
#include <QPainter>

namespace leadline {
namespace {

enum class Closing : bool { WhereEndsMeet, Always };

QPainterPath painterPathOf(const DrawList& list, IndexRange paths, Closing closing) {
    QPainterPath result;
    for (std::uint32_t index = paths.first; index < paths.last; ++index) {
        const Points points = list.path(index);
        result.moveTo(points.front().x, points.front().y);
        for (const Point point : points.subspan(1))
            result.lineTo(point.x, point.y);
        if (closing == Closing::Always || points.front() == points.back())
            result.closeSubpath();
    }
    return result;
}

} // namespace

PainterCanvas::PainterCanvas(QPainter& painter, const DrawList& list, const Box& screen)
    : painter_(painter), list_(list), screen_(screen) {
    painter_.save();
    painter_.setClipRect(toRect(screen), Qt::IntersectClip);
    painter_.setRenderHint(QPainter::Antialiasing);
    painter_.save(); // each clip starts from here
}

PainterCanvas::~PainterCanvas() {
    painter_.restore();
    painter_.restore();
}

void PainterCanvas::setClip(IndexRange inside, IndexRange outside) {
    if (inside == inside_ && outside == outside_)
        return;
    inside_ = inside;
    outside_ = outside;
    painter_.restore();
    painter_.save();
    painter_.setRenderHint(QPainter::Antialiasing, false);
    if (!outside.empty()) {
        QPainterPath open = painterPathOf(list_, outside, Closing::Always);
        open.addRect(toRect(screen_.grown(8)));
        painter_.setClipPath(open, Qt::IntersectClip);
    }
    insidePath_ = painterPathOf(list_, inside, Closing::Always);
    if (!inside.empty())
        painter_.setClipPath(insidePath_, Qt::IntersectClip);
    painter_.setRenderHint(QPainter::Antialiasing);
}

bool PainterCanvas::mayShow(const Box& box) const {
    return inside_.empty() || insidePath_.intersects(toRect(box));
}

void PainterCanvas::fill(IndexRange rings, const QColor& colour) {
    const QPainterPath path = painterPathOf(list_, rings, Closing::Always);
    if (painter_.paintEngine()->type() == QPaintEngine::Raster) {
        painter_.setRenderHint(QPainter::Antialiasing, false);
        painter_.fillPath(path, colour);
        painter_.setRenderHint(QPainter::Antialiasing);
        return;
    }
    // Viewers of SVG and PDF smooth every edge, and a narrow border closes the seam that this leaves.
    painter_.setPen(colour.alpha() == 255 ? QPen(colour, 0.5, Qt::SolidLine, Qt::FlatCap, Qt::BevelJoin)
                                          : QPen(Qt::NoPen));
    painter_.setBrush(colour);
    painter_.drawPath(path);
}

void PainterCanvas::stroke(const StrokeOp& stroke, const QColor& colour) {
    paintStroke(painter_, list_, stroke, colour);
}

void PainterCanvas::figure(const Figure& figure, const Pose& pose, const QColor& colour, SpriteCache&) {
    paintFigure(painter_, figure, pose, colour);
}

void PainterCanvas::withPainter(const std::function<void(QPainter&)>& paint) {
    painter_.save();
    paint(painter_);
    painter_.restore();
}

void paintStroke(QPainter& painter, const DrawList& list, const StrokeOp& stroke, const QColor& colour) {
    static constexpr std::array caps{Qt::FlatCap, Qt::SquareCap, Qt::RoundCap};
    static constexpr std::array joins{Qt::SvgMiterJoin, Qt::BevelJoin, Qt::RoundJoin};
    QPen pen(colour, stroke.width, Qt::SolidLine, caps[static_cast<std::size_t>(stroke.cap)],
             joins[static_cast<std::size_t>(stroke.join)]);
    pen.setMiterLimit(StrokeOp::mitreLimit);
    painter.strokePath(painterPathOf(list, stroke.lines, Closing::WhereEndsMeet), pen);
}

} // namespace leadline
