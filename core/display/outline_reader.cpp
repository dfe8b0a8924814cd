#include "core/display/outline_reader.h"

#include "core/exchange/identity_index.h"

#include <numeric>

namespace leadline {

template <typename Archive>
void transfer(Archive& archive, Diagnostic& diagnostic) {
    auto& [severity, file, place, message, object] = diagnostic;
    archive(severity, file, place, message, object);
}

template <typename Archive>
void transfer(Archive& archive, ScaledArea& area) {
    auto& [polygons, minimum, optimum, maximum] = area;
    archive(polygons, minimum, optimum, maximum);
}

template <typename Archive>
void transfer(Archive& archive, CellOutline& outline) {
    auto& [info, bounds, coverages, isGrid, diagnostics, isOverlay, isPending] = outline;
    archive(info, bounds, coverages, isGrid, diagnostics, isOverlay, isPending);
}

namespace {

/// Changes with anything that the outline depends on. Empty if that cannot be told.
std::string stampOfDataset(const DatasetFiles& files) {
    std::string all = files.base.source->stampOf(files.base.path);
    for (const FileRef& update : files.updates) {
        const std::string stamp = update.source->stampOf(update.path);
        if (all.empty() || stamp.empty())
            return {};
        all += '\n' + update.displayPath() + '\n' + stamp;
    }
    return all.empty() || !files.cancellation ? all : all + "\ncancelled";
}

} // namespace

OutlineReader::OutlineReader(Collection collection, const std::vector<std::filesystem::path>& paths)
    : collection_(std::move(collection)), failures_(collection_.inputs.datasets.size()) {
    std::vector<std::size_t> counts(paths.size());
    for (const std::size_t origin : collection_.origins) {
        if (origin < paths.size() && ++counts[origin] == FileIndex::fewestFiles)
            indexes_.try_emplace(origin, "outlines", paths[origin]);
    }
}

std::vector<std::size_t> OutlineReader::orderFrom(LonLat position) const {
    std::vector<double> distances(failures_.size(), 360);
    for (std::size_t dataset = 0; dataset < collection_.headers.size(); ++dataset) {
        const auto& entry = collection_.inputs.datasets[dataset].entry;
        Box known = entry ? entry->bounds : Box();
        if (const auto& place = collection_.headers[dataset].place)
            known.add(*place);
        if (!known.isEmpty()) {
            const Point offset = known.centre() - position;
            distances[dataset] = std::hypot(std::max(std::abs(std::remainder(offset.x, 360)) - known.width() / 2, 0.0),
                                            std::max(std::abs(offset.y) - known.height() / 2, 0.0));
        }
    }
    std::vector<std::size_t> order(distances.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t dataset) { return distances[dataset]; });
    return order;
}

FileIndex* OutlineReader::indexFor(std::size_t dataset) {
    // The outlines of the other formats depend on more than their files.
    const auto found = indexes_.find(collection_.origins[dataset]);
    return found == indexes_.end() || collection_.inputs.datasets[dataset].format != DatasetFormat::Iso8211
               ? nullptr
               : &found->second;
}

std::optional<std::variant<CellOutline, Diagnostic>> OutlineReader::recall(std::size_t dataset) {
    if (const auto& failure = failures_[dataset])
        return *failure;
    const DatasetFiles& files = collection_.inputs.datasets[dataset];
    FileIndex* index = indexFor(dataset);
    return index ? index->find<CellOutline>(files.base.displayPath(), stampOfDataset(files)) : std::nullopt;
}

std::variant<CellOutline, Diagnostic> OutlineReader::read(std::size_t dataset, const ReadContext& context) {
    const DatasetFiles& files = collection_.inputs.datasets[dataset];
    FileIndex* index = indexFor(dataset);
    const std::string stamp = index ? stampOfDataset(files) : ""; // first, so that a change meanwhile is noticed
    try {
        CellOutline outline = readOutline(files, context);
        if (index)
            index->store(files.base.displayPath(), stamp, outline);
        return outline;
    } catch (const InputError& error) {
        return failures_[dataset].emplace(error.diagnostic());
    }
}

std::optional<CellOutline> OutlineReader::pendingOutline(std::size_t dataset) const {
    if (dataset >= collection_.headers.size() || collection_.inputs.datasets[dataset].format != DatasetFormat::Iso8211)
        return std::nullopt;
    return CellOutline{.info = collection_.headers[dataset].info, .isPending = true};
}

void OutlineReader::keep(std::size_t dataset) {
    if (FileIndex* index = indexFor(dataset))
        index->keep(collection_.inputs.datasets[dataset].base.displayPath());
}

void OutlineReader::saveIndexes() {
    for (auto& [origin, index] : indexes_)
        index.save();
}

} // namespace leadline
