#pragma once

#include "core/formats/dataset_reader.h"
#include "core/validation/files/common/file_log.h"

namespace leadline::filecheck {

/// An HDF5 file against Part 10c and its product. It need not be sound enough to draw. The catalogue may be null.
void checkCoverageFile(FileLog& log, const FileRef& file, const FeatureCatalogue* catalogue);

} // namespace leadline::filecheck
