#include "core/depth/track.h"

#include "core/geo/geodesy.h"
#include "core/geo/projection.h"

namespace leadline {
namespace {

double metresPerSecondOf(const Passage& passage) {
    return std::max(passage.knots, 0.1) * metresPerNauticalMile / 3600;
}

Polygon discAround(LonLat centre, double radius) {
    constexpr int sides = 36;
    Polyline ring;
    for (int side = 0; side <= sides; ++side)
        ring.push_back(geodesicDestination(centre, 360.0 * side / sides, radius));
    return {ring};
}

/// Square at both ends, and round at each bend.
Shape stripAlong(const Polyline& line, double halfWidth) {
    Shape strip{.lines = {line}};
    for (std::size_t index = 1; index < line.size(); ++index) {
        if (line[index - 1] == line[index])
            continue;
        const double bearing = rhumbCourse(line[index - 1], line[index]).bearing;
        const auto beside = [&](std::size_t point, double turn) {
            return geodesicDestination(line[point], bearing + turn, halfWidth);
        };
        strip.polygons.push_back({{beside(index - 1, -90), beside(index, -90), beside(index, 90), beside(index - 1, 90),
                                   beside(index - 1, -90)}});
        if (index + 1 < line.size())
            strip.polygons.push_back(discAround(line[index], halfWidth));
    }
    return strip;
}

} // namespace

Track::Track(const Polyline& waypoints) : points_{waypoints.at(0)}, distances_{0} {
    // Within a short piece, a rhumb line is straight in degrees too.
    constexpr double longestPieceMetres = 2000;
    for (std::size_t leg = 1; leg < waypoints.size(); ++leg) {
        const LonLat from = points_.back();
        const LonLat to{from.x + wrappedLongitude(waypoints[leg].x - from.x), waypoints[leg].y};
        const auto northing = [](LonLat position) {
            return lonLatToMap(Projection::Mercator, LonLat{0, position.y}).y;
        };
        const int pieces = 1 + static_cast<int>(std::min(rhumbCourse(from, to).metres / longestPieceMetres, 500.0));
        for (int piece = 1; piece <= pieces; ++piece) {
            const double share = 1.0 * piece / pieces;
            const LonLat next =
                piece == pieces
                    ? to
                    : LonLat{std::lerp(from.x, to.x, share),
                             mapToLonLat(Projection::Mercator, Point{0, std::lerp(northing(from), northing(to), share)})
                                 .y};
            distances_.push_back(distances_.back() + rhumbCourse(points_.back(), next).metres);
            points_.push_back(next);
        }
    }
}

LonLat Track::at(double metres) const {
    const auto next = static_cast<std::size_t>(std::ranges::upper_bound(distances_, metres) - distances_.begin());
    if (next == 0 || next == points_.size())
        return next == 0 ? points_.front() : points_.back();
    const double share = (metres - distances_[next - 1]) / (distances_[next] - distances_[next - 1]);
    return points_[next - 1] + (points_[next] - points_[next - 1]) * share;
}

Polyline Track::part(double fromMetres, double toMetres) const {
    Polyline line{at(fromMetres)};
    for (auto inner = std::ranges::upper_bound(distances_, fromMetres); inner != distances_.end() && *inner < toMetres;
         ++inner)
        line.push_back(points_[inner - distances_.begin()]);
    line.push_back(at(toMetres));
    return line;
}

Period periodOf(const Passage& passage) {
    const double metres = passage.route.empty() ? 0 : Track(passage.route).metres();
    return {passage.departure,
            passage.departure + std::chrono::seconds(std::llround(metres / metresPerSecondOf(passage)))};
}

std::vector<LevelWindow> windowsOf(const Passage& passage) {
    if (passage.route.size() < 2)
        return {};
    constexpr std::int64_t mostWindows = 10'000;
    const Track track(passage.route);
    const Period whole = periodOf(passage);
    // A longer window can only lower the level, so a very long passage errs on the safe side.
    const auto length =
        std::max({passage.tolerance, (whole.last - whole.first) / mostWindows, std::chrono::seconds(2)});
    const double halfWidth = std::max(passage.widthMetres / 2, 0.01);
    std::vector<LevelWindow> windows;
    for (auto start = whole.first - length / 2; start <= whole.last; start += length) {
        const auto metresAt = [&](auto time) {
            return static_cast<double>((time - whole.first).count()) * metresPerSecondOf(passage);
        };
        windows.push_back(
            {{start, start + length}, stripAlong(track.part(metresAt(start), metresAt(start + length)), halfWidth)});
    }
    for (const auto& [window, end] :
         {std::pair(&windows.front(), track.at(0)), std::pair(&windows.back(), track.at(track.metres()))})
        window->area.value().polygons.push_back(discAround(end, halfWidth));
    return windows;
}

} // namespace leadline
