#pragma once

#include "core/drawing/instruction.h"
#include "render/view/view.h"

namespace leadline {

/// Augmented geometry on the screen, as points or lines, with its local CRS at `origin`.
/// The portrayal CRS has its origin at the bottom left of the view.
Shape augmentedShape(const InstructionGeometry& geometry, Point origin, const ViewTransform& transform);
/// Whether it is repeated for each point of the feature.
bool hasLocalOrigin(const InstructionGeometry& geometry);

} // namespace leadline
