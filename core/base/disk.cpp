// Paths, and whole files on disk. Qt's file classes are not used, since they reach only names that are UTF-8.
#include "core/base/disk.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/base/wording.h"

#include <QStandardPaths>
#include <cerrno>
#include <chrono>
#include <fstream>
#include <map>
#include <mutex>
#include <random>
#ifdef Q_OS_UNIX
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#endif

namespace leadline {
namespace {

std::string lastSystemError() {
    return std::generic_category().message(errno);
}

/// Without this, a power cut after the rename could leave an empty file in place of the old one.
void flushToDisk([[maybe_unused]] const std::filesystem::path& path) {
#ifdef Q_OS_UNIX
    if (const int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC); descriptor >= 0) {
        ::fsync(descriptor);
        ::close(descriptor);
    }
#endif
}

} // namespace

std::filesystem::path pathFromUtf8(std::string_view text) {
#ifdef Q_OS_UNIX
    return {std::string(text)};
#else
    return {std::u8string(text.begin(), text.end())};
#endif
}

std::string toUtf8(const std::filesystem::path& path) {
#ifdef Q_OS_UNIX
    return path.generic_string();
#else
    const auto text = path.generic_u8string();
    return {text.begin(), text.end()};
#endif
}

std::filesystem::path userFolder(UserFolder kind) {
    struct Place {
        const char* variable;
        const char* underHome;
        QStandardPaths::StandardLocation location;
    };
    const Place place =
        kind == UserFolder::Data       ? Place{"XDG_DATA_HOME", ".local/share", QStandardPaths::GenericDataLocation}
        : kind == UserFolder::Settings ? Place{"XDG_CONFIG_HOME", ".config", QStandardPaths::GenericConfigLocation}
                                       : Place{"XDG_CACHE_HOME", ".cache", QStandardPaths::GenericCacheLocation};
    const std::string stated = qgetenv(place.variable).toStdString();
    const std::string byHand = stated.empty() ? qgetenv("HOME").toStdString() + '/' + place.underHome : stated;
    const bool suitsQt = isValidUtf8(byHand);
    return pathFromUtf8(suitsQt ? QStandardPaths::writableLocation(place.location).toStdString() : byHand) / "leadline";
}

std::string nameForQt(const std::filesystem::path& folder) {
    std::error_code ignored;
    std::string name = toUtf8(absolute(folder, ignored)); // Qt takes a leading colon for a resource
#ifdef Q_OS_LINUX
    if (!isValidUtf8(name)) {
        static std::mutex mutex;
        static std::map<std::string, int> descriptors; // they stay open, since Qt may use the name at any time
        const std::scoped_lock lock(mutex);
        create_directories(folder, ignored);
        if (int& descriptor = descriptors.try_emplace(name, -1).first->second;
            descriptor >= 0 || (descriptor = ::open(name.c_str(), O_PATH | O_CLOEXEC)) >= 0)
            return "/proc/self/fd/" + std::to_string(descriptor);
    }
#endif
    return name;
}

std::string stampOfFile([[maybe_unused]] const std::filesystem::path& path) {
#ifdef Q_OS_LINUX
    using namespace std::chrono;
    struct stat status {};
    if (::stat(path.c_str(), &status) != 0)
        return {};
    // No program can set the time of the last change back. But a second change within one tick of the file system's
    // clock would not move it on.
    const auto changed = seconds(status.st_ctim.tv_sec) + nanoseconds(status.st_ctim.tv_nsec);
    const milliseconds tick(status.st_ctim.tv_nsec == 0 ? 2000 : 20);
    if (abs(system_clock::now().time_since_epoch() - changed) < tick)
        return {};
    return std::to_string(status.st_ino) + ' ' + std::to_string(status.st_size) + ' ' +
           std::to_string(status.st_mtim.tv_sec) + ' ' + std::to_string(changed.count());
#else
    return {};
#endif
}

std::string readFileStart(const std::filesystem::path& path, std::size_t count) {
    const auto refusal = [&](const std::string& cause) { return InputError(toUtf8(path), "", cause); };
    std::error_code error;
    const auto state = status(path, error);
    if (state.type() == std::filesystem::file_type::not_found)
        throw refusal("no such file or folder");
    if (!error && !is_regular_file(state)) // opening a pipe would wait for ever
        throw refusal(is_directory(state) ? "this is a folder, not a file" : "this is not a regular file");
    const std::size_t size = error ? 0 : std::min<std::uintmax_t>(file_size(path, error), count);
    if (error)
        throw refusal("cannot be read: " + error.message());
    if (size > limits::fileBytes)
        throw refusal("larger than the limit of " + inMebibytes(limits::fileBytes));
    std::ifstream file(path, std::ios::binary);
    std::string bytes(size, '\0');
    if (!file || file.read(bytes.data(), static_cast<std::streamsize>(size)).bad())
        throw refusal("cannot be read: " + lastSystemError());
    bytes.resize(static_cast<std::size_t>(file.gcount()));
    return bytes;
}

std::string readFile(const std::filesystem::path& path) {
    return readFileStart(path, SIZE_MAX);
}

void writeFileAtomically(const std::filesystem::path& path, std::string_view bytes) {
    namespace fs = std::filesystem;
    const auto refusal = [&](const std::string& cause) {
        return InputError(toUtf8(path), "", "cannot be written: " + cause);
    };
    std::error_code error;
    const fs::path target = is_symlink(path, error) && exists(path, error) ? canonical(path, error) : path;
    const fs::file_status before = status(target, error);
    if (exists(before) && !is_regular_file(before))
        throw refusal(is_directory(before) ? "this is a folder" : "this is not a regular file");
    if (exists(before) && !std::ofstream(target, std::ios::app)) // a rename would replace a read-only file
        throw refusal(lastSystemError());

    const fs::path draft = target.parent_path() / (".leadline-" + std::to_string(std::random_device()()) + ".tmp");
    std::ofstream file(draft, std::ios::binary);
    if (file.write(bytes.data(), static_cast<std::streamsize>(bytes.size())))
        file.close();
    std::string failure = file ? "" : lastSystemError();
    if (failure.empty()) {
        flushToDisk(draft);
        if (exists(before))
            permissions(draft, before.permissions(), error);
        rename(draft, target, error);
        failure = error ? error.message() : "";
    }
    if (!failure.empty()) {
        remove(draft, error);
        throw refusal(failure);
    }
}

} // namespace leadline
