#pragma once

#include <cstring>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

/// Values as bytes, for caches that only this machine reads. For each type that is not trivially copyable,
/// `transfer(archive, value)` hands the archive its members.
namespace leadline {

template <typename T>
concept Sequence = requires(T list) {
    list.resize(list.size());
};

class Packer {
public:
    template <typename... Values>
    void operator()(Values&... values) {
        (put(values), ...);
    }
    std::string take() { return std::move(bytes_); }

private:
    template <typename T>
    void put(T& value) {
        if constexpr (std::is_trivially_copyable_v<T>) {
            bytes_.append(reinterpret_cast<const char*>(&value), sizeof value);
        } else if constexpr (Sequence<T>) {
            std::size_t size = value.size();
            put(size);
            if constexpr (std::is_trivially_copyable_v<typename T::value_type>) {
                bytes_.append(reinterpret_cast<const char*>(value.data()), size * sizeof(typename T::value_type));
            } else {
                for (auto& item : value)
                    put(item);
            }
        } else {
            transfer(*this, value);
        }
    }

    std::string bytes_;
};

class Unpacker {
public:
    explicit Unpacker(std::string_view bytes) : rest_(bytes) {}

    template <typename... Values>
    void operator()(Values&... values) {
        (get(values), ...);
    }
    /// Whether the values took exactly the bytes that there were.
    bool isSound() const { return !isShort_ && rest_.empty(); }

private:
    void copyTo(void* target, std::size_t count) {
        isShort_ = isShort_ || count > rest_.size();
        if (isShort_ || count == 0)
            return;
        std::memcpy(target, rest_.data(), count);
        rest_.remove_prefix(count);
    }

    template <typename T>
    void get(T& value) {
        if constexpr (std::is_trivially_copyable_v<T>) {
            copyTo(&value, sizeof value);
        } else if constexpr (Sequence<T>) {
            std::size_t size = 0;
            get(size);
            isShort_ = isShort_ || size > rest_.size();
            value.resize(isShort_ ? 0 : size);
            if constexpr (std::is_trivially_copyable_v<typename T::value_type>) {
                copyTo(value.data(), value.size() * sizeof(typename T::value_type));
            } else {
                for (auto& item : value)
                    get(item);
            }
        } else {
            transfer(*this, value);
        }
    }

    std::string_view rest_;
    bool isShort_ = false;
};

} // namespace leadline
