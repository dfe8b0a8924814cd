#pragma once

#include "core/dataset/dataset.h"

namespace leadline {

/// One value that differs. An unknown value is an empty text; an absent one is nothing.
struct ValueChange {
    /// An attribute, as "colour[2]" or "featureName.name"; or an association, as "AdditionalInformation",
    /// followed for an information record by the path of its attribute.
    std::string path;
    std::string attributeCode; ///< the last code of the path; empty for an association itself
    std::optional<std::string> before;
    std::optional<std::string> after;

    bool operator==(const ValueChange&) const = default;
};

struct FeatureChange {
    enum class Kind : std::uint8_t { Added, Changed, Deleted };

    Kind kind = Kind::Changed;
    std::string code;
    std::optional<FeatureObjectId> foid;
    std::optional<ObjectId> before; ///< the record in each dataset
    std::optional<ObjectId> after;
    std::vector<ValueChange> values; ///< all of them for an added or deleted feature
    /// Positions, depths, direction, masks, scale range or spatial quality, however the records are numbered.
    /// A shift of 1e-7 degrees is rounding, not a change.
    bool geometryChanged = false;
};

/// Pairs features by their object identifier, so it serves for two updates of a cell and for two editions.
/// Added and changed features come in the order of `after`, then the deleted ones.
std::vector<FeatureChange> compareDatasets(const Dataset& before, const Dataset& after);

} // namespace leadline
