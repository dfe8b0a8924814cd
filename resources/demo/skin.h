#pragma once

#include "core/dataset/records.h"
#include "resources/demo/terrain.h"

#include <optional>

namespace leadline {
class DatasetBuilder;
}

namespace leadline::demo {

/// A quay or a breakwater, or with a depth a dredged area. It replaces the natural ground.
struct Works {
    Polyline outline;
    std::optional<double> dredgedDepth;
};

struct Ground {
    Box frame;
    std::vector<double> contours; ///< ascending, from 0
    std::vector<Works> works;     ///< an earlier one lies over a later one
};

struct Skin {
    ObjectId extent; ///< a surface of the whole frame
    Shape land;
};

/// Adds land, depth and dredged areas that tile the frame, and the shores and contours on their shared edges.
Skin addSkin(DatasetBuilder& builder, const Terrain& terrain, const Ground& ground,
             const std::function<LonLat(Point)>& toLonLat);

} // namespace leadline::demo
