#pragma once

#include "core/dataset/dataset.h"
#include "core/formats/hdf5/hdf5_grid.h"

/// What the parts of the coverage reader share. Each part honours what the file says, or warns that it does not.
namespace leadline {

std::string textOfField(const Hdf5Row& fields, std::string_view name);
/// Nothing unless it is finite.
std::optional<double> numberOfField(const Hdf5Row& fields, std::string_view name);

/// Producers write a list with one axis, or as one row or one column. 0 for any other shape.
std::size_t lengthOfList(const Hdf5Object& dataset);

/// A feature instance group while it is being read. Whatever makes it unusable throws InputError.
struct CoverageInstance {
    Hdf5Object root;
    Hdf5Object container;
    Hdf5Object group;
    /// Its own, then those of the container and the root; findField takes the first of a name.
    Hdf5Row attributes;
    std::vector<Hdf5Row> definitions; ///< the feature's table in Group_F
    Dataset& dataset;

    std::string text(std::string_view name) const { return textOfField(attributes, name); }
    /// Warns if the attribute is there but is no number.
    std::optional<double> number(std::string_view name) const;
    double requiredNumber(std::string_view name) const;
    void report(const std::string& message, Severity severity = Severity::Warning) const;
    /// The groups of values with their numbers, in that order. Never empty.
    std::vector<std::pair<std::int64_t, std::string>> valueGroups() const;
    /// The rows of a small dataset in the group; none, with a warning if need be, where they cannot be read.
    std::vector<Hdf5Row> optionalTable(const std::string& name) const;
};

/// Sets the order of the values in `storage`.
GridGeometry placeRegularGrid(const CoverageInstance& instance, const Hdf5Object& values, Hdf5Grid::Storage& storage);
/// Sets in `storage` which of the stored positions are usable.
GridGeometry placeStations(const CoverageInstance& instance, Hdf5Grid::Storage& storage);

/// Producers mix the basic and extended forms: 20260101T00:20:00Z.
std::optional<std::chrono::sys_seconds> parseStepTime(std::string text);
/// The groups of values in the order of time. Sets the times and the interval of a series.
std::vector<std::string> readTimeSteps(const CoverageInstance& instance, Grid::Description& description,
                                       const Job& job);

/// Sets the kind, the channels, the vertical datum and the uncertainty. Returns the members that hold the channels.
std::vector<std::string> readChannels(const CoverageInstance& instance, const Hdf5Object& values,
                                      Grid::Description& description);

/// Data coding format 8, in which each group of values is the series of one station.
std::shared_ptr<const Grid> readStationwiseSeries(const CoverageInstance& instance, Grid::Description description,
                                                  const Hdf5Grid::Storage& storage, const Job& job);

} // namespace leadline
