#pragma once

#include "core/base/job.h"
#include "core/dataset/dataset.h"

/// From the bytes of Part 10a files to a Dataset.
namespace leadline {

struct CellFile {
    std::string name; ///< for messages
    std::string bytes;
};

/// Applies the updates, which must be ascending, up to `lastUpdate`. One that is missing, broken or for another
/// edition ends the chain with a diagnostic, and leaves no trace. Throws InputError if the base is unusable.
Dataset readCell(CellFile base, std::vector<CellFile> updates = {}, std::optional<int> lastUpdate = {},
                 const Job& job = {});

/// Only the features of one type in a base file, with the records that they reach, and no diagnostics.
Dataset skimCell(const CellFile& base, std::string_view featureCode);

} // namespace leadline
