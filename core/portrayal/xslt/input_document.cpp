#include "core/portrayal/xslt/input_document.h"

#include "core/base/text.h"
#include "core/catalogue/attribute_values.h"
#include "core/dataset/dataset.h"

#include <pugixml.hpp>
#include <sstream>

namespace leadline {
namespace {

using pugi::xml_node;

/// Codes come from the file, so they may hold anything.
xml_node appendCoded(xml_node parent, std::string code) {
    const auto isLetter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; };
    std::ranges::replace_if(
        code, [&](char c) { return !isLetter(c) && !(c >= '0' && c <= '9') && c != '-' && c != '.'; }, '_');
    if (code.empty() || !isLetter(code.front()))
        code.insert(code.begin(), '_');
    return parent.append_child(code.c_str());
}

/// XML 1.0 cannot hold most control characters, U+FFFE or U+FFFF, even as references.
std::string xmlSafe(std::string_view value) {
    std::string text = repairedUtf8(value);
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (static_cast<unsigned char>(text[at]) < ' ' && text[at] != '\n' && text[at] != '\t')
            text[at] = ' ';
        else if (text.compare(at, 3, "\xEF\xBF\xBE") == 0 || text.compare(at, 3, "\xEF\xBF\xBF") == 0)
            text[at + 2] = '\xBD';
    }
    return text;
}

void setAttribute(xml_node node, const char* name, std::string_view value) {
    node.append_attribute(name).set_value(xmlSafe(value).c_str());
}

/// A dataset holds a date with a time in the basic form of ISO 8601; XML Schema has the extended one.
std::string inSchemaForm(std::string value) {
    if (value.size() < 15 || value[8] != 'T' || !isValueOfType(value, "dateTime"))
        return value;
    if (value.size() >= 20 && (value[value.size() - 5] == '+' || value[value.size() - 5] == '-'))
        value.insert(value.size() - 2, ":");
    return value.insert(13, ":").insert(11, ":").insert(6, "-").insert(4, "-");
}

void appendAttributes(xml_node parent, const Attributes& attributes) {
    for (const auto& attribute : attributes) {
        xml_node node = appendCoded(parent, attribute.code);
        if (!attribute.children.empty())
            appendAttributes(node, attribute.children);
        else if (attribute.value.empty())
            setAttribute(node, "xsi:nil", "true");
        else
            node.text().set(xmlSafe(inSchemaForm(attribute.value)).c_str());
    }
}

void appendAssociations(xml_node parent, const std::vector<Association>& associations, const char* referenceName) {
    for (const auto& association : associations) {
        const xml_node node = appendCoded(parent, association.code);
        setAttribute(node, "role", association.role);
        setAttribute(node, referenceName, toString(association.target));
        appendAttributes(node, association.attributes);
    }
}

void appendPosition(xml_node node, LonLat position) {
    node.append_child("x").text().set(formatReal(position.x, 9).c_str());
    node.append_child("y").text().set(formatReal(position.y, 9).c_str());
}

void appendCoordinate(xml_node parent, const Coordinate& coordinate) {
    xml_node node = parent.append_child(coordinate.z ? "Coordinate3D" : "Coordinate2D");
    appendPosition(node, coordinate.position);
    if (coordinate.z)
        node.append_child("z").text().set(formatReal(*coordinate.z).c_str());
}

const char* relationName(RecordKind kind) {
    switch (kind) {
    case RecordKind::Point:
        return "Point";
    case RecordKind::MultiPoint:
        return "PointSet";
    case RecordKind::Curve:
        return "Curve";
    case RecordKind::CompositeCurve:
        return "CompositeCurve";
    default:
        return "Surface";
    }
}

xml_node appendRelation(xml_node parent, OrientedRef spatial) {
    const RecordKind kind = spatial.target.kind;
    const xml_node node = parent.append_child(relationName(kind));
    setAttribute(node, "ref", toString(spatial.target));
    if (kind == RecordKind::Curve || kind == RecordKind::CompositeCurve)
        setAttribute(node, "orientation", spatial.forward ? "Forward" : "Reverse");
    return node;
}

void appendSegment(xml_node curve, const Segment& segment) {
    static constexpr const char* interpolations[] = {"None",
                                                     "Linear",
                                                     "CircularArc3Points",
                                                     "Geodesic",
                                                     "Loxodromic",
                                                     "Elliptical",
                                                     "Conic",
                                                     "CircularArcCenterPointWithRadius",
                                                     "PolynomialSpline",
                                                     "BezierSpline",
                                                     "BSpline",
                                                     "BlendedParabolic"};
    const auto& arc = segment.arc;
    xml_node node = curve.append_child(!arc ? "Segment" : arc->isCircle ? "CircleByCenterPoint" : "ArcByCenterPoint");
    const auto code = static_cast<std::size_t>(segment.interpolation);
    setAttribute(node, "interpolation", interpolations[code < std::size(interpolations) ? code : 0]);
    if (arc)
        setAttribute(node, "radius", formatReal(arc->radiusMetres));
    if (arc && arc->isCircle) {
        setAttribute(node, "direction", arc->angularDistance < 0 ? "-" : "+");
    } else if (arc) {
        setAttribute(node, "startAngle", formatReal(arc->startBearing));
        setAttribute(node, "angularDistance", formatReal(arc->angularDistance));
    }
    for (const auto& point : segment.controlPoints)
        appendPosition(node.append_child("ControlPoint"), point.position);
}

