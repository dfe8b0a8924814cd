#pragma once

#include <functional>

namespace leadline {

/// Runs `work` in a copy of this process, and returns false if it crashed there, or computed for two seconds
/// without calling the function that it is given. Only the calling thread is copied, so `work` must take no
/// lock that another thread might hold. Where a process cannot be copied, as on Windows, it returns true.
bool survivesRehearsal(const std::function<void(const std::function<void()>& showProgress)>& work);

} // namespace leadline
