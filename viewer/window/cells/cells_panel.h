#pragma once

namespace leadline {

class WindowFrame;

void addCellsPanel(WindowFrame& window);

} // namespace leadline
