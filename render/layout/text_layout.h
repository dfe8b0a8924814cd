#pragma once

#include "render/layout/anchors.h"
#include "render/layout/pen_layout.h"

namespace leadline {

/// Where a symbol or a text goes, given its anchor.
Pose poseAt(const LayoutTarget& target, const Anchor& anchor, const Transform& transform);

/// Adds the ops of one label, and returns the boxes that it occupies. `defaultColour` is for text that names none.
std::vector<Box> layOutText(const LayoutTarget& target, Typesetter& typesetter, const TextInstruction& text,
                            const Anchor& anchor, const Colour& defaultColour);

} // namespace leadline
