#include "viewer/common/chart_options.h"

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/catalogue/portrayal_catalogue.h"
#include "render/chart/chart_fit.h"
#include "render/chart/workspace.h"

namespace leadline {
namespace {

using PortrayalCatalogues = std::vector<std::shared_ptr<const PortrayalCatalogue>>;

[[noreturn]] void refuseValue(const std::string& option, const std::string& value, const std::string& wanted) {
    throw InputError("", option, '"' + value + "\" is not " + wanted);
}

/// The ids of one of the catalogues' lists, each once.
template <typename Items, typename Name>
std::vector<std::string> namesIn(const PortrayalCatalogues& catalogues, Items PortrayalCatalogue::*items, Name name) {
    std::vector<std::string> names;
    for (const auto& catalogue : catalogues) {
        for (const auto& item : (*catalogue).*items) {
            if (std::ranges::count(names, item.*name) == 0)
                names.push_back(item.*name);
        }
    }
    return names;
}

std::optional<std::string> matching(const std::vector<std::string>& names, std::string_view wanted) {
    auto found = std::ranges::find(names, wanted);
    if (found == names.end())
        found = std::ranges::find_if(names, [&](const auto& name) { return equalsIgnoringCase(name, wanted); });
    return found == names.end() ? std::nullopt : std::optional(*found);
}

std::string oneOf(const std::vector<std::string>& names, const std::string& option, const std::string& wanted) {
    if (const auto name = matching(names, wanted))
        return *name;
    refuseValue(option, wanted, "one of: " + join(names, ", "));
}

GroupSwitch switchFor(const PortrayalCatalogues& catalogues, const std::string& id, bool isOn) {
    constexpr std::string_view groupPrefix = "group:";
    const auto layers = namesIn(catalogues, &PortrayalCatalogue::layers, &ViewingGroupLayer::id);
    const auto groups = namesIn(catalogues, &PortrayalCatalogue::viewingGroups, &CatalogueItem::id);
    if (const auto layer = matching(layers, id))
        return {GroupSwitch::Kind::Layer, *layer, isOn};
    if (const auto group = matching(groups, id.starts_with(groupPrefix) ? id.substr(groupPrefix.size()) : id))
        return {GroupSwitch::Kind::ViewingGroup, *group, isOn};
    std::vector<std::string> named;
    for (const auto& catalogue : catalogues) {
        for (const auto& layer : catalogue->layers) {
            if (equalsIgnoringCase(layer.name, id))
                return {GroupSwitch::Kind::Layer, layer.id, isOn};
            named.push_back("\n  " + layer.id + "  " + layer.name);
        }
    }
    if (id == "text")
        return {GroupSwitch::Kind::AllText, "", isOn};
    refuseValue(isOn ? "--show" : "--hide", id,
                "\"text\", the id of a viewing group, or the id or name of a layer:" + join(named, ""));
}

Period periodOf(const std::string& text) {
    const auto days = split(text, '/');
    const auto first = parseDate(days.front());
    const auto last = parseDate(days.back());
    if (days.size() > 2 || !first || !last || *last < *first)
        refuseValue("--date", text, "a date (YYYY-MM-DD) or a range of dates (YYYY-MM-DD/YYYY-MM-DD)");
    return {Period::ofDay(*first).first, Period::ofDay(*last).last};
}

LonLat centreOf(const std::string& text) {
    const auto parts = split(text, ',');
    const auto longitude = parseReal(parts.front());
    const auto latitude = parseReal(parts.back());
    if (parts.size() != 2 || !longitude || !latitude || std::abs(*longitude) > 360 || std::abs(*latitude) > 90)
        refuseValue("--center", text, "LON,LAT in decimal degrees, such as 60.92,-32.53");
    return {std::remainder(*longitude, 360.0), *latitude};
}

Projection projectionNamed(const std::string& text) {
    const std::string name = oneOf({"mercator", "north-polar", "south-polar"}, "--projection", text);
    return name == "mercator"      ? Projection::Mercator
           : name == "north-polar" ? Projection::NorthPolar
                                   : Projection::SouthPolar;
}

} // namespace

double numberOption(const std::string& option, const std::string& text, double least, double most) {
    const auto value = parseReal(text);
    if (!value || *value < least || *value > most)
        refuseValue(option, text, "a number from " + formatReal(least) + " to " + formatReal(most));
    return *value;
}

std::pair<std::string, std::string> parseAssignment(const std::string& text) {
    const auto equals = text.find('=');
    if (equals == std::string::npos || equals == 0)
        refuseValue("", text, "NAME=VALUE");
    return {std::string(trimmed(text.substr(0, equals))), text.substr(equals + 1)};
}

Diagnostics checkParameters(const ParameterValues& values, const PortrayalCatalogues& catalogues) {
    const auto names = namesIn(catalogues, &PortrayalCatalogue::parameters, &ContextParameter::id);
    for (const auto& entry : values) {
        if (std::ranges::count(names, entry.first) == 0)
            refuseValue("", entry.first,
                        names.empty() ? "a parameter: the catalogue has none"
                                      : "a parameter of the catalogue; it has: " + join(names, ", "));
    }
    Diagnostics warnings;
    for (const auto& catalogue : catalogues) {
        const ParameterValues effective = effectiveValues(catalogue->parameters, values);
        for (const ContextParameter& parameter : catalogue->parameters) {
            const auto chosen = values.find(parameter.id);
            if (chosen != values.end() && !canonicalValue(parameter, chosen->second))
                refuseValue(parameter.id, chosen->second, acceptedValues(parameter));
            for (const auto& validation : parameter.validations) {
                // A pattern concerns the value alone; a condition may be met by another change to come.
                ContextParameter alone = parameter;
                alone.validations = {validation};
                for (const auto& message : isEnabled(parameter, effective) ? failedValidations(alone, effective)
                                                                           : std::vector<std::string>()) {
                    if (chosen != values.end() && validation.xpath.empty())
                        refuseValue(parameter.id, chosen->second, "valid: " + message);
                    warnings.push_back({Severity::Warning, "", parameter.id, message, ""});
                }
            }
        }
    }
    return warnings;
}

void PortrayalOptions::addTo(Command& command) {
    command.repeatedOption(
        "--set", "NAME=VALUE",
        [this](const std::string& text) {
            auto [name, value] = parseAssignment(text);
            parameters[name] = std::move(value);
        },
        "Set a context parameter; repeatable");
    addReadingTo(command);
    command.option("--rules", "ID", rules, "Top-level rule file, where the catalogue has several");
    command.flag("--type-checks", typeChecks, "Turn on the rules' TypeSystemChecks");
    command.flag("--no-cache", noCache, "Run the rules on every feature at each change of a parameter");
}

void PortrayalOptions::addReadingTo(Command& command) {
    command.option("--catalogue", "PATH", catalogue,
                   "Portrayal catalogue (folder or zip); else from the library, else the built-in one");
    command.option("--feature-catalogue", "PATH", featureCatalogue,
                   "Feature catalogue (XML, folder or zip); else from the library");
    command.option("--update", "N", update, "Stop after update N; by default all are applied");
    command.option("--axis-order", "ORDER", axisOrder, "lat-lon or lon-lat: how to read the positions of GML datasets");
}

void PortrayalOptions::addMemoryTo(Command& command) {
    command.option("--memory", "MIB", memory, "Memory budget when many cells are open; by default 1024");
}

CatalogueChoice PortrayalOptions::catalogueChoice() const {
    const auto asPath = [](const std::optional<std::string>& text) {
        return text ? std::optional(pathFromUtf8(*text)) : std::nullopt;
    };
    return {asPath(catalogue), asPath(featureCatalogue)};
}

RuleOptions PortrayalOptions::ruleOptions() const {
    return {
        .topLevelRule = rules.value_or(""), .typeSystemChecks = typeChecks, .usesCache = changesParameters && !noCache};
}

std::optional<int> PortrayalOptions::lastUpdate() const {
    if (!update)
        return std::nullopt;
    const auto number = parseInteger(*update);
    if (!number || *number < 0 || *number > 999)
        refuseValue("--update", *update, "a whole number from 0 to 999");
    return static_cast<int>(*number);
}

std::optional<AxisOrder> PortrayalOptions::chosenAxisOrder() const {
    if (!axisOrder)
        return std::nullopt;
    return oneOf({"lat-lon", "lon-lat"}, "--axis-order", *axisOrder) == "lat-lon" ? AxisOrder::LatLon
                                                                                  : AxisOrder::LonLat;
}

ChartSettings PortrayalOptions::chartSettings(const std::vector<std::string>& paths) const {
    ChartSettings settings{.catalogues = catalogueChoice(),
                           .rules = ruleOptions(),
                           .parameters = parameters,
                           .lastUpdate = lastUpdate(),
                           .axisOrder = chosenAxisOrder()};
    if (memory)
        settings.memoryBudget =
            static_cast<std::size_t>(numberOption("--memory", *memory, 128, 1e6)) * limits::mebibyte;
    for (const auto& path : paths)
        settings.paths.push_back(pathFromUtf8(path));
    return settings;
}

Diagnostics PortrayalOptions::checkAgainst(const PortrayalCatalogues& catalogues) const {
    std::vector<std::string> topLevel;
    for (const auto& used : catalogues) {
        for (const RuleFile& file : used->ruleFiles) {
            if (file.isTopLevel)
                topLevel.push_back(file.id);
        }
    }
    if (rules && std::ranges::count(topLevel, *rules) == 0)
        refuseValue("--rules", *rules, "one of: " + join(topLevel, ", "));
    return checkParameters(parameters, catalogues);
}

void ViewOptions::addTo(Command& command) {
    command.option("--center", "LON,LAT", centre, "Centre of the view; by default the data is fitted");
    command.option("--scale", "N", scale, "Scale denominator at the centre");
    command.option("--rotation", "DEGREES", rotation, "The bearing that points up");
    command.option("--projection", "NAME", projection,
                   "mercator, north-polar or south-polar; by default what suits the data");
    command.option("--palette", "NAME", palette, "Such as day, dusk or night; by default the catalogue's first");
    command.option("--display-mode", "ID", displayMode, "By default the widest");
    command.repeatedOption(
        "--show", "ID", [this](const std::string& id) { switches.emplace_back(id, true); },
        "Turn on a layer, a viewing group (group:ID where a layer has the same id) or \"text\"; repeatable");
    command.repeatedOption(
        "--hide", "ID", [this](const std::string& id) { switches.emplace_back(id, false); },
        "Turn one off; repeatable");
    command.option("--date", "YYYY-MM-DD", date, "For date-dependent features, a day or FROM/TO; by default today");
    command.option("--time", "TIME", time,
                   "Time step of coverages, such as 2026-01-01T12:00:00Z; by default the first");
    command.flag("--all-text", allText, "Keep labels that overlap");
    command.flag("--declutter", declutters,
                 "Thin crowded symbols well under a cell's scale, and move labels off symbols");
}

View ViewOptions::view(const View& base, const ChartSnapshot& chart, const std::optional<View>& kept) const {
    View result = kept ? movedTo(base, *kept) : base;
    if (rotation)
        result.rotation = numberOption("--rotation", *rotation, -360, 360);
    const Box bounds = chart.bounds();
    const std::optional<LonLat> chosen = centre ? std::optional(centreOf(*centre)) : std::nullopt;
    const Projection suitable = projectionFor(chosen && !bounds.contains(*chosen) ? Box{*chosen, *chosen} : bounds);
    result.projection = projection ? projectionNamed(*projection) : kept ? kept->projection : suitable;
    if (!kept)
        result = fittedToChart(result, chart, result.projection);
    result.centre = chosen.value_or(result.centre);
    if (scale)
        result.scale = numberOption("--scale", scale->starts_with("1:") ? scale->substr(2) : *scale, View::finestScale,
                                    View::coarsestScale);
    return result;
}

DisplaySettings ViewOptions::displaySettings(const ChartSnapshot& chart, DisplaySettings kept) const {
    const PortrayalCatalogues catalogues = chart.portrayalCatalogues();
    DisplaySettings settings = std::move(kept);
    settings.showOverlappingText = settings.showOverlappingText || allText;
    settings.declutters = settings.declutters || declutters;
    if (displayMode)
        settings.displayMode = oneOf(namesIn(catalogues, &PortrayalCatalogue::displayModes, &DisplayMode::id),
                                     "--display-mode", *displayMode);
    for (const auto& [id, isOn] : switches)
        settings.switches.push_back(switchFor(catalogues, id, isOn));
    if (date)
        settings.period = periodOf(*date);
    if (time && !(settings.coverageTime = parseDateTime(*time)))
        refuseValue("--time", *time, "a time such as 2026-01-01T12:00:00Z");
    return settings;
}

std::string ViewOptions::paletteName(const ChartSnapshot& chart, const std::string& kept) const {
    const auto names = namesIn(chart.portrayalCatalogues(), &PortrayalCatalogue::palettes, &Palette::name);
    const auto found =
        std::ranges::find_if(names, [&](const std::string& name) { return equalsIgnoringCase(name, kept); });
    return palette ? oneOf(names, "--palette", *palette) : found != names.end() ? *found : names.front();
}

} // namespace leadline
