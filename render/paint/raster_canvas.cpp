#include "render/paint/raster_canvas.h"

#include "render/paint/painter_canvas.h"
#include "render/paint/pixel_blend.h"

#include <QPainter>
#include <cstring>

namespace leadline {
namespace {

constexpr double largestSpriteRadius = 600;
constexpr std::size_t spriteSlots = 4093;
constexpr double widestPlainJoin = 3; // up to this width in pixels, a bevel looks like a round join

/// The first pixel whose centre is not before the coordinate, within 0 to `count`.
int firstPixelFrom(double coordinate, int count) {
    return count - static_cast<int>(count - std::clamp(coordinate - 0.5, 0.0, static_cast<double>(count)));
}

} // namespace

RasterCanvas::RasterCanvas(const DrawList& list, QRgb* pixels, int width, int bandHeight, double ratio)
    : list_(list), image_(pixels), width_(width), ratio_(ratio), crossings_(static_cast<std::size_t>(bandHeight)),
      coverage_(width, bandHeight), sprites_(spriteSlots) {}

void RasterCanvas::startBand(int top, int height) {
    top_ = top;
    height_ = height;
    band_ = image_ + static_cast<std::size_t>(top) * width_;
    outsideStencils_.clear();
    coverage_.setHeight(height);
}

const std::vector<RasterCanvas::Span>& RasterCanvas::spansOf(IndexRange rings) {
    int firstRow = height_;
    int endRow = 0;
    for (std::uint32_t index = rings.first; index < rings.last; ++index) {
        const Points ring = list_.path(index);
        Point previous = toBand(ring.back());
        int previousRow = firstPixelFrom(previous.y, height_);
        for (const Point screen : ring) {
            const Point point = toBand(screen);
            const int row = firstPixelFrom(point.y, height_);
            if (row != previousRow) {
                // From the top end whichever way the ring runs, so that neighbours agree to the pixel.
                const Point top = row < previousRow ? point : previous;
                const double slope = (point.x - previous.x) / (point.y - previous.y);
                firstRow = std::min({firstRow, row, previousRow});
                endRow = std::max({endRow, row, previousRow});
                for (int y = std::min(row, previousRow); y < std::max(row, previousRow); ++y)
                    crossings_[y].push_back(firstPixelFrom(top.x + (y + 0.5 - top.y) * slope, width_));
            }
            previous = point;
            previousRow = row;
        }
    }
    spans_.clear();
    for (int y = firstRow; y < endRow; ++y) {
        auto& row = crossings_[y];
        std::sort(row.begin(), row.end());
        for (std::size_t i = 1; i < row.size(); i += 2) {
            if (row[i] > row[i - 1])
                spans_.push_back({y * width_ + row[i - 1], row[i] - row[i - 1]});
        }
        row.clear();
    }
    return spans_;
}

const std::uint8_t* RasterCanvas::stencilOutside(IndexRange rings) {
    if (rings.empty())
        return nullptr;
    const auto [entry, isNew] = outsideStencils_.try_emplace(rings.first);
    Stencil& stencil = entry->second;
    if (isNew && !spansOf(rings).empty()) {
        stencil.assign(static_cast<std::size_t>(width_) * height_, 1);
        for (const Span span : spans_)
            std::memset(&stencil[span.start], 0, span.length);
    }
    return stencil.empty() ? nullptr : stencil.data();
}

void RasterCanvas::setClip(IndexRange inside, IndexRange outside) {
    for (const Span span : insideSpans_)
        std::memset(&insideStencil_[span.start], 0, span.length);
    insideSpans_.clear();
    stencil_ = stencilOutside(outside);
    if (inside.empty())
        return;
    insideStencil_.resize(static_cast<std::size_t>(width_) * crossings_.size());
    insideSpans_ = spansOf(inside);
    for (const Span span : insideSpans_) {
        if (stencil_)
            std::memcpy(&insideStencil_[span.start], stencil_ + span.start, span.length);
        else
            std::memset(&insideStencil_[span.start], 1, span.length);
    }
    stencil_ = insideStencil_.data();
}

bool RasterCanvas::mayShow(const Box& box) const {
    if (!stencil_)
        return true;
    const Box pixels{toBand(box.min), toBand(box.max)};
    const int left = firstPixelFrom(pixels.min.x, width_);
    const int length = firstPixelFrom(pixels.max.x, width_) - left;
    for (int y = firstPixelFrom(pixels.min.y, height_); y < firstPixelFrom(pixels.max.y, height_); ++y) {
        if (std::memchr(stencil_ + y * width_ + left, 1, length))
            return true;
    }
    return false;
}

void RasterCanvas::fill(IndexRange rings, const QColor& colour) {
    const QRgb source = qPremultiply(colour.rgba());
    const std::array quad{source, source, source, source};
    const auto paint = [&](int start, int end) {
        QRgb* pixel = band_ + start;
        for (QRgb* last = band_ + end; last - pixel >= quadSize; pixel += quadSize) {
            if (qAlpha(source) == 255)
                std::memcpy(pixel, quad.data(), sizeof quad);
            else
                blendQuad(quad.data(), pixel);
        }
        std::transform(pixel, band_ + end, pixel, [&](QRgb below) { return pixelOver(source, below); });
    };
    const auto next = [&](int start, int end, int value) {
        const void* found = std::memchr(stencil_ + start, value, end - start);
        return found ? static_cast<int>(static_cast<const std::uint8_t*>(found) - stencil_) : end;
    };
    for (const Span span : spansOf(rings)) {
        const int end = span.start + span.length;
        for (int start = stencil_ ? next(span.start, end, 1) : span.start; start < end;) {
            const int stop = stencil_ ? next(start, end, 0) : end;
            paint(start, stop);
            start = stop < end ? next(stop, end, 1) : end;
        }
    }
}

void RasterCanvas::stroke(const StrokeOp& stroke, const QColor& colour) {
    const double width = stroke.width * ratio_;
    if ((stroke.join == JoinStyle::Bevel && width > widestPlainJoin) || width > 4 * widestPlainJoin ||
        width_ < quadSize) {
        withPainter([&](QPainter& painter) { paintStroke(painter, list_, stroke, colour); });
        return;
    }
    for (std::uint32_t index = stroke.lines.first; index < stroke.lines.last; ++index) {
        const Points points = list_.path(index);
        line_.resize(points.size());
        std::ranges::transform(points, line_.begin(), [&](Point screen) { return toBand(screen); });
        coverage_.add(line_, width, stroke.cap, stroke.join);
    }
    coverage_.paint(qPremultiply(colour.rgba()), band_, stencil_);
}

void RasterCanvas::figure(const Figure& figure, const Pose& pose, const QColor& colour, SpriteCache& sprites) {
    if (figure.parts.empty())
        return;
    const double scale = pose.pixelsPerMillimetre * ratio_;
    const Box& box = figure.bounds;
    const double radius =
        std::abs(scale) * Point{std::max(-box.min.x, box.max.x), std::max(-box.min.y, box.max.y)}.length();
    if (radius > largestSpriteRadius) {
        withPainter([&](QPainter& painter) { paintFigure(painter, figure, pose, colour); });
        return;
    }
    // No point moves by more than a quarter of a pixel for the turn, nor for the position. Letters need finer steps.
    const double turnStep = pose.rotation == 0 ? 1 : 90 / std::ceil(radius * std::numbers::pi + 1);
    const int phaseStep = colour.isValid() ? 1 : 2;
    const auto snapped = [&](double coordinate) {
        return static_cast<int>(std::floor(coordinate * ratio_ * SpriteKey::phasesInAPixel / phaseStep + 0.5)) *
               phaseStep;
    };
    const int x = snapped(pose.position.x);
    const int y = snapped(pose.position.y);
    const SpriteKey key{&figure,
                        static_cast<float>(scale),
                        static_cast<float>(std::round(pose.rotation / turnStep) * turnStep) + 0.0F,
                        colour.isValid() ? colour.rgba() : 0,
                        static_cast<std::uint8_t>(x & 3),
                        static_cast<std::uint8_t>(y & 3)};
    auto& [keyOfSlot, sprite] = sprites_[SpriteKey::Hash()(key) % sprites_.size()];
    if (!sprite || keyOfSlot != key) {
        sprite = sprites.get(key);
        keyOfSlot = key;
    }
    blit(*sprite, x >> 2, (y >> 2) - top_);
}

void RasterCanvas::blit(const Sprite& sprite, int x, int y) {
    const auto width = static_cast<unsigned>(width_);
    const std::uint8_t* stencil = stencil_;
    QRgb* band = band_;
    for (const Sprite::Quad& quad : sprite.quads) {
        const int row = y + quad.y;
        if (row >= height_)
            return;
        if (row < 0)
            continue;
        const int left = x + quad.x;
        const int start = row * static_cast<int>(width) + left;
        const bool isWithinRow = left >= 0 && static_cast<unsigned>(left) + quadSize <= width;
        const std::uint32_t allowed = !isWithinRow ? 1 : stencil ? quadAt(stencil + start) : 0x01010101;
        if (allowed == 0x01010101) {
            blendQuad(quad.pixels.data(), band + start);
        } else if (allowed != 0) {
            for (int i = 0; i < quadSize; ++i) {
                if (static_cast<unsigned>(left + i) < width && (!stencil || stencil[start + i]))
                    band[start + i] = pixelOver(quad.pixels[i], band[start + i]);
            }
        }
    }
}

void RasterCanvas::withPainter(const std::function<void(QPainter&)>& paint) {
    const std::size_t size = static_cast<std::size_t>(width_) * height_;
    const std::vector<QRgb> before(band_, stencil_ ? band_ + size : band_);
    {
        QImage band(reinterpret_cast<uchar*>(band_), width_, height_, QImage::Format_RGB32);
        QPainter painter(&band);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.translate(0, -top_);
        painter.scale(ratio_, ratio_);
        paint(painter);
    }
    for (std::size_t i = 0; i < before.size(); ++i)
        band_[i] = stencil_[i] ? band_[i] : before[i];
}

} // namespace leadline
