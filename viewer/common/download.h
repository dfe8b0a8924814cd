#pragma once

#include "core/catalogue/catalogue_library.h"

/// The only use of the network, and only when the user asks for it.
namespace leadline {

/// Catalogues that belong together, and where they are published.
struct OfficialCatalogues {
    std::string name; ///< "S-101-2.0.0"
    std::string title;
    /// An address of a zip may end in "#" and the end of the path of the one catalogue that is wanted from it.
    std::vector<std::string> addresses;
    std::string product;
    std::string edition;
};

/// From resources/data, or from the file that LEADLINE_CATALOGUE_SOURCES names. Never empty; throws InputError.
std::vector<OfficialCatalogues> officialCatalogues();
/// The one of that product whose edition is nearest; null if there is none.
const OfficialCatalogues* officialCataloguesFor(const std::vector<OfficialCatalogues>& sets, std::string_view product,
                                                std::string_view edition);

bool isWebAddress(std::string_view text);

/// Downloads every address, and only then adds their catalogues to the library. Blocks, on any thread of a Qt
/// application. Throws Cancelled, and InputError with the manual way in its message.
LibraryListing downloadCatalogues(const std::vector<std::string>& addresses, const CatalogueLibrary& library,
                                  const Job& job);

} // namespace leadline
