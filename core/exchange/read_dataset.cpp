#include "core/base/text.h"
#include "core/exchange/file_identity.h"
#include "core/exchange/inputs.h"
#include "core/exchange/readers.h"

#include <QCryptographicHash>
#include <utility>

namespace leadline {
namespace {

Diagnostics hashMismatches(const DatasetFiles& files) {
    Diagnostics mismatches;
    std::vector<FileRef> all{files.base};
    all.insert(all.end(), files.updates.begin(), files.updates.end());
    for (const FileRef& file : all) {
        const std::string name = file.displayPath();
        const auto stated = std::ranges::find_if(files.sha256, [&](const auto& entry) { return entry.first == name; });
        if (stated == files.sha256.end())
            continue;
        try {
            const std::string actual =
                QCryptographicHash::hash(QByteArrayView(file.read()), QCryptographicHash::Sha256).toHex().toStdString();
            if (actual != stated->second)
                mismatches.push_back(
                    {Severity::Warning, name, "",
                     "the file does not match its dataset ID in the exchange catalogue: its sha256 is " + actual +
                         ", not " + stated->second});
        } catch (const InputError& error) {
            mismatches.push_back(
                {Severity::Warning, name, "", "its sha256 is not checked: " + error.diagnostic().message});
        }
    }
    return mismatches;
}

std::optional<FileRef> nearestFileNamed(const FileRef& cell, std::string_view name) {
    const std::string* nearest = nullptr;
    const auto shared = [&](const std::string& path) {
        return std::ranges::mismatch(path, cell.path).in1 - path.begin();
    };
    for (const std::string& path : cell.source->paths()) {
        if (equalsIgnoringCase(fileNameOf(path), name) && (!nearest || shared(path) > shared(*nearest)))
            nearest = &path;
    }
    return nearest ? std::optional(FileRef{cell.source, *nearest}) : std::nullopt;
}

} // namespace

std::shared_ptr<const Dataset> readDataset(const DatasetFiles& files, std::optional<int> lastUpdate, const Job& job,
                                           const ReadContext& context) {
    auto dataset = std::make_shared<Dataset>(readerFor(files.format).read(files, lastUpdate, context, job));
    const Diagnostics mismatches = hashMismatches(files);
    dataset->diagnostics.insert(dataset->diagnostics.begin(), mismatches.begin(), mismatches.end());
    if (files.cancellation && !std::exchange(dataset->info.isCancelled, true)) {
        dataset->diagnostics.push_back(
            {Severity::Warning, files.cancellation->catalogue.displayPath(), files.cancellation->place,
             "the dataset " + dataset->info.name + " is cancelled, and is shown for inspection only"});
    }
    return dataset;
}

std::shared_ptr<const Dataset> skimDataset(const DatasetFiles& files, std::string_view featureCode,
                                           const ReadContext& context) {
    std::optional<Dataset> skimmed = readerFor(files.format).skim(files.base, featureCode);
    if (!skimmed || skimmed->features.empty())
        return readDataset(files, {}, {}, context);
    auto dataset = std::make_shared<Dataset>(std::move(*skimmed));
    dataset->info.isCancelled = dataset->info.isCancelled || files.cancellation;
    if (!files.updates.empty()) {
        const DatasetInfo last = identify(files.updates.back()).info;
        // Whether a cancellation holds depends on the whole chain.
        if (last.isCancelled)
            dataset->info = readDataset(files, {}, {}, context)->info;
        dataset->info.lastAvailableUpdate = std::max(dataset->info.update, last.update);
    }
    return dataset;
}

std::optional<FileRef> findSupportFile(const DatasetFiles& files, std::string_view name) {
    const auto reference = normalisedPath(trimmed(name));
    if (!reference || reference->empty())
        return std::nullopt;
    const std::string_view fileName = fileNameOf(*reference);
    try {
        // An update may bring a newer copy in its own exchange set, and a compressed cell has none in its zip.
        std::vector<FileRef> neighbours(files.updates.rbegin(), files.updates.rend());
        neighbours.push_back(files.base);
        if (files.entry)
            neighbours.push_back(files.entry->catalogue);
        for (const FileRef& neighbour : neighbours) {
            if (auto file = nearestFileNamed(neighbour, fileName))
                return file;
        }
        // A cell that was opened alone still has the SUPPORT_FILES folder of its exchange set above it.
        std::error_code error;
        const auto cell = files.base.source->nativePath(files.base.path);
        auto folder = cell ? absolute(*cell, error).lexically_normal() : std::filesystem::path();
        for (int level = 0; level < 5 && !error && folder.has_relative_path(); ++level) {
            folder = folder.parent_path();
            for (const char* spelling : {"SUPPORT_FILES", "support_files", "Support_Files"}) {
                std::error_code absent;
                if (!is_directory(folder / spelling, absent))
                    continue;
                if (auto file = nearestFileNamed({openFolder(folder / spelling)}, fileName))
                    return file;
            }
        }
    } catch (const InputError&) {
        return std::nullopt; // a folder that cannot be listed holds nothing for us
    }
    return std::nullopt;
}

} // namespace leadline
