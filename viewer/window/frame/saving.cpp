#include "viewer/window/frame/saving.h"

#include "core/base/text.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/controls.h"

#include <QEvent>

namespace leadline {
namespace {

/// One for each file, so that a second export does not cancel the first.
struct Saving : QObject {
    explicit Saving(WindowFrame& window) : QObject(&window), task(window.session().workers()) {
        window.installEventFilter(this);
    }

    /// Closing waits for the file.
    bool eventFilter(QObject*, QEvent* event) override {
        if (event->type() != QEvent::Close || !task.isRunning())
            return false;
        event->ignore();
        return wasAskedToClose = true;
    }

    Task task;
    bool wasAskedToClose = false;
};

} // namespace

void saveAs(WindowFrame& window, const QString& title, const QString& suggestedName, const QStringList& filters,
            std::function<void(const std::filesystem::path&, const Job&)> write,
            std::shared_ptr<const Diagnostics> leftOut, std::function<void(const std::filesystem::path&)> chosen) {
    askWhereToSave(&window, title, suggestedName, filters,
                   [&window, write = std::move(write), leftOut = std::move(leftOut),
                    chosen = std::move(chosen)](const auto& file) {
                       if (chosen)
                           chosen(file);
                       const QString name = toQt(toUtf8(file.filename()));
                       auto* saving = new Saving(window);
                       const auto finish = [&window, saving](const QString& message, const Diagnostics& problems) {
                           window.showMessage(message);
                           window.session().setDiagnostics("saving", problems);
                           saving->deleteLater();
                           if (saving->wasAskedToClose && problems.empty())
                               QMetaObject::invokeMethod(&window, &QWidget::close, Qt::QueuedConnection);
                       };
                       window.showMessage("Saving " + name + "…");
                       saving->task.onFailure = [=](const Diagnostic& failure) {
                           finish(name + " was not saved", {failure});
                       };
                       saving->task.start(
                           [write, file](const Job& job) {
                               write(file, job);
                               return true;
                           },
                           [=](bool) {
                               const Diagnostics omitted = leftOut ? *leftOut : Diagnostics();
                               finish("Saved " + name +
                                          (omitted.empty() ? ""
                                                           : ", but " + toQt(fileNameOf(omitted[0].file)) + ": " +
                                                                 toQt(omitted[0].message) + " (see Diagnostics)"),
                                      omitted);
                           });
                   });
}

void saveFeatures(WindowFrame& window, const QString& suggestedName,
                  std::function<std::vector<ExportedCell>(const Job&, Diagnostics&)> cells) {
    const auto leftOut = std::make_shared<Diagnostics>();
    saveAs(
        window, "Export features", suggestedName, {"GeoJSON (*.geojson)", "CSV table (*.csv)"},
        [cells = std::move(cells), leftOut](const std::filesystem::path& file, const Job& job) {
            constexpr ExportOptions whole{.soundings = true, .typed = true};
            const bool isCsv = endsWithIgnoringCase(toUtf8(file), ".csv");
            const std::vector<ExportedCell> all = cells(job, *leftOut);
            append(*leftOut, omittedFromExport(all, whole, isCsv));
            writeFileAtomically(file, isCsv ? toCsv(all, whole) : toGeoJson(all, whole));
        },
        leftOut);
}

} // namespace leadline
