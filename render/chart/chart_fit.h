#pragma once

#include "render/scene/chart_snapshot.h"
#include "render/view/view.h"

namespace leadline {

/// The view that shows every cell that is not hidden, by default in the projection that suits them.
View fittedToChart(const View& view, const ChartSnapshot& chart, std::optional<Projection> projection = {});

} // namespace leadline
