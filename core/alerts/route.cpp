#include "core/alerts/route.h"

#include "core/base/diagnostic.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/geo/geodesy.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace leadline {
namespace {

class RouteReader {
public:
    explicit RouteReader(const std::string& file) : file_(file) {}

    Route read(const QJsonObject& root) {
        visit(root);
        Route route = lines_.empty() ? points_ : lines_;
        route.erase(std::unique(route.begin(), route.end()), route.end());
        if (route.size() < 2)
            throw InputError(file_, {}, "there is no route: it needs a GeoJSON LineString, or two or more Points");
        if (route.size() > limits::routeWaypoints)
            throw InputError(file_, {},
                             "the route is over the limit of " + std::to_string(limits::routeWaypoints) + " waypoints");
        return route;
    }

private:
    void addPosition(Route& target, const QJsonValue& value) const {
        const LonLat position{value[0].toDouble(), value[1].toDouble()};
        const std::string place = "waypoint " + std::to_string(target.size() + 1);
        if (!value[0].isDouble() || !value[1].isDouble())
            throw InputError(file_, place, "a position must be two numbers: longitude, then latitude");
        if (std::abs(position.x) > 360 || std::abs(position.y) > 90) {
            throw InputError(file_, place,
                             formatReal(position.x) + ", " + formatReal(position.y) +
                                 " is not a longitude and a latitude in degrees");
        }
        target.push_back(position);
    }

    void addPositions(Route& target, const QJsonValue& list) const {
        for (const auto& position : list.toArray())
            addPosition(target, position);
    }

    void visit(const QJsonObject& object) {
        const QString type = object["type"].toString();
        const QJsonValue coordinates = object["coordinates"];
        if (type == "LineString") {
            addPositions(lines_, coordinates);
        } else if (type == "MultiLineString") {
            for (const auto& line : coordinates.toArray())
                addPositions(lines_, line);
        } else if (type == "Point") {
            addPosition(points_, coordinates);
        } else if (type == "MultiPoint") {
            addPositions(points_, coordinates);
        } else if (type == "Feature") {
            visit(object["geometry"].toObject());
        } else {
            for (const auto& member : object[type == "GeometryCollection" ? "geometries" : "features"].toArray())
                visit(member.toObject());
        }
    }

    const std::string& file_;
    Route lines_;
    Route points_;
};

} // namespace

Route parseRoute(std::string_view geoJson, const std::string& file) {
    const std::string text = decodeText(geoJson);
    QJsonParseError error{};
    const auto document = QJsonDocument::fromJson(QByteArray::fromStdString(text), &error);
    if (document.isNull()) {
        const auto line =
            1 + std::count(text.begin(), text.begin() + std::clamp<std::ptrdiff_t>(error.offset, 0, std::ssize(text)),
                           '\n');
        throw InputError(file, "line " + std::to_string(line),
                         "this is not GeoJSON: " + error.errorString().toStdString());
    }
    return RouteReader(file).read(document.object());
}

std::string routeAsGeoJson(const Route& route) {
    std::vector<std::string> positions;
    for (const LonLat waypoint : route)
        positions.push_back('[' + formatReal(wrappedLongitude(waypoint.x)) + ", " + formatReal(waypoint.y) + ']');
    return R"({"type": "Feature", "properties": {}, "geometry": {"type": "LineString", "coordinates": [)"
           "\n  " +
           join(positions, ",\n  ") + "\n]}}\n";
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
