#include "core/exchange/collection.h"

#include "core/base/text.h"

#include <set>

namespace leadline {
namespace {

/// The same for every way of naming one file.
std::string locationOf(const FileRef& file) {
    std::error_code ignored;
    return toUtf8(absolute(pathFromUtf8(file.displayPath()), ignored).lexically_normal());
}

std::string folderKeyOf(const FileRef& file) {
    return std::string(folderOf(locationOf(file)));
}

class Collector {
public:
    explicit Collector(const std::vector<std::shared_ptr<const ScannedPath>>& paths)
        : paths_(paths), problems_(paths.size()), isUsed_(paths.size()) {}

    Collection run() {
        for (std::size_t origin = 0; origin < paths_.size(); ++origin)
            addEntries(origin);
        for (std::size_t origin = 0; origin < paths_.size(); ++origin)
            addFiles(origin);
        for (const auto& [entry, origin] : cancellations_)
            cancel(*entry, origin);
        dropReplacedBases();
        std::ranges::stable_sort(followers_, {}, [](const Piece& piece) { return piece.file->info.update; });
        for (const Piece& follower : followers_)
            attach(follower);
        return finish();
    }

private:
    using Kind = FileIdentity::Kind;

    struct Piece {
        const FileIdentity* file = nullptr;
        std::size_t origin = 0;
    };
    struct Base : Piece {
        DatasetFiles files;
        bool isReplaced = false;

        /// Only a cell states its edition. For a grid or a GML dataset the exchange catalogue speaks.
        bool statesEdition() const { return file->format == DatasetFormat::Iso8211; }
        int edition() const {
            return statesEdition() || !files.entry ? file->info.edition : files.entry->edition.value_or(0);
        }
        std::string issued() const {
            return files.entry && !files.entry->issued.empty() ? files.entry->issued : file->info.date;
        }
        auto age() const {
            return std::tuple(!files.cancellation, edition(), file->info.update, statesEdition() ? "" : issued());
        }
    };

    void addEntries(std::size_t origin) {
        for (const ExchangeCatalogue& catalogue : paths_[origin]->exchangeCatalogues) {
            sha256_.insert(catalogue.sha256.begin(), catalogue.sha256.end());
            for (const ExchangeEntry& entry : catalogue.entries) {
                if (entry.isDataset && entry.isCancellation)
                    cancellations_.emplace_back(&entry, origin);
                else if (entry.path)
                    entries_.emplace(locationOf({entry.catalogue.source, *entry.path}), &entry);
            }
        }
    }

    /// A compressed dataset is listed under the name of its zip.
    const ExchangeEntry* entryOf(const FileRef& file) const {
        for (const FileRef& listed : {file, FileRef{file.source, ""}}) {
            if (const auto found = entries_.find(locationOf(listed)); found != entries_.end())
                return found->second;
        }
        return nullptr;
    }

    void addFiles(std::size_t origin) {
        isUsed_[origin] = !paths_[origin]->catalogueTrees.empty();
        for (const FileIdentity& file : paths_[origin]->files) {
            const bool isBase = file.kind == Kind::Base || file.kind == Kind::Coverage;
            const bool isNew = files_.emplace(locationOf(file.file), &file).second;
            isUsed_[origin] = isUsed_[origin] || isBase || (!isNew && file.kind == Kind::Update);
            if (isNew && isBase)
                addBase({&file, origin});
            else if (isNew)
                followers_.push_back({&file, origin});
        }
    }

    void addBase(Piece piece) {
        const FileIdentity& file = *piece.file;
        Base& base = bases_.emplace_back(Base{piece, {file.format, file.file}});
        if (const ExchangeEntry* entry = entryOf(file.file))
            base.files.entry = *entry;
        noteHash(file.file, base.files);
        for (const std::string& name : std::set{stemKeyOf(file.file.path), lowerCase(file.info.name)}) {
            if (!name.empty())
                basesByName_.emplace(name, bases_.size() - 1);
        }
    }

