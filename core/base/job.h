#pragma once

#include <atomic>
#include <exception>
#include <functional>
#include <memory>
#include <string_view>

namespace leadline {

class Cancelled : public std::exception {
public:
    const char* what() const noexcept override { return "cancelled"; }
};

/// Cancellation and progress for one piece of long work. Copies share the same flag.
class Job {
public:
    /// Called on the working thread; `fraction` runs from 0 to 1.
    using ProgressHandler = std::function<void(std::string_view activity, double fraction)>;

    Job() = default;
    explicit Job(ProgressHandler handler) : handler_(std::move(handler)) {}

    void cancel() const { cancelled_->store(true); }
    bool isCancelled() const { return cancelled_->load(std::memory_order_relaxed); }
    void throwIfCancelled() const {
        if (isCancelled())
            throw Cancelled();
    }
    void report(std::string_view activity, double fraction) const {
        if (handler_)
            handler_(activity, fraction);
    }
    /// The same cancellation, with progress going elsewhere.
    Job withProgress(ProgressHandler handler) const {
        Job copy = *this;
        copy.handler_ = std::move(handler);
        return copy;
    }

private:
    std::shared_ptr<std::atomic<bool>> cancelled_ = std::make_shared<std::atomic<bool>>(false);
    ProgressHandler handler_;
};

} // namespace leadline
