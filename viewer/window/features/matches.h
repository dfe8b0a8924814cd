#pragma once

#include "core/display/feature_filter.h"
#include "core/export/feature_export.h"
#include "core/inspect/feature_table.h"
#include "viewer/window/session/marks.h"

/// The rows of a search, in the forms that the window needs.
namespace leadline {

/// With the headings; each range holds its first and its last row.
std::string tabSeparated(const FeatureTable& table, const std::vector<std::pair<int, int>>& ranges);
std::vector<ExportedCell> exportedRows(const FeatureTable& table);
std::vector<Mark> marksOf(const FeatureTable& table);
FeatureFilter filterOf(const FeatureTable& table);
/// In degrees.
Box extentOf(const FeatureTable& table);

} // namespace leadline
