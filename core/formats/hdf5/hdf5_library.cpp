#include "core/formats/hdf5/hdf5_library.h"

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/base/wording.h"
#include "core/formats/hdf5/hdf5_names.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <numeric>

namespace leadline {
namespace {

/// Closes an identifier of any kind.
class Hid {
public:
    explicit Hid(hid_t id) : id_(id) {}
    Hid(const Hid&) = delete;
    Hid& operator=(const Hid&) = delete;
    ~Hid() {
        if (id_ >= 0)
            H5Idec_ref(id_);
    }
    operator hid_t() const { return id_; }

private:
    hid_t id_;
};

/// Throws the library's innermost message if the call failed.
std::int64_t hdf5Checked(std::int64_t result, std::string_view what) {
    if (result >= 0)
        return result;
    std::string cause;
    const auto keepFirst = [](unsigned depth, const H5E_error2_t* error, void* target) -> herr_t {
        if (depth == 0 && error->desc)
            *static_cast<std::string*>(target) = error->desc;
        return 0;
    };
    H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, keepFirst, &cause);
    throw std::runtime_error("cannot read " + std::string(what) + ": " + cause.substr(0, cause.find('\n')));
}

std::string hdf5MemberName(hid_t type, int member) {
    char* name = H5Tget_member_name(type, member);
    std::string text = name ? name : "";
    H5free_memory(name);
    return text;
}

/// The bytes of a number of any stored type.
using NumberBytes = std::array<double, 2>;

std::optional<double> convertedNumber(hid_t type, NumberBytes bytes) {
    if (H5Tget_size(type) > sizeof bytes || H5Tconvert(type, H5T_NATIVE_DOUBLE, 1, &bytes, nullptr, H5P_DEFAULT) < 0)
        return {};
    return bytes[0];
}

Hdf5Type describeHdf5Type(hid_t type, int depth = 0) {
    using enum Hdf5Type::Class;
    Hdf5Type result{.size = H5Tget_size(type)};
    const H5T_class_t kind = depth < hdf5Nesting ? H5Tget_class(type) : H5T_NO_CLASS;
    if (kind == H5T_INTEGER || kind == H5T_FLOAT) {
        result.kind = kind == H5T_INTEGER ? Integer : Float;
        result.isSigned = kind == H5T_INTEGER && H5Tget_sign(type) == H5T_SGN_2;
        result.isBigEndian = H5Tget_order(type) == H5T_ORDER_BE;
    } else if (kind == H5T_ENUM) {
        const Hid base(H5Tget_super(type));
        result = describeHdf5Type(base, depth + 1);
        result.kind = Enumeration;
        for (int member = 0; H5Tget_size(type) <= sizeof(NumberBytes) && member < H5Tget_nmembers(type); ++member) {
            NumberBytes bytes{};
            H5Tget_member_value(type, member, &bytes);
            const double value = std::clamp(convertedNumber(base, bytes).value_or(0), -9e18, 9e18);
            result.labels.push_back({repairedUtf8(hdf5MemberName(type, member)), static_cast<std::int64_t>(value)});
        }
    } else if (kind == H5T_STRING) {
        const H5T_str_t padding = H5Tget_strpad(type);
        result.kind = String;
        result.isVariableLength = H5Tis_variable_str(type) > 0;
        result.isUtf8 = H5Tget_cset(type) == H5T_CSET_UTF8;
        result.padding = padding == H5T_STR_NULLPAD    ? Hdf5Type::Padding::Nulls
                         : padding == H5T_STR_SPACEPAD ? Hdf5Type::Padding::Spaces
                                                       : Hdf5Type::Padding::NullTerminated;
    } else if (kind == H5T_COMPOUND) {
        result.kind = Compound;
        for (int member = 0; member < H5Tget_nmembers(type); ++member) {
            result.members.push_back(describeHdf5Type(Hid(H5Tget_member_type(type, member)), depth + 1));
            result.members.back().name = hdf5MemberName(type, member);
        }
    }
    return result;
}

template <typename T>
T loadUnaligned(const char* bytes) {
    T value;
    std::memcpy(&value, bytes, sizeof value);
    return value;
}

/// `type` is one of this machine.
std::optional<double> nativeHdf5Number(const Hdf5Type& type, const char* bytes) {
    const auto as = [&](auto withSign) {
        using Signed = decltype(withSign);
        return type.isSigned ? static_cast<double>(loadUnaligned<Signed>(bytes))
                             : static_cast<double>(loadUnaligned<std::make_unsigned_t<Signed>>(bytes));
    };
    if (type.kind == Hdf5Type::Class::Float) {
        if (type.size == sizeof(float))
            return loadUnaligned<float>(bytes);
        return type.size == sizeof(double) ? loadUnaligned<double>(bytes)
                                           : static_cast<double>(loadUnaligned<long double>(bytes));
    }
    switch (type.isNumeric() ? type.size : 0) {
    case 1:
        return as(std::int8_t{});
    case 2:
        return as(std::int16_t{});
    case 4:
        return as(std::int32_t{});
    case 8:
        return as(std::int64_t{});
    default:
        return {};
    }
}

/// Frees a string that the library allocated while reading.
Hdf5Field takeHdf5Field(std::string_view name, const Hdf5Type& type, const char* bytes) {
    Hdf5Field field{repairedUtf8(name), {}, nativeHdf5Number(type, bytes)};
    if (type.kind == Hdf5Type::Class::String) {
        char* const allocated = type.isVariableLength ? loadUnaligned<char*>(bytes) : nullptr;
        const std::string_view text =
            type.isVariableLength ? (allocated ? allocated : "") : std::string_view(bytes, type.size);
        field.text = repairedUtf8(trimmed(text.substr(0, text.find('\0'))));
        field.number = parseReal(field.text);
        H5free_memory(allocated);
    } else if (field.number) {
        std::array<char, 400> text{};
        if (type.kind == Hdf5Type::Class::Float && type.size == sizeof(float))
            std::to_chars(text.data(), &text.back(), static_cast<float>(*field.number), std::chars_format::fixed);
        else
            std::to_chars(text.data(), &text.back(), *field.number, std::chars_format::fixed);
        field.text = text.data();
        for (const auto& label : type.labels) {
            if (static_cast<double>(label.value) == *field.number)
                field.text = label.name;
        }
    }
    return field;
}

Hdf5Extent hdf5ShapeOf(hid_t space) {
    std::array<hsize_t, H5S_MAX_RANK> sizes{};
    const auto rank = hdf5Checked(H5Sget_simple_extent_dims(space, sizes.data(), nullptr), "the shape");
    if (H5Sget_simple_extent_type(space) == H5S_NULL)
        return {0};
    return {sizes.begin(), sizes.begin() + rank};
}

double hdf5Volume(const Hdf5Extent& shape) {
    return std::accumulate(shape.begin(), shape.end(), 1.0,
                           [](double volume, std::uint64_t size) { return volume * static_cast<double>(size); });
}

hid_t openHdf5Object(hid_t parent, const std::string& path) {
    const Hid access(H5Pcreate(H5P_LINK_ACCESS));
    bool leavesFile = false;
    const auto refuse = [](const char*, const char*, const char*, const char*, unsigned*, hid_t, void* flag) -> herr_t {
        *static_cast<bool*>(flag) = true;
        return -1;
    };
    H5Pset_elink_cb(access, refuse, &leavesFile);
    const hid_t opened = H5Oopen(parent, path.c_str(), access);
    if (leavesFile)
        throw std::runtime_error("this is a link to another file, which is never followed");
    return hdf5Checked(opened, "it");
}

/// Throws if its values must not be read.
void describeHdf5Dataset(hid_t dataset, Hdf5Node& node) {
    const Hid creation(hdf5Checked(H5Dget_create_plist(dataset), "the dataset"));
    if (H5Pget_external_count(creation) > 0 || H5Pget_layout(creation) == H5D_VIRTUAL)
        throw std::runtime_error("the values are stored in another file, which is never opened");
    node.type = describeHdf5Type(Hid(hdf5Checked(H5Dget_type(dataset), "the dataset's type")));
    node.shape = hdf5ShapeOf(Hid(hdf5Checked(H5Dget_space(dataset), "the dataset's shape")));
    std::array<hsize_t, H5S_MAX_RANK> chunk{};
    const int rank = H5Pget_layout(creation) == H5D_CHUNKED ? H5Pget_chunk(creation, H5S_MAX_RANK, chunk.data()) : 0;
    node.chunkShape.assign(chunk.begin(), chunk.begin() + std::clamp(rank, 0, H5S_MAX_RANK));
    for (int filter = 0; filter < H5Pget_nfilters(creation); ++filter) {
        std::array<char, 64> name{};
        const auto id =
            H5Pget_filter2(creation, filter, nullptr, nullptr, nullptr, name.size() - 1, name.data(), nullptr);
        node.filters.push_back(name[0] != 0 ? repairedUtf8(name.data()) : "filter " + std::to_string(id));
    }
    if (hdf5Volume(node.chunkShape) * static_cast<double>(node.type.size) > limits::fileBytes)
        throw std::runtime_error("one chunk is over the limit of " + inMebibytes(limits::fileBytes));
}

class Hdf5TreeReader {
public:
    Hdf5TreeReader(const Hdf5Request& request, const Hdf5Answer& answer, std::size_t fileBytes)
        : request_(request), answer_(answer),
          objectsLeft_(std::min(5 * limits::hdf5GroupMembers, 1000 + fileBytes / 16)) {}

