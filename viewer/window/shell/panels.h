#pragma once

/// Each folder of viewer/window adds its commands, docks and overlays through one function, declared here
/// and called in panels.cpp. What it creates lives as long as the window if the window is its parent.
namespace leadline {

class MainWindow;

void addPanels(MainWindow& window);

void addFileCommands(MainWindow& window);
void addViewCommands(MainWindow& window);
void addCellsPanel(MainWindow& window);
void addDisplayPanel(MainWindow& window);
void addParametersPanel(MainWindow& window);
void addLegendPanel(MainWindow& window);
void addTimeBar(MainWindow& window);
void addAlertsPanel(MainWindow& window);
void addInspector(MainWindow& window);
void addFeaturesPanel(MainWindow& window);
void addValidationPanel(MainWindow& window);
void addUpdatesPanel(MainWindow& window);
void addDiagnosticsPanel(MainWindow& window);
void addLibrary(MainWindow& window);
void addTracePanel(MainWindow& window);
void addChartLayers(MainWindow& window);
void addRangeAndBearing(MainWindow& window);
void addWorkbench(MainWindow& window);
void addHelpCommands(MainWindow& window);
void addToolBars(MainWindow& window);
void addStatusBar(MainWindow& window);
void addStandingNotices(MainWindow& window);

} // namespace leadline
