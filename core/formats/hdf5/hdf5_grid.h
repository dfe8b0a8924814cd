#pragma once

#include "core/dataset/grid.h"
#include "core/formats/hdf5/hdf5_object.h"

#include <list>
#include <mutex>

namespace leadline {

/// A grid whose values stay in their file until they are needed.
class Hdf5Grid : public Grid {
public:
    struct Storage {
        Hdf5Object instance;
        std::vector<std::string> stepGroups; ///< in the order of time
        std::vector<std::string> members;    ///< parallel to the channels
        /// Set for a feature-oriented grid, whose values are identifiers of its rows.
        std::vector<Hdf5Object::Row> featureTable;
        bool startsInEast = false;
        bool startsInNorth = false;
        bool isColumnMajor = false;
    };

    Hdf5Grid(Description description, Storage storage) : Grid(std::move(description)), storage_(std::move(storage)) {}

    std::shared_ptr<const GridValues> values(std::size_t channel, std::size_t step) const override;
    std::vector<GridFact> factsAt(GridNode node, std::size_t step) const override;
    std::size_t memoryBytes() const override;

private:
    struct Cached {
        std::size_t channel = 0;
        std::size_t step = 0;
        std::shared_ptr<const GridValues> values;
    };

    std::size_t nodeCount() const;
    std::size_t cacheCapacity() const;
    std::size_t storageIndexOf(GridNode node) const;
    Hdf5Object datasetOf(std::size_t step) const;
    GridValues read(std::size_t channel, std::size_t step) const;

    Storage storage_;
    mutable std::mutex mutex_;
    mutable std::list<Cached> cache_; // the latest used first
};

/// The values of one time step of a feature instance. Throws InputError.
Hdf5Object valuesOfStep(const Hdf5Object& instance, const std::string& group);

} // namespace leadline
