#include "render/authoring/catalogue_comparison.h"

#include "core/base/wording.h"
#include "render/authoring/specimen.h"

namespace leadline {

CatalogueComparison::CatalogueComparison(std::shared_ptr<const PortrayalCatalogue> before,
                                         std::shared_ptr<const PortrayalCatalogue> after,
                                         std::vector<ComparedCell> cells)
    : before_(std::move(before)),
      after_(std::move(after)), artworks_{Artwork::of(before_, {}), Artwork::of(after_, {})},
      changes_(compareCatalogues(*before_, *after_)), cells_(std::move(cells)) {
    for (auto& change : changes_) {
        if (change.kind != CatalogueChange::Kind::Changed || !change.drawable ||
            change.drawable->kind != AssetKind::Symbol)
            continue;
        const Asset& symbol = *change.drawable;
        Box extent = specimenExtent(before_, symbol, false);
        extent.add(specimenExtent(after_, symbol, false));
        const auto looksTheSame = [&](const Palette& palette) {
            constexpr QSize size(200, 200);
            const auto look =
                fittedLook({.palette = palette.name, .background = "#808080", .magnification = 8}, extent, size);
            return paintSpecimen(before_, symbol, size, extent.centre(), look) ==
                   paintSpecimen(after_, symbol, size, extent.centre(), look);
        };
        if (std::ranges::all_of(after_->palettes, looksTheSame))
            change.kind = CatalogueChange::Kind::Rewritten;
    }
}

std::string summaryOf(const ComparedCell& cell) {
    return std::to_string(changedFeatures(*cell.before, *cell.after).size()) + " of " +
           std::to_string(cell.dataset->features.size()) + " features changed";
}

std::string labelOf(const Feature& feature) {
    return toString(feature.id()) + ' ' + feature.code;
}

std::string CatalogueComparison::text() const {
    std::string text = changes_.empty() ? "The catalogues do not differ.\n" : "";
    std::map<std::string, int> rewritten;
    for (const auto& change : changes_) {
        if (change.kind == CatalogueChange::Kind::Rewritten)
            ++rewritten[change.category];
        else
            text +=
                toString(change.kind) + ' ' + change.category + ' ' + change.id + '\n' + toString(change.lines, "    ");
    }
    for (const auto& [category, count] : rewritten)
        text += "rewritten, but drawn as before: " + countOf(count, category) + '\n';
    for (const auto& cell : cells_) {
        text += '\n' + cell.dataset->info.name + ": " + summaryOf(cell) + '\n';
        for (const auto index : changedFeatures(*cell.before, *cell.after))
            text += "  " + labelOf(cell.dataset->features[index]) + '\n' +
                    toString(diffInstructions(*cell.before, *cell.after, index), "    ");
    }
    return text;
}

} // namespace leadline
