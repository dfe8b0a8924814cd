#include "render/scene/map_geometry.h"

#include "core/geo/clipping.h"

namespace leadline {

MapGeometry::MapGeometry(std::shared_ptr<const Dataset> dataset, Projection projection, const Box& lonLatBounds)
    : dataset_(std::move(dataset)), projection_(projection), liesAcross180_(lonLatBounds.max.x > 180) {
    curves_.reserve(dataset_->curves.size());
    for (const auto& record : dataset_->curves) {
        Curve& curve = curves_.emplace_back(Curve{.points = toMap(record.line)});
        curve.significance = significanceOf(curve.points);
        curve.bounds = boundsOf(curve.points);
    }
}

Polyline MapGeometry::toMap(Polyline line) const {
    for (Point& position : line)
        position = unrolled(position);
    return lineToMap(projection_, line);
}

std::size_t MapGeometry::memoryBytes() const {
    std::size_t bytes = curves_.size() * sizeof(Curve);
    for (const auto& curve : curves_)
        bytes += curve.points.size() * (sizeof(Point) + sizeof(float));
    return bytes;
}

} // namespace leadline
