#include "core/base/json.h"
#include "core/base/text.h"
#include "core/catalogue/feature_catalogue.h"
#include "core/catalogue/portrayal_catalogue.h"
#include "viewer/cli/commands.h"
#include "viewer/cli/dataset_input.h"

#include <iostream>
#include <utility>

namespace leadline {
namespace {

struct PortrayArguments {
    std::string cell;
    PortrayalOptions options;
    std::vector<std::pair<std::string, std::string>> changes;
    bool stats = false;
};

std::string asColumn(std::string text) {
    std::ranges::replace_if(
        text, [](char c) { return c == '\t' || c == '\r' || c == '\n'; }, ' ');
    return text;
}

void printPortrayal(const Dataset& dataset, const Portrayal& portrayal) {
    printDiagnostics(portrayal.diagnostics);
    for (std::size_t i = 0; i < portrayal.features.size(); ++i) {
        if (const auto& result = portrayal.features[i]) {
            std::cout << toString(dataset.features[i].id()) + '\t' + asColumn(dataset.features[i].code) + '\t' +
                             asColumn(result->emitted) + '\t' + asColumn(result->observed) + '\n';
            printDiagnostics(result->diagnostics);
        }
    }
}

void portrayInSteps(const PortrayArguments& arguments, DatasetList& datasets, CellLoader& loader) {
    const Dataset& dataset = *loader.cell().dataset;
    printDiagnostics(dataset.diagnostics);
    const Catalogues catalogues = datasets.chooseCatalogues(loader);
    printDiagnostics(catalogues.portrayal->diagnostics);
    if (catalogues.features)
        printDiagnostics(catalogues.features->diagnostics);

    std::vector<CellRequest> steps{datasets.request()};
    Diagnostics warnings = arguments.options.checkAgainst({catalogues.portrayal});
    for (const auto& [name, value] : arguments.changes) {
        steps.push_back(steps.back());
        steps.back().parameters[name] = value;
        warnings = checkParameters(steps.back().parameters, {catalogues.portrayal});
    }
    printDiagnostics(warnings);

    std::shared_ptr<const Portrayal> portrayal;
    Json counts = Json::array();
    for (const CellRequest& step : steps) {
        const auto before = std::exchange(portrayal, loader.portray(step));
        counts.push_back(portrayal == before ? 0 : portrayal->featuresRun);
    }
    printPortrayal(dataset, *portrayal);
    Json stats{{"features", dataset.features.size()}, {"portrayed", counts}};
    if (!portrayal->wholeRunCause.empty() && steps.size() > 1) {
        printDiagnostics(
            {{Severity::Note, dataset.info.file, "", "every feature ran again: " + portrayal->wholeRunCause}});
        stats["wholeRunCause"] = portrayal->wholeRunCause;
    }
    if (arguments.stats)
        std::cerr << jsonText(stats, JsonLayout::SpacedLine) << '\n';
}

ExitStatus runPortray(const PortrayArguments& arguments) {
    PortrayalOptions options = arguments.options;
    options.changesParameters = !arguments.changes.empty();
    DatasetList datasets({arguments.cell}, options);
    if (const std::size_t count = datasets.inputs().datasets.size(); count != 1)
        throw InputError(arguments.cell, {}, "holds " + std::to_string(count) + " datasets; name one");
    return datasets.forEach([&](CellLoader& loader) { portrayInSteps(arguments, datasets, loader); });
}

} // namespace

void addPortrayCommand(Command& parent) {
    const auto arguments = std::make_shared<PortrayArguments>();
    Command command = parent.subcommand("portray", "Print the drawing instructions of each feature");
    command.argument("CELL", arguments->cell, "A cell or a coverage");
    arguments->options.addTo(command);
    command.repeatedOption(
        "--then", "NAME=VALUE",
        [arguments](const std::string& text) { arguments->changes.push_back(parseAssignment(text)); },
        "Change a parameter afterwards, through the cache; the last state is printed");
    command.flag("--stats", arguments->stats, "End standard error with the number of features run at each step");
    command.onRun([arguments] { return runPortray(*arguments); });
}

} // namespace leadline
