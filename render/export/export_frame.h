#pragma once

#include "render/layout/frame.h"

#include <filesystem>
#include <functional>

class QPainter;

namespace leadline {

/// Paints over a frame, in its logical pixels.
using FrameOverlay = std::function<void(QPainter&, const Frame&)>;

/// Throws InputError unless exportFrame knows the ending.
void checkExportFormat(const std::filesystem::path& file);
/// PNG, SVG or PDF, by the ending; true to scale at the view's dpi. Throws InputError.
void exportFrame(const Frame& frame, std::string_view palette, const std::filesystem::path& file,
                 const FrameOverlay& overlay = {});
/// One page of the view's size at its dpi, on which `paint` works in logical pixels.
std::string encodePdf(const View& view, const std::function<void(QPainter&)>& paint);

} // namespace leadline
