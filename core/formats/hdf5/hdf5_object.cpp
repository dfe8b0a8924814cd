#include "core/formats/hdf5/hdf5_object.h"

#include "core/base/diagnostic.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/base/wording.h"
#include "core/formats/hdf5/hdf5_process.h"

#include <algorithm>
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <system_error>
#include <unistd.h>

namespace leadline {
namespace {

/// The file itself, or a copy in memory of one that is not on disk.
FileDescriptor openForHdf5(const FileRef& file) {
    const auto native = file.source->nativePath(file.path);
    // Reading a byte applies the source's own rules: no pipe, and no link out of its folder.
    const std::string bytes = file.read(native ? 1 : SIZE_MAX);
    FileDescriptor opened(native ? open(native->c_str(), O_RDONLY | O_CLOEXEC) : memfd_create("hdf5", MFD_CLOEXEC));
    if (opened.get() < 0 || (!native && write(opened.get(), bytes.data(), bytes.size()) != std::ssize(bytes)))
        throw InputError(file.displayPath(), "", "cannot be read: " + std::generic_category().message(errno));
    return opened;
}

} // namespace

struct Hdf5Object::File {
    using Stamp = std::tuple<off_t, time_t, long>;

    Stamp stampNow() const {
        struct stat status {};
        fstat(descriptor.get(), &status);
        return {status.st_size, status.st_mtim.tv_sec, status.st_mtim.tv_nsec};
    }

    /// For values. Those of a file that was overwritten would not fit the structure that was read before.
    void ask(const Hdf5Object& dataset, Hdf5Request request,
             const std::function<void(std::string_view)>& receive) const {
        request.path = dataset.storedPath_;
        const auto outcome =
            stampNow() == stamp ? askHdf5Process(descriptor, std::move(request), receive) : Hdf5Outcome();
        if (stampNow() != stamp)
            dataset.fail("the file has changed since it was opened; reload it");
        if (outcome.kind == Hdf5Outcome::Kind::Crashed)
            dataset.fail("the HDF5 structure of these values is damaged");
        if (outcome.kind == Hdf5Outcome::Kind::Refused)
            dataset.fail(repairedUtf8(outcome.message));
    }