    /// Part 17-4.4.1: the entry repeats that of the dataset, with its own date. A name may be used again later.
    void cancel(const ExchangeEntry& entry, std::size_t origin) {
        const auto file = entry.path ? files_.find(locationOf({entry.catalogue.source, *entry.path})) : files_.end();
        if (file != files_.end() && file->second->kind == Kind::Update && file->second->info.isCancelled)
            return;
        const auto [first, last] = basesByName_.equal_range(stemKeyOf(entry.name));
        bool hasCancelled = false;
        for (auto each = first; each != last; ++each) {
            Base& base = bases_[each->second];
            const bool isLaterEdition = entry.edition.value_or(0) > 0 && base.edition() > entry.edition;
            if (isLaterEdition || (!entry.issued.empty() && base.issued() > entry.issued))
                continue;
            base.files.cancellation = entry;
            hasCancelled = true;
        }
        isUsed_[origin] = isUsed_[origin] || first != last;
        if (!hasCancelled)
            problems_[origin].push_back(
                {Severity::Warning, entry.catalogue.displayPath(), entry.place,
                 "this cancels " + std::string(fileNameOf(entry.name)) +
                     (first == last ? ", which is not among the inputs"
                                    : ", but the dataset of that name was issued later, and stands")});
    }

    /// A re-issue or a new edition replaces the file of the same name beside it, and that of an earlier exchange set.
    /// Loose copies in other folders stay, since a hydrographer may be comparing them.
    void dropReplacedBases() {
        for (Base& base : bases_) {
            const auto [first, last] = basesByName_.equal_range(stemKeyOf(base.file->file.path));
            for (auto each = first; each != last && !base.isReplaced; ++each) {
                const Base& other = bases_[each->second];
                if (&other == &base || other.file->kind != base.file->kind || other.file->format != base.file->format ||
                    other.file->info.name != base.file->info.name ||
                    stemKeyOf(other.file->file.path) != stemKeyOf(base.file->file.path))
                    continue;
                const bool isBeside =
                    base.file->kind == Kind::Base && folderKeyOf(other.file->file) == folderKeyOf(base.file->file);
                if (!isBeside && !(base.files.entry && other.files.entry))
                    continue;
                base.isReplaced = other.age() > base.age() || (isBeside && other.age() == base.age() && &other < &base);
                if (base.isReplaced) {
                    const std::string name = other.file->file.displayPath();
                    notes_.push_back(
                        {Severity::Note, base.file->file.displayPath(), "",
                         "not opened: " + (isBeside ? std::string(fileNameOf(name)) : name) + " replaces it"});
                }
            }
        }
    }

    /// Gives an update, or a broken file with the name of one, to the base that suits it best.
    void attach(const Piece& piece) {
        const FileIdentity& update = *piece.file;
        const std::string folder = folderKeyOf(update.file);
        // The reader of a cell compares the editions itself.
        const ExchangeEntry* entry = update.format == DatasetFormat::Iso8211 ? nullptr : entryOf(update.file);
        const std::optional<int> listedEdition = entry ? entry->edition : std::nullopt;
        std::optional<std::pair<std::tuple<bool, bool, bool, std::ptrdiff_t>, std::size_t>> best;
        for (const std::string& name : {stemKeyOf(update.file.path), lowerCase(update.info.name)}) {
            for (auto [each, last] = basesByName_.equal_range(name); each != last; ++each) {
                const FileIdentity& base = *bases_[each->second].file;
                const bool suits = update.kind == Kind::Update ? base.format == update.format : update.info.update > 0;
                if (!suits || base.kind != Kind::Base || bases_[each->second].isReplaced)
                    continue;
                const std::string baseFolder = folderKeyOf(base.file);
                const std::tuple merit{bases_[each->second].edition() == listedEdition.value_or(update.info.edition),
                                       baseFolder == folder, stemKeyOf(base.file.path) == stemKeyOf(update.file.path),
                                       std::ranges::mismatch(folder, baseFolder).in1 - folder.begin()};
                if (!best || merit > best->first)
                    best = {merit, each->second};
            }
        }
        const int baseEdition = best && bases_[best->second].files.entry ? bases_[best->second].edition() : 0;
        if (listedEdition > 0 && baseEdition > 0 && listedEdition != baseEdition) {
            const bool isLater = listedEdition > baseEdition;
            problems_[piece.origin].push_back({isLater ? Severity::Error : Severity::Warning, update.file.displayPath(),
                                               "",
                                               "update refused: the exchange catalogues give it edition " +
                                                   std::to_string(listedEdition.value_or(0)) +
                                                   ", but the dataset edition " + std::to_string(baseEdition)});
            isUsed_[piece.origin] = true;
        } else if (best) {
            bases_[best->second].files.updates.push_back(update.file);
            noteHash(update.file, bases_[best->second].files);
            isUsed_[piece.origin] = true;
        } else if (update.kind == Kind::Update) {
            problems_[piece.origin].push_back({Severity::Error, update.file.displayPath(), "",
                                               "this is update " + std::to_string(update.info.update) + " of " +
                                                   update.info.name +
                                                   ", whose base cell was not found; open the two together"});
        } else {
            problems_[piece.origin].push_back(update.refusal);
        }
    }