    Hdf5Node read(hid_t parent, const std::string& name, const std::string& path, int depth) {
        // Groups may link to each other in circles, and so seem to hold more than the file has room for.
        if (objectsLeft_-- == 0)
            throw TooMany("the file has more groups and datasets than its size or the limit of a million allows");
        Hdf5Node node{.name = name};
        try {
            if (std::ranges::find(request_.avoided, path) != request_.avoided.end())
                throw std::runtime_error("its HDF5 structure is damaged");
            if (depth >= hdf5Nesting)
                throw std::runtime_error("it lies deeper than the limit of " + countOf(hdf5Nesting, "group"));
            answer_.send(Hdf5Reply::Visiting, path);
            answer_.beginStep();
            const Hid object(openHdf5Object(parent, name));
            const H5I_type_t kind = H5Iget_type(object);
            node.kind = kind == H5I_GROUP     ? Hdf5Node::Kind::Group
                        : kind == H5I_DATASET ? Hdf5Node::Kind::Dataset
                                              : Hdf5Node::Kind::Other;
            for (const auto& attribute : listNames(object, false))
                node.attributes.push_back(readAttribute(object, attribute));
            if (kind == H5I_DATASET)
                describeHdf5Dataset(object, node);
            for (const auto& child : kind == H5I_GROUP ? listNames(object, true) : std::vector<std::string>())
                node.children.push_back(read(object, child, path + '/' + child, depth + 1));
        } catch (const TooMany&) {
            throw;
        } catch (const std::runtime_error& error) {
            node.problem = repairedUtf8(error.what());
        }
        return node;
    }

private:
    struct TooMany : std::runtime_error {
        using std::runtime_error::runtime_error;
    };

