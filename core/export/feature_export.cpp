#include "core/export/feature_export.h"

#include "core/base/text.h"
#include "core/coverage/grid.h"
#include "core/dataset/attribute_paths.h"
#include "core/dataset/topology.h"
#include "core/geo/clipping.h"

#include <array>
#include <map>

namespace leadline {
namespace {

/// A geometry type, such as LineString, and the coordinates of each of its parts.
struct GeometryParts {
    std::string type;
    std::vector<std::string> parts;
};

std::string jsonList(const std::vector<std::string>& items) {
    return '[' + join(items, ",") + ']';
}

std::string positionsJson(const Polyline& line) {
    std::vector<std::string> positions;
    for (const LonLat position : line)
        positions.push_back('[' + positionText(position) + ']');
    return jsonList(positions);
}

/// RFC 7946 wants closed rings, and the exterior anticlockwise: the reverse of S-100. Empty without an exterior.
std::string polygonJson(Polygon polygon) {
    std::vector<std::string> rings;
    for (Polyline& ring : polygon) {
        if (ring.front() != ring.back())
            ring.push_back(ring.front());
        if ((signedArea(ring) > 0) != rings.empty())
            std::ranges::reverse(ring);
        if (ring.size() >= 4)
            rings.push_back(positionsJson(ring));
        else if (rings.empty())
            return {};
    }
    return jsonList(rings);
}

std::string geometryJson(const Dataset& dataset, const Feature& feature) {
    std::array<GeometryParts, 3> kinds{{{"Point"}, {"LineString"}, {"Polygon"}}};
    bool hasMultiPoint = false;
    for (const auto& spatial : feature.spatials) {
        hasMultiPoint |= spatial.target.kind == RecordKind::MultiPoint;
        for (const auto& [position, z] : coordinatesOf(dataset, spatial.target))
            kinds[0].parts.push_back('[' + positionText(position) + (z ? ',' + formatReal(*z) : "") + ']');
    }
    Shape shape = shapeOf(dataset, feature.id());
    if (feature.grid)
        shape.polygons.push_back({feature.grid->outline()});
    for (const Polyline& line : shape.lines) {
        if (line.size() >= 2)
            kinds[1].parts.push_back(positionsJson(line));
    }
    for (Polygon& polygon : shape.polygons) {
        if (std::string rings = polygonJson(std::move(polygon)); !rings.empty())
            kinds[2].parts.push_back(std::move(rings));
    }
    std::vector<std::string> geometries;
    for (const auto& [type, parts] : kinds) {
        const bool isMulti = parts.size() > 1 || (hasMultiPoint && type == "Point");
        if (!parts.empty())
            geometries.push_back(R"({"type":")" + (isMulti ? "Multi" + type : type) + R"(","coordinates":)" +
                                 (isMulti ? jsonList(parts) : parts[0]) + '}');
    }
    if (geometries.size() > 1)
        return R"({"type":"GeometryCollection","geometries":)" + jsonList(geometries) + '}';
    return geometries.empty() ? "null" : geometries[0];
}

/// Calls `visit` with each code, in order of first use, and the JSON of its values.
template <typename Visit>
void forEachCode(const Attributes& attributes, Visit visit) {
    std::vector<std::string_view> codes;
    std::map<std::string_view, std::vector<std::string>> items;
    for (const auto& [code, value, children] : attributes) {
        if (!items.contains(code))
            codes.emplace_back(code);
        items[code].push_back(!children.empty() ? attributesJson(children)
                              : value.empty()   ? "null"
                                                : jsonString(value));
    }
    for (const std::string_view code : codes)
        visit(code, items[code]);
}

std::string associationsJson(const Dataset& dataset, const std::vector<Association>& associations) {
    std::vector<std::string> items;
    for (const auto& [target, code, role, attributes] : associations) {
        std::string item = R"({"association":)" + jsonString(code) + R"(,"role":)" + jsonString(role) +
                           R"(,"target":)" + jsonString(toString(target));
        if (!attributes.empty())
            item += R"(,"attributes":)" + attributesJson(attributes);
        if (const auto* record =
                target.kind == RecordKind::Information ? dataset.information.find(target.number) : nullptr)
            item += R"(,"targetType":)" + jsonString(record->code) + R"(,"targetAttributes":)" +
                    attributesJson(record->attributes);
        items.push_back(item + '}');
    }
    return jsonList(items);
}

template <typename Visit>
void forEachExported(const std::vector<ExportedCell>& cells, Visit visit) {
    for (const auto& [dataset, chosen] : cells) {
        for (std::size_t index = 0; index < (chosen ? chosen->size() : dataset->features.size()); ++index)
            visit(*dataset, dataset->features[chosen ? (*chosen)[index] : index]);
    }
}

std::string csvCell(std::string text) {
    const std::size_t first = text.find_first_not_of(" \t\r\n");
    const bool runsAsFormula =
        text.starts_with('\t') || text.starts_with('\r') ||
        (first != std::string::npos && std::string_view("=+-@").find(text[first]) != std::string_view::npos);
    if (runsAsFormula && !parseReal(text))
        text.insert(0, 1, '\'');
    // Some spreadsheets split at semicolons and tabs.
    if (text.find_first_of(",;\"\t\r\n") == std::string::npos)
        return text;
    std::string quoted = "\"";
    for (const char character : text)
        quoted.append(character == '"' ? 2 : 1, character);
    return quoted + '"';
}

} // namespace

std::string toGeoJson(const std::vector<ExportedCell>& cells) {
    std::string text = R"({"type":"FeatureCollection","features":[)";
    const char* separator = "\n";
    forEachExported(cells, [&](const Dataset& dataset, const Feature& feature) {
        text += separator + std::string(R"({"type":"Feature","properties":{"cell":)") + jsonString(dataset.info.name) +
                R"(,"record":)" + jsonString(toString(feature.id())) + R"(,"featureType":)" + jsonString(feature.code) +
                R"(,"foid":)" + (feature.foid ? jsonString(toString(*feature.foid)) : "null");
        forEachCode(feature.attributes, [&](std::string_view code, const std::vector<std::string>& items) {
            text += ',' + jsonString(code) + ':' + (items.size() == 1 ? items[0] : jsonList(items));
        });
        if (!feature.informationAssociations.empty())
            text += R"(,"informationAssociations":)" + associationsJson(dataset, feature.informationAssociations);
        if (!feature.featureAssociations.empty())
            text += R"(,"featureAssociations":)" + associationsJson(dataset, feature.featureAssociations);
        text += R"(},"geometry":)" + geometryJson(dataset, feature) + '}';
        separator = ",\n";
    });
    return text + "\n]}\n";
}

std::string toCsv(const std::vector<ExportedCell>& cells) {
    std::map<std::string, std::size_t> columns;
    forEachExported(cells, [&](const Dataset&, const Feature& feature) {
        for (const auto& value : valuesByPath(feature.attributes))
            columns.emplace(value.path, 0);
    });
    std::vector<std::vector<std::string>> rows{{"cell", "record", "featureType", "foid", "longitude", "latitude"}};
    for (auto& [path, column] : columns) {
        column = rows.front().size();
        rows.front().push_back(path);
    }
    forEachExported(cells, [&](const Dataset& dataset, const Feature& feature) {
        std::vector<std::string> row{dataset.info.name, toString(feature.id()), feature.code,
                                     feature.foid ? toString(*feature.foid) : ""};
        if (const Box box = boundsOf(dataset, feature); !box.isEmpty())
            row.insert(row.end(), {formatReal(box.centre().x), formatReal(box.centre().y)});
        row.resize(rows.front().size());
        for (const auto& value : valuesByPath(feature.attributes))
            row[columns[value.path]] = value.value.empty() ? "(unknown)" : value.value;
        rows.push_back(std::move(row));
    });
    return csvOfRows(rows);
}

std::string csvOfRows(const std::vector<std::vector<std::string>>& rows) {
    std::string text = "\xef\xbb\xbf";
    for (const auto& row : rows) {
        for (std::size_t column = 0; column < row.size(); ++column)
            text += (column == 0 ? "" : ",") + csvCell(row[column]);
        text += "\r\n";
    }
    return text;
}

std::string attributesJson(const Attributes& attributes) {
    std::vector<std::string> members;
    forEachCode(attributes, [&](std::string_view code, const std::vector<std::string>& items) {
        members.push_back(jsonString(code) + ':' + jsonList(items));
    });
    return '{' + join(members, ",") + '}';
}

std::string jsonString(std::string_view text) {
    std::string quoted = "\"";
    for (const unsigned char character : repairedUtf8(text)) {
        if (character < 0x20)
            quoted += {'\\', 'u', '0', '0', "01"[character / 16], "0123456789abcdef"[character % 16]};
        else if (character == '"' || character == '\\')
            quoted += {'\\', static_cast<char>(character)};
        else
            quoted += static_cast<char>(character);
    }
    return quoted + '"';
}

} // namespace leadline
