#pragma once

#include "core/base/json.h"
#include "core/catalogue/feature_catalogue.h"
#include "core/dataset/records.h"

namespace leadline {

/// A stored value as the type that the catalogue gives it: a number, a boolean, or an enumeration as an object with
/// `code` and `label`. Without a catalogue, a value in the plain form of a number is taken for one. A value that is
/// not of its type stays text.
Json typedValueOf(const std::string& code, const std::string& stored, const FeatureCatalogue* catalogue);

} // namespace leadline
