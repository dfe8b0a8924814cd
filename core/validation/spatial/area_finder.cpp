#include "core/validation/spatial/area_finder.h"

#include <numeric>

namespace leadline {

AreaFinder::Surface::Surface(const Polygon& rings, const Box& box, const std::vector<std::uint32_t>& features)
    : users(&features), south(box.min.y) {
    std::vector<std::uint32_t> all;
    double travel = 0;
    for (const Polyline& ring : rings) {
        for (std::size_t index = 0; index < ring.size(); ++index) {
            const double rise = std::abs(ring[(index + 1) % ring.size()].y - ring[index].y);
            travel += rise;
            if (rise > 0)
                all.push_back(static_cast<std::uint32_t>(vertices.size()));
            vertices.push_back(ring[index]);
        }
        if (!ring.empty())
            vertices.push_back(ring.front());
    }
    // Bands as high as the mean segment list each segment about twice, whatever the shape.
    bandsPerDegree = travel > 0 ? static_cast<double>(all.size()) / travel : 0;
    bandStarts.resize(bandOf(box.max.y) + 3);
    const auto forEachEntry = [&](auto visit) {
        for (const std::uint32_t segment : all) {
            const auto [low, high] = std::minmax(vertices[segment].y, vertices[segment + 1].y);
            for (std::size_t band = bandOf(low), last = bandOf(high); band <= last; ++band)
                visit(band, segment);
        }
    };
    // Counted two places on, so that filling in moves each start to where it belongs.
    forEachEntry([&](std::size_t band, std::uint32_t) { ++bandStarts[band + 2]; });
    std::partial_sum(bandStarts.begin(), bandStarts.end(), bandStarts.begin());
    segments.resize(bandStarts.back());
    forEachEntry([&](std::size_t band, std::uint32_t segment) { segments[bandStarts[band + 1]++] = segment; });
}

std::size_t AreaFinder::Surface::bandOf(double latitude) const {
    return static_cast<std::size_t>((latitude - south) * bandsPerDegree);
}

/// The position must be within the bounds.
bool AreaFinder::Surface::holds(Point position) const {
    const std::size_t band = bandOf(position.y);
    unsigned crossings = 0;
    for (std::uint32_t entry = bandStarts[band]; entry < bandStarts[band + 1]; ++entry) {
        const Point from = vertices[segments[entry]];
        const Point to = vertices[segments[entry] + 1];
        // Without a branch, which could not be predicted.
        const unsigned passes = (from.y > position.y) != (to.y > position.y) ? 1 : 0;
        const unsigned isEast = ((to - from).cross(position - from) > 0) == (to.y > from.y) ? 1 : 0;
        crossings += passes & isEast;
    }
    return crossings % 2 == 1;
}

AreaFinder::AreaFinder(const Dataset& dataset, const ReverseIndex& index) : tree_(prepare(dataset, index)) {}

std::vector<Box> AreaFinder::prepare(const Dataset& dataset, const ReverseIndex& index) {
    std::vector<Box> boxes;
    for (const SurfaceRecord& record : dataset.surfaces) {
        const ObjectId id{RecordKind::Surface, record.number};
        const Shape shape = index.featuresUsing(id).empty() ? Shape() : shapeOf(dataset, id);
        for (const Polygon& polygon : shape.polygons) {
            if (const Box box = shape.bounds(); !box.isEmpty())
                surfaces_.emplace_back(polygon, boxes.emplace_back(box), index.featuresUsing(id));
        }
    }
    return boxes;
}

std::vector<std::uint32_t> AreaFinder::around(Point position) const {
    std::vector<std::uint32_t> features;
    features.reserve(32);
    tree_.forEachMeeting({position, position}, [&](std::uint32_t index) {
        if (const Surface& surface = surfaces_[index]; surface.holds(position))
            features.insert(features.end(), surface.users->begin(), surface.users->end());
    });
    std::ranges::sort(features);
    features.erase(std::unique(features.begin(), features.end()), features.end());
    return features;
}

} // namespace leadline
