#include "core/formats/hdf5/hdf5_object.h"

#include "core/base/diagnostic.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/base/wording.h"
#include "core/formats/hdf5/rehearsal.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstring>
#include <hdf5.h>
#include <mutex>

namespace leadline {
namespace {

/// Held around every call into the library. It nests by a count, since a recursive mutex would not know its
/// owner in a rehearsal.
class Hdf5Lock {
public:
    Hdf5Lock() {
        if (depth++ > 0)
            return;
        mutex.lock();
        [[maybe_unused]] static const bool isStarted = (H5dont_atexit(), H5PLset_loading_state(0) >= 0);
        H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr); // a setting of each thread
    }
    Hdf5Lock(const Hdf5Lock&) = delete;
    Hdf5Lock& operator=(const Hdf5Lock&) = delete;
    ~Hdf5Lock() {
        if (--depth == 0)
            mutex.unlock();
    }

private:
    static inline std::mutex mutex;
    static inline thread_local int depth = 0;
};

/// Closes an identifier of any kind.
class Hid {
public:
    explicit Hid(hid_t id) : id_(id) {}
    Hid(const Hid&) = delete;
    Hid& operator=(const Hid&) = delete;
    ~Hid() {
        const Hdf5Lock lock;
        if (id_ >= 0)
            H5Idec_ref(id_);
    }
    operator hid_t() const { return id_; }

private:
    hid_t id_;
};

/// The library's innermost message about the call that just failed.
std::string lastHdf5Error() {
    std::string cause;
    const auto keepFirst = [](unsigned depth, const H5E_error2_t* error, void* target) -> herr_t {
        if (depth == 0 && error->desc)
            *static_cast<std::string*>(target) = error->desc;
        return 0;
    };
    H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, keepFirst, &cause);
    H5Eclear2(H5E_DEFAULT);
    return repairedUtf8(cause.substr(0, cause.find('\n')));
}

std::string takeName(char* name) {
    std::string text = name ? name : "";
    H5free_memory(name);
    return text;
}

bool isNumericClass(H5T_class_t kind) {
    return kind == H5T_INTEGER || kind == H5T_FLOAT || kind == H5T_ENUM;
}

Hdf5Object::Field decodeField(std::string_view name, hid_t type, const char* bytes) {
    Hdf5Object::Field field{repairedUtf8(name)};
    const H5T_class_t kind = H5Tget_class(type);
    const std::size_t size = H5Tget_size(type);
    if (kind == H5T_STRING) {
        std::string_view text(bytes, size);
        if (H5Tis_variable_str(type) > 0) {
            const char* pointer = nullptr;
            std::memcpy(&pointer, bytes, sizeof pointer);
            text = pointer ? pointer : "";
        }
        field.text = repairedUtf8(trimmed(text.substr(0, text.find('\0'))));
        field.number = parseReal(field.text);
    } else if (std::array<double, 2> number{}; isNumericClass(kind) && size <= sizeof number) {
        std::memcpy(number.data(), bytes, size);
        if (H5Tconvert(type, H5T_NATIVE_DOUBLE, 1, number.data(), nullptr, H5P_DEFAULT) < 0)
            return field;
        field.number = number[0];
        std::array<char, 400> text{};
        char* const end = &text.back();
        if (kind == H5T_FLOAT && size == sizeof(float))
            std::to_chars(text.data(), end, static_cast<float>(number[0]), std::chars_format::fixed);
        else if (kind != H5T_ENUM || H5Tenum_nameof(type, bytes, text.data(), text.size() - 1) < 0)
            std::to_chars(text.data(), end, number[0], std::chars_format::fixed);
        field.text = repairedUtf8(text.data());
    }
    return field;
}

Hdf5Object::Row decodeRow(hid_t type, const char* bytes) {
    if (H5Tget_class(type) != H5T_COMPOUND)
        return {decodeField({}, type, bytes)};
    Hdf5Object::Row row;
    for (int member = 0; member < H5Tget_nmembers(type); ++member) {
        row.push_back(decodeField(takeName(H5Tget_member_name(type, member)), Hid(H5Tget_member_type(type, member)),
                                  bytes + H5Tget_member_offset(type, member)));
    }
    return row;
}

