#include "core/base/file_index.h"
#include "core/base/text.h"
#include "core/base/wording.h"
#include "core/exchange/collection.h"
#include "core/exchange/identity_index.h"
#include "core/formats/iso8211/file_header.h"

namespace leadline {
namespace {

using FileKind = FileIdentity::Kind;

/// Texts, pictures and signatures travel with charts, and nobody expects them to open as one.
bool isCompanionFile(std::string_view path) {
    constexpr std::array endings{".txt",  ".tif", ".tiff", ".jpg",  ".jpeg", ".jp2", ".png", ".pdf", ".htm",
                                 ".html", ".md",  ".xsd",  ".sign", ".sig",  ".crt", ".cer", ".pem"};
    return std::ranges::any_of(endings, [&](const char* ending) { return endsWithIgnoringCase(path, ending); });
}

class PathScanner {
public:
    PathScanner(ScannedPath& scan, const Job& job) : scan_(scan), job_(job) {}

    void scan(const std::filesystem::path& path) {
        std::error_code ignored;
        if (is_directory(path, ignored))
            return addWithZips(openFolder(path));
        const FileIdentity named = identify(openFile(path));
        switch (named.kind) {
        case FileKind::Other:
            throw InputError(named.refusal);
        case FileKind::Zip:
            return addWithZips(openZip(named.file));
        case FileKind::ExchangeCatalogue:
            return addWithZips(openFolder(path.parent_path()));
        case FileKind::PortrayalCatalogue:
            return scan_.catalogueTrees.push_back(openFolder(path.parent_path()));
        case FileKind::FeatureCatalogue:
            return scan_.catalogueTrees.push_back(
                openMemory(toUtf8(path.parent_path()), {{named.file.path, named.file.read()}}));
        default:
            addNamedDataset(named, path);
        }
    }

private:
    void addWithZips(const std::shared_ptr<const FileSource>& outer) {
        std::optional<FileIndex> index;
        if (outer->paths().size() >= FileIndex::fewestFiles)
            index.emplace("files", pathFromUtf8(outer->displayPath("")));
        const auto identitiesIn = [&](const auto& tree) { return identifyAll(tree, index ? &*index : nullptr, job_); };
        std::vector<FileIdentity> identities = identitiesIn(outer);
        if (std::ranges::count(identities, FileKind::Zip, &FileIdentity::kind) == 0) {
            append(scan_.diagnostics, outer->omissions());
        } else {
            for (const auto& tree : withZipsInside(outer, scan_.diagnostics)) {
                if (tree != outer)
                    std::ranges::move(identitiesIn(tree), std::back_inserter(identities));
            }
        }
        if (index)
            index->save();
        for (FileIdentity& identity : identities)
            add(std::move(identity));
        nameOtherFiles();
    }

    void add(FileIdentity identity) {
        const FileRef file = identity.file;
        switch (identity.kind) {
        case FileKind::Zip: // it comes as a tree of its own
            return;
        case FileKind::ExchangeCatalogue:
            return append(scan_.diagnostics,
                          scan_.exchangeCatalogues.emplace_back(readExchangeCatalogue(file)).diagnostics);
        case FileKind::PortrayalCatalogue:
            catalogueFolders_.emplace_back(folderOf(file.displayPath()));
            if (!equalsIgnoringCase(fileNameOf(file.path), "portrayal_catalogue.xml"))
                scan_.diagnostics.push_back(
                    {Severity::Warning, file.displayPath(), "",
                     "passed over: the file of a portrayal catalogue must be named portrayal_catalogue.xml"});
            [[fallthrough]];
        case FileKind::FeatureCatalogue:
            if (std::ranges::find(scan_.catalogueTrees, file.source) == scan_.catalogueTrees.end())
                scan_.catalogueTrees.push_back(file.source);
            return;
        default:
            (identity.kind != FileKind::Other || identity.isMeantAsCell ? scan_.files : others_)
                .push_back(std::move(identity));
        }
    }

    /// A file that an exchange catalogue lists as a dataset is an error; the others are only named.
    void nameOtherFiles() {
        constexpr std::size_t mostNamed = 100;
        std::map<std::string, bool> isListedAsDataset;
        for (const ExchangeCatalogue& catalogue : scan_.exchangeCatalogues) {
            for (const ExchangeEntry& entry : catalogue.entries) {
                if (entry.path)
                    isListedAsDataset[entry.catalogue.source->displayPath(*entry.path)] = entry.isDataset;
            }
        }
        std::size_t count = 0;
        for (const FileIdentity& other : others_) {
            const std::string name = other.file.displayPath();
            const auto listed = isListedAsDataset.find(name);
            const auto holdsIt = [&](const std::string& folder) { return name.starts_with(folder); };
            if (listed != isListedAsDataset.end()) {
                if (listed->second)
                    scan_.diagnostics.push_back(other.refusal);
            } else if (!isCompanionFile(name) && std::ranges::none_of(catalogueFolders_, holdsIt) &&
                       ++count <= mostNamed) {
                scan_.diagnostics.push_back({Severity::Note, name, "", "passed over: " + other.refusal.message});
            }
        }
        if (count > mostNamed)
            scan_.diagnostics.push_back({Severity::Note, scan_.name, "",
                                         "passed over as no chart data: " + countOf(count - mostNamed, "more file")});
    }

