#pragma once

#include "core/base/diagnostic.h"
#include "core/base/job.h"

#include <QObject>
#include <condition_variable>
#include <mutex>
#include <type_traits>

namespace leadline {

/// The threads behind the window. Its destructor waits for them, so its users cancel their work first.
class Workers {
public:
    using Report = std::function<void(const Diagnostic&)>;

    /// `report` hears of the failures that no task handles itself.
    explicit Workers(Report report);
    ~Workers();

    /// `work` runs on another thread; what it returns then runs on the GUI thread.
    void run(std::function<std::function<void()>()> work);
    /// From any thread to the GUI thread.
    void post(std::function<void()> call);
    /// Lets go of a large value on another thread, since freeing it takes time.
    void discard(std::shared_ptr<const void> value);
    void report(const Diagnostic& failure) const { report_(failure); }
    bool isIdle() const { return running_ == 0; }

private:
    void start(std::function<void()> work);

    Report report_;
    int running_ = 0;
    QObject receiver_;
    std::mutex mutex_;
    std::condition_variable finished_;
    int threads_ = 0;
};

/// One piece of work off the GUI thread. Starting again, or destroying the task, cancels the last without
/// waiting, and its handlers are then never called. So `done` may use the task's owner, and `work` may not.
class Task {
public:
    explicit Task(Workers& workers) : workers_(workers) {}
    ~Task() { cancel(); }
    Task(const Task&) = delete;
    Task& operator=(const Task&) = delete;

    /// `Result work(const Job&)` runs on another thread, then `done(Result)` on this one.
    template <typename Work, typename Done>
    void start(Work work, Done done) {
        auto result = std::make_shared<std::invoke_result_t<Work&, const Job&>>();
        launch([work = std::move(work), result](const Job& job) mutable { *result = work(job); },
               [done = std::move(done), result]() mutable { done(std::move(*result)); });
    }
    void cancel();
    bool isRunning() const { return isRunning_; }

    /// Both are called on the GUI thread. Without `onFailure`, an exception goes to the Diagnostics panel.
    std::function<void(const Diagnostic&)> onFailure;
    std::function<void(const QString& activity, double fraction)> onProgress;

private:
    void launch(std::function<void(const Job&)> work, std::function<void()> done);

    Workers& workers_;
    Job job_;
    bool isRunning_ = false;
};

/// The exception being handled, for the user.
Diagnostic currentFailure();

} // namespace leadline
