#pragma once

#include "core/dataset/topology.h"
#include "core/validation/spatial/box_index.h"

namespace leadline {

/// Finds the features whose surfaces hold a point, by the even-odd rule, so the surfaces need not be valid. Each is
/// prepared as bands of latitude that list the segments in them.
class AreaFinder {
public:
    AreaFinder(const Dataset& dataset, const ReverseIndex& index);

    /// Indices into Dataset::features, ascending.
    std::vector<std::uint32_t> around(Point position) const;

private:
    struct Surface {
        Surface(const Polygon& rings, const Box& box, const std::vector<std::uint32_t>& features);
        std::size_t bandOf(double latitude) const;
        bool holds(Point position) const;

        const std::vector<std::uint32_t>* users;
        Polyline vertices; ///< of all rings
        double south;
        double bandsPerDegree = 0;
        std::vector<std::uint32_t> bandStarts; ///< into `segments`, with one more for the end
        std::vector<std::uint32_t> segments;   ///< each by its first vertex
    };

    std::vector<Box> prepare(const Dataset& dataset, const ReverseIndex& index);

    std::vector<Surface> surfaces_;
    BoxIndex tree_;
};

} // namespace leadline
