#pragma once

#include "core/dataset/grid.h"
#include "core/inspect/report.h"

namespace leadline {

class DepthModel;
struct ChartDepths;

/// Two columns: what a coverage holds at a position and a time, then how it is laid out and its metadata.
Report gridReport(const Grid& grid, std::optional<LonLat> position, std::optional<std::chrono::sys_seconds> time);
/// The cell of the node at a position, or that station; the whole outline if there is no node. In degrees.
Shape pickedNodeOf(const Grid& grid, LonLat position);

/// Two columns: the depth that the surveys give at a position, before and after water levels.
Report surveyedDepthReport(const DepthModel& model, LonLat position);
/// Two columns: what surveys and water levels changed in a feature, or in its one `sounding` (S-98 D-3).
Report depthChangeReport(const ChartDepths& depths, std::uint32_t feature, std::optional<LonLat> sounding);

} // namespace leadline
