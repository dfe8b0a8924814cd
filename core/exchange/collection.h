#pragma once

#include "core/exchange/exchange_catalogue.h"
#include "core/exchange/file_identity.h"
#include "core/exchange/inputs.h"

/// Data arrives in pieces. Each path is scanned by itself, and the pieces of all are then sorted into datasets.
namespace leadline {

/// The pieces at one path.
struct ScannedPath {
    std::string name;
    /// Bases, updates, and files that are meant as one of those but are broken.
    std::vector<FileIdentity> files;
    std::vector<ExchangeCatalogue> exchangeCatalogues;
    std::vector<std::shared_ptr<const FileSource>> catalogueTrees;
    Diagnostics diagnostics; ///< these name all that was passed over

    /// Whether there is a base, an update or a cancellation.
    bool holdsChartData() const;
};

/// Throws only Cancelled: a path that cannot be used has no pieces, and a diagnostic that says why.
std::shared_ptr<const ScannedPath> scanPath(const std::filesystem::path& path, const Job& job = {});

struct Collection {
    Inputs inputs;
    std::vector<std::size_t> origins; ///< for each dataset, the index of the path that holds its base
    /// Why the first path that brought nothing did so. It is among the diagnostics.
    std::optional<Diagnostic> refusal;
    std::vector<DatasetHeader> headers; ///< for each dataset, that of its base
};

/// The result does not depend on the order of the paths, except in the order of its datasets.
Collection collect(const std::vector<std::shared_ptr<const ScannedPath>>& paths);
/// Scans and collects. Throws only Cancelled.
Collection findCollection(const std::vector<std::filesystem::path>& paths, const Job& job = {});

/// The nearest CATALOG.XML above a file. Exchange sets may keep each update in a folder of its own.
std::optional<FileRef> exchangeCatalogueAbove(const std::filesystem::path& file);
/// The name of a dataset's file without folder and extension, in lower case.
std::string stemKeyOf(std::string_view path);

} // namespace leadline
