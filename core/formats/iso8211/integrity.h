#pragma once

#include "core/formats/iso8211/flaw_log.h"

namespace leadline {

/// Logs every bad reference and open ring. References to the wrong kind of record, and those that make a
/// composite curve contain itself, are taken out; dangling ones stay. Throws InputError beyond the limits.
void checkIntegrity(Dataset& dataset, FlawLog& log);

} // namespace leadline
