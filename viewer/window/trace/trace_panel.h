#pragma once

namespace leadline {

class WindowFrame;

void addTracePanel(WindowFrame& window);

} // namespace leadline
