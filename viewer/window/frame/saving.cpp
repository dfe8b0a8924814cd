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
            std::function<void(const std::filesystem::path&, const Job&)> write) {
    askWhereToSave(&window, title, suggestedName, filters, [&window, write = std::move(write)](const auto& file) {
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
        saving->task.onFailure = [=](const Diagnostic& failure) { finish(name + " was not saved", {failure}); };
        saving->task.start(
            [write, file](const Job& job) {
                write(file, job);
                return true;
            },
            [=](bool) { finish("Saved " + name, {}); });
    });
}

void saveFeatures(WindowFrame& window, const QString& suggestedName,
                  std::function<std::vector<ExportedCell>(const Job&)> cells) {
    saveAs(window, "Export features", suggestedName, {"GeoJSON (*.geojson)", "CSV table (*.csv)"},
           [cells = std::move(cells)](const std::filesystem::path& file, const Job& job) {
               writeFileAtomically(file, endsWithIgnoringCase(toUtf8(file), ".csv") ? toCsv(cells(job))
                                                                                    : toGeoJson(cells(job)));
           });
}

} // namespace leadline
