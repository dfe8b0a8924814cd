#pragma once

#include "core/catalogue/feature_catalogue.h"
#include "core/dataset/dataset.h"

namespace leadline::test {

/// A cell in the short form of cases/README.md, as it is read back from its ISO 8211 file.
struct CaseCell {
    explicit CaseCell(std::string_view text);

    Dataset dataset;
    std::shared_ptr<FeatureCatalogue> catalogue; ///< null unless the text has `allow` statements
};

} // namespace leadline::test
