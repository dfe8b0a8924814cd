#pragma once

#include "core/display/display_settings.h"
#include "render/chart/chart.h"
#include "viewer/common/command.h"

/// The options that the window and the subcommands share. Whatever reads a value throws InputError for a
/// bad one, listing the valid ones.
namespace leadline {

/// --catalogue, --feature-catalogue, --set, --update, --rules, --type-checks
struct PortrayalOptions {
    std::optional<std::string> catalogue, featureCatalogue, update, rules, memory, axisOrder;
    ParameterValues parameters;
    bool typeChecks = false;
    bool noCache = false;
    /// Only then is the cache worth its price: watching the rules doubles their time.
    bool changesParameters = false;

    void addTo(Command& command);
    /// Only those that decide what is read.
    void addReadingTo(Command& command);
    /// --memory, for the commands that hold many cells at once.
    void addMemoryTo(Command& command);
    CatalogueChoice catalogueChoice() const;
    RuleOptions ruleOptions() const;
    std::optional<int> lastUpdate() const;
    std::optional<AxisOrder> chosenAxisOrder() const;
    ChartSettings chartSettings(const std::vector<std::string>& paths) const;
    /// checkParameters, and that a catalogue in use has the chosen rule file.
    Diagnostics checkAgainst(const std::vector<std::shared_ptr<const PortrayalCatalogue>>& catalogues) const;
};

double numberOption(const std::string& option, const std::string& text, double least, double most);
/// NAME=VALUE
std::pair<std::string, std::string> parseAssignment(const std::string& text);
/// Each name must be known to one of the catalogues, and each value be of its type. Returns a warning
/// for each condition between parameters that fails.
Diagnostics checkParameters(const ParameterValues& values,
                            const std::vector<std::shared_ptr<const PortrayalCatalogue>>& catalogues);

/// --center, --scale, --rotation, --projection, --palette, --display-mode, --show, --hide, --date, --time, --all-text
struct ViewOptions {
    std::optional<std::string> centre, scale, rotation, projection, palette, displayMode, date, time;
    std::vector<std::pair<std::string, bool>> switches;
    bool allText = false;
    bool declutters = false;

    void addTo(Command& command);
    /// `base` gives size and resolution; what the options leave open is as in `kept`, or else fits the chart.
    View view(const View& base, const ChartSnapshot& chart, const std::optional<View>& kept = {}) const;
    DisplaySettings displaySettings(const ChartSnapshot& chart, DisplaySettings kept = {}) const;
    std::string paletteName(const ChartSnapshot& chart, const std::string& kept = {}) const;
};

} // namespace leadline
