#pragma once

#include "core/chart/portrayed_cell.h"
#include "core/compare/dataset_comparison.h"

namespace leadline {

/// "101AA00DEMO, edition 2, update 3"
std::string issueOf(const DatasetInfo& info);
/// An HTML page of what changed between two states of a cell, with pictures of the first 200 changes. Both have a
/// portrayal.
std::string changePage(const PortrayedCell& before, const PortrayedCell& after,
                       const std::vector<FeatureChange>& changes, const Job& job = {});

} // namespace leadline
