#include "viewer/window/annotations/own_data_layer.h"

#include "core/base/text.h"
#include "render/chart/annotations.h"
#include "viewer/window/widgets/controls.h"

#include <QAction>

namespace leadline {

OwnDataLayer::OwnDataLayer(WindowFrame& window)
    : QObject(&window), window_(window), reading_(window.session().workers()) {
    window.addCommand({"showOwnData", "Show My &Own Points or GeoJSON…", Menu::Tools}, [this] {
        askForFiles(&window_, "Show over the chart",
                    {"GeoJSON and XYZ (*.geojson *.json *.xyz *.csv *.txt)", "All files (*)"},
                    [this](const auto& files) { add(files); });
    });
    window.addCommand({"removeOwnData", "Remove My Own Data", Menu::Tools}, [this] { show({}); })->setEnabled(false);
    window.addFileHandler({[](const std::filesystem::path& file) {
                               return endsWithIgnoringCase(toUtf8(file), ".xyz") ||
                                      endsWithIgnoringCase(toUtf8(file), ".csv");
                           },
                           [this](const std::filesystem::path& file) { add({file}); }});
}

void OwnDataLayer::add(const std::vector<std::filesystem::path>& more) {
    std::vector<std::filesystem::path> files = files_;
    std::erase_if(files, [&](const auto& file) { return std::ranges::count(more, file) > 0; });
    files.insert(files.end(), more.begin(), more.end());
    show(std::move(files), true);
}

void OwnDataLayer::show(std::vector<std::filesystem::path> files, bool zoomsToLast) {
    files_ = std::move(files);
    window_.command("removeOwnData")->setEnabled(!files_.empty());
    reading_.start(
        [files = files_](const Job&) {
            const auto all = std::make_shared<std::vector<OwnData>>(readOwnData(files));
            return std::pair(all, all->empty() ? Box() : all->back().shape.bounds());
        },
        [this, zoomsToLast](const auto& read) {
            Session& session = window_.session();
            Diagnostics diagnostics;
            for (const OwnData& data : *read.first)
                append(diagnostics, data.diagnostics);
            session.setDiagnostics("own data", diagnostics);
            if (!diagnostics.empty())
                window_.showMessage("Some of your data is left out: see Diagnostics");
            session.setLayer(
                "own data",
                files_.empty()
                    ? ChartLayer()
                    : [all = read.first](QPainter& painter, const Frame& frame, const Theme& theme, const Job& job) {
                          for (const OwnData& data : *all)
                              paintOwnData(painter, frame, data, {theme.danger, theme.base}, job);
                      });
            const ViewTransform transform(session.view());
            if (zoomsToLast && !read.second.isEmpty() &&
                !transform.screenBox().contains(transform.lonLatToScreen(read.second.centre())))
                session.zoomTo(read.second);
        });
}

} // namespace leadline
