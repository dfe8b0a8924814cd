#pragma once

#include <functional>
#include <future>
#include <memory>

/// The one way to run work on other threads. All of it shares one pool, which grows so that no work has to queue.
namespace leadline {

std::size_t coreCount();
/// The calling thread's core, and those that no `parallelFor` is using.
std::size_t freeCoreCount();

/// Starts `work`, which must not throw, and does not wait for it.
void startOnThread(std::function<void()> work);

/// Work under way on another thread. The last copy waits for it, so the work may use what outlives its copies.
template <typename Result>
class Background {
public:
    Background() = default;
    template <typename Work>
    explicit Background(Work work) {
        auto task = std::make_shared<std::packaged_task<Result()>>(std::move(work));
        result_ = {new Future(task->get_future()), [](Future* result) {
                       result->wait();
                       delete result;
                   }};
        startOnThread([task] { (*task)(); });
    }

    /// False if no work was given.
    bool valid() const { return result_ != nullptr; }
    /// Waits, and gives the result or throws what the work threw.
    decltype(auto) get() const { return result_->get(); }

private:
    using Future = std::shared_future<Result>;
    std::shared_ptr<Future> result_;
};
template <typename Work>
Background(Work) -> Background<std::invoke_result_t<Work>>;

/// Calls `work` for 0 to `count` - 1 on the calling thread and any idle cores, and waits.
/// Indices start in order, so a call may wait for an earlier one.
/// The first exception stops the rest and is thrown again here.
void parallelFor(std::size_t count, const std::function<void(std::size_t)>& work);

} // namespace leadline
