#include "core/base/diagnostic.h"
#include "core/base/files.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/base/wording.h"

#include <map>
#include <mutex>
#include <zip.h>

namespace leadline {
namespace {

class ZipSource final : public FileSource {
public:
    explicit ZipSource(const FileRef& file) : name_(file.displayPath()), stamp_(file.source->stampOf(file.path)) {
        addArchive(open(file.read(), ""), "", 1);
        // A member that is only named as if it lay in an inner zip must not pass for a part of it.
        for (const auto& [path, zip] : innerZips_) {
            for (auto each = members_.lower_bound(path + '/');
                 each != members_.end() && each->first.starts_with(path + '/');) {
                const bool isOutside = each->second.archive == zip.archive;
                if (isOutside)
                    omissions_.push_back({Severity::Warning, name_ + '/' + each->first, "",
                                          "passed over: it is named as a part of a zip that it is not in"});
                each = isOutside ? members_.erase(each) : std::next(each);
            }
        }
        for (const auto& member : members_)
            paths_.push_back(member.first);
    }

    const std::vector<std::string>& paths() const override { return paths_; }

    std::string read(const std::string& path, std::size_t count) const override {
        if (const auto inner = innerZips_.find(path); inner != innerZips_.end()) // its signature is over these bytes
            return extract(inner->second, path, count);
        const auto found = members_.find(path);
        if (found == members_.end())
            throw InputError(displayPath(path), "", "no such file in the zip");
        return extract(found->second, path, count);
    }

    std::string displayPath(std::string_view path) const override {
        return path.empty() ? name_
                            : name_ + '/' + std::string(path.ends_with('/') ? path.substr(0, path.size() - 1) : path);
    }

    std::string stampOf(const std::string&) const override { return stamp_; }
    Diagnostics omissions() const override { return omissions_; }

private:
    struct Archive {
        std::string bytes; // outlives the handle, which reads from it
        std::unique_ptr<zip_t, decltype(&zip_discard)> handle{nullptr, zip_discard};
    };
    struct Member {
        zip_t* archive;
        zip_uint64_t index;
        zip_uint64_t size;
    };

    [[noreturn]] void refuse(const std::string& path, const std::string& cause) const {
        throw InputError(displayPath(path), "", cause);
    }

    zip_t* open(std::string bytes, const std::string& prefix) {
        Archive& archive = *archives_.emplace_back(std::make_unique<Archive>());
        archive.bytes = std::move(bytes);
        zip_error_t error;
        zip_error_init(&error);
        zip_source_t* source = zip_source_buffer_create(archive.bytes.data(), archive.bytes.size(), 0, &error);
        archive.handle.reset(source ? zip_open_from_source(source, ZIP_RDONLY, &error) : nullptr);
        const std::string cause = zip_error_strerror(&error);
        zip_error_fini(&error);
        if (!archive.handle) {
            zip_source_free(source);
            refuse(prefix, "damaged or incomplete zip: " + cause);
        }
        return archive.handle.get();
    }

    void addArchive(zip_t* archive, const std::string& prefix, std::size_t depth) {
        if (depth > limits::zipNesting)
            refuse(prefix, "zips are nested deeper than the limit of " + std::to_string(limits::zipNesting));
        const auto count = static_cast<zip_uint64_t>(zip_get_num_entries(archive, 0));
        if ((memberCount_ += count) > limits::zipMembers)
            refuse(prefix, "holds more than the limit of " + std::to_string(limits::zipMembers) + " files");
        for (zip_uint64_t index = 0; index < count; ++index) {
            zip_stat_t status;
            if (zip_stat_index(archive, index, 0, &status) != 0)
                refuse(prefix, std::string("damaged zip: ") + zip_strerror(archive));
            const std::string name = repairedUtf8(status.name);
            const auto path = normalisedPath(name);
            if (!path)
                refuse(prefix, "its member \"" + name + "\" leads outside the zip");
            if (fileNameOf(name).empty() || path->starts_with("__MACOSX/"))
                continue;
            if (status.size > limits::zipExpandedBytes - expandedBytes_)
                refuse(prefix, "expands to more than the limit of " + inMebibytes(limits::zipExpandedBytes));
            expandedBytes_ += status.size;
            addMember({archive, index, status.size}, prefix + *path, depth);
        }
    }

