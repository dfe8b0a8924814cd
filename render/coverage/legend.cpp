#include "render/coverage/legend.h"

#include "render/artwork/artwork.h"
#include "render/artwork/symbol_drawing.h"
#include "render/coverage/coverage_layer.h"

#include <QPainter>

namespace leadline {

QImage legendSwatch(const LookupEntry& entry, const Artwork& artwork, QSize size) {
    QImage image(size, QImage::Format_ARGB32_Premultiplied);
    image.fill(0);
    QPainter painter(&image);
    const ColourRamp ramp(entry, artwork);
    const double lower = entry.lower.value_or(0);
    const bool coloursDigits = entry.digits && !entry.digits->colour;
    for (int x = 0; x < size.width() && !coloursDigits; ++x) {
        const double value = lower + (entry.upper.value_or(lower) - lower) * (x + 0.5) / size.width();
        painter.fillRect(x, 0, 1, size.height(), QColor::fromRgba(ramp.at(value)));
    }
    painter.setRenderHint(QPainter::Antialiasing);
    const auto fit = [&](const QRectF& ink, double share) {
        const double scale = share * std::min(size.width() / ink.width(), size.height() / ink.height());
        painter.setWorldTransform(QTransform()
                                      .translate(size.width() / 2.0, size.height() / 2.0)
                                      .scale(scale, scale)
                                      .translate(-ink.center().x(), -ink.center().y()));
    };
    if (entry.symbol) {
        const auto drawing = artwork.symbol(entry.symbol->reference);
        const Box& ink = drawing->inkBox();
        // A symbol that turns with the data lies along the swatch, where it has most room.
        const QTransform turn = QTransform().rotate(entry.symbol->rotationAttribute.empty() ? 0 : 90);
        if (ink.width() > 0 && ink.height() > 0) {
            fit(turn.mapRect(QRectF(ink.min.x, ink.min.y, ink.width(), ink.height())), 0.9);
            painter.setWorldTransform(turn, true);
            drawing->paint(painter);
        }
    } else if (entry.digits) {
        const QPainterPath digits = artwork.textOutline("12", entry.digits->font);
        if (!digits.isEmpty()) {
            fit(digits.boundingRect(), 0.6);
            painter.fillPath(digits, digitsColour(entry, artwork, lower));
        }
    }
    return image;
}

} // namespace leadline
