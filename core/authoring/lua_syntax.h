#pragma once

#include "core/base/diagnostic.h"

#include <optional>

namespace leadline {

/// Compiles a rule file as the engine would, and runs none of it.
std::optional<Diagnostic> luaSyntaxError(std::string_view bytes, const std::string& file);

} // namespace leadline
