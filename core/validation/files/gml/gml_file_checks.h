#pragma once

#include "core/formats/dataset_reader.h"
#include "core/validation/findings/check.h"

namespace leadline::filecheck {

/// A GML dataset and its updates against Part 10b, as they are written. The dataset and the catalogue may be null.
void checkGmlFiles(FindingSink& sink, const DatasetFiles& files, const Dataset* dataset,
                   const FeatureCatalogue* catalogue);

} // namespace leadline::filecheck
