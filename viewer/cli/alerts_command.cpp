#include "core/base/files.h"
#include "core/base/text.h"
#include "core/base/wording.h"
#include "core/depth/depth_model.h"
#include "core/depth/grid_cells.h"
#include "core/export/feature_json.h"
#include "core/inspect/position_text.h"
#include "render/alerts/chart_route_check.h"
#include "render/export/html_report.h"
#include "viewer/cli/commands.h"
#include "viewer/common/chart_options.h"
#include "viewer/common/depth_options.h"

#include <iostream>

namespace leadline {
namespace {

struct AlertsOptions {
    std::vector<std::string> paths;
    std::optional<std::string> route, width, date, time, output;
    std::set<std::string> ignored;
    bool isMonitoring = false;
    bool asJson = false;
    PortrayalOptions portrayal;
    DepthOptions depth{.isEnhancedByDefault = true};

    AlertSettings alertSettings(const ChartSnapshot& chart) const {
        const DisplaySettings display = ViewOptions{.date = date, .time = time}.displaySettings(chart);
        return {isMonitoring ? RouteMode::Monitoring : RouteMode::Planning, display.period,
                display.coverageTime ? display.coverageTime : depth.start(), ignored};
    }
};

void checkIgnoredIds(const std::set<std::string>& ignored, const ChartSnapshot& chart) {
    std::set<std::string> known;
    for (const auto& catalogue : chart.portrayalCatalogues()) {
        for (const auto& [id, alert] : loadAlertCatalogue(*catalogue).alerts) {
            known.insert(id);
            for (const auto& behaviour : {alert.planning, alert.monitoring}) {
                if (behaviour)
                    known.insert(behaviour->highlightGroups.begin(), behaviour->highlightGroups.end());
            }
        }
    }
    for (const auto& id : ignored) {
        if (!known.contains(id)) {
            throw InputError("--ignore", {},
                             "there is no alert or highlight group " + id + "; there are " +
                                 join({known.begin(), known.end()}, ", "));
        }
    }
}

Json hitAsJson(const RouteHit& hit) {
    const AlertSource& source = hit.source;
    Json json{{"alert", source.alert->id},
              {"priority", toString(source.behaviour.priority)},
              {"message", source.behaviour.message},
              {"group", source.group.id},
              {"cell", source.cell.dataset->info.name},
              {"id", toString(source.record().id())},
              {"code", source.record().code},
              {"leg", hit.place.leg + 1},
              {"metres", jsonNumber(hit.place.metres, 1)},
              {"position", jsonOf(hit.place.position)},
              {"bbox", jsonOf(hit.shape.bounds())}};
    for (const auto& [key, metres] : {std::pair("depth", hit.depth), std::pair("clearance", hit.clearance)})
        json[key] = metres ? jsonNumber(*metres, 3) : Json();
    json["adjusted"] = hit.isAdjusted;
    return json;
}

void printAlertsJson(const RouteCheck& check, const Route& route, double width, RouteMode mode) {
    Json hits = Json::array();
    std::ranges::transform(check.hits, std::back_inserter(hits), hitAsJson);
    const Json report{{"version", 1},
                      {"mode", toString(mode)},
                      {"lengthMetres", jsonNumber(lengthInMetres(route), 1)},
                      {"widthMetres", jsonNumber(width, 1)},
                      {"cells", check.cellsUsed},
                      {"uncheckedFraction", jsonNumber(check.uncheckedFraction)},
                      {"cautions", check.cautions},
                      {"hits", hits}};
    std::cout << jsonText(report, JsonLayout::Indented) << '\n';
}

void printAlertsText(const RouteCheck& check, const Route& route, double width, RouteMode mode) {
    const auto miles = [](double metres) { return formatReal(metres / metresPerNauticalMile, 2) + " NM"; };
    const auto padded = [](std::string text, std::size_t size) {
        text.resize(std::max(size, text.size() + 1), ' ');
        return text;
    };
    std::cout << "Route of " << miles(lengthInMetres(route)) << ", corridor " << formatReal(width, 0) << " m wide, "
              << toString(mode) << (check.cellsUsed.empty() ? "" : ", on ") << join(check.cellsUsed, ", ") << '\n';
    for (const auto& hit : check.hits) {
        const AlertSource& source = hit.source;
        std::cout << padded(miles(hit.place.metres), 10) << padded("leg " + std::to_string(hit.place.leg + 1), 7)
                  << padded(std::string(toString(source.behaviour.priority)), 12) << source.behaviour.message << ": "
                  << source.record().code << ' ' << toString(source.record().id()) << " of "
                  << source.cell.dataset->info.name << " at " << formatReal(hit.place.position.x, 5) << ','
                  << formatReal(hit.place.position.y, 5) << (hit.figures().empty() ? "" : ", ") << hit.figures()
                  << '\n';
    }
    std::cout << countOf(check.hits.size(), "alert") << '\n';
    for (const auto& caution : check.cautions)
        std::cout << "Note: " << caution << '\n';
}

void writeAlertsPage(const std::string& file, const RouteCheck& check, const Route& route, double width,
                     const AlertSettings& settings, Chart& chart) {
    constexpr std::size_t mostPictures = 60;
    constexpr double finestScale = 8000;
    startPainting();
    const auto pictureOf = [&](const Shape& shape, const std::string& caption) {
        const View view = viewAround(shape, finestScale);
        const DisplaySettings display{.period = settings.period, .coverageTime = settings.coverageTime};
        return htmlFigure(pictureOfPlace(chart.prepare(view), view, shape, display), caption);
    };
    const auto miles = [](double metres) { return formatReal(metres / metresPerNauticalMile, 2) + " NM"; };
    const auto depths = chart.snapshot()->depths;
    const std::string adjustment = depths ? depths->adjustmentText() : "";
    std::string body =
        htmlText("p", countOf(check.hits.size(), "alert") + " on a route of " + miles(lengthInMetres(route)) +
                          ", corridor " + formatReal(width, 0) + " m wide, " + std::string(toString(settings.mode)) +
                          (check.cellsUsed.empty() ? "" : ", on " + join(check.cellsUsed, ", ")) +
                          (adjustment.empty() ? "" : ", " + adjustment) + ". Not for navigation.");
    for (const std::string& caution : check.cautions)
        body += htmlText("p", "Note: " + caution);
    body += pictureOf(unrolledNear({.lines = {route}}, route.front().x), "The route");
    std::vector<std::vector<std::string>> rows{
        {"No.", "Distance", "Leg", "Priority", "Alert", "Feature", "Depth or clearance", "Position"}};
    std::string pictures;
    for (const RouteHit& hit : check.hits) {
        const AlertSource& source = hit.source;
        const std::string number = std::to_string(rows.size());
        const std::string feature =
            source.record().code + ' ' + toString(source.record().id()) + " of " + source.cell.dataset->info.name;
        if (rows.size() <= mostPictures)
            pictures += pictureOf(hit.shape, number + ". " + feature);
        rows.push_back({number, miles(hit.place.metres), std::to_string(hit.place.leg + 1),
                        std::string(toString(source.behaviour.priority)), source.behaviour.message, feature,
                        hit.figures(), formatPosition(hit.place.position)});
    }
    body += htmlTable(rows) + pictures;
    if (check.hits.size() > mostPictures)
        body += htmlText("p", "Only the first " + std::to_string(mostPictures) + " have pictures.");
    writeFileAtomically(pathFromUtf8(file), htmlPage("Route check", body));
}

ExitStatus runAlerts(const AlertsOptions& options) {
    if (options.output && !endsWithIgnoringCase(*options.output, ".html"))
        throw InputError("", "--output", "the report's name must end in .html");
    const std::string routeFile = options.route.value_or("");
    Diagnostics remarks;
    const Route route = parseRoute(readFile(pathFromUtf8(routeFile)), routeFile, &remarks);
    printDiagnostics(remarks);
    const double width = corridorWidthOption(options.width);
    Chart chart;
    ChartSettings chartSettings = options.portrayal.chartSettings(options.paths);
    chartSettings.depth = options.depth.settings(route, width);
    const auto opened = chart.configure(chartSettings);
    printDiagnostics(opened->inputDiagnostics);
    if (opened->cells.empty() || opened->refusal)
        return ExitStatus::UnusableInput;

    const AlertSettings settings = options.alertSettings(*opened);
    RouteCheck check = checkRoute(route, width, chart, settings);
    std::ranges::move(routeCautionsOf(remarks), std::back_inserter(check.cautions));
    const auto checked = chart.snapshot();
    if (!check.cellsUsed.empty()) {
        printDiagnostics(checkParameters(options.portrayal.parameters, checked->portrayalCatalogues()));
        checkIgnoredIds(options.ignored, *checked);
    }
    for (const auto& cell : checked->cells)
        printDiagnostics(cell->catalogueNotes);
    printDiagnostics(check.diagnostics);
    if (const std::string adjustment = checked->depths ? checked->depths->adjustmentText() : ""; !adjustment.empty())
        printDiagnostics({{Severity::Note, "", "", adjustment}});
    if ((chartSettings.depth.period || chartSettings.depth.passage) &&
        (!checked->depths || checked->depths->surveys().empty()))
        check.cautions.emplace_back("No water level is added, since no survey (S-102) is open");
    (options.asJson ? printAlertsJson : printAlertsText)(check, route, width, settings.mode);
    if (options.output)
        writeAlertsPage(*options.output, check, route, width, settings, chart);
    const bool hasFailed =
        std::ranges::any_of(checked->cells, [](const auto& cell) { return cell->failure.has_value(); });
    const bool lostInput = std::ranges::count(opened->inputDiagnostics, Severity::Error, &Diagnostic::severity) > 0;
    return lostInput || (check.cellsUsed.empty() && hasFailed) ? ExitStatus::UnusableInput : ExitStatus::Done;
}

} // namespace

void addAlertsCommand(Command& parent) {
    const auto options = std::make_shared<AlertsOptions>();
    Command command = parent.subcommand("alerts", "List the alerts that a route raises");
    command.arguments("PATH", options->paths, "Cells, folders, exchange sets or zips", true);
    command.option("--route", "FILE", options->route, "The route, as GeoJSON, RTZ or S-421", true);
    command.option("--width", "WIDTH", options->width, "The corridor's whole width, such as 370m; default 0.2NM");
    command.flag("--monitor", options->isMonitoring, "Give the priorities of route monitoring, not of planning");
    command.repeatedOption(
        "--ignore", "ID", [options](const std::string& id) { options->ignored.insert(id); },
        "Leave out an alert, or one of its highlight groups");
    command.option("--date", "YYYY-MM-DD", options->date, "The date for date-dependent features; default today");
    command.option("--time", "TIME", options->time,
                   "Time step of coverages whose rules raise alerts; by default the first");
    options->depth.addTo(command);
    options->depth.addScheduleTo(command);
    command.option("-o,--output", "FILE.html", options->output, "Also write a report with pictures");
    command.flag("--json", options->asJson, "Print JSON");
    options->portrayal.addTo(command);
    command.onRun([options] { return runAlerts(*options); });
}

} // namespace leadline
