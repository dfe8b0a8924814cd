#pragma once

#include "core/base/packing.h"

#include <filesystem>
#include <mutex>
#include <optional>
#include <unordered_map>

namespace leadline {

/// What was learnt from the files of one folder or zip, kept in the user's cache folder. An entry is good while its
/// stamp stays the same; see FileSource::stampOf. An index that is missing, damaged, of another version or unwritable
/// only costs time, so nothing here throws. `find`, `store` and `keep` are safe on several threads.
class FileIndex {
public:
    /// Fewer files are read as fast as an index is.
    static constexpr std::size_t fewestFiles = 50;

    /// `subject` tells apart the indexes of one place.
    FileIndex(std::string_view subject, const std::filesystem::path& place);

    template <typename Value>
    std::optional<Value> find(const std::string& key, const std::string& stamp) {
        Unpacker unpacker(findBytes(key, stamp));
        Value value;
        unpacker(value);
        return unpacker.isSound() ? std::optional(std::move(value)) : std::nullopt;
    }
    template <typename Value>
    void store(const std::string& key, const std::string& stamp, Value value) {
        Packer packer;
        packer(value);
        storeBytes(key, stamp, packer.take());
    }
    /// Saves an entry that was not asked for.
    void keep(const std::string& key);
    /// Writes the entries that were found, stored or kept, and deletes the stalest indexes beyond the limits.
    void save();

    static std::filesystem::path folder();

private:
    struct Entry {
        std::string stamp, bytes;
        bool isUsed = false;
    };

    void load();
    std::string_view findBytes(const std::string& key, const std::string& stamp);
    void storeBytes(const std::string& key, const std::string& stamp, std::string bytes);

    std::filesystem::path file_;
    std::unordered_map<std::string, Entry> entries_;
    bool hasChanged_ = false;
    std::mutex mutex_;
};

} // namespace leadline
