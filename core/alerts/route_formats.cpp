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

/// In both formats a waypoint describes the leg that leads to it.
struct PlannedWaypoint {
    LonLat position;
    bool isReachedByGreatCircle = false;
};

std::vector<PlannedWaypoint> waypointsOfRtz(const XmlDocument& document) {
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
        waypoints.push_back({{*longitude, *latitude}, equalsIgnoringCase(trimmed(geometry), "Orthodrome")});
    }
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
std::vector<const Feature*> orderedWaypointsOf(const Dataset& dataset) {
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
    std::vector<PlannedWaypoint> waypoints;
    for (const Feature* waypoint : orderedWaypointsOf(dataset)) {
        if (const Shape shape = shapeOf(dataset, waypoint->id()); !shape.points.empty())
            waypoints.push_back({shape.points.front(), hasGreatCircleLeg(dataset, *waypoint)});
        else
            remarks.push_back({Severity::Warning, name, dataset.provenance->places.at(waypoint->id()).line,
                               "this waypoint has no position, and is left out"});
    }
    return waypoints;
}

std::vector<PlannedWaypoint> plannedWaypointsOf(std::string_view bytes, const std::string& file, Diagnostics& remarks) {
    const std::string name(fileNameOf(file));
    const FileRef source{openMemory(std::string(folderOf(file)), {{name, std::string(bytes)}}), name};
    if (looksLikeZip(bytes)) {
        const auto zip = openZip(source);
        const auto route = std::ranges::find_if(
            zip->paths(), [](const std::string& path) { return endsWithIgnoringCase(path, ".rtz"); });
        if (route == zip->paths().end())
            throw InputError(file, {}, "there is no route: the zip holds no .rtz file");
        return waypointsOfRtz(XmlDocument(zip->read(*route), zip->displayPath(*route)));
    }
    if (gmlReader().recognises(bytes.substr(0, 1 << 16)))
        return waypointsOfS421(source, file, remarks);
    return waypointsOfRtz(XmlDocument(bytes, file));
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
