#include "core/base/text.h"
#include "tests/bench/bench_data.h"
#include "tests/support/test_environment.h"

#include <QProcess>
#include <QStandardPaths>

namespace leadline::bench {
namespace {

struct ProcessCost {
    double milliseconds = 0;
    double mebibytes = 0; ///< 0 without GNU time
};

ProcessCost costOf(std::vector<std::string> words) {
    // A child of this process would inherit its peak memory, so a small program starts it.
    const std::string report = toUtf8(scratchPath("memory"));
    const bool hasTime = !QStandardPaths::findExecutable("time").isEmpty();
    if (hasTime)
        words.insert(words.begin(), {"time", "-f", "%M", "-o", report});
    const auto start = std::chrono::steady_clock::now();
    const auto result = test::runProgram(words.front(), {words.begin() + 1, words.end()});
    const std::chrono::duration<double, std::milli> elapsed = std::chrono::steady_clock::now() - start;
    if (result.status != 0)
        throw std::runtime_error(join(words, " ") + " failed: " + result.err);
    return {elapsed.count(), hasTime ? parseReal(readFile(report)).value_or(0) / 1024 : 0};
}

std::vector<std::string> filledIn(const QStringList& words, const Subject& subject, const View& view) {
    const std::map<QString, std::string> values{{"{cell}", toUtf8(subject.cell)},
                                                {"{lon}", formatReal(view.centre.x)},
                                                {"{lat}", formatReal(view.centre.y)},
                                                {"{scale}", formatReal(view.scale, 0)},
                                                {"{out}", toUtf8(scratchPath("out.png"))}};
    std::vector<std::string> result;
    for (QString word : words) {
        if (word == "{catalogues}") {
            if (const auto& [portrayal, features] = subject.catalogues; portrayal && features)
                result.insert(result.end(),
                              {"--catalogue", toUtf8(*portrayal), "--feature-catalogue", toUtf8(*features)});
            continue;
        }
        for (const auto& [placeholder, value] : values)
            word.replace(placeholder, QString::fromStdString(value));
        result.push_back(word.toStdString());
    }
    return result;
}

void compareProcesses(benchmark::State& state, const Subject& subject, const std::string& peer) {
    const View view = subject.view(*Chart().configure(subject.settings()));
    auto ours =
        filledIn({"render", "{cell}", "--center", "{lon},{lat}", "--scale", "{scale}", "{catalogues}", "-o", "{out}"},
                 subject, view);
    ours.insert(ours.begin(), toUtf8(test::programPath("leadline-cli")));
    const auto theirs = filledIn(QProcess::splitCommand(QString::fromStdString(peer)), subject, view);
    std::vector<double> peerTimes;
    ProcessCost last;
    ProcessCost peerLast;
    measure(
        state, [&] { last = costOf(ours); },
        [&] {
            if (!theirs.empty())
                peerTimes.push_back((peerLast = costOf(theirs)).milliseconds);
        });
    state.counters["peak_MiB"] = last.mebibytes;
    if (!theirs.empty()) {
        state.counters["peer_ms"] = medianOf(peerTimes);
        state.counters["peer_MiB"] = peerLast.mebibytes;
        state.counters["times_faster"] = medianOf(peerTimes) / state.counters["median_ms"];
    }
}

} // namespace

void addProcessBenchmarks(const std::string& peer) {
    std::vector<Subject> all = subjects();
    all.push_back({all.back().name + "_built_in", all.back().cell});
    for (const Subject& subject : all)
        add("cell_to_png/" + subject.name, 11,
            [=](benchmark::State& state) { compareProcesses(state, subject, peer); });
}

} // namespace leadline::bench
