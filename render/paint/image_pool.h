#pragma once

#include <QImage>

namespace leadline {

/// An RGB32 image with undefined content, in the memory of one of the last two that were dropped: fresh
/// pages from the system would cost a fifth of a frame. Null if there is no memory.
QImage recycledImage(QSize size);

} // namespace leadline