    void noteHash(const FileRef& file, DatasetFiles& dataset) const {
        if (const auto found = sha256_.find(file.displayPath()); found != sha256_.end())
            dataset.sha256.emplace_back(*found);
    }

    Collection finish() {
        Collection collection;
        for (Base& base : bases_) {
            if (base.isReplaced)
                continue;
            collection.inputs.datasets.push_back(std::move(base.files));
            collection.origins.push_back(base.origin);
            collection.headers.push_back({base.file->info, false, base.file->place});
        }
        for (std::size_t origin = 0; origin < paths_.size(); ++origin) {
            const ScannedPath& path = *paths_[origin];
            Diagnostics& said = problems_[origin];
            append(said, path.diagnostics);
            if (!isUsed_[origin]) {
                Diagnostic& cause = causeOfRefusal(path, said);
                if (!collection.refusal)
                    collection.refusal = cause;
            }
            append(collection.inputs.diagnostics, said);
            std::ranges::copy(path.catalogueTrees, std::back_inserter(collection.inputs.catalogueTrees));
        }
        append(collection.inputs.diagnostics, notes_);
        return collection;
    }

    static Diagnostic& causeOfRefusal(const ScannedPath& path, Diagnostics& said) {
        const auto isProblem = [](const Diagnostic& each) { return each.severity != Severity::Note; };
        auto cause = std::ranges::find_if(said, isProblem);
        if (cause == said.end()) {
            const std::string example =
                said.empty() ? "" : "; " + std::string(fileNameOf(said[0].file)) + " is " + said[0].message;
            cause = said.insert(
                said.begin(), {Severity::Error, path.name, "", "holds no S-100 cell, coverage or catalogue" + example});
        } else if (std::ranges::count_if(said, isProblem) > 1) {
            cause->message += "; nothing else there can be opened either";
        }
        cause->severity = Severity::Error;
        return *cause;
    }

    const std::vector<std::shared_ptr<const ScannedPath>>& paths_;
    std::vector<Diagnostics> problems_; ///< these two are parallel to the paths
    std::vector<bool> isUsed_;
    Diagnostics notes_;
    std::map<std::string, const FileIdentity*> files_; ///< these two are by location
    std::map<std::string, const ExchangeEntry*> entries_;
    std::vector<std::pair<const ExchangeEntry*, std::size_t>> cancellations_;
    std::map<std::string, std::string> sha256_;
    std::vector<Base> bases_;
    std::multimap<std::string, std::size_t> basesByName_;
    std::vector<Piece> followers_; ///< updates, and files that are meant as cells but are not
};

} // namespace

Collection collect(const std::vector<std::shared_ptr<const ScannedPath>>& paths) {
    return Collector(paths).run();
}

Collection findCollection(const std::vector<std::filesystem::path>& paths, const Job& job) {
    std::vector<std::shared_ptr<const ScannedPath>> scans;
    scans.reserve(paths.size());
    for (const auto& path : paths)
        scans.push_back(scanPath(path, job));
    return collect(scans);
}

Inputs findInputs(const std::filesystem::path& path, const Job& job) {
    Collection collection = findCollection({path}, job);
    if (collection.refusal)
        throw InputError(*collection.refusal);
    return std::move(collection.inputs);
}

} // namespace leadline
