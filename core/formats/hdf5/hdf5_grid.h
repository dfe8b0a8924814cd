#pragma once

#include "core/dataset/grid.h"
#include "core/formats/hdf5/hdf5_object.h"

namespace leadline {

/// A grid whose values stay in their file until they are needed.
class Hdf5Grid : public Grid {
public:
    struct Storage {
        Hdf5Object instance;
        std::vector<std::string> stepGroups; ///< in the order of time
        std::vector<std::string> members;    ///< parallel to the channels
        /// For a feature-oriented grid, whose values are identifiers of rows: those that are in memory.
        std::vector<Hdf5Object::Row> featureTable;
        bool startsInEast = false;
        bool startsInNorth = false;
        bool isColumnMajor = false;
        std::optional<Hdf5Object> storedFeatureTable; ///< its rows are read as they are needed
        /// For stations: how many the file has, and which of them are the nodes.
        std::size_t storedPositions = 0;
        std::vector<std::size_t> stationIndices;
    };

    Hdf5Grid(Description description, Storage storage) : Grid(std::move(description)), storage_(std::move(storage)) {}

    std::shared_ptr<const GridValues> values(std::size_t channel, std::size_t step) const override;
    std::vector<GridFact> factsAt(GridNode node, std::size_t step) const override;
    std::size_t memoryBytes() const override;
    std::vector<float> seriesAt(GridNode node, std::size_t channel) const override;
    std::vector<GridFact> recordOf(double id) const override;

private:
    std::size_t storageIndexOf(GridNode node) const;
    Hdf5Object datasetOf(std::size_t step) const;
    GridValues read(std::size_t channel, std::size_t step) const;

    Storage storage_;
};

/// The values of one time step of a feature instance. Throws InputError.
Hdf5Object valuesOfStep(const Hdf5Object& instance, const std::string& group);
/// What a stored number means; NaN for no data.
float meaningOf(float stored, const GridChannel& channel);
/// Turns stored numbers into what they mean.
GridValues gridValuesOf(std::vector<float> stored, const GridChannel& channel);
/// The lines of a pick report for a stored element. `members` is parallel to `channels`.
std::vector<GridFact> factsOfElement(const Hdf5Row& element, const std::vector<std::string>& members,
                                     const std::vector<GridChannel>& channels);

} // namespace leadline
