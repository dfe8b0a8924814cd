#pragma once

#include "core/geo/primitives.h"

#include <optional>
#include <string>

namespace leadline {

/// The values of a coverage feature. Safe to use from several threads.
class Grid {
public:
    virtual ~Grid() = default;

    /// The outer edge of its cells in degrees, closed, and dense enough to project.
    virtual Polyline outline() const = 0;
};

} // namespace leadline
