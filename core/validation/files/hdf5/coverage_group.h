#pragma once

#include "core/formats/hdf5/hdf5_object.h"
#include "core/geo/primitives.h"

namespace leadline::filecheck {

/// An HDF5 group with the one above it. Names must match in letter case, and what cannot be read counts as absent.
struct CoverageGroup {
    Hdf5Object object;
    const CoverageGroup* parent = nullptr;

    const Hdf5Node& node() const { return object.node(); }
    std::string path() const { return parent ? (parent->parent ? parent->path() : "") + '/' + node().name : "/"; }

    const Hdf5Attribute* attribute(std::string_view name) const;
    bool has(std::string_view name) const { return attribute(name) != nullptr; }
    /// Empty if there is none.
    std::string text(std::string_view name) const;
    /// Finite; also of text that spells a number.
    std::optional<double> number(std::string_view name) const;
    /// Its own, else that of the nearest group above.
    std::optional<double> inherited(std::string_view name) const;
    std::optional<Point> point(std::string_view x, std::string_view y) const;
    /// As written, so west may lie beyond east.
    std::optional<Box> bounds() const;

    std::optional<Hdf5Object> dataset(const std::string& name) const;
    /// These point at this one.
    std::optional<CoverageGroup> group(const std::string& name) const;
    std::vector<CoverageGroup> groups() const;
};

/// Null if there is none.
const Hdf5Type* memberOf(const Hdf5Type& compound, std::string_view name);
/// The elements of a one-dimensional dataset of text; nothing for any other.
std::optional<std::vector<std::string>> textsOf(const Hdf5Object& dataset);
/// "unsigned 8-bit integer".
std::string describeType(const Hdf5Type& type);
/// "3 x 2".
std::string describeShape(const Hdf5Extent& shape);
/// The number in "WaterLevel.01" or "Group_001", given what precedes it.
std::optional<std::int64_t> serialOf(std::string_view name, std::string_view prefix);
/// The product that the file names, else the one that its own name starts with: "S-102", or empty.
std::string productOfCoverage(const CoverageGroup& root, std::string_view path);
/// Nothing unless it is a closed ring of two real components.
std::optional<Polyline> ringOf(const Hdf5Object& polygon);
/// For "longitude" and "Easting", in any letter case.
bool isEastAxis(std::string_view name);

} // namespace leadline::filecheck
