#include "core/inspect/feature_search.h"

#include "core/inspect/feature_matcher.h"

namespace leadline {

SearchResult searchCells(const std::vector<CellSource>& sources, const FeatureQuery& query, std::size_t memoryBytes,
                         const Job& job) {
    SearchResult result;
    SearchExpression search;
    try {
        search = parseSearch(query.text);
    } catch (const InputError& error) { // the cells still give their words, for completing the query
        result.refusal = error.diagnostic();
    }
    std::vector<SearchedCell> kept;
    std::size_t used = 0;
    for (const CellSource& source : sources) {
        job.throwIfCancelled();
        job.report("Searching", static_cast<double>(&source - sources.data()) / static_cast<double>(sources.size()));
        try {
            const PortrayedCell cell = source.read(job.withProgress({}));
            result.vocabulary.add(*cell.dataset, cell.catalogues.features);
            const FeatureMatcher matcher(search, *cell.dataset, cell.catalogues.features.get());
            const std::size_t bytes = memoryBytesOf(*cell.dataset);
            // Half of the room is kept for cells with matches.
            if (used + bytes > memoryBytes / 2 &&
                std::ranges::none_of(cell.dataset->features,
                                     [&](const Feature& feature) { return matcher.matches(feature); }))
                continue;
            if (used + bytes > memoryBytes && !kept.empty())
                throw InputError(cell.key, "",
                                 "its matches are not listed, for lack of memory (--memory); narrow the search");
            used += bytes;
            kept.push_back({cell.key, cell.dataset, cell.catalogues.features});
        } catch (const InputError& error) {
            result.leftOut.push_back(error.diagnostic());
        }
    }
    try {
        if (!result.refusal) {
            result.warnings = result.vocabulary.review(search);
            result.table = FeatureTable(std::move(kept), query, job);
        }
    } catch (const InputError& error) {
        result.refusal = error.diagnostic();
    }
    return result;
}

} // namespace leadline
