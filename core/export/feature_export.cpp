#include "core/export/feature_export.h"

#include "core/base/text.h"
#include "core/base/wording.h"
#include "core/dataset/attribute_paths.h"
#include "core/dataset/topology.h"
#include "core/export/feature_json.h"
#include "core/export/typed_values.h"

#include <map>

namespace leadline {
namespace {

bool isOfPoints(const SpatialAssociation& spatial) {
    return spatial.target.kind == RecordKind::Point || spatial.target.kind == RecordKind::MultiPoint;
}

/// Calls `visit` with each cell and feature, and a sounding or null.
template <typename Visit>
void forEachExported(const std::vector<ExportedCell>& cells, bool splitsSoundings, Visit visit) {
    for (const ExportedCell& cell : cells) {
        for (std::uint32_t next = 0; next < (cell.features ? cell.features->size() : cell.dataset->features.size());
             ++next) {
            const std::uint32_t index = cell.features ? (*cell.features)[next] : next;
            const Feature& feature = cell.dataset->features[index];
            std::vector<Coordinate> points;
            for (const SpatialAssociation& spatial : feature.spatials)
                std::ranges::copy(coordinatesOf(*cell.dataset, spatial.target), std::back_inserter(points));
            if (!splitsSoundings ||
                std::ranges::none_of(points, [](const Coordinate& point) { return point.z.has_value(); }))
                points.clear();
            if (points.empty() || !std::ranges::all_of(feature.spatials, isOfPoints))
                visit(cell, feature, nullptr);
            const auto chosen = splitsSoundings ? cell.soundings.find(index) : cell.soundings.end();
            for (const Coordinate& point : chosen == cell.soundings.end() ? points : chosen->second)
                visit(cell, feature, &point);
        }
    }
}

/// The columns of a feature in a CSV, and their values.
std::vector<std::pair<std::string, std::string>> csvValuesOf(const ExportedCell& cell, const Feature& feature,
                                                             const ExportOptions& options) {
    std::vector<PathValue> values = valuesByPath(feature.attributes);
    std::map<std::string, int> counts;
    for (const Association& association :
         options.typed ? feature.informationAssociations : std::vector<Association>()) {
        if (const InformationRecord* record = cell.dataset->information.find(association.target.number)) {
            const int count = ++counts[record->code];
            const std::string prefix = record->code + (count > 1 ? '[' + std::to_string(count) + ']' : "") + '.';
            std::ranges::move(valuesByPath(record->attributes, prefix), std::back_inserter(values));
        }
    }
    std::vector<std::pair<std::string, std::string>> columns;
    for (const auto& [path, code, stored] : values) {
        const Json typed = options.typed && !stored.empty() ? typedValueOf(code, stored, cell.catalogue.get()) : Json();
        columns.emplace_back(path, stored.empty()                                                   ? "(unknown)"
                                   : typed.is_primitive() && !typed.is_null() && !typed.is_string() ? jsonText(typed)
                                                                                                    : stored);
        if (typed.is_object())
            columns.emplace_back(path + ".label", textMemberOf(typed, "label"));
    }
    if (const auto found = cell.dataset->sourceIds.find(feature.id()); found != cell.dataset->sourceIds.end())
        columns.emplace_back("sourceId", found->second);
    return columns;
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

std::string toGeoJson(const std::vector<ExportedCell>& cells, const ExportOptions& options) {
    Json features = Json::array();
    forEachExported(
        cells, options.soundings, [&](const ExportedCell& cell, const Feature& feature, const Coordinate* sounding) {
            const JsonOfValue typed = [&](const std::string& code, const std::string& stored) {
                return typedValueOf(code, stored, cell.catalogue.get());
            };
            features.push_back(geoJsonOf(*cell.dataset, feature, options.typed ? typed : nullptr, sounding));
        });
    Json collection{{"type", "FeatureCollection"}};
    collection["features"] = std::move(features);
    return jsonText(collection, JsonLayout::ItemPerLine) + '\n';
}

std::string toCsv(const std::vector<ExportedCell>& cells, const ExportOptions& options) {
    std::map<std::string, std::size_t> columns;
    forEachExported(cells, false, [&](const ExportedCell& cell, const Feature& feature, const Coordinate*) {
        for (const auto& value : csvValuesOf(cell, feature, options))
            columns.emplace(value.first, 0);
    });
    std::vector<std::vector<std::string>> rows{{"cell", "record", "featureType", "foid", "longitude", "latitude"}};
    if (options.soundings)
        rows.front().emplace_back("depth");
    for (auto& [path, column] : columns) {
        column = rows.front().size();
        rows.front().push_back(std::ranges::count(rows.front(), path) > 0 ? "attribute." + path : path);
    }
    forEachExported(cells, options.soundings,
                    [&](const ExportedCell& cell, const Feature& feature, const Coordinate* sounding) {
                        std::vector<std::string> row{cell.dataset->info.name, toString(feature.id()), feature.code,
                                                     feature.foid ? toString(*feature.foid) : ""};
                        if (const Box box = sounding ? Box{sounding->position, sounding->position}
                                                     : boundsOf(*cell.dataset, feature);
                            !box.isEmpty())
                            row.insert(row.end(), {formatReal(box.centre().x), formatReal(box.centre().y)});
                        if (sounding && sounding->z)
                            row.push_back(formatReal(*sounding->z));
                        row.resize(rows.front().size());
                        for (auto& [path, value] : csvValuesOf(cell, feature, options))
                            row[columns[path]] = std::move(value);
                        rows.push_back(std::move(row));
                    });
    return csvOfRows(rows);
}

Diagnostics omittedFromExport(const std::vector<ExportedCell>& cells, const ExportOptions& options, bool isCsv) {
    Diagnostics omitted;
    for (const ExportedCell& cell : cells) {
        const auto warn = [&](const std::string& message) {
            omitted.push_back({Severity::Warning, cell.dataset->info.file, "", message});
        };
        std::size_t depths = 0;
        forEachExported({cell}, true, [&](const ExportedCell&, const Feature&, const Coordinate* sounding) {
            depths += sounding && sounding->z ? 1 : 0;
        });
        if (isCsv && !options.soundings && depths > 0)
            warn("the depths of " + countOf(depths, "sounding") + " are left out; --soundings gives each a row");
        std::size_t shapes = 0;
        forEachExported({cell}, false, [&](const ExportedCell&, const Feature& feature, const Coordinate*) {
            shapes += std::ranges::all_of(feature.spatials, isOfPoints) ? 0 : 1;
        });
        if (isCsv && shapes > 0)
            omitted.push_back({Severity::Note, cell.dataset->info.file, "",
                               "a CSV has only the centre of each line and area (" + countOf(shapes, "feature") +
                                   "); GeoJSON has their shapes"});
        if (hasGrids(*cell.dataset))
            warn("the values of its grids are left out");
        else if (options.typed && !cell.catalogue)
            warn("there is no feature catalogue for it, so enumerations have no labels, and numbers are told by their "
                 "form");
    }
    return omitted;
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
