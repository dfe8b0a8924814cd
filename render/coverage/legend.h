#pragma once

#include "core/drawing/coverage_fill.h"

#include <QImage>

namespace leadline {

class Artwork;

/// A sample of what a lookup entry draws: its colour or ramp, its symbol, its digits. `size` is in pixels.
QImage legendSwatch(const LookupEntry& entry, const Artwork& artwork, QSize size);

} // namespace leadline
