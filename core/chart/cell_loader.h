#pragma once

#include "core/chart/catalogue_resolver.h"
#include "core/chart/portrayed_cell.h"

namespace leadline {

/// All that a cell's instructions depend on, beside its files.
struct CellRequest {
    std::shared_ptr<CatalogueResolver> resolver; ///< never null
    std::optional<int> lastUpdate;
    RuleOptions rules;
    ParameterValues parameters;
    /// Used whatever the cell's product, in place of the resolver's choice: an author's tools try one catalogue.
    std::optional<Catalogues> catalogues;
    std::optional<AxisOrder> axisOrder;
};

/// What the request has to say to a format.
ReadContext readContextOf(const CellRequest& request);

/// The one way from a cell's files to its drawing instructions: read, choose catalogues, portray. Each step takes
/// those before it, and repeats only what the request has changed. A copy shares the steps finished so far.
/// A step throws InputError or Cancelled, after which the loader stays usable.
class CellLoader {
public:
    explicit CellLoader(DatasetFiles files);

    /// What the steps so far have given; the rest is null.
    const PortrayedCell& cell() const { return cell_; }
    /// Why these catalogues were chosen.
    const Diagnostics& catalogueNotes() const { return notes_; }

    const std::shared_ptr<const Dataset>& read(const CellRequest& request, const Job& job = {});
    /// The built-in catalogue stands in for a chosen one that is unusable; see CatalogueResolver::requireChosen.
    const Catalogues& chooseCatalogues(const CellRequest& request, const Job& job = {});
    /// The listener hears only a run for which there is no earlier portrayal.
    const std::shared_ptr<const Portrayal>& portray(const CellRequest& request, const Job& job = {},
                                                    const Portrayer::Listener& listener = {});

    /// Takes the resolver's copy of the present catalogue to have the same rules, so that the instructions stay.
    void adoptArtwork(CatalogueResolver& resolver);
    /// Keeps the dataset and the rules' cache.
    void dropPortrayal() { cell_.portrayal.reset(); }
    /// An estimate.
    std::size_t memoryBytes() const;

private:
    PortrayedCell cell_;
    Diagnostics notes_;
    std::optional<int> readUpTo_;
    std::optional<AxisOrder> readInOrder_;
    /// Set if the format asked for a feature catalogue, since another resolver may give another one.
    std::shared_ptr<CatalogueResolver> readWith_;
    std::shared_ptr<Portrayer> portrayer_;
    RuleOptions rules_;
    ParameterValues portrayedWith_;
};

/// One open cell, for work that must cover all of them: search, validation, export and alerts. Any thread may use it.
/// What it loads belongs to the caller, so the cells on show are never disturbed.
struct CellSource {
    PortrayedCell cell; ///< with a dataset and a portrayal only if both are at hand and up to date
    CellRequest request;

    /// With its dataset and catalogues. Throws InputError and Cancelled.
    PortrayedCell read(const Job& job = {}) const;
    /// With its portrayal too.
    PortrayedCell portray(const Job& job = {}) const;
};

/// An estimate.
std::size_t memoryBytesOf(const Dataset& dataset);

} // namespace leadline
