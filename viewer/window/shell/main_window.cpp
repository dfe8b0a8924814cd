#include "viewer/window/shell/shell_parts.h"

#include "viewer/window/alerts/alerts_panel.h"
#include "viewer/window/cells/cells_panel.h"
#include "viewer/window/coverage/coverage_panels.h"
#include "viewer/window/display/display_panels.h"
#include "viewer/window/features/features_panel.h"
#include "viewer/window/frame/window_frame.h"
#include "viewer/window/inspector/picking.h"
#include "viewer/window/library/library_commands.h"
#include "viewer/window/overlays/overlays.h"
#include "viewer/window/review/review_panels.h"
#include "viewer/window/shell/main_window.h"
#include "viewer/window/trace/trace_panel.h"
#include "viewer/window/validation/validation_panel.h"
#include "viewer/window/workbench/workbench.h"

#include "viewer/window/annotations/notes_and_bookmarks.h"
#include "viewer/window/annotations/own_data_layer.h"
#include "viewer/window/chart_view/chart_view.h"
#include "viewer/window/shell/workspace_keeper.h"

#include <QMenu>
#include <QMenuBar>

namespace leadline {

MainWindow::MainWindow() {
    addFileCommands(*this);
    addViewCommands(*this);
    addCellsPanel(*this);
    menu(Menu::Chart)->addSeparator();
    addDisplayPanel(*this);
    addParametersPanel(*this);
    addInspector(*this);
    addFeaturesPanel(*this);
    menu(Menu::Chart)->addSeparator();
    addValidationPanel(*this);
    menu(Menu::Chart)->addSeparator();
    addUpdatesPanel(*this);
    menu(Menu::Chart)->addSeparator();
    addDiagnosticsPanel(*this);
    addLegendPanel(*this);
    addTimeBar(*this);
    addLibrary(*this);
    menu(Menu::Catalogue)->addSeparator();
    addTracePanel(*this);
    addChartLayers(*this);
    addWorldLayer(*this);
    addScaleHints(*this);
    addWindowCommands(*this);
    addRangeAndBearing(*this);
    menu(Menu::Tools)->addSeparator();
    auto* notes = new NotesAndBookmarks(*this);
    menu(Menu::Tools)->addSeparator();
    workspace_ = new WorkspaceKeeper(*this, *notes, *new OwnDataLayer(*this));
    menu(Menu::Tools)->addSeparator();
    addAlertsPanel(*this);
    addWorkbench(*this);

    // These come last, since they show the commands of the others.
    addCommandFinder(*this);
    addHelpCommands(*this);
    addToolBars(*this);
    addStatusBar(*this);
    addStandingNotices(*this);

    for (QAction* title : menuBar()->actions())
        title->setVisible(!title->menu()->isEmpty());
    chartView().setFocus();
}

} // namespace leadline
