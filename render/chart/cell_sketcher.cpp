#include "render/chart/cell_sketcher.h"

#include "core/chart/partial_portrayal.h"
#include "core/display/s98.h"
#include "core/drawing/def_interpreter.h"

#include <utility>

namespace leadline {
namespace {

Portrayal groundOf(const PortrayedCell& cell, const CellRequest& request, const Job& job) {
    std::set<std::uint32_t> numbers;
    for (const Feature& feature : cell.dataset->features) {
        if (feature.code == s98::landFeature || std::ranges::count(s98::depthAreaFeatures, feature.code) > 0)
            numbers.insert(feature.number);
    }
    try {
        return {.features = portrayPart(cell, *cell.dataset, numbers, request, job).features};
    } catch (const InputError&) { // the whole run reports it, if it is real
        return {};
    }
}

} // namespace

void CellSketcher::offer(std::uint32_t feature, std::string_view def) {
    const std::lock_guard lock(mutex_);
    offered_.emplace_back(feature, def);
}

void CellSketcher::close() {
    const std::lock_guard lock(mutex_);
    job_.cancel();
    closed_.notify_one();
}

void CellSketcher::run(const PortrayedCell& cell, const CellRequest& request,
                       const std::function<void(const Portrayal&)>& show) try {
    Portrayal sketch = groundOf(cell, request, job_);
    sketch.features.resize(cell.dataset->features.size());
    // The pauses grow, so that sketching takes a dwindling share of a long run.
    for (auto pause = std::chrono::milliseconds(250);; pause += pause / 2) {
        show(sketch);
        std::unique_lock lock(mutex_);
        if (closed_.wait_for(lock, pause, [this] { return job_.isCancelled(); }))
            return;
        auto offered = std::exchange(offered_, {});
        lock.unlock();
        for (auto& [feature, def] : offered) {
            job_.throwIfCancelled();
            auto instructions = interpretDef(def).instructions;
            sketch.features[feature] = std::make_shared<const FeaturePortrayal>(
                FeaturePortrayal{.emitted = std::move(def), .instructions = std::move(instructions)});
        }
    }
} catch (const Cancelled&) {
    return; // the rules are through
}

} // namespace leadline
