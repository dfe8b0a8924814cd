#include "core/dataset/dataset_builder.h"

#include "core/dataset/densifier.h"
#include "core/dataset/topology.h"
#include "core/geo/clipping.h"

namespace leadline {
namespace {

template <typename T>
ObjectId addNumbered(RecordTable<T>& table, RecordKind kind, T record) {
    const ObjectId id{kind, static_cast<std::uint32_t>(table.size() + 1)};
    record.number = id.number;
    table.add(std::move(record));
    return id;
}

} // namespace

DatasetBuilder::DatasetBuilder(const std::string& name) {
    dataset_.info = {.file = name + ".000",
                     .name = name,
                     .product = "S-101",
                     .productEdition = "2.0.0",
                     .date = "20260101",
                     .edition = 1};
}

ObjectId DatasetBuilder::addPointFeature(std::string code, LonLat position, Attributes attributes) {
    return addFeature(std::move(code), {{addPoint(position)}}, std::move(attributes));
}

ObjectId DatasetBuilder::addSoundingFeature(std::string code, std::vector<Coordinate> soundings,
                                            Attributes attributes) {
    return addFeature(std::move(code), {{addMultiPoint(std::move(soundings))}}, std::move(attributes));
}

ObjectId DatasetBuilder::addLineFeature(std::string code, const Polyline& line, Attributes attributes) {
    return addFeature(std::move(code), {{addCurve(line)}}, std::move(attributes));
}

ObjectId DatasetBuilder::addAreaFeature(std::string code, const Polygon& polygon, Attributes attributes) {
    return addFeature(std::move(code), {{addSurface(polygon)}}, std::move(attributes));
}

ObjectId DatasetBuilder::addPoint(LonLat position, std::optional<double> z) {
    const auto [node, isNew] = nodes_.try_emplace({position.x, position.y, z});
    if (isNew)
        node->second = addNumbered(dataset_.points, RecordKind::Point, PointRecord{{}, {position, z}});
    return node->second;
}

ObjectId DatasetBuilder::addMultiPoint(std::vector<Coordinate> coordinates) {
    return addNumbered(dataset_.multiPoints, RecordKind::MultiPoint, MultiPointRecord{{}, std::move(coordinates)});
}

ObjectId DatasetBuilder::addCurve(const Polyline& line) {
    std::vector<Segment> segments(1);
    for (const LonLat position : line)
        segments.front().controlPoints.push_back({position});
    return addCurveOfSegments(std::move(segments));
}

ObjectId DatasetBuilder::addCurveOfSegments(std::vector<Segment> segments) {
    CurveRecord curve;
    std::vector<std::string> remarks;
    curve.line = Densifier().lineOf(segments, {}, {}, remarks);
    curve.segments = std::move(segments);
    if (!curve.line.empty()) {
        curve.start = addPoint(curve.line.front());
        curve.end = addPoint(curve.line.back());
    }
    return addNumbered(dataset_.curves, RecordKind::Curve, std::move(curve));
}

ObjectId DatasetBuilder::addCompositeCurve(std::vector<OrientedRef> components) {
    return addNumbered(dataset_.compositeCurves, RecordKind::CompositeCurve,
                       CompositeCurveRecord{{}, std::move(components)});
}

ObjectId DatasetBuilder::addSurface(const Polygon& polygon) {
    std::vector<OrientedRef> rings;
    for (Polyline ring : polygon) {
        if (!ring.empty() && ring.front() != ring.back())
            ring.push_back(ring.front());
        rings.push_back({addCurve(ring), (signedArea(ring) < 0) == rings.empty()});
    }
    return addSurfaceOfRings(rings);
}

ObjectId DatasetBuilder::addSurfaceOfRings(const std::vector<OrientedRef>& rings) {
    SurfaceRecord surface;
    for (const OrientedRef& ring : rings)
        surface.rings.push_back({ring, surface.rings.empty()});
    return addNumbered(dataset_.surfaces, RecordKind::Surface, std::move(surface));
}

ObjectId DatasetBuilder::addInformation(std::string code, Attributes attributes) {
    return addNumbered(dataset_.information, RecordKind::Information,
                       InformationRecord{{}, std::move(code), std::move(attributes)});
}

ObjectId DatasetBuilder::addFeature(std::string code, std::vector<SpatialAssociation> spatials, Attributes attributes) {
    const FeatureObjectId foid{1810, static_cast<std::uint32_t>(dataset_.features.size() + 1), 1};
    return addNumbered(dataset_.features, RecordKind::Feature,
                       Feature{{}, std::move(code), foid, std::move(attributes), std::move(spatials)});
}

void DatasetBuilder::associate(ObjectId from, Association association) {
    auto* record = const_cast<Record*>(findRecord(dataset_, from));
    if (!record)
        throw std::invalid_argument("there is no record " + toString(from));
    auto& associations = association.target.kind == RecordKind::Feature ? feature(from).featureAssociations
                                                                        : record->informationAssociations;
    associations.push_back(std::move(association));
}

Feature& DatasetBuilder::feature(ObjectId id) {
    Feature* found = id.kind == RecordKind::Feature ? dataset_.features.edit(id.number) : nullptr;
    if (!found)
        throw std::invalid_argument("there is no feature " + toString(id));
    return *found;
}

} // namespace leadline
