#pragma once

#include "render/layout/frame.h"

#include <QImage>

class QPainter;

/// All painting needs a QGuiApplication, and is safe on any thread. A catalogue that lacks the named
/// palette uses its first.
namespace leadline {

/// The plain vector path, for any paint device. The painter's units are the view's logical pixels.
void paintFrame(QPainter& painter, const Frame& frame, std::string_view palette, const Job& job = {});

/// The fast path: the same picture from sprites, in bands on all cores. Throws only Cancelled.
QImage renderImage(const Frame& frame, std::string_view palette, const Job& job = {});

} // namespace leadline
