#pragma once

#include "core/formats/hdf5/hdf5_node.h"

#include <cstring>
#include <span>
#include <stdexcept>
#include <string_view>

/// What passes between Leadline and the process that runs libhdf5. Both are the same program on the same machine.
namespace leadline {

struct Hdf5Request {
    enum class Kind : std::uint8_t { Tree, Rows, Floats, Doubles };

    Kind kind = Kind::Tree;
    std::vector<std::string> paths; ///< of datasets, each of which is asked the same
    std::string member;             ///< for numbers
    std::uint64_t first = 0;        ///< for rows
    std::uint64_t count = 0;
    std::vector<std::string> avoided; ///< for the tree: objects on which an earlier attempt failed
};

/// An answer is Started, any number of Visiting and Data, and then Done or Failure.
enum class Hdf5Reply : std::uint8_t { Started, Visiting, Data, Failure, Done };

/// Groups in groups, and types in types.
inline constexpr int hdf5Nesting = 16;

/// Each of these lists the members of a value once, for both directions.
void transfer(auto& wire, Hdf5Request& v) {
    wire(v.kind, v.paths, v.member, v.first, v.count, v.avoided);
}
void transfer(auto& wire, Hdf5Type::Label& v) {
    wire(v.name, v.value);
}
void transfer(auto& wire, Hdf5Type& v) {
    wire(v.name, v.kind, v.size, v.isSigned, v.isBigEndian, v.isVariableLength, v.isUtf8, v.padding, v.labels,
         v.members);
}
void transfer(auto& wire, Hdf5Field& v) {
    wire(v.name, v.text, v.number);
}
void transfer(auto& wire, Hdf5Attribute& v) {
    wire(v.name, v.type, v.shape, v.values, v.problem);
}
void transfer(auto& wire, Hdf5Node& v) {
    wire(v.name, v.kind, v.problem, v.attributes, v.children, v.type, v.shape, v.chunkShape, v.filters);
}

class Hdf5Encoder {
public:
    void operator()(auto&... values) { (put(values), ...); }
    std::string bytes;

private:
    template <typename T>
    void put(T& value) {
        if constexpr (std::is_scalar_v<T>)
            bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
        else
            transfer(*this, value);
    }
    void putCount(std::uint64_t count) { put(count); }
    void put(std::string& text) {
        putCount(text.size());
        bytes += text;
    }
    void put(std::optional<double>& number) {
        bool isSet = number.has_value();
        double value = number.value_or(0);
        (*this)(isSet, value);
    }
    template <typename T>
    void put(std::vector<T>& items) {
        putCount(items.size());
        for (T& item : items)
            put(item);
    }
};

/// Trusts nothing, since the library may have overwritten the sender's memory.
class Hdf5Decoder {
public:
    struct Garbled : std::exception {};

    explicit Hdf5Decoder(std::string_view bytes) : rest_(bytes) {}
    void operator()(auto&... values) { (get(values), ...); }

private:
    std::string_view take(std::uint64_t count) {
        if (count > rest_.size())
            throw Garbled();
        const std::string_view taken = rest_.substr(0, count);
        rest_.remove_prefix(count);
        return taken;
    }
    template <typename T>
    void get(T& value) {
        if constexpr (std::is_scalar_v<T>)
            std::memcpy(&value, take(sizeof value).data(), sizeof value);
        else
            transfer(*this, value);
    }
    std::uint64_t getCount() {
        std::uint64_t count = 0;
        get(count);
        return count;
    }
    void get(bool& flag) { flag = take(1).front() != 0; }
    void get(std::string& text) { text = take(getCount()); }
    void get(std::optional<double>& number) {
        bool isSet = false;
        double value = 0;
        (*this)(isSet, value);
        number = isSet ? std::optional(value) : std::nullopt;
    }
    template <typename T>
    void get(std::vector<T>& items) {
        if (++depth_ > 4 * hdf5Nesting)
            throw Garbled();
        for (std::uint64_t count = getCount(); count > 0; --count)
            get(items.emplace_back());
        --depth_;
    }

    std::string_view rest_;
    int depth_ = 0;
};

} // namespace leadline
