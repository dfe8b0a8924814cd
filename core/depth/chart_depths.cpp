#include "core/depth/chart_depths.h"

#include "core/base/text.h"
#include "core/catalogue/portrayal_catalogue.h"
#include "core/chart/partial_portrayal.h"
#include "core/dataset/provenance.h"
#include "core/dataset/topology.h"
#include "core/depth/grid_cells.h"
#include "core/depth/water_levels.h"
#include "core/display/s98.h"

#include <map>

namespace leadline {
namespace {

/// Never deeper than what was measured.
double downToCentimetres(double metres) {
    return std::floor(metres * 100 + 0.005) / 100;
}

/// The shoalest of what the surveys say of one place.
struct SurveyedDepth {
    float atDatum = std::numeric_limits<float>::infinity();
    float depth = std::numeric_limits<float>::infinity();
    float level = std::numeric_limits<float>::infinity();
    bool isAdjusted = false;
    bool isWhole = false; ///< one survey has a depth all over it, adjusted either everywhere or nowhere

    void add(const Shape& shape, const GridGeometry& geometry, const GridValues& unadjusted, const GridRaster& raster) {
        const auto [spans, leavesGrid] = cellsMetBy(shape, geometry);
        std::size_t known = 0;
        std::size_t adjusted = 0;
        for (const auto& [row, first, last] : spans) {
            for (std::size_t index = geometry.indexOf({first, row}); index <= geometry.indexOf({last, row}); ++index) {
                const float value = raster.values->values[index];
                if (std::isnan(value))
                    continue;
                ++known;
                adjusted += raster.isAdjustedAt(index) ? 1 : 0;
                atDatum = std::min(atDatum, unadjusted.values[index]);
                level = std::min(level, depthSum(value, -unadjusted.values[index]));
                isAdjusted = value < depth ? raster.isAdjustedAt(index) : isAdjusted;
                depth = std::min(depth, value);
            }
        }
        isWhole |= !leavesGrid && known > 0 && known == cellCountOf(spans) && (adjusted == 0 || adjusted == known);
    }
};

/// A place on the chart that has a depth or a clearance.
struct DepthPlace {
    std::uint32_t feature = 0;
    std::optional<Coordinate> sounding;
    Shape shape;
    Box bounds = shape.bounds();
    SurveyedDepth surveyed;
    std::optional<float> highestLevel;
};

/// The complex attributes that hold a clearance and the separation of its datum from that of the soundings.
std::vector<std::pair<const Attribute*, double>> adjustableClearancesOf(const Feature& feature) {
    std::vector<std::pair<const Attribute*, double>> clearances;
    for (const Attribute& attribute : feature.attributes) {
        const Attribute* difference = findAttribute(attribute.children, s98::datumDifferenceAttribute);
        const auto separation =
            numberAttribute(difference ? difference->children : attribute.children, s98::datumSeparationAttribute);
        if (separation && numberAttribute(attribute.children, s98::clearanceAttribute))
            clearances.emplace_back(&attribute, *separation);
    }
    return clearances;
}

std::vector<DepthPlace> depthPlacesOf(const Dataset& cell, const Box& near) {
    std::vector<DepthPlace> places;
    for (std::uint32_t index = 0; index < cell.features.size(); ++index) {
        const Feature& feature = cell.features[index];
        for (const SpatialAssociation& spatial : feature.spatials) {
            for (const Coordinate& coordinate : coordinatesOf(cell, spatial.target)) {
                if (coordinate.z && meetOnEarth({coordinate.position, coordinate.position}, near))
                    places.push_back({index, coordinate, {.points = {coordinate.position}}});
            }
        }
        const auto isStated = [&](const char* code) { return numberAttribute(feature.attributes, code).has_value(); };
        if (!givesWayToSurveys(feature) &&
            (std::ranges::any_of(s98::substitutedAttributes, isStated) ||
             std::ranges::any_of(s98::derivedDepthAttributes, isStated) || !adjustableClearancesOf(feature).empty()))
            places.push_back({index, {}, unrolledNear(shapeOf(cell, feature.id()), near.centre().x)});
    }
    return places;
}

/// Over all cells that the shape meets, and all the time for which levels count there.
std::optional<float> highestLevelOver(const Shape& shape, const Survey& survey, const DepthModel& model) {
    std::optional<float> highest;
    for (const LevelWindow& window : model.windows()) {
        if (window.area && !meetOnEarth(window.area->bounds(), shape.bounds()))
            continue;
        for (const auto& grid : survey.levels()) {
            const auto steps = stepsAround(*grid, window.period);
            const CellSpans spans = cellsMetBy(shape, grid->geometry()).spans;
            if (!steps || spans.empty())
                continue;
            const auto levels = extremeLevels(*grid, *steps, Pooling::Greatest, model.settings().usesUncertainty);
            // The ends of a bridge stand on land, where there is no level.
            cellsWhere(spans, grid->geometry(), [&](std::size_t index) {
                if (!std::isnan(levels[index]))
                    highest = std::max(highest.value_or(levels[index]), levels[index]);
                return false;
            });
        }
    }
    return highest;
}

void addDepthChanges(const Feature& feature, const DepthPlace& place, ChartDepths& result) {
    const SurveyedDepth& found = place.surveyed;
    if (!std::isfinite(found.depth))
        return;
    const auto substitute = [&](std::vector<std::string> path, double charted) {
        // The part that no survey covers may be as shoal as the chart says.
        if (found.isWhole || found.depth < charted)
            result.changes.push_back({place.feature, std::move(path), place.sounding.value_or(Coordinate()).position,
                                      charted, downToCentimetres(found.atDatum), downToCentimetres(found.depth),
                                      found.isAdjusted});
    };
    if (place.sounding)
        return substitute({}, place.sounding->z.value_or(0));
    for (const char* code : s98::substitutedAttributes) {
        if (const auto charted = numberAttribute(feature.attributes, code))
            substitute({code}, *charted);
    }
    for (const char* code : s98::derivedDepthAttributes) {
        if (const auto charted = numberAttribute(feature.attributes, code);
            charted && found.isAdjusted && (found.isWhole || found.level < 0))
            result.changes.push_back(
                {place.feature, {code}, {}, *charted, {}, downToCentimetres(*charted + found.level), true});
    }
    for (const auto& [clearance, separation] : adjustableClearancesOf(feature)) {
        if (!place.highestLevel)
            break;
        const double charted = numberAttribute(clearance->children, s98::clearanceAttribute).value_or(0);
        result.changes.push_back({place.feature,
                                  {clearance->code, s98::clearanceAttribute},
                                  {},
                                  charted,
                                  {},
                                  downToCentimetres(charted + separation - *place.highestLevel),
                                  true});
        result.adjustsClearances = true;
    }
}

void applyDepthChange(const DepthChange& change, Feature& feature, Dataset& dataset) {
    Attributes* level = &feature.attributes;
    for (const std::string& code : change.path) {
        Attribute& attribute = *std::ranges::find(*level, code, &Attribute::code);
        if (&code == &change.path.back())
            attribute.value = formatReal(change.value, 2);
        level = &attribute.children;
    }
    for (const SpatialAssociation& spatial :
         change.path.empty() ? feature.spatials : std::vector<SpatialAssociation>()) {
        auto* points =
            spatial.target.kind == RecordKind::MultiPoint ? dataset.multiPoints.edit(spatial.target.number) : nullptr;
        auto* point = spatial.target.kind == RecordKind::Point ? dataset.points.edit(spatial.target.number) : nullptr;
        for (Coordinate& coordinate :
             points ? std::span(points->coordinates) : std::span(point ? &point->coordinate : nullptr, point ? 1 : 0)) {
            if (coordinate.position == change.position)
                coordinate.z = change.value;
        }
    }
}

} // namespace

bool isDepthArea(const Feature& feature) {
    return std::ranges::find(s98::depthAreaFeatures, feature.code) != s98::depthAreaFeatures.end();
}

bool givesWayToSurveys(const Feature& feature) {
    return isDepthArea(feature) || feature.code == s98::depthContourFeature;
}

std::optional<double> numberAttribute(const Attributes& attributes, std::string_view code) {
    const Attribute* attribute = findAttribute(attributes, code);
    return attribute ? parseReal(attribute->value) : std::nullopt;
}

std::vector<std::string> conflictsWithChart(const Dataset& cell, const Survey& survey) {
    std::set<std::string> datums;
    for (const Feature& feature : cell.features) {
        const Attribute* datum = feature.code == s98::soundingDatumFeature
                                     ? findAttribute(feature.attributes, s98::datumAttribute)
                                     : nullptr;
        if (datum && !datum->value.empty() && meetOnEarth(boundsOf(cell, feature), survey.bounds()))
            datums.insert(verticalDatumName(datum->value));
    }
    for (const CrsSummary& system : cell.provenance ? cell.provenance->referenceSystems : std::vector<CrsSummary>()) {
        if (datums.empty() && system.isVertical && !system.datum.empty())
            datums.insert(verticalDatumName(system.datum));
    }
    datums.insert(std::string()); // for the producer, if no datum is stated
    std::vector<std::string> conflicts;
    for (const std::string& datum : datums) {
        for (const std::string& conflict : conflictsBetween(cell.info.name, datum, survey.grid()))
            addCaution(conflicts, conflict);
    }
    return conflicts;
}

std::shared_ptr<const ChartDepths> chartDepthsOf(const Dataset& cell, const Box& bounds,
                                                 const std::shared_ptr<const DepthModel>& model, const Job& job) {
    if (!model || !model->settings().isEnhanced || hasGrids(cell) ||
        std::ranges::none_of(model->surveys(),
                             [&](const Survey& survey) { return meetOnEarth(survey.bounds(), bounds); }))
        return nullptr;
    const auto result = std::make_shared<ChartDepths>(ChartDepths{.model = model});
    std::vector<DepthPlace> places = depthPlacesOf(cell, bounds);
    // Survey by survey, so that only one need be in memory.
    for (const Survey& survey : model->surveys()) {
        job.throwIfCancelled();
        const auto isNear = [&](const DepthPlace& place) { return meetOnEarth(place.bounds, survey.bounds()); };
        if (!meetOnEarth(survey.bounds(), bounds) ||
            (places.empty() && std::ranges::none_of(cell.features, isDepthArea)))
            continue;
        const bool ignores = model->settings().ignoresConflicts;
        const auto conflicts = conflictsWithChart(cell, survey);
        for (const std::string& conflict : conflicts)
            addCaution(result->cautions, conflict + (ignores ? "; combined all the same, against S-98"
                                                             : "; soundings and dangers stay as charted"));
        if (!conflicts.empty() && !ignores)
            result->conflicting.insert(&survey);
        if (result->conflicting.contains(&survey) || std::ranges::none_of(places, isNear))
            continue;
        const auto raster = survey.depths();
        const auto atDatum = survey.depthsAtDatum();
        if (raster->values->problem || atDatum->problem)
            continue; // whoever draws or checks the survey says so
        for (DepthPlace& place : places) {
            if (!isNear(place))
                continue;
            place.surveyed.add(place.shape, survey.grid().geometry(), *atDatum, *raster);
            if (place.surveyed.isAdjusted && !place.sounding &&
                !adjustableClearancesOf(cell.features[place.feature]).empty())
                place.highestLevel = std::max(place.highestLevel, highestLevelOver(place.shape, survey, *model));
        }
    }
    for (const DepthPlace& place : places)
        addDepthChanges(cell.features[place.feature], place, *result);
    return result;
}

std::shared_ptr<const Portrayal> portrayalWith(const ChartDepths& depths, const PortrayedCell& cell,
                                               const CellRequest& request, const Job& job) {
    if (depths.changes.empty())
        return cell.portrayal;
    const auto& features = cell.dataset->features;
    Dataset changed = *cell.dataset;
    std::set<std::uint32_t> numbers;
    for (const DepthChange& change : depths.changes) {
        numbers.insert(features[change.feature].number);
        applyDepthChange(change, changed.features.editAll()[change.feature], changed);
    }
    const Portrayal anew = portrayPart(cell, std::move(changed), numbers, request, job);
    const auto merged = std::make_shared<Portrayal>(*cell.portrayal);
    for (const DepthChange& change : depths.changes)
        merged->features[change.feature] = anew.features[change.feature];
    merged->endedEarly |= anew.endedEarly;
    std::set<std::uint32_t> unreached(merged->unreached.begin(), merged->unreached.end());
    unreached.insert(anew.unreached.begin(), anew.unreached.end());
    merged->unreached.assign(unreached.begin(), unreached.end());
    for (const Diagnostic& diagnostic : anew.diagnostics) {
        if (diagnostic.severity == Severity::Error && std::ranges::count(merged->diagnostics, diagnostic) == 0)
            merged->diagnostics.push_back(diagnostic);
    }
    return merged;
}

} // namespace leadline
