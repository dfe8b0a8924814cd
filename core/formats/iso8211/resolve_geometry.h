#pragma once

#include "core/base/job.h"
#include "core/formats/iso8211/reference_system.h"

namespace leadline {

/// Brings the decoded coordinates to WGS 84, drops those that have no place there, and fills CurveRecord::line.
void resolveGeometry(Dataset& dataset, const ReferenceSystem& referenceSystem, FlawLog& log, const Job& job);

} // namespace leadline
