#pragma once

#include <QImage>
#include <string>

namespace leadline {

/// An opaque image as a PNG file, several times faster than Qt writes one.
std::string encodePng(const QImage& image);

} // namespace leadline
