#pragma once

#include "core/dataset/dataset.h"

#include <map>

namespace leadline {

struct FeatureCatalogue;

struct ExportedCell {
    std::shared_ptr<const Dataset> dataset;
    /// Indices into Dataset::features; nothing: all of them.
    std::optional<std::vector<std::uint32_t>> features;
    std::shared_ptr<const FeatureCatalogue> catalogue; ///< for typed values; may be null
    /// By index of the feature: the only soundings to write, where ExportOptions::soundings is set.
    std::map<std::uint32_t, std::vector<Coordinate>> soundings;
};

struct ExportOptions {
    bool soundings = false; ///< a row or a point for each sounding, with its depth
    bool typed = false;     ///< numbers and booleans as such, and enumerations with their labels
};

/// An RFC 7946 feature collection. A sounding's depth is its third coordinate.
std::string toGeoJson(const std::vector<ExportedCell>& cells, const ExportOptions& options = {});
/// A row for each feature, and a column for each attribute that occurs.
std::string toCsv(const std::vector<ExportedCell>& cells, const ExportOptions& options = {});
/// A warning for each thing that such an export leaves out.
Diagnostics omittedFromExport(const std::vector<ExportedCell>& cells, const ExportOptions& options, bool isCsv);
/// Any table as RFC 4180 text with a byte-order mark. A cell that a spreadsheet would run as a formula
/// gets a leading apostrophe; plain numbers stay numbers.
std::string csvOfRows(const std::vector<std::vector<std::string>>& rows);

} // namespace leadline
