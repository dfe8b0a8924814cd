#include "core/base/files.h"
#include "core/base/threads.h"
#include "viewer/window/shell/launch.h"
#include "viewer/window/shell/main_window.h"

#include <QApplication>
#include <QIcon>
#include <cstdlib>
#include <iostream>
#include <thread>

namespace {

void choosePlatform() {
#if defined(Q_OS_UNIX) && !defined(Q_OS_DARWIN)
    const bool hasX = !qEnvironmentVariableIsEmpty("DISPLAY");
    const bool hasWayland = !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY");
    const QByteArray chosen = qgetenv("QT_QPA_PLATFORM");
    if (!hasX && !hasWayland && chosen.isEmpty())
        throw leadline::InputError({}, {}, "there is no display to open a window on; leadline-cli works without one");
    if (chosen.isEmpty() && !hasX)
        qputenv("QT_QPA_PLATFORM", "wayland");
    else if (chosen.startsWith("wayland") && hasX) // XWayland will do where the plug-in is missing
        qputenv("QT_QPA_PLATFORM", chosen + ";xcb");
#endif
}

/// When no platform plug-in starts, Qt aborts with a page of advice.
void exitIfFatal(QtMsgType type, const QMessageLogContext&, const QString& message) {
    if (type != QtFatalMsg) {
        std::cerr << message.toStdString() + '\n';
        return;
    }
    std::cerr << "leadline: error: the display cannot be opened. Under Wayland, Qt needs its plug-in (the package "
                 "qt6-wayland) or XWayland; under X, DISPLAY must name a running server. leadline-cli needs neither\n";
    std::_Exit(static_cast<int>(leadline::ExitStatus::UnusableInput));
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
        choosePlatform();
        int programNameOnly = 1;
        const QtMessageHandler usualHandler = qInstallMessageHandler(exitIfFatal);
        const QApplication application(programNameOnly, argv);
        qInstallMessageHandler(usualHandler);
        leadline::ignoreUserLocale();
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
