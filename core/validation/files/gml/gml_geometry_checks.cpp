#include "core/base/text.h"
#include "core/formats/gml/sources.h"
#include "core/validation/files/gml/gml_pass.h"

namespace leadline::filecheck {
namespace {

std::string_view localNameOf(pugi::xml_node node) {
    return gml::localName(node.name());
}

/// Of the element or the nearest one around it.
std::optional<std::string> nearestAttribute(pugi::xml_node node, std::string_view name) {
    for (; node; node = node.parent()) {
        if (auto value = attributeOf(node, name))
            return value;
    }
    return {};
}

void checkSystemName(GmlPass& pass, pugi::xml_node node, const std::string& system) {
    constexpr std::string_view start = "http://www.opengis.net/def/crs/";
    if (!system.starts_with(start) || split(std::string_view(system).substr(start.size()), '/').size() != 3)
        pass.add("100_0184", node, {"srsName is ", inQuotes(system), ", and not a URI such as ", start, "EPSG/0/4326"});
    if (pass.system.empty())
        pass.system = system;
    if (system != pass.system)
        pass.add("100_0181", node, {"srsName is ", inQuotes(system), " here, but ", inQuotes(pass.system), " before"});
    if (isAmong(localNameOf(node), "pos posList"))
        pass.add("100_0013", node, {"srsName stands on the coordinates, and not on their geometry"});
    for (pugi::xml_node outer = node.parent(); outer; outer = outer.parent()) {
        if (!localNameOf(outer).starts_with("Multi"))
            continue;
        const auto first = attributeOf(outer, "srsName") ? outer : outer.find_node([](pugi::xml_node inner) {
            return attributeOf(inner, "srsName").has_value();
        });
        if (attributeOf(first, "srsName") != system)
            pass.add("100_0020", node, {"the parts of this ", localNameOf(outer), " have different reference systems"});
    }
}

void checkGmlCoordinates(GmlPass& pass, pugi::xml_node node) {
    const std::string text = gml::contentOf(node);
    const auto numbers = wordsOf(text);
    const bool isGeographic = nearestAttribute(node, "srsName").value_or(pass.system).ends_with("4326");
    const auto dimension = static_cast<std::size_t>(
        std::clamp<std::int64_t>(parseInteger(nearestAttribute(node, "srsDimension").value_or("2")).value_or(2), 1, 4));
    if (dimension == 1 || (isGeographic && dimension != 2))
        return pass.add("100_0182", node,
                        {"srsDimension is ", dimension, ", which does not suit the reference system"});
    const bool isList = localNameOf(node) == "posList";
    if (isList ? numbers.size() % dimension != 0 || numbers.size() < 2 * dimension : numbers.size() != dimension)
        return pass.add(
            localNameOf(node.parent()) == "Point" && numbers.size() >= 2 * dimension ? "100_0182 100_0025" : "100_0182",
            node,
            {localNameOf(node), " holds ", numbers.size(), " numbers, in a system of ", dimension, " dimensions"});
    for (std::size_t index = 0; index < numbers.size(); ++index) {
        const auto number = parseReal(numbers[index]);
        const bool isLatitude = index % dimension == 0;
        if (!number || (isGeographic && std::abs(*number) > (isLatitude ? 90 : 180)))
            return pass.add("100_0183", node,
                            {inQuotes(numbers[index]), " is no ",
                             !isGeographic ? "number"
                             : isLatitude  ? "latitude"
                                           : "longitude"});
    }
}

void checkGmlSegments(GmlPass& pass, pugi::xml_node node) {
    for (const pugi::xml_node segment : gml::elementsOf(node)) {
        const std::string method = attributeOf(segment, "interpolation").value_or("linear");
        const bool isOtherShape = isAmong(localNameOf(segment), "Clothoid OffsetCurve ArcByBulge ArcStringByBulge");
        if (isOtherShape ||
            !isAmong(method, "none linear geodesic circularArc3Points loxodromic elliptical conic "
                             "circularArcCenterPointWithRadius polynomialSpline bezierSpline bSpline blendedParabolic"))
            pass.add("100_0165 100_0015", segment,
                     {"S-100 has no curves of the kind ", inQuotes(isOtherShape ? localNameOf(segment) : method)});
    }
}

void checkGmlPatches(GmlPass& pass, pugi::xml_node node) {
    std::set<std::string> methods;
    for (const pugi::xml_node patch : gml::elementsOf(node)) {
        const std::string method = attributeOf(patch, "interpolation").value_or("planar");
        if (methods.insert(method).second && methods.size() == 2)
            pass.add("100_0017", patch, {"the patches of one surface have different interpolations"});
        if (!isAmong(method, "none planar"))
            pass.add("100_0016", patch, {"S-100 has no surfaces with the interpolation ", inQuotes(method)});
        if (localNameOf(patch) != "PolygonPatch")
            pass.add("100_0022", patch, {"a surface is made of PolygonPatch, and not of ", localNameOf(patch)});
        else if (method != "planar")
            pass.add("100_0018", patch, {"a polygon is planar, and not ", inQuotes(method)});
    }
}

void checkGmlArc(GmlPass& pass, pugi::xml_node node) {
    for (const pugi::xml_node part : gml::elementsOf(node)) {
        const std::string_view name = localNameOf(part);
        const double value = parseReal(textOf(part)).value_or(std::numeric_limits<double>::quiet_NaN());
        const std::string unit = lowerCase(attributeOf(part, "uom").value_or("m"));
        const double metres = value * (unit == "km"                      ? 1000
                                       : isAmong(unit, "nm nmi [nmi_i]") ? metresPerNauticalMile
                                                                         : 1);
        if (name == "startAngle" && !(value >= 0 && value <= 360))
            pass.add("100_0027", part, {"startAngle is ", inQuotes(textOf(part)), "; it must be 0 to 360"});
        if (name == "angularDistance" && !(std::abs(value) <= 360))
            pass.add("100_0028", part, {"angularDistance is ", inQuotes(textOf(part)), "; it must be -360 to 360"});
        if (name == "radius" && !(metres > 0 && metres < metresToAntipode))
            pass.add("100_0029", part, {"a radius of ", metres, " m fits no circle on the earth"});
    }
}

void checkGmlParts(GmlPass& pass, pugi::xml_node node, std::string_view name) {
    const auto parts = gml::elementsOf(node);
    const auto isNamed = [](std::string_view names) {
        return [names](pugi::xml_node part) { return isAmong(localNameOf(part), names); };
    };
    if (name == "Point" && std::ranges::count_if(parts, isNamed("pos coordinates")) != 1)
        pass.add("100_0025", node, {"a Point must hold one position"});
    if (name == "Curve" && std::ranges::none_of(parts, [](pugi::xml_node part) {
            return localNameOf(part) == "segments" && gml::firstElementOf(part);
        }))
        pass.add("100_0019", node, {"the Curve has no segments"});
    if (isAmong(name, "pointMember pointMembers") && !std::ranges::all_of(parts, isNamed("Point")))
        pass.add("100_0026", node, {"a MultiPoint may hold only points"});
    if (name == "MultiPoint" &&
        std::ranges::any_of(parts, isNamed("curveMember curveMembers surfaceMember surfaceMembers geometryMember")))
        pass.add("100_0026", node, {"a MultiPoint may hold only points"});
    if (isAmong(name, "LineString LineStringSegment LinearRing GeodesicString") &&
        std::ranges::any_of(parts, isNamed("pointProperty pointRep")))
        pass.add("100_0014", node, {"a vertex is given as a point object, and not by its coordinates"});
}

} // namespace

bool isGeometryName(std::string_view name) {
    return isAmong(
        name,
        "Point MultiPoint LineString Curve CompositeCurve OrientableCurve MultiCurve Polygon Surface MultiSurface");
}

void checkGmlGeometry(GmlPass& pass, pugi::xml_node node) {
    const std::string_view name = localNameOf(node);
    if (const auto system = attributeOf(node, "srsName")) {
        checkSystemName(pass, node, *system);
        pass.hasEnvelopeSystem |= name == "Envelope" && node.parent().parent() == pass.document.root();
    }
    if (name == "pos" || name == "posList") {
        if (!pass.hasEnvelopeSystem && !nearestAttribute(node, "srsName"))
            pass.log.add("100_0180", {pass.document.placeOf(node)},
                         {"neither the geometry nor the dataset's envelope has an srsName"});
        checkGmlCoordinates(pass, node);
    } else if (name == "segments") {
        checkGmlSegments(pass, node);
    } else if (name == "patches") {
        checkGmlPatches(pass, node);
    } else if (name == "S100_ArcByCenterPoint" || name == "S100_CircleByCenterPoint") {
        checkGmlArc(pass, node);
    } else if (isAmong(name,
                       "ArcByCenterPoint CircleByCenterPoint SimplePolygon SimpleRectangle SimpleTriangle SimpleArc "
                       "SimpleArcString SimpleArcByCenterPoint SimpleArcByBulge SimpleArcStringByBulge SimpleCircle "
                       "SimpleCircleByCenterPoint SimpleMultiPoint")) {
        pass.add("100_0171", node, {"the profile of S-100 has no ", name});
    } else {
        checkGmlParts(pass, node, name);
    }
}

} // namespace leadline::filecheck