    void addNamedDataset(const FileIdentity& named, const std::filesystem::path& path) {
        scan_.files.push_back(named);
        if (named.kind != FileKind::Coverage)
            addRelatives(named, named.file.source);
        const auto set = exchangeCatalogueAbove(path);
        if (!set)
            return;
        try {
            if (std::ranges::count(scan_.files, FileKind::Base, &FileIdentity::kind) == 0 &&
                named.kind == FileKind::Update)
                addRelatives(named, set->source);
            addEntriesFor(named, *set);
        } catch (const InputError& error) { // the named file is sound, whatever lies around it
            scan_.diagnostics.push_back({Severity::Note, error.diagnostic().file, "", error.diagnostic().message});
        }
    }

    /// Takes what the exchange set around a file says of it, and names the updates that lie elsewhere in the set.
    void addEntriesFor(const FileIdentity& named, const FileRef& set) {
        ExchangeCatalogue catalogue = readExchangeCatalogue(set);
        std::erase_if(catalogue.entries,
                      [&](const ExchangeEntry& entry) { return stemKeyOf(entry.name) != stemKeyOf(named.file.path); });
        for (const ExchangeEntry& entry : catalogue.entries) {
            const auto isIt = [&](const FileIdentity& file) {
                return equalsIgnoringCase(fileNameOf(file.file.path), fileNameOf(entry.name));
            };
            if (entry.path && numericExtensionOf(entry.name).value_or(0) > named.info.update &&
                std::ranges::none_of(scan_.files, isIt))
                scan_.diagnostics.push_back(
                    {Severity::Warning, set.source->displayPath(*entry.path), "",
                     "passed over: this update does not lie beside the base; open the exchange set to apply it"});
        }
        scan_.exchangeCatalogues.push_back({.entries = std::move(catalogue.entries)});
    }

    /// The other files of the cell that `named` belongs to.
    void addRelatives(const FileIdentity& named, const std::shared_ptr<const FileSource>& tree) {
        const std::string stem = stemKeyOf(named.file.path);
        const std::string name = lowerCase(named.info.name);
        for (const std::string& path : tree->paths()) {
            const std::string key = stemKeyOf(path);
            // GML updates are numbered in the name, not in the extension.
            const bool isNumbered = !name.empty() && key.size() > name.size() + 1 && key.starts_with(name) &&
                                    key.find_last_not_of("0123456789") == name.size() &&
                                    key.find_first_of("_-.", name.size()) == name.size();
            if ((key != stem && key != name && !isNumbered) || (tree == named.file.source && path == named.file.path))
                continue;
            FileIdentity other = identify({tree, path});
            if (key != stem && key != name && lowerCase(other.info.name) != name)
                continue;
            const bool isBroken =
                other.kind == FileKind::Other && (other.info.update > 0 || named.kind != FileKind::Base);
            if (other.kind == FileKind::Zip && other.info.update > 0) {
                addCompressedUpdate(other.file);
            } else if (other.kind == FileKind::Base && named.kind == FileKind::Base) {
                if (std::tie(other.info.edition, other.info.update) > std::tie(named.info.edition, named.info.update))
                    scan_.diagnostics.push_back({Severity::Warning, other.file.displayPath(), "",
                                                 "passed over: this is a later issue of the cell that was named"});
            } else if (other.kind == FileKind::Update || other.kind == FileKind::Base ||
                       (isBroken && other.isMeantAsCell)) {
                scan_.files.push_back(std::move(other));
            }
        }
    }

    void addCompressedUpdate(const FileRef& file) {
        try {
            addWithZips(openZip(file));
        } catch (const InputError& error) {
            scan_.diagnostics.push_back(error.diagnostic());
        }
    }

    ScannedPath& scan_;
    const Job& job_;
    std::vector<FileIdentity> others_;
    std::vector<std::string> catalogueFolders_;
};

} // namespace

std::optional<FileRef> exchangeCatalogueAbove(const std::filesystem::path& file) {
    std::error_code ignored;
    std::filesystem::path folder = absolute(file, ignored).lexically_normal().parent_path();
    for (int level = 0; level < 6 && folder.has_relative_path(); ++level, folder = folder.parent_path()) {
        for (const char* name : {"CATALOG.XML", "CATALOG.xml", "Catalog.xml", "catalog.xml"}) {
            if (is_regular_file(folder / name, ignored))
                return FileRef{openFolder(folder), name};
        }
    }
    return std::nullopt;
}

std::string stemKeyOf(std::string_view path) {
    return lowerCase(withoutExtension(fileNameOf(path)));
}

bool ScannedPath::holdsChartData() const {
    return std::ranges::any_of(files, [](const FileIdentity& file) { return file.kind != FileKind::Other; }) ||
           std::ranges::any_of(exchangeCatalogues, [](const ExchangeCatalogue& catalogue) {
               return std::ranges::any_of(catalogue.entries, [](const ExchangeEntry& entry) {
                   return entry.isDataset && entry.isCancellation;
               });
           });
}

std::shared_ptr<const ScannedPath> scanPath(const std::filesystem::path& path, const Job& job) {
    auto scan = std::make_shared<ScannedPath>(ScannedPath{toUtf8(path)});
    try {
        PathScanner(*scan, job).scan(path);
    } catch (const InputError& error) {
        *scan = {.name = toUtf8(path), .diagnostics = {error.diagnostic()}};
    }
    return scan;
}

} // namespace leadline
