#include "render/chart/chart.h"

#include "core/base/text.h"
#include "core/base/threads.h"
#include "core/catalogue/portrayal_catalogue.h"
#include "core/dataset/grid_cache.h"
#include "core/depth/grid_cells.h"
#include "core/display/s98.h"
#include "render/chart/open_inputs.h"
#include "render/chart/reload_errors.h"
#include "render/layout/cells_in_view.h"

#include <mutex>
#include <thread>

namespace leadline {

CellRequest ChartSettings::requestFor(const std::string& key, std::shared_ptr<CatalogueResolver> resolver) const {
    CellRequest request{std::move(resolver), lastUpdate, rules, parameters, {}, axisOrder};
    if (const auto own = lastUpdateOfCell.find(key); own != lastUpdateOfCell.end())
        request.lastUpdate = own->second;
    if (const auto own = axisOrderOfCell.find(key); own != axisOrderOfCell.end())
        request.axisOrder = own->second;
    return request;
}

std::vector<CellSource> sourcesOf(const ChartSnapshot& chart, const ChartSettings& settings) {
    const auto resolver = chart.resolver ? chart.resolver : std::make_shared<CatalogueResolver>(settings.catalogues);
    std::vector<CellSource> sources;
    sources.reserve(chart.cells.size());
    for (const auto& cell : chart.cells) {
        // Without a scene, what a cell holds may stem from earlier settings.
        sources.push_back(
            {cell->scene && !cell->isSketch ? cell->portrayed() : PortrayedCell{.key = cell->key, .files = cell->files},
             settings.requestFor(cell->key, resolver)});
    }
    return sources;
}

class Chart::Impl {
public:
    void configure(const ChartSettings& settings, const std::optional<OutlinePace>& pace, const Job& job) {
        inputs_.open(settings, pace, job);
        settings_ = settings;
        listCells();
        modelDepths(job);
        if (cells_.size() == 1) // it is sure to be needed, and the catalogues are still loading
            cells_.front()->pipeline.readAhead(recipeFor(*cells_.front()), job);
        chooseCatalogues();
        publish();
    }

    void prepare(const View& view, const Job& job) {
        projection_ = view.projection;
        if (cells_.size() == 1 && cells_.front()->pipeline.isUpToDate(recipeFor(*cells_.front())))
            return; // there is nothing to load, and nothing to make room for
        const auto chart = snapshot();
        const ViewTransform transform(view);
        const CellsInView inView(chart->cells, transform);
        std::vector<std::pair<double, std::string_view>> wanted;
        for (std::size_t i = 0; i < inView.entries.size(); ++i) {
            if (inView.isDrawn(i))
                wanted.emplace_back((inView.entries[i].bounds.centre() - transform.screenBox().centre()).length(),
                                    inView.entries[i].cell->key);
        }
        std::ranges::sort(wanted); // the middle of the view comes first
        std::vector<OpenCell*> needed;
        needed.reserve(wanted.size());
        for (const auto& entry : wanted)
            needed.push_back(byKey_.at(std::string(entry.second)));
        bringUpToDate(needed, job);
        for (OpenCell* cell : cells_) {
            if (!cell->pipeline.isUpToDate(recipeFor(*cell)))
                cell->pipeline.dropScene(); // it must never be drawn with settings that are gone
        }
        publish();
    }

    void load(const std::string& key, const Job& job) {
        if (const auto found = byKey_.find(key); found != byKey_.end())
            bringUpToDate({found->second}, job);
    }

    Diagnostics reloadCatalogues(bool rulesChanged, bool keepLastGood, const Job& job) {
        const auto before = snapshot();
        const auto resolver = inputs_.newResolver();
        std::vector<CellPipeline> trials;
        trials.reserve(cells_.size());
        for (const OpenCell* cell : cells_)
            trials.push_back(cell->pipeline);
        parallelFor(trials.size(), [&](std::size_t i) {
            const bool isInUse = trials[i].cell()->scene || trials[i].cell()->failure;
            if (!isInUse)
                return;
            CellRecipe recipe = recipeFor(*cells_[i]);
            recipe.resolver = resolver;
            if (!rulesChanged)
                trials[i].adoptArtwork(*resolver);
            trials[i].run(recipe, job.withProgress({}));
        });
        ChartSnapshot after;
        std::tie(after.catalogues, after.refusal) = leadingCatalogues(*resolver);
        for (const auto& trial : trials) {
            if (trial.cell()->scene || trial.cell()->failure)
                after.cells.push_back(trial.cell());
        }
        Diagnostics errors = errorsBroughtBy(after, *before);
        if (keepLastGood && !errors.empty())
            return errors;
        inputs_.useResolver(resolver);
        for (std::size_t i = 0; i < trials.size(); ++i)
            cells_[i]->pipeline = std::move(trials[i]);
        chooseCatalogues();
        publish();
        return errors;
    }

