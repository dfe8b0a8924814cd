#include "render/artwork/artwork.h"
#include "render/coverage/coverage_layer.h"

#include <QImage>
#include <QPainter>
#include <array>

namespace leadline {
namespace {

/// Gives each device pixel the colour of the cell under its centre. The way from screen to grid is worked
/// out at the corners of square blocks and interpolated between them; a block is split until that is exact
/// to a fraction of a pixel. Blocks are aligned with the screen, so every band computes the same pixels.
class CellRasteriser {
public:
    CellRasteriser(const CoverageLayer& layer, const QRect& area)
        : layer_(layer), area_(area), image_(area.size(), QImage::Format_ARGB32_Premultiplied) {
        for (const auto& entry : layer.fill.entries)
            ramps_.emplace_back(layer.fillsCell(entry) ? entry : LookupEntry(), layer.artwork);
        for (const auto& entry : layer.fill.entries)
            plainColours_.push_back(qPremultiply(ramps_[indexOf(entry)].at(0)));
    }

    QImage run() {
        constexpr int blockSize = 64;
        if (image_.isNull())
            return {};
        image_.fill(0);
        const auto aligned = [](int pixel) { return pixel - (pixel % blockSize + blockSize) % blockSize; };
        for (int y = aligned(area_.top()); y <= area_.bottom(); y += blockSize) {
            for (int x = aligned(area_.left()); x <= area_.right(); x += blockSize)
                fillBlock(x, y, blockSize);
        }
        return std::move(image_);
    }

private:
    std::size_t indexOf(const LookupEntry& entry) const { return &entry - layer_.fill.entries.data(); }

    Point pixelToGrid(double x, double y) const {
        return layer_.screenToGrid(Point{x, y} * (1 / layer_.transform.view().devicePixelRatio));
    }

    QRgb colourOf(float value) const {
        const LookupEntry* entry = layer_.lookup.match(value);
        if (!entry)
            return 0;
        if (entry->colour && entry->colour->end)
            return qPremultiply(ramps_[indexOf(*entry)].at(layer_.lookup.inFillUnit(value)));
        return plainColours_[indexOf(*entry)];
    }

    void fillBlock(int x, int y, int size) {
        const QRect part = QRect(x, y, size, size) & area_;
        if (part.isEmpty())
            return;
        const Point middle = pixelToGrid(x + size / 2.0, y + size / 2.0);
        if (size == 1) {
            fillRow(x, y, 1, middle, {});
            return;
        }
        const std::array corners{pixelToGrid(x, y), pixelToGrid(x + size, y), pixelToGrid(x, y + size),
                                 pixelToGrid(x + size, y + size)};
        const auto isUndefined = [](Point point) { return !std::isfinite(point.x + point.y); };
        if (isUndefined(middle) && std::ranges::all_of(corners, isUndefined))
            return;
        // Each diagonal is tested by itself: in a conformal map their errors cancel.
        constexpr double tolerancePixels = 0.05;
        const double error = ((corners[0] + corners[3]) * 0.5 - middle).length() +
                             ((corners[1] + corners[2]) * 0.5 - middle).length() +
                             ((corners[0] + corners[1]) * 0.5 - pixelToGrid(x + size / 2.0, y)).length();
        const double nodesPerPixel =
            std::min((corners[1] - corners[0]).length(), (corners[2] - corners[0]).length()) / size;
        if (!(std::isfinite(error) && error <= tolerancePixels * nodesPerPixel)) {
            for (int quarter = 0; quarter < 4; ++quarter)
                fillBlock(x + quarter % 2 * size / 2, y + quarter / 2 * size / 2, size / 2);
            return;
        }
        for (int row = part.top(); row <= part.bottom(); ++row) {
            const double down = (row - y + 0.5) / size;
            const Point left = corners[0] + (corners[2] - corners[0]) * down;
            const Point step = (corners[1] + (corners[3] - corners[1]) * down - left) * (1.0 / size);
            fillRow(x, row, size, left + step * 0.5, step);
        }
    }

    /// `first` is the grid position of the pixel at `x`, which may lie left of the image.
    void fillRow(int x, int y, int count, Point first, Point step) {
        const GridGeometry& geometry = layer_.grid.geometry();
        const float* values = layer_.values.values.data();
        auto* line = reinterpret_cast<QRgb*>(image_.scanLine(y - area_.top()));
        const int end = std::min(x + count, area_.right() + 1);
        std::size_t lastIndex = SIZE_MAX;
        QRgb colour = 0;
        for (int column = std::max(x, area_.left()); column < end; ++column) {
            const auto node = geometry.nodeAt(first + step * (column - x));
            if (!node)
                continue;
            if (const std::size_t index = geometry.indexOf(*node); index != lastIndex) {
                lastIndex = index;
                colour = colourOf(values[index]);
            }
            line[column - area_.left()] = colour;
        }
    }

    const CoverageLayer& layer_;
    QRect area_;
    QImage image_;
    std::vector<ColourRamp> ramps_;
    std::vector<QRgb> plainColours_;
};

} // namespace

ColourRamp::ColourRamp(const LookupEntry& entry, const Artwork& artwork) {
    if (!entry.colour)
        return;
    const auto rgba = [&](const Colour& colour) {
        const QColor resolved = artwork.colour(colour);
        return resolved.isValid() ? resolved.rgba() : 0;
    };
    start_ = rgba(entry.colour->start);
    if (entry.colour->end && entry.lower && entry.upper) {
        end_ = rgba(*entry.colour->end);
        lower_ = *entry.lower;
        span_ = *entry.upper - *entry.lower;
    }
}

QRgb ColourRamp::at(double value) const {
    if (span_ <= 0)
        return start_;
    const auto weight = static_cast<int>(std::clamp((value - lower_) / span_, 0.0, 1.0) * 65536);
    const auto mixed = [&](int (*part)(QRgb)) {
        return (part(start_) * (65536 - weight) + part(end_) * weight + 32768) / 65536;
    };
    return qRgba(mixed(qRed), mixed(qGreen), mixed(qBlue), mixed(qAlpha));
}

void paintCoverageCells(QPainter& painter, const CoverageLayer& layer, const Box& screenPart) {
    if (std::ranges::none_of(layer.fill.entries, [&](const auto& entry) { return layer.fillsCell(entry); }))
        return;
    const double ratio = layer.transform.view().devicePixelRatio;
    const auto pixel = [&](Point screen) { return QPoint(qRound(screen.x * ratio), qRound(screen.y * ratio)); };
    const QRect area(pixel(screenPart.min), pixel(screenPart.max) - QPoint(1, 1));
    if (area.isEmpty())
        return;
    painter.setRenderHint(QPainter::SmoothPixmapTransform, false);
    painter.drawImage(QRectF(QPointF(area.topLeft()) / ratio, QSizeF(area.size()) / ratio),
                      CellRasteriser(layer, area).run());
}

} // namespace leadline
