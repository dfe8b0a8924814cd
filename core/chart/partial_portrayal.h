#pragma once

#include "core/chart/cell_loader.h"

#include <set>

namespace leadline {

/// Portrays the features with these record numbers as if they and their associates were all that the cell holds.
/// `copy` is that of the cell's dataset, with any changes to those features. The result is parallel to the cell's
/// features. Throws InputError and Cancelled.
Portrayal portrayPart(const PortrayedCell& cell, Dataset copy, const std::set<std::uint32_t>& numbers,
                      const CellRequest& request, const Job& job);

} // namespace leadline
