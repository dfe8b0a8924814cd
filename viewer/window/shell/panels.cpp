#include "viewer/window/shell/panels.h"

namespace leadline {

void addPanels(MainWindow& window) {
    addFileCommands(window);
    addViewCommands(window);
    addCellsPanel(window);
    addDisplayPanel(window);
    addParametersPanel(window);
    addLegendPanel(window);
    addTimeBar(window);
    addAlertsPanel(window);
    addInspector(window);
    addFeaturesPanel(window);
    addValidationPanel(window);
    addUpdatesPanel(window);
    addDiagnosticsPanel(window);
    addLibrary(window);
    addTracePanel(window);
    addChartLayers(window);
    addRangeAndBearing(window);
    addWorkbench(window);

    // These come last, since they show the commands of the others.
    addHelpCommands(window);
    addToolBars(window);
    addStatusBar(window);
    addStandingNotices(window);
}

} // namespace leadline
