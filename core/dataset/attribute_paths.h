#pragma once

#include "core/dataset/records.h"

namespace leadline {

/// A leaf of an attribute tree.
struct PathValue {
    std::string path; ///< "featureName[2].name"; the first of a code has no index
    std::string code;
    std::string value; ///< empty if unknown
};

/// In the order of the tree. Each path starts with `prefix`.
std::vector<PathValue> valuesByPath(const Attributes& attributes, const std::string& prefix = {});

} // namespace leadline
