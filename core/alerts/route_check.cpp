#include "core/alerts/route_check.h"

#include "core/base/text.h"
#include "core/base/wording.h"
#include "core/dataset/topology.h"
#include "core/depth/chart_depths.h"
#include "core/depth/grid_cells.h"
#include "core/display/s98.h"
#include "core/drawing/lookup_table.h"

#include <geos_c.h>
#include <utility>

namespace leadline {
namespace {

/// One data coverage of one cell.
struct ChartedArea {
    std::size_t cell = 0;
    double scale = 0;
    Shape lonLat;
};

/// With points between the corners, so that an edge of more than half a turn is not taken for a jump.
Polyline densifiedOutline(const Box& box) {
    const double third = box.width() / 3;
    return {box.min, {box.min.x, box.max.y}, {box.min.x + third, box.max.y}, {box.max.x - third, box.max.y},
            box.max, {box.max.x, box.min.y}, {box.max.x - third, box.min.y}, {box.min.x + third, box.min.y},
            box.min};
}

/// The finest first. Grids and overlays come before all, since they add to a chart and mask nothing.
std::vector<ChartedArea> chartedAreasOf(const std::vector<CheckableCell>& cells) {
    constexpr double unstated = std::numeric_limits<double>::infinity();
    std::vector<ChartedArea> areas;
    for (std::size_t index = 0; index < cells.size(); ++index) {
        const CellOutline& outline = *cells[index].outline;
        for (const auto& coverage : outline.coverages) {
            areas.push_back({index,
                             coverage.optimumScale.value_or(
                                 coverage.maximumScale.value_or(coverage.minimumScale.value_or(unstated))),
                             {.polygons = coverage.polygons}});
        }
        if (outline.coverages.empty() && !outline.bounds.isEmpty())
            areas.push_back({index,
                             outline.isGrid || outline.isOverlay ? 0 : unstated,
                             {.polygons = {{densifiedOutline(outline.bounds.grown(1e-6))}}}});
    }
    std::ranges::stable_sort(areas, {}, &ChartedArea::scale);
    return areas;
}

/// Of polygons in Mercator, which may be invalid and may overlap.
Geometry validAreaOf(const std::vector<Polygon>& polygons) {
    std::vector<Shape> areas;
    areas.reserve(polygons.size());
    for (const auto& polygon : polygons)
        areas.push_back({.polygons = Geometry({.polygons = {polygon}}).repaired().shape().polygons});
    return areas.size() == 1 ? Geometry(areas.front()) : Geometry::unionOf(areas);
}

/// In Mercator. Each dimension goes by itself, since GEOS intersects no mixed collection.
Shape partInZone(const Geometry& zone, const Box& zoneBounds, const Shape& lonLat) {
    const Shape map = shapeOnWorldMap(lonLat);
    if (!map.bounds().intersects(zoneBounds))
        return {};
    Shape part;
    for (const Geometry& geometry :
         {Geometry({.points = map.points}), Geometry({.lines = map.lines}), validAreaOf(map.polygons)}) {
        if (!geometry.isEmpty() && zone.intersects(geometry))
            append(part, zone.intersection(geometry).shape());
    }
    return part;
}

/// A straight edge in Mercator is a curve in degrees.
Shape zoneInDegrees(const Geometry& zone) {
    constexpr double longestEdgeMetres = 200;
    return shapeToLonLat(
        Geometry::adopt(GEOSDensify_r(Geometry::threadContext(), zone.handle(), longestEdgeMetres)).shape());
}

/// As charted, or as the surveys changed them.
void addFigures(RouteHit& hit, const ChartDepths* depths) {
    const Feature& feature = hit.source.record();
    const auto take = [&](std::optional<double>& least, std::optional<double> value,
                          const std::vector<std::string>& path, LonLat position = {}) {
        bool isAdjusted = false;
        for (const DepthChange& change :
             depths ? depths->changesOf(hit.source.feature) : std::span<const DepthChange>()) {
            if (change.path == path && change.position == position)
                std::tie(value, isAdjusted) = std::pair(change.value, change.isAdjusted);
        }
        if (value && *value < least.value_or(std::numeric_limits<double>::infinity())) {
            least = value;
            hit.isAdjusted = isAdjusted;
        }
    };
    for (const char* code : s98::substitutedAttributes)
        take(hit.depth, numberAttribute(feature.attributes, code), {code});
    for (const Attribute& attribute : feature.attributes)
        take(hit.clearance, numberAttribute(attribute.children, s98::clearanceAttribute),
             {attribute.code, s98::clearanceAttribute});
    for (const SpatialAssociation& spatial : feature.spatials) {
        for (const Coordinate& sounding : coordinatesOf(*hit.source.cell.dataset, spatial.target)) {
            const auto isThere = [&](LonLat point) {
                return meetOnEarth(Box{point, point}.grown(1e-8), {sounding.position, sounding.position});
            };
            if (sounding.z && std::ranges::any_of(hit.shape.points, isThere))
                take(hit.depth, sounding.z, {}, sounding.position);
        }
    }
}

/// A bridge may have no geometry but that of its spans, which raise its alert themselves. `sources` are in file order.
bool isCheckedByItsParts(const AlertSource& whole, const std::vector<AlertSource>& sources) {
    const auto raisesIt = [&](const Association& association) {
        const auto index = whole.cell.dataset->features.indexOf(association.target.number);
        if (!index || whole.cell.dataset->features[*index].spatials.empty())
            return false;
        auto part = std::ranges::lower_bound(sources, *index, {}, &AlertSource::feature);
        while (part != sources.end() && part->feature == *index && part->alert != whole.alert)
            ++part;
        return part != sources.end() && part->feature == *index;
    };
    return whole.record().spatials.empty() && std::ranges::any_of(whole.record().featureAssociations, raisesIt);
}

class RouteChecker {
public:
    RouteChecker(const Corridor& corridor, const AlertSettings& settings, const Job& job, RouteCheck& result)
        : corridor_(corridor), settings_(settings), job_(job), result_(result),
          depths_(settings.depths && settings.depths->settings().isEnhanced ? settings.depths.get() : nullptr) {}

