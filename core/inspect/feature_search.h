#pragma once

#include "core/chart/cell_loader.h"
#include "core/inspect/feature_table.h"
#include "core/inspect/search_vocabulary.h"

namespace leadline {

struct SearchResult {
    FeatureTable table;
    SearchVocabulary vocabulary;
    Diagnostics leftOut;               ///< an error for each cell that the table does not cover
    Diagnostics warnings;              ///< about the query
    std::optional<Diagnostic> refusal; ///< why the query is not understood; the table is then empty
};

/// Searches every source, one at a time. The table keeps the cells that it read within `memoryBytes`, so that the next
/// search can be given them; it leaves out, and names, those with matches beyond that. Throws only Cancelled.
SearchResult searchCells(const std::vector<CellSource>& sources, const FeatureQuery& query, std::size_t memoryBytes,
                         const Job& job = {});

} // namespace leadline
