#include "core/catalogue/catalogue_library.h"

#include "core/base/json.h"
#include "core/base/text.h"
#include "core/catalogue/feature_catalogue.h"
#include "core/catalogue/portrayal_catalogue.h"
#include "core/catalogue/rule_needs.h"

#include <QLockFile>
#include <QTemporaryDir>
#include <fstream>

/// Each entry is a record, ID.json, and the folder ID~XXXXXX that it names. The folder is filled first and the
/// record replaced in one step, so a reader finds the old catalogue or the new.
namespace leadline {
namespace {

constexpr int libraryFormat = 1;

QString qtPath(const std::filesystem::path& folder, const std::string& name) {
    return QString::fromStdString(nameForQt(folder) + '/' + name);
}

/// Keeps two programs from changing the library at once.
class LibraryLock {
public:
    explicit LibraryLock(const std::filesystem::path& folder) : lock_(qtPath(folder, "lock")) {
        std::error_code error;
        std::filesystem::create_directories(folder, error);
        lock_.setStaleLockTime(0);
        if (!lock_.tryLock(10'000)) {
            throw InputError(toUtf8(folder), {},
                             lock_.error() == QLockFile::LockFailedError ? "another program is changing the library"
                                                                         : "the library's folder cannot be written");
        }
    }

private:
    QLockFile lock_;
};

void copyInto(const std::filesystem::path& folder, const FileRef& file, std::string_view name) {
    const auto relative = normalisedPath(name);
    if (!relative)
        return;
    const auto target = folder / pathFromUtf8(*relative);
    std::error_code ignored;
    std::filesystem::create_directories(target.parent_path(), ignored);
    std::ofstream stream(target, std::ios::binary);
    stream << file.read();
    stream.close();
    if (!stream)
        throw InputError(toUtf8(target), {}, "cannot be written; is the disk full?");
}

bool isHiddenPath(std::string_view path) {
    return path.starts_with('.') || path.find("/.") != std::string_view::npos;
}

} // namespace

CatalogueLibrary::CatalogueLibrary() : folder_(userFolder(UserFolder::Data) / "catalogues") {}

std::filesystem::path CatalogueLibrary::recordPath(std::string_view id) const {
    return folder_ / pathFromUtf8(std::string(id) + ".json");
}

std::vector<std::string> CatalogueLibrary::ids() const {
    std::vector<std::string> found;
    std::error_code error;
    for (std::filesystem::directory_iterator file(folder_, error), end; !error && file != end; file.increment(error)) {
        if (file->path().extension() == ".json")
            found.push_back(toUtf8(file->path().stem()));
    }
    std::ranges::sort(found);
    return found;
}

CatalogueEntry CatalogueLibrary::readEntry(const std::string& id) const {
    const auto path = recordPath(id);
    Json record;
    try {
        record = parseJson(readFile(path), toUtf8(path));
    } catch (const InputError& error) {
        throw InputError(toUtf8(path), error.diagnostic().place, "is damaged: " + error.diagnostic().message);
    }
    const auto text = [&](const char* key) { return textMemberOf(record, key); };
    const Json& stated = memberOf(record, "format");
    const double format = stated.is_number() ? stated.get<double>() : 0;
    if (format > libraryFormat)
        throw InputError(toUtf8(path), {}, "was written by a newer Leadline");
    const auto copy = normalisedPath(text("folder"));
    const auto file = normalisedPath(text("file"));
    if (format != libraryFormat || !copy || copy->empty() || !file)
        throw InputError(toUtf8(path), {}, "is damaged");
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(folder_ / pathFromUtf8(*copy) / pathFromUtf8(*file), ignored))
        throw InputError(toUtf8(path), {}, "has lost its files");
    return {text("kind") == "features" ? CatalogueKind::Features : CatalogueKind::Portrayal,
            text("product"),
            text("version"),
            text("rules") == "xslt",
            {openFolder(folder_ / pathFromUtf8(*copy)), *file},
            text("origin")};
}

LibraryListing CatalogueLibrary::list() const {
    LibraryListing listing;
    for (const auto& id : ids()) {
        try {
            listing.entries.push_back(readEntry(id));
        } catch (const InputError& error) {
            listing.diagnostics.push_back(
                {Severity::Warning,
                 error.diagnostic().file,
                 {},
                 "the library entry " + id + " is passed over: it " + error.diagnostic().message});
        }
    }
    return listing;
}

Diagnostics CatalogueLibrary::add(const CatalogueEntry& entry, const Job& job) const {
    const bool isPortrayal = entry.kind == CatalogueKind::Portrayal;
    Diagnostics errors = isPortrayal ? loadPortrayalCatalogue(entry.file.source)->diagnostics
                                     : loadFeatureCatalogue(entry.file)->diagnostics;
    std::erase_if(errors, [](const Diagnostic& diagnostic) { return diagnostic.severity != Severity::Error; });

    const LibraryLock lock(folder_);
    const std::string id = entry.id();
    QTemporaryDir copy(qtPath(folder_, id + "~XXXXXX"));
    if (!copy.isValid())
        throw InputError(toUtf8(folder_), {}, "cannot be written: " + copy.errorString().toStdString());
    const auto copyPath = pathFromUtf8(copy.path().toStdString());
    const std::string file = isPortrayal ? entry.file.path : "feature_catalogue.xml";
    copyInto(copyPath, entry.file, file);
    if (isPortrayal) {
        const auto& paths = entry.file.source->paths();
        for (std::size_t i = 0; i < paths.size(); ++i) {
            job.throwIfCancelled();
            job.report("Adding the " + entry.title(), static_cast<double>(i) / static_cast<double>(paths.size()));
            if (!isHiddenPath(paths[i]))
                copyInto(copyPath, {entry.file.source, paths[i]}, paths[i]);
        }
    }
    job.throwIfCancelled();

    Json record{{"format", libraryFormat},
                {"kind", isPortrayal ? "portrayal" : "features"},
                {"product", entry.product},
                {"version", entry.version}};
    if (isPortrayal)
        record["rules"] = entry.isXslt ? "xslt" : "lua";
    std::error_code ignored;
    const auto origin = pathFromUtf8(entry.origin);
    record["origin"] = exists(origin, ignored) ? toUtf8(absolute(origin, ignored)) : entry.origin;
    record["folder"] = toUtf8(copyPath.filename());
    record["file"] = file;
    writeFileAtomically(recordPath(id), jsonText(record, JsonLayout::Indented) + '\n');
    copy.setAutoRemove(false);
    removeCopies(id, copyPath.filename());
    return errors;
}

LibraryListing CatalogueLibrary::addAll(const std::vector<CatalogueEntry>& found, const Job& job) const {
    LibraryListing added;
    const std::vector<CatalogueEntry> before = list().entries;
    for (const auto& entry : found) {
        if (std::ranges::any_of(added.entries, [&](const CatalogueEntry& other) { return other.id() == entry.id(); }))
            continue;
        try {
            append(added.diagnostics, add(entry, job));
            added.entries.push_back(entry);
            if (const auto old = std::ranges::find(before, entry.id(), &CatalogueEntry::id); old != before.end())
                added.diagnostics.push_back(
                    {Severity::Note, {}, {}, "this replaces the " + entry.title() + " that came from " + old->origin});
        } catch (const InputError& error) {
            if (added.entries.empty() && &entry == &found.back())
                throw;
            added.diagnostics.push_back(error.diagnostic());
        }
    }
    const std::vector<CatalogueEntry> after = list().entries;
    for (const auto& entry : added.entries) {
        if (entry.kind == CatalogueKind::Portrayal &&
            rankedFor(after, CatalogueKind::Features, entry.product, entry.version).empty() &&
            asksForTypes(*loadPortrayalCatalogue(entry.file.source)))
            added.diagnostics.push_back({Severity::Note,
                                         {},
                                         {},
                                         "the " + entry.title() + " can be used once the " + entry.product +
                                             " feature catalogue is added too"});
    }
    return added;
}

void CatalogueLibrary::remove(std::string_view id) const {
    const auto known = ids();
    const auto found =
        std::ranges::find_if(known, [&](const std::string& each) { return equalsIgnoringCase(each, id); });
    if (found == known.end()) {
        throw InputError({}, {},
                         "the library has no entry " + std::string(id) +
                             (known.empty() ? "; it is empty" : "; it has " + join(known, ", ")));
    }
    const LibraryLock lock(folder_);
    std::error_code error;
    std::filesystem::remove(recordPath(*found), error);
    if (error)
        throw InputError(toUtf8(recordPath(*found)), {}, "cannot be removed: " + error.message());
    removeCopies(*found, {});
}

/// Also those that an interrupted `add` left.
void CatalogueLibrary::removeCopies(std::string_view id, const std::filesystem::path& kept) const {
    std::vector<std::filesystem::path> copies;
    std::error_code error;
    for (std::filesystem::directory_iterator file(folder_, error), end; !error && file != end; file.increment(error)) {
        if (file->path().filename() != kept && toUtf8(file->path().filename()).starts_with(std::string(id) + '~'))
            copies.push_back(file->path());
    }
    for (const auto& copy : copies)
        std::filesystem::remove_all(copy, error);
}

} // namespace leadline
