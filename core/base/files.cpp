#include "core/base/files.h"

#include "core/base/diagnostic.h"
#include "core/base/disk.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/base/wording.h"

#include <QDirIterator>
#include <QFile>
#include <algorithm>
#include <map>
#include <mutex>
#include <set>

// Q_INIT_RESOURCE works only outside namespaces.
static void registerBuiltInFiles() {
    Q_INIT_RESOURCE(leadline_builtin);
}

namespace leadline {
namespace {

namespace fs = std::filesystem;

/// Unlike a reference from inside a file, a path of a tree may hold backslashes and colons.
bool climbsOut(std::string_view path) {
    const auto parts = split(path, '/');
    return pathFromUtf8(path).has_root_path() || path.find('\0') != std::string_view::npos ||
           std::ranges::any_of(pathFromUtf8(path), [](const fs::path& part) { return part == ".."; }) ||
           std::ranges::any_of(parts, [](std::string_view part) { return part.empty() || part == "."; });
}

class FolderSource final : public FileSource {
public:
    FolderSource(fs::path root, FolderDepth depth) : root_(std::move(root)), depth_(depth) {}

    const std::vector<std::string>& paths() const override {
        const std::lock_guard lock(mutex_);
        if (!listing_) {
            Listing listing;
            list(root_.empty() ? "." : root_, "", listing);
            std::sort(listing.paths.begin(), listing.paths.end());
            listing_ = std::move(listing);
        }
        return listing_->paths;
    }

    std::string read(const std::string& path, std::size_t count) const override {
        if (climbsOut(path) || leadsOutside(path))
            throw InputError(displayPath(path), "", "leads outside its folder, and is not followed");
        return readFileStart(*nativePath(path), count);
    }

    std::string stampOf(const std::string& path) const override {
        return leadsOutside(path) ? "" : FileSource::stampOf(path);
    }

    std::string displayPath(std::string_view path) const override { return toUtf8(*nativePath(path)); }

    std::optional<fs::path> nativePath(std::string_view path) const override {
        return path.empty() ? root_ : root_ / pathFromUtf8(path);
    }

    Diagnostics omissions() const override {
        paths();
        return listing_->omissions;
    }

private:
    struct Listing {
        std::vector<std::string> paths;
        std::set<std::string, std::less<>> links;
        Diagnostics omissions;
    };

    void list(const fs::path& folder, const std::string& prefix, Listing& listing) const {
        std::error_code error;
        fs::directory_iterator entry(folder, error);
        if (error && prefix.empty() && depth_ == FolderDepth::Recursive)
            throw InputError(toUtf8(folder), "", "cannot be listed: " + error.message());
        for (; !error && entry != fs::directory_iterator(); entry.increment(error)) {
            const std::string name = toUtf8(entry->path().filename());
            std::error_code ignored;
            const bool isLink = entry->is_symlink(ignored);
            if (isLink)
                listing.links.insert(prefix + name);
            const auto omit = [&](Severity severity, const std::string& cause) {
                listing.omissions.push_back({severity, toUtf8(entry->path()), "", "passed over: " + cause});
            };
            if (entry->is_regular_file(ignored))
                listing.paths.push_back(prefix + name);
            else if (depth_ == FolderDepth::TopOnly)
                continue;
            else if (!entry->is_directory(ignored))
                omit(Severity::Warning, isLink ? "this link leads to no file" : "this is not a regular file");
            else if (isLink)
                omit(Severity::Warning, "a link to a folder is not followed; name it to open it");
            else if (name[0] == '.')
                omit(Severity::Note, "a hidden folder is not searched; name it to open it");
            else
                list(entry->path(), prefix + name + '/', listing);
            if (listing.paths.size() > limits::folderFiles)
                throw InputError(toUtf8(root_), "",
                                 "holds more than the limit of " + std::to_string(limits::folderFiles) + " files");
        }
        if (error)
            listing.omissions.push_back({Severity::Error, toUtf8(folder), "", "cannot be listed: " + error.message()});
    }

    /// A link that the user names directly is followed; one found inside a tree must stay in it.
    bool leadsOutside(const std::string& path) const {
        if (depth_ == FolderDepth::TopOnly)
            return false;
        paths();
        bool hasLink = listing_->links.contains(path);
        for (auto slash = path.find('/'); slash != std::string::npos; slash = path.find('/', slash + 1))
            hasLink = hasLink || listing_->links.contains(std::string_view(path).substr(0, slash));
        if (!hasLink)
            return false;
        std::error_code error;
        const auto root = fs::canonical(root_.empty() ? "." : root_, error);
        const auto relative = fs::canonical(*nativePath(path), error).lexically_relative(root);
        return relative.empty() || *relative.begin() == "..";
    }

    fs::path root_;
    FolderDepth depth_;
    mutable std::mutex mutex_;
    mutable std::optional<Listing> listing_;
};

/// A tree whose paths are known from the start.
class ListedSource : public FileSource {
public:
    const std::vector<std::string>& paths() const override { return paths_; }

protected:
    std::vector<std::string> paths_;
};

class MemorySource final : public ListedSource {
public:
    MemorySource(std::string name, std::vector<std::pair<std::string, std::string>> files)
        : name_(std::move(name)), files_(std::make_move_iterator(files.begin()), std::make_move_iterator(files.end())) {
        for (const auto& file : files_)
            paths_.push_back(file.first);
    }

