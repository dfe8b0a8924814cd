#include "core/base/file_index.h"

#include "core/base/files.h"
#include "core/base/limits.h"

#include <algorithm>
#include <utility>

namespace leadline {
namespace {

/// Another release may read files differently, so it starts afresh.
constexpr std::string_view indexFormat = "Leadline index 1, " LEADLINE_VERSION ", ";

using IndexRows = std::vector<std::vector<std::string>>; // key, stamp and bytes

std::string indexHeaderFor(std::string_view body) {
    return std::string(indexFormat) + std::to_string(std::hash<std::string_view>()(body)) + '\n';
}

void deleteStalestIndexes() {
    namespace fs = std::filesystem;
    std::error_code error;
    std::vector<std::pair<fs::file_time_type, fs::path>> files;
    for (fs::directory_iterator each(FileIndex::folder(), error); !error && each != fs::directory_iterator();
         each.increment(error)) {
        if (std::error_code ignored; each->path().extension() == ".index")
            files.emplace_back(each->last_write_time(ignored), each->path());
    }
    std::ranges::sort(files, std::greater());
    std::uintmax_t bytes = 0;
    for (std::size_t rank = 0; rank < files.size(); ++rank) {
        const std::uintmax_t size = fs::file_size(files[rank].second, error);
        bytes += error ? 0 : size;
        if (rank >= limits::indexFiles || bytes > limits::allIndexBytes)
            fs::remove(files[rank].second, error);
    }
}

} // namespace

std::filesystem::path FileIndex::folder() {
    return userFolder(UserFolder::Cache) / "index";
}

FileIndex::FileIndex(std::string_view subject, const std::filesystem::path& place) {
    // Entries hold paths as the user spelt them.
    std::error_code ignored;
    const std::size_t hash = std::hash<std::string>()(toUtf8(absolute(place, ignored)) + '\n' + toUtf8(place));
    file_ = folder() / (std::string(subject) + '-' + std::to_string(hash) + ".index");
    load();
}

void FileIndex::load() {
    std::string bytes;
    try {
        bytes = readFile(file_);
    } catch (const InputError&) {
        return;
    }
    const std::string_view body = std::string_view(bytes).substr(bytes.find('\n') + 1);
    if (!bytes.starts_with(indexHeaderFor(body)))
        return;
    IndexRows rows;
    Unpacker unpacker(body);
    unpacker(rows);
    entries_.reserve(rows.size());
    for (auto& row : rows) {
        if (unpacker.isSound() && row.size() == 3)
            entries_[std::move(row[0])] = {std::move(row[1]), std::move(row[2])};
    }
    std::error_code ignored;
    last_write_time(file_, std::filesystem::file_time_type::clock::now(), ignored);
}

std::string_view FileIndex::findBytes(const std::string& key, const std::string& stamp) {
    const std::lock_guard lock(mutex_);
    const auto found = entries_.find(key);
    if (stamp.empty() || found == entries_.end() || found->second.stamp != stamp)
        return {};
    found->second.isUsed = true;
    return found->second.bytes;
}

void FileIndex::storeBytes(const std::string& key, const std::string& stamp, std::string bytes) {
    if (stamp.empty())
        return;
    const std::lock_guard lock(mutex_);
    entries_[key] = {stamp, std::move(bytes), true};
    hasChanged_ = true;
}

void FileIndex::keep(const std::string& key) {
    const std::lock_guard lock(mutex_);
    if (const auto found = entries_.find(key); found != entries_.end())
        found->second.isUsed = true;
}

void FileIndex::save() {
    const std::size_t dropped = std::erase_if(entries_, [](const auto& entry) { return !entry.second.isUsed; });
    if (!std::exchange(hasChanged_, false) && dropped == 0)
        return;
    IndexRows rows;
    std::size_t bytes = 0;
    for (const auto& [key, entry] : entries_) {
        constexpr std::size_t sizesOfARow = 4 * sizeof(std::size_t);
        bytes += key.size() + entry.stamp.size() + entry.bytes.size() + sizesOfARow;
        if (bytes > limits::indexBytes)
            break;
        rows.push_back({key, entry.stamp, entry.bytes});
    }
    Packer packer;
    packer(rows);
    const std::string body = packer.take();
    std::error_code ignored;
    create_directories(folder(), ignored);
    try {
        writeFileAtomically(file_, indexHeaderFor(body) + body);
    } catch (const InputError&) {
        return;
    }
    deleteStalestIndexes();
}

} // namespace leadline
