#pragma once

#include "render/scene/chart_snapshot.h"

namespace leadline {

/// The faults of catalogue files and rules that show in `after` and did not in `before`, each once.
Diagnostics errorsBroughtBy(const ChartSnapshot& after, const ChartSnapshot& before);

} // namespace leadline
