#include "core/alerts/route_formats.h"

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/base/wording.h"
#include "core/base/xml.h"
#include "core/dataset/provenance.h"
#include "core/dataset/topology.h"
#include "core/formats/gml/gml_reader.h"
#include "core/geo/geodesy.h"

namespace leadline {
namespace {

constexpr const char* ownCorridorNote =
    "its cross-track limits and turn radii are not used: the corridor is the one that you set";

/// In both formats a waypoint describes the leg that leads to it.
struct PlannedWaypoint {
    LonLat position;
    bool isReachedByGreatCircle = false;
};

std::vector<PlannedWaypoint> waypointsOfRtz(const XmlDocument& document, Diagnostics& remarks) {
    const pugi::xml_node list = document.root().child("waypoints");
    const pugi::xml_attribute usualGeometry = list.child("defaultWaypoint").child("leg").attribute("geometryType");
    std::vector<PlannedWaypoint> waypoints;
    for (const pugi::xml_node waypoint : list.children("waypoint")) {
        const auto longitude = parseReal(waypoint.child("position").attribute("lon").value());
        const auto latitude = parseReal(waypoint.child("position").attribute("lat").value());
        if (!longitude || !latitude || !isOnEarth({*longitude, *latitude}))
            throw InputError(document.file(), document.placeOf(waypoint),
                             "the waypoint needs a position with lat and lon in degrees");
        const std::string_view geometry =
            waypoint.child("leg").attribute("geometryType").as_string(usualGeometry.value());
        const bool isGreatCircle = equalsIgnoringCase(trimmed(geometry), "Orthodrome");
        if (!isGreatCircle && !trimmed(geometry).empty() && !equalsIgnoringCase(trimmed(geometry), "Loxodrome"))
            remarks.push_back(
                {Severity::Warning, document.file(), document.placeOf(waypoint),
                 "the geometryType of this leg is neither Loxodrome nor Orthodrome; a rhumb line is taken"});
        waypoints.push_back({{*longitude, *latitude}, isGreatCircle});
    }
    if (list.select_node("*/leg[@portsideXTD or @starboardXTD] | *[@radius]"))
        remarks.push_back({Severity::Note, document.file(), {}, ownCorridorNote});
    return waypoints;
}

bool hasGreatCircleLeg(const Dataset& dataset, const Feature& waypoint) {
    const auto isGreatCircle = [&](const Association& association) {
        const Record* leg = findRecord(dataset, association.target);
        const Attributes& attributes = association.target.kind == RecordKind::Feature
                                           ? static_cast<const Feature*>(leg)->attributes
                                           : static_cast<const InformationRecord*>(leg)->attributes;
        const Attribute* type = findAttribute(attributes, "routeWaypointLegGeometryType");
        return association.role == "routeWaypointLeg" && type &&
               (type->value == "2" || equalsIgnoringCase(type->value, "orthodrome"));
    };
    return std::ranges::any_of(waypoint.featureAssociations, isGreatCircle) ||
           std::ranges::any_of(waypoint.informationAssociations, isGreatCircle);
}

/// In the order of the route's own list if that names them all, which real files fail to do; else in file order.
std::vector<const Feature*> orderedWaypointsOf(const Dataset& dataset, const std::string& name, Diagnostics& remarks) {
    std::vector<const Feature*> inFile;
    std::vector<const Feature*> listed;
    for (const Feature& feature : dataset.features) {
        if (feature.code == "RouteWaypoint")
            inFile.push_back(&feature);
        for (const Association& association : feature.featureAssociations) {
            if (feature.code == "RouteWaypoints" && association.role == "routeWaypoint")
                listed.push_back(dataset.features.find(association.target.number));
        }
    }
    std::vector<const Feature*> sorted = listed;
    std::ranges::sort(sorted);
    if (sorted != inFile && !std::ranges::is_sorted(listed))
        remarks.push_back({Severity::Warning,
                           name,
                           {},
                           "its list does not name each waypoint once, so they are taken in the order of the file"});
    return sorted == inFile ? listed : inFile;
}

std::vector<PlannedWaypoint> waypointsOfS421(const FileRef& file, const std::string& name, Diagnostics& remarks) {
    const Dataset dataset = gmlReader().read({DatasetFormat::Gml, file}, {}, {}, {});
    for (const Flaw& flaw : dataset.provenance->flaws) {
        const auto id = parseObjectId(flaw.diagnostic.object);
        const Feature* feature = id && id->kind == RecordKind::Feature ? dataset.features.find(id->number) : nullptr;
        const bool losesPosition = feature && feature->code == "RouteWaypoint" && flaw.kind == Flaw::Kind::Coordinates;
        if (losesPosition || flaw.diagnostic.severity == Severity::Error)
            throw InputError(name, flaw.diagnostic.place,
                             "the route is damaged: " + std::string(split(flaw.diagnostic.message, ';').front()));
    }
    if (dataset.info.axisOrder == AxisOrder::LonLat)
        remarks.push_back({Severity::Warning, name, {}, "positions are read longitude first"});
    if (const auto routes = std::ranges::count(dataset.features, "Route", &Feature::code); routes > 1)
        throw InputError(name, {},
                         "it holds " + std::to_string(routes) + " routes; a file must hold one to be checked");
    std::vector<PlannedWaypoint> waypoints;
    for (const Feature* waypoint : orderedWaypointsOf(dataset, name, remarks)) {
        if (const Shape shape = shapeOf(dataset, waypoint->id()); !shape.points.empty())
            waypoints.push_back({shape.points.front(), hasGreatCircleLeg(dataset, *waypoint)});
        else
            remarks.push_back({Severity::Warning, name, dataset.provenance->places.at(waypoint->id()).line,
                               "this waypoint has no position, and is left out"});
    }
    remarks.push_back({Severity::Note, name, {}, ownCorridorNote});
    return waypoints;
}

std::vector<PlannedWaypoint> plannedWaypointsOf(std::string_view bytes, const std::string& file, Diagnostics& remarks) {
    const std::string name(fileNameOf(file));
    const FileRef source{openMemory(std::string(folderOf(file)), {{name, std::string(bytes)}}), name};
    if (looksLikeZip(bytes)) {
        const auto zip = openZip(source);
        const auto isRoute = [](const std::string& path) { return endsWithIgnoringCase(path, ".rtz"); };
        const auto route = std::ranges::find_if(zip->paths(), isRoute);
        if (route == zip->paths().end())
            throw InputError(file, {}, "there is no route: the zip holds no .rtz file");
        if (std::ranges::count_if(zip->paths(), isRoute) > 1)
            remarks.push_back({Severity::Warning, file, {}, "it holds several routes; only " + *route + " is taken"});
        return waypointsOfRtz(XmlDocument(zip->read(*route), zip->displayPath(*route)), remarks);
    }
    if (gmlReader().recognises(bytes.substr(0, 1 << 16)))
        return waypointsOfS421(source, file, remarks);
    return waypointsOfRtz(XmlDocument(bytes, file), remarks);
}

} // namespace

bool isMarkupRoute(std::string_view bytes) {
    return looksLikeZip(bytes) || trimmed(decodeText(bytes.substr(0, 1024))).starts_with('<');
}

Route readMarkupRoute(std::string_view bytes, const std::string& file, Diagnostics& remarks) {
    // Up to 60 degrees of latitude, such a chord stays within 3 m of the great circle.
    constexpr double chordMetres = 5 * metresPerNauticalMile;
    Route route;
    std::size_t added = 0;
    for (const auto& [position, isGreatCircle] : plannedWaypointsOf(bytes, file, remarks)) {
        if (isGreatCircle && !route.empty() && route.size() <= limits::routeWaypoints) {
            const LonLat from = route.back();
            const Course course = geodesicCourse(from, position);
            const int chords = static_cast<int>(std::ceil(course.metres / chordMetres));
            for (int chord = 1; chord < chords; ++chord, ++added) {
                const LonLat between = geodesicDestination(from, course.bearing, course.metres * chord / chords);
                route.push_back({wrappedLongitude(between.x), between.y});
            }
        }
        route.push_back(position);
    }
    if (added > 0)
        remarks.push_back({Severity::Note,
                           file,
                           {},
                           "great circles are followed by adding " + countOf(added, "waypoint") +
                               ", which count in the numbers of the legs"});
    return route;
}

} // namespace leadline
