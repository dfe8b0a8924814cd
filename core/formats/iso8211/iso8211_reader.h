#pragma once

#include "core/formats/dataset_reader.h"

namespace leadline {

/// S-100 Part 10a: cells and their updates.
const DatasetReader& iso8211Reader();

} // namespace leadline
