#pragma once

#include <string>

namespace leadline {

struct Dataset;

/// The dataset in the input schema of Part 9-7, laid out as in Annex 9-B: no namespace, and identifiers
/// such as F12 and C3.
std::string xsltInputDocument(const Dataset& dataset);

} // namespace leadline