    std::vector<std::string> listNames(hid_t object, bool ofLinks) const {
        struct Listing {
            const Hdf5Answer& answer;
            std::vector<std::string> names;
        } listing{answer_};
        const auto collect = [](hid_t, const char* name, const auto*, void* target) -> herr_t {
            auto& found = *static_cast<Listing*>(target);
            found.names.emplace_back(name);
            if (found.names.size() % 256 == 0)
                found.answer.beginStep();
            return found.names.size() > limits::hdf5GroupMembers ? 1 : 0;
        };
        const herr_t result = ofLinks ? H5Literate(object, H5_INDEX_NAME, H5_ITER_NATIVE, nullptr, collect, &listing)
                                      : H5Aiterate2(object, H5_INDEX_NAME, H5_ITER_NATIVE, nullptr, collect, &listing);
        if (hdf5Checked(result, ofLinks ? "the group" : "the attributes") > 0)
            throw std::runtime_error("it has more than the limit of " + countOf(limits::hdf5GroupMembers, "member"));
        std::ranges::sort(listing.names);
        return std::move(listing.names);
    }

    Hdf5Attribute readAttribute(hid_t object, const std::string& name) const {
        Hdf5Attribute result{repairedUtf8(name)};
        answer_.beginStep();
        try {
            const Hid attribute(hdf5Checked(H5Aopen(object, name.c_str(), H5P_DEFAULT), "it"));
            const Hid stored(hdf5Checked(H5Aget_type(attribute), "its type"));
            result.type = describeHdf5Type(stored);
            result.shape = hdf5ShapeOf(Hid(hdf5Checked(H5Aget_space(attribute), "its shape")));
            const Hid native(hdf5Checked(H5Tget_native_type(stored, H5T_DIR_ASCEND), "its type"));
            const Hdf5Type type = describeHdf5Type(native);
            const double size = hdf5Volume(result.shape) * static_cast<double>(type.size);
            if (size > limits::mebibyte)
                throw std::runtime_error("it is over the limit of " + inMebibytes(limits::mebibyte));
            std::vector<char> bytes(static_cast<std::size_t>(size));
            if (!bytes.empty())
                hdf5Checked(H5Aread(attribute, native, bytes.data()), "its value");
            for (std::size_t offset = 0; offset < bytes.size(); offset += type.size)
                result.values.push_back(takeHdf5Field(name, type, &bytes[offset]));
        } catch (const std::runtime_error& error) {
            result.problem = repairedUtf8(error.what());
        }
        return result;
    }

