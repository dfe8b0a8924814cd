#include "core/base/text.h"
#include "core/catalogue/portrayal_catalogue.h"
#include "core/export/feature_export.h"
#include "core/validation/validation.h"
#include "viewer/cli/commands.h"
#include "viewer/cli/dataset_input.h"
#include "viewer/common/chart_options.h"

#include <iostream>

namespace leadline {
namespace {

struct ValidateArguments {
    DatasetInput input;
    PortrayalOptions options;
    bool json = false;
};

ValidationReport validateWithCatalogues(const std::shared_ptr<const Dataset>& dataset, const Catalogues& catalogues,
                                        const PortrayalOptions& options) {
    std::shared_ptr<const Portrayal> portrayal;
    // What the built-in catalogue cannot draw says nothing about the data.
    if (!catalogues.portrayal->isBuiltIn) {
        printDiagnostics(checkParameters(options.parameters, {catalogues.portrayal}));
        try {
            portrayal = makePortrayer(dataset, catalogues, options.ruleOptions())->portray(options.parameters);
        } catch (const InputError& error) {
            printDiagnostics({error.diagnostic()});
        }
    }
    return validate(*dataset, catalogues.features.get(), portrayal.get());
}

ExitStatus runValidation(ValidateArguments& arguments) {
    CatalogueResolver resolver(arguments.options.catalogueChoice());
    arguments.input.update = arguments.options.update;
    const Inputs inputs = arguments.input.find();
    for (const auto& tree : inputs.catalogueTrees)
        resolver.offer(tree);
    bool hasErrors = std::ranges::count(inputs.diagnostics, Severity::Error, &Diagnostic::severity) > 0;
    Diagnostics notes;
    std::vector<std::string> cells;
    const ExitStatus status = arguments.input.forEach(inputs, [&](const auto&, const auto& dataset) {
        const DatasetInfo& info = dataset->info;
        const ResolvedCatalogues resolved = resolver.resolve(info.product, info.productEdition);
        for (const Diagnostic& note : resolved.notes) {
            if (std::ranges::find(notes, note) == notes.end())
                printDiagnostics({notes.emplace_back(note)});
        }
        const ValidationReport report = validateWithCatalogues(dataset, resolved.catalogues, arguments.options);
        hasErrors |= report.count(Severity::Error) > 0;
        if (arguments.json) {
            cells.push_back("\n {\"file\":" + jsonString(info.file) + R"(,"name":)" + jsonString(info.name) +
                            R"(,"update":)" + std::to_string(info.update) + ',' + toJson(report).substr(1));
        } else {
            std::cout << info.file << '\n' << toText(report) << std::endl;
        }
    });
    if (arguments.json)
        std::cout << R"({"version":1,"cells":[)" << join(cells, ",") << "]}\n";
    return status == ExitStatus::Done && hasErrors ? ExitStatus::ErrorsFound : status;
}

} // namespace

void addValidateCommand(Command& parent) {
    const auto arguments = std::make_shared<ValidateArguments>();
    Command command =
        parent.subcommand("validate", "Check structure, attributes, geometry and coverage; exit 1 on errors");
    arguments->input.addPathTo(command);
    arguments->options.addTo(command);
    command.flag("--json", arguments->json, "Print the findings as JSON");
    command.onRun([arguments] { return runValidation(*arguments); });
}

} // namespace leadline
