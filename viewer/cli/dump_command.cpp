#include "core/base/text.h"
#include "core/export/feature_json.h"
#include "core/formats/iso8211/raw_text.h"
#include "core/inspect/pick_report.h"
#include "viewer/cli/commands.h"
#include "viewer/cli/dataset_input.h"

#include <iostream>

namespace leadline {
namespace {

std::string rawTextNamed(const Dataset& dataset, const std::string& name) {
    if (equalsIgnoringCase(name, "header"))
        return rawHeaderText(dataset);
    const auto id = parseObjectId(name);
    if (!id)
        throw InputError("", "--raw", '"' + name + "\" is neither \"header\" nor a record such as F12 or C1100");
    return rawTextOf(dataset, *id);
}

} // namespace

void addDumpCommand(Command& parent) {
    const auto input = std::make_shared<DatasetInput>();
    const auto raw = std::make_shared<std::optional<std::string>>();
    Command command = parent.subcommand("dump", "Print each feature as a line of JSON");
    input->addTo(command);
    command.option("--raw", "ID", *raw,
                   "Print instead the ISO 8211 fields or the GML of one record (F12, C1100), or the header");
    command.onRun([input, raw] {
        std::string rawText;
        const ExitStatus status = input->open().forEach([&](const CellLoader& loader) {
            const auto& dataset = loader.cell().dataset;
            printDiagnostics(dataset->diagnostics);
            if (*raw) {
                rawText += rawTextNamed(*dataset, **raw);
                return;
            }
            for (const Feature& feature : dataset->features)
                std::cout << jsonText(dumpOf(*dataset, feature)) + '\n';
        });
        if (*raw && rawText.empty())
            throw InputError(input->paths.front(), "", "there is no record " + **raw);
        std::cout << rawText;
        return status;
    });
}

} // namespace leadline
