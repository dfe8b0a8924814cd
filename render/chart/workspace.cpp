#include "render/chart/workspace.h"

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/export/feature_json.h"

#include "core/catalogue/catalogue_library.h"
#include <QByteArray>
#include <QDateTime>
#include <set>

namespace leadline {
namespace {

constexpr int workspaceFormat = 1;
constexpr std::array projectionNames{"mercator", "north-polar", "south-polar"};
constexpr std::array switchKindNames{"layer", "group", "text"};
constexpr std::array surveyViewNames{"shades", "relief", "uncertainty", "sources"};
constexpr std::array axisOrderNames{"lat-lon", "lon-lat"};

std::filesystem::path wholePath(const std::filesystem::path& path) {
    std::error_code ignored;
    return absolute(path, ignored).lexically_normal();
}

class WorkspaceWriter {
public:
    explicit WorkspaceWriter(const std::filesystem::path& file) : folder_(wholePath(file).parent_path()) {}

    Json write(const Workspace& workspace) const {
        Json root{{"leadlineWorkspace", workspaceFormat}, {"open", paths(workspace.chart.paths)}};
        if (workspace.showsDemo)
            root["demo"] = true;
        writeCells(workspace, root);
        writeChart(workspace.chart, root);
        if (workspace.view)
            root["view"] = place(*workspace.view);
        if (!workspace.palette.empty())
            root["palette"] = workspace.palette;
        if (workspace.display)
            root["display"] = display(*workspace.display);
        for (const LonLat waypoint : workspace.route)
            root["route"].push_back(jsonOf(waypoint));
        if (workspace.corridorMetres)
            root["corridorMetres"] = jsonNumber(*workspace.corridorMetres);
        for (const auto& [name, view] : workspace.bookmarks)
            root["bookmarks"].push_back({{"name", name}, {"view", place(view)}});
        for (const Note& note : workspace.notes) {
            root["notes"].push_back({{"text", note.text}, {"position", jsonOf(note.position)}});
            if (!note.cell.empty())
                root["notes"].back().update({{"cell", note.cell}, {"feature", note.foid}});
        }
        if (!workspace.ownData.empty())
            root["ownData"] = paths(workspace.ownData);
        if (!workspace.panels.empty())
            root["panels"] = workspace.panels;
        return root;
    }

private:
    Json path(const std::filesystem::path& path) const {
        const auto relative = wholePath(path).lexically_relative(folder_);
        const std::string text = toUtf8(relative.empty() ? wholePath(path) : relative);
        if (isValidUtf8(text))
            return text;
        return {{"percentEncoded", QByteArray::fromStdString(text).toPercentEncoding("/").toStdString()}};
    }

    Json paths(const std::vector<std::filesystem::path>& all) const {
        Json list = Json::array();
        for (const auto& each : all)
            list.push_back(path(each));
        return list;
    }

    /// A catalogue may be chosen by its id in the library.
    Json catalogue(const std::filesystem::path& chosen) const {
        std::error_code ignored;
        return !chosen.has_parent_path() && !exists(chosen, ignored) ? Json{{"id", toUtf8(chosen)}} : path(chosen);
    }

    void writeCells(const Workspace& workspace, Json& root) const {
        const ChartSettings& chart = workspace.chart;
        const GridDisplay grids = workspace.display ? workspace.display->grids : GridDisplay();
        std::map<std::string, Json> cells;
        for (const std::string& key : chart.hiddenCells)
            cells[key]["hidden"] = true;
        for (const std::string& key : chart.closedCells)
            cells[key]["closed"] = true;
        for (const auto& [key, update] : chart.lastUpdateOfCell)
            cells[key]["update"] = update;
        for (const auto& [key, order] : chart.axisOrderOfCell)
            cells[key]["axisOrder"] = axisOrderNames.at(static_cast<std::size_t>(order));
        for (const auto& [key, opacity] : grids.opacities)
            cells[key]["opacity"] = jsonNumber(opacity);
        for (const auto& [key, isShown] : grids.showsWaterLevelsOf)
            cells[key]["waterLevels"] = isShown;
        for (const auto& [key, settings] : cells) {
            root["cells"].push_back({{"file", path(pathFromUtf8(key))}});
            root["cells"].back().update(settings);
        }
    }

