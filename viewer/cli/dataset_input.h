#pragma once

#include "core/chart/cell_loader.h"
#include "viewer/common/chart_options.h"

namespace leadline {

/// The datasets at some paths, for the commands that take them one by one.
class DatasetList {
public:
    /// Prints the diagnostics about the inputs. Throws InputError if they hold no dataset.
    DatasetList(const std::vector<std::string>& paths, const PortrayalOptions& options);

    const Inputs& inputs() const { return inputs_; }
    /// What the options ask for, with the catalogues that came with the data on offer.
    const CellRequest& request() const { return request_; }
    /// Visits each dataset once it is read. Prints the error of each that cannot be, and carries on with the others.
    ExitStatus forEach(const std::function<void(CellLoader&)>& visit) const;
    /// Chooses the catalogues and prints why, each note once. Throws InputError if a chosen one is unusable.
    const Catalogues& chooseCatalogues(CellLoader& loader);

private:
    CellRequest request_;
    Inputs inputs_;
    Diagnostics printedNotes_;
};

/// The PATH argument and the options of such a command.
struct DatasetInput {
    std::vector<std::string> paths;
    PortrayalOptions options;

    /// For a command that only reads.
    void addTo(Command& command);
    /// For one that also portrays.
    void addWithPortrayalTo(Command& command);
    DatasetList open() const { return {paths, options}; }
};

} // namespace leadline
