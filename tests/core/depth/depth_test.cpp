#include "core/alerts/route_check.h"
#include "core/base/text.h"
#include "core/catalogue/portrayal_catalogue.h"
#include "core/chart/make_portrayer.h"
#include "core/dataset/dataset_builder.h"
#include "core/dataset/grid_cache.h"
#include "core/depth/chart_depths.h"
#include "core/depth/graphs.h"
#include "core/depth/grid_cells.h"
#include "core/depth/safety_contour.h"
#include "core/depth/survey_shoals.h"
#include "core/formats/hdf5/coverage_reader.h"
#include "tests/support/coverage_file.h"

#include <gmock/gmock.h>
#include <random>

namespace leadline::test {
namespace {

using std::chrono::minutes;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

const std::chrono::sys_seconds tideStart = parseDateTime("20300101T000000Z").value();

class DepthFiles : public testing::Test {
protected:
    std::shared_ptr<const Dataset> add(const std::string& name, const CoverageFile& file) {
        const auto path = folder.path() / (name + ".h5");
        file.write(path);
        grids.push_back(readCoverageDataset(openFile(path)));
        return grids.back();
    }
    std::shared_ptr<const DepthModel> model(DepthSettings settings = {}) const {
        std::vector<GridFile> files;
        files.reserve(grids.size());
        for (const auto& dataset : grids)
            files.push_back(gridFileOf(*dataset));
        settings.isEnhanced = true;
        return std::make_shared<DepthModel>(files, settings);
    }
    /// Ten cells of 0.01 degrees in each of three rows along the equator, eastwards from `west`.
    static CoverageFile strip(const std::vector<float>& row, double west = 0) {
        CoverageFile file{
            .layout = {.origin = {west + 0.005, -0.01}, .spacing = {0.01, 0.01}, .columns = 10, .rows = 3},
            .steps = {{}}};
        for (int copy = 0; copy < 3; ++copy)
            file.steps[0].insert(file.steps[0].end(), row.begin(), row.end());
        return file;
    }
    /// One cell over all of a strip, with a step each hour.
    static CoverageFile tide(const std::vector<float>& levels, double west = 0) {
        CoverageFile file = waterLevelFile();
        file.layout = {.origin = {west + 0.05, 0}, .spacing = {1, 1}, .columns = 1, .rows = 1};
        file.steps.clear();
        for (const float level : levels)
            file.steps.push_back({level});
        return file;
    }
    static DepthSettings atMinute(int minute) {
        return {.period = Period{tideStart + minutes(minute), tideStart + minutes(minute)}};
    }
    static PortrayedCell portrayed(const std::shared_ptr<const Dataset>& dataset) {
        const Catalogues catalogues{builtInCatalogue(), nullptr};
        return {dataset->info.file, dataset, catalogues, makePortrayer(dataset, catalogues, {})->portray({})};
    }
    static Polygon box(double west, double east) { return {outlineOf(Box{{west, -0.015}, {east, 0.015}})}; }

    RouteCheck check(const Route& route, const DatasetBuilder& chart, const DepthSettings& settings = {}) {
        std::vector<CheckableCell> cells;
        auto datasets = grids;
        datasets.push_back(std::make_shared<Dataset>(chart.dataset()));
        cells.reserve(datasets.size());
        for (const auto& dataset : datasets)
            cells.push_back(
                {std::make_shared<CellOutline>(outlineOf(*dataset)), [dataset] { return portrayed(dataset); }});
        return checkRoute(route, 100, cells,
                          {.coverageTime = coverageTime, .depths = model(settings), .safetyContour = 5});
    }

