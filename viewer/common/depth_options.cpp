#include "viewer/common/depth_options.h"

#include "core/alerts/route.h"
#include "core/base/text.h"
#include "viewer/common/chart_options.h"

#include <iostream>

namespace leadline {
namespace {

std::chrono::sys_seconds timeOption(const std::string& option, std::string_view text) {
    const auto time = parseDateTime(text);
    if (!time)
        throw InputError("", option, '"' + std::string(text) + "\" is not a time such as 2026-01-01T12:00:00Z");
    return *time;
}

Period levelPeriodOption(const std::string& option, const std::string& text) {
    const auto ends = split(text, '/');
    const Period period{timeOption(option, ends.front()), timeOption(option, ends.back())};
    if (ends.size() > 2 || period.last < period.first)
        throw InputError("", option, '"' + text + "\" is not a time, or FROM/TO with the earlier first");
    return period;
}

} // namespace

double corridorWidthOption(const std::optional<std::string>& text) {
    const auto metres = text ? parseCorridorWidth(*text) : defaultCorridorMetres;
    if (!metres) {
        throw InputError("--width", {},
                         "'" + text.value_or("") + "' is no width; give one such as 370m or 0.2NM, up to " +
                             formatReal(widestCorridorMetres / metresPerNauticalMile) + "NM");
    }
    return *metres;
}

Polyline routeOption(const std::string& file) {
    Diagnostics remarks;
    Polyline route = parseRoute(readFile(pathFromUtf8(file)), file, &remarks);
    for (const Diagnostic& remark : remarks)
        std::cerr << toString(remark) << '\n';
    return route;
}

void DepthOptions::addTo(Command& command) {
    if (isEnhancedByDefault)
        command.flag("--no-enhanced-contour", notEnhanced,
                     "Do not let S-102 surveys take the place of the chart's depths");
    else
        command.flag("--enhanced-contour", enhanced,
                     "Let S-102 surveys take the place of the chart's depths, and draw the safety contour from them");
    addAdjustmentTo(command);
}

void DepthOptions::addAdjustmentTo(Command& command) {
    command.option(levelOption, "TIME", level, "Add S-104 water levels to the surveys, for a time or for FROM/TO");
    command.flag("--uncertainty", uncertainty, "Take the uncertainties off depths and water levels");
    command.flag("--ignore-conflicts", ignoreConflicts, "Combine data of different datums or producers, against S-98");
}

void DepthOptions::addScheduleTo(Command& command) {
    command.option("--depart", "TIME", departure, "Add water levels along the route, for a passage that starts then");
    command.option("--speed", "KNOTS", speed, "The speed of that passage; by default 10");
    command.option("--schedule-tolerance", "MINUTES", tolerance, "How closely its schedule is kept; by default 10");
}

void DepthOptions::addPassageTo(Command& command) {
    command.option("--route", "FILE", route, "A route, for --depart");
    command.option("--width", "WIDTH", width, "The whole width of its corridor, such as 370m; by default 0.2NM");
    addScheduleTo(command);
}

DepthSettings DepthOptions::settings() const {
    return settings(route ? routeOption(*route) : Polyline(), corridorWidthOption(width));
}

DepthSettings DepthOptions::settings(const Polyline& ownRoute, double widthMetres) const {
    const bool adjusts = level || departure || uncertainty || ignoreConflicts;
    if (notEnhanced && adjusts)
        throw InputError("", "--no-enhanced-contour",
                         "water levels, uncertainties and conflicts need the enhanced contour");
    if (level && departure)
        throw InputError("", "--depart", "give either this or " + levelOption);
    if (!departure && (speed || tolerance))
        throw InputError("", speed ? "--speed" : "--schedule-tolerance", "this needs --depart");
    if (departure && ownRoute.size() < 2)
        throw InputError("", "--depart", "this needs --route");
    DepthSettings settings{(isEnhancedByDefault && !notEnhanced) || enhanced || adjusts, uncertainty, ignoreConflicts};
    if (level)
        settings.period = levelPeriodOption(levelOption, *level);
    if (departure) {
        const double minutes = numberOption("--schedule-tolerance", tolerance.value_or("10"), 1, 1440);
        settings.passage = Passage{ownRoute, timeOption("--depart", *departure),
                                   numberOption("--speed", speed.value_or("10"), 0.1, 100), widthMetres,
                                   std::chrono::seconds(std::llround(minutes * 60))};
    }
    return settings;
}

std::optional<std::chrono::sys_seconds> DepthOptions::start() const {
    if (level)
        return levelPeriodOption(levelOption, *level).first;
    return departure ? std::optional(timeOption("--depart", *departure)) : std::nullopt;
}

void GridOptions::addTo(Command& command) {
    command.option("--survey-view", "VIEW", view,
                   "What S-102 surveys show: shades (the default), relief, uncertainty or sources");
    command.option("--sun", "AZIMUTH,ELEVATION", sun, "The light of the relief, in degrees; by default 315,45");
    command.flag("--show-water-levels", showWaterLevels, "Colour the sea by S-104 even beside a chart or a survey");
    command.repeatedOption(
        "--grid-opacity", "NAME=PERCENT", [this](const std::string& text) { opacities.push_back(text); },
        "The opacity of a coverage, by its name; repeatable");
}

GridDisplay GridOptions::display(const ChartSnapshot& chart) const {
    GridDisplay display;
    const std::vector<std::string> views{"shades", "relief", "uncertainty", "sources"};
    const auto chosen = std::ranges::find(views, lowerCase(view.value_or(views.front())));
    if (chosen == views.end())
        throw InputError("", "--survey-view", '"' + view.value_or("") + "\" is not one of: " + join(views, ", "));
    display.surveyView = static_cast<SurveyView>(chosen - views.begin());
    if (sun) {
        const std::size_t comma = std::min(sun->find(','), sun->size());
        display.sunAzimuth = numberOption("--sun", sun->substr(0, comma), 0, 360);
        if (comma < sun->size())
            display.sunElevation = numberOption("--sun", sun->substr(comma + 1), 5, 90);
    }
    if (showWaterLevels)
        display.showsWaterLevels = true;
    for (const std::string& text : opacities) {
        const auto [name, percent] = parseAssignment(text);
        std::vector<std::string> names;
        for (const auto& cell : chart.cells) {
            if (cell->outline->isGrid && names.emplace_back(cell->outline->info.name) == name)
                display.opacities[cell->key] = numberOption("--grid-opacity", percent, 0, 100) / 100;
        }
        if (std::ranges::count(names, name) == 0)
            throw InputError("", "--grid-opacity", '"' + name + "\" is not one of the coverages: " + join(names, ", "));
    }
    return display;
}

} // namespace leadline
