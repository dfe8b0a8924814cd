#pragma once

#include "core/chart/cell_loader.h"
#include "core/depth/depth_settings.h"
#include "render/scene/chart_snapshot.h"
#include "render/view/view.h"

#include <set>

namespace leadline {

/// What is open, and how it is portrayed. Cells are named by Cell::key.
struct ChartSettings {
    std::vector<std::filesystem::path> paths;
    std::vector<DatasetFiles> datasets; ///< those that have no path, such as the demo chart
    CatalogueChoice catalogues;
    RuleOptions rules;
    ParameterValues parameters;
    std::optional<int> lastUpdate;
    std::map<std::string, int> lastUpdateOfCell; ///< outranks `lastUpdate`
    std::set<std::string> hiddenCells;
    std::set<std::string> closedCells;
    std::size_t memoryBudget = std::size_t{1} << 30;
    std::optional<AxisOrder> axisOrder;
    std::map<std::string, AxisOrder> axisOrderOfCell; ///< outranks `axisOrder`
    DepthSettings depth;
    /// While the rules run on a large cell, snapshots hold a sketch of it. Chart::prepare then reports progress from
    /// any thread.
    bool showsSketches = false;

    CellRequest requestFor(const std::string& key, std::shared_ptr<CatalogueResolver> resolver) const;
};

/// How long Chart::configure may read outlines, and around where it starts.
struct OutlinePace {
    std::chrono::milliseconds time{};
    LonLat centre;
};

/// Every cell of a chart that was made with these settings, hidden ones too, in its order.
std::vector<CellSource> sourcesOf(const ChartSnapshot& chart, const ChartSettings& settings);

/// The cells that a view needs, with their scenes, within a memory budget. Each change restarts the work as late as it
/// can. For one thread at a time; its snapshots are for any. Bad input becomes diagnostics, so calls throw only
/// Cancelled, after which the chart stays usable and keeps what was finished.
class Chart {
public:
    Chart();
    ~Chart();

    /// Finds the datasets of new paths and reads their outlines. Runs no rules.
    std::shared_ptr<const ChartSnapshot> configure(const ChartSettings& settings, const Job& job = {});
    /// The same, but the outlines for which there is no time stay pending until a later call.
    std::shared_ptr<const ChartSnapshot> configureAtPace(const ChartSettings& settings, const OutlinePace& pace,
                                                         const Job& job = {});
    /// Loads and portrays the cells that the view needs, and unloads others beyond the memory budget.
    /// Returns the same snapshot as before if there was nothing to do.
    std::shared_ptr<const ChartSnapshot> prepare(const View& view, const Job& job = {});
    /// Loads and portrays one cell, whether or not it is in view.
    std::shared_ptr<const ChartSnapshot> load(const std::string& key, const Job& job = {});
    /// Reads the catalogues again, after an edit or a change to the library, and portrays the loaded cells.
    /// With `rulesChanged` false the instructions are kept. If that brings new errors (a broken file, a rule
    /// that fails) and `keepLastGood` is set, nothing changes. Returns those errors.
    Diagnostics reloadCatalogues(bool rulesChanged, bool keepLastGood, const Job& job = {});

    std::shared_ptr<const ChartSnapshot> snapshot() const;

private:
    class Impl;
    std::unique_ptr<Impl> impl_;
};

} // namespace leadline
