#include "core/alerts/route.h"

#include "core/alerts/route_formats.h"
#include "core/base/files.h"
#include "core/base/json.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/base/wording.h"
#include "core/geo/geodesy.h"

#include <set>

namespace leadline {
namespace {

class RouteReader {
public:
    explicit RouteReader(const std::string& file) : file_(file) {}

    Route read(const Json& root, Diagnostics& remarks) {
        visit(root);
        const auto remark = [&](Severity severity, const std::string& message) {
            remarks.push_back({severity, file_, {}, message});
        };
        if (gaps_ > 0)
            remark(Severity::Warning, "its lines do not meet, and are joined by " + countOf(gaps_, "more leg"));
        if (!otherTypes_.empty())
            remark(Severity::Warning,
                   "what is no line or point is left out: " + join({otherTypes_.begin(), otherTypes_.end()}, ", "));
        if (!lines_.empty() && !points_.empty())
            remark(Severity::Note, "its lines make the route, so its points are not used");
        const std::string system = textMemberOf(memberOf(memberOf(root, "crs"), "properties"), "name");
        if (!system.empty() && !system.ends_with("CRS84") && !system.ends_with("4326"))
            remark(Severity::Warning, "its crs, " + system + ", is not applied: positions are taken as WGS 84 degrees");
        return lines_.empty() ? points_ : lines_;
    }

private:
    void addPosition(Route& target, const Json& value) const {
        const std::string place = "waypoint " + std::to_string(target.size() + 1);
        if (itemsOf(value).size() < 2 || !value[0].is_number() || !value[1].is_number())
            throw InputError(file_, place, "a position must be two numbers: longitude, then latitude");
        const LonLat position{value[0].get<double>(), value[1].get<double>()};
        if (std::abs(position.x) > 360 || std::abs(position.y) > 90) {
            throw InputError(file_, place,
                             formatReal(position.x) + ", " + formatReal(position.y) +
                                 " is not a longitude and a latitude in degrees");
        }
        target.push_back(position);
    }

    void addPositions(Route& target, const Json& list) const {
        for (const auto& position : itemsOf(list))
            addPosition(target, position);
    }

    void addLine(const Json& list) {
        const std::size_t start = lines_.size();
        addPositions(lines_, list);
        gaps_ += start > 0 && start < lines_.size() && lines_[start] != lines_[start - 1] ? 1 : 0;
    }

    void visit(const Json& object) {
        const std::string type = textMemberOf(object, "type");
        const Json& coordinates = memberOf(object, "coordinates");
        if (type == "LineString") {
            addLine(coordinates);
        } else if (type == "MultiLineString") {
            for (const auto& line : itemsOf(coordinates))
                addLine(line);
        } else if (type == "Point") {
            addPosition(points_, coordinates);
        } else if (type == "MultiPoint") {
            addPositions(points_, coordinates);
        } else if (type == "Feature") {
            visit(memberOf(object, "geometry"));
        } else if (!coordinates.is_null()) {
            otherTypes_.insert(type.empty() ? "a geometry with no type" : type);
        } else {
            for (const auto& member :
                 itemsOf(memberOf(object, type == "GeometryCollection" ? "geometries" : "features")))
                visit(member);
        }
    }

    const std::string& file_;
    Route lines_;
    Route points_;
    std::size_t gaps_ = 0;
    std::set<std::string> otherTypes_;
};

} // namespace

Route parseRoute(std::string_view bytes, const std::string& file, Diagnostics* remarks) {
    Diagnostics unwanted;
    const bool isMarkup = isMarkupRoute(bytes);
    Route route = isMarkup ? readMarkupRoute(bytes, file, remarks ? *remarks : unwanted)
                           : RouteReader(file).read(parseJson(bytes, file), remarks ? *remarks : unwanted);
    route.erase(std::unique(route.begin(), route.end()), route.end());
    if (route.size() < 2)
        throw InputError(file, {},
                         isMarkup ? "there is no route: it needs two or more waypoints, in RTZ or S-421"
                                  : "there is no route: it needs a GeoJSON LineString, or two or more Points");
    if (route.size() > limits::routeWaypoints)
        throw InputError(file, {},
                         "the route is over the limit of " + std::to_string(limits::routeWaypoints) + " waypoints");
    return route;
}

std::vector<std::string> routeCautionsOf(const Diagnostics& remarks) {
    std::vector<std::string> cautions;
    for (const Diagnostic& remark : remarks) {
        if (remark.severity != Severity::Note)
            cautions.push_back(std::string(fileNameOf(remark.file)) +
                               (remark.place.empty() ? "" : ", " + remark.place) + ": " + remark.message);
    }
    return cautions;
}

std::string routeAsGeoJson(const Route& route) {
    Json positions = Json::array();
    for (const LonLat waypoint : route)
        positions.push_back({jsonNumber(wrappedLongitude(waypoint.x)), jsonNumber(waypoint.y)});
    const Json geometry{{"type", "LineString"}, {"coordinates", positions}};
    return jsonText({{"type", "Feature"}, {"properties", Json::object()}, {"geometry", geometry}},
                    JsonLayout::SpacedLine) +
           '\n';
}

double lengthInMetres(const Route& route) {
    double metres = 0;
    for (std::size_t leg = 1; leg < route.size(); ++leg)
        metres += rhumbCourse(route[leg - 1], route[leg]).metres;
    return metres;
}

std::optional<double> parseCorridorWidth(std::string_view text) {
    text = trimmed(text);
    const bool isMiles = endsWithIgnoringCase(text, "nm");
    // A capital M is the charts' abbreviation of the nautical mile, so it is never taken for metres.
    text.remove_suffix(isMiles ? 2 : text.ends_with('m') ? 1 : 0);
    const auto number = parseReal(text);
    const double metres = number.value_or(-1) * (isMiles ? metresPerNauticalMile : 1);
    return metres >= 0 && metres <= widestCorridorMetres ? std::optional(metres) : std::nullopt;
}

} // namespace leadline
