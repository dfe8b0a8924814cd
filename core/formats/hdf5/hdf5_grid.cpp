#include "core/formats/hdf5/hdf5_grid.h"

#include "core/base/text.h"
#include "core/dataset/grid_cache.h"

namespace leadline {

Hdf5Object valuesOfStep(const Hdf5Object& instance, const std::string& group) {
    const auto step = instance.child(group);
    auto values = step ? step->child("values") : std::nullopt;
    if (!values)
        instance.fail(group + " has no dataset named values");
    return *std::move(values);
}

float meaningOf(float stored, const GridChannel& channel) {
    if (stored == channel.fillValue || !std::isfinite(stored))
        return std::numeric_limits<float>::quiet_NaN();
    return channel.factor == 1 ? stored : static_cast<float>(stored * channel.factor + 0.0); // never minus zero
}

GridValues gridValuesOf(std::vector<float> stored, const GridChannel& channel) {
    GridValues result{std::move(stored)};
    for (float& value : result.values) {
        value = meaningOf(value, channel);
        result.least = std::min(result.least, value); // keeps the first of the two if the second is NaN
        result.greatest = std::max(result.greatest, value);
    }
    return result;
}

std::vector<GridFact> factsOfElement(const Hdf5Row& element, const std::vector<std::string>& members,
                                     const std::vector<GridChannel>& channels) {
    std::vector<GridFact> facts;
    for (const auto& field : element) {
        const auto member = std::ranges::find(members, field.name);
        if (member == members.end() || !field.number) {
            facts.push_back({field.name, field.text});
            continue;
        }
        const GridChannel& channel = channels[member - members.begin()];
        const float value = meaningOf(static_cast<float>(*field.number), channel);
        facts.push_back({channel.name,
                         std::isnan(value)     ? ""
                         : channel.factor == 1 ? field.text
                                               : formatReal(value, 3),
                         channel.unit});
    }
    return facts;
}

std::size_t Hdf5Grid::memoryBytes() const {
    return 4096 + 1500 * storage_.stepGroups.size() +
           (sizeof(LonLat) + sizeof(std::size_t)) * geometry().stations().size();
}

std::size_t Hdf5Grid::storageIndexOf(GridNode node) const {
    if (!geometry().isRegular())
        return storage_.stationIndices.at(node.column);
    const GridLayout& layout = geometry().layout();
    const std::size_t column = storage_.startsInEast ? layout.columns - 1 - node.column : node.column;
    const std::size_t row = storage_.startsInNorth ? layout.rows - 1 - node.row : node.row;
    return storage_.isColumnMajor ? column * layout.rows + row : row * layout.columns + column;
}

Hdf5Object Hdf5Grid::datasetOf(std::size_t step) const {
    return valuesOfStep(storage_.instance, storage_.stepGroups.at(step));
}

GridValues Hdf5Grid::read(std::size_t channel, std::size_t step) const {
    const GridLayout& layout = geometry().layout();
    std::vector<float> stored(geometry().isRegular() ? static_cast<std::size_t>(layout.columns) * layout.rows
                                                     : storage_.storedPositions);
    try {
        datasetOf(step).readNumbers(storage_.members.at(channel), stored);
    } catch (const InputError& error) {
        return {.problem = error.diagnostic()};
    }
    if (storage_.startsInEast || storage_.startsInNorth || storage_.isColumnMajor || !geometry().isRegular()) {
        std::vector<float> ordered;
        ordered.reserve(stored.size());
        for (int row = 0; row < layout.rows; ++row) {
            for (int column = 0; column < layout.columns; ++column)
                ordered.push_back(stored[storageIndexOf({column, row})]);
        }
        stored = std::move(ordered);
    }
    return gridValuesOf(std::move(stored), channels()[channel]);
}

std::shared_ptr<const GridValues> Hdf5Grid::values(std::size_t channel, std::size_t step) const {
    return cachedForGrids<GridValues>(
        description().identity + " values " + std::to_string(channel) + ' ' + std::to_string(step),
        [&] { return read(channel, step); }, [](const GridValues& read) { return read.values.size() * sizeof(float); });
}

std::vector<GridFact> Hdf5Grid::factsAt(GridNode node, std::size_t step) const {
    const Hdf5Row stored = datasetOf(step).element(storageIndexOf(node));
    std::vector<GridFact> facts = factsOfElement(stored, storage_.members, channels());
    if (!facts.empty() && !facts.front().value.empty())
        std::ranges::move(recordOf(stored.front().number.value_or(0)), std::back_inserter(facts));
    return facts;
}

std::vector<GridFact> Hdf5Grid::recordOf(double id) const {
    const auto hasId = [&](const Hdf5Row& row) {
        const auto* field = findField(row, "id");
        return field && field->number == id;
    };
    const auto known = std::ranges::find_if(storage_.featureTable, hasId);
    Hdf5Row record = known == storage_.featureTable.end() ? Hdf5Row() : *known;
    if (const auto& table = storage_.storedFeatureTable; table && record.empty()) {
        const auto ids = cachedForGrids<std::vector<double>>(
            table->identity(),
            [&] {
                std::vector<double> read(table->shape().at(0));
                for (const auto& member : table->numericMembers()) {
                    if (equalsIgnoringCase(member, "id") && !read.empty())
                        table->readDoubles(member, read);
                }
                return read;
            },
            [](const std::vector<double>& read) { return read.size() * sizeof(double); });
        if (const auto found = std::ranges::find(*ids, id); found != ids->end())
            record = table->element(found - ids->begin());
    }
    std::vector<GridFact> facts;
    for (const auto& field : record) {
        if (!equalsIgnoringCase(field.name, "id"))
            facts.push_back({field.name, field.text});
    }
    return facts;
}

std::vector<float> Hdf5Grid::seriesAt(GridNode node, std::size_t channel) const {
    std::vector<Hdf5Object> steps;
    for (std::size_t step = 0; step < storage_.stepGroups.size(); ++step) {
        steps.push_back(datasetOf(step));
        if (steps.back().shape() != steps.front().shape())
            steps.back().fail("the number of values is not that of the grid's nodes");
    }
    std::vector<float> series;
    for (const Hdf5Row& element : storage_.instance.elementOfEach(steps, storageIndexOf(node))) {
        const auto* field = findField(element, storage_.members.at(channel));
        series.push_back(meaningOf(static_cast<float>(field ? field->number.value_or(NAN) : NAN), channels()[channel]));
    }
    return series;
}

} // namespace leadline
