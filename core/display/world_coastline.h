#pragma once

#include "core/geo/primitives.h"

#include <filesystem>

namespace leadline {

/// Where Debian's gmt-gshhg-low puts its finest shoreline, unless LEADLINE_COASTLINE names another file.
std::filesystem::path worldCoastlineFile();
/// The ocean's shores from one of GMT's binned GSHHG files, in degrees. Throws InputError.
std::vector<Polyline> readWorldCoastline(const std::filesystem::path& file);

} // namespace leadline
