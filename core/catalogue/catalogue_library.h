#pragma once

#include "core/base/job.h"
#include "core/catalogue/catalogue_entry.h"

namespace leadline {

struct LibraryListing {
    std::vector<CatalogueEntry> entries; ///< by id
    Diagnostics diagnostics;
};

/// The user's own copies of catalogues. A change is made whole or not at all, even if the program dies in it.
class CatalogueLibrary {
public:
    /// In the user's data folder.
    CatalogueLibrary();
    explicit CatalogueLibrary(std::filesystem::path folder) : folder_(std::move(folder)) {}

    const std::filesystem::path& folder() const { return folder_; }
    /// Never throws: an entry that has gone bad is a diagnostic.
    LibraryListing list() const;
    /// Checks that the catalogue loads, then copies it, in place of one with the same id. Returns what the
    /// check reported as errors. Throws InputError and Cancelled.
    Diagnostics add(const CatalogueEntry& entry, const Job& job = {}) const;
    /// Adds each catalogue that `found` lists and that loads, and returns those. Throws InputError if none does.
    LibraryListing addAll(const std::vector<CatalogueEntry>& found, const Job& job = {}) const;
    /// Also an entry that has gone bad. Throws InputError, listing the ids, if there is no such entry.
    void remove(std::string_view id) const;
    /// Those of bad entries too.
    std::vector<std::string> ids() const;

private:
    std::filesystem::path recordPath(std::string_view id) const;
    CatalogueEntry readEntry(const std::string& id) const;
    void removeCopies(std::string_view id, const std::filesystem::path& kept) const;

    std::filesystem::path folder_;
};

} // namespace leadline
