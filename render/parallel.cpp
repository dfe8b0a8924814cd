#include "render/parallel.h"

#include <QSemaphore>
#include <QThreadPool>
#include <atomic>
#include <mutex>

namespace leadline {

void parallelFor(std::size_t count, const std::function<void(std::size_t)>& work) {
    std::atomic<std::size_t> next = 0;
    std::mutex mutex;
    std::exception_ptr failure;
    const auto drain = [&] {
        try {
            for (std::size_t index = next++; index < count; index = next++)
                work(index);
        } catch (...) {
            next = count;
            const std::lock_guard lock(mutex);
            failure = failure ? failure : std::current_exception();
        }
    };
    // A pool of its own, so that long jobs elsewhere cannot keep a frame from the other cores.
    static QThreadPool pool;
    QSemaphore finished;
    int helpers = 0;
    while (helpers + 1 < pool.maxThreadCount() && static_cast<std::size_t>(helpers) + 1 < count && pool.tryStart([&] {
        drain();
        const std::lock_guard lock(mutex);
        finished.release();
    }))
        ++helpers;
    drain();
    finished.acquire(helpers);
    const std::lock_guard lock(mutex);
    if (failure)
        std::rethrow_exception(failure);
}

} // namespace leadline