    TemporaryFolder folder;
    std::vector<std::shared_ptr<const Dataset>> grids;
    std::optional<std::chrono::sys_seconds> coverageTime;
};

/// Each cell by itself, with GEOS to say which level cells it overlaps. Depths and levels are whole centimetres.
std::vector<std::pair<long, bool>> bruteForceDepths(const CoverageFile& survey, const CoverageFile& levels,
                                                    const Period& period, bool isUncertain) {
    const GridGeometry from(survey.layout);
    const GridGeometry to(levels.layout);
    const auto centimetres = [&](const std::vector<float>& values, std::size_t node) {
        return std::lround(100 * values[2 * node]) - (isUncertain ? std::lround(100 * values[2 * node + 1]) : 0);
    };
    std::vector<std::pair<long, bool>> depths;
    for (int node = 0; node < survey.layout.columns * survey.layout.rows; ++node) {
        const auto [row, column] = std::div(node, survey.layout.columns);
        Polyline ring = outlineOf(Box{{column - 0.5, row - 0.5}, {column + 0.5, row + 0.5}});
        for (Point& corner : ring)
            corner = to.lonLatToGrid(from.gridToLonLat(corner));
        const Geometry cell({.polygons = {{ring}}});
        bool isKnown =
            Geometry::ofBox({{-0.5, -0.5}, {levels.layout.columns - 0.5, levels.layout.rows - 0.5}}).covers(cell);
        long least = 1'000'000;
        for (int other = 0; other < levels.layout.columns * levels.layout.rows; ++other) {
            const auto [y, x] = std::div(other, levels.layout.columns);
            const Box bounds{{x - 0.5, y - 0.5}, {x + 0.5, y + 0.5}};
            if (!bounds.intersects(boundsOf(ring)) || !cell.intersects(Geometry::ofBox(bounds)))
                continue;
            for (std::size_t step = 0; step < levels.steps.size(); ++step) {
                const auto time = tideStart + std::chrono::hours(step);
                if (time + std::chrono::hours(1) <= period.first || time - std::chrono::hours(1) >= period.last)
                    continue;
                isKnown &= levels.steps[step][2 * static_cast<std::size_t>(other)] != noData;
                least = std::min(least, centimetres(levels.steps[step], other));
            }
        }
        depths.emplace_back(centimetres(survey.steps[0], node) + (isKnown ? least : 0), isKnown);
    }
    return depths;
}

TEST_F(DepthFiles, DepthsAndContourEdgesAgreeWithBruteForce) {
    int adjusted = 0;
    int unadjusted = 0;
    for (unsigned seed = 0; seed < 16; ++seed) {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        const auto between = [&](double low, double high) {
            return low + (high - low) * (random() % 100'003) / 100'003;
        };
        const auto fill = [&](CoverageFile& file, std::size_t steps, unsigned range, unsigned oneIn) {
            file.channels.push_back({"uncertainty", "Uncertainty", "metres"});
            file.steps.assign(steps, {});
            for (auto& step : file.steps) {
                for (int node = 0; node < file.layout.columns * file.layout.rows; ++node)
                    step.insert(step.end(), {random() % oneIn == 0 ? noData : static_cast<float>(random() % range) / 10,
                                             static_cast<float>(random() % 3) / 10});
            }
        };
        // Far from its central meridian, a UTM grid is turned against a geographic one.
        CoverageFile survey;
        const double metres = seed % 4 == 0 ? between(2, 9) : between(20, 200);
        survey.layout = {seed % 2 == 0 ? 32631 : 4326,
                         {between(2e5, 8e5), between(6.5e6, 7.5e6)},
                         {metres, metres * between(0.7, 1.3)},
                         17,
                         13};
        if (seed % 2 == 1)
            survey.layout = {
                4326, {seed == 1 ? 179.999 : between(-170, 170), 60}, {metres / 5e4, metres / 1e5}, 17, 13};
        fill(survey, 1, 30, 9);
        CoverageFile levels = waterLevelFile();
        const Box bounds = boundsOf(GridGeometry(survey.layout).outline());
        levels.layout = {4326,
                         bounds.min + Point{bounds.width() * between(-0.1, 0.2), bounds.height() * between(-0.1, 0.2)},
                         {bounds.width() * between(0.05, 0.3), bounds.height() * between(0.05, 0.3)},
                         7,
                         7};
        fill(levels, 4, 10, 60);
        grids.clear();
        add("survey" + std::to_string(seed), survey);
        add("levels" + std::to_string(seed), levels);
        const auto first = tideStart + minutes(20 * (random() % 6));
        const Period period{first, first + minutes(20 * (random() % 4))};
        const bool isUncertain = seed % 3 == 0;
        const auto depths = model({.usesUncertainty = isUncertain, .period = period});

        const GridGeometry geometry(survey.layout);
        const auto expected = bruteForceDepths(survey, levels, period, isUncertain);
        const auto hasDepth = [&](GridNode node) {
            return node.column < 17 && node.row < 13 && survey.steps[0][2 * geometry.indexOf(node)] != noData;
        };
        std::multiset<std::pair<long, long>> edges; // by their middles, in half cells
        for (int index = 0; index < 17 * 13; ++index) {
            const GridNode node{index % 17, index / 17};
            const DepthReading reading = depths->at(
                geometry.gridToLonLat({node.column + between(-0.49, 0.49), node.row + between(-0.49, 0.49)}));
            ASSERT_EQ(reading.depth.has_value(), hasDepth(node));
            if (!reading.depth)
                continue;
            ASSERT_EQ(reading.adjusted.has_value(), expected[index].second) << index;
            ASSERT_EQ(std::lround(100 * reading.adjusted.value_or(*reading.depth)), expected[index].first) << index;
            ++(reading.adjusted ? adjusted : unadjusted);
            for (const GridNode next : {GridNode{node.column + 1, node.row}, GridNode{node.column, node.row + 1}}) {
                if (hasDepth(next) && (expected[index].first < 170) != (expected[geometry.indexOf(next)].first < 170))
                    edges.emplace(node.column + next.column, node.row + next.row);
            }
        }
        std::multiset<std::pair<long, long>> traced;
        for (const Polyline& line : safetyContourOf(*depths, 1.7)) {
            for (std::size_t index = 1; index < line.size(); ++index) {
                const Point twice = geometry.lonLatToGrid(line[index - 1]) + geometry.lonLatToGrid(line[index]);
                traced.emplace(std::lround(twice.x), std::lround(twice.y));
            }
        }
        EXPECT_EQ(traced, edges);
    }
    EXPECT_GT(adjusted, 1000);
    EXPECT_GT(unadjusted, 300);
}

TEST_F(DepthFiles, AgreesWithTheSharedTable) {
    SKIP_WITHOUT(sharedPath("data/tide/expected.tsv"));
    const std::string table = readFile(sharedPath("data/tide/expected.tsv"));
    const auto lines = split(trimmed(table), '\n');
    ASSERT_GT(lines.size(), 20);
    for (const auto line : std::span(lines).subspan(1)) {
        SCOPED_TRACE(line);
        const auto fields = split(line, '\t');
        grids = {readCoverageDataset(openFile(sharedPath("data/tide/102AA00TIDE.h5"))),
                 readCoverageDataset(openFile(sharedPath("data/tide/" + std::string(fields.at(0)))))};
        DepthSettings settings{.usesUncertainty = fields.at(3) == "on"};
        if (const auto ends = split(fields[2], '/'); !fields[2].empty())
            settings.period = {parseDateTime(ends.front()).value(), parseDateTime(ends.back()).value()};
        const auto position = split(fields[1], ',');
        const DepthReading reading =
            model(settings)->at({parseReal(position[0]).value(), parseReal(position[1]).value()});
        EXPECT_NEAR(reading.depth.value_or(-99), parseReal(fields.at(4)).value_or(-99), 1e-4);
        EXPECT_NEAR(reading.adjusted.value_or(-99), parseReal(fields.at(5)).value_or(-99), 1e-4);
        EXPECT_EQ(reading.cautions.empty(), reading.adjusted || !settings.period);
    }
}

TEST_F(DepthFiles, ConflictsAreNamedAndCanBeOverridden) {
    CoverageFile survey = strip(std::vector<float>(10, 4));
    survey.attributes = {{"/verticalDatum", 23.0}, {"Group_001/maximumUncertainty", 0.5}};
    add("102AA00A", survey);
    CoverageFile levels = tide({1, 2});
    levels.attributes = {{"/verticalDatum", 3.0}};
    add("10400BBA", levels);
    DepthSettings settings = atMinute(60);
    EXPECT_THAT(model(settings)->at({0.05, 0}).cautions,
                ElementsAre(HasSubstr("on lowest astronomical tide, 10400BBA on mean sea level"),
                            HasSubstr("by AA, 10400BBA by BB")));
    EXPECT_EQ(model(settings)->at({0.05, 0}).adjusted, std::nullopt);
    settings.ignoresConflicts = settings.usesUncertainty = true;
    EXPECT_EQ(model(settings)->at({0.05, 0}).adjusted, 5.5);
    EXPECT_THAT(model(settings)->at({0.05, 0}).cautions, Contains(HasSubstr("against S-98")));
    EXPECT_EQ(model(settings)->adjustmentText(), "WLA 01:00 01 Jan 2030");
}

TEST_F(DepthFiles, UnreadableLevelsLeaveTheSurvey) {
    add("survey", strip(std::vector<float>(10, 4)));
    add("levels", tide({1, 2}));
    std::filesystem::resize_file(folder.path() / "levels.h5", 100);
    const DepthReading reading = model(atMinute(0))->at({0.05, 0});
    EXPECT_EQ(reading.depth, 4);
    EXPECT_EQ(reading.adjusted, std::nullopt);
    EXPECT_THAT(reading.cautions, Contains(HasSubstr("levels.h5 are not added")));
}

TEST_F(DepthFiles, OverlappingSurveysGiveTheShoalerAndOneContour) {
    add("a", strip({9, 9, 9, 9, 9, 9, 9, 2, 9, 9}));
    add("b", strip({9, 9, 9, 3, 9, 9, 9, 9, 9, 9}, 0.05));
    EXPECT_EQ(model()->at({0.085, 0}).depth, 3);
    std::multiset<long> meridians;
    for (const Polyline& line : safetyContourOf(*model(), 5)) {
        EXPECT_EQ(line.size(), 4);
        meridians.insert(std::lround(line.front().x * 100));
    }
    EXPECT_THAT(meridians, ElementsAre(7, 9));
}

TEST_F(DepthFiles, APassageMeetsEachLevelInTurn) {
    add("survey", strip(std::vector<float>(10, 4)));
    add("levels", tide({0, 1, 2, 3, 4}));
    // Six miles at two knots, from 00:30.
    const auto depths = model({.passage = Passage{{{0, 0}, {0.1, 0}}, tideStart + minutes(30), 2, 200}});
    EXPECT_EQ(depths->at({0.005, 0}).adjusted, 4);
    EXPECT_EQ(depths->at({0.035, 0}).adjusted, 5);
    EXPECT_EQ(depths->at({0.095, 0}).adjusted, 7);
    EXPECT_EQ(depths->at({0.035, 0.01}).adjusted, std::nullopt);
    EXPECT_EQ(depths->adjustmentText(), "WLA from 00:30 01 Jan 2030 to 03:30 01 Jan 2030");
}

TEST_F(DepthFiles, SoundingsDangersAndClearancesFollowTheSurveyAndTheTide) {
    add("survey", strip({3, 3, 3, 3, 3, 6, 7, 8, 8, 8}));
    add("levels", tide({0.5, 2.5}));
    DatasetBuilder chart;
    chart.addPointFeature("Wreck", {0.015, 0}, {{"valueOfSounding", "1"}, {"surroundingDepth", "2"}});
    chart.addAreaFeature("Obstruction", {outlineOf(Box{{0.055, 0}, {0.075, 0.001}})}, {{"valueOfSounding", "2"}});
    chart.addAreaFeature("Obstruction", box(0.085, 0.2), {{"valueOfSounding", "2"}}); // partly unsurveyed
    chart.addPointFeature(
        "SpanFixed", {0.03, 0},
        {{"verticalClearanceFixed",
          "",
          {{"verticalClearanceValue", "20"}, {"datumDifferenceInformation", "", {{"datumSeparationValue", "4"}}}}}});
    const PortrayedCell cell = portrayed(std::make_shared<Dataset>(chart.dataset()));
    const auto changes = [&](int minute) {
        return chartDepthsOf(*cell.dataset, {{0, -1}, {1, 1}}, model(atMinute(minute)));
    };
    std::vector<double> values;
    const auto between = changes(30);
    std::ranges::transform(between->changes, std::back_inserter(values), &DepthChange::value);
    EXPECT_THAT(values, ElementsAre(3.5, 2.5, 6.5, 21.5)); // the lower level for depths, the higher for clearances
    const auto raised = portrayalWith(*changes(60), cell, {});
    EXPECT_NE(raised->features[0]->emitted, cell.portrayal->features[0]->emitted);
    EXPECT_EQ(raised->features[2], cell.portrayal->features[2]);
}

TEST_F(DepthFiles, TheChartIsHeldAgainstTheSurvey) {
    add("survey", strip({9, 3, 9, 4.5, 9, 1, 2, 9, 6, noData}));
    DatasetBuilder chart;
    chart.addAreaFeature("DepthArea", box(0, 0.1), {{"depthRangeMinimumValue", "5"}});
    chart.addPointFeature("Wreck", {0.085, 0}, {{"valueOfSounding", "7"}});
    chart.addPointFeature("Wreck", {0.095, 0}, {{"valueOfSounding", "70"}});
    std::vector<std::string> found;
    for (const SurveyShoal& shoal : compareWithSurveys(chart.dataset(), *model()).shoals)
        found.push_back(shoal.code + ' ' + formatReal(shoal.difference()) + ' ' + std::to_string(shoal.nodes) + ' ' +
                        formatReal(shoal.position.x));
    EXPECT_THAT(found, ElementsAre("DepthArea 4 6 0.055", "DepthArea 2 3 0.015", "Wreck 1 1 0.085"));
}

TEST_F(DepthFiles, AProfileLosesNoShoalAndASeriesNoStep) {
    add("survey", strip({9, 9, 2, 9, 9, 9, 9, 9, 9, 9}));
    add("levels", tide({0.5, 2.5, 1}));
    DatasetBuilder chart;
    chart.addAreaFeature("DepthArea", box(0, 5), {{"depthRangeMinimumValue", "5"}, {"depthRangeMaximumValue", "10"}});
    const auto profile =
        depthProfileAlong({{0, 0}, {80, 0}}, *model(atMinute(60)), {std::make_shared<Dataset>(chart.dataset())});
    EXPECT_THAT(tableOf(profile).at(1), ElementsAre(testing::_, "0.02", "0", "2", "4.5", "5", "10", "false"));
    EXPECT_THAT(tableOf(seriesAt({0.3, 0}, *model())).at(2),
                ElementsAre("levels", "0.05", "0", "2030-01-01T01:00:00Z", "2.5", "", ""));
    EXPECT_THAT(seriesAt({30, 0}, *model()).cautions, ElementsAre(HasSubstr("No water levels")));
}

TEST_F(DepthFiles, ARouteIsCheckedInTheSurveyWhereThereIsOne) {
    for (const double west : {0.0, 179.93}) {
        SCOPED_TRACE(west);
        grids.clear();
        add("survey" + formatReal(west), strip({9, 9, 9, 9, 9, 9, 9, 4, 9, noData}, west));
        add("levels" + formatReal(west), tide({0, 2}, west));
        DatasetBuilder chart;
        chart.addAreaFeature("DepthArea", box(west, west + 0.1), {{"depthRangeMinimumValue", "0"}});
        const Route route{{west + 0.01, 0}, {std::remainder(west + 0.095, 360.0), 0}};
        const RouteCheck low = check(route, chart);
        ASSERT_EQ(low.hits.size(), 2);
        EXPECT_EQ(low.hits[0].source.record().code, "BathymetryCoverage");
        EXPECT_EQ(low.hits[0].figures(), "depth 4 m");
        EXPECT_NEAR(low.hits[0].place.metres, 6679, 2);
        EXPECT_NEAR(low.hits[0].shape.bounds().width(), 0.01, 1e-6);
        EXPECT_NEAR(low.hits[1].place.metres, 8905, 2); // the chart counts again where the survey has no depth
        EXPECT_THAT(low.cautions, testing::IsEmpty());
        EXPECT_EQ(check(route, chart, atMinute(60)).hits.size(), 1);
        EXPECT_THAT(check(route, chart, atMinute(61)).cautions, ElementsAre(HasSubstr("does not cover that time")));
    }
}

TEST_F(DepthFiles, ARouteCheckSaysWhichGridsItCouldNotUse) {
    add("survey", strip(std::vector<float>(10, 9)));
    add("levels", tide({0, 2}));
    std::filesystem::resize_file(folder.path() / "survey.h5", 0);
    coverageTime = tideStart + std::chrono::days(1);
    DatasetBuilder chart;
    chart.addAreaFeature("DepthArea", box(0, 0.1), {{"depthRangeMinimumValue", "0"}});
    const RouteCheck result = check({{0.01, 0}, {0.09, 0}}, chart);
    EXPECT_THAT(result.cautions, ElementsAre(HasSubstr("survey could not be checked"),
                                             HasSubstr("levels could not be checked: there is no data")));
    EXPECT_EQ(result.hits.size(), 1);
}

TEST_F(DepthFiles, ACellMayJumpAt180Degrees) {
    DatasetBuilder chart;
    chart.addAreaFeature("DepthArea", box(179.9, -179.9), {{"depthRangeMinimumValue", "0"}});
    chart.addPointFeature("LateralBuoy", {180.05, 0});
    const RouteCheck across = check({{179.95, 0}, {-179.92, 0}}, chart);
    ASSERT_EQ(across.hits.size(), 2);
    EXPECT_NEAR(across.hits[1].place.metres, 11132, 2);
    EXPECT_EQ(across.uncheckedFraction, 0);
    EXPECT_THAT(check({{0, 0}, {1, 0}}, chart).hits, testing::IsEmpty());
}

TEST(GridCache, EvictsBeyondItsBudgetButFindsWhatIsInUse) {
    int made = 0;
    const auto get = [&](int number) {
        return cachedForGrids<int>(
            "test " + std::to_string(number), [&] { return ++made; }, [](int) { return std::size_t{40} << 20; });
    };
    const auto held = get(0);
    for (int number = 1; number < 10; ++number)
        get(number);
    EXPECT_EQ(get(0), held);
    EXPECT_EQ(*get(9), 10);
    EXPECT_EQ(*get(1), 11);
}

} // namespace
} // namespace leadline::test
