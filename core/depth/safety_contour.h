#pragma once

#include "core/depth/depth_model.h"

namespace leadline {

/// The enhanced safety contour of S-98 D-1.4, in degrees: every edge between a cell of `metres` or more and a
/// shoaler one, with the shoaler on the left. Throws InputError if a survey cannot be read.
std::vector<Polyline> safetyContourOf(const DepthModel& model, double metres, const Job& job = {});

} // namespace leadline