    const Hdf5Request& request_;
    const Hdf5Answer& answer_;
    std::size_t objectsLeft_;
};

void sendHdf5Rows(hid_t dataset, const Hdf5Node& node, const Hdf5Request& request, const Hdf5Answer& answer) {
    const Hid native(hdf5Checked(H5Tget_native_type(Hid(H5Dget_type(dataset)), H5T_DIR_ASCEND), "the dataset's type"));
    const Hdf5Type type = describeHdf5Type(native);
    std::vector<std::size_t> offsets(type.members.size());
    for (unsigned member = 0; member < offsets.size(); ++member)
        offsets[member] = H5Tget_member_offset(native, member);
    const Hid space(H5Dget_space(dataset));
    const double chunkBytes = hdf5Volume(node.chunkShape) * static_cast<double>(node.type.size);
    constexpr std::uint64_t rowsInStep = 256;
    for (std::uint64_t done = 0; done < request.count; done += rowsInStep) {
        const hsize_t count = std::min(rowsInStep, request.count - done);
        answer.beginStep(2 * chunkBytes + static_cast<double>(count * type.size));
        const std::size_t rank = node.shape.size();
        std::vector<hsize_t> places(count * rank);
        for (std::size_t row = 0; row < count; ++row) {
            std::uint64_t index = request.first + done + row;
            for (std::size_t axis = rank; axis-- > 0; index /= node.shape[axis])
                places[row * rank + axis] = index % node.shape[axis];
        }
        if (rank == 1)
            H5Sselect_hyperslab(space, H5S_SELECT_SET, places.data(), nullptr, &count, nullptr);
        else if (rank > 1)
            hdf5Checked(H5Sselect_elements(space, H5S_SELECT_SET, count, places.data()), "the element");
        std::vector<char> bytes(count * type.size);
        const Hid memory(H5Screate_simple(1, &count, nullptr));
        hdf5Checked(H5Dread(dataset, native, memory, space, H5P_DEFAULT, bytes.data()), "the values");
        std::vector<Hdf5Row> rows(count);
        for (std::size_t row = 0; row < count; ++row) {
            const char* element = &bytes[row * type.size];
            if (type.kind != Hdf5Type::Class::Compound)
                rows[row].push_back(takeHdf5Field({}, type, element));
            for (std::size_t member = 0; member < offsets.size(); ++member)
                rows[row].push_back(
                    takeHdf5Field(type.members[member].name, type.members[member], element + offsets[member]));
        }
        Hdf5Encoder encoder;
        encoder(rows);
        answer.send(Hdf5Reply::Data, encoder.bytes);
    }
}

void sendHdf5Numbers(hid_t dataset, const Hdf5Node& node, const Hdf5Request& request, const Hdf5Answer& answer) {
    const hid_t number = request.kind == Hdf5Request::Kind::Floats ? H5T_NATIVE_FLOAT : H5T_NATIVE_DOUBLE;
    const std::size_t width = H5Tget_size(number);
    const Hid type(request.member.empty() ? H5Tcopy(number) : H5Tcreate(H5T_COMPOUND, width));
    if (!request.member.empty())
        H5Tinsert(type, request.member.c_str(), 0, number);
    // In slabs of whole chunks, so that none is unpacked twice.
    constexpr hsize_t slabElements = 100'000;
    const Hdf5Extent sizes = node.shape.empty() ? Hdf5Extent{1} : node.shape;
    const hsize_t rowElements = request.count / sizes[0];
    const hsize_t chunkRows = node.chunkShape.empty() ? 1 : std::max<hsize_t>(node.chunkShape[0], 1);
    const hsize_t slabRows = chunkRows * (1 + slabElements / (chunkRows * rowElements));
    const Hid space(H5Dget_space(dataset));
    std::vector<hsize_t> start(sizes.size());
    std::vector<hsize_t> count(sizes.begin(), sizes.end());
    for (std::string bytes; start[0] < sizes[0]; start[0] += slabRows) {
        count[0] = std::min<hsize_t>(slabRows, sizes[0] - start[0]);
        double chunks = 1;
        for (std::size_t axis = 0; axis < std::min(node.chunkShape.size(), count.size()); ++axis)
            chunks *= std::ceil(static_cast<double>(count[axis]) /
                                static_cast<double>(std::max<hsize_t>(node.chunkShape[axis], 1)));
        const double elements =
            std::max(chunks * hdf5Volume(node.chunkShape), static_cast<double>(count[0] * rowElements));
        answer.beginStep(elements * static_cast<double>(node.type.size + width), chunks);
        if (!node.shape.empty())
            H5Sselect_hyperslab(space, H5S_SELECT_SET, start.data(), nullptr, count.data(), nullptr);
        const Hid memory(H5Screate_simple(static_cast<int>(count.size()), count.data(), nullptr));
        bytes.resize(count[0] * rowElements * width);
        hdf5Checked(H5Dread(dataset, type, memory, space, H5P_DEFAULT, bytes.data()), "the values");
        for (std::size_t sent = 0; sent < bytes.size(); sent += limits::mebibyte)
            answer.send(Hdf5Reply::Data, std::string_view(bytes).substr(sent, limits::mebibyte));
    }
}

/// The library reads the mapped file where it lies. It never learns a name, which might not be UTF-8.
hid_t openHdf5Image(std::span<char> file, bool keepsChunks) {
    H5FD_file_image_callbacks_t inPlace{
        .image_malloc = [](std::size_t, H5FD_file_image_op_t, void* image) { return image; },
        .image_memcpy = [](void* target, const void*, std::size_t, H5FD_file_image_op_t, void*) { return target; },
        .image_realloc = [](void*, std::size_t, H5FD_file_image_op_t, void*) -> void* { return nullptr; },
        .image_free = [](void*, H5FD_file_image_op_t, void*) -> herr_t { return 0; },
        .udata_copy = [](void* image) { return image; },
        .udata_free = [](void*) -> herr_t { return 0; },
        .udata = file.data()};
    const Hid access(H5Pcreate(H5P_FILE_ACCESS));
    H5Pset_fapl_core(access, limits::mebibyte, false);
    H5Pset_file_image_callbacks(access, &inPlace);
    H5Pset_file_image(access, file.data(), file.size());
    if (keepsChunks)
        H5Pset_cache(access, 0, 7, limits::fileBytes, 1);
    // The library refuses an image if a file of its name exists, and none can have this one.
    return hdf5Checked(H5Fopen("/dev/null/image", H5F_ACC_RDONLY, access), "this HDF5 file");
}

} // namespace