    /// Returns the part of the corridor that stays unchecked.
    Geometry run(const std::vector<CheckableCell>& cells) {
        struct Use {
            std::optional<PortrayedCell> cell;
            std::vector<Shape> zones;
        };
        std::map<std::size_t, Use> uses;
        const Box reach = corridor_.area().shape().bounds();
        Geometry open = corridor_.area();
        Geometry openToScale = open; // cells of one scale do not mask each other
        double scale = 0;
        for (const ChartedArea& area : chartedAreasOf(cells)) {
            job_.throwIfCancelled();
            if (std::exchange(scale, area.scale) != area.scale)
                openToScale = open;
            const CellOutline& outline = *cells[area.cell].outline;
            const Shape map = shapeOnWorldMap(area.lonLat);
            if (!map.bounds().intersects(reach))
                continue;
            guarded(outline.info.name, [&] {
                const Geometry charted = validAreaOf(map.polygons);
                const Shape zone{.polygons = openToScale.intersection(charted).shape().polygons};
                if (zone.isEmpty())
                    return;
                if (outline.info.isCancelled)
                    return caution(outline.info.name + " is cancelled, and is not used");
                const auto [use, isNew] = uses.try_emplace(area.cell);
                if (isNew)
                    use->second.cell = load(cells[area.cell]);
                use->second.zones.push_back(zone);
                if (use->second.cell && !outline.isGrid && !outline.isOverlay) {
                    open = open.difference(charted);
                    chartCatalogue_ = chartCatalogue_ ? chartCatalogue_ : use->second.cell->catalogues.portrayal;
                }
            });
        }
        // Grids come first, since the charts give way to what they cover.
        for (const bool isGrid : {true, false}) {
            for (const auto& [index, use] : uses) {
                if (use.cell && cells[index].outline->isGrid == isGrid)
                    guarded(use.cell->dataset->info.name,
                            [this, &used = use] { checkCell(used.cell.value(), Geometry::unionOf(used.zones)); });
            }
        }
        for (const auto& [index, use] : uses) {
            if (use.cell)
                result_.cellsUsed.push_back(use.cell->dataset->info.name);
        }
        return open;
    }

private:
    void caution(const std::string& text) { addCaution(result_.cautions, text); }

