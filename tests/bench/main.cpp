#include "tests/bench/bench_data.h"
#include "tests/support/test_environment.h"

#include <QApplication>
#include <iostream>

int main(int argc, char** argv) {
    using namespace leadline;
    benchmark::Initialize(&argc, argv);
    const bool hasPeer = argc == 3 && std::string_view(argv[1]) == "--peer";
    if (argc > 1 && !hasPeer) {
        std::cerr << "usage: leadline-bench [--benchmark_filter=REGEX] [--peer 'PROGRAM {cell} {lon} {lat} {scale} "
                     "{catalogues} {out}']\n";
        return 2;
    }
    const test::IsolatedUser user;
    if (qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM"))
        qputenv("QT_QPA_PLATFORM", "offscreen");
    int programNameOnly = 1;
    const QApplication application(programNameOnly, argv);
    try {
        bench::addProcessBenchmarks(hasPeer ? argv[2] : "");
        bench::addWindowBenchmarks();
        bench::addPipelineBenchmarks();
        bench::addDepthBenchmarks();
        benchmark::RunSpecifiedBenchmarks();
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 2;
    }
    return 0;
}
