#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/exchange/exchange_catalogue.h"
#include "core/exchange/file_identity.h"
#include "core/exchange/inputs.h"
#include "core/formats/iso8211/file_header.h"

namespace leadline {
namespace {

using FileKind = FileIdentity::Kind;

std::string stemKeyOf(const FileRef& file) {
    return lowerCase(withoutExtension(fileNameOf(file.path)));
}

std::string folderKeyOf(const FileRef& file) {
    return std::string(folderOf(file.displayPath()));
}

/// Gathers files, then sorts them into datasets.
class InputCollector {
public:
    explicit InputCollector(const Job& job) : job_(job) {}

    void addTree(const std::shared_ptr<const FileSource>& tree) {
        const auto& paths = tree->paths();
        for (std::size_t index = 0; index < paths.size(); ++index) {
            job_.throwIfCancelled();
            if (index % 64 == 0)
                job_.report("Looking for charts", static_cast<double>(index) / static_cast<double>(paths.size()));
            // macOS adds a shadow of each file to its archives.
            if (!fileNameOf(paths[index]).starts_with("._"))
                add(identify({tree, paths[index]}));
        }
    }

    /// The other files of the cell that `named` belongs to.
    void addRelatives(const FileIdentity& named, const std::shared_ptr<const FileSource>& tree) {
        const std::string stem = stemKeyOf(named.file);
        const std::string name = lowerCase(named.info.name);
        for (const std::string& path : tree->paths()) {
            const FileRef file{tree, path};
            const std::string key = stemKeyOf(file);
            if ((key != stem && key != name) || (tree == named.file.source && path == named.file.path))
                continue;
            FileIdentity other = identify(file);
            const bool isBroken =
                other.kind == FileKind::Other && (other.info.update > 0 || named.kind != FileKind::Base);
            if (other.kind == FileKind::Update || isBroken ||
                (other.kind == FileKind::Base && named.kind != FileKind::Base))
                add(std::move(other));
        }
    }

    void add(FileIdentity identity) {
        switch (identity.kind) {
        case FileKind::Base:
        case FileKind::Coverage:
            return addBase(std::move(identity));
        case FileKind::Zip:
            return addZip(identity.file);
        case FileKind::ExchangeCatalogue: {
            ExchangeCatalogue catalogue = readExchangeCatalogue(identity.file);
            sha256_.merge(catalogue.sha256);
            return append(inputs_.diagnostics, catalogue.diagnostics);
        }
        case FileKind::PortrayalCatalogue:
        case FileKind::FeatureCatalogue:
            if (std::ranges::find(inputs_.catalogueTrees, identity.file.source) == inputs_.catalogueTrees.end())
                inputs_.catalogueTrees.push_back(identity.file.source);
            return;
        default:
            if (identity.isMeantAsCell)
                followers_.push_back(std::move(identity));
        }
    }

    bool hasBase() const { return !bases_.empty(); }

    Inputs finish(const std::string& name) {
        std::multimap<std::string, std::size_t> basesByName;
        for (std::size_t index = 0; index < bases_.size(); ++index) {
            const FileIdentity& base = bases_[index];
            inputs_.datasets.push_back({base.format, base.file});
            noteHash(base.file, inputs_.datasets.back());
            if (base.kind != FileKind::Base)
                continue;
            basesByName.emplace(stemKeyOf(base.file), index);
            if (lowerCase(base.info.name) != stemKeyOf(base.file))
                basesByName.emplace(lowerCase(base.info.name), index);
        }
        std::ranges::stable_sort(followers_, {}, [](const FileIdentity& file) { return file.info.update; });
        Diagnostics refusals;
        for (const FileIdentity& follower : followers_) {
            if (attach(follower, basesByName))
                continue;
            refusals.push_back(follower.kind != FileKind::Update
                                   ? follower.refusal
                                   : Diagnostic{Severity::Error, follower.file.displayPath(), "",
                                                "this is update " + std::to_string(follower.info.update) + " of " +
                                                    follower.info.name +
                                                    ", whose base cell was not found; put the two in one folder"});
        }
        inputs_.diagnostics.insert(inputs_.diagnostics.begin(), refusals.begin(), refusals.end());
        if (!inputs_.datasets.empty() || !inputs_.catalogueTrees.empty())
            return std::move(inputs_);
        if (inputs_.diagnostics.empty())
            throw InputError(name, "", "holds no S-100 cell, coverage or catalogue");
        const Diagnostic& first = inputs_.diagnostics.front();
        throw InputError(first.file, first.place,
                         first.message +
                             (inputs_.diagnostics.size() > 1 ? "; nothing else there can be opened either" : ""));
    }

private:
    void addZip(const FileRef& file) {
        if (zipDepth_ == 0)
            nested_ = {};
        if (nested_.isOverLimit)
            return;
        try {
            if (zipDepth_ > 0)
                admitNestedZip(file);
            const auto tree = openZip(file);
            nested_.files += tree->paths().size();
            ++zipDepth_;
            addTree(tree);
            --zipDepth_;
        } catch (const InputError& error) {
            inputs_.diagnostics.push_back(error.diagnostic());
        }
    }

