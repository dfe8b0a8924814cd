#pragma once

#include "core/base/diagnostic.h"
#include "core/base/files.h"

namespace leadline {

enum class CatalogueKind : std::uint8_t { Portrayal, Features };
/// "portrayal catalogue" or "feature catalogue".
std::string_view toString(CatalogueKind kind);

/// A catalogue that has been found but not loaded.
struct CatalogueEntry {
    CatalogueKind kind = CatalogueKind::Portrayal;
    std::string product;
    std::string version;
    bool isXslt = false;
    FileRef file;       ///< its XML; for a portrayal catalogue, at the root of the source
    std::string origin; ///< where it came from, for people

    /// Unique in a library, and safe as a file name: "S-101-2.0.0-portrayal".
    std::string id() const;
    /// "S-101 portrayal catalogue 2.0.0"
    std::string title() const;
};

/// Every catalogue in the tree, at any depth. Those that cannot be read are reported and passed over.
std::vector<CatalogueEntry> findCatalogues(const std::shared_ptr<const FileSource>& tree, Diagnostics& diagnostics);
/// `path` is a folder, a zip, or the XML of one catalogue. Throws InputError if it holds none.
std::vector<CatalogueEntry> findCatalogues(const std::filesystem::path& path, Diagnostics& diagnostics);

/// Whatever the spelling: "S-101", "S101", "INT.IHO.S-101.2.0". One that is not stated suits any.
bool isSameProduct(std::string_view a, std::string_view b);
/// Editions agree if their first two numbers do.
bool isSameEdition(std::string_view a, std::string_view b);
/// Those of this kind and product, the best for the edition first; among equals, in their own order.
std::vector<CatalogueEntry> rankedFor(const std::vector<CatalogueEntry>& entries, CatalogueKind kind,
                                      std::string_view product, std::string_view edition);

} // namespace leadline
