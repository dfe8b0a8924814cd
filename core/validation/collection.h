#pragma once

#include "core/chart/cell_loader.h"
#include "core/depth/survey_shoals.h"
#include "core/validation/findings/check.h"
#include "core/validation/validation.h"

namespace leadline {

/// A dataset with its updates, an exchange set, or a file that belongs to no dataset.
struct CheckedFile {
    std::string file;
    std::string name;
    int update = 0;
    ValidationReport report;
    std::optional<CellSource> source;                 ///< of a dataset that could be read; it holds no data
    std::shared_ptr<const FeatureCatalogue> features; ///< what it was checked against
    std::optional<Diagnostic> failure;                ///< why it could not be read; this is also a finding
};
using CheckedFiles = std::vector<CheckedFile>;

struct ValidationRequest {
    std::vector<CellSource> cells;
    /// Where the cells came from. The exchange sets there are validated too, and so are files that no cell took.
    std::vector<std::filesystem::path> paths;
    ValidationOptions options;
    /// By how many metres a survey among the cells may be shoaler than a chart.
    double shoalTolerance = defaultShoalToleranceMetres;
    /// Whether datasets that belong with these were left out, which the report then says.
    bool hasOtherDatasets = false;
    /// Hears of each cell once it is read. What it throws ends the validation.
    std::function<void(const PortrayedCell&)> onRead;
};

/// As the window and the command line validate: the cells in order, then the rest. Throws only Cancelled.
CheckedFiles validateCollection(const ValidationRequest& request, const Job& job = {});

/// What validateCollection reports itself.
std::vector<Check> collectionChecks();

} // namespace leadline
