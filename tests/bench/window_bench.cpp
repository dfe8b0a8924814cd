#include "tests/bench/bench_data.h"

#include "core/base/file_index.h"
#include "core/base/text.h"
#include "core/catalogue/portrayal_catalogue.h"
#include "viewer/window/shell/launch.h"
#include "viewer/window/shell/main_window.h"
#include "viewer/window/workbench/live_reload.h"

#include <QApplication>
#include <QDeadlineTimer>
#include <QElapsedTimer>
#include <QThread>
#include <fstream>

namespace leadline::bench {
namespace {

/// The real window, with its event loop turned by hand so that each turn can be timed.
class TimedWindow {
public:
    explicit TimedWindow(const Subject& subject, QSize size = {1920, 1080}) : window_(launch(optionsFor(subject))) {
        window_->resize(size);
        QObject::connect(&session(), &Session::pictureChanged, window_.get(), [this] { ++pictures; });
        QApplication::processEvents(); // showing the window is not loading
    }

    Session& session() { return window_->session(); }
    const LiveReload& liveReload() const { return *window_->findChild<LiveReload*>(); }

    void turn(const std::function<void()>& input = {}) {
        QElapsedTimer timer;
        timer.start();
        if (input)
            input();
        QApplication::processEvents();
        longestTurn = std::max(longestTurn, static_cast<double>(timer.nsecsElapsed()) / 1e6);
        QThread::usleep(500);
    }

    void settle() {
        do {
            turn();
        } while (!session().isIdle());
    }

    double longestTurn = 0;
    int pictures = 0;

private:
    static LaunchOptions optionsFor(const Subject& subject) {
        LaunchOptions options{{toUtf8(subject.cell)}};
        const auto& [portrayal, features] = subject.catalogues;
        if (portrayal)
            options.portrayal.catalogue = toUtf8(*portrayal);
        if (features)
            options.portrayal.featureCatalogue = toUtf8(*features);
        if (subject.centre && is_directory(subject.cell)) {
            options.view.centre = formatReal(subject.centre->x) + ',' + formatReal(subject.centre->y);
            options.view.scale = formatReal(subject.scale);
        }
        return options;
    }

    std::unique_ptr<MainWindow> window_;
};

/// Moves the view 60 times a second. The time of an iteration is the GUI thread's, for input and repaint.
void measureMoving(benchmark::State& state, const Subject& subject, QSize size,
                   const std::function<View(const View&, int)>& move) {
    TimedWindow window(subject, size);
    window.settle();
    window.longestTurn = 0;
    window.pictures = 0;
    QElapsedTimer clock;
    clock.start();
    int step = 0;
    measure(
        state,
        [&] {
            window.session().setView(move(window.session().view(), step));
            QApplication::processEvents();
        },
        [&] {
            for (++step; clock.elapsed() < step * 1000 / 60;)
                window.turn();
        });
    state.counters["busy_ms"] = std::max<double>(window.longestTurn, state.counters["worst_ms"]);
    state.counters["full_frames_a_second"] = window.pictures * 1000.0 / static_cast<double>(clock.elapsed());
}

/// From saving a file of a copy of the catalogue to the finished picture, the watcher's wait included.
void measureSaving(benchmark::State& state, Subject subject, bool savesRule) {
    const auto original = CatalogueResolver(subject.catalogues).chosen().portrayal;
    const auto folder = scratchPath(savesRule ? "edited-rules" : "edited-artwork");
    for (const auto& path : original->files->paths()) {
        create_directories((folder / pathFromUtf8(path)).parent_path());
        std::ofstream(folder / pathFromUtf8(path), std::ios::binary) << original->files->read(path);
    }
    subject.catalogues.portrayal = folder;
    const auto saved = savesRule ? original->ruleFiles.front().path : original->symbolFiles.begin()->second.path;
    TimedWindow window(subject);
    const auto shown = [&] { return window.session().frame()->chart->catalogues.portrayal; };
    window.settle();
    while (window.liveReload().watched().empty())
        window.turn();
    window.longestTurn = 0;
    measure(
        state,
        [&] {
            const auto before = shown();
            std::ofstream(folder / pathFromUtf8(saved.value_or("")), std::ios::app) << '\n';
            while (shown() == before)
                window.turn();
        },
        [&] { window.settle(); });
    state.counters["busy_ms"] = window.longestTurn;
}

/// From the launch to the first whole cell on the screen.
void measureStart(benchmark::State& state, const Subject& portfolio, bool hasIndex) {
    std::optional<TimedWindow> window(portfolio);
    const auto showsCell = [&] {
        const auto frame = window->session().frame();
        return frame && std::ranges::any_of(frame->chart->cells,
                                            [](const auto& cell) { return cell->scene && !cell->isSketch; });
    };
    measure(
        state,
        [&] {
            for (window.emplace(portfolio); !showsCell();)
                window->turn();
        },
        [&] {
            window->settle();
            window.reset();
            if (!hasIndex)
                remove_all(FileIndex::folder());
        });
}

} // namespace

void addWindowBenchmarks() {
    for (const int cells : {1, 3000, 10'000}) {
        for (const bool hasIndex : {false, true}) {
            add((hasIndex ? "window_second_start/" : "window_first_start/") + std::to_string(cells), 5,
                [=](benchmark::State& state) { measureStart(state, portfolioOf(cells), hasIndex); });
        }
    }
    for (const bool savesRule : {false, true}) {
        add((savesRule ? "window_save_rule/" : "window_save_symbol/") + subjects().front().name, 9,
            [=](benchmark::State& state) { measureSaving(state, subjects().front(), savesRule); });
    }
    for (const Subject& subject : subjects()) {
        add("window_load/" + subject.name, 3, [=](benchmark::State& state) {
            std::optional<TimedWindow> window;
            std::vector<double> longest;
            measure(
                state,
                [&] {
                    window->settle();
                    longest.push_back(window->longestTurn);
                },
                [&] { window.emplace(subject); });
            state.counters["busy_ms"] = medianOf(longest);
        });
        for (const QSize size : {QSize(1920, 1080), QSize(3840, 2160)}) {
            const std::string name = subject.name + '/' + std::to_string(size.width());
            add("window_pan/" + name, 120, [=](benchmark::State& state) {
                measureMoving(state, subject, size,
                              [](const View& view, int step) { return panned(view, turnedStep(step)); });
            });
            add("window_zoom/" + name, 120, [=](benchmark::State& state) {
                measureMoving(state, subject, size, [](const View& view, int) {
                    return zoomed(view, 1.015, {700, 400});
                });
            });
        }
        add("window_palette/" + subject.name, 6, [=](benchmark::State& state) {
            TimedWindow window(subject);
            window.settle();
            for (QDeadlineTimer glance(600); !glance.hasExpired();) // nobody switches before seeing the chart
                window.turn();
            window.longestTurn = 0;
            std::size_t count = 0;
            measure(state, [&] {
                window.turn([&] { window.session().setPalette(std::array{"Dusk", "Night", "Day"}[count++ % 3]); });
                window.settle();
            });
            state.counters["busy_ms"] = window.longestTurn;
        });
    }
}

} // namespace leadline::bench
