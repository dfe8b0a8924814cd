#pragma once

#include "core/chart/cell_loader.h"

#include <condition_variable>
#include <mutex>

namespace leadline {

/// Stands in for the portrayal of a large cell while its rules run: the land and the depth areas first, then the other
/// features as they are emitted.
class CellSketcher {
public:
    static constexpr std::size_t fewestFeatures = 2000;

    /// From the rules' threads.
    void offer(std::uint32_t feature, std::string_view def);
    void close();
    /// Calls `show` with ever fuller portrayals, until it is closed. The cell needs its dataset and catalogues.
    void run(const PortrayedCell& cell, const CellRequest& request, const std::function<void(const Portrayal&)>& show);

private:
    Job job_;
    std::mutex mutex_;
    std::condition_variable closed_;
    std::vector<std::pair<std::uint32_t, std::string>> offered_;
};

} // namespace leadline
