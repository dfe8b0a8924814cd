#pragma once

#include "core/authoring/catalogue_diff.h"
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

    std::string text() const;
    /// One HTML file, with pictures before, after and of the difference.
    std::string page(const std::string& palette) const;

private:
    std::shared_ptr<const PortrayalCatalogue> before_, after_;
    std::array<std::shared_ptr<const Artwork>, 2> artworks_; ///< held so that each symbol is loaded once
    std::vector<CatalogueChange> changes_;
    std::vector<ComparedCell> cells_;
};

/// "12 of 300 features changed"
std::string summaryOf(const ComparedCell& cell);
/// "F12 DepthArea"
std::string labelOf(const Feature& feature);

} // namespace leadline
