#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/coverage/coverage_reader.h"
#include "core/dataset/cell_reader.h"
#include "core/exchange/file_identity.h"
#include "core/exchange/inputs.h"

#include <QCryptographicHash>

namespace leadline {
namespace {

void compareHash(const DatasetFiles& files, const FileRef& file, const std::string* bytes, Diagnostics& diagnostics) {
    const std::string name = file.displayPath();
    const auto stated = std::ranges::find_if(files.sha256, [&](const auto& entry) { return entry.first == name; });
    if (stated == files.sha256.end())
        return;
    const std::string content = bytes ? std::string() : file.read();
    const std::string actual =
        QCryptographicHash::hash(QByteArrayView(bytes ? *bytes : content), QCryptographicHash::Sha256)
            .toHex()
            .toStdString();
    if (actual != stated->second) {
        diagnostics.push_back({Severity::Warning, name, "",
                               "the file does not match its dataset ID in the exchange catalogue: its sha256 is " +
                                   actual + ", not " + stated->second});
    }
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

std::shared_ptr<const Dataset> readDataset(const DatasetFiles& files, std::optional<int> lastUpdate, const Job& job) {
    Diagnostics diagnostics;
    if (files.format == DatasetFormat::Hdf5) {
        compareHash(files, files.base, nullptr, diagnostics);
        auto coverage = std::make_shared<Dataset>(*readCoverageDataset(files.base, job));
        append(coverage->diagnostics, diagnostics);
        return coverage;
    }
    const auto load = [&](const FileRef& file) {
        CellFile cell{file.displayPath(), file.read(limits::cellBytes + 1)};
        compareHash(files, file, &cell.bytes, diagnostics);
        return cell;
    };
    CellFile base = load(files.base);
    std::vector<CellFile> updates;
    for (const FileRef& update : files.updates) {
        try {
            updates.push_back(load(update));
        } catch (const InputError& error) {
            diagnostics.push_back(error.diagnostic());
            updates.push_back({update.displayPath()});
        }
    }
    auto dataset = std::make_shared<Dataset>(readCell(std::move(base), std::move(updates), lastUpdate, job));
    dataset->diagnostics.insert(dataset->diagnostics.begin(), diagnostics.begin(), diagnostics.end());
    return dataset;
}

std::shared_ptr<const Dataset> skimDataset(const DatasetFiles& files, std::string_view featureCode) {
    if (files.format == DatasetFormat::Hdf5)
        return readCoverageDataset(files.base);
    auto dataset = std::make_shared<Dataset>(
        skimCell({files.base.displayPath(), files.base.read(limits::cellBytes + 1)}, featureCode));
    if (dataset->features.empty())
        return readDataset(files);
    if (!files.updates.empty()) {
        const DatasetInfo last = identify(files.updates.back()).info;
        // Whether a cancellation holds depends on the whole chain.
        if (last.isCancelled)
            dataset->info = readDataset(files)->info;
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
        if (auto file = nearestFileNamed(files.base, fileName))
            return file;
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
