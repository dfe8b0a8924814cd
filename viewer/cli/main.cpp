#include "viewer/cli/commands.h"

#include <QGuiApplication>
#include <QThread>
#include <array>
#include <csignal>
#include <iostream>

/// Read by jemalloc. Page faults are a fifth of a short run, so it takes huge pages; the rest keeps those well filled.
const char* malloc_conf = "thp:always,narenas:1,lg_extent_max_active_fit:30,oversize_threshold:0,tcache_max:512";

namespace leadline {
namespace {

std::unique_ptr<QGuiApplication> paintingApplication;

/// Qt complains of a missing desktop session, which this program does not need.
void printQtMessage(QtMsgType, const QMessageLogContext&, const QString& message) {
    if (!message.startsWith("QStandardPaths:"))
        std::cerr << message.toStdString() + '\n';
}

} // namespace

void printDiagnostics(const Diagnostics& diagnostics) {
    for (const auto& diagnostic : diagnostics)
        std::cerr << toString(diagnostic) + '\n';
}

void startPainting() {
    // Qt keeps references to these.
    static std::array<std::string, 3> words{"leadline-cli", "-platform", "offscreen"};
    static std::array<char*, 4> argv{words[0].data(), words[1].data(), words[2].data(), nullptr};
    static int argc = 3;
    if (!paintingApplication)
        paintingApplication = std::make_unique<QGuiApplication>(argc, argv.data());
}

} // namespace leadline

int main(int argc, char** argv) {
    using namespace leadline;
#ifdef SIGPIPE
    std::signal(SIGPIPE, SIG_IGN); // a closed pipe ends in an exit status, never a signal
#endif
    qputenv("LC_ALL", "C.UTF-8"); // Qt would take on the user's locale, and the output must not depend on it
    QThread::currentThread();     // Qt takes the first thread that it meets for the main one
    qInstallMessageHandler(printQtMessage);
    Command program("leadline-cli", "Reads, checks and draws IHO S-100 charts. Not for navigation.");

    addInfoCommand(program);
    addDumpCommand(program);
    addFindCommand(program);
    addCompareCommand(program);
    addPortrayCommand(program);
    addRenderCommand(program);
    addValidateCommand(program);
    addVerifyCommand(program);
    addRootsCommand(program);
    addAlertsCommand(program);
    addDepthCommand(program);
    addExportCommand(program);
    addDemoCommand(program);
    Command catalogue = program.subcommand("catalogue", "Manage, check and compare catalogues");
    addLibraryCommands(catalogue);
    addAuthoringCommands(catalogue);

    const int status = program.run(argc, argv);
    std::cout.flush();
    std::_Exit(status); // the system frees a chart's memory at once, where destructors would take it apart
}
