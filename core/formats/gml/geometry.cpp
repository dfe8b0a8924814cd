#include "core/formats/gml/geometry.h"

#include "core/base/text.h"
#include "core/dataset/topology.h"
#include "core/geo/clipping.h"
#include "core/geo/geodesy.h"

#include <array>

namespace leadline::gml {
namespace {

/// A reference takes the memory and the time of about this many vertices.
constexpr std::size_t costOfReference = 100;

constexpr std::array<std::string_view, 15> geometricObjects{"Point",
                                                            "MultiPoint",
                                                            "Curve",
                                                            "LineString",
                                                            "LinearRing",
                                                            "Ring",
                                                            "CompositeCurve",
                                                            "OrientableCurve",
                                                            "MultiCurve",
                                                            "Surface",
                                                            "Polygon",
                                                            "CompositeSurface",
                                                            "OrientableSurface",
                                                            "MultiSurface",
                                                            "MultiGeometry"};

bool isCurveKind(ObjectId id) {
    return id.kind == RecordKind::Curve || id.kind == RecordKind::CompositeCurve;
}

/// pointProperty, orientableCurveProperty and so on.
bool isSpatialPropertyName(std::string_view name) {
    constexpr std::string_view ending = "Property";
    return name.ends_with(ending) && std::ranges::any_of(geometricObjects, [&](std::string_view object) {
               return equalsIgnoringCase(object, name.substr(0, name.size() - ending.size()));
           });
}

/// An edge of more than half a turn crosses 180 degrees, unless it runs from one side of the map to the other.
bool turnsLeft(Polyline ring) {
    for (std::size_t index = 1; index < ring.size(); ++index) {
        if (const double step = ring[index].x - ring[index - 1].x;
            std::abs(step) != 360 || std::abs(ring[index].x) != 180)
            ring[index].x -= 360 * std::round(step / 360);
    }
    return signedArea(ring) > 0;
}

} // namespace

void GeometryReader::Parts::add(const Parts& more) {
    references.insert(references.end(), more.references.begin(), more.references.end());
    cost += more.cost;
    depth = std::max(depth, more.depth);
}

bool GeometryReader::isObject(Node node) {
    return std::ranges::find(geometricObjects, std::string_view(node.name())) != geometricObjects.end();
}

bool GeometryReader::isProperty(Node node) {
    const Node inner = firstElementOf(node);
    return equalsIgnoringCase(node.name(), "geometry") || isSpatialPropertyName(node.name()) ||
           isSpatialPropertyName(inner.name()) || isObject(inner);
}

void GeometryReader::read(Node property, Feature& feature) {
    feature_ = feature.id();
    readProperty(property, feature, {});
}

void GeometryReader::readScaleLimit(Node property, const char* name, std::optional<std::uint32_t>& limit) {
    const std::string text = attributeOf(property, name).value_or(contentOf(property.child(name)));
    const auto scale = parseReal(text);
    if (!scale && !text.empty())
        sources_.flaw(Flaw::Kind::Encoding, property, feature_,
                      std::string(name) + ' ' + inQuotes(text) + " is not a number, and is not applied");
    else if (scale && *scale >= 1 && *scale < UINT32_MAX)
        limit = static_cast<std::uint32_t>(*scale);
}

void GeometryReader::readProperty(Node property, Feature& feature, SpatialAssociation limits) {
    readScaleLimit(property, "scaleMinimum", limits.scaleMinimum);
    readScaleLimit(property, "scaleMaximum", limits.scaleMaximum);
    if (const std::string text = textOf(property); !text.empty())
        sources_.flaw(Flaw::Kind::Coordinates, property, feature_,
                      "the text " + inQuotes(text) + " is no geometry of Part 10b, and is left out");
    for (const OrientedRef& part : partsOfProperty(property).references)
        feature.spatials.push_back({part.target, part.forward, limits.scaleMinimum, limits.scaleMaximum});
    for (const Node child : elementsOf(property)) {
        const std::string name = child.name();
        if (name == "maskReference") {
            const bool isTruncated = endsWithIgnoringCase(attributeOf(child, "role").value_or(""), "truncated");
            for (const OrientedRef& part : partsOfLink(child).references)
                feature.masks.push_back(
                    {part.target, isTruncated ? Mask::Reason::DatasetLimit : Mask::Reason::Suppressed});
        } else if (name.ends_with("Property") || isProperty(child)) {
            if (!isObject(child))
                readProperty(child, feature, limits);
        } else if (!isObject(child) && !name.starts_with("scaleM")) {
            sources_.flaw(Flaw::Kind::Coordinates, child, feature_,
                          name + " is no geometry of Part 10b, and is left out");
        }
    }
}

/// Part 10b-10.1.4: what is written in place goes before a link.
GeometryReader::Parts GeometryReader::partsOfProperty(Node property) {
    Parts parts;
    bool isInPlace = false;
    for (const Node child : elementsOf(property)) {
        if (isObject(child))
            parts.add(partsOfObject(child));
        isInPlace = isInPlace || isObject(child);
    }
    return !isInPlace && attributeOf(property, "href") ? partsOfLink(property) : parts;
}

GeometryReader::Parts GeometryReader::partsOfLink(Node link) {
    const auto id = sources_.targetOf(link, feature_);
    if (!id)
        return {};
    const auto refusal = [&](const std::string& cause) {
        sources_.flaw(Flaw::Kind::Reference, link, feature_,
                      std::string(link.name()) + " links to " + inQuotes(*id) + cause);
        return Parts();
    };
    const std::vector<Node> candidates = sources_.elementsWithId(*id, link);
    const auto object = std::ranges::find_if(candidates, isObject);
    if (object == candidates.end())
        return refusal(candidates.empty() ? ", which is not there" : ", which is no geometry");
    if (const auto found = known_.find(*object); found != known_.end() && !found->second)
        return refusal(", which would make it contain itself");
    const Parts& parts = partsOfObject(*object);
    if (linkedCost_ + parts.cost > limits::referencedVertices)
        return refusal(", which is left out: links repeat more than " + std::to_string(limits::referencedVertices) +
                       " vertices");
    linkedCost_ += parts.cost;
    return parts;
}

const GeometryReader::Parts& GeometryReader::partsOfObject(Node object) {
    static const Parts none;
    const auto [entry, isNew] = known_.try_emplace(object);
    if (!isNew)
        return entry->second ? *entry->second : none;
    const bool hasRoom = ++nesting_ <= limits::compositeCurveDepth;
    const std::size_t flawsBefore = sources_.flawCount();
    Parts parts = hasRoom ? make(object) : Parts();
    --nesting_;
    if (hasRoom && parts.references.empty() && sources_.flawCount() == flawsBefore)
        sources_.flaw(Flaw::Kind::Coordinates, object, feature_,
                      "this " + std::string(object.name()) + " has no positions");
    if (!hasRoom || ++parts.depth > limits::compositeCurveDepth) {
        sources_.flaw(Flaw::Kind::Reference, object, feature_,
                      "geometry nested deeper than " + std::to_string(limits::compositeCurveDepth) + " is left out");
        parts = {};
    }
    parts.cost += costOfReference;
    return entry->second.emplace(std::move(parts));
}

GeometryReader::Parts GeometryReader::make(Node object) {
    const std::string_view name = object.name();
    if (name == "Point" || name == "MultiPoint")
        return makePoints(object);
    if (name == "Curve")
        return makeCurve(object, elementsOf(object.child("segments")));
    if (name == "LineString" || name == "LinearRing")
        return makeCurve(object, {object});
    if (name == "CompositeCurve" || name == "Ring")
        return makeComposite(object);
    if (name == "Polygon")
        return makeSurface(object, object);
    Parts parts;
    if (name == "Surface") {
        for (const Node patch : elementsOf(object.child("patches")))
            parts.add(makeSurface(object, patch));
        return parts;
    }
    parts = membersOf(object);
    if (name == "OrientableCurve" && attributeOf(object, "orientation") == "-") {
        parts = curvesAmong(std::move(parts), object);
        for (OrientedRef& reference : parts.references)
            reference.forward = !reference.forward;
    }
    return parts;
}

GeometryReader::Parts GeometryReader::membersOf(Node object) {
    Parts parts;
    for (const Node child : elementsOf(object)) {
        const std::string_view name = child.name();
        if (name.ends_with("Member") || name.ends_with("Members") || name.starts_with("base"))
            parts.add(partsOfProperty(child));
    }
    return parts;
}

GeometryReader::Parts GeometryReader::curvesAmong(Parts parts, Node holder) {
    if (std::erase_if(parts.references, [](const OrientedRef& part) { return !isCurveKind(part.target); }) > 0)
        sources_.flaw(Flaw::Kind::Reference, holder, feature_,
                      "a part of this " + std::string(holder.name()) + " is no curve, and is left out");
    return parts;
}

template <typename T>
ObjectId GeometryReader::add(RecordTable<T>& table, RecordKind kind, T record, Node object) {
    const ObjectId id{kind, static_cast<std::uint32_t>(table.size() + 1)};
    record.number = id.number;
    table.add(std::move(record));
    if (object)
        sources_.name(id, object, dataset_);
    for (const Node link : object.children("informationAssociation"))
        links_.emplace_back(id, link);
    return id;
}

GeometryReader::Parts GeometryReader::makePoints(Node object) {
    std::vector<Coordinate> coordinates;
    for (const auto& [crs, list] : curves_.controlPointsOf(object, feature_)) {
        for (const Coordinate& coordinate : list)
            coordinates.push_back(PositionReader::inWgs84(*crs, coordinate));
    }
    const Parts members = membersOf(object);
    for (const OrientedRef& member : members.references)
        std::ranges::copy(coordinatesOf(dataset_, member.target), std::back_inserter(coordinates));
    if (coordinates.empty())
        return {};
    const std::size_t cost = coordinates.size() * costOfReference;
    if (coordinates.size() == 1 && std::string_view(object.name()) == "Point")
        return {{{add(dataset_.points, RecordKind::Point, PointRecord{{}, coordinates.front()}, object)}}};
    return {{{add(dataset_.multiPoints, RecordKind::MultiPoint, MultiPointRecord{{}, std::move(coordinates)}, object)}},
            cost};
}

ObjectId GeometryReader::nodeAt(LonLat position) {
    const auto [node, isNew] = nodes_.try_emplace({position.x, position.y});
    if (isNew)
        node->second = add(dataset_.points, RecordKind::Point, PointRecord{{}, {position}}, {});
    return node->second;
}

GeometryReader::Parts GeometryReader::makeCurve(Node object, const std::vector<Node>& segments) {
    CurveRecord curve = curves_.read(segments, feature_);
    if (curve.line.empty())
        return {};
    if (curve.line.size() == 1)
        sources_.flaw(Flaw::Kind::Coordinates, object, feature_,
                      "this " + std::string(object.name()) + " has only one position, so it makes no line",
                      curve.line.front());
    curve.start = nodeAt(curve.line.front());
    curve.end = nodeAt(curve.line.back());
    const std::size_t cost = curve.line.size();
    return {{{add(dataset_.curves, RecordKind::Curve, std::move(curve), object)}}, cost};
}

GeometryReader::Parts GeometryReader::makeComposite(Node object) {
    Parts parts = curvesAmong(membersOf(object), object);
    if (parts.references.size() > 1 || (!parts.references.empty() && std::string_view(object.name()) != "Ring")) {
        CompositeCurveRecord composite{{}, std::move(parts.references)};
        parts.references = {{add(dataset_.compositeCurves, RecordKind::CompositeCurve, std::move(composite), object)}};
    }
    return parts;
}

void GeometryReader::checkClosed(Node ring, OrientedRef curve) {
    const std::vector<Edge> edges = edgesOf(dataset_, curve);
    // The bearings of an arc are written to a tenth of a degree, so its ends only come near its neighbours.
    double slackMetres = 0;
    for (const Edge edge : edges) {
        for (const Segment& segment : dataset_.curves[edge.curve].segments)
            slackMetres = std::max(slackMetres, segment.arc ? segment.arc->radiusMetres * 0.2 * radiansPerDegree : 0);
    }
    const auto endOf = [&](Edge edge, bool isLast) {
        const Polyline& line = dataset_.curves[edge.curve].line;
        return edge.forward == isLast ? line.back() : line.front();
    };
    for (std::size_t index = 0; index < edges.size(); ++index) {
        const LonLat end = endOf(edges[index], true);
        const LonLat start = endOf(edges[(index + 1) % edges.size()], false);
        if (end != start && geodesicCourse(end, start).metres > slackMetres)
            return sources_.flaw(Flaw::Kind::OpenRing, ring, feature_, "this ring is open at " + positionText(end),
                                 end);
    }
}

GeometryReader::Parts GeometryReader::makeSurface(Node object, Node patch) {
    SurfaceRecord surface;
    Parts parts;
    for (const Node boundary : elementsOf(patch)) {
        const std::string_view name = boundary.name();
        const bool isExterior = name == "exterior" || name == "outerBoundaryIs";
        if (!isExterior && name != "interior" && name != "innerBoundaryIs")
            continue;
        const Parts ring = curvesAmong(partsOfProperty(boundary), boundary);
        parts.add(ring);
        for (OrientedRef curve : ring.references) {
            checkClosed(boundary, curve);
            // GML files turn either way, and line styles take the area to lie on the right.
            if (turnsLeft(lineOf(dataset_, edgesOf(dataset_, curve))) == isExterior)
                curve.forward = !curve.forward;
            surface.rings.push_back({curve, isExterior});
        }
    }
    if (std::ranges::none_of(surface.rings, &Ring::isExterior)) {
        sources_.flaw(Flaw::Kind::Coordinates, patch, feature_,
                      "this " + std::string(patch.name()) + " has no exterior ring, and is left out");
        return {};
    }
    parts.references = {{add(dataset_.surfaces, RecordKind::Surface, std::move(surface),
                             patch == object || !patch.previous_sibling() ? object : patch)}};
    return parts;
}

} // namespace leadline::gml
