#include "core/formats/hdf5/hdf5_object.h"

#include "core/base/diagnostic.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/base/wording.h"
#include "core/formats/hdf5/hdf5_process.h"

#include <algorithm>
#include <fcntl.h>
#include <list>
#include <mutex>
#include <sys/mman.h>
#include <sys/stat.h>
#include <system_error>
#include <unistd.h>

namespace leadline {
namespace {

/// The file itself, or a copy in memory of one that is not on disk.
class OpenHdf5File {
public:
    explicit OpenHdf5File(const FileRef& file) {
        const auto native = file.source->nativePath(file.path);
        // Reading the start applies the source's own rules: no pipe, and no link out of its folder.
        const std::string bytes = file.read(native ? limits::mebibyte / 4 : SIZE_MAX);
        hash_ = std::hash<std::string>()(bytes);
        copiedBytes = native ? 0 : bytes.size();
        descriptor =
            FileDescriptor(native ? open(native->c_str(), O_RDONLY | O_CLOEXEC) : memfd_create("hdf5", MFD_CLOEXEC));
        if (descriptor.get() < 0 ||
            (!native && write(descriptor.get(), bytes.data(), bytes.size()) != std::ssize(bytes)))
            throw InputError(file.displayPath(), "", "cannot be read: " + std::generic_category().message(errno));
    }

    /// Differs once the file has been written to. `isStrict` also notices a writer that kept the file's date, at
    /// the price of noticing a mere change of permissions.
    std::string stamp(bool isStrict = false) const {
        struct stat status {};
        if (copiedBytes == 0)
            fstat(descriptor.get(), &status);
        const timespec time = isStrict ? status.st_ctim : status.st_mtim;
        return std::to_string(hash_) + ' ' + std::to_string(status.st_size) + ' ' + std::to_string(time.tv_sec) + '.' +
               std::to_string(time.tv_nsec);
    }

    FileDescriptor descriptor;
    std::size_t copiedBytes = 0;

private:
    std::size_t hash_ = 0;
};

/// Thousands of grids may be in use, so only the latest files stay open.
class OpenHdf5Files {
public:
    static OpenHdf5Files& all() {
        static auto& files = *new OpenHdf5Files; // other threads may still read while the program exits
        return files;
    }

    std::shared_ptr<const OpenHdf5File> get(const void* owner, const FileRef& file) {
        constexpr std::size_t mostFiles = 128;
        constexpr std::size_t mostCopiedBytes = 64 * limits::mebibyte;
        std::unique_lock lock(mutex_);
        if (const auto found = std::ranges::find(files_, owner, &Entry::first); found != files_.end()) {
            files_.splice(files_.begin(), files_, found);
            return found->second;
        }
        lock.unlock();
        auto opened = std::make_shared<const OpenHdf5File>(file);
        lock.lock();
        std::size_t count = 0;
        std::size_t bytes = 0;
        files_.remove_if([&](const Entry& entry) {
            const std::size_t copied = entry.second->copiedBytes;
            return ++count >= mostFiles || (copied > 0 && (bytes += copied) > mostCopiedBytes && count > 2);
        });
        files_.emplace_front(owner, opened);
        return opened;
    }

    void close(const void* owner) {
        const std::scoped_lock lock(mutex_);
        files_.remove_if([&](const Entry& entry) { return entry.first == owner; });
    }

private:
    using Entry = std::pair<const void*, std::shared_ptr<const OpenHdf5File>>;

    std::mutex mutex_;
    std::list<Entry> files_; // the latest used first
};

} // namespace

struct Hdf5Object::File {
    ~File() { OpenHdf5Files::all().close(this); }

    /// For values. Those of a file that was overwritten would not fit the structure that was read before.
    void ask(const Hdf5Object& asker, const Hdf5Request& request,
             const std::function<void(std::string_view)>& receive) const {
        const auto opened = OpenHdf5Files::all().get(this, source);
        const auto outcome =
            opened->stamp() == stamp ? askHdf5Process(opened->descriptor, request, receive) : Hdf5Outcome();
        if (opened->stamp() != stamp)
            asker.fail("the file has changed since it was opened; reload it");
        if (outcome.kind == Hdf5Outcome::Kind::Crashed)
            asker.fail("the HDF5 structure of these values is damaged");
        if (outcome.kind == Hdf5Outcome::Kind::Refused)
            asker.fail(repairedUtf8(outcome.message));
    }

