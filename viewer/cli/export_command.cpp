#include "core/base/text.h"
#include "core/base/wording.h"
#include "core/export/feature_export.h"
#include "core/inspect/feature_matcher.h"
#include "viewer/cli/commands.h"
#include "viewer/cli/dataset_input.h"

namespace leadline {
namespace {

struct ExportArguments {
    DatasetInput input;
    std::optional<std::string> output;
    std::vector<std::string> types;
    ExportOptions options;
};

ExitStatus exportFeatures(const ExportArguments& arguments) {
    const std::string output = arguments.output.value_or("");
    const bool isCsv = endsWithIgnoringCase(output, ".csv");
    if (!isCsv && !endsWithIgnoringCase(output, ".geojson") && !endsWithIgnoringCase(output, ".json"))
        throw InputError(output, "", "the name must end in .geojson, .json or .csv");
    std::vector<ExportedCell> cells;
    std::vector<std::string> unmatched = arguments.types;
    // A program that reads soundings expects a depth in every row.
    const bool isTableOfSoundings = isCsv && arguments.options.soundings && arguments.types.empty();
    std::size_t others = 0;
    const DatasetList datasets = arguments.input.open();
    const ExitStatus status = datasets.forEach([&](CellLoader& loader) {
        const auto& dataset = loader.cell().dataset;
        printDiagnostics(dataset->diagnostics);
        std::vector<std::uint32_t> chosen;
        for (std::uint32_t index = 0; index < dataset->features.size(); ++index) {
            const auto isItsType = [&](const std::string& type) {
                return equalsIgnoringCase(type, dataset->features[index].code);
            };
            if (isTableOfSoundings && soundingsOf(*dataset, dataset->features[index]).empty())
                ++others;
            else if (arguments.types.empty() || std::ranges::any_of(arguments.types, isItsType))
                chosen.push_back(index);
            std::erase_if(unmatched, isItsType);
        }
        cells.push_back({dataset, std::move(chosen),
                         arguments.options.typed ? loader.chooseCatalogues(datasets.request()).features : nullptr});
    });
    for (const std::string& type : unmatched)
        printDiagnostics(
            {{Severity::Warning, arguments.input.paths.front(), "", "there is no feature of type " + type}});
    if (others > 0)
        printDiagnostics(
            {{Severity::Note, output, "",
              "it holds the soundings, and leaves out " + countOf(others, "other feature") + "; --type chooses any"}});
    printDiagnostics(omittedFromExport(cells, arguments.options, isCsv));
    if (!cells.empty())
        writeFileAtomically(pathFromUtf8(output),
                            isCsv ? toCsv(cells, arguments.options) : toGeoJson(cells, arguments.options));
    return status;
}

} // namespace

void addExportCommand(Command& parent) {
    const auto arguments = std::make_shared<ExportArguments>();
    Command command = parent.subcommand("export", "Write the features as GeoJSON or CSV");
    arguments->input.addTo(command);
    command.option("-o,--output", "FILE", arguments->output, "Its ending, .geojson or .csv, picks the format", true);
    command.repeatedOption(
        "--type", "CODE", [arguments](const std::string& type) { arguments->types.push_back(type); },
        "Only the features of this type; repeatable");
    command.flag("--soundings", arguments->options.soundings, "A row or a point for each sounding, with its depth");
    command.flag("--typed", arguments->options.typed,
                 "Numbers and booleans as such, and enumerations with their labels");
    command.onRun([arguments] { return exportFeatures(*arguments); });
}

} // namespace leadline
