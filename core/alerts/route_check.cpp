#include "core/alerts/route_check.h"

#include "core/base/text.h"
#include "core/dataset/topology.h"

#include <utility>

namespace leadline {
namespace {

/// One data coverage of one cell.
struct ChartedArea {
    std::size_t cell = 0;
    double scale = 0;
    Shape lonLat;
};

/// The finest first. Grids come before all, since they add to a chart and mask nothing.
std::vector<ChartedArea> chartedAreasOf(const std::vector<CheckableCell>& cells) {
    constexpr double unstated = std::numeric_limits<double>::infinity();
    std::vector<ChartedArea> areas;
    for (std::size_t index = 0; index < cells.size(); ++index) {
        const CellOutline& outline = *cells[index].outline;
        if (outline.info.isCancelled)
            continue;
        for (const auto& coverage : outline.coverages) {
            areas.push_back({index,
                             coverage.optimumScale.value_or(
                                 coverage.maximumScale.value_or(coverage.minimumScale.value_or(unstated))),
                             {.polygons = coverage.polygons}});
        }
        if (outline.coverages.empty() && !outline.bounds.isEmpty())
            areas.push_back(
                {index, outline.isGrid ? 0 : unstated, Geometry::ofBox(outline.bounds.grown(1e-6)).shape()});
    }
    std::ranges::stable_sort(areas, {}, &ChartedArea::scale);
    return areas;
}

class RouteChecker {
public:
    RouteChecker(const Corridor& corridor, const AlertSettings& settings, const Job& job, RouteCheck& result)
        : corridor_(corridor), settings_(settings), job_(job), result_(result) {}

    /// Returns the part of the corridor that stays unchecked.
    Geometry run(const std::vector<CheckableCell>& cells) {
        struct Use {
            std::optional<PortrayedCell> cell;
            std::vector<Shape> zones;
        };
        std::map<std::size_t, Use> uses;
        const Box reach = shapeToLonLat(corridor_.area().shape()).bounds();
        Geometry open = corridor_.area();
        Geometry openToScale = open; // cells of one scale do not mask each other
        double scale = 0;
        for (const ChartedArea& area : chartedAreasOf(cells)) {
            job_.throwIfCancelled();
            if (std::exchange(scale, area.scale) != area.scale)
                openToScale = open;
            if (!area.lonLat.bounds().intersects(reach))
                continue;
            const Geometry charted = Geometry(shapeToMap(area.lonLat)).repaired();
            const Shape zone{.polygons = openToScale.intersection(charted).shape().polygons};
            if (zone.isEmpty())
                continue;
            const auto [use, isNew] = uses.try_emplace(area.cell);
            if (isNew)
                use->second.cell = load(cells[area.cell]);
            use->second.zones.push_back(zone);
            if (use->second.cell && !cells[area.cell].outline->isGrid)
                open = open.difference(charted);
        }
        for (const auto& [index, use] : uses) {
            if (use.cell)
                checkCell(*use.cell, Geometry::unionOf(use.zones));
        }
        return open;
    }

private:
    void caution(const std::string& text) {
        if (std::ranges::find(result_.cautions, text) == result_.cautions.end())
            result_.cautions.push_back(text);
    }

    std::optional<PortrayedCell> load(const CheckableCell& cell) {
        try {
            return cell.load();
        } catch (const InputError& error) {
            result_.diagnostics.push_back(error.diagnostic());
            caution(cell.outline->info.name + " could not be used: " + error.diagnostic().message);
            return {};
        }
    }

    void checkCell(const PortrayedCell& cell, const Geometry& zone) {
        const DatasetInfo& info = cell.dataset->info;
        result_.cellsUsed.push_back(info.name);
        if (info.isOutOfDate)
            caution(info.name + " is not up to date");
        const auto failed = std::ranges::count_if(
            cell.portrayal->features, [](const auto& feature) { return feature && !feature->ruleError.empty(); });
        if (failed > 0)
            caution("The rules failed for " + std::to_string(failed) + " of the features of " + info.name +
                    ", which may hide alerts");
        if (!hasGrids(*cell.dataset) && !cell.catalogues.portrayal->alertCatalogueFile)
            caution("The catalogue of " + info.name + " defines no alerts");

        const Box near = shapeToLonLat(zone.shape()).bounds();
        for (AlertSource& source : alertSourcesOf(cell, settings_, result_.diagnostics)) {
            job_.throwIfCancelled();
            if (source.isSwitchedOff) {
                const std::string& message = source.behaviour.offMessage;
                caution(message.empty() ? source.alert->name + " is switched off, in whole or in part" : message);
                continue;
            }
            try {
                const Shape hit = partIn(zone, near, source.shape(near, settings_.coverageTime));
                if (!hit.isEmpty())
                    result_.hits.push_back({std::move(source), shapeToLonLat(hit), corridor_.firstPlaceOf(hit)});
            } catch (const GeometryError& error) {
                caution(toString(source.record().id()) + " of " + info.name + " could not be checked: " + error.what());
            }
        }
    }

    /// In Mercator. Each dimension goes by itself, since GEOS intersects no mixed collection.
    static Shape partIn(const Geometry& zone, const Box& near, const Shape& lonLat) {
        if (!lonLat.bounds().intersects(near))
            return {};
        const Shape map = shapeToMap(lonLat);
        Shape part;
        const auto add = [&](const Geometry& geometry) {
            if (!geometry.isEmpty() && zone.intersects(geometry))
                append(part, zone.intersection(geometry).shape());
        };
        add(Geometry({.points = map.points}));
        add(Geometry({.lines = map.lines}));
        std::vector<Shape> areas;
        areas.reserve(map.polygons.size());
        for (const auto& polygon : map.polygons)
            areas.push_back({.polygons = Geometry({.polygons = {polygon}}).repaired().shape().polygons});
        add(areas.size() == 1 ? Geometry(areas.front()) : Geometry::unionOf(areas));
        return part;
    }

    const Corridor& corridor_;
    const AlertSettings& settings_;
    const Job& job_;
    RouteCheck& result_;
};

} // namespace

RouteCheck checkRoute(const Route& route, double widthMetres, const std::vector<CheckableCell>& cells,
                      const AlertSettings& settings, const Job& job) {
    RouteCheck result;
    if (route.size() < 2)
        return result;
    try {
        const Corridor corridor(route, widthMetres);
        result.corridor = shapeToLonLat(corridor.area().shape());
        const Geometry open = RouteChecker(corridor, settings, job, result).run(cells);
        // Slivers between neighbouring cells are rounding, not gaps.
        constexpr double leastGapFraction = 1e-6;
        if (const double fraction = open.area() / corridor.area().area(); fraction > leastGapFraction) {
            result.unchecked = shapeToLonLat(open.shape());
            result.uncheckedFraction = fraction;
            const std::string share = fraction < 0.01 ? "Under 1" : formatReal(100 * fraction, 0);
            result.cautions.push_back(share + "% of the corridor lies outside the cells, and is not checked");
        }
    } catch (const GeometryError& error) {
        result.uncheckedFraction = 1;
        result.cautions.push_back(std::string("The route could not be checked: ") + error.what());
    }
    std::ranges::stable_sort(result.hits, {}, [](const RouteHit& hit) { return hit.place.metres; });
    return result;
}

} // namespace leadline
