#pragma once

#include <functional>

namespace leadline {

using Rehearsed = std::function<void(const std::function<void()>& showProgress)>;

/// Runs `work` in a copy of this process, and returns false if it crashed there, or computed for two seconds
/// without showing progress. Only the calling thread is copied, so `work` must take no lock that another
/// thread might hold. Where a process cannot be copied, as on Windows, it returns true.
bool survivesRehearsal(const Rehearsed& work);

} // namespace leadline
