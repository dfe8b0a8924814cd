#include "viewer/window/chart_view/chip.h"

#include <QPainter>

namespace leadline {

QRectF paintChip(QPainter& painter, QPointF anchor, Qt::Alignment alignment, const QString& text, Tone tone) {
    const Theme& theme = themeInUse();
    const QRectF room = painter.window();
    const QMarginsF padding(11, 4, 8, 4);
    const double widest = std::min(room.width() - 40, 34.0 * painter.fontMetrics().height());
    QRectF plate = painter.boundingRect(QRectF(0, 0, widest, 0), Qt::TextWordWrap, text) + padding;
    plate.moveCenter(anchor);
    if (alignment & Qt::AlignLeft)
        plate.moveLeft(anchor.x());
    if (alignment & Qt::AlignRight)
        plate.moveRight(anchor.x());
    if (alignment & Qt::AlignTop)
        plate.moveTop(anchor.y());
    if (alignment & Qt::AlignBottom)
        plate.moveBottom(anchor.y());
    plate.moveTo(std::round(std::max(0.0, std::min(plate.left(), room.width() - plate.width()))),
                 std::round(std::max(0.0, std::min(plate.top(), room.height() - plate.height()))));

    painter.setPen(theme.line);
    painter.setBrush(theme.base);
    painter.drawRoundedRect(plate.adjusted(0.5, 0.5, -0.5, -0.5), 3, 3);
    painter.fillRect(QRectF(plate.left() + 1, plate.top() + 1, 3, plate.height() - 2), theme.colour(tone));
    painter.setPen(theme.text);
    painter.drawText((plate - padding).adjusted(0, 0, 1, 1), Qt::TextWordWrap, text);
    return plate;
}

} // namespace leadline
