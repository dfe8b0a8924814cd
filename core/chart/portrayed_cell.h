#pragma once

#include "core/formats/dataset_reader.h"
#include "core/portrayal/portrayer.h"

namespace leadline {

/// A cell with what its rules made of it.
struct PortrayedCell {
    std::string key; ///< the base file's display path
    std::shared_ptr<const Dataset> dataset;
    Catalogues catalogues;
    std::shared_ptr<const Portrayal> portrayal;
    DatasetFiles files;
};

} // namespace leadline
