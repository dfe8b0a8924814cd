#include "core/export/feature_json.h"

#include "core/dataset/topology.h"
#include "core/geo/clipping.h"

namespace leadline {
namespace {

Json positionsJson(const Polyline& line) {
    Json positions = Json::array();
    for (const LonLat position : line)
        positions.push_back(jsonOf(position));
    return positions;
}

/// RFC 7946 wants closed rings, and the exterior anticlockwise: the reverse of S-100. Empty without an exterior.
Json polygonJson(Polygon polygon) {
    Json rings = Json::array();
    for (Polyline& ring : polygon) {
        if (ring.front() != ring.back())
            ring.push_back(ring.front());
        if ((signedArea(ring) > 0) != rings.empty())
            std::ranges::reverse(ring);
        if (ring.size() >= 4)
            rings.push_back(positionsJson(ring));
        else if (rings.empty())
            break;
    }
    return rings;
}

Json geometryJson(const Dataset& dataset, const Feature& feature) {
    Json points, lines, polygons;
    bool hasMultiPoint = false;
    for (const auto& spatial : feature.spatials) {
        hasMultiPoint |= spatial.target.kind == RecordKind::MultiPoint;
        for (const auto& [position, z] : coordinatesOf(dataset, spatial.target)) {
            points.push_back(jsonOf(position));
            if (z)
                points.back().push_back(jsonNumber(*z));
        }
    }
    Shape shape = footprintOf(dataset, feature);
    for (const Polyline& line : shape.lines) {
        if (line.size() >= 2)
            lines.push_back(positionsJson(line));
    }
    for (Polygon& polygon : shape.polygons) {
        if (Json rings = polygonJson(std::move(polygon)); !rings.empty())
            polygons.push_back(std::move(rings));
    }

    Json geometries;
    const auto add = [&](const std::string& type, Json& parts, bool isAlwaysMulti) {
        const bool isMulti = parts.size() > 1 || isAlwaysMulti;
        if (!parts.empty())
            geometries.push_back(
                {{"type", isMulti ? "Multi" + type : type}, {"coordinates", std::move(isMulti ? parts : parts[0])}});
    };
    add("Point", points, hasMultiPoint);
    add("LineString", lines, false);
    add("Polygon", polygons, false);
    if (geometries.size() > 1)
        return {{"type", "GeometryCollection"}, {"geometries", std::move(geometries)}};
    return geometries.empty() ? Json() : std::move(geometries[0]);
}

Json attributeValuesJson(const Attributes& attributes, const JsonOfValue& valueOf) {
    Json object = Json::object();
    for (const auto& [code, value, children] : attributes)
        object[code].push_back(!children.empty() ? attributeValuesJson(children, valueOf)
                               : value.empty()   ? Json()
                               : valueOf         ? valueOf(code, value)
                                                 : Json(value));
    return object;
}

Json associationsJson(const Dataset& dataset, const std::vector<Association>& associations,
                      const JsonOfValue& valueOf) {
    Json items = Json::array();
    for (const auto& [target, code, role, attributes] : associations) {
        Json item{{"association", code}, {"role", role}, {"target", toString(target)}};
        if (!attributes.empty())
            item["attributes"] = attributeValuesJson(attributes, valueOf);
        if (const auto* record =
                target.kind == RecordKind::Information ? dataset.information.find(target.number) : nullptr) {
            item["targetType"] = record->code;
            item["targetAttributes"] = attributeValuesJson(record->attributes, valueOf);
        }
        items.push_back(std::move(item));
    }
    return items;
}

Json foidJson(const Feature& feature) {
    return feature.foid ? Json(toString(*feature.foid)) : Json();
}

} // namespace

Json jsonOf(LonLat position) {
    return {jsonNumber(position.x), jsonNumber(position.y)};
}

Json jsonOf(const Box& box) {
    if (box.isEmpty())
        return nullptr;
    return {jsonNumber(box.min.x), jsonNumber(box.min.y), jsonNumber(box.max.x), jsonNumber(box.max.y)};
}

Json jsonOf(const Attributes& attributes) {
    return attributeValuesJson(attributes, {});
}

Json geoJsonOf(const Dataset& dataset, const Feature& feature, const JsonOfValue& valueOf, const Coordinate* sounding) {
    Json properties{{"cell", dataset.info.name},
                    {"record", toString(feature.id())},
                    {"featureType", feature.code},
                    {"foid", foidJson(feature)}};
    if (const auto found = dataset.sourceIds.find(feature.id()); found != dataset.sourceIds.end())
        properties["sourceId"] = found->second;
    Json geometry = sounding ? Json{{"type", "Point"}, {"coordinates", jsonOf(sounding->position)}}
                             : geometryJson(dataset, feature);
    if (sounding && sounding->z)
        geometry["coordinates"].push_back(properties["depth"] = jsonNumber(*sounding->z));
    const Json attributes = attributeValuesJson(feature.attributes, valueOf);
    for (const auto& [code, items] : attributes.items()) {
        // An attribute that is named like one of the keys above must not replace it.
        properties[properties.contains(code) ? "attribute." + code : code] = items.size() == 1 ? items[0] : items;
    }
    if (!feature.informationAssociations.empty())
        properties["informationAssociations"] = associationsJson(dataset, feature.informationAssociations, valueOf);
    if (!feature.featureAssociations.empty())
        properties["featureAssociations"] = associationsJson(dataset, feature.featureAssociations, valueOf);
    return {{"type", "Feature"}, {"properties", std::move(properties)}, {"geometry", std::move(geometry)}};
}

Json dumpOf(const Dataset& dataset, const Feature& feature) {
    Json spatials = Json::array();
    for (const auto& spatial : feature.spatials)
        spatials.push_back(toString(spatial.target));
    Json line{{"id", toString(feature.id())},    {"code", feature.code},
              {"foid", foidJson(feature)},       {"attributes", jsonOf(feature.attributes)},
              {"spatials", std::move(spatials)}, {"bbox", jsonOf(boundsOf(dataset, feature))},
              {"cell", dataset.info.name}};
    if (const auto found = dataset.sourceIds.find(feature.id()); found != dataset.sourceIds.end())
        line["sourceId"] = found->second;
    return line;
}

} // namespace leadline
