#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/base/wording.h"
#include "core/dataset/grid_cache.h"
#include "core/formats/hdf5/coverage_instance.h"

#include <set>

namespace leadline {
namespace {

struct StationSeries {
    std::optional<Hdf5Object> values; ///< nothing if they are unusable
    std::vector<GridFact> names;
    std::vector<std::chrono::sys_seconds> times; ///< of its records, ascending

    /// Each record holds until the next, and the last for as long as the one before; a lone one for its instant.
    std::chrono::sys_seconds end() const {
        return times.back() +
               std::max(times.back() - times[times.size() > 1 ? times.size() - 2 : 0], std::chrono::seconds(1));
    }
    std::optional<std::size_t> recordAt(std::chrono::sys_seconds time) const {
        const auto next = static_cast<std::size_t>(std::ranges::upper_bound(times, time) - times.begin());
        return next == 0 || time >= end() ? std::nullopt : std::optional(next - 1);
    }
};

/// Its steps are all the times at which any station has a record, or ends before the others.
class StationwiseGrid final : public Grid {
public:
    StationwiseGrid(Description description, std::vector<StationSeries> stations, std::vector<std::string> members)
        : Grid(std::move(description)), stations_(std::move(stations)), members_(std::move(members)) {}

    std::shared_ptr<const GridValues> values(std::size_t channel, std::size_t step) const override {
        const auto all = recordsOf(channel);
        if (all->problem)
            return std::make_shared<GridValues>(GridValues{.problem = all->problem});
        std::vector<float> stored;
        std::size_t first = 0;
        for (const StationSeries& station : stations_) {
            const auto record = station.recordAt(times().at(step));
            stored.push_back(record ? all->values[first + *record] : NAN);
            first += station.times.size();
        }
        return std::make_shared<GridValues>(gridValuesOf(std::move(stored), channels()[channel]));
    }

    std::vector<GridFact> factsAt(GridNode node, std::size_t step) const override {
        const StationSeries& station = stations_.at(node.column);
        std::vector<GridFact> facts = station.names;
        if (const auto record = station.recordAt(times().at(step)); record && station.values)
            std::ranges::move(factsOfElement(station.values->element(*record), members_, channels()),
                              std::back_inserter(facts));
        else
            facts.push_back({channels().front().name, ""});
        return facts;
    }

    std::size_t memoryBytes() const override {
        std::size_t bytes = 0;
        for (const StationSeries& station : stations_)
            bytes += 2048 + station.times.size() * sizeof(std::chrono::sys_seconds);
        return bytes;
    }

private:
    /// As stored, station after station.
    std::shared_ptr<const GridValues> recordsOf(std::size_t channel) const {
        const auto read = [&]() -> GridValues {
            GridValues all;
            try {
                for (const StationSeries& station : stations_) {
                    all.values.resize(all.values.size() + station.times.size());
                    if (station.values)
                        station.values->readNumbers(members_.at(channel),
                                                    std::span(all.values).last(station.times.size()));
                }
            } catch (const InputError& error) {
                return {.problem = error.diagnostic()};
            }
            return all;
        };
        return cachedForGrids<GridValues>(description().identity + " records " + std::to_string(channel), read,
                                          [](const GridValues& all) { return all.values.size() * sizeof(float); });
    }

    std::vector<StationSeries> stations_;
    std::vector<std::string> members_;
};

StationSeries readStationSeries(const CoverageInstance& instance, const std::string& name) {
    const Hdf5Object values = valuesOfStep(instance.group, name);
    Hdf5Row fields = instance.group.child(name).value().attributes();
    StationSeries station{values};
    for (const char* attribute : {"stationName", "stationIdentification"}) {
        if (const std::string text = textOfField(fields, attribute); !text.empty())
            station.names.push_back({attribute, text});
    }
    fields.insert(fields.end(), instance.attributes.begin(), instance.attributes.end());
    const std::size_t count = lengthOfList(values);
    if (count < 1 || count > limits::hdf5GroupMembers)
        values.fail("the values must be a list of 1 to " + countOf(limits::hdf5GroupMembers, "record"));
    const auto& members = values.node().type.members;
    const auto timeMember = std::ranges::find_if(members, [](const Hdf5Type& member) {
        return member.kind == Hdf5Type::Class::String && endsWithIgnoringCase(member.name, "time");
    });
    const double interval = numberOfField(fields, "timeRecordInterval").value_or(0);
    const auto start = parseStepTime(
        textOfField(fields, findField(fields, "startDateTime") ? "startDateTime" : "dateTimeOfFirstRecord"));
    if (numberOfField(fields, "timeIntervalIndex") != 0 && start && ((interval >= 1 && interval < 1e8) || count == 1)) {
        for (std::uint64_t record = 0; record < count; ++record)
            station.times.push_back(*start +
                                    std::chrono::seconds(std::llround(interval * static_cast<double>(record))));
        if (const std::string end = textOfField(fields, "endDateTime");
            !end.empty() && parseStepTime(end) != station.times.back())
            instance.report("the endDateTime of " + name +
                            " does not follow from its start and interval, which are followed instead");
        return station;
    }
    if (timeMember == members.end())
        values.fail("the station has neither a start and an interval nor a time in each record");
    for (const Hdf5Row& record : values.table()) {
        const auto time = parseStepTime(textOfField(record, timeMember->name));
        if (!time || (!station.times.empty() && *time < station.times.back()))
            values.fail("record " + std::to_string(station.times.size() + 1) +
                        " has no usable time, or is out of order");
        station.times.push_back(*time);
    }
    return station;
}

} // namespace

std::shared_ptr<const Grid> readStationwiseSeries(const CoverageInstance& instance, Grid::Description description,
                                                  const Hdf5Grid::Storage& storage, const Job& job) {
    std::vector<StationSeries> stations(description.geometry.stations().size());
    const auto groups = instance.valueGroups();
    if (groups.size() != storage.storedPositions)
        instance.report("it has " + countOf(storage.storedPositions, "position") + " but " +
                        countOf(groups.size(), "group") + " of values; a station that lacks either is not shown");
    std::set<std::chrono::sys_seconds> times;
    std::size_t records = 0;
    for (const auto& [number, name] : groups) {
        job.throwIfCancelled();
        const auto stored = static_cast<std::size_t>(number - std::min<std::int64_t>(groups.front().first, 1));
        const auto index = static_cast<std::size_t>(std::ranges::lower_bound(storage.stationIndices, stored) -
                                                    storage.stationIndices.begin());
        if (index == stations.size() || storage.stationIndices[index] != stored) {
            if (stored >= storage.storedPositions && groups.size() == storage.storedPositions)
                instance.report(repairedUtf8(name) + " is passed over: there is no position of its number");
            continue;
        }
        try {
            stations[index] = readStationSeries(instance, name);
        } catch (const InputError& error) {
            instance.dataset.diagnostics.push_back(error.diagnostic());
        }
        times.insert(stations[index].times.begin(), stations[index].times.end());
        records += stations[index].times.size();
        if (times.size() > limits::hdf5GroupMembers || records > limits::gridNodes)
            instance.group.fail("the stations have more than the limit of " +
                                countOf(limits::hdf5GroupMembers, "time") + " or " +
                                countOf(limits::gridNodes, "record"));
    }
    if (times.empty())
        instance.group.fail("no station has a usable series");
    for (const StationSeries& station : stations) {
        if (!station.times.empty() && station.end() < *times.rbegin())
            times.insert(station.end());
    }
    description.times.assign(times.begin(), times.end());
    return std::make_shared<StationwiseGrid>(std::move(description), std::move(stations), storage.members);
}

} // namespace leadline
