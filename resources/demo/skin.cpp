#include "resources/demo/skin.h"

#include "core/base/text.h"
#include "core/dataset/dataset_builder.h"
#include "core/geo/geometry.h"

#include <array>
#include <geos_c.h>

namespace leadline::demo {
namespace {

struct Cover {
    enum class Kind : std::uint8_t { Land, Quay, Dredged, Water };
    Kind kind = Kind::Land;
    double least = 0;
    double greatest = 0;

    bool isDry() const { return kind == Kind::Land || kind == Kind::Quay; }
    auto operator<=>(const Cover&) const = default;
};

struct Face {
    Cover cover;
    Polygon polygon;
};

/// The pieces into which the lines cut the plane. Neighbours have the same vertices on their common side.
std::vector<Polygon> piecesBetween(const std::vector<Polyline>& lines) {
    constexpr double gridMetres = 0.5;
    auto* const context = Geometry::threadContext();
    const auto noded =
        Geometry::adopt(GEOSUnaryUnionPrec_r(context, Geometry(Shape{.lines = lines}).handle(), gridMetres));
    const GEOSGeometry* const input = noded.handle();
    return Geometry::adopt(GEOSPolygonize_r(context, &input, 1)).shape().polygons;
}

/// Puts the face on the right of each ring.
void wind(Polygon& polygon) {
    for (auto& ring : polygon) {
        double area = 0;
        for (std::size_t index = 1; index < ring.size(); ++index)
            area += ring[index - 1].cross(ring[index]);
        if ((area > 0) == (&ring == &polygon.front()))
            std::ranges::reverse(ring);
    }
}

std::vector<Face> facesOf(const Terrain& terrain, const Ground& ground) {
    const auto shores = terrain.inland.ringsAbove(0);
    std::vector<Polyline> lines = shores;
    std::vector<std::vector<Polyline>> deeperThan;
    for (const double contour : ground.contours) {
        deeperThan.push_back(terrain.depth.ringsAbove(contour));
        lines.insert(lines.end(), deeperThan.back().begin(), deeperThan.back().end());
    }
    for (const auto& works : ground.works)
        lines.push_back(works.outline);
    lines.push_back(outlineOf(ground.frame));

    const auto coverAt = [&](Point position) -> Cover {
        if (encloses(shores, position))
            return {};
        for (const auto& works : ground.works) {
            if (encloses({works.outline}, position))
                return {works.dredgedDepth ? Cover::Kind::Dredged : Cover::Kind::Quay, works.dredgedDepth.value_or(0)};
        }
        constexpr double greatestDryingHeight = 3;
        double least = -greatestDryingHeight;
        for (std::size_t index = 0; index < ground.contours.size(); ++index) {
            if (!encloses(deeperThan[index], position))
                return {Cover::Kind::Water, least, ground.contours[index]};
            least = ground.contours[index];
        }
        return {Cover::Kind::Water, least, 2 * least};
    };

    std::map<Cover, std::vector<Shape>> pieces;
    for (auto& polygon : piecesBetween(lines)) {
        Shape piece{.polygons = {std::move(polygon)}};
        const auto inside = Geometry(piece).pointOnSurface();
        if (inside && ground.frame.contains(*inside))
            pieces[coverAt(*inside)].push_back(std::move(piece));
    }
    std::vector<Face> faces;
    for (const auto& [cover, parts] : pieces) {
        for (auto& polygon : Geometry::unionOf(parts).shape().polygons) {
            wind(polygon);
            faces.push_back({cover, std::move(polygon)});
        }
    }
    return faces;
}

/// Cuts the rings of the faces where their neighbour changes, and stores each stretch once.
class SkinWriter {
public:
    SkinWriter(DatasetBuilder& builder, const std::vector<Face>& faces, const std::function<LonLat(Point)>& toLonLat)
        : builder_(builder), toLonLat_(toLonLat) {
        for (const auto& face : faces) {
            for (const auto& ring : face.polygon) {
                for (std::size_t index = 1; index < ring.size(); ++index)
                    onRight_[stepOf(ring[index - 1], ring[index])] = &face;
            }
        }
    }

    void add(const Face& face) {
        std::vector<OrientedRef> rings;
        for (const auto& ring : face.polygon)
            rings.push_back(joined(edgesOf(ring, face)));
        const std::vector<SpatialAssociation> surface{{builder_.addSurfaceOfRings(rings)}};
        const Attribute least{"depthRangeMinimumValue", formatReal(face.cover.least)};
        if (face.cover.isDry())
            builder_.addFeature("LandArea", surface);
        else if (face.cover.kind == Cover::Kind::Dredged)
            builder_.addFeature("DredgedArea", surface, {least});
        else
            builder_.addFeature("DepthArea", surface,
                                {least, {"depthRangeMaximumValue", formatReal(face.cover.greatest)}});
    }

