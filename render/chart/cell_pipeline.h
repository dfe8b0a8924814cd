#pragma once

#include "core/chart/cell_loader.h"
#include "render/scene/chart_snapshot.h"

namespace leadline {

class CellSketcher;

class MapGeometry;

/// All that a cell's scene depends on.
struct CellRecipe {
    std::optional<int> lastUpdate;
    std::shared_ptr<CatalogueResolver> resolver;
    RuleOptions rules;
    ParameterValues parameters;
    Projection projection = Projection::Mercator;
    std::optional<AxisOrder> axisOrder;
    std::shared_ptr<const DepthModel> depths; ///< null unless a survey may change the cell

    CellRequest request() const { return {resolver, lastUpdate, rules, parameters, {}, axisOrder}; }
    bool operator==(const CellRecipe&) const = default;
};

/// Adds the scene to what CellLoader gives, repeating only the stages whose input changed.
/// A copy shares the stages finished so far.
class CellPipeline {
public:
    /// Is given sketches of a large cell that has no scene yet, on another thread.
    using SketchHandler = std::function<void(std::shared_ptr<const Cell>)>;

    CellPipeline(DatasetFiles files, CellOutline outline);

    const std::shared_ptr<const Cell>& cell() const { return cell_; }
    bool isUpToDate(const CellRecipe& recipe) const { return finished_ == recipe; }
    /// A failure becomes part of the cell. After Cancelled, `cell()` is unchanged.
    void run(const CellRecipe& recipe, const Job& job, const SketchHandler& showSketch = {});
    /// Reads the dataset ahead of `run`, which will report any failure.
    void readAhead(const CellRecipe& recipe, const Job& job);
    /// Null until it has been read.
    const std::shared_ptr<const Dataset>& dataset() const { return work_.dataset; }
    /// Takes these catalogues to have the same rules as the present ones, so that the instructions stay.
    void adoptArtwork(CatalogueResolver& resolver);

    void setHidden(bool isHidden);
    void setBeyondBudget(bool isBeyondBudget);
    /// Keeps the dataset and the rules' cache.
    void dropScene();
    void unload();
    std::size_t memoryBytes() const { return memoryBytes_; }

private:
    void read(const CellRecipe& recipe, const Job& job);
    void portrayAndProject(const CellRecipe& recipe, CellSketcher* sketcher, const Job& job);
    void portray(const CellRecipe& recipe, const Portrayer::Listener& listener, const Job& job);
    void project(const CellRecipe& recipe);
    template <typename Change>
    void publish(Change change);

    CellLoader loader_;
    std::shared_ptr<const Cell> cell_;
    Cell work_; // ahead of cell_ while a run is unfinished
    std::optional<CellRecipe> finished_;

    std::shared_ptr<const MapGeometry> geometry_;
    std::size_t memoryBytes_ = 0;
};

} // namespace leadline
