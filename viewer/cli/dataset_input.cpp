#include "viewer/cli/dataset_input.h"

#include "viewer/cli/commands.h"

namespace leadline {
namespace {

constexpr const char* pathArgumentHelp = "A cell, update, coverage, folder, exchange set or zip";

} // namespace

DatasetList::DatasetList(const std::vector<std::string>& paths, const PortrayalOptions& options)
    : request_{std::make_shared<CatalogueResolver>(options.catalogueChoice()), options.lastUpdate(),
               options.ruleOptions(), options.parameters} {
    for (const std::string& path : paths) {
        Inputs found = findInputs(pathFromUtf8(path));
        printDiagnostics(found.diagnostics);
        if (found.datasets.empty())
            throw InputError(path, "", "holds a catalogue, but no cell or coverage");
        std::ranges::move(found.datasets, std::back_inserter(inputs_.datasets));
        append(inputs_.diagnostics, found.diagnostics);
        for (const auto& tree : found.catalogueTrees)
            request_.resolver->offer(tree);
    }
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
    command.argument("PATH", path, pathArgumentHelp);
    options.addReadingTo(command);
}

void DatasetInput::addWithPortrayalTo(Command& command) {
    command.argument("PATH", path, pathArgumentHelp);
    options.addTo(command);
}

} // namespace leadline
