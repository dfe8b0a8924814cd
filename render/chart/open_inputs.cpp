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

bool OpenInputs::isCurrent(const DatasetFiles& files, const CellRequest& request) const {
    const auto found = cells_.find(files.base.displayPath());
    return found != cells_.end() && piecesOf(found->second.pipeline.cell()->files) == piecesOf(files) &&
           found->second.outlinedInOrder == request.axisOrder;
}

void OpenInputs::open(const ChartSettings& settings, const Job& job) {
    if (holds(settings))
        return;
    // A new resolver starts on the chosen catalogues while the paths are scanned.
    const bool hasSameChoice = settings_ && settings.catalogues == settings_->catalogues;
    auto resolver = hasSameChoice ? resolver_ : std::make_shared<CatalogueResolver>(settings.catalogues);

    std::vector<std::shared_ptr<const ScannedPath>> scans;
    for (const auto& path : settings.paths) {
        if (!scans_.contains(path)) {
            job.report("Opening " + toUtf8(path.filename()), 0);
            scans_.emplace(path, scanPath(path, job));
        }
        scans.push_back(scans_.at(path));
    }
    Collection collection = collect(scans);
    Inputs& inputs = collection.inputs;
    for (const DatasetFiles& files : settings.datasets) {
        inputs.datasets.push_back(files);
        collection.origins.push_back(settings.paths.size() + collection.origins.size());
    }
    if (hasSameChoice && inputs.catalogueTrees != catalogueTrees_)
        resolver = std::make_shared<CatalogueResolver>(settings.catalogues);
    offerAll(*resolver, inputs.catalogueTrees);

    std::vector<std::optional<Outcome>> fresh(inputs.datasets.size());
    parallelFor(fresh.size(), [&](std::size_t index) {
        job.throwIfCancelled();
        const DatasetFiles& files = inputs.datasets[index];
        const CellRequest request = settings.requestFor(files.base.displayPath(), resolver);
        try {
            if (!isCurrent(files, request))
                fresh[index] = OpenCell{{files, readOutline(files, readContextOf(request))}, 0, request.axisOrder};
        } catch (const InputError& error) {
            fresh[index] = error.diagnostic();
        }
    });

    // Nothing above changes what is shown, so a cancelled call leaves no trace.
    auto before = std::exchange(cells_, {});
    order_.clear();
    diagnostics_ = std::move(inputs.diagnostics);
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
    for (const auto& scan : scans) {
        if (!scan->holdsChartData() && !scan->catalogueTrees.empty())
            diagnostics_.push_back(
                {Severity::Note, scan->name, "", "this holds a catalogue, which is used for the cells that it suits"});
    }
    std::erase_if(scans_, [&](const auto& scan) { return std::ranges::count(settings.paths, scan.first) == 0; });
    catalogueTrees_ = std::move(inputs.catalogueTrees);
    resolver_ = std::move(resolver);
    settings_ = settings;
}

} // namespace leadline
