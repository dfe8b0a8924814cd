#include "viewer/cli/dataset_input.h"

#include "core/exchange/collection.h"
#include "viewer/cli/commands.h"

namespace leadline {
namespace {

constexpr const char* pathArgumentHelp =
    "Datasets, updates, folders, exchange sets or zips, which are taken as one collection";

} // namespace

DatasetList::DatasetList(const std::vector<std::string>& paths, const PortrayalOptions& options)
    : request_{std::make_shared<CatalogueResolver>(options.catalogueChoice()),
               options.lastUpdate(),
               options.ruleOptions(),
               options.parameters,
               {},
               options.chosenAxisOrder()} {
    std::vector<std::filesystem::path> native;
    std::ranges::transform(paths, std::back_inserter(native), pathFromUtf8);
    Collection collection = findCollection(native);
    if (collection.refusal)
        throw InputError(*collection.refusal);
    inputs_ = std::move(collection.inputs);
    printDiagnostics(inputs_.diagnostics);
    if (inputs_.datasets.empty() && !paths.empty())
        throw InputError(paths.front(), "", "holds a catalogue, but no cell or coverage");
    for (const auto& tree : inputs_.catalogueTrees)
        request_.resolver->offer(tree);
}

ExitStatus DatasetList::forEach(const std::function<void(CellLoader&)>& visit) const {
    ExitStatus status = ExitStatus::Done;
    for (const DatasetFiles& files : inputs_.datasets) {
        CellLoader loader(files);
        try {
            loader.read(request_);
        } catch (const InputError& error) {
            printDiagnostics({error.diagnostic()});
            status = ExitStatus::UnusableInput;
            continue;
        }
        request_.resolver->requireChosen(); // a format may have been read by it
        visit(loader);
    }
    return status;
}

const Catalogues& DatasetList::chooseCatalogues(CellLoader& loader) {
    request_.resolver->requireChosen();
    const Catalogues& catalogues = loader.chooseCatalogues(request_);
    for (const Diagnostic& note : loader.catalogueNotes()) {
        if (std::ranges::find(printedNotes_, note) == printedNotes_.end())
            printDiagnostics({printedNotes_.emplace_back(note)});
    }
    return catalogues;
}

void DatasetInput::addTo(Command& command) {
    command.arguments("PATH", paths, pathArgumentHelp, true);
    options.addReadingTo(command);
}

void DatasetInput::addWithPortrayalTo(Command& command) {
    command.arguments("PATH", paths, pathArgumentHelp, true);
    options.addTo(command);
}

} // namespace leadline
