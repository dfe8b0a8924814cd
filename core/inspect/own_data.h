#pragma once

#include "core/base/diagnostic.h"
#include "core/geo/primitives.h"

#include <filesystem>

namespace leadline {

/// The user's own points, lines and areas, to be shown over the chart.
struct OwnData {
    Shape shape;                     ///< WGS 84 degrees
    std::vector<std::string> labels; ///< parallel to the points: a depth or a name, or empty
    Diagnostics diagnostics;         ///< what was left out
};

inline constexpr std::size_t mostOwnPositions = 2'000'000;

/// GeoJSON, or lines of longitude, latitude and depth. Throws InputError if nothing in it can be used.
OwnData parseOwnData(std::string_view bytes, const std::string& file);
/// By its ending: .xyz or .csv.
bool isPointFile(const std::filesystem::path& file);
/// One for each file; that of a file which cannot be used holds only the reason.
std::vector<OwnData> readOwnData(const std::vector<std::filesystem::path>& files);

} // namespace leadline
