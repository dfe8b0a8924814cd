#pragma once

#include "render/layout/frame.h"

#include <filesystem>

namespace leadline {

/// Throws InputError unless exportFrame knows the ending.
void checkExportFormat(const std::filesystem::path& file);
/// PNG, SVG or PDF, by the ending; true to scale at the view's dpi. Throws InputError.
void exportFrame(const Frame& frame, std::string_view palette, const std::filesystem::path& file);

} // namespace leadline
