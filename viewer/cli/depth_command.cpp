#include "core/base/text.h"
#include "core/base/wording.h"
#include "core/depth/grid_cells.h"
#include "core/depth/safety_contour.h"
#include "core/depth/survey_shoals.h"
#include "core/export/feature_export.h"
#include "core/export/feature_json.h"
#include "core/geo/geodesy.h"
#include "render/coverage/graph_painter.h"
#include "viewer/cli/commands.h"
#include "viewer/common/chart_options.h"
#include "viewer/common/depth_options.h"

#include <iostream>

namespace leadline {
namespace {

struct DepthRequest {
    std::vector<std::string> paths;
    std::optional<std::string> at, contour, profile, series, tolerance, output;
    bool compares = false;
    bool asJson = false;
    DepthOptions depth{.isEnhancedByDefault = true, .levelOption = "--time"};
    PortrayalOptions portrayal;
};

/// What the paths hold.
struct DepthInputs {
    std::shared_ptr<const ChartSnapshot> chart;
    std::shared_ptr<const DepthModel> model; ///< never null
    std::vector<CellSource> cells;           ///< those that are no grids, the finest first
    std::vector<std::string> cautions;       ///< about what could not be read

    /// Visits each cell that can be read and lies within these bounds.
    void forEachCell(const std::function<bool(const Box&)>& isWanted,
                     const std::function<void(const PortrayedCell&)>& visit) {
        for (const CellSource& source : cells) {
            try {
                if (isWanted(chart->find(source.cell.key)->outline->bounds))
                    visit(source.read());
            } catch (const InputError& error) {
                cautions.push_back(toString(error.diagnostic()));
            }
        }
    }
};

DepthInputs openDepthInputs(const DepthRequest& request) {
    ChartSettings settings = request.portrayal.chartSettings(request.paths);
    settings.depth = request.depth.settings();
    Chart chart;
    DepthInputs inputs{chart.configure(settings)};
    if (inputs.chart->refusal)
        throw InputError(*inputs.chart->refusal);
    inputs.model = inputs.chart->depths ? inputs.chart->depths
                                        : std::make_shared<DepthModel>(std::vector<GridFile>(), settings.depth);
    Diagnostics diagnostics = inputs.chart->inputDiagnostics;
    for (const CellSource& source : sourcesOf(*inputs.chart, settings)) {
        const CellOutline& outline = *inputs.chart->find(source.cell.key)->outline;
        if (outline.isGrid)
            append(diagnostics, source.read().dataset->diagnostics);
        else if (!outline.info.isCancelled && !outline.isOverlay)
            inputs.cells.push_back(source);
    }
    std::ranges::stable_sort(inputs.cells, {}, [&](const CellSource& source) {
        return finestScaleOf(*inputs.chart->find(source.cell.key)->outline);
    });
    printDiagnostics(diagnostics);
    for (const Diagnostic& diagnostic : diagnostics) {
        if (diagnostic.severity == Severity::Error)
            inputs.cautions.push_back("Part of the input could not be read: " + toString(diagnostic));
    }
    return inputs;
}

LonLat positionOption(const std::string& option, const std::string& text) {
    const auto parts = split(text, ',');
    const LonLat position{parseReal(parts.front()).value_or(NAN), parseReal(parts.back()).value_or(NAN)};
    if (parts.size() != 2 || !isOnEarth(position))
        throw InputError("", option, '"' + text + "\" is not LON,LAT in decimal degrees, such as 60.92,-32.53");
    return position;
}

void printDepthCautions(const std::vector<std::string>& cautions) {
    for (const std::string& caution : cautions)
        printDiagnostics({{Severity::Warning, "", "", caution}});
}

void writeDepthOutput(const DepthRequest& request, const std::string& text) {
    if (request.output)
        writeFileAtomically(pathFromUtf8(*request.output), text);
    else
        std::cout << text;
}

void requireSurveys(const DepthModel& model) {
    if (model.surveys().empty())
        throw InputError("", "", "there is no survey (S-102) among the inputs");
}

void printDepthAt(const DepthRequest& request, LonLat position, const DepthInputs& inputs) {
    DepthReading reading = inputs.model->at(position);
    reading.cautions.insert(reading.cautions.end(), inputs.cautions.begin(), inputs.cautions.end());
    if (inputs.model->windows().empty() && reading.depth &&
        std::ranges::any_of(inputs.model->series(),
                            [](const auto& grid) { return grid->kind() == GridKind::WaterLevels; }))
        reading.cautions.emplace_back("No water level is added without --time");
    if (request.asJson) {
        const auto metres = [](std::optional<float> value) { return value ? jsonNumber(*value, 3) : Json(); };
        Json report{{"version", 1},
                    {"depth", metres(reading.depth)},
                    {"adjusted", metres(reading.adjusted)},
                    {"cautions", reading.cautions}};
        if (reading.survey) {
            report["survey"] = reading.survey->name();
            report["row"] = reading.node.row;
            report["column"] = reading.node.column;
        }
        return writeDepthOutput(request, jsonText(report, JsonLayout::SpacedLine) + '\n');
    }
    std::string text;
    if (reading.depth && reading.survey)
        text += "Depth " + formatReal(*reading.depth, 3) + " m [" + reading.survey->name() + "]\n";
    if (reading.adjusted)
        text += "Adjusted " + formatReal(*reading.adjusted, 3) + " m [" + inputs.model->adjustmentText() + "]\n";
    for (const std::string& caution : reading.cautions)
        text += "Note: " + caution + '\n';
    writeDepthOutput(request, text);
}

void writeSafetyContour(const DepthRequest& request, double metres, DepthInputs& inputs) {
    requireSurveys(*inputs.model);
    Json features = Json::array();
    for (const Polyline& line : safetyContourOf(*inputs.model, metres)) {
        Json positions = Json::array();
        for (const LonLat position : line)
            positions.push_back({jsonNumber(position.x, 9), jsonNumber(position.y, 9)});
        features.push_back({{"type", "Feature"},
                            {"properties", {{"safetyContour", jsonNumber(metres)}}},
                            {"geometry", {{"type", "LineString"}, {"coordinates", std::move(positions)}}}});
    }
    for (const Survey& survey : inputs.model->surveys()) {
        for (const std::string& caution : survey.cautions())
            addCaution(inputs.cautions, caution);
        const auto raster = survey.depths();
        addCaution(inputs.cautions, raster->caution);
        for (std::size_t index = 0; !survey.levels().empty() && index < raster->isAdjusted.size(); ++index) {
            if (!raster->isAdjustedAt(index) && !std::isnan(raster->values->values[index])) {
                addCaution(inputs.cautions, "Part of " + survey.name() + " has no water level, and keeps its depths");
                break;
            }
        }
    }
    printDepthCautions(inputs.cautions);
    const Json collection{
        {"type", "FeatureCollection"}, {"cautions", inputs.cautions}, {"features", std::move(features)}};
    writeDepthOutput(request, jsonText(collection, JsonLayout::ItemPerLine) + '\n');
}

void writeGraph(const DepthRequest& request, const Graph& graph, const std::vector<std::vector<std::string>>& table) {
    if (!request.output || !endsWithIgnoringCase(*request.output, ".png"))
        return writeDepthOutput(request, csvOfRows(table));
    startPainting();
    exportGraph(graph, {}, pathFromUtf8(*request.output));
}

void writeDepthProfile(const DepthRequest& request, const Polyline& line, DepthInputs& inputs) {
    std::vector<std::shared_ptr<const Dataset>> cells;
    inputs.forEachCell(
        [&](const Box& bounds) { return meetOnEarth(bounds, unrolledNear({.lines = {line}}, 0).bounds()); },
        [&](const PortrayedCell& cell) { cells.push_back(cell.dataset); });
    const DepthProfile profile = depthProfileAlong(line, *inputs.model, cells);
    printDepthCautions(inputs.cautions);
    printDepthCautions(profile.cautions);
    writeGraph(request, graphOf(profile, inputs.chart->safetyDepth), tableOf(profile));
}

ExitStatus printSurveyShoals(const DepthRequest& request, double tolerance, DepthInputs& inputs) {
    requireSurveys(*inputs.model);
    std::multimap<double, std::pair<std::string, SurveyShoal>, std::greater<>> shoals;
    std::vector<std::string> compared;
    const auto meetsSurvey = [&](const Box& bounds) {
        return std::ranges::any_of(inputs.model->surveys(),
                                   [&](const Survey& survey) { return meetOnEarth(survey.bounds(), bounds); });
    };
    inputs.forEachCell(meetsSurvey, [&](const PortrayedCell& cell) {
        const SurveyComparison comparison = compareWithSurveys(*cell.dataset, *inputs.model, tolerance);
        compared.push_back(cell.dataset->info.name);
        for (const SurveyShoal& shoal : comparison.shoals)
            shoals.emplace(shoal.difference(), std::pair(compared.back(), shoal));
        for (const std::string& caution : comparison.cautions)
            addCaution(inputs.cautions, caution);
    });
    if (compared.empty())
        inputs.cautions.emplace_back("No cell lies under a survey, so nothing was compared");
    Json items = Json::array();
    std::string text;
    for (const auto& [difference, entry] : shoals) {
        const auto& [cell, shoal] = entry;
        items.push_back({{"cell", cell},
                         {"id", toString(shoal.feature)},
                         {"code", shoal.code},
                         {"survey", shoal.survey},
                         {"position", jsonOf(shoal.position)},
                         {"row", shoal.node.row},
                         {"column", shoal.node.column},
                         {"charted", jsonNumber(shoal.charted, 3)},
                         {"surveyed", jsonNumber(shoal.surveyed, 3)},
                         {"nodes", shoal.nodes}});
        text += shoal.code + ' ' + toString(shoal.feature) + " of " + cell + " at " + formatReal(shoal.position.x, 6) +
                ',' + formatReal(shoal.position.y, 6) + ": " + shoal.message() + '\n';
    }
    text += countOf(shoals.size(), "place") + " more than " + formatReal(tolerance) + " m shoaler than charted\n";
    for (const std::string& caution : inputs.cautions)
        text += "Note: " + caution + '\n';
    const Json report{{"version", 1}, {"cells", compared}, {"cautions", inputs.cautions}, {"shoals", std::move(items)}};
    writeDepthOutput(request, request.asJson ? jsonText(report, JsonLayout::ItemPerLine) + '\n' : text);
    return shoals.empty() ? ExitStatus::Done : ExitStatus::ErrorsFound;
}

ExitStatus runDepth(const DepthRequest& request) {
    const std::array asked{request.at.has_value(), request.contour.has_value(), request.profile.has_value(),
                           request.series.has_value(), request.compares};
    if (std::ranges::count(asked, true) != 1)
        throw InputError("", "", "give one of --at, --contour, --profile, --series and --compare");
    if (request.tolerance && !request.compares)
        throw InputError("", "--tolerance", "this needs --compare");
    if ((request.compares || request.series) && request.depth.start())
        throw InputError("", request.compares ? "--compare" : "--series", "this takes no time");
    if ((request.profile || request.series) &&
        (request.asJson || (request.output && !endsWithIgnoringCase(*request.output, ".png") &&
                            !endsWithIgnoringCase(*request.output, ".csv"))))
        throw InputError("", "--output", "a graph is written as .csv or .png");
    DepthInputs inputs = openDepthInputs(request);
    if (request.compares)
        return printSurveyShoals(request,
                                 request.tolerance ? numberOption("--tolerance", *request.tolerance, 0, 1000)
                                                   : defaultShoalToleranceMetres,
                                 inputs);
    if (request.at) {
        printDepthAt(request, positionOption("--at", *request.at), inputs);
    } else if (request.contour) {
        writeSafetyContour(request, numberOption("--contour", *request.contour, -1000, 12'000), inputs);
    } else if (request.profile) {
        writeDepthProfile(request, routeOption(*request.profile), inputs);
    } else if (request.series) {
        const SeriesAtPoint point = seriesAt(positionOption("--series", *request.series), *inputs.model);
        printDepthCautions(point.cautions);
        writeGraph(request, graphOf(point), tableOf(point));
    }
    return ExitStatus::Done;
}

} // namespace

void addDepthCommand(Command& parent) {
    const auto request = std::make_shared<DepthRequest>();
    Command command = parent.subcommand(
        "depth", "Give depths from S-102 surveys and S-104 water levels, or hold a chart against them");
    command.arguments("PATH", request->paths, "Coverages, cells, folders, exchange sets or zips", true);
    command.option("--at", "LON,LAT", request->at, "The depth there");
    command.option("--contour", "METRES", request->contour, "The enhanced safety contour, as GeoJSON");
    command.option("--profile", "FILE", request->profile, "The depths along a route, as CSV or a picture");
    command.option("--series", "LON,LAT", request->series,
                   "The water level and the current there over time, as CSV or a picture");
    command.flag("--compare", request->compares, "Where a survey is shoaler than the chart; exit status 1 if anywhere");
    command.option("--tolerance", "METRES", request->tolerance, "By how much, for --compare; by default 0.5");
    request->depth.addAdjustmentTo(command);
    request->depth.addPassageTo(command);
    command.option("-o,--output", "FILE", request->output, "By default standard output; a graph goes to .csv or .png");
    command.flag("--json", request->asJson, "Print JSON");
    request->portrayal.addTo(command);
    command.onRun([request] { return runDepth(*request); });
}

} // namespace leadline
