#include "render/chart/open_inputs.h"

#include "core/base/threads.h"

namespace leadline {
namespace {

std::vector<std::string> piecesOf(const DatasetFiles& files) {
    std::vector<std::string> names{files.base.displayPath()};
    for (const FileRef& update : files.updates)
        names.push_back(update.displayPath());
    if (files.cancellation)
        names.push_back(files.cancellation->catalogue.displayPath());
    return names;
}

void offerAll(CatalogueResolver& resolver, const std::vector<std::shared_ptr<const FileSource>>& trees) {
    for (const auto& tree : trees)
        resolver.offer(tree);
}

} // namespace

std::shared_ptr<CatalogueResolver> OpenInputs::newResolver() const {
    auto resolver = std::make_shared<CatalogueResolver>(settings_ ? settings_->catalogues : CatalogueChoice());
    offerAll(*resolver, catalogueTrees_);
    return resolver;
}

bool OpenInputs::holds(const ChartSettings& settings) const {
    return settings_ && settings.paths == settings_->paths && settings.catalogues == settings_->catalogues &&
           settings.axisOrder == settings_->axisOrder && settings.axisOrderOfCell == settings_->axisOrderOfCell &&
           std::ranges::equal(settings.datasets, settings_->datasets, {}, piecesOf, piecesOf);
}

const Cell* OpenInputs::currentCell(const DatasetFiles& files, const CellRequest& request) const {
    const auto found = cells_.find(files.base.displayPath());
    const bool isCurrent = found != cells_.end() && piecesOf(found->second.pipeline.cell()->files) == piecesOf(files) &&
                           found->second.outlinedInOrder == request.axisOrder;
    return isCurrent ? found->second.pipeline.cell().get() : nullptr;
}

std::shared_ptr<OutlineReader> OpenInputs::scan(const ChartSettings& settings, const Job& job) {
    std::vector<std::shared_ptr<const ScannedPath>> scans;
    for (const auto& path : settings.paths) {
        if (!scans_.contains(path)) {
            job.report("Opening " + toUtf8(path.filename()), 0);
            scans_.emplace(path, scanPath(path, job));
        }
        scans.push_back(scans_.at(path));
    }
    Collection collection = collect(scans);
    for (const DatasetFiles& files : settings.datasets) {
        collection.inputs.datasets.push_back(files);
        collection.origins.push_back(settings.paths.size() + collection.origins.size());
    }
    for (const auto& each : scans) {
        if (!each->holdsChartData() && !each->catalogueTrees.empty())
            collection.inputs.diagnostics.push_back(
                {Severity::Note, each->name, "", "this holds a catalogue, which is used for the cells that it suits"});
    }
    return std::make_shared<OutlineReader>(std::move(collection), settings.paths);
}

std::vector<std::optional<OpenInputs::Outcome>>
OpenInputs::readOutlines(OutlineReader& reader, const ChartSettings& settings,
                         const std::shared_ptr<CatalogueResolver>& resolver, const std::optional<OutlinePace>& pace,
                         const Job& job) const {
    using Clock = std::chrono::steady_clock;
    const auto deadline = pace ? Clock::now() + pace->time : Clock::time_point::max();
    const std::vector<std::size_t> order = reader.orderFrom(pace ? pace->centre : LonLat());
    std::vector<std::optional<Outcome>> fresh(order.size());
    std::atomic<std::size_t> readCount = 0;
    parallelFor(order.size(), [&](std::size_t rank) {
        job.throwIfCancelled();
        const std::size_t index = order[rank];
        const DatasetFiles& files = reader.collection().inputs.datasets[index];
        const CellRequest request = settings.requestFor(files.base.displayPath(), resolver);
        const Cell* current = currentCell(files, request);
        if (current && !current->outline->isPending)
            return reader.keep(index);
        // Each call reads some, so that calling again gets to the end.
        const bool isLate = readCount >= FileIndex::fewestFiles && Clock::now() > deadline;
        if (current && isLate)
            return;
        auto outcome = reader.recall(index);
        if (!outcome && isLate)
            outcome = reader.pendingOutline(index);
        if (!outcome) {
            ++readCount;
            outcome = reader.read(index, readContextOf(request));
        }
        if (auto* outline = std::get_if<CellOutline>(&*outcome))
            fresh[index] = OpenCell{{files, std::move(*outline)}, 0, request.axisOrder};
        else
            fresh[index] = std::get<Diagnostic>(*outcome);
    });
    return fresh;
}

void OpenInputs::open(const ChartSettings& settings, const std::optional<OutlinePace>& pace, const Job& job) {
    if (holds(settings) && !unfinished_)
        return;
    // A new resolver starts on the chosen catalogues while the paths are scanned.
    const bool hasSameChoice = settings_ && settings.catalogues == settings_->catalogues;
    auto resolver = hasSameChoice ? resolver_ : std::make_shared<CatalogueResolver>(settings.catalogues);
    const auto reader = holds(settings) ? unfinished_ : scan(settings, job);
    const Collection& collection = reader->collection();
    const Inputs& inputs = collection.inputs;
    if (hasSameChoice && inputs.catalogueTrees != catalogueTrees_)
        resolver = std::make_shared<CatalogueResolver>(settings.catalogues);
    offerAll(*resolver, inputs.catalogueTrees);
    auto fresh = readOutlines(*reader, settings, resolver, pace, job);

    // Nothing above changes what is shown, so a cancelled call leaves no trace.
    auto before = std::exchange(cells_, {});
    order_.clear();
    diagnostics_ = inputs.diagnostics;
    refusal_ = collection.refusal;
    std::map<std::size_t, Diagnostic> failures; // by path
    std::set<std::size_t> usable;
    for (std::size_t index = 0; index < fresh.size(); ++index) {
        const std::string key = inputs.datasets[index].base.displayPath();
        auto& outcome = fresh[index];
        if (const auto* failure = outcome ? std::get_if<Diagnostic>(&*outcome) : nullptr) {
            diagnostics_.push_back(*failure);
            failures[collection.origins[index]] = *failure;
            continue;
        }
        usable.insert(collection.origins[index]);
        if (!cells_.contains(key))
            order_.push_back(
                &cells_.emplace(key, std::move(outcome ? std::get<OpenCell>(*outcome) : before.at(key))).first->second);
    }
    for (const auto& [origin, failure] : failures) {
        if (!refusal_ && !usable.contains(origin))
            refusal_ = failure;
    }
    const auto isPending = [](const OpenCell* cell) { return cell->pipeline.cell()->outline->isPending; };
    unfinished_ = std::ranges::any_of(order_, isPending) ? reader : nullptr;
    if (!unfinished_)
        reader->saveIndexes();
    std::erase_if(scans_, [&](const auto& each) { return std::ranges::count(settings.paths, each.first) == 0; });
    catalogueTrees_ = inputs.catalogueTrees;
    resolver_ = std::move(resolver);
    settings_ = settings;
}

} // namespace leadline
