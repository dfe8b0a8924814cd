#include "resources/demo/terrain.h"

#include <array>
#include <cstdint>
#include <map>

namespace leadline::demo {
namespace {

constexpr int marginNodes = 3;
constexpr double highWater = 2.2; // metres above the datum of the depths

double latticeValue(double x, double y) {
    auto bits = static_cast<std::uint32_t>(static_cast<std::int32_t>(x)) * 0x9E3779B1U +
                static_cast<std::uint32_t>(static_cast<std::int32_t>(y)) * 0x85EBCA77U;
    bits = (bits ^ (bits >> 15U)) * 0x2C1B3C6DU;
    bits = (bits ^ (bits >> 13U)) * 0x297A2D39U;
    return (bits >> 8U) / 8388608.0 - 1;
}

/// Each octave is turned against the last, so that no direction stands out.
double fractalNoise(Point position, int octaves) {
    double sum = 0;
    double weight = 1;
    for (int octave = 0; octave < octaves; ++octave) {
        position = {1.6 * position.x - 1.2 * position.y + 7.3, 1.2 * position.x + 1.6 * position.y + 1.9};
        sum += weight * noise(position);
        weight *= 0.62;
    }
    return sum;
}

double distanceInland(const std::vector<Polyline>& shores, Point position) {
    double nearest = std::numeric_limits<double>::infinity();
    for (const auto& shore : shores) {
        for (std::size_t index = 1; index < shore.size(); ++index) {
            const Point along = shore[index] - shore[index - 1];
            const Point from = position - shore[index - 1];
            const Point offset = from - along * std::clamp(from.dot(along) / along.dot(along), 0.0, 1.0);
            nearest = std::min(nearest, offset.dot(offset));
        }
    }
    return encloses(shores, position) ? std::sqrt(nearest) : -std::sqrt(nearest);
}

/// 1 at the spot, fading to nothing at about twice its radius.
double influence(const Sketch::Spot& spot, Point position) {
    const Point offset = (position - spot.position) * (1 / spot.radius);
    const double squared = offset.dot(offset);
    return squared < 9 ? std::exp(-squared) : 0;
}

Point wandered(Point position, double metres) {
    const Point scaled = position * (1.0 / 1100);
    return position + Point{fractalNoise(scaled, 3), fractalNoise(scaled + Point{31, 17}, 3)} * metres;
}

double openDepth(const Sketch& sketch, Point position) {
    constexpr double softness = 520;
    double sum = 0;
    double weights = 0;
    for (const auto& spot : sketch.depths) {
        const Point offset = position - spot.position;
        const double nearness = 1 / (offset.dot(offset) + softness * softness);
        const double weight = nearness * nearness * nearness;
        sum += weight * spot.value;
        weights += weight;
    }
    double depth = sum / weights;
    for (const auto& shoal : sketch.shoals)
        depth += (shoal.value - depth) * influence(shoal, position);
    return depth;
}

Field inlandField(const Sketch& sketch) {
    const Field drawn(sketch.frame.grown(100), 50, [&](Point at) { return distanceInland(sketch.shores, at); });
    return {sketch.frame, 18, [&](Point at) {
                const double distance = drawn.at(at);
                // Far from the shore, its inlets and points no longer tell.
                const double roughness = 58 * (1 - std::abs(distance) / 380);
                return roughness > 0 ? distance + roughness * fractalNoise(at * (1.0 / 560), 4) : distance;
            }};
}

} // namespace

double noise(Point position) {
    const double x = std::floor(position.x);
    const double y = std::floor(position.y);
    const auto mix = [](double from, double to, double part) {
        return from + (to - from) * part * part * (3 - 2 * part);
    };
    const auto row = [&](double at) { return mix(latticeValue(x, at), latticeValue(x + 1, at), position.x - x); };
    return mix(row(y), row(y + 1), position.y - y);
}

Polyline weathered(Polyline line) {
    const bool isRing = line.front() == line.back();
    for (int round = 0; round < 3; ++round) {
        Polyline cut;
        if (!isRing)
            cut.push_back(line.front());
        for (std::size_t index = 1; index < line.size(); ++index) {
            cut.push_back(line[index - 1] * 0.75 + line[index] * 0.25);
            cut.push_back(line[index - 1] * 0.25 + line[index] * 0.75);
        }
        cut.push_back(isRing ? cut.front() : line.back());
        line = std::move(cut);
    }
    const std::size_t fixedEnds = isRing ? 0 : 1; // so that lines still meet
    for (std::size_t index = fixedEnds; index + fixedEnds < line.size(); ++index)
        line[index] = wandered(line[index], isRing ? 60 : 14);
    return line;
}

bool encloses(const std::vector<Polyline>& rings, Point position) {
    bool isInside = false;
    for (const auto& ring : rings) {
        for (std::size_t index = 1; index < ring.size(); ++index) {
            const Point from = ring[index - 1];
            const Point to = ring[index];
            if ((from.y > position.y) != (to.y > position.y) &&
                ((to - from).cross(position - from) > 0) == (to.y > from.y))
                isInside = !isInside;
        }
    }
    return isInside;
}

Field::Field(const Box& frame, double spacing, const std::function<double(Point)>& valueAt)
    : origin_(frame.grown((marginNodes - 0.5) * spacing).min), spacing_(spacing),
      columns_(static_cast<std::size_t>(frame.width() / spacing + 2 * marginNodes + 1)),
      values_(columns_ * static_cast<std::size_t>(frame.height() / spacing + 2 * marginNodes + 1)) {
    for (std::size_t node = 0; node < values_.size(); ++node)
        values_[node] = valueAt(positionOf(node));
}

Point Field::positionOf(std::size_t node) const {
    const std::size_t row = node / columns_;
    return origin_ + Point{static_cast<double>(node % columns_), static_cast<double>(row)} * spacing_;
}

double Field::at(Point position) const {
    const Point last = positionOf(values_.size() - 1) - Point{0.01, 0.01};
    const double x = (std::clamp(position.x, origin_.x, last.x) - origin_.x) / spacing_;
    const double y = (std::clamp(position.y, origin_.y, last.y) - origin_.y) / spacing_;
    const std::size_t node = static_cast<std::size_t>(y) * columns_ + static_cast<std::size_t>(x);
    const auto row = [&](std::size_t left) { return std::lerp(values_[left], values_[left + 1], x - std::floor(x)); };
    return std::lerp(row(node), row(node + columns_), y - std::floor(y));
}

std::vector<Polyline> Field::ringsAbove(double level) const {
    // Marching squares. The outermost nodes count as below, which closes every ring.
    std::vector<char> isAbove(values_.size());
    for (std::size_t row = columns_; row + columns_ < values_.size(); row += columns_) {
        for (std::size_t node = row + 1; node + 1 < row + columns_; ++node)
            isAbove[node] = static_cast<char>(values_[node] > level);
    }

    using Crossing = std::pair<std::size_t, std::size_t>; // the node above the level, and the one below
    std::map<Crossing, Crossing> following;
    for (std::size_t node = 0; node + columns_ + 1 < values_.size(); ++node) {
        const std::array corners{node, node + 1, node + columns_ + 1, node + columns_};
        const auto corner = [&](std::size_t index) { return corners[index % 4]; };
        for (std::size_t side = 0; side < 4; ++side) {
            if (isAbove[corner(side)] <= isAbove[corner(side + 1)])
                continue;
            std::size_t exit = side + 1;
            while (isAbove[corner(exit + 1)] == 0)
                ++exit;
            following[{corner(side), corner(side + 1)}] = {corner(exit + 1), corner(exit)};
        }
    }

    std::vector<Polyline> rings;
    while (!following.empty()) {
        Polyline ring;
        for (auto step = following.begin(); step != following.end();) {
            const auto [above, below] = step->first;
            const double part =
                values_[below] > level ? 1 : (values_[above] - level) / (values_[above] - values_[below]);
            ring.push_back(positionOf(above) + (positionOf(below) - positionOf(above)) * std::clamp(part, 0.05, 0.95));
            step = following.find(following.extract(step).mapped());
        }
        ring.push_back(ring.front());
        constexpr std::size_t smallestRing = 10; // a surveyor would not draw less
        if (ring.size() >= smallestRing)
            rings.push_back(std::move(ring));
    }
    return rings;
}

Terrain::Terrain(const Sketch& sketch)
    : inland(inlandField(sketch)),
      depth(sketch.frame, 28,
            [&](Point at) {
                const double offshore = -inland.at(at);
                if (offshore < 0)
                    return offshore / 50 - highWater;
                const double shelving = 1 - std::exp(-offshore / (230 + 90 * noise(at * (1.0 / 450))));
                const double open = openDepth(sketch, wandered(at, 85)) + highWater;
                return open * shelving * (1 + 0.07 * fractalNoise(at * (1.0 / 900), 2)) - highWater;
            }),
      height(sketch.frame, 32, [&](Point at) {
          const double ashore = inland.at(at);
          if (ashore < 0)
              return 0.0;
          const Point position = wandered(at, 120);
          double sum = 8;
          for (const auto& hill : sketch.hills)
              sum += hill.value * influence(hill, position);
          return sum * (1 - std::exp(-ashore / 130));
      }) {}

} // namespace leadline::demo
