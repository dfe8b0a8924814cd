#pragma once

namespace leadline {

class WindowFrame;

void addUpdatesPanel(WindowFrame& window);
void addDiagnosticsPanel(WindowFrame& window);

} // namespace leadline
