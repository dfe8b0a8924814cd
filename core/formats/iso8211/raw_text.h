#pragma once

#include "core/dataset/provenance.h"

namespace leadline {

/// Every field and subfield of a record as plain text, from the base and from each update that touches it.
/// Empty for a dataset that was not read from ISO 8211. Scans the files: about a millisecond a megabyte.
std::string rawRecordText(const Dataset& dataset, ObjectId id);
/// The same for the general and the reference system record of the base.
std::string rawHeaderText(const Dataset& dataset);

} // namespace leadline
