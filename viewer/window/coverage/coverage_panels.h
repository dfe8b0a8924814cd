#pragma once

namespace leadline {

class WindowFrame;

void addLegendPanel(WindowFrame& window);
void addTimeBar(WindowFrame& window);

} // namespace leadline
