#include "core/validation/files/products/product_comparison.h"

#include "core/base/text.h"
#include "core/dataset/topology.h"
#include "core/exchange/inputs.h"
#include "core/validation/files/common/data_coverage.h"
#include "core/validation/files/hdf5/coverage_pass.h"
#include "core/validation/files/products/grid_against_charts.h"

namespace leadline {
namespace {

using filecheck::CoveredArea;
using filecheck::FileLog;

std::vector<const Feature*> regularGridsOf(const Dataset& dataset) {
    std::vector<const Feature*> grids;
    for (const Feature& feature : dataset.features) {
        if (feature.grid && feature.grid->geometry().isRegular() && feature.grid->kind() != GridKind::SurveySources)
            grids.push_back(&feature);
    }
    return grids;
}

/// A position where both have data over more than one cell of the coarser, each way.
std::optional<LonLat> overlapOfGrids(const Grid& first, const Grid& second, const Job& job) {
    if (!boundsOf(first.outline()).intersects(boundsOf(second.outline())))
        return {};
    const bool isFirstCoarser = first.geometry().cellMetres().length() >= second.geometry().cellMetres().length();
    const GridGeometry& coarse = (isFirstCoarser ? first : second).geometry();
    const GridGeometry& fine = (isFirstCoarser ? second : first).geometry();
    const auto coarseValues = filecheck::firstValuesOf(isFirstCoarser ? first : second);
    const auto fineValues = filecheck::firstValuesOf(isFirstCoarser ? second : first);
    const Box reach = boundsOf(fine.outline());
    const Box nodes = coarse.nodesAround([&](Point unit) {
        return reach.min + Point{unit.x * reach.width(), unit.y * reach.height()};
    });
    if (nodes.isEmpty())
        return {};
    const auto isShared = [&](int column, int row) {
        if (std::isnan(coarseValues->values[coarse.indexOf({column, row})]))
            return false;
        const auto node = fine.nodeAt(fine.lonLatToGrid(coarse.gridToLonLat({1.0 * column, 1.0 * row})));
        return node && !std::isnan(fineValues->values[fine.indexOf(*node)]);
    };
    const Box within = nodes.intersection({{0, 0}, {coarse.layout().columns - 2.0, coarse.layout().rows - 2.0}});
    for (auto row = static_cast<int>(within.min.y); row <= within.max.y; ++row) {
        job.throwIfCancelled();
        for (auto column = static_cast<int>(within.min.x); column <= within.max.x; ++column) {
            if (isShared(column, row) && isShared(column + 1, row) && isShared(column, row + 1) &&
                isShared(column + 1, row + 1))
                return coarse.gridToLonLat({column + 0.5, row + 0.5});
        }
    }
    return {};
}

/// Forecasts that follow each other may overlap in time, but not have the same period.
bool haveSamePeriod(const Grid& a, const Grid& b) {
    return a.times().empty() || b.times().empty() ||
           (a.times().front() == b.times().front() && a.times().back() == b.times().back());
}

std::optional<double> currentDepthOf(const FileRef& file, const Job& job) {
    const filecheck::CoverageGroup root{Hdf5Object(file, job)};
    const auto depth = root.number("surfaceCurrentDepth");
    constexpr int seaBottom = 3;
    if (!depth || root.number("depthTypeIndex") != 1 || root.number("verticalCoordinateBase") == seaBottom)
        return {};
    return std::abs(*depth);
}

} // namespace

class ProductComparison::Datasets {
public:
    explicit Datasets(std::vector<DatasetFiles> files) : files_(std::move(files)), outlines_(files_.size()) {}

    void check(FileLog& log, std::size_t index) {
        if (files_.size() == 1 && files_[index].format != DatasetFormat::Hdf5)
            return;
        const Outline& own = outlineOf(index, log);
        if (!own.dataset)
            return log.skip({"the checks between products did not run, since it cannot be read"});
        std::vector<std::size_t> neighbours;
        for (std::size_t other = 0; other < files_.size(); ++other) {
            if (other != index && outlineOf(other, log).bounds.intersects(own.bounds))
                neighbours.push_back(other);
        }
        for (const std::size_t other : neighbours) {
            if (other < index)
                log.attempt("the overlaps", [&] { checkOverlap(log, own, *outlines_[other]); });
        }
        for (const Feature* grid : regularGridsOf(*own.dataset))
            log.attempt("the grid against other products", [&] { checkGrid(log, index, *grid, neighbours); });
        if (hasGrids(*own.dataset) && regularGridsOf(*own.dataset).empty() && !neighbours.empty())
            log.skip({"the checks between products did not run, since they need a regular grid"});
    }

private:
    /// Of a cell, only its coverage.
    struct Outline {
        std::shared_ptr<const Dataset> dataset; ///< null if it cannot be read
        std::vector<CoveredArea> areas;
        Box bounds;
    };

