#pragma once

#include "core/base/job.h"
#include "core/catalogue/feature_catalogue.h"
#include "core/formats/gml/positions.h"

namespace leadline::gml {

/// Fills the dataset with the records of the sources, and notes in `files` what each update changed. `types` may be
/// null.
void readRecords(Sources& sources, PositionReader& positions, const FeatureCatalogue* types, Dataset& dataset,
                 std::vector<SourceFile>& files, const Job& job);

} // namespace leadline::gml