    std::string name;
    FileDescriptor descriptor;
    Stamp stamp = stampNow();
    Hdf5Node root;
};

Hdf5Object::Hdf5Object(const FileRef& file, const Job& job) {
    const auto opened = std::make_shared<File>(File{file.displayPath(), openForHdf5(file)});
    file_ = opened;
    node_ = &opened->root;
    // Each further attempt goes round the object at which the last one crashed, so that what is sound still shows.
    constexpr std::size_t mostDamagedObjects = 3;
    for (Hdf5Request request;;) {
        const auto receive = [&](std::string_view bytes) { Hdf5Decoder{bytes}(opened->root = {}); };
        const Hdf5Outcome outcome = askHdf5Process(opened->descriptor, request, receive, job);
        if (outcome.kind == Hdf5Outcome::Kind::Done)
            break;
        if (outcome.kind == Hdf5Outcome::Kind::Refused)
            fail(repairedUtf8(outcome.message));
        if (outcome.lastVisited.empty() || request.avoided.size() == mostDamagedObjects)
            fail("the HDF5 structure of this file is damaged");
        request.avoided.push_back(outcome.lastVisited);
    }
    if (!node_->problem.empty())
        fail(node_->problem);
}

Hdf5Object::Hdf5Object(const Hdf5Object& parent, const Hdf5Node& node)
    : file_(parent.file_), node_(&node), storedPath_(parent.storedPath_ + '/' + node.name),
      path_(repairedUtf8(storedPath_)) {
    if (!node.problem.empty())
        fail(node.problem);
}

void Hdf5Object::fail(const std::string& message) const {
    throw InputError(file_->name, path_, message);
}

std::vector<std::string> Hdf5Object::childNames() const {
    std::vector<std::string> names(node_->children.size());
    std::ranges::transform(node_->children, names.begin(), &Hdf5Node::name);
    return names;
}

std::optional<Hdf5Object> Hdf5Object::child(const std::string& name) const {
    const auto found = std::ranges::lower_bound(node_->children, name, {}, &Hdf5Node::name);
    if (found == node_->children.end() || found->name != name)
        return {};
    return Hdf5Object(*this, *found);
}

Hdf5Object::Row Hdf5Object::attributes() const {
    Row row;
    for (const auto& attribute : node_->attributes) {
        if (attribute.values.size() == 1)
            row.push_back(attribute.values.front());
    }
    return row;
}

Hdf5Object::Extent Hdf5Object::shape() const {
    if (node_->kind != Hdf5Node::Kind::Dataset)
        fail("this is not a dataset");
    return node_->shape;
}

std::uint64_t Hdf5Object::elementCount() const {
    double count = 1;
    for (const std::uint64_t size : shape())
        count = std::min(count * static_cast<double>(size), 1e15);
    return static_cast<std::uint64_t>(count);
}

std::vector<std::string> Hdf5Object::numericMembers() const {
    std::vector<std::string> names;
    if (node_->type.isNumeric())
        names.emplace_back();
    for (const auto& member : node_->type.members) {
        if (member.isNumeric())
            names.push_back(member.name);
    }
    return names;
}

std::vector<Hdf5Object::Row> Hdf5Object::readRows(std::uint64_t first, std::uint64_t count) const {
    const std::string limit = "the table is over the limit of " + countOf(limits::hdf5GroupMembers, "row") + " or " +
                              inMebibytes(limits::fileBytes);
    if (count > limits::hdf5GroupMembers || node_->type.size > limits::fileBytes / std::max<std::uint64_t>(count, 1))
        fail(limit);
    std::vector<Row> rows;
    if (count == 0)
        return rows;
    std::size_t received = 0;
    file_->ask(*this, {.kind = Hdf5Request::Kind::Rows, .first = first, .count = count}, [&](std::string_view bytes) {
        if ((received += bytes.size()) > limits::fileBytes)
            fail(limit);
        Hdf5Decoder{bytes}(rows);
    });
    if (rows.size() != count)
        fail("the HDF5 structure of these values is damaged");
    return rows;
}

std::vector<Hdf5Object::Row> Hdf5Object::table() const {
    return readRows(0, elementCount());
}

Hdf5Object::Row Hdf5Object::element(std::uint64_t index) const {
    if (index >= elementCount())
        fail("the dataset has only " + countOf(elementCount(), "element"));
    return readRows(index, 1).front();
}

void Hdf5Object::readMember(const std::string& member, std::span<std::byte> target, std::size_t width) const {
    if (target.empty() || elementCount() != target.size() / width)
        fail("the number of values is not that of the grid's nodes");
    const auto members = numericMembers();
    if (std::ranges::find(members, member) == members.end())
        fail("the values have no numeric member " + repairedUtf8(member));
    const auto kind = width == sizeof(float) ? Hdf5Request::Kind::Floats : Hdf5Request::Kind::Doubles;
    file_->ask(*this, {.kind = kind, .member = member, .count = elementCount()}, [&](std::string_view bytes) {
        if (bytes.size() > target.size())
            throw Hdf5Decoder::Garbled();
        std::memcpy(target.data(), bytes.data(), bytes.size());
        target = target.subspan(bytes.size());
    });
    if (!target.empty())
        fail("the HDF5 structure of these values is damaged");
}

void Hdf5Object::readNumbers(const std::string& member, std::span<float> target) const {
    readMember(member, std::as_writable_bytes(target), sizeof(float));
}

void Hdf5Object::readDoubles(const std::string& member, std::span<double> target) const {
    readMember(member, std::as_writable_bytes(target), sizeof(double));
}

const Hdf5Object::Field* findField(const Hdf5Object::Row& row, std::string_view name) {
    const auto found =
        std::ranges::find_if(row, [&](const auto& field) { return equalsIgnoringCase(field.name, name); });
    return found == row.end() ? nullptr : &*found;
}

} // namespace leadline
