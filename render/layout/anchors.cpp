#include "render/layout/anchors.h"

#include "core/geo/geometry.h"
#include "render/layout/augmented.h"

namespace leadline {
namespace {

/// Besides the largest, a visible part gets a symbol of its own only if it is this large.
constexpr double smallestLabelledPartSquareMillimetres = 50;

double areaOfPolygon(const Polygon& polygon) {
    double area = 0;
    for (const auto& ring : polygon)
        area += std::abs(signedArea(ring)) * (&ring == &polygon.front() ? 1 : -1);
    return area;
}

std::vector<Anchor> centresOf(const std::vector<Polygon>& pieces, double smallestArea) {
    std::vector<Anchor> centres;
    const auto largest = std::ranges::max_element(pieces, {}, areaOfPolygon);
    for (auto piece = pieces.begin(); piece != pieces.end(); ++piece) {
        if (piece != largest && areaOfPolygon(*piece) < smallestArea)
            continue;
        if (const auto centre = representativePoint(*piece))
            centres.push_back({.position = *centre, .area = std::make_shared<const Polygon>(*piece)});
    }
    return centres;
}

std::vector<Polygon> piecesInBox(const Polygon& polygon, const Box& box) {
    Polygon clipped;
    for (const auto& ring : polygon)
        clipped.push_back(clippedRing(ring, box));
    // Only an area that meets the edge in several stretches can fall apart.
    std::size_t entries = 0;
    for (const auto& ring : polygon) {
        for (const LinePiece& piece : clippedLine(ring, box))
            entries += piece.start > 0;
    }
    if (entries > 1) {
        try {
            auto pieces = Geometry(Shape{.polygons = {polygon}}).clippedTo(box).shape().polygons;
            // Simplified rings may cross, and GEOS then guesses.
            const auto isTrue = [&](const Polygon& piece) {
                return isInside(clipped, representativePoint(piece).value_or(Point{}));
            };
            if (!pieces.empty() && std::ranges::all_of(pieces, isTrue))
                return pieces;
        } catch (const GeometryError&) {
            entries = 1; // one piece will do
        }
    }
    return areaOfPolygon(clipped) > 1e-9 ? std::vector<Polygon>(1, clipped) : std::vector<Polygon>();
}

} // namespace

void AnchorFinder::find(const Primitive& primitive, const Placement& placement, std::vector<Anchor>& anchors) {
    if (!primitive.isAugmented) {
        findOnParts(*primitive.parts, placement, anchors);
        return;
    }
    for (auto& [shape, origin] : augmentedOf(primitive)) {
        if (origin && isMasked(*origin))
            continue;
        for (const Point point : shape.points)
            anchors.push_back({point});
        if (const auto* path = std::get_if<AugmentedPath>(&*primitive.instruction->geometry); path && path->isArea) {
            // The first ring is the outline, and the others are holes in it.
            std::erase_if(shape.lines, [](const Polyline& ring) { return ring.size() < 3; });
            if (shape.lines.empty())
                continue;
            const auto pieces = placement.inVisibleAreaParts
                                    ? piecesInBox(shape.lines, geometry_.transform().screenBox())
                                    : std::vector<Polygon>{shape.lines};
            for (const Anchor& centre : centresOf(pieces, 0))
                anchors.emplace_back(centre).movesWithView = placement.inVisibleAreaParts;
            continue;
        }
        for (auto& line : shape.lines)
            findOnLine(std::move(line), placement, anchors);
    }
}

void AnchorFinder::findOnParts(const SceneParts& parts, const Placement& placement, std::vector<Anchor>& anchors) {
    for (const ScenePart& part : parts) {
        if (!part.isShownAt(geometry_.transform().view().scale))
            continue;
        for (const Point point : part.points)
            anchors.push_back({geometry_.toScreen(point)});
        if (part.isArea) {
            const auto [known, isNew] = centres_.try_emplace({&part, placement.inVisibleAreaParts});
            if (isNew)
                known->second = placement.inVisibleAreaParts ? centresOfVisibleParts(part)
                                                             : centresOf({geometry_.wholeAreaOf(part)}, 0);
            for (const Anchor& centre : known->second)
                anchors.emplace_back(centre).movesWithView = placement.inVisibleAreaParts;
        } else if (!part.chains.empty()) {
            findOnLine(geometry_.lineOf(part.chains.front()), placement, anchors);
        }
    }
}

std::vector<AnchorFinder::Augmented> AnchorFinder::augmentedOf(const Primitive& primitive) {
    const InstructionGeometry& geometry = *primitive.instruction->geometry;
    if (!hasLocalOrigin(geometry))
        return {{augmentedShape(geometry, {}, geometry_.transform()), std::nullopt}};
    std::vector<Anchor> origins;
    findOnParts(*primitive.parts, {.inVisibleAreaParts = false}, origins);
    std::vector<Augmented> result;
    result.reserve(origins.size());
    for (const Anchor& origin : origins)
        result.push_back({augmentedShape(geometry, origin.position, geometry_.transform()), origin.position});
    return result;
}

void AnchorFinder::findOnLine(Polyline line, const Placement& placement, std::vector<Anchor>& anchors) const {
    const ViewTransform& transform = geometry_.transform();
    std::vector<LinePiece> pieces;
    if (placement.onVisibleLineParts)
        pieces = clippedLine(line, transform.screenBox());
    else if (!line.empty())
        pieces.push_back({std::move(line)});
    for (LinePiece& piece : pieces) {
        const MeasuredLine measured(piece.points);
        const double distance =
            placement.offset * (placement.isRelative ? measured.length() : transform.pixelsPerMillimetre());
        const auto [position, direction] = measured.at(std::clamp(distance, 0.0, measured.length()));
        anchors.push_back({position, direction, std::make_shared<const Polyline>(std::move(piece.points)),
                           placement.onVisibleLineParts});
    }
}

std::vector<Anchor> AnchorFinder::centresOfVisibleParts(const ScenePart& part) {
    const Box screen = geometry_.transform().screenBox();
    const double smallest =
        smallestLabelledPartSquareMillimetres * std::pow(geometry_.transform().pixelsPerMillimetre(), 2);
    if (!geometry_.isNear(part.bounds, 0) || part.chains.empty())
        return {};
    std::vector<Polygon> pieces{geometry_.wholeAreaOf(part)};
    if (!screen.contains(boundsOf(pieces.front().front())))
        pieces = piecesInBox(pieces.front(), screen);
    std::vector<Anchor> centres = centresOf(pieces, smallest);
    if (std::ranges::none_of(centres, [&](const Anchor& centre) { return isMasked(centre.position); }))
        return centres;
    try {
        const Geometry open =
            Geometry(Shape{.polygons = pieces}).repaired().difference(Geometry(Shape{.polygons = mask_}));
        std::vector<Polygon> unmasked = open.shape().polygons;
        // Where two cells draw nearly the same boundary, only a sliver is left.
        std::erase_if(unmasked, [&](const Polygon& piece) { return areaOfPolygon(piece) < lengthOf(piece.front()); });
        return unmasked.empty() ? centres : centresOf(unmasked, smallest);
    } catch (const GeometryError&) {
        return centres;
    }
}

} // namespace leadline
