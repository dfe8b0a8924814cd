#pragma once

#include "core/compare/dataset_comparison.h"
#include "core/inspect/report.h"
#include "core/inspect/vocabulary.h"

namespace leadline {

/// Three columns: what, before and after. A deleted feature's target is its record in `before`.
Report changeReport(const Dataset& before, const Dataset& after, const std::vector<FeatureChange>& changes,
                    const Vocabulary& vocabulary);

} // namespace leadline
