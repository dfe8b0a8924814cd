#include "render/layout/fill_layout.h"

namespace leadline {
namespace {

Point patternOrigin(AreaCrs crs, const ViewTransform& transform, Point localOrigin) {
    return crs == AreaCrs::Global ? Point{} : crs == AreaCrs::LocalGeometry ? localOrigin : transform.mapToScreen({});
}

Point screenVector(Point millimetres, const ViewTransform& transform) {
    return Point{millimetres.x, -millimetres.y} * transform.pixelsPerMillimetre();
}

bool holdsWhole(const std::vector<Polygon>& polygons, const Box& box) {
    return std::ranges::any_of(polygons, [&](const Polygon& polygon) {
        return isInside(polygon, box.centre()) &&
               std::ranges::all_of(polygon, [&](const Polyline& ring) { return clippedLine(ring, box).empty(); });
    });
}

LatticeOp latticeOf(const LayoutTarget& target, const SceneFill& resolved, Point localOrigin) {
    const auto& fill = std::get<SymbolFill>(resolved.fill);
    const Transform& placed = fill.symbol.transform;
    const ViewTransform& transform = target.transform;
    const Pose pose{patternOrigin(fill.crs, transform, localOrigin) + screenVector(placed.offset, transform),
                    target.turnOf(placed.rotationCrs, placed.rotation, transform.screenBox().centre()),
                    placed.scale * transform.pixelsPerMillimetre()};
    return {{resolved.symbol, pose}, screenVector(fill.v1, transform), screenVector(fill.v2, transform)};
}

void layOutWholeSymbols(const LayoutTarget& target, const LatticeOp& lattice, const std::vector<Polygon>& polygons) {
    const Box symbol = target.styles.boundsOf(*lattice.origin.symbol);
    if (symbol.isEmpty())
        return;
    const Box area = Shape{.polygons = polygons}.bounds();
    const double size = (symbol.min.length() + symbol.max.length()) * std::abs(lattice.origin.pose.pixelsPerMillimetre);
    for (const Pose& pose : lattice.posesIn(target.transform.screenBox().grown(std::min(size, 2000.0)))) {
        const Box box = pose.toScreen(symbol);
        if (area.contains(box) && holdsWhole(polygons, box))
            target.addSymbol(*lattice.origin.symbol, pose);
    }
}

void layOutHatch(const LayoutTarget& target, const Hatch& hatch, const Pens& pens, Point origin, const Box& area) {
    const Point along = Point{hatch.direction.x, -hatch.direction.y} * (1 / hatch.direction.length());
    const Point across{-along.y, along.x};
    const double millimetre = target.transform.pixelsPerMillimetre();
    const double spacing = std::abs(hatch.distance) * millimetre;
    for (const Pen& pen : pens) {
        Box span; // x along the lines, y across them
        for (const Point corner : outlineOf(area.grown(std::min(pen.reachMillimetres * millimetre, 2000.0))))
            span.add(Point{(corner - origin).dot(along), (corner - origin).dot(across)});
        std::vector<PenRun> runs;
        const double first = std::ceil(span.min.y / spacing) * spacing;
        for (int line = 0; first + line * spacing <= span.max.y; ++line) {
            const Point base = origin + across * (first + line * spacing);
            runs.push_back({{base + along * span.min.x, base + along * span.max.x}, span.min.x});
        }
        layOutPen(target, pen, runs);
    }
}

} // namespace

bool needsWholeArea(const SceneFill& fill) {
    const auto* lattice = std::get_if<SymbolFill>(&fill.fill);
    return lattice && !lattice->clipSymbols;
}

void layOutFill(const LayoutTarget& target, const SceneFill& fill, const std::vector<Polygon>& polygons,
                Point localOrigin) {
    if (needsWholeArea(fill)) {
        layOutWholeSymbols(target, latticeOf(target, fill, localOrigin), polygons);
        return;
    }
    DrawList& list = target.list;
    const ViewTransform& transform = target.transform;
    const IndexRange rings = list.addRings(polygons, transform.screenBox().grown(fillMarginPixels));
    if (rings.empty())
        return;
    if (const auto* plain = std::get_if<ColourFill>(&fill.fill)) {
        list.addFill(rings, plain->colour);
        return;
    }
    list.items.back().clip = rings;
    const Box area = list.boundsOf(rings);
    if (fill.symbol) {
        list.ops.push_back({latticeOf(target, fill, localOrigin), area});
    } else if (const auto* tiled = std::get_if<PixmapFill>(&fill.fill)) {
        const double pixelSize = transform.view().dpi / 96; // a pixmap keeps its size on a finer screen
        list.ops.push_back(
            {PixmapOp{fill.pixmap, &tiled->overrides, patternOrigin(tiled->crs, transform, localOrigin), pixelSize},
             area});
    } else {
        const auto& hatched = std::get<HatchFill>(fill.fill);
        for (std::size_t i = 0; i < hatched.hatches.size(); ++i) {
            if (fill.hatchPens[i])
                layOutHatch(target, hatched.hatches[i], *fill.hatchPens[i],
                            patternOrigin(hatched.crs, transform, localOrigin), area);
        }
    }
}

} // namespace leadline
