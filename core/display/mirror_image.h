#pragma once

#include "core/display/cell_outline.h"

namespace leadline {

/// Whether the dataset was probably written longitude first: nothing settled its axis order, it lies far from all the
/// other open datasets whose place is sure, and with its axes swapped it would lie on one. Returns that one, or null.
const CellOutline* mirroredOnto(const CellOutline& dataset, const std::vector<const CellOutline*>& open);

} // namespace leadline
