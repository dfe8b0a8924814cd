#pragma once

#include "viewer/window/session/session.h"

namespace leadline {

class WindowFrame;

/// Offers to swap the axes of the datasets that would then lie on the chart.
void addAxisSwapOffer(WindowFrame& window);
/// Reads these cells again in the other order.
void swapAxesOf(Session& session, const std::vector<const Cell*>& cells);

} // namespace leadline
