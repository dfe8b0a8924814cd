#include "viewer/window/shell/workspace_keeper.h"

#include "resources/demo/demo_chart.h"
#include "viewer/window/alerts/route_plan.h"
#include "viewer/window/annotations/notes_and_bookmarks.h"
#include "viewer/window/annotations/own_data_layer.h"
#include "viewer/window/frame/saving.h"
#include "viewer/window/shell/main_window.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/controls.h"

#include <QAction>
#include <QEvent>
#include <ctime>
#include <iostream>

namespace leadline {
namespace {

std::filesystem::path previousWorkspaceFile() {
    return lastWorkspaceFile().replace_filename("previous" + std::string(workspaceEnding));
}

std::optional<Diagnostic> writeOwnWorkspace(const std::filesystem::path& file, const std::string& text) {
    try {
        std::error_code ignored;
        create_directories(file.parent_path(), ignored);
        writeFileAtomically(file, text);
        return std::nullopt;
    } catch (const InputError& error) {
        return Diagnostic{Severity::Error, toUtf8(file), "",
                          "your work will not come back at the next start: it " + error.diagnostic().message};
    }
}

} // namespace

std::filesystem::path lastWorkspaceFile() {
    return userFolder(UserFolder::Data) / ("last" + std::string(workspaceEnding));
}

WorkspaceKeeper::WorkspaceKeeper(WindowFrame& window, NotesAndBookmarks& notes, OwnDataLayer& ownData)
    : QObject(&window), window_(window), notes_(notes), ownData_(ownData) {
    window.addFileHandler({isWorkspaceFile, [this](const std::filesystem::path& file) { open(file); }});
    connect(&window.session(), &Session::chartRebuilt, this, [&session = window.session()] {
        session.setDiagnostics("parameters",
                               unusableParameters(session.chartSettings().parameters, *session.snapshot()));
    });
    timer_.setInterval(1000);
    timer_.callOnTimeout([this] { keepOnDisk(); });
}

Workspace WorkspaceKeeper::capture() const {
    const Session& session = window_.session();
    const RoutePlan& plan = *window_.findChild<RoutePlan*>();
    Workspace workspace{session.chartSettings(), !session.chartSettings().datasets.empty(),
                        session.view(),          session.display(),
                        session.palette(),       plan.route(),
                        plan.widthMetres(),      notes_.bookmarks(),
                        notes_.notes(),          ownData_.files()};
    if (!session.frame() || session.frame()->chart->cells.empty()) // the view has yet to find the data
        workspace.view.reset();
    for (const auto& [key, part] : window_.workspaceParts()) {
        if (Json kept = part.save(); !kept.is_null())
            workspace.panels[key] = std::move(kept);
    }
    return workspace;
}

void WorkspaceKeeper::restoreChart(const Workspace& workspace) {
    Session& session = window_.session();
    session.open({}, {}, false);
    session.changeChart([&](ChartSettings& settings) {
        const ChartSettings before = std::exchange(settings, workspace.chart);
        settings.memoryBudget = before.memoryBudget;
        if (workspace.showsDemo)
            settings.datasets = {demoChart()};
    });
    if (workspace.view)
        session.frameChart(
            [place = *workspace.view](const View& screen, const ChartSnapshot&) { return movedTo(screen, place); });
    if (workspace.display)
        session.changeDisplay([&](DisplaySettings& display) { display = *workspace.display; });
    if (!workspace.palette.empty())
        session.setPalette(workspace.palette);
}

void WorkspaceKeeper::restoreMarks(const Workspace& workspace, Diagnostics& diagnostics) {
    RoutePlan& plan = *window_.findChild<RoutePlan*>();
    plan.setWidthMetres(std::min(workspace.corridorMetres.value_or(plan.widthMetres()), widestCorridorMetres));
    plan.setRoute(workspace.route);
    notes_.set(workspace.notes, workspace.bookmarks);
    ownData_.show(workspace.ownData);
    for (const auto& [key, part] : window_.workspaceParts()) {
        try {
            part.restore(memberOf(workspace.panels, key));
        } catch (const std::exception&) {
            diagnostics.push_back(currentFailure());
        }
    }
}

bool WorkspaceKeeper::resume(bool opensChart, const SettingsToKeep& keep) {
    keep_ = keep;
    Diagnostics diagnostics;
    bool hasChart = false;
    std::error_code ignored;
    try {
        if (exists(lastWorkspaceFile(), ignored)) {
            Workspace last = readWorkspace(lastWorkspaceFile(), diagnostics);
            hasChart = opensChart && !last.chart.paths.empty();
            if (!memberOf(last.panels, "keepsParameters").is_null())
                last.chart.parameters = window_.session().chartSettings().parameters;
            if (hasChart || (opensChart && last.showsDemo))
                restoreChart(last);
            else if (!last.chart.paths.empty())
                writeOwnWorkspace(previousWorkspaceFile(), workspaceText(last, previousWorkspaceFile()));
            hasChart = hasChart || (opensChart && last.showsDemo);
            if (!hasChart) { // they were questions about another chart, and could hide this one
                last.panels.erase("search");
                last.panels.erase("colourBy");
            }
            restoreMarks(last, diagnostics);
        }
    } catch (const InputError& error) { // it may be a newer Leadline's, so it is set aside and not overwritten
        auto aside = lastWorkspaceFile().replace_filename("unread-" + std::to_string(std::time(nullptr)) +
                                                          std::string(workspaceEnding));
        rename(lastWorkspaceFile(), aside, ignored);
        diagnostics.push_back({Severity::Error, toUtf8(aside), error.diagnostic().place,
                               "the last workspace is not opened: " + error.diagnostic().message});
    }
    window_.session().setDiagnostics("workspace", diagnostics);
    window_.installEventFilter(this);
    timer_.start();
    return hasChart;
}

std::optional<Workspace> WorkspaceKeeper::open(const std::filesystem::path& file) {
    Diagnostics diagnostics;
    std::optional<Workspace> opened;
    try {
        Workspace workspace = readWorkspace(file, diagnostics);
        append(diagnostics, dropMissingCatalogues(workspace.chart.catalogues));
        if (const auto failure =
                writeOwnWorkspace(previousWorkspaceFile(), workspaceText(capture(), previousWorkspaceFile())))
            diagnostics.push_back(*failure);
        restoreChart(workspace);
        restoreMarks(workspace, diagnostics);
        keep_ = {};
        if (file != previousWorkspaceFile()) {
            rememberRecentPaths({file});
            name_ = toQt(toUtf8(file.stem()));
            folderForSaving() = toQt(nameForQt(file.parent_path()));
        }
        window_.showMessage(diagnostics.empty() ? "File › Back to the Previous Workspace undoes this"
                                                : "Part of the workspace was passed over: see Diagnostics");
        opened = workspace;
    } catch (const InputError& error) {
        diagnostics.push_back(error.diagnostic());
    }
    window_.session().setDiagnostics("workspace", diagnostics);
    return opened;
}

void WorkspaceKeeper::goBack() {
    std::error_code ignored;
    if (exists(previousWorkspaceFile(), ignored))
        open(previousWorkspaceFile());
    else
        window_.showMessage("There is no previous workspace");
}

void WorkspaceKeeper::saveAs() {
    leadline::saveAs(
        window_, "Save the workspace", name_, {"Workspace (*.leadline)"},
        [workspace = capture()](const std::filesystem::path& file, const Job&) {
            writeFileAtomically(file, workspaceText(workspace, file));
            rememberRecentPaths({file});
        },
        {}, [this](const std::filesystem::path& file) { name_ = toQt(toUtf8(file.stem())); });
}

void WorkspaceKeeper::keepOnDisk() {
    Workspace workspace = capture();
    if (keep_.palette)
        workspace.palette.clear();
    if (keep_.display)
        workspace.display.reset();
    if (keep_.parameters)
        workspace.panels["keepsParameters"] = true;
    std::string text = workspaceText(workspace, lastWorkspaceFile());
    if (text == written_)
        return;
    if (writing_.valid() && writing_.get())
        window_.session().setDiagnostics("keeping", {*writing_.get()});
    written_ = text;
    writing_ = Background([text = std::move(text)] { return writeOwnWorkspace(lastWorkspaceFile(), text); });
}

bool WorkspaceKeeper::eventFilter(QObject*, QEvent* event) {
    if (event->type() == QEvent::Close) {
        keepOnDisk();
        if (const auto& failure = writing_.get())
            std::cerr << toString(*failure) << '\n';
    }
    return false;
}

void addWorkspaceCommands(WindowFrame& window) {
    auto& main = static_cast<MainWindow&>(window);
    window.addCommand({"saveWorkspace", "&Save the Workspace…", Menu::File, Icon::None, QKeySequence::Save},
                      [&main] { main.workspace().saveAs(); });
    window.addCommand({"previousWorkspace", "&Back to the Previous Workspace", Menu::File},
                      [&main] { main.workspace().goBack(); });
}

} // namespace leadline
