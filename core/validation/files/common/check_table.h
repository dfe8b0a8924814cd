#pragma once

#include "core/validation/findings/check.h"

#include <span>

namespace leadline {

/// Each is one sort of fault, which several lists may know under identifiers of their own. No identifier is in two.
std::span<const Check> fileChecks();
std::span<const CheckNotRun> fileChecksNotRun();

} // namespace leadline
