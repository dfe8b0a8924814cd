#include "core/base/files.h"
#include "core/base/threads.h"
#include "viewer/window/shell/launch.h"
#include "viewer/window/shell/main_window.h"

#include <QApplication>
#include <QIcon>
#include <cstdlib>
#include <thread>

namespace {

/// Qt would abort with a page of advice about plug-ins.
void requireDisplay() {
#if defined(Q_OS_UNIX) && !defined(Q_OS_DARWIN)
    if (qEnvironmentVariableIsEmpty("DISPLAY") && qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") &&
        qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM"))
        throw leadline::InputError({}, {}, "there is no display to open a window on; leadline-cli works without one");
#endif
}

/// Cancelled work gets a moment to tidy up, but cannot keep the program alive.
void limitTimeToExit() {
    leadline::startOnThread([] {
        std::this_thread::sleep_for(std::chrono::milliseconds(250));
        std::_Exit(0);
    });
}

} // namespace

int main(int argc, char** argv) {
    leadline::LaunchOptions options;
    leadline::Command command("leadline", "Shows IHO S-100 charts. Not for navigation.");
    options.addTo(command);
    command.onRun([&] {
        requireDisplay();
        int programNameOnly = 1;
        const QApplication application(programNameOnly, argv);
        QApplication::setApplicationName("leadline");
        QApplication::setApplicationDisplayName("Leadline");
        QApplication::setDesktopFileName("leadline");
        const auto icon = QByteArray::fromStdString(leadline::openBuiltIn("data")->read("leadline.svg"));
        QApplication::setWindowIcon(QPixmap::fromImage(QImage::fromData(icon, "svg")));
        const auto window = leadline::launch(options);

        QApplication::exec();
        limitTimeToExit();
        return leadline::ExitStatus::Done;
    });
    return command.run(argc, argv);
}
