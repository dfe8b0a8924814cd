#include "core/inspect/own_data.h"

#include "core/base/files.h"
#include "core/base/json.h"
#include "core/base/text.h"
#include "core/base/wording.h"
#include "core/dataset/records.h"

namespace leadline {
namespace {

class OwnDataReader {
public:
    explicit OwnDataReader(const std::string& file) : file_(file) {}

    void readGeoJson(const Json& object, std::string label = {}) {
        const std::string type = textMemberOf(object, "type");
        const Json& coordinates = memberOf(object, "coordinates");
        for (const char* key : {"label", "name", "depth"}) {
            if (const Json& value = memberOf(memberOf(object, "properties"), key);
                value.is_string() || value.is_number())
                label = value.is_string() ? value.get<std::string>() : formatReal(value.get<double>());
        }
        if (type == "Feature" && !memberOf(object, "geometry").is_null())
            return readGeoJson(object["geometry"], label);
        for (const Json& member : itemsOf(memberOf(object, type == "GeometryCollection" ? "geometries" : "features")))
            readGeoJson(member, label);
        const bool isMulti = type.starts_with("Multi");
        for (const Json& part : isMulti ? itemsOf(coordinates) : Json::array_t{coordinates}) {
            const std::string place = "geometry " + std::to_string(++geometries_);
            if (type.ends_with("Point")) {
                for (const LonLat position : lineOf(Json::array({part}), place))
                    addPoint(position, label.empty() && part.size() > 2 && part[2].is_number()
                                           ? formatReal(part[2].get<double>())
                                           : label);
            } else if (type.ends_with("LineString")) {
                data_.shape.lines.push_back(lineOf(part, place));
            } else if (type.ends_with("Polygon")) {
                Polygon& polygon = data_.shape.polygons.emplace_back();
                for (const Json& ring : itemsOf(part))
                    polygon.push_back(lineOf(ring, place));
            } else if (--geometries_; !type.starts_with("Feature") && type != "GeometryCollection") {
                leaveOut(place, "its type \"" + type + "\" is none of GeoJSON");
            }
        }
    }

    void readLines(std::string_view text) {
        std::size_t number = 0;
        for (const std::string_view raw : split(text, '\n')) {
            const std::string place = "line " + std::to_string(++number);
            const std::string_view line = trimmed(raw);
            const std::vector<std::string> fields = fieldsOf(line);
            if (std::ranges::all_of(fields, &std::string::empty))
                continue;
            if (line.starts_with('#') && !isSpreadsheetError(fields.front())) {
                // Many programs write their headings as a comment. Only its start counts, since it may be a sentence.
                const auto words = fieldsOf(trimmed(line.substr(1)));
                if (positions_ == 0 && !hasHeadings_ && words.size() >= 2)
                    readHeadings({words[0], words[1]});
                continue;
            }
            const auto valueAt = [&](std::size_t column) {
                return column < fields.size() ? parseReal(fields[column]) : std::nullopt;
            };
            const auto [longitude, latitude, depth] =
                std::tuple(valueAt(columns_[0]), valueAt(columns_[1]), valueAt(columns_[2]));
            if (longitude && latitude) {
                if (!hasHeadings_ && fields.size() > 3 && line.find_first_of(".;\t ") == std::string_view::npos)
                    throw InputError(file_, place,
                                     "its commas could be decimal signs; separate the columns with semicolons");
                if (!hasHeadings_ && positions_ == 0 && valueAt(3) && isOnEarth({*longitude, *latitude}))
                    data_.diagnostics.push_back({Severity::Warning, file_, place,
                                                 "there are more than three numbers and no headings, so the first are "
                                                 "taken as longitude, latitude and depth"});
                if (!depth && columns_[2] < fields.size() && !fields[columns_[2]].empty())
                    leaveOut(place, "the depth \"" + fields[columns_[2]].substr(0, 40) + "\" is no number");
                if (isUsable({*longitude, *latitude}, place))
                    addPoint({*longitude, *latitude}, depth ? formatReal(*depth) : "");
            } else if (positions_ > 0 || std::ranges::any_of(fields, [](const std::string& field) {
                           return parseReal(field).has_value();
                       })) {
                leaveOut(place, "it has no longitude and latitude as decimal numbers");
            } else {
                readHeadings(fields);
            }
        }
    }

    OwnData finish() {
        std::erase_if(data_.shape.polygons,
                      [](const Polygon& polygon) { return polygon.empty() || polygon.front().empty(); });
        if (leftOut_ > mostListed)
            data_.diagnostics.push_back(
                {Severity::Warning, file_, "", countOf(leftOut_ - mostListed, "more fault") + " are not listed"});
        if (positions_ == 0)
            throw InputError(data_.diagnostics.empty() ? Diagnostic{.file = file_, .message = "it holds no position"}
                                                       : data_.diagnostics.front());
        return std::move(data_);
    }

private:
    static constexpr std::size_t mostListed = 20;

