#include "core/export/feature_json.h"
#include "core/inspect/feature_matcher.h"
#include "core/inspect/search_vocabulary.h"
#include "viewer/cli/commands.h"
#include "viewer/cli/dataset_input.h"

#include <iostream>

namespace leadline {
namespace {

ExitStatus findFeatures(DatasetInput input) {
    if (input.paths.size() < 2)
        throw InputError("", "", "name the data and then the query, as in: find CELL \"Wreck valueOfSounding<20\"");
    const SearchExpression search = parseSearch(input.paths.back());
    input.paths.pop_back();
    const DatasetList datasets = input.open();
    SearchVocabulary vocabulary;
    std::string lines;
    const ExitStatus status = datasets.forEach([&](CellLoader& loader) {
        const auto& catalogue = loader.chooseCatalogues(datasets.request()).features;
        const Dataset& dataset = *loader.cell().dataset;
        printDiagnostics(dataset.diagnostics);
        vocabulary.add(dataset, catalogue);
        const FeatureMatcher matcher(search, dataset, catalogue.get());
        for (const Feature& feature : dataset.features) {
            if (!matcher.matches(feature))
                continue;
            Json line = dumpOf(dataset, feature);
            const auto soundings = soundingsOf(dataset, feature);
            const auto matches = matcher.matchingSoundings(feature, soundings);
            for (std::size_t index = 0; matches.size() < soundings.size() && index < matches.size(); ++index) {
                Json point = jsonOf(soundings[matches[index]].position);
                point.push_back(jsonNumber(soundings[matches[index]].z.value_or(0)));
                line["soundings"].push_back(std::move(point));
            }
            lines += jsonText(line) + '\n';
        }
    });
    printDiagnostics(vocabulary.review(search));
    std::cout << lines;
    return status;
}

} // namespace

void addFindCommand(Command& parent) {
    const auto input = std::make_shared<DatasetInput>();
    Command command = parent.subcommand("find", "Print, as dump does, each feature that matches a query");
    command.arguments("PATH", input->paths,
                      "Datasets, folders, exchange sets or zips, and last the QUERY: words and comparisons, as in "
                      "\"Wreck valueOfSounding<20\"",
                      true);
    input->options.addReadingTo(command);
    command.onRun([input] { return findFeatures(*input); });
}

} // namespace leadline
