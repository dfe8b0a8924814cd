#include "render/artwork/artwork.h"
#include "render/coverage/coverage_layer.h"
#include "render/coverage/pixel_runs.h"

#include <QImage>
#include <QPainter>
#include <QPainterPath>

namespace leadline {
namespace {

QPainterPath evenOddPathOf(const Polygon& rings) {
    QPainterPath path;
    for (const Polyline& ring : rings) {
        QPolygonF points;
        for (const Point point : ring)
            points.push_back({point.x, point.y});
        path.addPolygon(points);
    }
    return path;
}

void clearLandFrom(QImage& image, const QRect& area, double ratio, const std::vector<LandOnScreen>& lands) {
    QPainter painter(&image);
    painter.translate(-area.topLeft());
    painter.scale(ratio, ratio);
    painter.setCompositionMode(QPainter::CompositionMode_Clear);
    for (const auto& [areas, hiddenWithin] : lands) {
        QPainterPath shown = evenOddPathOf(hiddenWithin);
        shown.addRect(QRectF(QPointF(area.topLeft()) / ratio, QSizeF(area.size()) / ratio).adjusted(-9, -9, 9, 9));
        painter.setClipPath(shown);
        for (const Polygon& polygon : areas)
            painter.fillPath(evenOddPathOf(polygon), Qt::black);
    }
}

} // namespace

CellColours::CellColours(const CoverageFill& fill, const LookupTable& lookup, const Artwork& artwork,
                         const std::function<bool(const LookupEntry&)>& fillsCell)
    : fill_(fill), lookup_(lookup) {
    for (const auto& entry : fill.entries) {
        ramps_.emplace_back(fillsCell(entry) ? entry : LookupEntry(), artwork);
        plainColours_.push_back(qPremultiply(ramps_.back().at(0)));
    }
}

QRgb CellColours::of(float value) const {
    const LookupEntry* entry = lookup_.match(value);
    if (!entry)
        return 0;
    const std::size_t index = entry - fill_.entries.data();
    return entry->colour && entry->colour->end ? qPremultiply(ramps_[index].at(lookup_.inFillUnit(value)))
                                               : plainColours_[index];
}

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
    const auto fillsCell = [&](const LookupEntry& entry) { return layer.fillsCell(entry); };
    const QRect area = pixelsOf(screenPart, layer.transform);
    QImage image(std::ranges::any_of(layer.fill.entries, fillsCell) ? area.size() : QSize(),
                 QImage::Format_ARGB32_Premultiplied);
    if (image.isNull())
        return;
    image.fill(0);
    const CellColours colours(layer.fill, layer.lookup, layer.artwork, fillsCell);
    const GridGeometry& geometry = layer.grid.geometry();
    forEachPixelRun(geometry, layer.transform, area, [&](const PixelRun& run) {
        QRgb* pixels = reinterpret_cast<QRgb*>(image.scanLine(run.y - area.top())) + (run.x - area.left());
        std::size_t lastIndex = SIZE_MAX;
        QRgb colour = 0;
        for (int pixel = 0; pixel < run.count; ++pixel) {
            const auto node = geometry.nodeAt(run.at(pixel));
            if (!node)
                continue;
            if (const std::size_t index = geometry.indexOf(*node); index != lastIndex) {
                lastIndex = index;
                colour = colours.of(layer.values.values[index]);
            }
            pixels[pixel] = colour;
        }
    });
    if (layer.finish && !layer.finish->land.empty())
        clearLandFrom(image, area, layer.transform.view().devicePixelRatio, layer.finish->land);
    drawPixels(painter, image, area, layer.transform);
}

} // namespace leadline
