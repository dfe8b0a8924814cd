#pragma once

#include "core/catalogue/catalogue_library.h"

/// The only use of the network, and only when the user asks for it.
namespace leadline {

/// Catalogues that belong together, and where they are published.
struct OfficialCatalogues {
    std::string name; ///< "S-101-2.0.0"
    std::string title;
    std::vector<std::string> addresses;
};

/// From resources/data, or from the file that LEADLINE_CATALOGUE_SOURCES names. Never empty; throws InputError.
std::vector<OfficialCatalogues> officialCatalogues();

bool isWebAddress(std::string_view text);

/// Downloads every address, and only then adds their catalogues to the library. Blocks, on any thread of a Qt
/// application. Throws Cancelled, and InputError with the manual way in its message.
LibraryListing downloadCatalogues(const std::vector<std::string>& addresses, const CatalogueLibrary& library,
                                  const Job& job);

} // namespace leadline
