#include "core/dataset/topology.h"

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/dataset/grid.h"

namespace leadline {
namespace {

/// Calls `visit` for a curve or composite curve and for everything below it, in the direction of use.
template <typename Visit>
void walkCurves(const Dataset& dataset, OrientedRef reference, std::vector<std::uint32_t>& path, const Visit& visit) {
    const ObjectId id = reference.target;
    if (id.kind == RecordKind::Curve)
        visit(reference);
    const auto* composite = id.kind == RecordKind::CompositeCurve ? dataset.compositeCurves.find(id.number) : nullptr;
    if (!composite || path.size() >= limits::compositeCurveDepth || std::ranges::find(path, id.number) != path.end())
        return;
    visit(reference);
    path.push_back(id.number);
    const auto& components = composite->components;
    for (std::size_t step = 0; step < components.size(); ++step) {
        const OrientedRef& component = components[reference.forward ? step : components.size() - 1 - step];
        walkCurves(dataset, {component.target, component.forward == reference.forward}, path, visit);
    }
    path.pop_back();
}

template <typename Visit>
void walkSpatial(const Dataset& dataset, OrientedRef spatial, const Visit& visit) {
    std::vector<std::uint32_t> path;
    if (spatial.target.kind != RecordKind::Surface) {
        walkCurves(dataset, spatial, path, visit);
    } else if (const auto* surface = dataset.surfaces.find(spatial.target.number)) {
        for (const Ring& ring : surface->rings)
            walkCurves(dataset, ring.curve, path, visit);
    }
}

void addToShape(const Dataset& dataset, OrientedRef spatial, Shape& shape) {
    const std::uint32_t number = spatial.target.number;
    if (spatial.target.kind == RecordKind::Point || spatial.target.kind == RecordKind::MultiPoint) {
        for (const Coordinate& coordinate : coordinatesOf(dataset, spatial.target))
            shape.points.push_back(coordinate.position);
    } else if (spatial.target.kind != RecordKind::Surface) {
        if (Polyline line = lineOf(dataset, edgesOf(dataset, spatial)); !line.empty())
            shape.lines.push_back(std::move(line));
    } else if (const auto* surface = dataset.surfaces.find(number)) {
        Polygon polygon;
        for (const auto& ring : ringsOf(dataset, *surface)) {
            if (Polyline line = lineOf(dataset, ring); !line.empty())
                polygon.push_back(std::move(line));
            else if (polygon.empty())
                return; // without its exterior, a hole would pass for the area
        }
        if (!polygon.empty())
            shape.polygons.push_back(std::move(polygon));
    }
}

template <typename Map>
const typename Map::mapped_type& entryOrNone(const Map& map, ObjectId id) {
    static const typename Map::mapped_type none;
    const auto found = map.find(id);
    return found == map.end() ? none : found->second;
}

} // namespace

const Record* findRecord(const Dataset& dataset, ObjectId id) {
    switch (id.kind) {
    case RecordKind::Feature:
        return dataset.features.find(id.number);
    case RecordKind::Point:
        return dataset.points.find(id.number);
    case RecordKind::MultiPoint:
        return dataset.multiPoints.find(id.number);
    case RecordKind::Curve:
        return dataset.curves.find(id.number);
    case RecordKind::CompositeCurve:
        return dataset.compositeCurves.find(id.number);
    case RecordKind::Surface:
        return dataset.surfaces.find(id.number);
    case RecordKind::Information:
        return dataset.information.find(id.number);
    }
    return nullptr;
}

std::span<const Coordinate> coordinatesOf(const Dataset& dataset, ObjectId id) {
    if (const auto* point = id.kind == RecordKind::Point ? dataset.points.find(id.number) : nullptr)
        return {&point->coordinate, 1};
    if (const auto* points = id.kind == RecordKind::MultiPoint ? dataset.multiPoints.find(id.number) : nullptr)
        return points->coordinates;
    return {};
}

std::optional<LonLat> positionOfNode(const Dataset& dataset, std::optional<ObjectId> node) {
    const auto* point = node && node->kind == RecordKind::Point ? dataset.points.find(node->number) : nullptr;
    return point ? std::optional(point->coordinate.position) : std::nullopt;
}

std::optional<LonLat> endOffItsNode(const Dataset& dataset, const CurveRecord& curve) {
    if (curve.line.empty())
        return std::nullopt;
    for (const auto& [node, end] :
         {std::pair(curve.start, curve.line.front()), std::pair(curve.end, curve.line.back())}) {
        if (positionOfNode(dataset, node).value_or(end) != end)
            return end;
    }
    return std::nullopt;
}

std::vector<Edge> edgesOf(const Dataset& dataset, OrientedRef spatial) {
    std::vector<Edge> edges;
    walkSpatial(dataset, spatial, [&](OrientedRef part) {
        if (const auto index =
                part.target.kind == RecordKind::Curve ? dataset.curves.indexOf(part.target.number) : std::nullopt)
            edges.push_back({*index, part.forward});
    });
    return edges;
}

std::vector<std::vector<Edge>> ringsOf(const Dataset& dataset, const SurfaceRecord& surface) {
    std::vector<std::vector<Edge>> rings;
    for (const bool exterior : {true, false}) {
        for (const Ring& ring : surface.rings) {
            if (ring.isExterior == exterior && ring.curve.target.kind != RecordKind::Surface)
                rings.push_back(edgesOf(dataset, ring.curve));
        }
    }
    return rings;
}

Polyline lineOf(const Dataset& dataset, const std::vector<Edge>& edges) {
    Polyline line;
    const auto extend = [&line](auto first, auto last) {
        if (first != last && !line.empty() && line.back() == *first)
            ++first;
        line.insert(line.end(), first, last);
    };
    for (const Edge edge : edges) {
        const Polyline& part = dataset.curves[edge.curve].line;
        if (edge.forward)
            extend(part.begin(), part.end());
        else
            extend(part.rbegin(), part.rend());
    }
    return line;
}

std::optional<LonLat> firstGap(const Dataset& dataset, const std::vector<Edge>& edges, bool isRing) {
    // Both sides of the 180th meridian are one place, and so are all longitudes at a pole.
    const auto meet = [](LonLat a, LonLat b) {
        return a.y == b.y && (a.x == b.x || std::abs(a.x - b.x) == 360 || std::abs(a.y) == 90);
    };
    std::optional<LonLat> start;
    std::optional<LonLat> end;
    for (const Edge edge : edges) {
        const Polyline& line = dataset.curves[edge.curve].line;
        if (line.empty())
            continue;
        const LonLat first = edge.forward ? line.front() : line.back();
        if (end && !meet(*end, first))
            return end;
        start = start.value_or(first);
        end = edge.forward ? line.back() : line.front();
    }
    return isRing && start && end && !meet(*start, *end) ? end : std::nullopt;
}

Shape shapeOf(const Dataset& dataset, ObjectId id) {
    Shape shape;
    if (id.kind != RecordKind::Feature) {
        addToShape(dataset, {id}, shape);
    } else if (const auto* feature = dataset.features.find(id.number)) {
        for (const auto& spatial : feature->spatials)
            addToShape(dataset, {spatial.target, spatial.forward}, shape);
    }
    return shape;
}

Box boundsOf(const Dataset& dataset, const Feature& feature) {
    Box box;
    for (const auto& spatial : feature.spatials) {
        for (const Coordinate& coordinate : coordinatesOf(dataset, spatial.target))
            box.add(coordinate.position);
        for (const Edge edge : edgesOf(dataset, {spatial.target}))
            box.add(boundsOf(dataset.curves[edge.curve].line));
    }
    return box;
}

Shape footprintOf(const Dataset& dataset, const Feature& feature) {
    return feature.grid ? Shape{.polygons = {{feature.grid->outline()}}} : shapeOf(dataset, feature.id());
}

Box extentOf(const Dataset& dataset, const Feature& feature) {
    return feature.grid ? boundsOf(feature.grid->outline()) : boundsOf(dataset, feature);
}

bool hasGrids(const Dataset& dataset) {
    return std::ranges::any_of(dataset.features, [](const Feature& feature) { return feature.grid != nullptr; });
}

std::string positionText(LonLat position) {
    return formatReal(position.x) + ',' + formatReal(position.y);
}

ReverseIndex::ReverseIndex(const Dataset& dataset) {
    for (std::uint32_t index = 0; index < dataset.features.size(); ++index) {
        const Feature& feature = dataset.features[index];
        const auto use = [&](OrientedRef spatial) {
            auto& users = users_[spatial.target];
            if (users.empty() || users.back() != index)
                users.push_back(index);
        };
        for (const auto& spatial : feature.spatials) {
            use({spatial.target});
            walkSpatial(dataset, {spatial.target}, use);
        }
        for (const Association& association : feature.featureAssociations)
            incoming_[association.target].push_back(
                {feature.id(), association.code, association.role, association.attributes});
    }
}

const std::vector<std::uint32_t>& ReverseIndex::featuresUsing(ObjectId spatial) const {
    return entryOrNone(users_, spatial);
}

const std::vector<Association>& ReverseIndex::associationsTo(ObjectId feature) const {
    return entryOrNone(incoming_, feature);
}

} // namespace leadline