    void writeChart(const ChartSettings& chart, Json& root) const {
        if (chart.lastUpdate)
            root["update"] = *chart.lastUpdate;
        if (chart.axisOrder)
            root["axisOrder"] = axisOrderNames.at(static_cast<std::size_t>(*chart.axisOrder));
        if (chart.catalogues.portrayal)
            root["catalogue"] = catalogue(*chart.catalogues.portrayal);
        if (chart.catalogues.features)
            root["featureCatalogue"] = path(*chart.catalogues.features);
        if (!chart.rules.topLevelRule.empty())
            root["rules"] = chart.rules.topLevelRule;
        root["parameters"] = chart.parameters;
        root["depth"] = depth(chart.depth);
    }

    static std::string moment(std::chrono::sys_seconds time) {
        return QDateTime::fromSecsSinceEpoch(time.time_since_epoch().count(), Qt::UTC)
            .toString(Qt::ISODate)
            .toStdString();
    }

    static Json depth(const DepthSettings& settings) {
        Json object{{"enhanced", settings.isEnhanced},
                    {"uncertainty", settings.usesUncertainty},
                    {"ignoreConflicts", settings.ignoresConflicts}};
        if (settings.period)
            object["period"] = {moment(settings.period->first), moment(settings.period->last)};
        if (const auto& passage = settings.passage) {
            object["passage"] = {{"depart", moment(passage->departure)},
                                 {"knots", jsonNumber(passage->knots)},
                                 {"widthMetres", jsonNumber(passage->widthMetres)},
                                 {"toleranceSeconds", passage->tolerance.count()}};
            for (const LonLat waypoint : passage->route)
                object["passage"]["route"].push_back(jsonOf(waypoint));
        }
        return object;
    }

    static Json place(const View& view) {
        return {{"center", jsonOf(view.centre)},
                {"scale", jsonNumber(view.scale, 2)},
                {"rotation", jsonNumber(view.rotation, 3)},
                {"projection", projectionNames.at(static_cast<std::size_t>(view.projection))}};
    }

    static Json display(const DisplaySettings& settings) {
        Json object{{"mode", settings.displayMode},
                    {"allText", settings.showOverlappingText},
                    {"furniture", settings.showFurniture},
                    {"declutter", settings.declutters}};
        for (const auto& [kind, id, isOn] : settings.switches)
            object["switches"].push_back(
                {{"kind", switchKindNames.at(static_cast<std::size_t>(kind))}, {"id", id}, {"on", isOn}});
        if (settings.period != Period::today())
            object["dates"] = {formatDate(settings.period.first), formatDate(settings.period.last)};
        if (settings.coverageTime)
            object["time"] = moment(*settings.coverageTime);
        if (const GridDisplay& grids = settings.grids; grids != GridDisplay()) {
            object["surveyView"] = surveyViewNames.at(static_cast<std::size_t>(grids.surveyView));
            object["sun"] = {jsonNumber(grids.sunAzimuth), jsonNumber(grids.sunElevation)};
            if (grids.showsWaterLevels)
                object["waterLevels"] = *grids.showsWaterLevels;
        }
        return object;
    }

    std::filesystem::path folder_;
};

class WorkspaceReader {
public:
    WorkspaceReader(const std::filesystem::path& file, Diagnostics& diagnostics)
        : name_(toUtf8(file)), folder_(wholePath(file).parent_path()), diagnostics_(diagnostics) {}

    Workspace read(const Json& root) {
        const Json& format = memberOf(root, "leadlineWorkspace");
        if (!format.is_number_integer() || format < 1)
            throw InputError(name_, "", "this is not a Leadline workspace: it has no leadlineWorkspace version");
        if (format > workspaceFormat)
            throw InputError(name_, "", "this workspace was written by a newer Leadline");
        Workspace workspace;
        workspace.chart.depth.isEnhanced = true; // as S-98 has it, unless the file says otherwise
        for (const auto& [key, value] : root.items()) {
            const bool isList = key == "open" || key == "cells" || key == "route" || key == "bookmarks" ||
                                key == "notes" || key == "ownData";
            for (const Json& item : (isList && value.is_array()) ? itemsOf(value) : Json::array_t(1, value)) {
                try {
                    readMember(key, item, workspace);
                } catch (const InputError& error) {
                    diagnostics_.push_back(
                        {Severity::Warning, name_, key, error.diagnostic().message + ", and is passed over"});
                } catch (const Json::exception&) {
                    diagnostics_.push_back({Severity::Warning, name_, key,
                                            "a value is missing or of the wrong kind, and is passed over: " +
                                                jsonText(item).substr(0, 80)});
                }
            }
        }
        if (workspace.display) {
            workspace.display->grids.opacities = gridsByCell_.opacities;
            workspace.display->grids.showsWaterLevelsOf = gridsByCell_.showsWaterLevelsOf;
        }
        return workspace;
    }

private:
    [[noreturn]] static void reject(const Json& value, const std::string& wanted) {
        throw InputError("", "", repairedUtf8(jsonText(value).substr(0, 80)) + " is not " + wanted);
    }

