#include "viewer/window/cells/open_signatures.h"

#include "core/base/invariant.h"
#include "core/base/text.h"
#include "core/exchange/signatures/trusted_roots.h"

namespace leadline {
namespace {

std::vector<FileRef> filesOfCell(const Cell& cell) {
    std::vector files{cell.files.base};
    files.insert(files.end(), cell.files.updates.begin(), cell.files.updates.end());
    return files;
}

/// The path, and each folder or zip that holds it.
std::vector<std::string> pathsAround(const std::string& displayPath) {
    std::vector<std::string> paths;
    for (auto path = pathFromUtf8(comparablePath(displayPath)); path.has_relative_path(); path = path.parent_path())
        paths.push_back(toUtf8(path));
    return paths;
}

} // namespace

OpenSignatures::OpenSignatures(Session& session, QObject* window)
    : QObject(window), session_(session), verifying_(session.workers()) {
    connect(&session, &Session::chartRebuilt, this, [this] {
        std::vector<FileRef> files;
        for (const auto& cell : session_.snapshot()->cells)
            std::ranges::move(filesOfCell(*cell), std::back_inserter(files));
        // Files that are read again come from a new source.
        const auto isSame = [](const FileRef& a, const FileRef& b) { return a.source == b.source && a.path == b.path; };
        if (paths_ == session_.chartSettings().paths && std::ranges::equal(files, files_, isSame))
            return;
        paths_ = session_.chartSettings().paths;
        files_ = std::move(files);
        verifyAgain();
    });
}

OpenSignatures& OpenSignatures::of(const QObject& window) {
    auto* found = window.findChild<OpenSignatures*>({}, Qt::FindDirectChildrenOnly);
    LEADLINE_ASSERT(found);
    return *found;
}

void OpenSignatures::verifyAgain() {
    verifying_.start([paths = paths_, files = files_](const Job& job) { return verify(paths, files, job); },
                     [this](Result result) {
                         result_ = std::move(result);
                         session_.setDiagnostics("signatures", result_.diagnostics);
                         Q_EMIT changed();
                     });
}

OpenSignatures::Result OpenSignatures::verify(const std::vector<std::filesystem::path>& paths,
                                              const std::vector<FileRef>& files, const Job& job) {
    Result result;
    std::map<std::string, FileRef> catalogues;
    std::set<std::string> opened;
    for (const auto& path : paths) {
        try {
            Diagnostics reported; // when the path was opened
            for (const FileRef& catalogue : findExchangeCatalogues(path, reported))
                catalogues.emplace(comparablePath(catalogue.displayPath()), catalogue);
        } catch (const InputError&) {
            continue; // likewise
        }
        const std::string place = comparablePath(toUtf8(path));
        opened.insert(catalogues.contains(place) || place.ends_with('/') ? toUtf8(pathFromUtf8(place).parent_path())
                                                                         : place);
    }
    if (catalogues.empty())
        return result;
    // One cell that is opened from a large set does not wait for all the others.
    for (const FileRef& file : files)
        opened.insert(comparablePath(file.displayPath()));
    const VerificationOptions options{
        .roots = TrustedRoots().list(result.diagnostics), .isWanted = [&](const std::string& file) {
            return std::ranges::any_of(pathsAround(file),
                                       [&](const std::string& path) { return opened.contains(path); });
        }};
    std::map<std::string, FileVerdict> byPath;
    for (const auto& [place, catalogue] : catalogues) {
        const SetVerdict& verdict =
            result.sets.emplace_back(Set{catalogue.displayPath(), verifyExchangeSet(catalogue, options, job)}).verdict;
        byPath.emplace(toUtf8(pathFromUtf8(place).parent_path()),
                       FileVerdict{.detail = "CATALOG.XML does not list it"});
        for (const FileVerdict& file : verdict.files) {
            byPath.emplace(comparablePath(file.displayPath), file);
            if (file.signature == Integrity::Bad || file.signature == Integrity::NoCertificate)
                result.diagnostics.push_back({Severity::Warning, file.displayPath, {}, file.summary()});
        }
    }
    for (const FileRef& file : files) {
        const std::vector<std::string> around = pathsAround(file.displayPath());
        const auto nearest =
            std::ranges::find_if(around, [&](const std::string& path) { return byPath.contains(path); });
        if (nearest != around.end())
            result.ofOpenFiles[file.displayPath()] = byPath.at(*nearest);
    }
    return result;
}

std::vector<FileVerdict> OpenSignatures::verdictsOf(const Cell& cell) const {
    std::vector<FileVerdict> verdicts;
    bool isInSet = false;
    for (const FileRef& file : filesOfCell(cell)) {
        const auto found = result_.ofOpenFiles.find(file.displayPath());
        isInSet = isInSet || found != result_.ofOpenFiles.end();
        verdicts.push_back(found != result_.ofOpenFiles.end() ? found->second
                                                              : FileVerdict{.detail = "it is in no exchange set"});
        verdicts.back().file = fileNameOf(file.path);
    }
    return isInSet ? verdicts : std::vector<FileVerdict>();
}

std::vector<std::string> OpenSignatures::badFiles() const {
    std::vector<std::string> names;
    for (const Set& set : result_.sets) {
        for (const FileVerdict& file : set.verdict.files) {
            if (file.signature == Integrity::Bad)
                names.emplace_back(fileNameOf(file.file));
        }
    }
    return names;
}

} // namespace leadline