    const Outline& outlineOf(std::size_t index, FileLog& log) {
        if (outlines_[index])
            return *outlines_[index];
        log.job().throwIfCancelled();
        Outline outline;
        try {
            outline.dataset = skimDataset(files_[index], filecheck::dataCoverageCode);
            outline.areas = filecheck::coveredAreasOf(*outline.dataset);
            for (const Feature& feature : outline.dataset->features)
                outline.bounds.add(extentOf(*outline.dataset, feature));
            // A GML dataset has no faster way than reading all of it, and that need not stay in memory.
            if (!hasGrids(*outline.dataset))
                outline.dataset = std::make_shared<Dataset>(Dataset{outline.dataset->info});
        } catch (const InputError&) {
            outline = {}; // its own report says so
        }
        return outlines_[index].emplace(std::move(outline));
    }

    static void checkOverlap(FileLog& log, const Outline& own, const Outline& other) {
        const DatasetInfo& info = other.dataset->info;
        if (info.product != own.dataset->info.product || info.name == own.dataset->info.name)
            return;
        constexpr double allowedMetres = 5;
        const auto smallest = [](const CoveredArea& area) {
            return area.smallestScale > 0 ? area.smallestScale : 1e12;
        };
        for (const CoveredArea& a : own.areas) {
            for (const CoveredArea& b : other.areas) {
                const bool sharesScales = a.optimumScale == b.optimumScale ||
                                          std::max(a.optimumScale, b.optimumScale) < std::min(smallest(a), smallest(b));
                if (const auto position =
                        sharesScales ? filecheck::overlapBeyond(a.shape, b.shape, allowedMetres) : std::nullopt)
                    log.add(
                        "98_3003", {{}, {}, position},
                        {"its coverage overlaps that of ", info.name, " by more than 5 m, at scales that both serve"});
            }
        }
        for (const Feature* a : regularGridsOf(*own.dataset)) {
            for (const Feature* b : regularGridsOf(*other.dataset)) {
                if (const auto position = haveSamePeriod(*a->grid, *b->grid)
                                              ? overlapOfGrids(*a->grid, *b->grid, log.job())
                                              : std::nullopt)
                    log.add("98_3001", {{}, a->id(), position},
                            {"its values overlap those of ", info.name, " by more than one cell"});
            }
        }
    }

    void checkGrid(FileLog& log, std::size_t index, const Feature& feature,
                   const std::vector<std::size_t>& neighbours) {
        const Grid& grid = *feature.grid;
        filecheck::GridToCompare subject{feature};
        for (const Feature* sibling : regularGridsOf(*outlines_[index]->dataset)) {
            const std::string& datum = sibling->grid->description().verticalDatum;
            if (datum == grid.description().verticalDatum)
                continue;
            subject.hasSeveralDatums = true;
            if (const auto position =
                    sibling->number < feature.number ? overlapOfGrids(grid, *sibling->grid, log.job()) : std::nullopt)
                log.add("98_3004", {{}, feature.id(), position},
                        {"its values overlap those of ", toString(sibling->id()), ", which refer to ", datum,
                         ", by more than one cell"});
        }
        const int epsg = grid.geometry().layout().epsg;
        std::vector<std::shared_ptr<const Dataset>> held;
        std::vector<const Dataset*> charts;
        for (const std::size_t other : neighbours) {
            const Dataset& neighbour = *outlines_[other]->dataset;
            const auto grids = regularGridsOf(neighbour);
            if (!filecheck::isOnWgs84(epsg) && (grids.empty() || grids.front()->grid->geometry().layout().epsg != epsg))
                log.add("98_1001", {{}, feature.id()},
                        {"EPSG:", epsg, " is not based on WGS 84, and ", neighbour.info.name, " has another system"});
            if (neighbour.info.product == "S-101")
                charts.push_back(held.emplace_back(readDataset(files_[other], {}, log.job())).get());
        }
        if (charts.empty())
            return log.skip(
                {"98_7001 to 98_7007 did not run: no S-101 cell that reaches the grid is validated with it"});
        if (grid.kind() == GridKind::Currents)
            subject.currentDepth = currentDepthOf(files_[index].base, log.job());
        filecheck::checkGridAgainstCharts(log, subject, charts);
    }

    std::vector<DatasetFiles> files_;
    std::vector<std::optional<Outline>> outlines_;
};

ProductComparison::ProductComparison(std::vector<DatasetFiles> datasets)
    : datasets_(std::make_unique<Datasets>(std::move(datasets))) {}

ProductComparison::~ProductComparison() = default;

void ProductComparison::check(FindingSink& sink, std::size_t index) {
    FileLog::run(sink, {}, [&](FileLog& log) { datasets_->check(log, index); });
}

} // namespace leadline
