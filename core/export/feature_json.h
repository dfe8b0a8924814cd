#pragma once

#include "core/base/json.h"
#include "core/dataset/dataset.h"

#include <functional>

/// Features and their parts as JSON values.
namespace leadline {

/// Longitude, then latitude.
Json jsonOf(LonLat position);
/// West, south, east, north; null for an empty box.
Json jsonOf(const Box& box);
/// An object with a list for each code. An item is the text as stored, an object, or null for unknown.
Json jsonOf(const Attributes& attributes);
/// An RFC 7946 feature. A sounding's depth is its third coordinate. `valueOf` gives the item for a code and its text.
/// With `sounding`, it is that point alone, with the property `depth`.
using JsonOfValue = std::function<Json(const std::string& code, const std::string& stored)>;
Json geoJsonOf(const Dataset& dataset, const Feature& feature, const JsonOfValue& valueOf = {},
               const Coordinate* sounding = nullptr);
/// A line of `leadline-cli dump`.
Json dumpOf(const Dataset& dataset, const Feature& feature);

} // namespace leadline