    static bool isSpreadsheetError(std::string_view field) {
        return field == "#N/A" || (field.size() > 2 && (field.ends_with('!') || field.ends_with('?')));
    }

    /// Where semicolons, tabs or blanks part the columns, a comma is a decimal sign.
    static std::vector<std::string> fieldsOf(std::string_view line) {
        const auto has = [&](char character) { return line.find(character) != std::string_view::npos; };
        const bool hasCommaColumns = has(',') && (has('.') || !has(' ') || line.find(", ") != std::string_view::npos ||
                                                  line.find_first_of("0123456789") == std::string_view::npos);
        const char separator = has(';') ? ';' : has('\t') ? '\t' : has('|') ? '|' : hasCommaColumns ? ',' : ' ';
        std::vector<std::string> fields{""};
        bool isQuoted = false;
        for (const char character : line) {
            if (character == '"')
                isQuoted = !isQuoted;
            else if (character != separator || isQuoted)
                fields.back() += character == ',' ? '.' : character;
            else if (separator != ' ' || !fields.back().empty())
                fields.emplace_back();
        }
        for (std::string& field : fields) {
            field = std::string(trimmed(field));
            if (constexpr std::string_view typographicMinus = "−"; field.starts_with(typographicMinus))
                field.replace(0, typographicMinus.size(), "-");
        }
        return fields;
    }

    void readHeadings(const std::vector<std::string>& fields) {
        std::array<std::size_t, 3> named{fields.size(), fields.size(), fields.size()};
        for (std::size_t column = fields.size(); column-- > 0;) {
            const std::string name = lowerCase(fields[column]);
            if (name.starts_with("lon") || name == "x" || name == "lng")
                named[0] = column;
            else if (name.starts_with("lat") || name == "y")
                named[1] = column;
            else if (name.starts_with("depth") || name == "z" || name.starts_with("elev") || name.starts_with("height"))
                named[2] = column;
        }
        if (named[0] < fields.size() && named[1] < fields.size()) {
            columns_ = named;
            hasHeadings_ = true;
        }
    }

    Polyline lineOf(const Json& positions, const std::string& place) {
        Polyline line;
        for (const Json& pair : itemsOf(positions)) {
            if (itemsOf(pair).size() < 2 || !pair[0].is_number() || !pair[1].is_number())
                leaveOut(place, "a position must be two numbers: longitude, then latitude");
            else if (const LonLat position{pair[0].get<double>(), pair[1].get<double>()}; isUsable(position, place))
                line.push_back(position);
        }
        return line;
    }

    bool isUsable(LonLat position, const std::string& place) {
        if (!isOnEarth(position))
            leaveOut(place, formatReal(position.x) + ", " + formatReal(position.y) +
                                " is not a longitude and a latitude in degrees");
        else if (++positions_ > mostOwnPositions)
            throw InputError(file_, place,
                             "there are more than the limit of " + std::to_string(mostOwnPositions) + " positions");
        return isOnEarth(position);
    }

    void addPoint(LonLat position, std::string label) {
        data_.shape.points.push_back(position);
        data_.labels.push_back(std::move(label));
    }

    void leaveOut(const std::string& place, const std::string& cause) {
        if (++leftOut_ <= mostListed)
            data_.diagnostics.push_back({Severity::Warning, file_, place, "left out: " + cause});
    }

    const std::string& file_;
    OwnData data_;
    std::array<std::size_t, 3> columns_{0, 1, 2};
    bool hasHeadings_ = false;
    std::size_t geometries_ = 0;
    std::size_t positions_ = 0;
    std::size_t leftOut_ = 0;
};

} // namespace

OwnData parseOwnData(std::string_view bytes, const std::string& file) {
    OwnDataReader reader(file);
    if (const std::string text = decodeText(bytes); trimmed(text).starts_with('{'))
        reader.readGeoJson(parseJson(text, file));
    else
        reader.readLines(text);
    return reader.finish();
}

bool isPointFile(const std::filesystem::path& file) {
    return endsWithIgnoringCase(toUtf8(file), ".xyz") || endsWithIgnoringCase(toUtf8(file), ".csv");
}

std::vector<OwnData> readOwnData(const std::vector<std::filesystem::path>& files) {
    std::vector<OwnData> all;
    for (const auto& file : files) {
        try {
            all.push_back(parseOwnData(readFile(file), toUtf8(file)));
        } catch (const InputError& error) {
            all.push_back({.diagnostics = {error.diagnostic()}});
        }
    }
    return all;
}

} // namespace leadline
