#include "core/depth/survey_shoals.h"

#include "core/base/text.h"
#include "core/base/wording.h"
#include "core/dataset/topology.h"
#include "core/depth/chart_depths.h"
#include "core/depth/grid_cells.h"
#include "core/depth/water_levels.h"
#include "core/display/s98.h"
#include "core/geo/geodesy.h"
#include "core/geo/geometry.h"

namespace leadline {
namespace {

struct FoundShoal {
    SurveyShoal shoal;
    CellSpans cells;
    const Survey* survey = nullptr;
};

class ShoalFinder {
public:
    ShoalFinder(const Survey& survey, const GridValues& depths, double tolerance, std::vector<FoundShoal>& found)
        : survey_(survey), geometry_(survey.grid().geometry()), depths_(depths.values), tolerance_(tolerance),
          found_(found) {}

    void check(const Dataset& cell, const Feature& feature) {
        using enum SurveyShoal::Kind;
        const auto least =
            isDepthArea(feature) ? numberAttribute(feature.attributes, s98::leastDepthAttribute) : std::nullopt;
        const auto sounding = numberAttribute(feature.attributes, s98::soundingAttribute);
        if ((least || sounding) && meetOnEarth(boundsOf(cell, feature), survey_.bounds())) {
            const Shape shape = shapeOf(cell, feature.id());
            if (sounding)
                add(feature, Hazard, *sounding, shoalerThan(*sounding, cellsMetBy(shape, geometry_).spans));
            // A cell that only reaches into an area may well have its depth from beyond the edge.
            for (CellSpans& patch :
                 least ? patchesOf(shoalerThan(*least, nodesInside(shape, geometry_))) : std::vector<CellSpans>())
                add(feature, DepthArea, least.value_or(0), std::move(patch));
        }
        for (const SpatialAssociation& spatial : feature.spatials) {
            for (const auto& [position, z] : coordinatesOf(cell, spatial.target)) {
                if (z && meetOnEarth({position, position}, survey_.bounds()))
                    add(feature, Sounding, *z, shoalerThan(*z, cellsMetBy({.points = {position}}, geometry_).spans));
            }
        }
    }

private:
    CellSpans shoalerThan(double charted, const CellSpans& cells) const {
        const float limit = depthSum(static_cast<float>(charted), static_cast<float>(-tolerance_));
        return cellsWhere(cells, geometry_, [&](std::size_t index) { return depths_[index] < limit; });
    }

    void add(const Feature& feature, SurveyShoal::Kind kind, double charted, CellSpans cells) {
        if (cells.empty())
            return;
        GridNode shoalest{cells.front().first, cells.front().row};
        for (const auto& [row, first, last] : cells) {
            for (int column = first; column <= last; ++column) {
                if (depths_[geometry_.indexOf({column, row})] < depths_[geometry_.indexOf(shoalest)])
                    shoalest = {column, row};
            }
        }
        const LonLat position = geometry_.gridToLonLat({1.0 * shoalest.column, 1.0 * shoalest.row});
        const double surveyed = std::round(depths_[geometry_.indexOf(shoalest)] * 1e3) / 1e3;
        found_.push_back({{kind,
                           feature.id(),
                           feature.code,
                           survey_.name(),
                           {wrappedLongitude(position.x), position.y},
                           shoalest,
                           charted,
                           surveyed,
                           cellCountOf(cells)},
                          std::move(cells),
                          &survey_});
    }

    const Survey& survey_;
    const GridGeometry& geometry_;
    const std::vector<float>& depths_;
    double tolerance_;
    std::vector<FoundShoal>& found_;
};

} // namespace

std::string SurveyShoal::message() const {
    const auto metres = [](double value) { return formatReal(value, 2) + " m"; };
    const std::string chart = kind == Kind::DepthArea  ? "the area is charted as " + metres(charted) + " or more"
                              : kind == Kind::Sounding ? "the sounding is " + metres(charted)
                                                       : "the hazard is charted at " + metres(charted);
    return survey + " has " + metres(surveyed) + " where " + chart + ": " + metres(difference()) + " shoaler" +
           (nodes > 1 ? ", in a patch of " + countOf(nodes, "node") : "");
}

SurveyComparison compareWithSurveys(const Dataset& cell, const DepthModel& model, double toleranceMetres,
                                    const Job& job) {
    constexpr std::size_t mostShoals = 2000;
    SurveyComparison result;
    Box bounds;
    for (const Feature& feature : cell.features)
        bounds.add(boundsOf(cell, feature));
    std::vector<FoundShoal> found;
    for (const Survey& survey : model.surveys()) {
        if (!meetOnEarth(bounds, survey.bounds()))
            continue;
        const auto depths = survey.depthsAtDatum();
        if (depths->problem) {
            addCaution(result.cautions, survey.name() + " could not be compared: " + depths->problem->message);
            continue;
        }
        addCaution(result.surveys, survey.name());
        for (const std::string& conflict : conflictsWithChart(cell, survey))
            addCaution(result.cautions, conflict + "; the depths are compared as they stand");
        ShoalFinder finder(survey, *depths, toleranceMetres, found);
        for (const Feature& feature : cell.features) {
            job.throwIfCancelled();
            finder.check(cell, feature);
        }
    }
    std::ranges::stable_sort(found, std::greater(), [](const FoundShoal& each) {
        return std::pair(each.shoal.difference(), each.shoal.nodes);
    });
    if (found.size() > mostShoals) {
        result.cautions.push_back(countOf(found.size() - mostShoals, "more place") + " of " + cell.info.name +
                                  ", up to " + formatReal(found[mostShoals].shoal.difference(), 2) +
                                  " m shoaler, are not listed");
        found.resize(mostShoals);
    }
    for (auto& [shoal, cells, survey] : found) {
        job.throwIfCancelled();
        try {
            shoal.area = shapeOfCells(cells, survey->grid().geometry());
        } catch (const GeometryError& error) {
            addCaution(result.cautions, std::string("The outline of a shoal could not be made: ") + error.what());
        }
        result.shoals.push_back(std::move(shoal));
    }
    return result;
}

} // namespace leadline
