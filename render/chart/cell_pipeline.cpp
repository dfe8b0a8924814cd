#include "render/chart/cell_pipeline.h"

#include "core/coverage/grid.h"
#include "render/parallel.h"
#include "render/scene/artwork_preloader.h"
#include "render/scene/scene.h"

#include <QScopeGuard>

namespace leadline {
namespace {

/// Measured on real cells; the budget needs no more than the right size.
std::size_t estimatedBytes(const Dataset& dataset) {
    std::size_t bytes = dataset.features.size() * 900 + dataset.points.size() * 130 + dataset.curves.size() * 450 +
                        (dataset.surfaces.size() + dataset.compositeCurves.size() + dataset.information.size()) * 250;
    for (const auto& feature : dataset.features)
        bytes += feature.grid ? feature.grid->memoryBytes() : 0;
    for (const auto& curve : dataset.curves)
        bytes += curve.line.size() * (sizeof(Point) + sizeof(Coordinate) + 8);
    for (const auto& multiPoint : dataset.multiPoints)
        bytes += multiPoint.coordinates.size() * (sizeof(Coordinate) + 12);
    return bytes;
}

ResolvedCatalogues cataloguesFor(const DatasetInfo& info, CatalogueResolver& resolver) {
    try {
        return resolver.resolve(info.product, info.productEdition);
    } catch (const InputError&) { // the chart reports it once, for all cells
        return {{builtInCatalogue(), nullptr}, {}};
    }
}

} // namespace

CellPipeline::CellPipeline(DatasetFiles files, CellOutline outline)
    : work_{.key = files.base.displayPath(),
            .files = std::move(files),
            .outline = std::make_shared<const CellOutline>(std::move(outline))} {
    cell_ = std::make_shared<const Cell>(work_);
}

template <typename Change>
void CellPipeline::publish(Change change) {
    Cell shown = *cell_;
    change(shown);
    change(work_);
    cell_ = std::make_shared<const Cell>(std::move(shown));
}

void CellPipeline::setHidden(bool isHidden) {
    if (isHidden != cell_->isHidden)
        publish([&](Cell& cell) { cell.isHidden = isHidden; });
}

void CellPipeline::setBeyondBudget(bool isBeyondBudget) {
    if (isBeyondBudget != cell_->isBeyondBudget)
        publish([&](Cell& cell) { cell.isBeyondBudget = isBeyondBudget; });
}

void CellPipeline::dropScene() {
    finished_.reset();
    portrayedWith_.reset();
    if (cell_->scene || work_.scene) {
        publish([](Cell& cell) {
            cell.scene.reset();
            cell.portrayal.reset();
        });
    }
}

void CellPipeline::unload() {
    const bool isHidden = cell_->isHidden;
    *this = CellPipeline(work_.files, *work_.outline);
    setHidden(isHidden);
}

void CellPipeline::adoptArtwork(CatalogueResolver& resolver) {
    if (!work_.dataset || !work_.catalogues.portrayal)
        return;
    const Catalogues fresh = cataloguesFor(work_.dataset->info, resolver).catalogues;
    if (fresh.portrayal->files->displayPath("") == work_.catalogues.portrayal->files->displayPath(""))
        work_.catalogues = fresh;
}

void CellPipeline::run(const CellRecipe& recipe, const Job& job) {
    finished_.reset();
    work_.failure.reset();
    work_.isBeyondBudget = false;
    const auto fail = [&](Diagnostic failure) {
        work_.failure = std::move(failure);
        work_.portrayal.reset();
        work_.scene.reset();
        portrayedWith_.reset();
    };
    try {
        read(recipe, job);
        // The rules take one core; another has time for the geometry and the symbols.
        const auto preloader = std::make_shared<ArtworkPreloader>();
        parallelFor(2, [&](std::size_t task) {
            if (task == 0) {
                const auto closing = qScopeGuard([&] { preloader->close(); });
                portray(recipe, preloader, job);
                return;
            }
            if (!geometry_ || geometry_->projection() != recipe.projection)
                geometry_ =
                    std::make_shared<const MapGeometry>(work_.dataset, recipe.projection, work_.outline->bounds);
            preloader->run();
        });
        work_.scene = std::make_shared<const Scene>(geometry_, work_.catalogues.portrayal, *work_.portrayal,
                                                    work_.scene.get(), job);
    } catch (const InputError& error) {
        fail(error.diagnostic());
    } catch (const std::bad_alloc&) {
        fail({Severity::Error, work_.key, "", "there is not enough memory to show it", ""});
    } catch (const Cancelled&) {
        throw;
    } catch (const std::exception& error) { // one cell must not take the others with it
        fail({Severity::Error, work_.key, "", std::string("cannot be shown: ") + error.what(), ""});
    }
    memoryBytes_ = (work_.dataset ? estimatedBytes(*work_.dataset) : 0) + (portrayer_ ? portrayer_->memoryBytes() : 0) +
                   (work_.scene ? work_.scene->memoryBytes() : 0);
    cell_ = std::make_shared<const Cell>(work_);
    finished_ = recipe;
}

void CellPipeline::readAhead(const CellRecipe& recipe, const Job& job) {
    try {
        if (!work_.dataset)
            read(recipe, job);
    } catch (const std::exception&) {
        work_.dataset.reset();
    }
}

void CellPipeline::read(const CellRecipe& recipe, const Job& job) {
    if (work_.dataset && readUpTo_ == recipe.lastUpdate)
        return;
    work_.dataset = readDataset(work_.files, recipe.lastUpdate, job);
    work_.outline = std::make_shared<const CellOutline>(outlineOf(*work_.dataset));
    readUpTo_ = recipe.lastUpdate;
    geometry_.reset();
    portrayer_.reset();
}

void CellPipeline::portray(const CellRecipe& recipe, const std::shared_ptr<ArtworkPreloader>& preloader,
                           const Job& job) {
    auto [catalogues, notes] = cataloguesFor(work_.dataset->info, *recipe.resolver);
    work_.catalogueNotes = std::move(notes);
    if (!portrayer_ || catalogues != work_.catalogues || recipe.rules != rules_) {
        portrayer_.reset();
        portrayedWith_.reset();
        work_.catalogues = catalogues;
        rules_ = recipe.rules;
        // A choice of top-level rule is meant for the catalogue that has it.
        RuleOptions rules = recipe.rules;
        if (std::ranges::count(catalogues.portrayal->ruleFiles, rules.topLevelRule, &RuleFile::id) == 0)
            rules.topLevelRule.clear();
        portrayer_ = makePortrayer(work_.dataset, catalogues, rules);
    }
    ParameterValues values = effectiveValues(catalogues.portrayal->parameters, recipe.parameters);
    if (portrayedWith_ != values) {
        // After a first run, nearly all the symbols are there.
        if (!portrayedWith_) {
            portrayer_->previewTo([preloader, book = StyleBook::of(work_.catalogues.portrayal)](std::string_view def) {
                preloader->offer(book, def);
            });
        }
        const auto stopping = qScopeGuard([&] { portrayer_->previewTo({}); });
        work_.portrayal = portrayer_->portray(values, job);
        portrayedWith_ = std::move(values);
    }
}

} // namespace leadline
