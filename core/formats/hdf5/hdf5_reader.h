#pragma once

#include "core/formats/dataset_reader.h"

namespace leadline {

/// S-100 Part 10c: coverages.
const DatasetReader& hdf5Reader();

} // namespace leadline
