#include "viewer/window/shell/panels.h"

#include "viewer/window/shell/main_window.h"

#include <QMenu>

namespace leadline {

void addPanels(MainWindow& window) {
    addFileCommands(window);
    addViewCommands(window);
    addCellsPanel(window);
    addDisplayPanel(window);
    addParametersPanel(window);
    addInspector(window);
    addFeaturesPanel(window);
    addValidationPanel(window);
    addUpdatesPanel(window);
    addDiagnosticsPanel(window);
    window.menu(Menu::Chart)->addSeparator();
    addLegendPanel(window);
    addTimeBar(window);
    addLibrary(window);
    addTracePanel(window);
    addChartLayers(window);
    addRangeAndBearing(window);
    window.menu(Menu::Tools)->addSeparator();
    addAlertsPanel(window);
    window.menu(Menu::Tools)->addSeparator();
    addWorkbench(window);

    // These come last, since they show the commands of the others.
    addHelpCommands(window);
    addToolBars(window);
    addStatusBar(window);
    addStandingNotices(window);
}

} // namespace leadline
