#pragma once

#include "core/base/diagnostic.h"
#include "core/base/files.h"

#include <map>

namespace leadline {

/// What can be trusted of a CATALOG.XML. Its labels and extents cannot.
struct ExchangeCatalogue {
    std::map<std::string, std::string> sha256; ///< lower-case hexadecimal, by display path
    Diagnostics diagnostics;                   ///< files that are missing or lie outside the set
};

/// Throws nothing: the files of a set can be read without its catalogue.
ExchangeCatalogue readExchangeCatalogue(const FileRef& file);

} // namespace leadline
