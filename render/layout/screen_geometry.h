#pragma once

#include "core/geo/clipping.h"
#include "render/scene/scene.h"
#include "render/view/view.h"

namespace leadline {

/// One cell's geometry in one view. Each edge is simplified and transformed once, when first needed.
class ScreenGeometry {
public:
    ScreenGeometry(const MapGeometry& map, const ViewTransform& transform, Point worldShift);

    const ViewTransform& transform() const { return transform_; }
    Point toScreen(Point map) const { return transform_.mapToScreen(map + worldShift_); }
    /// Whether anything in these map bounds can reach the screen by drawing this far beyond them.
    bool isNear(const Box& mapBounds, double reachPixels) const {
        return mapBounds.intersects(viewInMap_.grown(reachPixels * mapMetresPerPixel_));
    }
    bool isNear(Edge edge, double reachPixels) const { return isNear(map_.curves()[edge.curve].bounds, reachPixels); }

    /// The same for every view of this scale, so that dashes stay put.
    double lengthOf(Edge edge);
    /// Whether `next` starts where `edge` ends.
    bool continues(Edge edge, Edge next) const;
    void append(Edge edge, Polyline& line);
    Polyline lineOf(const std::vector<Edge>& chain);
    /// Its rings, exact within `marginPixels` of the screen, and cut short further out.
    Polygon areaOf(const ScenePart& part, double marginPixels);
    Polygon wholeAreaOf(const ScenePart& part);

private:
    const Polyline& curve(std::uint32_t index);

    const MapGeometry& map_;
    const ViewTransform& transform_;
    Point worldShift_;
    Box viewInMap_;
    double mapMetresPerPixel_;
    float tolerance_;
    std::vector<Polyline> curves_;
    std::vector<double> lengths_;
};

} // namespace leadline