    std::shared_ptr<const ChartSnapshot> snapshot() {
        const std::lock_guard lock(mutex_);
        if (!snapshot_)
            snapshot_ =
                std::make_shared<const ChartSnapshot>(ChartSnapshot{.catalogues = {builtInCatalogue(), nullptr}});
        return snapshot_;
    }

private:
    void listCells() {
        cells_.clear();
        byKey_.clear();
        for (OpenCell* cell : inputs_.cells()) {
            const std::string key = cell->pipeline.cell()->key;
            cell->pipeline.setHidden(settings_.hiddenCells.contains(key));
            if (!settings_.closedCells.contains(key)) {
                cells_.push_back(cell);
                byKey_.emplace(key, cell);
            } else if (cell->pipeline.memoryBytes() > 0) {
                cell->pipeline.unload();
            }
        }
    }

    /// Those of the first cell, with a chart before a grid, and a grid before an overlay.
    std::pair<Catalogues, std::optional<Diagnostic>> leadingCatalogues(CatalogueResolver& resolver) const {
        const auto first = std::ranges::min_element(cells_, {}, [](const OpenCell* cell) {
            const CellOutline& outline = *cell->pipeline.cell()->outline;
            return std::pair(outline.isOverlay, outline.isGrid);
        });
        try {
            if (first == cells_.end())
                return {resolver.chosen(), std::nullopt};
            const DatasetInfo& info = (*first)->pipeline.cell()->outline->info;
            return {resolver.resolve(info.product, info.productEdition).catalogues, std::nullopt};
        } catch (const InputError& error) {
            return {{builtInCatalogue(), nullptr}, error.diagnostic()};
        }
    }

    void chooseCatalogues() {
        std::tie(catalogues_, catalogueRefusal_) = leadingCatalogues(*inputs_.resolver());
        leadingValues_ = effectiveValues(catalogues_.portrayal->parameters, settings_.parameters);
        leadingValues_.merge(effectiveValues(builtInCatalogue()->parameters, settings_.parameters));
    }

    /// The model stays the same object for as long as it can, since a new one has cells portrayed again.
    void modelDepths(const Job& job) {
        setGridCacheBudget(settings_.memoryBudget / 4);
        std::vector<OpenCell*> shown;
        std::ranges::copy_if(cells_, std::back_inserter(shown), [](const OpenCell* cell) {
            return cell->pipeline.cell()->outline->isGrid && !cell->pipeline.cell()->isHidden;
        });
        parallelFor(shown.size(), [&](std::size_t index) {
            OpenCell& cell = *shown[index];
            if (!cell.grids)
                cell.pipeline.readAhead(recipeFor(cell), job);
            if (!cell.grids && cell.pipeline.dataset())
                cell.grids = gridFileOf(*cell.pipeline.dataset());
        });
        job.throwIfCancelled();
        std::vector<GridFile> files;
        for (const OpenCell* cell : shown) {
            if (cell->grids)
                files.push_back(*cell->grids);
        }
        if (std::tie(files, settings_.depth) == modelled_)
            return;
        depths_ = files.empty() ? nullptr : std::make_shared<const DepthModel>(files, settings_.depth);
        modelled_ = {std::move(files), settings_.depth};
    }

    CellRecipe recipeFor(const OpenCell& cell) const {
        const CellRequest request = settings_.requestFor(cell.pipeline.cell()->key, inputs_.resolver());
        CellRecipe recipe{request.lastUpdate, request.resolver, request.rules,
                          request.parameters, projection_,      request.axisOrder};
        if (!depths_ || !depths_->settings().isEnhanced)
            return recipe;
        const CellOutline& outline = *cell.pipeline.cell()->outline;
        for (const char* name : s98::depthShadeParameters) {
            if (const auto value = leadingValues_.find(name); outline.isGrid && value != leadingValues_.end())
                recipe.parameters.insert(*value);
        }
        const auto liesOnCell = [&](const Survey& survey) { return meetOnEarth(survey.bounds(), outline.bounds); };
        if (!outline.isGrid && !outline.isOverlay && std::ranges::any_of(depths_->surveys(), liesOnCell))
            recipe.depths = depths_;
        return recipe;
    }

    void bringUpToDate(const std::vector<OpenCell*>& needed, const Job& job) {
        ++clock_;
        std::vector<OpenCell*> stale;
        for (OpenCell* cell : needed) {
            cell->lastNeeded = clock_;
            if (!cell->pipeline.isUpToDate(recipeFor(*cell)))
                stale.push_back(cell);
        }
        const auto caller = std::this_thread::get_id();
        std::atomic<std::size_t> done = 0;
        const auto report = [&](const std::string& name, double part) {
            if (std::this_thread::get_id() == caller)
                job.report("Portraying " + name,
                           (static_cast<double>(done) + part) / static_cast<double>(stale.size()));
        };
        parallelFor(stale.size(), [&](std::size_t i) {
            std::optional<CellPipeline> pipeline = admit(*stale[i]);
            if (!pipeline)
                return;
            const std::string name = pipeline->cell()->outline->info.name;
            const auto store = [&] {
                const std::lock_guard lock(mutex_);
                stale[i]->pipeline = std::move(*pipeline);
                stale[i]->sketch.reset();
            };
            const CellPipeline::SketchHandler showSketch = [&](std::shared_ptr<const Cell> sketch) {
                {
                    const std::lock_guard lock(mutex_);
                    stale[i]->sketch = std::move(sketch);
                }
                publish();
                job.report("Portraying " + name, static_cast<double>(done) / static_cast<double>(stale.size()));
            };
            report(name, 0);
            try {
                pipeline->run(recipeFor(*stale[i]),
                              job.withProgress([&](std::string_view, double part) { report(name, part); }),
                              settings_.showsSketches ? showSketch : nullptr);
            } catch (const Cancelled&) {
                store();
                publish();
                throw;
            }
            store();
            ++done;
            publish();
            report(name, 0);
        });
        const std::lock_guard lock(mutex_);
        makeRoom();
    }

