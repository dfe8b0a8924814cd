#pragma once

#include "core/base/files.h"
#include "core/base/job.h"
#include "core/dataset/dataset.h"

namespace leadline {

/// An S-100 Part 10c file, as a dataset with one feature for each grid or set of stations in it. The values are read
/// when first used. Other coding formats are named in a diagnostic. Throws InputError if no grid is usable.
std::shared_ptr<const Dataset> readCoverageDataset(const FileRef& file, const Job& job = {});

} // namespace leadline
