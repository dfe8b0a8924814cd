#pragma once

#include "core/base/diagnostic.h"

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace leadline {

/// A POSIX path is bytes, so there these two pass on what is not UTF-8 as it is.
std::filesystem::path pathFromUtf8(std::string_view text);
std::string toUtf8(const std::filesystem::path& path);

enum class UserFolder : std::uint8_t { Data, Settings, Cache };
/// Leadline's own folder of that kind for this user. It may not exist yet.
std::filesystem::path userFolder(UserFolder kind);
/// A name by which Qt, which reads all paths as UTF-8, can reach the folder. A folder with another name is created.
std::string nameForQt(const std::filesystem::path& folder);

/// These throw InputError.
std::string readFile(const std::filesystem::path& path);
void writeFileAtomically(const std::filesystem::path& path, std::string_view bytes);

/// A reference from inside a file as a plain relative path: drops `file:` and leading slashes, turns
/// backslashes, and resolves `.` and `..`. Nothing if it climbs out of its root or names a drive.
std::optional<std::string> normalisedPath(std::string_view reference);
std::string_view fileNameOf(std::string_view path);
/// With its closing slash, or empty at the root.
std::string_view folderOf(std::string_view path);

/// A read-only tree of files: a folder, a zip or memory. Paths are relative, with forward slashes, and
/// none leads outside the tree. Safe to use from several threads.
class FileSource {
public:
    virtual ~FileSource() = default;

    /// Every file, sorted. Listed once, on first use.
    virtual const std::vector<std::string>& paths() const = 0;
    /// At most the first `count` bytes. Throws InputError, also for a file over the size limit.
    virtual std::string read(const std::string& path, std::size_t count = SIZE_MAX) const = 0;
    /// The name for messages.
    virtual std::string displayPath(std::string_view path) const = 0;
    /// Where the file or folder lies on disk, unless it is in a zip or in memory.
    virtual std::optional<std::filesystem::path> nativePath(std::string_view path) const;

    /// Differs after any change to the file. Empty if that cannot be promised.
    virtual std::string stampOf(const std::string& path) const;

    /// What lies in the tree but is not among its paths, such as a folder that cannot be listed.
    virtual Diagnostics omissions() const { return {}; }

    /// The path that `reference` names after normalisation: the exact one, else one in another letter case.
    std::optional<std::string> find(std::string_view reference) const;
};

struct FileRef {
    std::shared_ptr<const FileSource> source;
    std::string path;

    std::string read(std::size_t count = SIZE_MAX) const { return source->read(path, count); }
    std::string displayPath() const { return source->displayPath(path); }
};

enum class FolderDepth : std::uint8_t { TopOnly, Recursive };

std::shared_ptr<const FileSource> openFolder(const std::filesystem::path& folder,
                                             FolderDepth depth = FolderDepth::Recursive);
/// One file on disk; its source holds the files beside it.
FileRef openFile(const std::filesystem::path& file);
bool looksLikeZip(std::string_view firstBytes);
/// A zip inside the zip appears as a folder of that name.
std::shared_ptr<const FileSource> openZip(const FileRef& zip);
/// The tree, and each zip in it at any depth, told by its content. Those that cannot be opened are reported.
std::vector<std::shared_ptr<const FileSource>> withZipsInside(const std::shared_ptr<const FileSource>& tree,
                                                              Diagnostics& diagnostics);
/// Pairs of path and content.
std::shared_ptr<const FileSource> openMemory(std::string name, std::vector<std::pair<std::string, std::string>> files);
/// The files under `folder` as a tree of their own.
std::shared_ptr<const FileSource> openSubfolder(std::shared_ptr<const FileSource> source, std::string_view folder);
/// A folder, a zip, or for any other file the folder around it.
std::shared_ptr<const FileSource> openTree(const std::filesystem::path& path);
/// A folder of `resources/` that is compiled in: `catalogue` or `data`.
std::shared_ptr<const FileSource> openBuiltIn(std::string_view folder);

} // namespace leadline
