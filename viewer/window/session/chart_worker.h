#pragma once

#include "render/chart/chart.h"
#include "viewer/window/session/task.h"

#include <QPointer>
#include <deque>

namespace leadline {

/// Drives the model from the GUI thread, one step at a time: new settings first, then requests, then what
/// the view needs, then the outlines for which there was no time.
class ChartWorker {
public:
    using Snapshot = std::shared_ptr<const ChartSnapshot>;
    struct Listener {
        std::function<void(Snapshot)> snapshot;
        std::function<void()> rebuilt;
        std::function<void(const QString& activity, double fraction)> progress;
    };
    struct Request {
        QPointer<QObject> context;
        std::function<void(Chart&, const Job&)> work;
        std::function<void()> done;
    };

    ChartWorker(Workers& workers, Listener listener);
    ~ChartWorker();

    void setSettings(const ChartSettings& settings);
    /// The same with a new model, which has read nothing yet.
    void restart(const ChartSettings& settings);
    void setView(const View& view);
    void request(Request request);
    bool isIdle() const { return step_ == Step::None && !isScheduled_; }

private:
    enum class Step : std::uint8_t { None, Configure, Request, Prepare };

    void schedule();
    void startNext();
    void configure(std::chrono::milliseconds timeForOutlines, std::function<void(const Snapshot&)> done);
    void run(Step step, std::function<void(Chart&, const Job&)> work, std::function<void(const Snapshot&)> done);
    Job::ProgressHandler progressHandler(Step step);

    Workers& workers_;
    Listener listener_;
    std::shared_ptr<Chart> chart_ = std::make_shared<Chart>();
    std::optional<ChartSettings> newSettings_;
    ChartSettings settings_;
    std::size_t pendingOutlines_ = 0;
    std::optional<View> view_;
    std::deque<Request> requests_;
    std::vector<std::string> shownCells_;
    Step step_ = Step::None;
    Job job_;
    /// Tells a long preparation that other work is waiting.
    std::shared_ptr<std::atomic<bool>> isAwaited_ = std::make_shared<std::atomic<bool>>();
    bool isScheduled_ = false;
    bool isPrepared_ = true;
    bool isRebuilding_ = false;
    bool isRestarting_ = false;
};

} // namespace leadline
