#pragma once

#include "core/formats/dataset_reader.h"

namespace leadline {

/// In the order in which they are asked whether a file is theirs.
const std::vector<const DatasetReader*>& datasetReaders();
const DatasetReader& readerFor(DatasetFormat format);

} // namespace leadline
