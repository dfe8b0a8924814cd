#pragma once

#include "core/display/feature_filter.h"
#include "render/layout/cell_layout.h"

/// What a frame may leave out or move, at the user's wish, beyond what the rules and S-98 ask for.
namespace leadline {

void keepOnly(const FeatureFilter& filter, DrawList& list, std::vector<DuePrimitive>& due);

/// In cells that are shown well under their scale, drops the symbols of a place where they would touch those of a
/// more important one: of higher priority or, among soundings, shoaler. Their labels go too. Returns how many places
/// on the screen that was.
std::size_t thinCrowdedSymbols(DrawList& list, Labels& labels, const ViewTransform& transform);

/// Moves a label by a line or two, or to the other side of its place, where that takes it off other symbols.
void moveLabelsOffSymbols(DrawList& list, Labels& labels, const ViewTransform& transform);

std::size_t countHiddenByScaleMinimum(const DrawList& list, const ViewTransform& transform);

} // namespace leadline
