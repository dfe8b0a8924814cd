#include "viewer/window/shell/launch.h"

#include "resources/demo/demo_chart.h"
#include "viewer/window/alerts/route_plan.h"
#include "viewer/window/frame/stored_settings.h"
#include "viewer/window/shell/main_window.h"
#include "viewer/window/shell/workspace_keeper.h"

#include "core/inspect/own_data.h"
#include <QEvent>
#include <iostream>

namespace leadline {
namespace {

class SaveOnClose : public QObject {
public:
    SaveOnClose(MainWindow& window, SettingsToKeep keep) : QObject(&window), window_(window), keep_(keep) {
        window.installEventFilter(this);
    }

    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        if (event->type() == QEvent::Close)
            saveSettings(window_, keep_);
        return false;
    }

private:
    MainWindow& window_;
    SettingsToKeep keep_;
};

bool setsDisplay(const ViewOptions& view) {
    return view.displayMode || view.date || view.time || !view.switches.empty() || view.allText || view.declutters;
}

bool setsView(const ViewOptions& view) {
    return view.centre || view.scale || view.rotation || view.projection;
}

/// Throws InputError, and then changes nothing.
void applyView(Session& session, const ViewOptions& view, const std::optional<View>& kept) {
    view.view(session.view(), *session.snapshot(), kept);
    session.frameChart(
        [view, kept](const View& screen, const ChartSnapshot& shown) { return view.view(screen, shown, kept); });
}

/// Names of palettes, modes and parameters can be checked only against the catalogues of a loaded cell.
void applyOptions(Session& session, const LaunchOptions& options, const Workspace& kept) {
    const ChartSnapshot& chart = *session.snapshot();
    Diagnostics problems;
    const auto attempt = [&](bool isWanted, const std::function<void()>& apply) {
        try {
            if (isWanted)
                apply();
        } catch (const InputError& error) {
            problems.push_back(error.diagnostic());
        }
    };
    const ViewOptions& view = options.view;
    attempt(view.palette.has_value(), [&] { session.setPalette(view.paletteName(chart)); });
    attempt(setsDisplay(view), [&] {
        session.changeDisplay([&](DisplaySettings& display) {
            display =
                view.displaySettings(chart, kept.display.value_or(DisplaySettings{.declutters = display.declutters}));
        });
    });
    attempt(setsView(view), [&] { applyView(session, view, kept.view); });
    attempt(!options.portrayal.parameters.empty(),
            [&] { append(problems, checkParameters(options.portrayal.parameters, chart.portrayalCatalogues())); });
    for (const Diagnostic& problem : problems)
        std::cerr << toString(problem) << '\n';
    session.setDiagnostics("opening", problems);
}

} // namespace

void LaunchOptions::addTo(Command& command) {
    command.arguments(
        "PATH", paths,
        "Datasets, folders, exchange sets, zips or a workspace; none: the last workspace, or the demo chart", false);
    portrayal.addTo(command);
    portrayal.addMemoryTo(command);
    view.addTo(command);
}

std::unique_ptr<MainWindow> launch(const LaunchOptions& options) {
    ChartSettings settings = options.portrayal.chartSettings(options.paths);
    const auto liesOverChart = [](const std::filesystem::path& file) { return isRouteFile(file) || isPointFile(file); };
    std::vector<std::filesystem::path> overlays;
    std::ranges::copy_if(settings.paths, std::back_inserter(overlays), liesOverChart);
    std::erase_if(settings.paths, liesOverChart);
    const auto workspace = takeWorkspaceFile(settings.paths);

    auto window = std::make_unique<MainWindow>();
    Session& session = window->session();
    restoreSettings(*window);
    const SettingsToKeep keep{options.view.palette.has_value(), setsDisplay(options.view),
                              !settings.parameters.empty()};
    new SaveOnClose(*window, keep);
    const bool isResumed = window->workspace().resume(settings.paths.empty(), keep);
    const auto opened = workspace ? window->workspace().open(*workspace) : std::nullopt;
    const bool hasWorkspace = opened || isResumed;
    if (!hasWorkspace && settings.paths.empty())
        settings.datasets = {demoChart()};
    session.changeChart([&](ChartSettings& current) { current = overriddenBy(current, settings); });
    if (!hasWorkspace)
        session.fitChart();
    if (options.view.palette)
        session.setPalette(*options.view.palette);
    try {
        if (setsView(options.view)) // at once, so that the cells of that view are the first to load
            applyView(session, options.view, opened ? opened->view : std::nullopt);
    } catch (const InputError&) {
        // applyOptions reports it.
    }
    const bool needsCell = options.view.palette || setsDisplay(options.view) || !options.portrayal.parameters.empty();
    if (needsCell || setsView(options.view)) {
        session.withChart(
            window.get(),
            [needsCell](Chart& chart, const Job& job) {
                if (const auto snapshot = chart.snapshot(); needsCell && !snapshot->cells.empty())
                    chart.load(snapshot->cells.front()->key, job);
            },
            [&session, options, kept = opened.value_or(Workspace())] { applyOptions(session, options, kept); });
    }
    session.workers().run([paths = settings.paths]() -> std::function<void()> {
        rememberRecentPaths(paths);
        return {};
    });
    if (!overlays.empty())
        window->openPaths(overlays);
    window->show();
    return window;
}

} // namespace leadline
