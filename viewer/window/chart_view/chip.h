#pragma once

#include "viewer/window/theme/theme.h"

#include <QRectF>

class QPainter;

namespace leadline {

/// Plain text on a small plate, kept within the painter's window. `alignment` names the side of the plate that
/// lies at `anchor`. Returns the plate.
QRectF paintChip(QPainter& painter, QPointF anchor, Qt::Alignment alignment, const QString& text, Tone tone);

} // namespace leadline
