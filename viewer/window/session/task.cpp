#include "viewer/window/session/task.h"

#include "core/base/threads.h"
#include "viewer/window/text/plain_text.h"

#include <utility>

namespace leadline {

Diagnostic currentFailure() {
    try {
        throw;
    } catch (const InputError& error) {
        return error.diagnostic();
    } catch (const std::bad_alloc&) {
        return {.severity = Severity::Error, .message = "out of memory"};
    } catch (const std::exception& error) {
        return {.severity = Severity::Error, .message = error.what()};
    }
}

Workers::Workers(Report report) : report_(std::move(report)) {}

Workers::~Workers() {
    std::unique_lock lock(mutex_);
    finished_.wait(lock, [this] { return threads_ == 0; });
}

void Workers::start(std::function<void()> work) {
    const std::scoped_lock lock(mutex_);
    ++threads_;
    startOnThread([this, work = std::move(work)]() mutable {
        std::exchange(work, nullptr)();
        const std::scoped_lock ending(mutex_);
        --threads_;
        finished_.notify_all();
    });
}

void Workers::run(std::function<std::function<void()>()> work) {
    ++running_;
    start([this, work = std::move(work)]() mutable {
        auto next = work();
        work = nullptr;
        post([this, next = std::move(next)] {
            if (next)
                next();
            --running_;
        });
    });
}

void Workers::post(std::function<void()> call) {
    QMetaObject::invokeMethod(&receiver_, std::move(call), Qt::QueuedConnection);
}

void Workers::discard(std::shared_ptr<const void> value) {
    if (!value)
        return;
    // Posted first, so that the caller's other references have gone by then.
    post([this, holder = std::make_shared<std::shared_ptr<const void>>(std::move(value))] {
        start([holder] { holder->reset(); });
    });
}

void Task::cancel() {
    job_.cancel();
    isRunning_ = false;
}

void Task::launch(std::function<void(const Job&)> work, std::function<void()> done) {
    cancel();
    job_ = Job();
    isRunning_ = true;
    // Only the GUI thread cancels, so there a job that is not cancelled proves that the task is alive.
    Job job = job_;
    if (onProgress) {
        job = job.withProgress([this, &workers = workers_, job](std::string_view activity, double fraction) {
            workers.post([this, job, text = toQt(activity), fraction] {
                if (!job.isCancelled() && isRunning_)
                    onProgress(text, fraction);
            });
        });
    }
    workers_.run([this, job, work = std::move(work), done = std::move(done)]() mutable -> std::function<void()> {
        std::optional<Diagnostic> failure;
        try {
            work(job);
        } catch (const std::exception&) {
            failure = currentFailure();
        }
        return [this, job, failure, done = std::move(done)] {
            if (job.isCancelled())
                return;
            isRunning_ = false;
            if (!failure)
                done();
            else if (onFailure)
                onFailure(*failure);
            else
                workers_.report(*failure);
        };
    });
}

} // namespace leadline
