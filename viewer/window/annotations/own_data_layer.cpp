#include "viewer/window/annotations/own_data_layer.h"

#include "core/base/text.h"
#include "render/chart/annotations.h"
#include "viewer/window/widgets/controls.h"

#include "core/alerts/route.h"
#include "core/base/files.h"
#include <QAction>

namespace leadline {
namespace {

/// GeoJSON that is dropped on the window is a route if it can be one.
bool isOwnDataFile(const std::filesystem::path& file) {
    if (!endsWithIgnoringCase(toUtf8(file), ".geojson"))
        return isPointFile(file);
    try {
        parseRoute(readFile(file), toUtf8(file));
        return false;
    } catch (const InputError&) {
        return !readOwnData({file}).front().shape.isEmpty();
    }
}

} // namespace

OwnDataLayer::OwnDataLayer(WindowFrame& window)
    : QObject(&window), window_(window), reading_(window.session().workers()) {
    window.addCommand({"showOwnData", "Show My &Own Points or GeoJSON…", Menu::Tools}, [this] {
        askForFiles(&window_, "Show over the chart",
                    {"GeoJSON and XYZ (*.geojson *.json *.xyz *.csv *.txt)", "All files (*)"},
                    [this](const auto& files) { add(files); });
    });
    window.addCommand({"removeOwnData", "&Remove My Own Data", Menu::Tools}, [this] { show({}); })->setEnabled(false);
    window.addFileHandler({isOwnDataFile, [this](const std::filesystem::path& file) { add({file}); }});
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
                window_.showMessage("Part of your data may be left out or misread: see Diagnostics");
            const Box chart = session.snapshot()->bounds();
            const LonLat middle = read.second.centre();
            const bool seemsSwapped = zoomsToLast && !read.second.isEmpty() && !chart.contains(middle) &&
                                      chart.contains(LonLat{middle.y, middle.x});
            window_.setBanner("own data",
                              {Tone::Caution,
                               seemsSwapped ? "Your data would lie on the chart if its first column were the latitude. "
                                              "Put the longitude first, or start the file with the line: lat lon depth"
                                            : ""});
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
