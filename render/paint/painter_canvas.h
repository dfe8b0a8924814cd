#pragma once

#include "render/paint/canvas.h"

namespace leadline {

/// The plain vector path: everything goes to a QPainter as outlines.
class PainterCanvas final : public Canvas {
public:
    PainterCanvas(QPainter& painter, const DrawList& list, const Box& screen);
    PainterCanvas(const PainterCanvas&) = delete;
    PainterCanvas& operator=(const PainterCanvas&) = delete;
    ~PainterCanvas() override;

    void setClip(IndexRange inside, IndexRange outside) override;
    bool mayShow(const Box& box) const override;
    void fill(IndexRange rings, const QColor& colour) override;
    void stroke(const StrokeOp& stroke, const QColor& colour) override;
    void figure(const Figure& figure, const Pose& pose, const QColor& colour, SpriteCache& sprites) override;
    void withPainter(const std::function<void(QPainter&)>& paint) override;

private:
    QPainter& painter_;
    const DrawList& list_;
    Box screen_;
    IndexRange inside_;
    IndexRange outside_;
    QPainterPath insidePath_;
};

void paintStroke(QPainter& painter, const DrawList& list, const StrokeOp& stroke, const QColor& colour);

} // namespace leadline
