#include "core/chart/cell_loader.h"

#include "core/base/invariant.h"
#include "core/catalogue/portrayal_catalogue.h"
#include "core/chart/make_portrayer.h"
#include "core/dataset/grid.h"
#include "core/exchange/inputs.h"

#include <QScopeGuard>

namespace leadline {
namespace {

ResolvedCatalogues cataloguesFor(const DatasetInfo& info, CatalogueResolver& resolver) {
    try {
        return resolver.resolve(info.product, info.productEdition);
    } catch (const InputError&) { // its caller reports it once, for all cells
        return {{builtInCatalogue(), nullptr}, {}};
    }
}

} // namespace

/// Measured on real cells; the budget needs no more than the right size.
std::size_t memoryBytesOf(const Dataset& dataset) {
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

ReadContext readContextOf(const CellRequest& request) {
    return {[request](const std::string& product, const std::string& edition) {
                const DatasetInfo info{.product = product, .productEdition = edition};
                return request.catalogues ? request.catalogues->features
                                          : cataloguesFor(info, *request.resolver).catalogues.features;
            },
            request.axisOrder};
}

CellLoader::CellLoader(DatasetFiles files) : cell_{.key = files.base.displayPath(), .files = std::move(files)} {}

const std::shared_ptr<const Dataset>& CellLoader::read(const CellRequest& request, const Job& job) {
    LEADLINE_ASSERT(request.resolver);
    if (cell_.dataset && readUpTo_ == request.lastUpdate && readInOrder_ == request.axisOrder &&
        (!readWith_ || readWith_ == request.resolver))
        return cell_.dataset;
    bool asked = false;
    ReadContext context = readContextOf(request);
    context.featureCatalogueFor = [&, ask = context.featureCatalogueFor](const auto& product, const auto& edition) {
        asked = true;
        return ask(product, edition);
    };
    cell_.dataset = readDataset(cell_.files, request.lastUpdate, job, context);
    cell_.portrayal.reset();
    portrayer_.reset();
    readUpTo_ = request.lastUpdate;
    readInOrder_ = request.axisOrder;
    readWith_ = asked ? request.resolver : nullptr;
    return cell_.dataset;
}

const Catalogues& CellLoader::chooseCatalogues(const CellRequest& request, const Job& job) {
    const DatasetInfo& info = read(request, job)->info;
    auto [catalogues, notes] =
        request.catalogues ? ResolvedCatalogues{*request.catalogues, {}} : cataloguesFor(info, *request.resolver);
    notes_ = std::move(notes);
    if (catalogues != cell_.catalogues) {
        cell_.catalogues = std::move(catalogues);
        cell_.portrayal.reset();
        portrayer_.reset();
    }
    return cell_.catalogues;
}

const std::shared_ptr<const Portrayal>& CellLoader::portray(const CellRequest& request, const Job& job,
                                                            const Portrayer::Listener& listener) {
    const PortrayalCatalogue& catalogue = *chooseCatalogues(request, job).portrayal;
    if (!portrayer_ || request.rules != rules_) {
        cell_.portrayal.reset();
        portrayer_.reset();
        rules_ = request.rules;
        // A choice of top-level rule is meant for the catalogue that has it.
        RuleOptions rules = request.rules;
        if (std::ranges::count(catalogue.ruleFiles, rules.topLevelRule, &RuleFile::id) == 0)
            rules.topLevelRule.clear();
        portrayer_ = makePortrayer(cell_.dataset, cell_.catalogues, rules);
    }
    ParameterValues values = effectiveValues(catalogue.parameters, request.parameters);
    if (!cell_.portrayal || portrayedWith_ != values) {
        if (!cell_.portrayal)
            portrayer_->setListener(listener);
        const auto stopping = qScopeGuard([&] { portrayer_->setListener({}); });
        cell_.portrayal = portrayer_->portray(values, job);
        portrayedWith_ = std::move(values);
    }
    LEADLINE_ASSERT(cell_.portrayal->features.size() == cell_.dataset->features.size());
    return cell_.portrayal;
}

void CellLoader::adoptArtwork(CatalogueResolver& resolver) {
    if (!cell_.dataset || !cell_.catalogues.portrayal)
        return;
    const Catalogues fresh = cataloguesFor(cell_.dataset->info, resolver).catalogues;
    if (fresh.portrayal->files->displayPath("") != cell_.catalogues.portrayal->files->displayPath(""))
        return;
    cell_.catalogues = fresh;
}

std::size_t CellLoader::memoryBytes() const {
    return (cell_.dataset ? memoryBytesOf(*cell_.dataset) : 0) + (portrayer_ ? portrayer_->memoryBytes() : 0);
}

PortrayedCell CellSource::read(const Job& job) const {
    if (cell.dataset)
        return cell;
    CellLoader loader(cell.files);
    loader.chooseCatalogues(request, job);
    return loader.cell();
}

PortrayedCell CellSource::portray(const Job& job) const {
    if (cell.portrayal)
        return cell;
    CellLoader loader(cell.files);
    CellRequest once = request;
    once.rules.usesCache = false;
    loader.portray(once, job);
    return loader.cell();
}

} // namespace leadline
