#include "core/exchange/identity_index.h"

#include "core/base/file_index.h"
#include "core/base/threads.h"

namespace leadline {

template <typename Archive>
void transfer(Archive& archive, DatasetHeader& header) {
    auto& [info, isUpdate, place] = header;
    archive(info, isUpdate, place);
}

namespace {

FileIdentity identifyWith(FileIndex& index, const FileRef& file) {
    using enum FileIdentity::Kind;
    const std::string key = file.displayPath();
    const std::string stamp = file.source->stampOf(file.path);
    if (auto known = index.find<DatasetHeader>(key, stamp))
        return {.file = file,
                .kind = known->isUpdate ? Update : Base,
                .info = std::move(known->info),
                .isMeantAsCell = true,
                .place = known->place};
    FileIdentity identity = identify(file);
    if (identity.format == DatasetFormat::Iso8211 && (identity.kind == Base || identity.kind == Update))
        index.store(key, stamp, DatasetHeader{identity.info, identity.kind == Update, identity.place});
    return identity;
}

} // namespace

std::vector<FileIdentity> identifyAll(const std::shared_ptr<const FileSource>& tree, FileIndex* index, const Job& job) {
    constexpr std::size_t filesBetweenReports = 512;
    std::vector<std::string> paths = tree->paths();
    // macOS adds a shadow of each file to its archives.
    std::erase_if(paths, [](const std::string& path) { return fileNameOf(path).starts_with("._"); });
    std::vector<FileIdentity> identities(paths.size());
    for (std::size_t first = 0; first < paths.size(); first += filesBetweenReports) {
        job.report("Looking for charts", static_cast<double>(first) / static_cast<double>(paths.size()));
        parallelFor(std::min(filesBetweenReports, paths.size() - first), [&](std::size_t offset) {
            job.throwIfCancelled();
            const FileRef file{tree, paths[first + offset]};
            identities[first + offset] = index ? identifyWith(*index, file) : identify(file);
        });
    }
    return identities;
}

} // namespace leadline