    std::string read(const std::string& path, std::size_t count) const override {
        const auto found = files_.find(path);
        if (found == files_.end())
            throw InputError(displayPath(path), "", "no such file");
        return found->second.substr(0, count);
    }

    std::string displayPath(std::string_view path) const override {
        return name_ + (name_.empty() || path.empty() ? "" : "/") + std::string(path);
    }

private:
    std::string name_;
    std::map<std::string, std::string> files_;
};

class SubfolderSource final : public ListedSource {
public:
    SubfolderSource(std::shared_ptr<const FileSource> parent, std::string prefix)
        : parent_(std::move(parent)), prefix_(std::move(prefix)) {
        for (const auto& path : parent_->paths()) {
            if (path.starts_with(prefix_))
                paths_.push_back(path.substr(prefix_.size()));
        }
    }

    std::string read(const std::string& path, std::size_t count) const override {
        if (climbsOut(path))
            throw InputError(displayPath(path), "", "leads outside its folder, and is not followed");
        return parent_->read(prefix_ + path, count);
    }
    std::string displayPath(std::string_view path) const override { return parent_->displayPath(inParent(path)); }
    std::optional<fs::path> nativePath(std::string_view path) const override {
        return parent_->nativePath(inParent(path));
    }

private:
    std::string inParent(std::string_view path) const {
        return path.empty() ? prefix_.substr(0, prefix_.size() - 1) : prefix_ + std::string(path);
    }

    std::shared_ptr<const FileSource> parent_;
    std::string prefix_;
};

class BuiltInSource final : public ListedSource {
public:
    explicit BuiltInSource(std::string_view folder) : folder_(folder), root_(":/leadline/" + folder_ + '/') {
        registerBuiltInFiles();
        QDirIterator files(QString::fromStdString(root_), QDir::Files, QDirIterator::Subdirectories);
        while (files.hasNext())
            paths_.push_back(files.next().toStdString().substr(root_.size()));
        std::sort(paths_.begin(), paths_.end());
    }

    std::string read(const std::string& path, std::size_t count) const override {
        QFile file(QString::fromStdString(root_ + path));
        if (!file.open(QIODevice::ReadOnly))
            throw InputError(displayPath(path), "", "no such file");
        return file.readAll().toStdString().substr(0, count);
    }
    std::string displayPath(std::string_view path) const override {
        return "built-in " + folder_ + (path.empty() ? "" : "/") + std::string(path);
    }

private:
    std::string folder_;
    std::string root_;
};

} // namespace

std::optional<std::string> normalisedPath(std::string_view reference) {
    if (equalsIgnoringCase(reference.substr(0, 5), "file:"))
        reference.remove_prefix(5);
    std::string text(reference);
    std::replace(text.begin(), text.end(), '\\', '/');
    std::vector<std::string> parts;
    for (const auto part : split(text, '/')) {
        const bool isDrive = parts.empty() && part.size() == 2 && part[1] == ':';
        if (isDrive || part.find('\0') != std::string_view::npos || (part == ".." && parts.empty()))
            return std::nullopt;
        if (part == "..")
            parts.pop_back();
        else if (!part.empty() && part != ".")
            parts.emplace_back(part);
    }
    return join(parts, "/");
}

std::string_view fileNameOf(std::string_view path) {
    return path.substr(folderOf(path).size());
}

std::string_view folderOf(std::string_view path) {
    const auto slash = path.find_last_of("/\\");
    return path.substr(0, slash == std::string_view::npos ? 0 : slash + 1);
}

std::optional<fs::path> FileSource::nativePath(std::string_view) const {
    return std::nullopt;
}

std::string FileSource::stampOf(const std::string& path) const {
    const auto file = nativePath(path);
    return file ? stampOfFile(*file) : "";
}

std::optional<std::string> FileSource::find(std::string_view reference) const {
    auto wanted = normalisedPath(reference);
    const auto& all = paths();
    if (!wanted || std::binary_search(all.begin(), all.end(), *wanted))
        return wanted;
    const auto found =
        std::find_if(all.begin(), all.end(), [&](const auto& path) { return equalsIgnoringCase(path, *wanted); });
    return found == all.end() ? std::nullopt : std::optional(*found);
}

std::shared_ptr<const FileSource> openFolder(const fs::path& folder, FolderDepth depth) {
    return std::make_shared<FolderSource>(folder, depth);
}

FileRef openFile(const fs::path& file) {
    return {openFolder(file.parent_path(), FolderDepth::TopOnly), toUtf8(file.filename())};
}

std::shared_ptr<const FileSource> openMemory(std::string name, std::vector<std::pair<std::string, std::string>> files) {
    return std::make_shared<MemorySource>(std::move(name), std::move(files));
}

std::shared_ptr<const FileSource> openSubfolder(std::shared_ptr<const FileSource> source, std::string_view folder) {
    if (folder.empty())
        return source;
    return std::make_shared<SubfolderSource>(std::move(source),
                                             std::string(folder) + (folder.back() == '/' ? "" : "/"));
}

std::shared_ptr<const FileSource> openTree(const fs::path& path) {
    std::error_code ignored;
    if (is_directory(path, ignored))
        return openFolder(path);
    const FileRef file = openFile(path);
    return looksLikeZip(file.read(4)) ? openZip(file) : openFolder(path.parent_path());
}

std::shared_ptr<const FileSource> openBuiltIn(std::string_view folder) {
    return std::make_shared<BuiltInSource>(folder);
}

} // namespace leadline
