#pragma once

#include "core/formats/dataset_reader.h"
#include "core/validation/files/common/check_table.h"
#include "core/validation/files/products/product_comparison.h"

/// The checks of files, as against what their features mean. docs/file-checks.md has the method. All of these go
/// on after a failure, report it, and throw only Cancelled.
namespace leadline {

/// The encoding of a cell with its updates, a coverage or a GML dataset. `dataset` is null if the files are too
/// faulty to read, and `catalogue` if there is none.
void checkDatasetFiles(FindingSink& sink, const DatasetFiles& files, const Dataset* dataset,
                       const FeatureCatalogue* catalogue);

/// CATALOG.XML, the folders and signatures of its set, and whether it agrees with the datasets that it lists.
void checkExchangeSet(FindingSink& sink, const FileRef& catalogue);

} // namespace leadline
