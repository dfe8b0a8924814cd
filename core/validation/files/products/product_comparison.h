#pragma once

#include "core/formats/dataset_reader.h"
#include "core/validation/findings/check.h"

namespace leadline {

/// The checks of S-158:98 that compare datasets. It reads each as far as it must, and once. For one thread.
class ProductComparison {
public:
    /// The datasets that are validated together.
    explicit ProductComparison(std::vector<DatasetFiles> datasets);
    ~ProductComparison();
    ProductComparison(const ProductComparison&) = delete;
    ProductComparison& operator=(const ProductComparison&) = delete;

    /// One dataset against the others. A fault of two alike is reported with the later one.
    void check(FindingSink& sink, std::size_t index);

private:
    class Datasets;
    std::unique_ptr<Datasets> datasets_;
};

} // namespace leadline
