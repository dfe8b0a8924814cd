#include "core/validation/validation.h"
#include "viewer/cli/commands.h"
#include "viewer/cli/dataset_input.h"
#include "viewer/common/chart_options.h"

#include <iostream>

namespace leadline {
namespace {

struct ValidateArguments {
    DatasetInput input;
    bool json = false;
};

ExitStatus runValidation(const ValidateArguments& arguments) {
    DatasetList datasets = arguments.input.open();
    bool hasErrors = std::ranges::count(datasets.inputs().diagnostics, Severity::Error, &Diagnostic::severity) > 0;
    Json cells = Json::array();
    const ExitStatus status = datasets.forEach([&](CellLoader& loader) {
        if (const auto& catalogue = datasets.chooseCatalogues(loader).portrayal; isEvidence(*catalogue)) {
            printDiagnostics(arguments.input.options.checkAgainst({catalogue}));
            try {
                loader.portray(datasets.request());
            } catch (const InputError& error) {
                printDiagnostics({error.diagnostic()});
            }
        }
        const DatasetInfo& info = loader.cell().dataset->info;
        const ValidationReport report = validate(loader.cell());
        hasErrors |= report.count(Severity::Error) > 0;
        if (arguments.json) {
            cells.push_back({{"file", info.file}, {"name", info.name}, {"update", info.update}});
            cells.back().update(jsonOf(report));
        } else {
            std::cout << info.file << '\n' << toText(report) << std::endl;
        }
    });
    if (arguments.json)
        std::cout << jsonText({{"version", 1}, {"cells", std::move(cells)}}, JsonLayout::ItemPerLine) << '\n';
    return status == ExitStatus::Done && hasErrors ? ExitStatus::ErrorsFound : status;
}

} // namespace

void addValidateCommand(Command& parent) {
    const auto arguments = std::make_shared<ValidateArguments>();
    Command command =
        parent.subcommand("validate", "Check structure, attributes, geometry and coverage; exit 1 on errors");
    arguments->input.addWithPortrayalTo(command);
    command.flag("--json", arguments->json, "Print the findings as JSON");
    command.onRun([arguments] { return runValidation(*arguments); });
}

} // namespace leadline
