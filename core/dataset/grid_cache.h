#pragma once

#include <functional>
#include <memory>
#include <string>

/// One cache for the values of all grids and for what is derived from them, so that any number of grids fit in a
/// fixed budget. Safe on any thread.
namespace leadline {

/// 256 MiB unless set. What a caller still holds stays in memory beyond it.
void setGridCacheBudget(std::size_t bytes);

/// `make` gives the value and its size in bytes. Others who ask for the same key meanwhile wait for it.
std::shared_ptr<const void>
cachedGridData(const std::string& key,
               const std::function<std::pair<std::shared_ptr<const void>, std::size_t>()>& make);

/// `key` must tell apart all that the value depends on, and its type.
template <typename T>
std::shared_ptr<const T> cachedForGrids(const std::string& key, const std::function<T()>& make,
                                        const std::function<std::size_t(const T&)>& bytesOf) {
    return std::static_pointer_cast<const T>(cachedGridData(key, [&] {
        const auto value = std::make_shared<const T>(make());
        return std::pair<std::shared_ptr<const void>, std::size_t>(value, bytesOf(*value));
    }));
}

} // namespace leadline
