#pragma once

#include "core/base/files.h"

#include <functional>
#include <span>

namespace leadline {

/// A group or a dataset of an HDF5 file. It never reads another file, and prints nothing. Safe on any
/// thread, whether or not the library was built to be. What cannot be read throws InputError.
class Hdf5Object {
public:
    struct Field {
        std::string name; ///< empty in a dataset that is not compound
        std::string text; ///< for an enumeration, its label
        std::optional<double> number;
    };
    using Row = std::vector<Field>;
    using Extent = std::vector<std::uint64_t>;

    /// The root group.
    explicit Hdf5Object(const FileRef& file);

    const std::string& path() const { return path_; }
    [[noreturn]] void fail(const std::string& message) const;

    /// Sorted.
    std::vector<std::string> childNames() const;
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
    /// One member of every element, in storage order.
    void readNumbers(const std::string& member, std::span<float> target) const;

private:
    struct Owner;
    Hdf5Object(const Hdf5Object& parent, const std::string& name, std::int64_t id);
    std::int64_t id() const;
    std::int64_t checked(std::int64_t result, const std::string& what) const;
    std::vector<Row> readRows(std::int64_t selection, std::uint64_t count) const;
    void checkStorage() const;
    void touchStructure(int depth, const std::function<void()>& showProgress) const;

    std::shared_ptr<const Owner> owner_;
    std::string file_;
    std::string path_;
};

/// In any letter case; null if there is none.
const Hdf5Object::Field* findField(const Hdf5Object::Row& row, std::string_view name);

} // namespace leadline
