#include "core/dataset/grid_cache.h"

#include "core/base/limits.h"

#include <array>
#include <list>
#include <mutex>
#include <optional>
#include <unordered_map>

namespace leadline {
namespace {

class GridCache {
public:
    struct Entry;
    /// The latest used first.
    using Kept = std::list<std::pair<std::shared_ptr<Entry>, std::shared_ptr<const void>>>;
    struct Entry {
        std::mutex making;
        std::weak_ptr<const void> value; // finds what was evicted but is still in use
        std::size_t bytes = 0;
        std::optional<Kept::iterator> place;
    };

    static GridCache& shared() {
        static GridCache& cache = *new GridCache; // other threads may still use it while the program exits
        return cache;
    }

    void setBudget(std::size_t bytes) {
        const std::scoped_lock lock(mutex_);
        budget_ = bytes;
    }

    std::shared_ptr<Entry> entryOf(const std::string& key) {
        const std::scoped_lock lock(mutex_);
        if (entries_.size() > 2 * entriesAfterSweep_ + 256) {
            std::erase_if(entries_, [](const auto& entry) {
                return entry.second.use_count() == 1 && entry.second->value.expired();
            });
            entriesAfterSweep_ = entries_.size();
        }
        auto& entry = entries_[key];
        if (!entry)
            entry = std::make_shared<Entry>();
        return entry;
    }

    /// Small values have a pool of their own, or reading many large grids in turn would evict their overviews.
    void keep(const std::shared_ptr<Entry>& entry, const std::shared_ptr<const void>& value) {
        Kept evicted; // freed after the lock is released
        const std::scoped_lock lock(mutex_);
        const bool isSmall = entry->bytes <= 2 * limits::mebibyte;
        auto& [kept, used] = pools_[isSmall ? 0 : 1];
        if (entry->place) {
            kept.splice(kept.begin(), kept, *entry->place);
            return;
        }
        kept.emplace_front(entry, value);
        entry->place = kept.begin();
        used += entry->bytes;
        // One picture can need the depths, their uncertainties and what is made of them, however large they are.
        constexpr std::size_t leastKept = 3;
        while (used > (isSmall ? budget_ / 4 : budget_ - budget_ / 4) && kept.size() > leastKept) {
            used -= kept.back().first->bytes;
            kept.back().first->place.reset();
            evicted.splice(evicted.end(), kept, std::prev(kept.end()));
        }
    }

private:
    std::mutex mutex_;
    std::size_t budget_ = 256 * limits::mebibyte;
    std::unordered_map<std::string, std::shared_ptr<Entry>> entries_;
    std::size_t entriesAfterSweep_ = 0;
    std::array<std::pair<Kept, std::size_t>, 2> pools_;
};

} // namespace

void setGridCacheBudget(std::size_t bytes) {
    GridCache::shared().setBudget(bytes);
}

std::shared_ptr<const void>
cachedGridData(const std::string& key,
               const std::function<std::pair<std::shared_ptr<const void>, std::size_t>()>& make) {
    constexpr std::size_t overheadBytes = 512;
    const auto entry = GridCache::shared().entryOf(key);
    const std::scoped_lock lock(entry->making);
    std::shared_ptr<const void> value = entry->value.lock();
    if (!value) {
        std::tie(value, entry->bytes) = make();
        entry->bytes += overheadBytes;
        entry->value = value;
    }
    GridCache::shared().keep(entry, value);
    return value;
}

} // namespace leadline