    FileRef source;
    std::string stamp;
    std::string identity;
    Hdf5Node root;
};

Hdf5Object::Hdf5Object(const FileRef& file, const Job& job) {
    const auto made = std::make_shared<File>();
    const auto opened = OpenHdf5Files::all().get(made.get(), file);
    made->source = file;
    made->stamp = opened->stamp();
    made->identity = file.displayPath() + ' ' + opened->stamp(true);
    file_ = made;
    node_ = &made->root;
    // Each further attempt goes round the object at which the last one crashed, so that what is sound still shows.
    constexpr std::size_t mostDamagedObjects = 3;
    for (Hdf5Request request;;) {
        const auto receive = [&](std::string_view bytes) { Hdf5Decoder{bytes}(made->root = {}); };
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
    throw InputError(file_->source.displayPath(), path_, message);
}

std::string Hdf5Object::identity() const {
    return file_->identity + storedPath_;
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

std::vector<Hdf5Object::Row> Hdf5Object::readRows(const std::vector<Hdf5Object>& datasets, std::uint64_t first,
                                                  std::uint64_t count) const {
    const std::string limit = "the table is over the limit of " + countOf(limits::hdf5GroupMembers, "row") + " or " +
                              inMebibytes(limits::fileBytes);
    if (count > limits::hdf5GroupMembers || node_->type.size > limits::fileBytes / std::max<std::uint64_t>(count, 1))
        fail(limit);
    std::vector<Row> rows;
    if (count == 0)
        return rows;
    std::size_t received = 0;
    Hdf5Request request{.kind = Hdf5Request::Kind::Rows, .first = first, .count = count};
    for (const Hdf5Object& dataset : datasets)
        request.paths.push_back(dataset.storedPath_);
    file_->ask(*this, request, [&](std::string_view bytes) {
        if ((received += bytes.size()) > limits::fileBytes)
            fail(limit);
        Hdf5Decoder{bytes}(rows);
    });
    if (rows.size() != count * datasets.size())
        fail("the HDF5 structure of these values is damaged");
    return rows;
}

std::vector<Hdf5Object::Row> Hdf5Object::table() const {
    return readRows({*this}, 0, elementCount());
}

Hdf5Object::Row Hdf5Object::element(std::uint64_t index) const {
    if (index >= elementCount())
        fail("the dataset has only " + countOf(elementCount(), "element"));
    return readRows({*this}, index, 1).front();
}

std::vector<Hdf5Object::Row> Hdf5Object::elementOfEach(const std::vector<Hdf5Object>& datasets,
                                                       std::uint64_t index) const {
    return readRows(datasets, index, 1);
}

void Hdf5Object::readMember(const std::vector<Hdf5Object>& datasets, const std::string& member,
                            std::span<std::byte> target, std::size_t width) const {
    const auto kind = width == sizeof(float) ? Hdf5Request::Kind::Floats : Hdf5Request::Kind::Doubles;
    Hdf5Request request{.kind = kind, .member = member, .count = elementCount()};
    for (const Hdf5Object& dataset : datasets) {
        if (target.empty() || dataset.elementCount() != target.size() / width / datasets.size())
            dataset.fail("the number of values is not that of the grid's nodes");
        const auto members = dataset.numericMembers();
        if (std::ranges::find(members, member) == members.end())
            dataset.fail("the values have no numeric member " + repairedUtf8(member));
        request.paths.push_back(dataset.storedPath_);
    }
    file_->ask(*this, request, [&](std::string_view bytes) {
        if (bytes.size() > target.size())
            throw Hdf5Decoder::Garbled();
        std::memcpy(target.data(), bytes.data(), bytes.size());
        target = target.subspan(bytes.size());
    });
    if (!target.empty())
        fail("the HDF5 structure of these values is damaged");
}

void Hdf5Object::readNumbers(const std::string& member, std::span<float> target) const {
    readNumbersOfEach({*this}, member, target);
}

void Hdf5Object::readNumbersOfEach(const std::vector<Hdf5Object>& datasets, const std::string& member,
                                   std::span<float> target) const {
    readMember(datasets, member, std::as_writable_bytes(target), sizeof(float));
}

void Hdf5Object::readDoubles(const std::string& member, std::span<double> target) const {
    readMember({*this}, member, std::as_writable_bytes(target), sizeof(double));
}

const Hdf5Object::Field* findField(const Hdf5Object::Row& row, std::string_view name) {
    const auto found =
        std::ranges::find_if(row, [&](const auto& field) { return equalsIgnoringCase(field.name, name); });
    return found == row.end() ? nullptr : &*found;
}

} // namespace leadline
