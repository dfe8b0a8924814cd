#include "core/base/threads.h"

#include <QThread>
#include <QThreadPool>
#include <atomic>
#include <mutex>
#include <vector>

namespace leadline {
namespace {

/// Only the helpers of loops count as busy, so long work elsewhere cannot keep a frame from the other cores.
std::atomic<std::size_t> busyHelpers = 0;

} // namespace

std::size_t coreCount() {
    static const auto count = static_cast<std::size_t>(QThread::idealThreadCount());
    return count;
}

std::size_t freeCoreCount() {
    return coreCount() - std::min(coreCount() - 1, busyHelpers.load());
}

void startOnThread(std::function<void()> work) {
    // It is never destroyed, since that would keep an ending program waiting for cancelled work.
    static QThreadPool* const pool = [] {
        auto* made = new QThreadPool;
        made->setMaxThreadCount(4096);
        return made;
    }();
    pool->start(std::move(work));
}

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
    std::vector<Background<void>> helpers;
    while (helpers.size() + 1 < std::min(count, coreCount())) {
        if (busyHelpers++ >= coreCount()) {
            --busyHelpers;
            break;
        }
        helpers.emplace_back([&] {
            drain();
            --busyHelpers;
        });
    }
    drain();
    helpers.clear();
    if (failure)
        std::rethrow_exception(failure);
}

} // namespace leadline
