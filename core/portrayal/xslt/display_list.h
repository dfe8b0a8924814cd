#pragma once

#include "core/portrayal/portrayal.h"

namespace leadline {

struct Dataset;

/// A display list of Part 9-11, sorted out by feature. A faulty instruction becomes a diagnostic of its
/// feature, and the others stand. `file` is for messages. Throws InputError if it is no display list.
Portrayal readDisplayList(std::string_view xml, const Dataset& dataset, const std::string& file);

} // namespace leadline
