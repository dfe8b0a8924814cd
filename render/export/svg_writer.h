#pragma once

#include "render/view/view.h"

#include <functional>
#include <string>

class QPainter;

namespace leadline {

/// What `paint` draws, as an SVG file of the view's true size. Qt 6.4's own generator drops clipping.
std::string encodeSvg(const View& view, const std::function<void(QPainter&)>& paint);

} // namespace leadline
