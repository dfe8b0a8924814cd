#pragma once

#include "core/dataset/provenance.h"

/// GML as plain text: for showing a record as it was written, and for files that are not well-formed.
namespace leadline::gml {

struct Salvage {
    std::string text; ///< well-formed, with every element that it keeps on its old line
    Diagnostics losses;
    std::size_t records = 0;
};

/// Keeps the header and each record that is well-formed by itself. Takes time in proportion to the text.
Salvage salvage(std::string_view text, const std::string& file);

/// The element of a record, as written. Empty for a dataset that was not read from GML.
std::string sourceTextOf(const Dataset& dataset, ObjectId id);

} // namespace leadline::gml
