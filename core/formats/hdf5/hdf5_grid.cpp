#include "core/formats/hdf5/hdf5_grid.h"

namespace leadline {

Hdf5Object valuesOfStep(const Hdf5Object& instance, const std::string& group) {
    const auto step = instance.child(group);
    auto values = step ? step->child("values") : std::nullopt;
    if (!values)
        instance.fail(group + " has no dataset named values");
    return *std::move(values);
}

std::size_t Hdf5Grid::nodeCount() const {
    return static_cast<std::size_t>(geometry().layout().columns) * geometry().layout().rows;
}

// One picture can need every channel of a step, and the step before it is still on screen.
std::size_t Hdf5Grid::cacheCapacity() const {
    return channels().size() * std::min<std::size_t>(storage_.stepGroups.size(), 2);
}

std::size_t Hdf5Grid::memoryBytes() const {
    return cacheCapacity() * nodeCount() * sizeof(float);
}

std::size_t Hdf5Grid::storageIndexOf(GridNode node) const {
    const GridLayout& layout = geometry().layout();
    const std::size_t column = storage_.startsInEast ? layout.columns - 1 - node.column : node.column;
    const std::size_t row = storage_.startsInNorth ? layout.rows - 1 - node.row : node.row;
    return storage_.isColumnMajor ? column * layout.rows + row : row * layout.columns + column;
}

Hdf5Object Hdf5Grid::datasetOf(std::size_t step) const {
    return valuesOfStep(storage_.instance, storage_.stepGroups.at(step));
}

GridValues Hdf5Grid::read(std::size_t channel, std::size_t step) const {
    GridValues result;
    std::vector<float> stored(nodeCount());
    try {
        datasetOf(step).readNumbers(storage_.members.at(channel), stored);
    } catch (const InputError& error) {
        result.problem = error.diagnostic();
        return result;
    }
    if (storage_.startsInEast || storage_.startsInNorth || storage_.isColumnMajor) {
        result.values.reserve(stored.size());
        for (int row = 0; row < geometry().layout().rows; ++row) {
            for (int column = 0; column < geometry().layout().columns; ++column)
                result.values.push_back(stored[storageIndexOf({column, row})]);
        }
    } else {
        result.values = std::move(stored);
    }
    const auto fillValue = channels()[channel].fillValue;
    for (float& value : result.values) {
        if (value == fillValue || !std::isfinite(value)) {
            value = std::numeric_limits<float>::quiet_NaN();
        } else {
            result.least = std::min(result.least, value);
            result.greatest = std::max(result.greatest, value);
        }
    }
    return result;
}

std::shared_ptr<const GridValues> Hdf5Grid::values(std::size_t channel, std::size_t step) const {
    // Held while reading: the other bands of a picture wait for the same values.
    const std::scoped_lock lock(mutex_);
    const auto found = std::ranges::find_if(
        cache_, [&](const Cached& cached) { return cached.channel == channel && cached.step == step; });
    if (found != cache_.end()) {
        cache_.splice(cache_.begin(), cache_, found);
    } else {
        if (cache_.size() >= cacheCapacity())
            cache_.pop_back();
        cache_.push_front({channel, step, std::make_shared<GridValues>(read(channel, step))});
    }
    return cache_.front().values;
}

std::vector<GridFact> Hdf5Grid::factsAt(GridNode node, std::size_t step) const {
    std::vector<GridFact> facts;
    const Hdf5Object::Row stored = datasetOf(step).element(storageIndexOf(node));
    for (const auto& field : stored) {
        const auto member = std::ranges::find(storage_.members, field.name);
        if (member == storage_.members.end() || !field.number) {
            facts.push_back({field.name, field.text});
            continue;
        }
        const GridChannel& channel = channels()[member - storage_.members.begin()];
        const bool isData = std::isfinite(*field.number) && static_cast<float>(*field.number) != channel.fillValue;
        facts.push_back({channel.name, isData ? field.text : "", channel.unit});
    }
    if (facts.empty() || facts.front().value.empty())
        return facts;
    for (const auto& row : storage_.featureTable) {
        const auto* id = findField(row, "id");
        if (!id || id->number != stored.front().number)
            continue;
        for (const auto& field : row) {
            if (&field != id)
                facts.push_back({field.name, field.text});
        }
    }
    return facts;
}

} // namespace leadline
