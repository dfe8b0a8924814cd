#include "core/base/text.h"
#include "core/catalogue/feature_catalogue.h"
#include "core/catalogue/portrayal_catalogue.h"
#include "core/exchange/inputs.h"
#include "viewer/cli/commands.h"
#include "viewer/common/chart_options.h"

#include <iostream>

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

ExitStatus runPortray(const PortrayArguments& arguments) {
    CatalogueResolver resolver(arguments.options.catalogueChoice());
    const Inputs inputs = findInputs(pathFromUtf8(arguments.cell));
    printDiagnostics(inputs.diagnostics);
    if (inputs.datasets.size() != 1)
        throw InputError(arguments.cell, {}, "holds " + std::to_string(inputs.datasets.size()) + " datasets; name one");
    const auto dataset = readDataset(inputs.datasets.front(), arguments.options.lastUpdate());
    printDiagnostics(dataset->diagnostics);
    for (const auto& tree : inputs.catalogueTrees)
        resolver.offer(tree);
    const auto [catalogues, notes] = resolver.resolve(dataset->info.product, dataset->info.productEdition);
    printDiagnostics(notes);
    printDiagnostics(catalogues.portrayal->diagnostics);
    if (catalogues.features)
        printDiagnostics(catalogues.features->diagnostics);

    std::vector<ParameterValues> steps{arguments.options.parameters};
    Diagnostics warnings = checkParameters(steps.back(), {catalogues.portrayal});
    for (const auto& [name, value] : arguments.changes) {
        steps.push_back(steps.back());
        steps.back()[name] = value;
        warnings = checkParameters(steps.back(), {catalogues.portrayal});
    }
    printDiagnostics(warnings);

    const auto portrayer = makePortrayer(dataset, catalogues, arguments.options.ruleOptions());
    std::shared_ptr<const Portrayal> portrayal;
    std::vector<std::string> counts;
    for (const auto& values : steps) {
        portrayal = portrayer->portray(values);
        counts.push_back(std::to_string(portrayal->featuresRun));
    }
    printPortrayal(*dataset, *portrayal);
    if (arguments.stats)
        std::cerr << R"({"features": )" << dataset->features.size() << R"(, "portrayed": [)" << join(counts, ", ")
                  << "]}\n";
    return ExitStatus::Done;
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
