#pragma once

#include "render/frame/frame.h"
#include "render/layout/cells_in_view.h"

namespace leadline {

std::vector<Notice> noticesFor(const Frame& frame, const CellsInView& cells);

} // namespace leadline
