#pragma once

#include "core/authoring/feature_diff.h"
#include "core/dataset/dataset.h"
#include "render/artwork/artwork.h"

#include <array>

namespace leadline {

struct ComparedCell {
    std::shared_ptr<const Dataset> dataset;
    std::shared_ptr<const Portrayal> before, after;
};

/// Two catalogues, and what each makes of the same cells.
class CatalogueComparison {
public:
    /// Draws the symbols whose files differ, to tell those that look different from those that do not.
    CatalogueComparison(std::shared_ptr<const PortrayalCatalogue> before,
                        std::shared_ptr<const PortrayalCatalogue> after, std::vector<ComparedCell> cells);
    CatalogueComparison(const Catalogues& before, const Catalogues& after);

    /// Runs both catalogues on a cell, also with other values of the parameters that are not given.
    /// These two throw Cancelled and InputError.
    void compareCell(const std::shared_ptr<const Dataset>& cell, const ParameterValues& given = {});
    /// Looks for generated features that show the changes.
    void generate(std::size_t rounds = CaseSearch::usualRounds);

    /// Says that something was left out.
    void addNote(std::string sentence) { featureDiff().addNote(std::move(sentence)); }

    bool hasNewFailures() const;
    std::string text() const;
    Json json() const;
    /// One HTML file, with pictures before, after and of the difference.
    std::string page(const std::string& palette) const;

private:
    FeatureDiff& featureDiff();
    std::vector<ComparedRun> runs() const;
    Json totals() const;
    /// The last lines of a report: what was left out, and the totals.
    std::vector<std::string> conclusion() const;
    /// Lines that say which rules, assets and features use what changed, by change.
    std::map<const CatalogueChange*, std::vector<std::string>> users() const;

    std::shared_ptr<const PortrayalCatalogue> before_, after_;
    std::array<std::shared_ptr<const Artwork>, 2> artworks_; ///< held so that each symbol is loaded once
    std::vector<CatalogueChange> changes_;
    std::vector<ComparedCell> cells_;
    std::array<std::shared_ptr<const FeatureCatalogue>, 2> types_;
    std::optional<FeatureDiff> features_;
};

/// "101AA00DS0001, with RadarOverlay=true: 12 of 300 features changed", or "Generated: " and the case.
std::string summaryOf(const ComparedRun& run);
/// Its changed assets, and the soundings or else the commands that differ.
LineDiff detailsOf(const ComparedRun& run, const RedrawnFeature& change);
/// "12 of 300 features changed"
std::string summaryOf(const ComparedCell& cell);
/// "F12 DepthArea"
std::string labelOf(const Feature& feature);

} // namespace leadline
