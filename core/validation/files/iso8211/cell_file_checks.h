#pragma once

#include "core/formats/dataset_reader.h"
#include "core/validation/files/common/file_log.h"

namespace leadline::filecheck {

/// The encoding of a base file and its updates, in one pass over their records. `files.base` may itself be an
/// update. The dataset and the catalogue may be null.
void checkCellFiles(FindingSink& sink, const DatasetFiles& files, const Dataset* dataset,
                    const FeatureCatalogue* catalogue);

} // namespace leadline::filecheck
