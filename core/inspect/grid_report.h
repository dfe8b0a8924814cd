#pragma once

#include "core/dataset/grid.h"
#include "core/inspect/report.h"

namespace leadline {

/// Two columns: what a coverage holds at a position and a time, then how it is laid out and its metadata.
Report gridReport(const Grid& grid, std::optional<LonLat> position, std::optional<std::chrono::sys_seconds> time);

} // namespace leadline