std::string schemaPrimitiveOf(const Feature& feature) {
    if (feature.grid)
        return "Coverage";
    std::string primitive = "None";
    for (const auto& spatial : feature.spatials) {
        const RecordKind kind = spatial.target.kind;
        const std::string own = kind == RecordKind::MultiPoint       ? "MultiPoint"
                                : kind == RecordKind::CompositeCurve ? "Curve"
                                                                     : relationName(kind);
        primitive = primitive == "None" || primitive == own ? own : "Complex";
    }
    return primitive;
}

void appendFeature(xml_node parent, const Feature& feature) {
    const xml_node node = appendCoded(parent, feature.code);
    setAttribute(node, "id", toString(feature.id()));
    setAttribute(node, "primitive", schemaPrimitiveOf(feature));
    for (const auto& spatial : feature.spatials) {
        const xml_node relation = appendRelation(node, {spatial.target, spatial.forward});
        if (spatial.scaleMinimum)
            setAttribute(relation, "scaleMinimum", std::to_string(*spatial.scaleMinimum));
        if (spatial.scaleMaximum)
            setAttribute(relation, "scaleMaximum", std::to_string(*spatial.scaleMaximum));
        if (std::ranges::find(feature.masks, spatial.target, &Mask::target) != feature.masks.end())
            setAttribute(relation, "mask", "true");
    }
    appendAssociations(node, feature.informationAssociations, "informationRef");
    appendAssociations(node, feature.featureAssociations, "featureRef");
    appendAttributes(node, feature.attributes);
}

/// `name` is that of one record; their container's is its plural.
template <typename T, typename Content>
void appendSpatials(xml_node root, const std::string& name, RecordKind kind, const RecordTable<T>& records,
                    Content appendContent) {
    xml_node container = root.append_child((name + 's').c_str());
    for (const T& record : records) {
        const xml_node node = container.append_child(name.c_str());
        setAttribute(node, "id", toString(ObjectId{kind, record.number}));
        appendContent(node, record);
        appendAssociations(node, record.informationAssociations, "informationRef");
    }
}

void appendGeometry(xml_node root, const Dataset& dataset) {
    appendSpatials(root, "Point", RecordKind::Point, dataset.points,
                   [](xml_node node, const PointRecord& point) { appendCoordinate(node, point.coordinate); });
    appendSpatials(root, "MultiPoint", RecordKind::MultiPoint, dataset.multiPoints,
                   [](xml_node node, const MultiPointRecord& points) {
                       for (const auto& coordinate : points.coordinates)
                           appendCoordinate(node, coordinate);
                   });
    appendSpatials(root, "Curve", RecordKind::Curve, dataset.curves, [](xml_node node, const CurveRecord& curve) {
        for (const auto& [point, type] : {std::pair(curve.start, "Begin"), std::pair(curve.end, "End")}) {
            if (!point)
                continue;
            const xml_node boundary = node.append_child("Boundary");
            setAttribute(boundary, "ref", toString(*point));
            setAttribute(boundary, "boundaryType", type);
        }
        for (const auto& segment : curve.segments)
            appendSegment(node, segment);
    });
    appendSpatials(root, "CompositeCurve", RecordKind::CompositeCurve, dataset.compositeCurves,
                   [](xml_node node, const CompositeCurveRecord& composite) {
                       for (const auto& component : composite.components)
                           appendRelation(node, component);
                   });
    appendSpatials(
        root, "Surface", RecordKind::Surface, dataset.surfaces, [](xml_node node, const SurfaceRecord& surface) {
            for (const auto& ring : surface.rings) {
                appendRelation(ring.isExterior ? node.prepend_child("OuterRing") : node.append_child("InnerRing"),
                               ring.curve);
            }
        });
}

} // namespace

std::string xsltInputDocument(const Dataset& dataset) {
    pugi::xml_document document;
    xml_node root = document.append_child("Dataset");
    setAttribute(root, "xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance");
    const xml_node information = root.append_child("InformationTypes");
    for (const auto& record : dataset.information) {
        const xml_node node = appendCoded(information, record.code);
        setAttribute(node, "id", toString(ObjectId{RecordKind::Information, record.number}));
        appendAssociations(node, record.informationAssociations, "informationRef");
        appendAttributes(node, record.attributes);
    }
    appendGeometry(root, dataset);
    const xml_node features = root.append_child("Features");
    for (const auto& feature : dataset.features)
        appendFeature(features, feature);
    std::ostringstream text;
    document.save(text, "", pugi::format_raw);
    return std::move(text).str();
}

} // namespace leadline
