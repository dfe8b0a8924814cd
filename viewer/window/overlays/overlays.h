#pragma once

namespace leadline {

class WindowFrame;

void addChartLayers(WindowFrame& window);
void addWorldLayer(WindowFrame& window);
void addScaleHints(WindowFrame& window);
void addRangeAndBearing(WindowFrame& window);

} // namespace leadline
