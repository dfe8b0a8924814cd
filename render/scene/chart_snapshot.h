#pragma once

#include "core/chart/portrayed_cell.h"
#include "core/display/cell_outline.h"
#include "core/geo/projection.h"

namespace leadline {

class CatalogueResolver;
class DepthModel;
class Scene;
struct ChartDepths;

/// One open dataset. The pointers are null until a view, or Chart::load, needs it.
struct Cell {
    std::string key; ///< the base file's display path
    DatasetFiles files;
    std::shared_ptr<const CellOutline> outline; ///< never null
    bool isHidden = false;
    bool isBeyondBudget = false; ///< the view needs it, but there is no room

    std::shared_ptr<const Dataset> dataset;
    Catalogues catalogues;
    std::shared_ptr<const Portrayal> portrayal;
    std::shared_ptr<const Scene> scene;

    Diagnostics catalogueNotes;
    std::optional<Diagnostic> failure; ///< why it could not be read or portrayed
    /// What surveys changed in its portrayal; null where none lies on it. The dataset keeps the charted values.
    std::shared_ptr<const ChartDepths> depths;
    bool isSketch = false; ///< its rules still run, so its portrayal and scene lack features

    PortrayedCell portrayed() const { return {key, dataset, catalogues, portrayal, files}; }
    /// Everything said about this cell, by every stage.
    Diagnostics diagnostics() const;
};

/// The open chart at one moment. Never changed once shared, so any thread may read it.
struct ChartSnapshot {
    std::vector<std::shared_ptr<const Cell>> cells;
    /// Those of the first cell, else the chosen ones: for background, furniture and controls.
    /// `portrayal` is never null.
    Catalogues catalogues;
    Diagnostics inputDiagnostics; ///< about paths and catalogues, not about one cell
    /// The first of those that made a whole path, or a chosen catalogue, unusable.
    std::optional<Diagnostic> refusal;
    /// What chose the catalogues, for reading other states of these cells. Null in a chart that no Chart made.
    std::shared_ptr<CatalogueResolver> resolver;
    /// Of the grids that are not hidden, loaded or not. Null if there are none.
    std::shared_ptr<const DepthModel> depths;
    double safetyContour = 0; ///< metres, as the user or else `catalogues` has it
    double safetyDepth = 0;
    /// The errors among `inputDiagnostics` that keep a file out of `cells`.
    Diagnostics unreadInputs;

    bool operator==(const ChartSnapshot&) const = default;

    /// How many cells have a pending outline.
    std::size_t pendingOutlines() const;
    const Cell* find(std::string_view key) const;
    /// Of the cells that are not hidden, in degrees. The east edge lies past 180 where that is tighter.
    Box bounds() const;
    /// Every portrayal catalogue in use, `catalogues.portrayal` first.
    std::vector<std::shared_ptr<const PortrayalCatalogue>> portrayalCatalogues() const;
    /// Those of the inputs, the catalogues and every cell.
    Diagnostics diagnostics() const;
};

/// A chart of one dataset that was portrayed elsewhere, for previews and comparisons.
std::shared_ptr<const ChartSnapshot> snapshotOf(std::shared_ptr<const Dataset> dataset, Catalogues catalogues,
                                                std::shared_ptr<const Portrayal> portrayal,
                                                Projection projection = Projection::Mercator);

} // namespace leadline
