#include "core/chart/cell_loader.h"
#include "core/export/feature_export.h"
#include "render/export/export_frame.h"
#include "render/paint/paint_frame.h"
#include "resources/demo/demo_chart.h"
#include "viewer/window/frame/saving.h"
#include "viewer/window/frame/stored_settings.h"
#include "viewer/window/frame/window_frame.h"
#include "viewer/window/print/print_dialog.h"
#include "viewer/window/shell/shell_parts.h"
#include "viewer/window/shell/workspace_keeper.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/cell_scope.h"
#include "viewer/window/widgets/controls.h"

#include <QClipboard>
#include <QDir>
#include <QGuiApplication>
#include <QMenu>

namespace leadline {
namespace {

void askForCharts(WindowFrame& window, WindowFrame::Opening opening) {
    askForFiles(
        &window, opening == WindowFrame::Opening::Add ? "Add charts" : "Open charts",
        {"Datasets, exchange sets and workspaces (*.[0-9][0-9][0-9] CATALOG.XML *.zip *.h5 *.hdf5 *.gml *.GML *.s421 "
         "*.leadline)",
         "Workspaces (*.leadline)", "All files (*)"},
        [&window, opening](const auto& paths) { window.openPaths(paths, opening); });
}

void addRecentMenu(WindowFrame& window) {
    QMenu* menu = window.menu(Menu::File)->addMenu("Open &Recent");
    menu->setObjectName("recent");
    QObject::connect(menu, &QMenu::aboutToShow, menu, [&window, menu] {
        menu->clear();
        const QStringList paths = recentPaths();
        for (const QString& path : paths) {
            const QString label = menu->fontMetrics().elidedText(QDir::toNativeSeparators(path), Qt::ElideMiddle, 600);
            menu->addAction(plainMenuText(label), menu, [&window, path] { window.openPaths({toPath(path)}); });
        }
        menu->addSeparator();
        menu->addAction("Clear This List", menu, forgetRecentPaths)->setEnabled(!paths.isEmpty());
    });
}

QString chartName(const ChartSnapshot& chart) {
    return chart.cells.size() == 1 ? cellLabel(*chart.cells.front()) : "chart";
}

void exportView(WindowFrame& window) {
    const Session& session = window.session();
    saveAs(window, "Export the view", chartName(*session.snapshot()),
           {"PNG picture (*.png)", "PDF at true scale (*.pdf)", "SVG at true scale (*.svg)"},
           [chart = session.snapshot(), view = session.view(), display = session.display(),
            palette = session.palette()](const std::filesystem::path& file, const Job& job) {
               exportFrame(*layOutFrame(chart, view, display, job), palette, file);
           });
}

void exportAllFeatures(WindowFrame& window) {
    const Session& session = window.session();
    saveFeatures(
        window, chartName(*session.snapshot()),
        [chart = session.snapshot(), settings = session.chartSettings()](const Job& job, Diagnostics& leftOut) {
            std::vector<ExportedCell> cells;
            for (const CellSource& source : sourcesOf(*chart, settings)) {
                try {
                    if (settings.hiddenCells.contains(source.cell.key))
                        leftOut.push_back({Severity::Warning, source.cell.key, "", "it is hidden, and so left out"});
                    else if (const PortrayedCell cell = source.read(job); cell.dataset)
                        cells.push_back({.dataset = cell.dataset, .catalogue = cell.catalogues.features});
                } catch (const InputError& error) {
                    leftOut.push_back(error.diagnostic());
                }
            }
            return cells;
        });
}

} // namespace

void addFileCommands(WindowFrame& window) {
    Session& session = window.session();
    QMenu* menu = window.menu(Menu::File);
    window.addCommand({"open", "&Open…", Menu::File, Icon::Open, QKeySequence::Open},
                      [&window] { askForCharts(window, WindowFrame::Opening::Replace); });
    window.addCommand({"openFolder", "Open &Folder…", Menu::File, Icon::Folder, {"Ctrl+Shift+O"}}, [&window] {
        askForFolder(&window, "Open a folder or an exchange set",
                     [&window](const auto& folder) { window.openPaths({folder}); });
    });
    window.addCommand({"addFiles", "&Add to the Chart…", Menu::File},
                      [&window] { askForCharts(window, WindowFrame::Opening::Add); });
    addRecentMenu(window);
    window.addCommand({"openDemo", "Open the &Demo Chart", Menu::File},
                      [&session] { session.open({}, {demoChart()}, false); });
    window.addCommand({"readAgain", "Read the Files A&gain", Menu::File, Icon::Reload, {"F5"}},
                      [&session] { session.readFilesAgain(); });
    window.addCommand({"closeAll", "&Close All Cells", Menu::File, Icon::None, {"Ctrl+W"}},
                      [&session] { session.open({}, {}, false); });
    menu->addSeparator();
    addWorkspaceCommands(window);
    menu->addSeparator();
    const std::array exports{
        window.addCommand({"print", "&Print or Save as PDF…", Menu::File, Icon::Print, {"Ctrl+P"}},
                          [&window] { showPrintDialog(window); }),
        window.addCommand({"exportView", "&Export the View…", Menu::File, Icon::Export, {"Ctrl+E"}},
                          [&window] { exportView(window); }),
        window.addCommand({"exportFeatures", "Export Fea&tures…", Menu::File},
                          [&window] { exportAllFeatures(window); }),
        window.addCommand({"copyView", "Cop&y the View", Menu::File, Icon::Copy, {"Ctrl+Shift+C"}},
                          [&session] { QGuiApplication::clipboard()->setImage(session.picture().withLayers); })};
    menu->addSeparator();
    window.addCommand({"quit", "&Quit", Menu::File, Icon::None, {"Ctrl+Q"}}, [&window] { window.close(); })
        ->setMenuRole(QAction::QuitRole);

    QObject::connect(&session, &Session::snapshotChanged, &window, [&window, &session, exports] {
        const auto& cells = session.snapshot()->cells;
        for (QAction* action : exports)
            action->setEnabled(!cells.empty());
        if (cells.size() == 1)
            window.setWindowTitle(cellLabel(*cells.front()));
        else
            window.setWindowTitle(cells.empty() ? QString() : counted(cells.size(), "cell"));
    });
}

} // namespace leadline
