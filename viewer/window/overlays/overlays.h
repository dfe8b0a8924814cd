#pragma once

namespace leadline {

class WindowFrame;

void addChartLayers(WindowFrame& window);
void addRangeAndBearing(WindowFrame& window);

} // namespace leadline