    void guarded(const std::string& what, const std::function<void()>& check) {
        try {
            check();
        } catch (const GeometryError& error) {
            caution(what + " could not be checked: " + error.what());
        }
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

    /// False, with a caution, if it is switched off.
    bool isWanted(const AlertSource& source) {
        const std::string& message = source.behaviour.offMessage;
        if (source.isSwitchedOff)
            caution(message.empty() ? source.alert->name + " is switched off, in whole or in part" : message);
        return !source.isSwitchedOff;
    }

    /// Null if the shape, in Mercator, is empty.
    RouteHit* addHit(const AlertSource& source, const Shape& map) {
        if (map.isEmpty())
            return nullptr;
        const RoutePlace place = corridor_.firstPlaceOf(map);
        return &result_.hits.emplace_back(RouteHit{source, unrolledNear(shapeToLonLat(map), place.position.x), place});
    }

    void checkCell(const PortrayedCell& cell, const Geometry& zone) {
        const std::string& name = cell.dataset->info.name;
        std::ranges::for_each(alertCautionsOf(cell), [this](const std::string& text) { caution(text); });
        for (std::uint32_t index = 0; index < cell.dataset->features.size(); ++index) {
            if (cell.dataset->features[index].grid)
                checkGrid(cell, index, zone);
        }
        const Geometry unsurveyed = hasGrids(*cell.dataset) ? zone : withoutSurveys(zone, *cell.dataset);
        const Box bounds = zone.shape().bounds();
        const Box near = shapeToLonLat(zone.shape()).bounds();
        const auto changes = chartDepthsOf(*cell.dataset, near, settings_.depths, job_);
        const std::vector<AlertSource> sources = alertSourcesOf(cell, settings_, result_.diagnostics);
        std::vector<std::string> shapeless;
        for (const AlertSource& source : sources) {
            job_.throwIfCancelled();
            const Feature& feature = source.record();
            const bool isSurveyed = feature.grid && depths_ && depths_->surveyOf(*feature.grid);
            if (!isWanted(source) || (isSurveyed && source.alert->id == s98::safetyContourAlert))
                continue;
            const std::string what = toString(feature.id()) + " of " + name;
            guarded(what, [&] {
                const Shape shape = source.shape(near, settings_.coverageTime);
                if (shape.isEmpty() && !feature.grid && !isCheckedByItsParts(source, sources))
                    shapeless.push_back(toString(feature.id()));
                const bool givesWay = givesWayToSurveys(feature) && source.alert->id == s98::safetyContourAlert;
                if (RouteHit* hit = addHit(source, partInZone(givesWay ? unsurveyed : zone, bounds, shape)))
                    addFigures(*hit, changes.get());
            });
        }
        if (shapeless.size() == 1)
            caution(shapeless.front() + " of " + name + " raises an alert, but has no geometry to check");
        else if (!shapeless.empty())
            caution(countOf(shapeless.size(), "feature") + " of " + name +
                    " raise an alert, but have no geometry to check: " + join(shapeless, ", "));
    }

    Geometry withoutSurveys(Geometry zone, const Dataset& cell) {
        const Box bounds = shapeToLonLat(zone.shape()).bounds();
        for (const auto& [survey, area] : surveyed_) {
            if (!meetOnEarth(survey->bounds(), bounds))
                continue;
            const bool ignores = depths_->settings().ignoresConflicts;
            const auto conflicts = conflictsWithChart(cell, *survey);
            for (const std::string& conflict : conflicts)
                caution(conflict + (ignores ? "; combined all the same, against S-98" : "; each is checked by itself"));
            if (conflicts.empty() || ignores)
                zone = Geometry({.polygons = zone.difference(area).shape().polygons});
        }
        return zone;
    }

    void checkGrid(const PortrayedCell& cell, std::uint32_t index, const Geometry& zone) {
        const Grid& grid = *cell.dataset->features[index].grid;
        const std::string& name = cell.dataset->info.name;
        if (partInZone(zone, zone.shape().bounds(), {.polygons = {{grid.outline()}}}).isEmpty())
            return;
        if (const Survey* survey = depths_ ? depths_->surveyOf(grid) : nullptr)
            return checkSurvey(cell, index, *survey, zone);
        if (grid.kind() == GridKind::Depths)
            caution("The depths of " + name + " are not held against the safety contour, since " +
                    (!grid.geometry().isRegular() ? "it is no regular grid"
                                                  : "it is hidden or the enhanced contour is off"));
        const auto& portrayal = cell.portrayal->features[index];
        for (const Instruction& instruction : portrayal ? portrayal->instructions : std::vector<Instruction>()) {
            const auto* fill = std::get_if<CoverageFill>(&instruction.action);
            if (const std::string problem = fill ? coverageProblem(*fill, grid, settings_.coverageTime) : "";
                !problem.empty())
                caution(name + " could not be checked: " + problem);
            else if (fill && instruction.visibility->alert && !settings_.coverageTime && grid.times().size() > 1)
                caution(name + " is checked at its first step only, " + formatStepTime(grid.times().front()));
        }
    }

    void checkSurvey(const PortrayedCell& cell, std::uint32_t index, const Survey& survey, const Geometry& zone) {
        std::ranges::for_each(survey.cautions(), [this](const std::string& text) { caution(text); });
        const auto raster = survey.depths();
        caution(raster->caution);
        if (const auto& problem = raster->values->problem) {
            result_.diagnostics.push_back(*problem);
            return caution(survey.name() + " could not be checked: " + problem->message);
        }
        const GridGeometry& geometry = survey.grid().geometry();
        const std::vector<float>& depths = raster->values->values;
        // The margin keeps rounding from leaving slivers of the chart along the corridor's edge.
        const CellSpans known = cellsWhere(cellsMetBy(zoneInDegrees(zone.buffered(0.1)), geometry).spans, geometry,
                                           [&](std::size_t node) { return !std::isnan(depths[node]); });
        if (!survey.levels().empty() &&
            !cellsWhere(nodesInside(zoneInDegrees(zone), geometry), geometry, [&](std::size_t node) {
                 return !std::isnan(depths[node]) && !raster->isAdjustedAt(node);
             }).empty())
            caution("Part of the corridor in " + survey.name() + " has no water level, and is checked at its datum");
        if (const auto source = surveySourceOf(cell, index, chartCatalogue_.get(), settings_);
            source && isWanted(*source)) {
            const auto limit = static_cast<float>(settings_.safetyContour); // rounded as the depths were
            addShoals(*source, cellsWhere(known, geometry, [&](std::size_t node) { return depths[node] < limit; }),
                      geometry, *raster, zone);
        }
        // Only now, when nothing can fail any more, may the chart give way.
        surveyed_.emplace_back(&survey,
                               validAreaOf(shapeOnWorldMap(shapeOfCells(known, geometry)).polygons).buffered(0.01));
    }

    /// Patches that the route meets soon after one another are one hit.
    void addShoals(const AlertSource& source, const CellSpans& unsafe, const GridGeometry& geometry,
                   const GridRaster& raster, const Geometry& zone) {
        constexpr double metresPerHit = 0.25 * metresPerNauticalMile;
        const Box bounds = zone.shape().bounds();
        using Least = std::pair<float, bool>; // with whether it is adjusted
        std::multimap<double, std::pair<Shape, Least>> patches;
        for (const CellSpans& patch : patchesOf(unsafe)) {
            job_.throwIfCancelled();
            Least least{std::numeric_limits<float>::infinity(), false};
            for (const auto& [row, first, last] : patch) {
                for (std::size_t node = geometry.indexOf({first, row}); node <= geometry.indexOf({last, row}); ++node)
                    least = std::min(least, {raster.values->values[node], raster.isAdjustedAt(node)});
            }
            if (Shape part = partInZone(zone, bounds, shapeOfCells(patch, geometry)); !part.isEmpty())
                patches.emplace(corridor_.firstPlaceOf(part).metres, std::pair(part, least));
        }
        for (auto patch = patches.begin(); patch != patches.end();) {
            Shape shape;
            Least least = patch->second.second;
            for (const double start = patch->first; patch != patches.end() && patch->first < start + metresPerHit;
                 ++patch) {
                append(shape, std::move(patch->second.first));
                least = std::min(least, patch->second.second);
            }
            if (RouteHit* hit = addHit(source, shape)) {
                hit->depth = std::round(least.first * 1e3) / 1e3;
                hit->isAdjusted = least.second;
            }
        }
    }

    const Corridor& corridor_;
    const AlertSettings& settings_;
    const Job& job_;
    RouteCheck& result_;
    const DepthModel* depths_; // null unless surveys are used
    std::shared_ptr<const PortrayalCatalogue> chartCatalogue_;
    std::vector<std::pair<const Survey*, Geometry>> surveyed_; // in Mercator
};

} // namespace

std::string RouteHit::figures() const {
    std::vector<std::string> parts;
    for (const auto& [name, metres] : {std::pair("depth ", depth), std::pair("clearance ", clearance)}) {
        if (metres)
            parts.push_back(name + formatReal(*metres, 2) + " m");
    }
    if (parts.empty()) {
        const Attributes& attributes = source.record().attributes;
        const auto has = [&](const char* code) { return findAttribute(attributes, code) != nullptr; };
        const auto isClearance = [](const Attribute& each) {
            return findAttribute(each.children, s98::clearanceAttribute) != nullptr;
        };
        return std::ranges::any_of(attributes, isClearance)           ? "clearance unknown"
               : std::ranges::any_of(s98::substitutedAttributes, has) ? "depth unknown"
                                                                      : "";
    }
    return join(parts, ", ") + (isAdjusted ? " with the water level" : "");
}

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
