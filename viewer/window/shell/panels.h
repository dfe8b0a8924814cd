#pragma once

/// Each folder of viewer/window adds its commands, docks and overlays through one function, declared here
/// and called in panels.cpp. What it creates lives as long as the window if the window is its parent.
namespace leadline {

class MainWindow;

void addPanels(MainWindow& window);

} // namespace leadline
