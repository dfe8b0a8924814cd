#pragma once

#include "core/catalogue/feature_catalogue.h"
#include "core/dataset/records.h"

namespace leadline {

/// Whether the text is a value of the type, by Part 10a-5.1.4. A type that is not known here accepts any.
bool isValueOfType(std::string_view value, std::string_view valueType);
/// A sentence for each boolean or number, at any depth, that cannot be read as one.
std::vector<std::string> unreadableValues(const Attributes& attributes, const FeatureCatalogue& catalogue);
/// Which constraint the value breaks, in words; or empty.
std::string brokenConstraint(std::string_view value, const fc::Constraints& constraints);

} // namespace leadline