    /// A copy to work on while other threads read the original; nothing if there is no room for the cell.
    std::optional<CellPipeline> admit(OpenCell& cell) {
        const std::lock_guard lock(mutex_);
        if (makeRoom() || cell.pipeline.memoryBytes() > 0)
            return cell.pipeline;
        cell.pipeline.setBeyondBudget(true);
        return std::nullopt;
    }

    /// Unloads the cells that have gone unneeded longest. False if the needed ones alone are too large.
    bool makeRoom() {
        // The rest is for the program, its pictures, the rules at work and the allocator's waste.
        const std::size_t allowed = settings_.memoryBudget / 3;
        std::size_t used = 0;
        std::vector<OpenCell*> idle;
        for (OpenCell* cell : cells_) {
            used += cell->pipeline.memoryBytes();
            if (cell->pipeline.memoryBytes() > 0 && cell->lastNeeded < clock_)
                idle.push_back(cell);
        }
        std::ranges::stable_sort(idle, {}, &OpenCell::lastNeeded);
        for (auto cell = idle.begin(); cell != idle.end() && used > allowed; ++cell) {
            used -= (*cell)->pipeline.memoryBytes();
            (*cell)->pipeline.unload();
        }
        return used <= allowed;
    }

    void publish() {
        const std::lock_guard lock(mutex_);
        ChartSnapshot next{
            .catalogues = catalogues_, .refusal = catalogueRefusal_, .resolver = inputs_.resolver(), .depths = depths_};
        next.safetyContour = parseReal(leadingValues_[s98::safetyContourParameter]).value_or(0);
        next.safetyDepth = parseReal(leadingValues_[s98::safetyDepthParameter]).value_or(0);
        if (catalogueRefusal_)
            next.inputDiagnostics.push_back(*catalogueRefusal_);
        append(next.inputDiagnostics, inputs_.diagnostics());
        std::ranges::copy_if(inputs_.diagnostics(), std::back_inserter(next.unreadInputs),
                             [](const Diagnostic& said) { return said.severity == Severity::Error; });
        if (!next.refusal)
            next.refusal = inputs_.refusal();
        for (const OpenCell* cell : cells_)
            next.cells.push_back(cell->sketch ? cell->sketch : cell->pipeline.cell());
        if (!snapshot_ || *snapshot_ != next)
            snapshot_ = std::make_shared<const ChartSnapshot>(std::move(next));
    }

    ChartSettings settings_;
    Catalogues catalogues_;
    std::optional<Diagnostic> catalogueRefusal_;
    Projection projection_ = Projection::Mercator;
    ParameterValues leadingValues_; // of the parameters of catalogues_, and of the built-in ones that it lacks
    std::shared_ptr<const DepthModel> depths_;
    std::tuple<std::vector<GridFile>, DepthSettings> modelled_;

    OpenInputs inputs_;
    std::vector<OpenCell*> cells_;
    std::map<std::string, OpenCell*> byKey_;
    std::uint64_t clock_ = 0;

    std::mutex mutex_; // for the pipelines and the snapshot while cells load side by side
    std::shared_ptr<const ChartSnapshot> snapshot_;
};

Chart::Chart() : impl_(std::make_unique<Impl>()) {}
Chart::~Chart() = default;

std::shared_ptr<const ChartSnapshot> Chart::configure(const ChartSettings& settings, const Job& job) {
    impl_->configure(settings, std::nullopt, job);
    return snapshot();
}

std::shared_ptr<const ChartSnapshot> Chart::configureAtPace(const ChartSettings& settings, const OutlinePace& pace,
                                                            const Job& job) {
    impl_->configure(settings, pace, job);
    return snapshot();
}

std::shared_ptr<const ChartSnapshot> Chart::prepare(const View& view, const Job& job) {
    impl_->prepare(view, job);
    return snapshot();
}

std::shared_ptr<const ChartSnapshot> Chart::load(const std::string& key, const Job& job) {
    impl_->load(key, job);
    return snapshot();
}

Diagnostics Chart::reloadCatalogues(bool rulesChanged, bool keepLastGood, const Job& job) {
    return impl_->reloadCatalogues(rulesChanged, keepLastGood, job);
}

std::shared_ptr<const ChartSnapshot> Chart::snapshot() const {
    return impl_->snapshot();
}

} // namespace leadline