    template <typename Enum, std::size_t Count>
    static Enum named(const Json& value, const std::array<const char*, Count>& names) {
        const auto found = std::ranges::find(names, value.get<std::string>());
        if (found == names.end())
            reject(value, "one of " + join({names.begin(), names.end()}, ", "));
        return static_cast<Enum>(found - names.begin());
    }

    static double numberWithin(const Json& value, double least, double most) {
        if (!value.is_number() || value < least || value > most)
            reject(value, "a number from " + formatReal(least) + " to " + formatReal(most));
        return value.get<double>();
    }

    static LonLat position(const Json& value) {
        return {numberWithin(value.at(0), -360, 360), numberWithin(value.at(1), -90, 90)};
    }

    std::filesystem::path path(const Json& value) const {
        std::string text =
            value.is_object()
                ? QByteArray::fromPercentEncoding(QByteArray::fromStdString(value.at("percentEncoded"))).toStdString()
                : value.get<std::string>();
        std::error_code ignored;
        if (!exists(folder_ / pathFromUtf8(text), ignored)) // it may have been typed on Windows
            std::ranges::replace(text, '\\', '/');
        return (folder_ / pathFromUtf8(text)).lexically_normal();
    }

    static View place(const Json& value) {
        return {.centre = position(value.at("center")),
                .scale = numberWithin(value.at("scale"), View::finestScale, View::coarsestScale),
                .rotation = numberWithin(value.value("rotation", Json(0)), -360, 360),
                .projection = named<Projection>(value.value("projection", Json("mercator")), projectionNames)};
    }

    static DisplaySettings display(const Json& value) {
        DisplaySettings settings{.displayMode = value.value("mode", ""),
                                 .showOverlappingText = value.value("allText", false),
                                 .showFurniture = value.value("furniture", true),
                                 .declutters = value.value("declutter", false)};
        for (const Json& each : itemsOf(memberOf(value, "switches")))
            settings.switches.push_back(
                {named<GroupSwitch::Kind>(each.at("kind"), switchKindNames), each.value("id", ""), each.at("on")});
        if (const Json& dates = memberOf(value, "dates"); !dates.is_null()) {
            const auto first = parseDate(dates.at(0).get<std::string>());
            const auto last = parseDate(dates.at(1).get<std::string>());
            if (!first || !last || *last < *first)
                reject(dates, "a first and a last day");
            settings.period = {Period::ofDay(*first).first, Period::ofDay(*last).last};
        }
        if (value.contains("time"))
            settings.coverageTime = moment(value["time"]);
        settings.grids.surveyView = named<SurveyView>(value.value("surveyView", Json("shades")), surveyViewNames);
        if (value.contains("sun")) {
            settings.grids.sunAzimuth = numberWithin(value["sun"].at(0), 0, 360);
            settings.grids.sunElevation = numberWithin(value["sun"].at(1), 0, 90);
        }
        if (value.contains("waterLevels"))
            settings.grids.showsWaterLevels = value["waterLevels"].get<bool>();
        return settings;
    }

    static std::chrono::sys_seconds moment(const Json& value) {
        const auto time = parseDateTime(value.get<std::string>());
        if (!time)
            reject(value, "a time");
        return *time;
    }

