#pragma once

namespace leadline {

class WindowFrame;

void addFeaturesPanel(WindowFrame& window);

} // namespace leadline
