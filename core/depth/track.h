#pragma once

#include "core/depth/depth_settings.h"

namespace leadline {

/// Rhumb lines between waypoints, addressed by metres from the first. Longitudes run on past 180 degrees.
class Track {
public:
    /// It needs a waypoint.
    explicit Track(const Polyline& waypoints);

    double metres() const { return distances_.back(); }
    LonLat at(double metres) const;
    Polyline part(double fromMetres, double toMetres) const;

private:
    Polyline points_;
    std::vector<double> distances_;
};

/// A place and the time for which its water level counts.
struct LevelWindow {
    Period period;
    std::optional<Shape> area; ///< degrees; nothing: everywhere
};

/// From the departure to the arrival.
Period periodOf(const Passage& passage);
/// The polygons of S-98 D-2.7, one for each step of the tolerance.
std::vector<LevelWindow> windowsOf(const Passage& passage);

} // namespace leadline
