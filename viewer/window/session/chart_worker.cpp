#include "viewer/window/session/chart_worker.h"

#include "viewer/window/text/plain_text.h"

#include <QElapsedTimer>
#include <mutex>

namespace leadline {
namespace {

constexpr int millisecondsBetweenInterimSnapshots = 150;

std::vector<std::string> cellKeysOf(const ChartSnapshot& snapshot) {
    std::vector<std::string> keys;
    keys.reserve(snapshot.cells.size());
    for (const auto& cell : snapshot.cells)
        keys.push_back(cell->key);
    return keys;
}

} // namespace

ChartWorker::ChartWorker(Workers& workers, Listener listener) : workers_(workers), listener_(std::move(listener)) {}

ChartWorker::~ChartWorker() {
    job_.cancel();
}

void ChartWorker::setSettings(const ChartSettings& settings) {
    newSettings_ = settings;
    if (step_ == Step::Configure || step_ == Step::Prepare)
        job_.cancel();
    schedule();
}

void ChartWorker::restart(const ChartSettings& settings) {
    isRestarting_ = true;
    job_.cancel(); // a request, too, concerns the model that is going
    setSettings(settings);
}

void ChartWorker::setView(const View& view) {
    view_ = view;
    isPrepared_ = false;
    schedule();
}

void ChartWorker::request(Request request) {
    requests_.push_back(std::move(request));
    schedule();
}

void ChartWorker::schedule() {
    *isAwaited_ = true;
    if (std::exchange(isScheduled_, true))
        return;
    workers_.post([this] {
        isScheduled_ = false;
        startNext();
    });
}

void ChartWorker::startNext() {
    if (step_ != Step::None)
        return;
    *isAwaited_ = false;
    std::erase_if(requests_, [](const Request& request) { return request.context.isNull(); });
    if (newSettings_) {
        if (std::exchange(isRestarting_, false))
            workers_.discard(std::exchange(chart_, std::make_shared<Chart>()));
        isRebuilding_ = true;
        settings_ = *std::exchange(newSettings_, {});
        settings_.showsSketches = true;
        configure(std::chrono::milliseconds(100), [this](const Snapshot& snapshot) {
            // New cells show their outlines at once; otherwise the old picture stays until the new one is whole.
            auto keys = cellKeysOf(*snapshot);
            if (keys != std::exchange(shownCells_, keys))
                listener_.snapshot(snapshot);
        });
    } else if (!requests_.empty()) {
        const Request request = std::move(requests_.front());
        requests_.pop_front();
        run(Step::Request, request.work, [this, request](const Snapshot& snapshot) {
            listener_.snapshot(snapshot);
            if (request.context && request.done)
                request.done();
        });
    } else if (!isPrepared_ && view_) {
        isPrepared_ = true;
        run(
            Step::Prepare, [view = *view_](Chart& chart, const Job& job) { chart.prepare(view, job); },
            [this](const Snapshot& snapshot) {
                listener_.snapshot(snapshot);
                if (std::exchange(isRebuilding_, false))
                    listener_.rebuilt();
            });
    } else if (pendingOutlines_ > 0) {
        const auto total = static_cast<double>(shownCells_.size());
        listener_.progress("Placing the cells", 1 - static_cast<double>(pendingOutlines_) / total);
        configure(std::chrono::milliseconds(700), [this, before = pendingOutlines_](const Snapshot& snapshot) {
            if (pendingOutlines_ == before) // only after a failure, which would come again
                pendingOutlines_ = 0;
            isRebuilding_ = pendingOutlines_ == 0;
            shownCells_ = cellKeysOf(*snapshot);
            listener_.snapshot(snapshot);
        });
    } else {
        listener_.progress({}, 1);
    }
}

void ChartWorker::configure(std::chrono::milliseconds timeForOutlines, std::function<void(const Snapshot&)> done) {
    isPrepared_ = false;
    const OutlinePace pace{timeForOutlines, view_ ? view_->centre : LonLat()};
    run(
        Step::Configure,
        [settings = settings_, pace](Chart& chart, const Job& job) { chart.configureAtPace(settings, pace, job); },
        [this, done = std::move(done)](const Snapshot& snapshot) {
            pendingOutlines_ = snapshot->pendingOutlines();
            done(snapshot);
        });
}

void ChartWorker::run(Step step, std::function<void(Chart&, const Job&)> work,
                      std::function<void(const Snapshot&)> done) {
    step_ = step;
    job_ = Job();
    workers_.run([this, chart = chart_, job = job_.withProgress(progressHandler(step)), work = std::move(work),
                  done = std::move(done)]() -> std::function<void()> {
        std::optional<Diagnostic> failure;
        try {
            work(*chart, job);
        } catch (const std::exception&) {
            failure = currentFailure();
        }
        return [this, job, failure, done, snapshot = chart->snapshot()] {
            step_ = Step::None;
            if (job.isCancelled()) {
                isPrepared_ = false;
            } else {
                if (failure)
                    workers_.report(*failure);
                done(snapshot);
            }
            startNext();
        };
    });
}

Job::ProgressHandler ChartWorker::progressHandler(Step step) {
    struct Pace {
        std::mutex mutex;
        QElapsedTimer sinceReport, sinceSnapshot;
        Snapshot last;
    };
    const auto pace = std::make_shared<Pace>();
    pace->sinceReport.start();
    pace->sinceSnapshot.start();
    pace->last = chart_->snapshot();
    return [this, &workers = workers_, chart = chart_, job = job_, isAwaited = isAwaited_, pace,
            step](std::string_view activity, double fraction) {
        const std::scoped_lock lock(pace->mutex);
        if (pace->sinceReport.hasExpired(40)) {
            pace->sinceReport.start();
            workers.post([this, text = toQt(activity), fraction] { listener_.progress(text, fraction); });
        }
        if (step != Step::Prepare || !pace->sinceSnapshot.hasExpired(millisecondsBetweenInterimSnapshots))
            return;
        const Snapshot snapshot = chart->snapshot();
        if (snapshot == std::exchange(pace->last, snapshot))
            return;
        pace->sinceSnapshot.start();
        workers.post([this, snapshot] { listener_.snapshot(snapshot); });
        // Giving way only after a cell is finished means that a drag cannot starve the loading.
        if (*isAwaited && std::ranges::none_of(snapshot->cells, &Cell::isSketch))
            job.cancel();
    };
}

} // namespace leadline
