#pragma once

#include "core/base/files.h"
#include "core/base/job.h"
#include "core/formats/hdf5/hdf5_node.h"

#include <functional>
#include <span>

namespace leadline {

/// A group or a dataset of an HDF5 file. libhdf5 runs in another process, so no damage to the file can harm this
/// one. The structure is read once, with the root; each call that gives a dataset's values reads the file again.
/// It never reads another file, and prints nothing. Safe on any thread. What cannot be read throws InputError.
class Hdf5Object {
public:
    using Field = Hdf5Field;
    using Row = Hdf5Row;
    using Extent = Hdf5Extent;

    /// The root group.
    explicit Hdf5Object(const FileRef& file, const Job& job = {});

    /// Empty for the root.
    const std::string& path() const { return path_; }
    [[noreturn]] void fail(const std::string& message) const;
    /// The same for the same object of an unchanged file, however often that is opened.
    std::string identity() const;
    /// Its kind, its attributes with their stored types, its storage, and the whole tree below it.
    const Hdf5Node& node() const { return *node_; }

    /// Sorted.
    std::vector<std::string> childNames() const;
    /// Nothing if there is none of that name. Throws if it is there, but unusable.
    std::optional<Hdf5Object> child(const std::string& name) const;
    /// Those that hold one value.
    Row attributes() const;

    Extent shape() const;
    /// The members that hold numbers; one empty name for a plain numeric dataset.
    std::vector<std::string> numericMembers() const;
    /// The elements of a small dataset.
    std::vector<Row> table() const;
    /// `index` counts elements in storage order.
    Row element(std::uint64_t index) const;
    /// The same element of each of these datasets, which must be of this file. Much faster than asking each.
    std::vector<Row> elementOfEach(const std::vector<Hdf5Object>& datasets, std::uint64_t index) const;
    /// One member of every element, in storage order.
    void readNumbers(const std::string& member, std::span<float> target) const;
    void readDoubles(const std::string& member, std::span<double> target) const;
    /// That of each of these datasets in turn, which must be of this file and shape. Much faster than asking each.
    void readNumbersOfEach(const std::vector<Hdf5Object>& datasets, const std::string& member,
                           std::span<float> target) const;

private:
    struct File;
    Hdf5Object(const Hdf5Object& parent, const Hdf5Node& node);
    void readMember(const std::vector<Hdf5Object>& datasets, const std::string& member, std::span<std::byte> target,
                    std::size_t width) const;
    std::vector<Row> readRows(const std::vector<Hdf5Object>& datasets, std::uint64_t first, std::uint64_t count) const;
    std::uint64_t elementCount() const;

    std::shared_ptr<const File> file_;
    const Hdf5Node* node_ = nullptr; // owned by the file
    std::string storedPath_;
    std::string path_;
};

/// In any letter case; null if there is none.
const Hdf5Object::Field* findField(const Hdf5Object::Row& row, std::string_view name);

} // namespace leadline
