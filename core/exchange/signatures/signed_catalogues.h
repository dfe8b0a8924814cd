#pragma once

#include "core/catalogue/catalogue_entry.h"

namespace leadline {

/// Takes out of `entries` the catalogues whose signature in one of the exchange sets is bad, since their rules would
/// run as programs, and says what it found of each signed one. Throws InputError if that leaves none.
void verifyCatalogues(const std::vector<FileRef>& sets, std::vector<CatalogueEntry>& entries, Diagnostics& diagnostics);

/// findCatalogues, then verifyCatalogues with the exchange sets in or around the path.
std::vector<CatalogueEntry> findVerifiedCatalogues(const std::filesystem::path& path, Diagnostics& diagnostics);

} // namespace leadline
