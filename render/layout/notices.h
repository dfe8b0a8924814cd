#pragma once

#include "render/layout/cells_in_view.h"
#include "render/layout/frame.h"

namespace leadline {

std::vector<Notice> noticesFor(const Frame& frame, const CellsInView& cells);

} // namespace leadline
