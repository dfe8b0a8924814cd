#pragma once

#include "core/formats/dataset_reader.h"

#include <map>

namespace leadline {

/// A CATALOG.XML. Where a file says otherwise than its entry, the file is believed.
struct ExchangeCatalogue {
    std::map<std::string, std::string> sha256; ///< lower-case hexadecimal, by display path
    Diagnostics diagnostics;                   ///< files that are missing or lie outside the set
    std::vector<ExchangeEntry> entries;
};

/// Throws nothing: the files of a set can be read without its catalogue.
ExchangeCatalogue readExchangeCatalogue(const FileRef& file);

} // namespace leadline
