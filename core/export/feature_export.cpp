#include "core/export/feature_export.h"

#include "core/base/text.h"
#include "core/dataset/attribute_paths.h"
#include "core/dataset/topology.h"
#include "core/export/feature_json.h"

#include <map>

namespace leadline {
namespace {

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
    Json features = Json::array();
    forEachExported(cells, [&](const Dataset& dataset, const Feature& feature) {
        features.push_back(geoJsonOf(dataset, feature));
    });
    Json collection{{"type", "FeatureCollection"}};
    collection["features"] = std::move(features);
    return jsonText(collection, JsonLayout::ItemPerLine) + '\n';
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

} // namespace leadline
