#pragma once

#include "core/portrayal/portrayer.h"

namespace leadline {

/// A likely cause of rules that fail: "the feature catalogue is S-101 1.2.3, but the rules are for S-101 2.0.0".
/// Empty if the two catalogues are for one edition of one product, or if that cannot be told.
std::string editionMismatchOf(const Catalogues& catalogues);

} // namespace leadline
