#pragma once

#include <cstddef>
#include <functional>

namespace leadline {

/// Calls `work` for 0 to `count` - 1 on the calling thread and any idle cores, and waits.
/// Indices start in order, so a call may wait for an earlier one.
/// The first exception stops the rest and is thrown again here.
void parallelFor(std::size_t count, const std::function<void(std::size_t)>& work);

} // namespace leadline
