#pragma once

#include "render/authoring/specimen.h"

namespace leadline {

struct ContactSheet {
    std::shared_ptr<const PortrayalCatalogue> catalogue;
    std::vector<Asset> assets;
    SampleLook look;
    std::vector<std::pair<std::string, std::shared_ptr<const Portrayal>>> cells; ///< by name, to count the uses in

    /// A card for each asset. Throws InputError if no picture can be that large.
    QImage picture() const;
    /// The same cards, each with where it is used.
    std::string page() const;
};

} // namespace leadline
