#pragma once

namespace leadline {

class WindowFrame;

void addLibrary(WindowFrame& window);

} // namespace leadline
