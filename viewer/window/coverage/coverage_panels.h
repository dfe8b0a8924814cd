#pragma once

namespace leadline {

class WindowFrame;

/// The legend and, beside it, the panels for depths and for graphs.
void addLegendPanel(WindowFrame& window);
void addDepthPanel(WindowFrame& window);
void addGraphPanel(WindowFrame& window);
void addTimeBar(WindowFrame& window);

} // namespace leadline