    /// After all the faces.
    ObjectId addExtent() {
        std::vector<OrientedRef> edges;
        for (auto edge = border_.begin(); edges.size() < border_.size(); edge = border_.find(edge->second.end))
            edges.push_back({edge->second.curve});
        return builder_.addSurfaceOfRings({joined(edges)});
    }

private:
    using Vertex = std::array<double, 2>;
    using Step = std::array<double, 4>;
    struct BorderEdge {
        ObjectId curve;
        Vertex end;
    };

    static Step stepOf(Point from, Point to) { return {from.x, from.y, to.x, to.y}; }

    const Face* onLeft(Point start, Point end) const {
        const auto found = onRight_.find(stepOf(end, start));
        return found == onRight_.end() ? nullptr : found->second;
    }

    OrientedRef joined(const std::vector<OrientedRef>& edges) {
        return edges.size() == 1 ? edges.front() : OrientedRef{builder_.addCompositeCurve(edges)};
    }

    std::vector<OrientedRef> edgesOf(const Polyline& ring, const Face& face) {
        const std::size_t count = ring.size() - 1;
        const auto vertex = [&](std::size_t index) { return ring[index % count]; };
        std::vector<std::size_t> nodes;
        for (std::size_t index = 1; index <= count; ++index) {
            if (onLeft(vertex(index - 1), vertex(index)) != onLeft(vertex(index), vertex(index + 1)))
                nodes.push_back(index);
        }
        if (nodes.empty()) { // the face on the other side must choose the same one
            const auto first = std::ranges::min_element(ring, {}, [](Point at) { return Vertex{at.x, at.y}; });
            nodes.push_back(static_cast<std::size_t>(first - ring.begin()));
        }
        nodes.push_back(nodes.front() + count);

        std::vector<OrientedRef> edges;
        for (std::size_t node = 1; node < nodes.size(); ++node) {
            Polyline line;
            for (std::size_t index = nodes[node - 1]; index <= nodes[node]; ++index)
                line.push_back(vertex(index));
            edges.push_back(edgeAlong(std::move(line), face));
        }
        return edges;
    }

    OrientedRef edgeAlong(Polyline line, const Face& face) {
        if (const auto known = curves_.find(stepOf(line.back(), line[line.size() - 2])); known != curves_.end())
            return {known->second, false};
        const Step first = stepOf(line[0], line[1]);
        const Vertex end{line.back().x, line.back().y};
        const Face* const neighbour = onLeft(line[0], line[1]);
        std::ranges::transform(line, line.begin(), toLonLat_);
        const ObjectId curve = curves_[first] = builder_.addCurve(line);
        if (neighbour)
            addLineBetween(std::min(face.cover, neighbour->cover), std::max(face.cover, neighbour->cover), curve);
        else
            border_[{first[0], first[1]}] = {curve, end};
        return {curve};
    }

    void addLineBetween(const Cover& higher, const Cover& lower, ObjectId curve) {
        if (higher.kind == Cover::Kind::Water)
            builder_.addFeature("DepthContour", {{curve}}, {{"valueOfDepthContour", formatReal(lower.least)}});
        else if (higher.isDry() && !lower.isDry())
            builder_.addFeature(higher.kind == Cover::Kind::Land ? "Coastline" : "ShorelineConstruction", {{curve}});
    }

    DatasetBuilder& builder_;
    const std::function<LonLat(Point)>& toLonLat_;
    std::map<Step, const Face*> onRight_;
    std::map<Step, ObjectId> curves_; // by their first step
    std::map<Vertex, BorderEdge> border_;
};

} // namespace

Skin addSkin(DatasetBuilder& builder, const Terrain& terrain, const Ground& ground,
             const std::function<LonLat(Point)>& toLonLat) {
    const auto faces = facesOf(terrain, ground);
    SkinWriter writer(builder, faces, toLonLat);
    std::vector<Shape> land;
    for (const auto& face : faces) {
        writer.add(face);
        if (face.cover.isDry())
            land.push_back({.polygons = {face.polygon}});
    }
    return {writer.addExtent(), Geometry::unionOf(land).shape()};
}

} // namespace leadline::demo
