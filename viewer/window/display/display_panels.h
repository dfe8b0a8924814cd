#pragma once

namespace leadline {

class WindowFrame;

void addDisplayPanel(WindowFrame& window);
void addParametersPanel(WindowFrame& window);

} // namespace leadline
