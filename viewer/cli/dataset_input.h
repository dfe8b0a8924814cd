#pragma once

#include "core/exchange/inputs.h"
#include "viewer/common/command.h"

namespace leadline {

/// The PATH argument and --update, for the commands that read datasets one by one.
struct DatasetInput {
    std::string path;
    std::optional<std::string> update;

    void addTo(Command& command);
    /// For a command that has --update among its other options.
    void addPathTo(Command& command);
    std::optional<int> lastUpdate() const;
    /// Prints the diagnostics about the inputs. Throws InputError if they hold no dataset.
    Inputs find() const;
    /// Prints the error of each dataset that cannot be read, and carries on with the others.
    ExitStatus
    forEach(const Inputs& inputs,
            const std::function<void(const DatasetFiles&, const std::shared_ptr<const Dataset>&)>& visit) const;
};

} // namespace leadline
