#pragma once

#include "core/dataset/dataset.h"

namespace leadline {

struct ExportedCell {
    std::shared_ptr<const Dataset> dataset;
    /// Indices into Dataset::features; nothing: all of them.
    std::optional<std::vector<std::uint32_t>> features;
};

/// An RFC 7946 feature collection. A sounding's depth is its third coordinate.
std::string toGeoJson(const std::vector<ExportedCell>& cells);
/// A row for each feature, and a column for each attribute that occurs.
std::string toCsv(const std::vector<ExportedCell>& cells);
/// Any table as RFC 4180 text with a byte-order mark. A cell that a spreadsheet would run as a formula
/// gets a leading apostrophe; plain numbers stay numbers.
std::string csvOfRows(const std::vector<std::vector<std::string>>& rows);

} // namespace leadline
