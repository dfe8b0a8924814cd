#pragma once

namespace leadline {

class WindowFrame;

void addAlertsPanel(WindowFrame& window);

} // namespace leadline
