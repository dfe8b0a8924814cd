#pragma once

#include "core/inspect/report.h"
#include "render/scene/chart_snapshot.h"

namespace leadline {

/// Edition, updates, catalogues in use, coverage and metadata, as far as the cell has been loaded.
Report cellReport(const Cell& cell, Report signatures = {});

} // namespace leadline
