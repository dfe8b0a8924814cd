#pragma once

#include "core/depth/depth_model.h"
#include "core/display/outline_reader.h"
#include "render/chart/cell_pipeline.h"
#include "render/chart/chart.h"

namespace leadline {

struct OpenCell {
    CellPipeline pipeline;
    std::uint64_t lastNeeded = 0;
    std::optional<AxisOrder> outlinedInOrder;
    std::optional<GridFile> grids;      ///< these stay when it is unloaded: their values are cached elsewhere
    std::shared_ptr<const Cell> sketch; ///< shown in its place while its rules run
};

/// What a chart's paths hold, as one collection. A path is scanned once, and a cell keeps what it has loaded as long
/// as its files stay the same.
class OpenInputs {
public:
    /// Throws only Cancelled, and then nothing has changed.
    void open(const ChartSettings& settings, const std::optional<OutlinePace>& pace, const Job& job);

    /// In the order of the paths. They stay valid until the next `open`.
    const std::vector<OpenCell*>& cells() const { return order_; }
    const Diagnostics& diagnostics() const { return diagnostics_; }
    /// The first diagnostic that made a whole path unusable.
    const std::optional<Diagnostic>& refusal() const { return refusal_; }

    /// It is replaced when the choice of catalogues changes, or the catalogues among the inputs.
    const std::shared_ptr<CatalogueResolver>& resolver() const { return resolver_; }
    /// One that reads the same catalogues again.
    std::shared_ptr<CatalogueResolver> newResolver() const;
    void useResolver(std::shared_ptr<CatalogueResolver> resolver) { resolver_ = std::move(resolver); }

private:
    using Outcome = std::variant<Diagnostic, OpenCell>;

    bool holds(const ChartSettings& settings) const;
    /// The open cell with these files, or null.
    const Cell* currentCell(const DatasetFiles& files, const CellRequest& request) const;
    std::shared_ptr<OutlineReader> scan(const ChartSettings& settings, const Job& job);
    /// Parallel to the datasets; nothing for one whose open cell stays.
    std::vector<std::optional<Outcome>> readOutlines(OutlineReader& reader, const ChartSettings& settings,
                                                     const std::shared_ptr<CatalogueResolver>& resolver,
                                                     const std::optional<OutlinePace>& pace, const Job& job) const;

    std::optional<ChartSettings> settings_;
    std::map<std::filesystem::path, std::shared_ptr<const ScannedPath>> scans_;
    std::vector<std::shared_ptr<const FileSource>> catalogueTrees_;
    std::shared_ptr<CatalogueResolver> resolver_;
    std::map<std::string, OpenCell> cells_;
    std::vector<OpenCell*> order_;
    std::shared_ptr<OutlineReader> unfinished_; ///< while outlines are pending
    Diagnostics diagnostics_;
    std::optional<Diagnostic> refusal_;
};

} // namespace leadline
