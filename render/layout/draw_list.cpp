#include "render/layout/draw_list.h"

namespace leadline {

std::vector<Pose> LatticeOp::posesIn(const Box& box) const {
    std::vector<Pose> poses;
    if (box.isEmpty())
        return poses;
    const double determinant = v1.cross(v2);
    Box steps;
    for (const Point corner : outlineOf(box)) {
        const Point away = corner - origin.pose.position;
        steps.add(Point{away.cross(v2), v1.cross(away)} * (1 / determinant));
    }
    const Point first = origin.pose.position + v1 * std::floor(steps.min.x) + v2 * std::floor(steps.min.y);
    for (int j = 0; j <= steps.height() + 1; ++j) {
        for (int i = 0; i <= steps.width() + 1; ++i) {
            const Point position = first + v1 * i + v2 * j;
            if (box.contains(position))
                poses.push_back({position, origin.pose.rotation, origin.pose.pixelsPerMillimetre});
        }
    }
    return poses;
}

void DrawList::addPath(Points path, IndexRange& range) {
    points.insert(points.end(), path.begin(), path.end());
    endPath(range);
}

void DrawList::endPath(IndexRange& range) {
    const IndexRange added{paths.empty() ? 0 : paths.back().last, static_cast<std::uint32_t>(points.size())};
    if (!added.empty())
        paths.push_back(added);
    range.last = static_cast<std::uint32_t>(paths.size());
}

IndexRange DrawList::addRings(const std::vector<Polygon>& polygons, const Box& clip) {
    IndexRange rings = newPaths();
    for (const auto& polygon : polygons) {
        for (const auto& ring : polygon)
            addPath(clippedRing(ring, clip), rings);
    }
    return rings;
}

Box DrawList::boundsOf(IndexRange range) const {
    Box box;
    if (!range.empty()) {
        for (std::uint32_t i = paths[range.first].first; i < paths[range.last - 1].last; ++i)
            box.add(points[i]);
    }
    return box;
}

bool DrawList::encloses(IndexRange rings, Point point) const {
    bool inside = false;
    for (std::uint32_t ring = rings.first; ring < rings.last; ++ring)
        inside = inside != isInsideRing(path(ring), point);
    return inside;
}

void DrawList::addFill(IndexRange rings, const Colour& colour) {
    if (!rings.empty())
        ops.push_back({FillOp{rings, &colour}, boundsOf(rings)});
}

void DrawList::addStroke(const StrokeOp& stroke) {
    if (!stroke.lines.empty())
        ops.push_back({stroke, boundsOf(stroke.lines).grown(stroke.width * 2)});
}

void DrawList::beginItem(const DrawItem& item) {
    items.push_back(item);
    items.back().ops.first = static_cast<std::uint32_t>(ops.size());
}

void DrawList::endItem() {
    DrawItem& item = items.back();
    item.ops.last = static_cast<std::uint32_t>(ops.size());
    for (std::uint32_t op = item.ops.first; op < item.ops.last; ++op)
        item.bounds.add(ops[op].bounds);
    if (item.ops.empty())
        items.pop_back();
}

} // namespace leadline