void startHdf5Library() {
    H5dont_atexit();
    H5open();
    H5PLset_loading_state(0);
    H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
}

void answerWithHdf5Library(std::span<char> file, const Hdf5Request& request, const Hdf5Answer& answer) {
    answer.beginStep();
    const hid_t root = openHdf5Image(file, request.kind == Hdf5Request::Kind::Rows);
    if (request.kind == Hdf5Request::Kind::Tree) {
        Hdf5Node tree = Hdf5TreeReader(request, answer, file.size()).read(root, "/", "", 0);
        tree.name.clear();
        answer.beginStep(static_cast<double>(file.size()));
        Hdf5Encoder encoder;
        encoder(tree);
        answer.send(Hdf5Reply::Data, encoder.bytes);
        return;
    }
    for (const std::string& path : request.paths) {
        answer.beginStep();
        const Hid dataset(openHdf5Object(root, path));
        Hdf5Node node;
        describeHdf5Dataset(dataset, node);
        if (request.count == 0 || static_cast<double>(request.first + request.count) > hdf5Volume(node.shape))
            throw std::runtime_error("the dataset has no such elements");
        if (request.kind == Hdf5Request::Kind::Rows)
            sendHdf5Rows(dataset, node, request, answer);
        else
            sendHdf5Numbers(dataset, node, request, answer);
    }
}

} // namespace leadline
