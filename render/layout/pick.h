#pragma once

#include "render/layout/frame.h"

namespace leadline {

struct PickHit {
    std::shared_ptr<const Cell> cell;
    std::uint32_t feature = 0;            ///< index into Dataset::features
    bool isDrawnHere = false;             ///< hit by what was drawn, not by its geometry alone
    std::optional<Coordinate> coordinate; ///< the nearest point of a multi point, such as a sounding
};

/// The features under a screen position, each once: what is drawn there, top first, then those that only
/// their geometry puts there.
std::vector<PickHit> pick(const Frame& frame, Point screen, double radiusPixels = 5);

/// Why a feature, or some part of it, is not in the picture.
struct Omission {
    enum class Cause : std::uint8_t {
        CellHidden,
        CellNotSelected,
        RuleError,
        NoInstructions,
        NullInstruction,
        Scale,
        ViewingGroup,
        Date,
        Hover,
        Parent,
        Suppressed,
        MaskedEdge,
        MaskedByFinerCell,
        TextOverlap,
        MissingAsset,
        Crowded,
        Filtered,
        UnderSurvey,
        NotAskedFor,
    };
    Cause cause = Cause::NoInstructions;
    std::string explanation; ///< a sentence for the user
};

/// Each distinct reason once; empty if all its instructions are drawn.
std::vector<Omission> omissionsOf(const Frame& frame, const Cell& cell, std::uint32_t feature);

} // namespace leadline