    void addMember(const Member& member, const std::string& path, std::size_t depth) {
        zip_t* inner = nullptr;
        try {
            if (endsWithIgnoringCase(path, ".zip") && looksLikeZip(extract(member, path, 4)))
                inner = open(extract(member, path, SIZE_MAX), path + '/');
        } catch (const InputError& error) { // the other members are still sound
            omissions_.push_back(error.diagnostic());
            return;
        }
        if (inner && innerZips_.emplace(path, member).second)
            addArchive(inner, path + '/', depth + 1);
        else if (inner || !members_.emplace(path, member).second)
            omissions_.push_back({Severity::Warning, displayPath(path), "",
                                  "the zip has several members of this name; all but the first are passed over"});
    }

    std::string extract(const Member& member, const std::string& path, std::size_t count) const {
        const auto size = static_cast<std::size_t>(std::min<zip_uint64_t>(member.size, count));
        if (size > limits::fileBytes)
            refuse(path, "larger than the limit of " + inMebibytes(limits::fileBytes));
        const std::lock_guard lock(mutex_); // a libzip archive is for one thread at a time
        const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(zip_fopen_index(member.archive, member.index, 0),
                                                                      zip_fclose);
        if (!file)
            refuse(path, std::string("cannot be unpacked: ") + zip_strerror(member.archive));
        std::string bytes(size, '\0');
        char beyond = 0; // libzip compares the checksum only on reading past the end
        if (zip_fread(file.get(), bytes.data(), size) != static_cast<zip_int64_t>(size) ||
            (size == member.size && zip_fread(file.get(), &beyond, 1) != 0))
            refuse(path, "damaged in the zip: its size or checksum is not as declared");
        return bytes;
    }

    std::string name_;
    std::string stamp_;
    std::vector<std::unique_ptr<Archive>> archives_;
    std::map<std::string, Member> members_;
    std::map<std::string, Member> innerZips_; ///< listed as folders, but readable
    std::vector<std::string> paths_;
    Diagnostics omissions_;
    zip_uint64_t memberCount_ = 0;
    zip_uint64_t expandedBytes_ = 0;
    mutable std::mutex mutex_;
};

/// Zips that are not named as such share the limits of the outermost zip around them.
struct NestedZipBudget {
    std::size_t depth = 0;
    std::size_t files = 0;
    std::size_t bytes = 0;
};

/// False once the budget is spent.
bool addZipsInside(const std::shared_ptr<const FileSource>& tree, NestedZipBudget& budget,
                   std::vector<std::shared_ptr<const FileSource>>& trees, Diagnostics& diagnostics) {
    trees.push_back(tree);
    append(diagnostics, tree->omissions());
    for (const std::string& path : tree->paths()) {
        const FileRef file{tree, path};
        bool isZip = false;
        try {
            if (isZip = looksLikeZip(file.read(4)); !isZip)
                continue;
            budget = budget.depth == 0 ? NestedZipBudget()
                                       : NestedZipBudget{budget.depth, budget.files, budget.bytes + file.read().size()};
            if (budget.depth == limits::zipNesting || budget.files > limits::zipMembers ||
                budget.bytes > limits::fileBytes) {
                diagnostics.push_back({Severity::Error, file.displayPath(), "",
                                       "zips within zips go beyond the limits on depth, number or size"});
                return false;
            }
            const auto inner = openZip(file);
            budget.files += inner->paths().size();
            ++budget.depth;
            const bool isWithinLimits = addZipsInside(inner, budget, trees, diagnostics);
            if (--budget.depth > 0 && !isWithinLimits)
                return false;
        } catch (const InputError& error) {
            if (isZip) // whoever looks at the other files reports those that cannot be read
                diagnostics.push_back(error.diagnostic());
        }
    }
    return true;
}

} // namespace

std::vector<std::shared_ptr<const FileSource>> withZipsInside(const std::shared_ptr<const FileSource>& tree,
                                                              Diagnostics& diagnostics) {
    std::vector<std::shared_ptr<const FileSource>> trees;
    NestedZipBudget budget{.depth = tree->nativePath("") ? 0U : 1U};
    addZipsInside(tree, budget, trees, diagnostics);
    return trees;
}

bool looksLikeZip(std::string_view firstBytes) {
    return firstBytes.starts_with("PK\x03\x04") || firstBytes.starts_with("PK\x05\x06");
}

std::shared_ptr<const FileSource> openZip(const FileRef& zip) {
    return std::make_shared<ZipSource>(zip);
}

} // namespace leadline