    static DepthSettings depth(const Json& value) {
        DepthSettings settings{value.value("enhanced", true), value.value("uncertainty", false),
                               value.value("ignoreConflicts", false)};
        if (const Json& period = memberOf(value, "period"); !period.is_null()) {
            if (moment(period.at(1)) < moment(period.at(0)))
                reject(period, "a first and a last time");
            settings.period = {moment(period.at(0)), moment(period.at(1))};
        }
        if (const Json& kept = memberOf(value, "passage"); !kept.is_null()) {
            Passage passage{{},
                            moment(kept.at("depart")),
                            numberWithin(kept.at("knots"), 0.1, 100),
                            numberWithin(kept.at("widthMetres"), 0, 1e6),
                            std::chrono::seconds(std::llround(numberWithin(kept.at("toleranceSeconds"), 60, 86'400)))};
            std::ranges::transform(itemsOf(memberOf(kept, "route")), std::back_inserter(passage.route), position);
            if (passage.route.size() < 2 || passage.route.size() > limits::routeWaypoints)
                reject(kept, "a passage with a route");
            settings.passage = std::move(passage);
        }
        return settings;
    }

    void readCell(const Json& value, ChartSettings& chart) {
        const std::string key = toUtf8(path(value.at("file")));
        if (value.value("hidden", false))
            chart.hiddenCells.insert(key);
        if (value.value("closed", false))
            chart.closedCells.insert(key);
        if (value.contains("update"))
            chart.lastUpdateOfCell[key] = static_cast<int>(numberWithin(value["update"], 0, 999));
        if (value.contains("axisOrder"))
            chart.axisOrderOfCell[key] = named<AxisOrder>(value["axisOrder"], axisOrderNames);
        if (value.contains("opacity"))
            gridsByCell_.opacities[key] = numberWithin(value["opacity"], 0, 1);
        if (value.contains("waterLevels"))
            gridsByCell_.showsWaterLevelsOf[key] = value["waterLevels"].get<bool>();
    }

    void readMember(const std::string& key, const Json& value, Workspace& workspace) {
        ChartSettings& chart = workspace.chart;
        if (key == "open")
            chart.paths.push_back(path(value));
        else if (key == "demo")
            workspace.showsDemo = value.get<bool>();
        else if (key == "cells")
            readCell(value, chart);
        else if (key == "update")
            chart.lastUpdate = static_cast<int>(numberWithin(value, 0, 999));
        else if (key == "axisOrder")
            chart.axisOrder = named<AxisOrder>(value, axisOrderNames);
        else if (key == "catalogue")
            chart.catalogues.portrayal =
                value.contains("id") ? pathFromUtf8(value["id"].get<std::string>()) : path(value);
        else if (key == "featureCatalogue")
            chart.catalogues.features = path(value);
        else if (key == "rules")
            chart.rules.topLevelRule = value.get<std::string>();
        else if (key == "parameters")
            for (const auto& [name, chosen] : value.get_ref<const Json::object_t&>())
                chart.parameters[name] = chosen.is_string() ? chosen.get<std::string>() : jsonText(chosen);
        else if (key == "depth")
            chart.depth = depth(value);
        else if (key == "view")
            workspace.view = place(value);
        else if (key == "palette")
            workspace.palette = value.get<std::string>();
        else if (key == "display")
            workspace.display = display(value);
        else if (key == "route" && workspace.route.size() < limits::routeWaypoints)
            workspace.route.push_back(position(value));
        else if (key == "corridorMetres")
            workspace.corridorMetres = numberWithin(value, 0, 1e6);
        else if (key == "bookmarks")
            workspace.bookmarks.push_back({value.at("name"), place(value.at("view"))});
        else if (key == "notes")
            workspace.notes.push_back({value.at("text"), position(value.at("position")), value.value("cell", ""),
                                       value.value("feature", "")});
        else if (key == "ownData")
            workspace.ownData.push_back(path(value));
        else if (key == "panels")
            workspace.panels = value.get_ref<const Json::object_t&>();
        else if (key != "leadlineWorkspace")
            reject(value, key == "route" ? "within the limit of waypoints" : "under a key that a workspace has");
    }

    std::string name_;
    std::filesystem::path folder_;
    Diagnostics& diagnostics_;
    GridDisplay gridsByCell_;
};

} // namespace

bool isWorkspaceFile(const std::filesystem::path& file) {
    return endsWithIgnoringCase(toUtf8(file), workspaceEnding);
}

std::optional<std::filesystem::path> takeWorkspaceFile(std::vector<std::filesystem::path>& paths) {
    const auto found = std::ranges::find_if(paths, isWorkspaceFile);
    auto file = found == paths.end() ? std::nullopt : std::optional(*found);
    if (std::erase_if(paths, isWorkspaceFile) > 1)
        throw InputError("", "", "name one workspace only");
    return file;
}

std::string workspaceText(const Workspace& workspace, const std::filesystem::path& file) {
    return jsonText(WorkspaceWriter(file).write(workspace), JsonLayout::Indented) + '\n';
}

Workspace readWorkspace(const std::filesystem::path& file, Diagnostics& diagnostics) {
    return WorkspaceReader(file, diagnostics).read(parseJson(readFile(file), toUtf8(file)));
}

Diagnostics dropMissingCatalogues(CatalogueChoice& choice) {
    Diagnostics missing;
    const auto isThere = [](const std::filesystem::path& path) {
        std::error_code ignored;
        const auto isIt = [&](const std::string& id) { return equalsIgnoringCase(id, toUtf8(path)); };
        return exists(path, ignored) || isIt("built-in") || std::ranges::any_of(CatalogueLibrary().ids(), isIt);
    };
    for (auto* catalogue : {&choice.portrayal, &choice.features}) {
        if (!*catalogue || isThere(**catalogue))
            continue;
        missing.push_back({Severity::Warning, toUtf8(**catalogue), "",
                           "the workspace names this catalogue, but it is not there; another is used"});
        catalogue->reset();
    }
    return missing;
}

Diagnostics unusableParameters(const ParameterValues& values, const ChartSnapshot& chart) {
    Diagnostics unusable;
    std::set<std::string> seen;
    for (const auto& catalogue : chart.portrayalCatalogues()) {
        for (const ContextParameter& parameter : catalogue->parameters) {
            const auto chosen = values.find(parameter.id);
            if (chosen != values.end() && !canonicalValue(parameter, chosen->second) &&
                seen.insert(parameter.id).second)
                unusable.push_back(
                    {Severity::Warning, "", parameter.id,
                     '"' + chosen->second + "\" is not " + acceptedValues(parameter) + ", so the default is used"});
        }
    }
    return unusable;
}

Diagnostics dropMissingFiles(Workspace& workspace) {
    Diagnostics missing = dropMissingCatalogues(workspace.chart.catalogues);
    const auto isMissing = [&](const std::filesystem::path& path) {
        std::error_code ignored;
        if (exists(path, ignored))
            return false;
        missing.push_back({Severity::Warning, toUtf8(path), "", "the workspace names this, but it is not there"});
        return true;
    };
    std::erase_if(workspace.chart.paths, isMissing);
    std::erase_if(workspace.ownData, isMissing);
    return missing;
}

ChartSettings overriddenBy(ChartSettings settings, const ChartSettings& stated) {
    const auto take = [](auto& kept, const auto& given) { kept = given ? given : kept; };
    settings.paths.insert(settings.paths.end(), stated.paths.begin(), stated.paths.end());
    settings.datasets.insert(settings.datasets.end(), stated.datasets.begin(), stated.datasets.end());
    take(settings.catalogues.portrayal, stated.catalogues.portrayal);
    take(settings.catalogues.features, stated.catalogues.features);
    take(settings.lastUpdate, stated.lastUpdate);
    take(settings.axisOrder, stated.axisOrder);
    for (const auto& [name, value] : stated.parameters)
        settings.parameters[name] = value;
    const std::string rule =
        stated.rules.topLevelRule.empty() ? settings.rules.topLevelRule : stated.rules.topLevelRule;
    settings.rules = stated.rules;
    settings.rules.topLevelRule = rule;
    settings.memoryBudget = stated.memoryBudget;
    if (stated.depth != DepthSettings())
        settings.depth = stated.depth;
    return settings;
}

View movedTo(View screen, const View& place) {
    screen.centre = place.centre;
    screen.scale = place.scale;
    screen.rotation = place.rotation;
    screen.projection = place.projection;
    return screen;
}

std::string lastingIdOf(const Dataset& dataset, const Feature& feature) {
    const auto sourceId = dataset.sourceIds.find(feature.id());
    return feature.foid ? toString(*feature.foid) : sourceId != dataset.sourceIds.end() ? sourceId->second : "";
}

} // namespace leadline
