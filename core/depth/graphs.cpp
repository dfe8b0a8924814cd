#include "core/depth/graphs.h"

#include "core/base/text.h"
#include "core/dataset/topology.h"
#include "core/depth/chart_depths.h"
#include "core/depth/grid_cells.h"
#include "core/display/cell_outline.h"
#include "core/display/s98.h"
#include "core/geo/clipping.h"
#include "core/geo/geodesy.h"

namespace leadline {
namespace {

void addSurveyToProfile(const Survey& survey, const Track& track, DepthProfile& profile) {
    const double half = profile.metres / static_cast<double>(profile.samples.size()) / 2;
    const GridGeometry& geometry = survey.grid().geometry();
    std::shared_ptr<const GridValues> atDatum;
    std::shared_ptr<const GridRaster> raster;
    for (ProfileSample& sample : profile.samples) {
        const Shape stretch{.lines = {track.part(sample.metres - half, sample.metres + half)}};
        if (!meetOnEarth(stretch.bounds(), survey.bounds()))
            continue;
        if (!raster) {
            atDatum = survey.depthsAtDatum();
            raster = survey.depths();
            addCaution(profile.cautions, raster->caution);
            for (const std::string& caution : survey.cautions())
                addCaution(profile.cautions, caution);
        }
        if (const auto& problem = raster->values->problem)
            return addCaution(profile.cautions, survey.name() + " is left out: " + problem->message);
        for (const auto& [row, first, last] : cellsMetBy(stretch, geometry).spans) {
            for (std::size_t index = geometry.indexOf({first, row}); index <= geometry.indexOf({last, row}); ++index) {
                sample.surveyed = std::fmin(sample.surveyed, atDatum->values[index]);
                if (raster->isAdjustedAt(index))
                    sample.adjusted = std::fmin(sample.adjusted, raster->values->values[index]);
            }
        }
    }
}

void addChartToProfile(const Dataset& cell, DepthProfile& profile, std::vector<bool>& isCharted, const Job& job) {
    Box reach;
    for (const ProfileSample& sample : profile.samples)
        reach.add(sample.position);
    for (const Feature& feature : cell.features) {
        job.throwIfCancelled();
        const bool isLand = feature.code == s98::landFeature;
        if ((!isLand && !isDepthArea(feature)) || !meetOnEarth(boundsOf(cell, feature), reach))
            continue;
        const Shape shape = unrolledNear(shapeOf(cell, feature.id()), reach.centre().x);
        const Box bounds = shape.bounds();
        for (std::size_t index = 0; index < profile.samples.size(); ++index) {
            ProfileSample& sample = profile.samples[index];
            if (isCharted[index] || !bounds.contains(sample.position) || !isInside(shape.polygons, sample.position))
                continue;
            isCharted[index] = true;
            sample.isLand = isLand;
            sample.chartedLeast =
                static_cast<float>(numberAttribute(feature.attributes, s98::leastDepthAttribute).value_or(NAN));
            sample.chartedGreatest =
                static_cast<float>(numberAttribute(feature.attributes, s98::greatestDepthAttribute).value_or(NAN));
        }
    }
}

std::string csvFigure(float value) {
    return std::isnan(value) ? std::string() : formatReal(value, 3);
}

} // namespace

double finestScaleOf(const CellOutline& outline) {
    double finest = std::numeric_limits<double>::infinity();
    for (const ScaledArea& area : outline.coverages)
        finest = std::min(finest, area.optimumScale.value_or(finest));
    return finest;
}

DepthProfile depthProfileAlong(const Polyline& line, const DepthModel& model,
                               const std::vector<std::shared_ptr<const Dataset>>& cells, const Job& job) {
    constexpr double mostSamples = 2000;
    if (line.size() < 2)
        return {};
    const Track track(line);
    DepthProfile profile{.metres = track.metres()};
    const auto count = static_cast<std::size_t>(std::clamp(profile.metres, 1.0, mostSamples));
    for (std::size_t index = 0; index < count; ++index) {
        const double metres = (static_cast<double>(index) + 0.5) * profile.metres / static_cast<double>(count);
        profile.samples.push_back({metres, track.at(metres)});
    }
    for (const Survey& survey : model.surveys()) {
        job.throwIfCancelled();
        addSurveyToProfile(survey, track, profile);
    }
    std::vector<bool> isCharted(count);
    for (const auto& cell : cells)
        addChartToProfile(*cell, profile, isCharted, job);
    if (std::ranges::all_of(profile.samples, [](const ProfileSample& sample) { return std::isnan(sample.surveyed); }))
        profile.cautions.emplace_back("No survey (S-102) has depths along this line");
    return profile;
}

std::vector<std::vector<std::string>> tableOf(const DepthProfile& profile) {
    std::vector<std::vector<std::string>> rows{
        {"metres", "longitude", "latitude", "depth", "adjusted", "chartedMinimum", "chartedMaximum", "land"}};
    for (const ProfileSample& sample : profile.samples) {
        rows.push_back({formatReal(sample.metres, 1), formatReal(wrappedLongitude(sample.position.x)),
                        formatReal(sample.position.y), csvFigure(sample.surveyed), csvFigure(sample.adjusted),
                        csvFigure(sample.chartedLeast), csvFigure(sample.chartedGreatest),
                        sample.isLand ? "true" : "false"});
    }
    return rows;
}

SeriesAtPoint seriesAt(LonLat position, const DepthModel& model, const Job& job) {
    SeriesAtPoint result;
    for (const auto& grid : model.series()) {
        job.throwIfCancelled();
        const GridGeometry& geometry = grid->geometry();
        const auto node = meetOnEarth(Box{position, position}.grown(0.01), boundsOf(geometry.outline()))
                              ? geometry.nodeAt(geometry.lonLatToGrid(position))
                              : std::nullopt;
        if (!node || grid->times().empty())
            continue;
        const Grid::Description& description = grid->description();
        NodeSeries series{grid->kind(), description.name, description.verticalDatum,
                          geometry.gridToLonLat({1.0 * node->column, 1.0 * node->row}), grid->times()};
        series.position.x = wrappedLongitude(series.position.x);
        try {
            const bool isCurrent = grid->kind() == GridKind::Currents;
            series.values = grid->seriesAt(
                *node, grid->findChannel(isCurrent ? channel_codes::speed : channel_codes::level).value());
            if (const auto direction = isCurrent ? grid->findChannel(channel_codes::direction) : std::nullopt)
                series.directions = grid->seriesAt(*node, *direction);
        } catch (const InputError& error) {
            addCaution(result.cautions, description.name + " is left out: " + error.diagnostic().message);
            continue;
        }
        if (std::ranges::all_of(series.values, [](float value) { return std::isnan(value); }))
            addCaution(result.cautions, description.name + " has no values here");
        else
            result.series.push_back(std::move(series));
    }
    if (result.series.empty() && result.cautions.empty())
        result.cautions.emplace_back("No water levels (S-104) or currents (S-111) cover this position");
    return result;
}

std::vector<std::vector<std::string>> tableOf(const SeriesAtPoint& point) {
    std::vector<std::vector<std::string>> rows{
        {"dataset", "longitude", "latitude", "time", "levelMetres", "speedKnots", "directionDegrees"}};
    for (const NodeSeries& series : point.series) {
        for (std::size_t step = 0; step < series.times.size(); ++step) {
            std::string time = formatStepTime(series.times[step]);
            time.resize(time.rfind(' '));
            time += std::ranges::count(time, ':') == 1 ? ":00Z" : "Z";
            std::ranges::replace(time, ' ', 'T');
            const bool isCurrent = series.kind == GridKind::Currents;
            const std::string value = csvFigure(series.values[step]);
            rows.push_back({series.name, formatReal(series.position.x), formatReal(series.position.y), time,
                            isCurrent ? "" : value, isCurrent ? value : "",
                            series.directions.empty() ? "" : csvFigure(series.directions[step])});
        }
    }
    return rows;
}

} // namespace leadline