/// Frees the strings that the library allocated while reading.
void reclaimStrings(hid_t type, hid_t space, void* bytes) {
#if H5_VERSION_GE(1, 12, 0)
    H5Treclaim(type, space, H5P_DEFAULT, bytes);
#else
    H5Dvlen_reclaim(type, space, H5P_DEFAULT, bytes);
#endif
}

herr_t collectAttribute(hid_t object, const char* name, const H5A_info_t*, void* target) {
    const Hid attribute(H5Aopen(object, name, H5P_DEFAULT));
    const Hid space(H5Aget_space(attribute));
    const Hid type(H5Tget_native_type(Hid(H5Aget_type(attribute)), H5T_DIR_ASCEND));
    if (type < 0 || H5Sget_simple_extent_npoints(space) != 1 || H5Tget_size(type) > limits::mebibyte)
        return 0;
    std::vector<char> bytes(H5Tget_size(type));
    if (H5Aread(attribute, type, bytes.data()) >= 0) {
        static_cast<Hdf5Object::Row*>(target)->push_back(decodeField(name, type, bytes.data()));
        reclaimStrings(type, space, bytes.data());
    }
    return 0;
}

} // namespace

struct Hdf5Object::Owner {
    explicit Owner(hid_t object) : id(object) {}
    Hid id;
};

Hdf5Object::Hdf5Object(const FileRef& file) : file_(file.displayPath()) {
    const auto native = file.source->nativePath(file.path);
    std::string image = native ? std::string() : file.read();
    const Hdf5Lock lock;
    const Hid access(H5Pcreate(H5P_FILE_ACCESS));
    H5Pset_file_locking(access, false, true);
    std::string name;
    if (native) {
        name = toUtf8(*native);
    } else {
        // The library takes two images of one name for the same file.
        static std::uint64_t images = 0;
        name = "leadline-image-" + std::to_string(++images);
        H5Pset_fapl_core(access, limits::mebibyte, false);
        H5Pset_file_image(access, image.data(), image.size());
    }
    const auto openRoot = [&] {
        // The file stays open for as long as any object in it does.
        const Hid opened(checked(H5Fopen(name.c_str(), H5F_ACC_RDONLY, access), "this HDF5 file"));
        owner_ = std::make_shared<Owner>(checked(H5Gopen2(opened, "/", H5P_DEFAULT), "the root group"));
    };
    // The library trusts the structure of a file: one wrong byte there can make it crash, or loop for ever.
    if (!survivesRehearsal([&](const auto& showProgress) {
            openRoot();
            touchStructure(0, showProgress);
        }))
        fail("the HDF5 structure of this file is damaged");
    openRoot();
}

void Hdf5Object::touchStructure(int depth, const std::function<void()>& showProgress) const {
    constexpr int depthOfValues = 4;
    showProgress();
    if (H5Iget_type(id()) == H5I_DATASET) {
        H5Dget_storage_size(id()); // walks the index of its chunks
        if (depth < depthOfValues - 1)
            table();
        else if (path_.ends_with("001/values"))
            element(0);
        return;
    }
    for (const auto& name : depth < depthOfValues ? childNames() : std::vector<std::string>()) {
        try {
            if (const auto member = child(name))
                member->touchStructure(depth + 1, showProgress);
        } catch (const InputError&) {
            continue; // the reader reports it, and goes on to the next as well
        }
    }
    attributes();
}

Hdf5Object::Hdf5Object(const Hdf5Object& parent, const std::string& name, std::int64_t id)
    : owner_(std::make_shared<Owner>(id)), file_(parent.file_), path_(parent.path_ + '/' + repairedUtf8(name)) {}

std::int64_t Hdf5Object::id() const {
    return owner_->id;
}

void Hdf5Object::fail(const std::string& message) const {
    throw InputError(file_, path_, message);
}

std::int64_t Hdf5Object::checked(std::int64_t result, const std::string& what) const {
    if (result < 0)
        fail("cannot read " + what + ": " + lastHdf5Error());
    return result;
}

