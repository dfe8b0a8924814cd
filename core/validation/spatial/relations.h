#pragma once

#include "core/validation/spatial/arrangement.h"

namespace leadline {

/// What a subject does to another feature, to within positionTolerance.
enum class Relation : std::uint8_t {
    Meets,    ///< has any point in common
    Overlaps, ///< has interior in common: overlaps, lies within, contains, or runs through an area
    Follows,  ///< its line or boundary shares some length with the other's; a point lies on it
    Within,   ///< is covered by it
    Covers,
    Equals,
    Crosses, ///< its line passes from one side of the other's line to the other
};

/// A feature, by its index, or one part of the arrangement.
struct Subject {
    std::uint32_t index = 0;
    bool isPart = false;
};

class FeatureSet {
public:
    explicit FeatureSet(const Dataset& dataset) : dataset_(&dataset), members_(dataset.features.size()) {}

    /// By index into Dataset::features.
    void add(std::uint32_t feature);
    bool has(std::uint32_t feature) const { return members_[feature] != 0; }
    /// Whether a member may have parts of that kind as its own.
    bool owns(Arrangement::Kind kind) const { return kinds_[static_cast<std::size_t>(kind)]; }

private:
    const Dataset* dataset_;
    std::vector<std::uint8_t> members_;
    std::array<bool, 4> kinds_{};
};

/// A piece of ground that is more than a sliver.
struct GroundPatch {
    LonLat position;
    double squareMetres = 0;
};

/// Answers the spatial questions of the checks.
class Relations {
public:
    struct Match {
        std::uint32_t feature = 0;
        std::uint32_t part = 0; ///< one where the relation shows
    };

    /// Throws as `arrange` does.
    Relations(const Dataset& dataset, const ReverseIndex& index, const Job& job)
        : dataset_(dataset), index_(index), arrangement_(arrange(dataset, index, job)) {}

    const Arrangement& arrangement() const { return arrangement_; }

    /// In file order. A feature is not related to itself.
    std::vector<Match> related(Subject subject, Relation relation, const FeatureSet& among) const;
    /// A part of the subject that the features do not cover, even together.
    std::optional<std::uint32_t> uncovered(Subject subject, const FeatureSet& by) const;
    /// On how many of the two sides of a piece one of the areas lies.
    int sidesIn(std::uint32_t piece, const FeatureSet& areas) const;
    /// What to mark on the chart; a zone is marked by its outline.
    Shape shapeOfPart(std::uint32_t part) const;

    /// These measure by overlay, which is slow: call them once a fault is known. The largest patch comes first.
    std::vector<GroundPatch> gaps(std::uint32_t feature, const FeatureSet& areas) const;
    std::vector<GroundPatch> commonGround(std::uint32_t feature, std::uint32_t other) const;

private:
    bool coversAll(std::uint32_t feature, std::span<const std::uint32_t> parts) const;
    std::span<const std::uint32_t> ownPartsOf(const Subject& subject) const;
    std::vector<Match> covering(std::span<const std::uint32_t> parts, const FeatureSet& among) const;
    std::vector<Match> tally(Subject subject, Relation relation, const FeatureSet& among) const;
    bool crossAt(const Arrangement::Part& node, std::uint32_t feature, std::uint32_t other) const;

    const Dataset& dataset_;
    const ReverseIndex& index_;
    Arrangement arrangement_;
};

} // namespace leadline
