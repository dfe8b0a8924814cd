#pragma once

namespace leadline {

class WindowFrame;

void addValidationPanel(WindowFrame& window);

} // namespace leadline
