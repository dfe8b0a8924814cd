#include "core/base/dates.h"
#include "core/base/text.h"
#include "core/formats/gml/sources.h"
#include "core/validation/files/exchange/exchange_pass.h"

namespace leadline::filecheck {
namespace {

/// Latitude comes first. Empty unless the text is whole positions.
Polyline positionsWithin(pugi::xml_node holder) {
    std::string text;
    for (const auto& match : holder.select_nodes(".//posList|.//pos"))
        text += textOf(match.node()) + ' ';
    const auto numbers = wordsOf(text);
    Polyline ring;
    for (std::size_t index = 0; index < numbers.size() && numbers.size() % 2 == 0; index += 2) {
        const auto latitude = parseReal(numbers[index]);
        const auto longitude = parseReal(numbers[index + 1]);
        if (!latitude || !longitude)
            return {};
        ring.push_back({*longitude, *latitude});
    }
    return ring;
}

bool runsClockwise(const Polyline& ring) {
    double area = 0;
    for (std::size_t index = 1; index + 1 < ring.size(); ++index)
        area += (ring[index] - ring.front()).cross(ring[index + 1] - ring.front());
    return area < 0;
}

bool isXmlName(std::string_view id) {
    const auto isLetter = [](char letter) {
        return letter == '_' || (letter & 0x80) != 0 || ((letter | 32) >= 'a' && (letter | 32) <= 'z');
    };
    return !id.empty() && isLetter(id[0]) && std::ranges::all_of(id, [&](char letter) {
        return isLetter(letter) || letter == '-' || letter == '.' || (letter >= '0' && letter <= '9');
    });
}

/// Empty if it has no sound exterior.
Polygon checkPolygonRings(ExchangePass& pass, const ListedResource& resource, pugi::xml_node node) {
    Polygon polygon;
    for (const char* side : {"exterior", "interior"}) {
        const bool isExterior = side[0] == 'e';
        for (const pugi::xml_node boundary : node.children(side)) {
            Polyline ring = positionsWithin(boundary);
            if (!boundary.child("LinearRing"))
                pass.add("100_0318", resource, {"an ", side, " of its coverage is no LinearRing"});
            if (ring.size() < 4 || ring.front() != ring.back())
                pass.add(isExterior ? "100_0320" : "100_0321", resource,
                         {"an ", side, " of its coverage is not a closed ring of at least four positions"});
            else if (isExterior == polygon.empty())
                polygon.push_back(std::move(ring));
        }
    }
    if (const auto fault = polygon.empty() ? std::nullopt : Geometry(Shape{.polygons = {polygon}}).invalidity())
        pass.add(
            "100_0294", resource,
            {"its coverage is no valid polygon near longitude ", fault->position.x, ", latitude ", fault->position.y});
    else if (!polygon.empty() &&
             (!runsClockwise(polygon.front()) || std::any_of(polygon.begin() + 1, polygon.end(), runsClockwise)))
        pass.add("100_0294", resource, {"its coverage must run clockwise, and any holes anticlockwise"});
    return polygon;
}

/// The display scales of a dataset, from the largest to the smallest, as denominators.
std::pair<double, double> listedScalesOf(const ListedResource& resource) {
    const auto scale = [&](const char* path) { return parseReal(resource.text(path)); };
    return {scale("dataCoverage/optimumDisplayScale").value_or(scale("dataCoverage/maximumDisplayScale").value_or(0)),
            scale("dataCoverage/minimumDisplayScale").value_or(1e12)};
}

/// Forecasts that follow each other may overlap in time, but not have the same period.
bool areInForceTogether(const ListedResource& a, const ListedResource& b) {
    const auto instant = [](const ListedResource& resource, const std::string& name) {
        return parseDateTime(valueOfElement(resource.node.select_node((".//" + name).c_str()).node()));
    };
    const auto differ = [&](const std::string& name) {
        return instant(a, name) && instant(b, name) && instant(a, name) != instant(b, name);
    };
    return !differ("timeInstantBegin") && !differ("timeInstantEnd") &&
           std::max(listedScalesOf(a).first, listedScalesOf(b).first) <
               std::min(listedScalesOf(a).second, listedScalesOf(b).second);
}

} // namespace

void checkBoundingPolygons(ExchangePass& pass, ListedResource& resource) {
    for (const pugi::xml_node coverage : resource.node.children("dataCoverage")) {
        const pugi::xml_node holder = coverage.child("boundingPolygon");
        const auto shapes = holder.select_nodes(".//polygon/*|Polygon");
        const pugi::xml_node node = shapes.first().node();
        if (shapes.size() != 1 || std::string_view(node.name()) != "Polygon" ||
            node.select_nodes("exterior").size() != 1)
            pass.add("100_0318", resource, {"a coverage is not one Polygon with one exterior"});
        if (!node)
            continue;
        const auto system = attributeOf(node, "srsName");
        if (system != "http://www.opengis.net/def/crs/EPSG/0/4326")
            pass.add("100_0319", resource,
                     {"the srsName of a coverage is ", system ? inQuotes(*system) : "missing",
                      ", and not http://www.opengis.net/def/crs/EPSG/0/4326"});
        const std::string id = attributeOf(node, "id").value_or("");
        if (!isXmlName(id) || !pass.polygonIds.insert(id).second)
            pass.add("100_0322", resource,
                     {"the gml:id of a coverage, ", inQuotes(id), ", is no name, or is not its own"});
        if (Polygon polygon = checkPolygonRings(pass, resource, node); !polygon.empty())
            resource.coverage.polygons.push_back(std::move(polygon));
    }
}

void checkCoverageOverlaps(ExchangePass& pass) {
    std::vector<std::pair<const ListedResource*, Box>> earlier;
    for (const ListedResource& resource : pass.resources) {
        if (resource.coverage.isEmpty() || resource.isUpdate() || resource.isWithdrawal())
            continue;
        pass.log.job().throwIfCancelled();
        const Box box = resource.coverage.bounds();
        for (const auto& [other, otherBox] : earlier) {
            if (!box.intersects(otherBox) || other->product != resource.product || other->stem() == resource.stem() ||
                !areInForceTogether(resource, *other))
                continue;
            double metres = 5;
            for (const ListedResource* each : {&resource, other})
                metres = std::max(metres, parseReal(each->text("dataCoverage/approximateGridResolution")).value_or(0));
            if (overlapBeyond(resource.coverage, other->coverage, metres))
                pass.add("98_3002", resource,
                         {"its coverage overlaps that of ", other->name(), " by more than ", metres, " m"});
        }
        earlier.emplace_back(&resource, box);
    }
}

} // namespace leadline::filecheck
