#pragma once

#include "core/alerts/route.h"

namespace leadline {

/// Whether the file is XML or a zip, and so meant as RTZ, RTZP or S-421.
bool isMarkupRoute(std::string_view bytes);
/// A great circle becomes short rhumb lines. `remarks` gains what was left out or assumed. Throws InputError, also for
/// a waypoint that cannot be read: the route without it would be another route.
Route readMarkupRoute(std::string_view bytes, const std::string& file, Diagnostics& remarks);

} // namespace leadline
