#pragma once

#include "render/paint/canvas.h"
#include "render/paint/stroke_coverage.h"

namespace leadline {

/// The fast path: paints bands of an opaque image, one after another, on one thread.
class RasterCanvas final : public Canvas {
public:
    /// `pixels` is the whole image, with no padding; `ratio` is its pixels for each logical one.
    RasterCanvas(const DrawList& list, QRgb* pixels, int width, int bandHeight, double ratio);

    void startBand(int top, int height);

    void setClip(IndexRange inside, IndexRange outside) override;
    bool mayShow(const Box& box) const override;
    void fill(IndexRange rings, const QColor& colour) override;
    void stroke(const StrokeOp& stroke, const QColor& colour) override;
    void figure(const Figure& figure, const Pose& pose, const QColor& colour, SpriteCache& sprites) override;
    void withPainter(const std::function<void(QPainter&)>& paint) override;

private:
    /// One byte for each pixel of the band, 1 where painting is allowed.
    using Stencil = std::vector<std::uint8_t>;
    struct Span {
        int start; ///< pixel index in the band
        int length;
    };

    Point toBand(Point screen) const { return {screen.x * ratio_, screen.y * ratio_ - top_}; }
    const std::vector<Span>& spansOf(IndexRange rings);
    const std::uint8_t* stencilOutside(IndexRange rings);
    void blit(const Sprite& sprite, int x, int y);

    const DrawList& list_;
    QRgb* image_;
    QRgb* band_ = nullptr;
    int width_;
    int top_ = 0;
    int height_ = 0;
    double ratio_;

    const std::uint8_t* stencil_ = nullptr; // null: no clip
    Stencil insideStencil_;
    std::vector<Span> insideSpans_;

    std::unordered_map<std::uint32_t, Stencil> outsideStencils_;

    std::vector<std::vector<int>> crossings_; // for each row
    std::vector<Span> spans_;
    Polyline line_;
    StrokeCoverage coverage_;
    std::vector<std::pair<SpriteKey, std::shared_ptr<const Sprite>>>
        sprites_; // by hash; spares the shared cache's lock
};

} // namespace leadline