std::vector<std::string> Hdf5Object::childNames() const {
    const Hdf5Lock lock;
    std::vector<std::string> names;
    const auto collect = [](hid_t, const char* name, const H5L_info_t*, void* target) -> herr_t {
        auto& found = *static_cast<std::vector<std::string>*>(target);
        found.emplace_back(name);
        return found.size() > limits::hdf5GroupMembers ? 1 : 0;
    };
    if (checked(H5Literate(id(), H5_INDEX_NAME, H5_ITER_NATIVE, nullptr, collect, &names), "the group") > 0)
        fail("the group has more than the limit of " + std::to_string(limits::hdf5GroupMembers) + " members");
    std::ranges::sort(names);
    return names;
}

std::optional<Hdf5Object> Hdf5Object::child(const std::string& name) const {
    const Hdf5Lock lock;
    if (name.find('/') != std::string::npos || H5Lexists(id(), name.c_str(), H5P_DEFAULT) <= 0)
        return {};
    const Hid access(H5Pcreate(H5P_LINK_ACCESS));
    bool leavesFile = false;
    const auto refuse = [](const char*, const char*, const char*, const char*, unsigned*, hid_t, void* flag) -> herr_t {
        *static_cast<bool*>(flag) = true;
        return -1;
    };
    H5Pset_elink_cb(access, refuse, &leavesFile);
    const hid_t opened = H5Oopen(id(), name.c_str(), access);
    if (leavesFile)
        fail(repairedUtf8(name) + " is a link to another file, which is never followed");
    Hdf5Object object(*this, name, checked(opened, repairedUtf8(name)));
    if (H5Iget_type(opened) == H5I_DATASET)
        object.checkStorage();
    return object;
}

void Hdf5Object::checkStorage() const {
    const Hid creation(checked(H5Dget_create_plist(id()), "the dataset"));
    if (H5Pget_external_count(creation) > 0 || H5Pget_layout(creation) == H5D_VIRTUAL)
        fail("the values are stored in another file, which is never opened");
    std::array<hsize_t, H5S_MAX_RANK> chunk{};
    const int rank = H5Pget_chunk(creation, H5S_MAX_RANK, chunk.data());
    auto bytes = static_cast<double>(H5Tget_size(Hid(H5Dget_type(id()))));
    for (int axis = 0; axis < rank; ++axis)
        bytes *= static_cast<double>(chunk[axis]);
    if (bytes > limits::fileBytes)
        fail("one chunk is over the limit of " + inMebibytes(limits::fileBytes));
}

Hdf5Object::Row Hdf5Object::attributes() const {
    const Hdf5Lock lock;
    Row row;
    checked(H5Aiterate2(id(), H5_INDEX_NAME, H5_ITER_NATIVE, nullptr, collectAttribute, &row), "the attributes");
    return row;
}

Hdf5Object::Extent Hdf5Object::shape() const {
    const Hdf5Lock lock;
    const Hid space(checked(H5Dget_space(id()), "the dataset"));
    std::array<hsize_t, H5S_MAX_RANK> sizes{};
    const auto rank = checked(H5Sget_simple_extent_dims(space, sizes.data(), nullptr), "the dataset's shape");
    return {sizes.begin(), sizes.begin() + rank};
}

std::vector<std::string> Hdf5Object::numericMembers() const {
    const Hdf5Lock lock;
    const Hid type(checked(H5Dget_type(id()), "the dataset"));
    std::vector<std::string> names;
    if (isNumericClass(H5Tget_class(type)))
        names.emplace_back();
    for (int member = 0; H5Tget_class(type) == H5T_COMPOUND && member < H5Tget_nmembers(type); ++member) {
        if (isNumericClass(H5Tget_member_class(type, member)))
            names.push_back(takeName(H5Tget_member_name(type, member)));
    }
    return names;
}

