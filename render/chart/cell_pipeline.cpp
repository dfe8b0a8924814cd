#include "render/chart/cell_pipeline.h"

#include "core/base/threads.h"
#include "core/depth/chart_depths.h"
#include "render/chart/cell_sketcher.h"
#include "render/scene/artwork_preloader.h"
#include "render/scene/scene.h"

#include <QScopeGuard>

namespace leadline {

CellPipeline::CellPipeline(DatasetFiles files, CellOutline outline)
    : loader_(files), work_{.key = files.base.displayPath(),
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
    loader_.dropPortrayal();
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
    loader_.adoptArtwork(resolver);
}

void CellPipeline::run(const CellRecipe& recipe, const Job& job, const SketchHandler& showSketch) {
    finished_.reset();
    work_.failure.reset();
    work_.isBeyondBudget = false;
    const auto fail = [&](Diagnostic failure) {
        work_.failure = std::move(failure);
        work_.portrayal.reset();
        work_.scene.reset();
        loader_.dropPortrayal();
    };
    try {
        read(recipe, job);
        work_.catalogues = loader_.chooseCatalogues(recipe.request(), job);
        work_.catalogueNotes = loader_.catalogueNotes();
        const bool isSketched =
            showSketch && !work_.scene && work_.dataset->features.size() >= CellSketcher::fewestFeatures;
        CellSketcher sketcher;
        Background<void> sketching;
        if (isSketched) {
            project(recipe);
            sketching = Background([&, sketch = work_]() mutable {
                sketch.isSketch = true;
                sketcher.run(sketch.portrayed(), recipe.request(), [&](const Portrayal& portrayal) {
                    sketch.portrayal = std::make_shared<const Portrayal>(portrayal);
                    sketch.scene = std::make_shared<const Scene>(geometry_, sketch.catalogues.portrayal, portrayal,
                                                                 sketch.scene.get());
                    showSketch(std::make_shared<const Cell>(sketch));
                });
            });
        }
        const auto endOfSketching = qScopeGuard([&] { sketcher.close(); });
        portrayAndProject(recipe, isSketched ? &sketcher : nullptr, job);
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
    memoryBytes_ = loader_.memoryBytes() + (work_.scene ? work_.scene->memoryBytes() : 0);
    cell_ = std::make_shared<const Cell>(work_);
    finished_ = recipe;
}

void CellPipeline::readAhead(const CellRecipe& recipe, const Job& job) {
    try {
        if (!work_.dataset)
            read(recipe, job);
    } catch (const std::exception&) {
        // `run` meets the same failure again.
    }
}

void CellPipeline::read(const CellRecipe& recipe, const Job& job) {
    if (const auto& dataset = loader_.read(recipe.request(), job); dataset != work_.dataset) {
        work_.dataset = dataset;
        work_.outline = std::make_shared<const CellOutline>(outlineOf(*dataset));
        work_.depths.reset();
        geometry_.reset();
    }
}

void CellPipeline::project(const CellRecipe& recipe) {
    if (!geometry_ || geometry_->projection() != recipe.projection)
        geometry_ = std::make_shared<const MapGeometry>(work_.dataset, recipe.projection, work_.outline->bounds);
}

/// The geometry and the symbols are made ready while the rules run.
void CellPipeline::portrayAndProject(const CellRecipe& recipe, CellSketcher* sketcher, const Job& job) {
    ArtworkPreloader preloader;
    const auto book = StyleBook::of(work_.catalogues.portrayal);
    const Background preparing([&] {
        project(recipe);
        preloader.run();
    });
    {
        const auto closing = qScopeGuard([&] {
            preloader.close();
            if (sketcher)
                sketcher->close();
        });
        const auto listener = [&](std::uint32_t feature, std::string_view def) {
            preloader.offer(book, def);
            if (sketcher)
                sketcher->offer(feature, def);
        };
        portray(recipe, listener, job);
    }
    preparing.get();
}

void CellPipeline::portray(const CellRecipe& recipe, const Portrayer::Listener& listener, const Job& job) {
    work_.portrayal = loader_.portray(recipe.request(), job, listener);
    if (!work_.depths || work_.depths->model != recipe.depths)
        work_.depths = chartDepthsOf(*work_.dataset, work_.outline->bounds, recipe.depths, job);
    if (work_.depths)
        work_.portrayal = portrayalWith(*work_.depths, loader_.cell(), recipe.request(), job);
}

} // namespace leadline
