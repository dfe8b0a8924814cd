#pragma once

namespace leadline {

class WindowFrame;

void addInspector(WindowFrame& window);

} // namespace leadline
