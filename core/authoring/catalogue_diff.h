#pragma once

#include "core/authoring/asset.h"
#include "core/authoring/line_diff.h"
#include "core/dataset/dataset.h"
#include "core/portrayal/portrayal.h"

namespace leadline {

struct CatalogueChange {
    /// Rewritten: its file differs, but not what it draws.
    enum class Kind : std::uint8_t { Added, Removed, Changed, Rewritten };
    Kind kind = Kind::Changed;
    std::string category; ///< "symbol", "rule", "parameter"
    std::string id;
    std::optional<Asset> drawable;
    LineDiff lines; ///< for a change
    Assets affects; ///< whatever is drawn with one of these may look different, or show at other times
};
std::string toString(CatalogueChange::Kind kind);

/// Covers every file but hidden ones, by category and id. Encodings and line ends make no difference. A symbol counts
/// as Changed if its text is.
std::vector<CatalogueChange> compareCatalogues(const PortrayalCatalogue& before, const PortrayalCatalogue& after);

/// Other DEF to the same effect is no change. Takes null.
bool drawsOtherwise(const FeaturePortrayal* before, const FeaturePortrayal* after);
/// Indices into Dataset::features, for two portrayals of one dataset. Other DEF to the same effect is no change.
std::vector<std::uint32_t> changedFeatures(const Portrayal& before, const Portrayal& after);
/// What the rules emitted, a command on each line, after the rule's error if it failed. Takes null.
std::string instructionLines(const FeaturePortrayal* feature);
LineDiff diffInstructions(const Portrayal& before, const Portrayal& after, std::uint32_t feature);

struct SoundingChange {
    Coordinate sounding;
    LineDiff lines;
};
/// The points of a multi point whose own instructions differ. None if the change lies in what they share,
/// and for any other feature.
std::vector<SoundingChange> changedSoundings(const Dataset& dataset, const Portrayal& before, const Portrayal& after,
                                             std::uint32_t feature);
/// "sounding 4.6 at 61.0,-32.5"
std::string labelOf(const SoundingChange& change);

} // namespace leadline
