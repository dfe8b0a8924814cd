#include "viewer/window/shell/panels.h"

namespace leadline {

void addPanels([[maybe_unused]] MainWindow& window) {}

} // namespace leadline
