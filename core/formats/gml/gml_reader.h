#pragma once

#include "core/formats/dataset_reader.h"

namespace leadline {

/// S-100 Part 10b, in both generations of its profile.
const DatasetReader& gmlReader();

} // namespace leadline
