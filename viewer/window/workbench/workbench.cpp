#include "viewer/window/workbench/workbench.h"

#include "core/catalogue/portrayal_catalogue.h"
#include "viewer/window/frame/source_panel.h"
#include "viewer/window/frame/window_frame.h"
#include "viewer/window/widgets/controls.h"
#include "viewer/window/workbench/live_reload.h"

#include <QMenu>

namespace leadline {
namespace {

/// Into a new folder under `parent`, so that nothing is overwritten. Throws InputError.
std::filesystem::path copyCatalogueInto(const PortrayalCatalogue& catalogue, const std::filesystem::path& parent,
                                        const Job& job) {
    auto folder = parent / "my-catalogue";
    for (int number = 2; !std::filesystem::create_directory(folder); ++number)
        folder = parent / ("my-catalogue-" + std::to_string(number));
    for (const auto& path : catalogue.files->paths()) {
        job.throwIfCancelled();
        if (path.starts_with('.'))
            continue;
        const auto target = folder / pathFromUtf8(path);
        std::filesystem::create_directories(target.parent_path());
        writeFileAtomically(target, catalogue.files->read(path));
    }
    return folder;
}

class CatalogueFolderCommands : public QObject {
public:
    explicit CatalogueFolderCommands(WindowFrame& window)
        : QObject(&window), window_(window), copying_(window.session().workers()) {
        window.addCommand({"editCatalogue", "Work on a Catalogue &Folder…", Menu::Catalogue, Icon::Folder}, [this] {
            askForFolder(&window_, "Choose the folder of a portrayal catalogue",
                         [this](const auto& folder) { workOn(folder); });
        });
        window.addCommand({"copyCatalogue", "Work on a &Copy of This Catalogue…", Menu::Catalogue}, [this] {
            askForFolder(&window_, "Choose where to put the copy", [this](const auto& parent) { copyInto(parent); });
        });
    }

private:
    void workOn(const std::filesystem::path& folder) {
        window_.session().changeChart([&](ChartSettings& settings) { settings.catalogues.portrayal = folder; });
        window_.showPanel("liveReload");
    }

    void copyInto(const std::filesystem::path& parent) {
        copying_.start([catalogue = window_.session().snapshot()->catalogues.portrayal,
                        parent](const Job& job) { return copyCatalogueInto(*catalogue, parent, job); },
                       [this](const std::filesystem::path& folder) { workOn(folder); });
    }

    WindowFrame& window_;
    Task copying_;
};

void addCacheSwitch(WindowFrame& window) {
    Session& session = window.session();
    QAction* action = window.addSwitch({"ruleCache", "Cac&he Rule Results", Menu::Catalogue}, [&session](bool isOn) {
        if (session.chartSettings().rules.usesCache != isOn)
            session.changeChart([isOn](ChartSettings& settings) { settings.rules.usesCache = isOn; });
    });
    const auto follow = [action, &session] { action->setChecked(session.chartSettings().rules.usesCache); };
    QObject::connect(&session, &Session::chartSettingsChanged, action, follow);
    follow();
}

} // namespace

void addWorkbench(WindowFrame& window) {
    window.menu(Menu::Catalogue)->addSeparator();
    new CatalogueFolderCommands(window);
    auto* reload = new LiveReload(window.session(), &window);
    addLiveReload(window, reload);
    addCacheSwitch(window);
    window.menu(Menu::Catalogue)->addSeparator();
    addGalleryPanel(window);
    addPreviewPanel(window);
    addScratchPad(window);
    addLintPanel(window, reload);
    addTestPanel(window);
    addSourcePanel(window);
    addCatalogueSwipe(window);
}

} // namespace leadline