std::vector<Hdf5Object::Row> Hdf5Object::readRows(std::int64_t selection, std::uint64_t count) const {
    const Hid stored(checked(H5Dget_type(id()), "the dataset"));
    const Hid type(checked(H5Tget_native_type(stored, H5T_DIR_ASCEND), "the dataset's type"));
    const std::size_t size = H5Tget_size(type);
    if (count > limits::hdf5GroupMembers || size * count > limits::xmlBytes)
        fail("the table is over the limit of " + std::to_string(limits::hdf5GroupMembers) + " rows or " +
             inMebibytes(limits::xmlBytes));
    std::vector<Row> rows;
    if (count == 0)
        return rows;
    const hsize_t length = count;
    const Hid memory(H5Screate_simple(1, &length, nullptr));
    std::vector<char> bytes(size * count);
    checked(H5Dread(id(), type, memory, selection, H5P_DEFAULT, bytes.data()), "the values");
    for (std::size_t row = 0; row < count; ++row)
        rows.push_back(decodeRow(type, bytes.data() + row * size));
    reclaimStrings(type, memory, bytes.data());
    return rows;
}

std::vector<Hdf5Object::Row> Hdf5Object::table() const {
    const Hdf5Lock lock;
    const Hid space(checked(H5Dget_space(id()), "the dataset"));
    return readRows(space, checked(H5Sget_simple_extent_npoints(space), "the dataset's shape"));
}

Hdf5Object::Row Hdf5Object::element(std::uint64_t index) const {
    const Hdf5Lock lock;
    const Extent sizes = shape();
    std::vector<hsize_t> place(sizes.size());
    for (std::size_t axis = sizes.size(); axis-- > 0 && sizes[axis] > 0; index /= sizes[axis])
        place[axis] = index % sizes[axis];
    const Hid space(checked(H5Dget_space(id()), "the dataset"));
    checked(H5Sselect_elements(space, H5S_SELECT_SET, 1, place.data()), "the element");
    return readRows(space, 1).front();
}

void Hdf5Object::readNumbers(const std::string& member, std::span<float> target) const {
    const Extent sizes = shape();
    const auto members = numericMembers();
    if (std::ranges::find(members, member) == members.end())
        fail("the values have no numeric member " + repairedUtf8(member));
    std::optional<Hdf5Lock> lock(std::in_place);
    const Hid space(checked(H5Dget_space(id()), "the dataset"));
    if (target.empty() || sizes.empty() || H5Sget_simple_extent_npoints(space) != std::ssize(target))
        fail("the number of values is not that of the grid's nodes");
    const Hid type(member.empty() ? H5Tcopy(H5T_NATIVE_FLOAT) : H5Tcreate(H5T_COMPOUND, sizeof(float)));
    if (!member.empty())
        H5Tinsert(type, member.c_str(), 0, H5T_NATIVE_FLOAT);

    // In slabs of whole chunks, so that a pick on another thread waits for one slab at most.
    constexpr hsize_t slabElements = 100'000;
    const hsize_t rowElements = target.size() / sizes[0];
    std::array<hsize_t, H5S_MAX_RANK> chunk{1};
    H5Pget_chunk(Hid(H5Dget_create_plist(id())), H5S_MAX_RANK, chunk.data());
    const hsize_t chunkRows = std::max<hsize_t>(chunk[0], 1);
    const hsize_t slabRows = chunkRows * (1 + slabElements / (chunkRows * rowElements));
    std::vector<hsize_t> start(sizes.size());
    std::vector<hsize_t> count(sizes.begin(), sizes.end());
    for (; start[0] < sizes[0]; start[0] += slabRows) {
        count[0] = std::min<hsize_t>(slabRows, sizes[0] - start[0]);
        H5Sselect_hyperslab(space, H5S_SELECT_SET, start.data(), nullptr, count.data(), nullptr);
        const Hid memory(H5Screate_simple(static_cast<int>(count.size()), count.data(), nullptr));
        checked(H5Dread(id(), type, memory, space, H5P_DEFAULT, &target[start[0] * rowElements]), "the values");
        lock.emplace(); // lets go first
    }
}

const Hdf5Object::Field* findField(const Hdf5Object::Row& row, std::string_view name) {
    const auto found =
        std::ranges::find_if(row, [&](const auto& field) { return equalsIgnoringCase(field.name, name); });
    return found == row.end() ? nullptr : &*found;
}

} // namespace leadline