    /// A zip within a zip that is not named as one, such as a compressed cell, shares the limits of the outermost.
    void admitNestedZip(const FileRef& file) {
        nested_.bytes += file.read().size();
        nested_.isOverLimit =
            zipDepth_ == limits::zipNesting || nested_.files > limits::zipMembers || nested_.bytes > limits::fileBytes;
        if (nested_.isOverLimit)
            throw InputError(file.displayPath(), "", "zips within zips go beyond the limits on depth, number or size");
    }

    /// A re-issue or a new edition replaces the file of the same name beside it.
    void addBase(FileIdentity base) {
        const std::string key = base.kind == FileKind::Base
                                    ? folderKeyOf(base.file) + stemKeyOf(base.file) + '/' + base.info.name
                                    : base.file.displayPath();
        const auto [entry, isNew] = baseIndices_.emplace(key, bases_.size());
        if (isNew) {
            bases_.push_back(std::move(base));
            return;
        }
        FileIdentity& kept = bases_[entry->second];
        if (std::tie(base.info.edition, base.info.update) > std::tie(kept.info.edition, kept.info.update))
            std::swap(base, kept);
        inputs_.diagnostics.push_back({Severity::Note, base.file.displayPath(), "",
                                       "not opened: " + std::string(fileNameOf(kept.file.path)) + " replaces it"});
    }

    /// Gives an update, or a broken file with the name of one, to the base that suits it best.
    bool attach(const FileIdentity& update, const std::multimap<std::string, std::size_t>& basesByName) {
        if (update.kind != FileKind::Update && update.info.update == 0)
            return false;
        const std::string folder = folderKeyOf(update.file);
        std::optional<std::pair<std::tuple<bool, bool, bool, std::ptrdiff_t>, std::size_t>> best;
        for (const std::string& name : {stemKeyOf(update.file), lowerCase(update.info.name)}) {
            for (auto [entry, last] = basesByName.equal_range(name); entry != last; ++entry) {
                const FileIdentity& base = bases_[entry->second];
                const std::string baseFolder = folderKeyOf(base.file);
                const std::tuple merit{baseFolder == folder, stemKeyOf(base.file) == stemKeyOf(update.file),
                                       base.info.edition == update.info.edition,
                                       std::ranges::mismatch(folder, baseFolder).in1 - folder.begin()};
                if (!best || merit > best->first)
                    best = {merit, entry->second};
            }
        }
        if (best) {
            inputs_.datasets[best->second].updates.push_back(update.file);
            noteHash(update.file, inputs_.datasets[best->second]);
        }
        return best.has_value();
    }

    void noteHash(const FileRef& file, DatasetFiles& dataset) const {
        if (const auto found = sha256_.find(file.displayPath()); found != sha256_.end())
            dataset.sha256.emplace_back(*found);
    }

    const Job& job_;
    Inputs inputs_;
    std::vector<FileIdentity> bases_;
    std::map<std::string, std::size_t> baseIndices_;
    std::vector<FileIdentity> followers_; ///< updates, and files that are meant as cells but are not
    std::map<std::string, std::string> sha256_;
    std::size_t zipDepth_ = 0;
    struct NestedZips {
        std::size_t files = 0;
        std::size_t bytes = 0;
        bool isOverLimit = false;
    } nested_;
};

/// Exchange sets may keep each update in a folder of its own.
std::shared_ptr<const FileSource> exchangeSetAround(const std::filesystem::path& file) {
    std::error_code ignored;
    std::filesystem::path folder = absolute(file, ignored).lexically_normal().parent_path();
    for (int level = 0; level < 6 && folder.has_relative_path(); ++level, folder = folder.parent_path()) {
        if (openFolder(folder, FolderDepth::TopOnly)->find("CATALOG.XML"))
            return openFolder(folder);
    }
    return nullptr;
}

} // namespace

Inputs findInputs(const std::filesystem::path& path, const Job& job) {
    InputCollector collector(job);
    std::error_code ignored;
    if (is_directory(path, ignored)) {
        collector.addTree(openFolder(path));
        return collector.finish(toUtf8(path));
    }
    const FileIdentity named = identify(openFile(path));
    switch (named.kind) {
    case FileKind::Other:
        throw InputError(named.refusal);
    case FileKind::ExchangeCatalogue:
        collector.addTree(openFolder(path.parent_path()));
        break;
    case FileKind::PortrayalCatalogue:
        return {.catalogueTrees{openFolder(path.parent_path())}};
    case FileKind::FeatureCatalogue:
        return {.catalogueTrees{openMemory(toUtf8(path.parent_path()), {{named.file.path, named.file.read()}})}};
    case FileKind::Base:
    case FileKind::Update:
        collector.add(named);
        collector.addRelatives(named, named.file.source);
        if (const auto set = collector.hasBase() ? nullptr : exchangeSetAround(path))
            collector.addRelatives(named, set);
        break;
    default:
        collector.add(named);
    }
    return collector.finish(toUtf8(path));
}

} // namespace leadline
