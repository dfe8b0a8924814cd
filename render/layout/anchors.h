#pragma once

#include "render/layout/screen_geometry.h"

#include <map>

namespace leadline {

/// Where a symbol or a text stands.
struct Anchor {
    Point position;
    Point direction{1, 0};                ///< the x axis of the local CRS
    std::shared_ptr<const Polyline> line; ///< set on a line
    bool movesWithView = false;
    std::shared_ptr<const Polygon> area; ///< set in an area: the part that it was found in
};

/// Finds the anchors of one cell's point and text instructions.
class AnchorFinder {
public:
    /// `mask` is where finer cells hide this one.
    AnchorFinder(ScreenGeometry& geometry, const std::vector<Polygon>& mask) : geometry_(geometry), mask_(mask) {}

    /// These append to `anchors`, masked ones included.
    void find(const Primitive& primitive, const Placement& placement, std::vector<Anchor>& anchors);
    void findOnParts(const SceneParts& parts, const Placement& placement, std::vector<Anchor>& anchors);

    /// An augmented geometry on the screen, and the origin of its local CRS, if it has one.
    struct Augmented {
        Shape shape;
        std::optional<Point> origin;
    };
    std::vector<Augmented> augmentedOf(const Primitive& primitive);

    bool isMasked(Point screen) const { return isInside(mask_, screen); }

private:
    void findOnLine(Polyline line, const Placement& placement, std::vector<Anchor>& anchors) const;
    std::vector<Anchor> centresOfVisibleParts(const ScenePart& part);

    ScreenGeometry& geometry_;
    const std::vector<Polygon>& mask_;
    std::map<std::pair<const ScenePart*, bool>, std::vector<Anchor>> centres_;
};

} // namespace leadline
