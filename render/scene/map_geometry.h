#pragma once

#include "core/dataset/topology.h"
#include "core/geo/projection.h"

namespace leadline {

/// A dataset's geometry in map coordinates. Each edge is kept once, however many features share it, with
/// its levels of detail. It does not depend on the portrayal.
class MapGeometry {
public:
    struct Curve {
        Polyline points;
        std::vector<float> significance; ///< see significanceOf
        Box bounds;
    };

    /// `lonLatBounds` are those of the cell's outline.
    MapGeometry(std::shared_ptr<const Dataset> dataset, Projection projection, const Box& lonLatBounds);

    const Dataset& dataset() const { return *dataset_; }
    Projection projection() const { return projection_; }
    const std::vector<Curve>& curves() const { return curves_; }
    /// Keeps a cell that lies across 180 degrees in one piece.
    Point toMap(LonLat position) const { return lonLatToMap(projection_, unrolled(position)); }
    Polyline toMap(Polyline line) const;
    std::size_t memoryBytes() const;

private:
    LonLat unrolled(LonLat position) const {
        return {liesAcross180_ && position.x < 0 ? position.x + 360 : position.x, position.y};
    }

    std::shared_ptr<const Dataset> dataset_;
    Projection projection_;
    bool liesAcross180_;
    std::vector<Curve> curves_;
};

} // namespace leadline
