#include "viewer/cli/dataset_input.h"

#include "viewer/cli/commands.h"
#include "viewer/common/chart_options.h"

namespace leadline {

void DatasetInput::addPathTo(Command& command) {
    command.argument("PATH", path, "A cell, update, coverage, folder, exchange set or zip");
}

void DatasetInput::addTo(Command& command) {
    addPathTo(command);
    command.option("--update", "N", update, "Stop after update N");
}

std::optional<int> DatasetInput::lastUpdate() const {
    return PortrayalOptions{.update = update}.lastUpdate();
}

Inputs DatasetInput::find() const {
    Inputs inputs = findInputs(pathFromUtf8(path));
    printDiagnostics(inputs.diagnostics);
    if (inputs.datasets.empty())
        throw InputError(path, "", "holds a catalogue, but no cell or coverage");
    return inputs;
}

ExitStatus DatasetInput::forEach(
    const Inputs& inputs,
    const std::function<void(const DatasetFiles&, const std::shared_ptr<const Dataset>&)>& visit) const {
    const auto last = lastUpdate();
    ExitStatus status = ExitStatus::Done;
    for (const DatasetFiles& files : inputs.datasets) {
        std::shared_ptr<const Dataset> dataset;
        try {
            dataset = readDataset(files, last);
        } catch (const InputError& error) {
            printDiagnostics({error.diagnostic()});
            status = ExitStatus::UnusableInput;
            continue;
        }
        visit(files, dataset);
    }
    return status;
}

} // namespace leadline
