#include "core/dataset/dataset_builder.h"
#include "core/depth/depth_model.h"
#include "core/formats/iso8211/cell_writer.h"
#include "render/alerts/chart_route_check.h"
#include "render/artwork/artwork.h"
#include "render/coverage/survey_picture.h"
#include "render/layout/draw_list.h"
#include "render/layout/frame_legend.h"
#include "tests/render/stage.h"
#include "tests/support/coverage_file.h"

#include <gmock/gmock.h>
#include <random>

namespace leadline::test {
namespace {

using testing::Contains;
using testing::HasSubstr;

/// A sea of 2 m or more with a contour along the equator and land north of 0.02, and a survey west of 0.04.
class SurveyedSea : public testing::Test {
protected:
    SurveyedSea() {
        DatasetBuilder builder;
        builder.addAreaFeature("DepthArea", {outlineOf(Box{{-0.1, -0.1}, {0.2, 0.02}})},
                               {{"depthRangeMinimumValue", "2"}});
        builder.addAreaFeature("LandArea", {outlineOf(Box{{-0.1, 0.02}, {0.2, 0.1}})});
        builder.addLineFeature("DepthContour", {{-0.1, 0}, {0.2, 0}}, {{"valueOfDepthContour", "0"}});
        settings.paths = {folder.write("101AA00SEA.000", writeCell(builder.dataset()))};
        add("102AA00SEA", {.layout = {.origin = {0.005, 0}, .spacing = {0.01, 0.02}, .columns = 4, .rows = 1},
                           .steps = {{1, 4, 8, 40}}});
    }
    void add(const std::string& name, const CoverageFile& file) {
        file.write(settings.paths.emplace_back(folder.path() / (name + ".h5")));
    }
    void addTide() {
        CoverageFile levels = waterLevelFile();
        levels.layout = {.origin = {0, 0}, .spacing = {1, 1}, .columns = 1, .rows = 1};
        levels.steps = {{2}, {3}};
        add("104AA00SEA", levels);
    }
    void draw() {
        chart.configure(settings);
        frame = layOutFrame(chart.prepare(view), view, display);
        image = renderImage(*frame, "Day");
    }
    QPoint pixelOf(LonLat position) const {
        const Point screen = ViewTransform(view).lonLatToScreen(position);
        return {static_cast<int>(screen.x), static_cast<int>(screen.y)};
    }
    QRgb at(LonLat position) const { return image.pixel(pixelOf(position)); }
    /// Among the pixels within two of it.
    std::size_t coloursAround(LonLat position) const {
        std::set<QRgb> colours;
        for (int index = 0; index < 25; ++index)
            colours.insert(image.pixel(pixelOf(position) + QPoint(index % 5 - 2, index / 5 - 2)));
        return colours.size();
    }
    static QRgb colour(const char* token) { return Artwork::of(builtInCatalogue(), "Day")->colour({token}).rgb(); }
    std::vector<std::string> legend() const {
        std::vector<std::string> lines;
        for (const LegendSection& section : legendOf(*frame, "Day", {20, 10})) {
            for (const auto& row : section.rows)
                lines.push_back(section.title + ": " + row.label);
        }
        return lines;
    }

    TemporaryFolder folder;
    ChartSettings settings{.depth = {.isEnhanced = true}};
    DisplaySettings display{.showFurniture = false};
    View view{.centre = {0.03, 0.005}, .scale = 100'000, .width = 400, .height = 300};
    Chart chart;
    std::shared_ptr<const Frame> frame;
    QImage image;
};

TEST_F(SurveyedSea, TheChartGivesWayAndTheContourFollowsTheCells) {
    draw();
    EXPECT_EQ(at({0.005, 0.005}), colour("SHOAL"));
    EXPECT_EQ(at({0.02, 0.005}), colour("SAFETY"));
    EXPECT_EQ(coloursAround({0.035, 0}), 1);
    EXPECT_GT(coloursAround({0.06, 0}), 1);
    EXPECT_EQ(coloursAround({0.03, 0.005}), 2);
    EXPECT_EQ(coloursAround({0.035, 0.01}), 3); // the border
    EXPECT_THAT(legend(), Contains("Surveys: Safety contour, 5 m"));
    EXPECT_LT(differenceOf(image, plainImage(*frame, "Day")).visiblePart, 0.002);

    settings.parameters["SafetyContour"] = "8.5";
    draw();
    EXPECT_EQ(at({0.03, 0.005}), colour("SAFETY"));
    settings.depth = {};
    draw();
    EXPECT_GT(coloursAround({0.035, 0}), 1);
    EXPECT_NE(at({0.03, 0.005}), colour("SAFETY"));
}

TEST_F(SurveyedSea, TheTideMovesTheContourAndSaysSo) {
    addTide();
    const auto time = parseDateTime("20300101T000000Z").value();
    settings.depth.period = {time, time};
    draw();
    EXPECT_EQ(at({0.01, 0.005}), colour("SAFETY"));
    EXPECT_EQ(frame->notices.at(0).text, "WLA 00:00 01 Jan 2030");
}

TEST_F(SurveyedSea, WaterLevelsWashTheSeaOnlyOnRequest) {
    draw();
    const QImage plain = image;
    addTide();
    draw();
    EXPECT_EQ(image, plain);
    EXPECT_THAT(legend(), testing::Not(Contains(HasSubstr("Water level"))));
    display.grids.showsWaterLevels = true;
    draw();
    EXPECT_NE(at({0.06, 0.01}), plain.pixel(pixelOf({0.06, 0.01})));
    EXPECT_EQ(at({0.06, 0.03}), colour("LAND"));
    EXPECT_THAT(legend(), Contains(HasSubstr("Water level")));
    display.grids.opacities[toUtf8(settings.paths.back())] = 0;
    draw();
    EXPECT_EQ(image, plain);
}

TEST_F(SurveyedSea, NoShoalVanishesAtAnyScale) {
    std::mt19937 random(7);
    CoverageFile file{.layout = {32631, {3e5, 6e6}, {5, 5}, 300, 200}};
    for (int trial = 0; trial < 6; ++trial) {
        file.steps = {std::vector<float>(std::size_t{300} * 200, 50)};
        file.steps[0][random() % file.steps[0].size()] = 1;
        settings = {};
        add("deep" + std::to_string(trial), file);
        for (const double scale : {15e3, 21e3, 30e3, 47e3, 1e5, 2e6}) {
            view = {GridGeometry(file.layout).gridToLonLat({150, 100}),
                    scale,
                    trial * 17.0,
                    Projection::Mercator,
                    500,
                    500};
            draw();
            const auto* pixels = reinterpret_cast<const QRgb*>(image.constBits());
            EXPECT_GT(std::count(pixels, pixels + std::ptrdiff_t{500} * 500, colour("SHOAL")), 0)
                << trial << " at " << scale;
        }
    }
}

TEST_F(SurveyedSea, EachViewHasItsOwnLegend) {
    std::set<QRgb> colours;
    for (const auto& [shown, title] : {std::pair(SurveyView::Shades, "Depth (metres)"),
                                       {SurveyView::Relief, "lit from 315°: 40 m"},
                                       {SurveyView::Uncertainty, "Uncertainty of the depth"}}) {
        display.grids.surveyView = shown;
        draw();
        colours.insert(at({0.025, 0.005}));
        EXPECT_THAT(legend(), Contains(HasSubstr(title)));
    }
    EXPECT_EQ(colours.size(), 3);
}

TEST_F(SurveyedSea, StationsAreDrawnAndPicked) {
    draw();
    const QImage plain = image;
    CoverageFile currents{.product = "S-111",
                          .code = "SurfaceCurrent",
                          .format = 3,
                          .steps = {{1, 90, 2, 180}},
                          .stations = {{0.06, 0.01}, {0.05, -0.02}}};
    currents.channels = {{"surfaceCurrentSpeed", "Speed", "knots"},
                         {"surfaceCurrentDirection", "Direction", "degrees"}};
    add("111AA00SEA", currents);
    CoverageFile gauge = waterLevelFile();
    gauge.format = 1;
    gauge.stations = {{0.01, 0.03}};
    gauge.steps = {{1.5}};
    add("104AA00QUAY", gauge);
    draw();
    for (const LonLat station : {LonLat{0.06, 0.01}, LonLat{0.05, -0.02}, LonLat{0.01, 0.03}}) {
        EXPECT_NE(at(station), plain.pixel(pixelOf(station)));
        EXPECT_TRUE(pick(*frame, ViewTransform(view).lonLatToScreen(station)).at(0).cell->outline->isGrid);
    }
    EXPECT_FALSE(pick(*frame, ViewTransform(view).lonLatToScreen({0.07, -0.01})).at(0).cell->outline->isGrid);
}

TEST_F(SurveyedSea, ARouteCheckLeavesTheChartAsItIs) {
    const auto before = chart.configure(settings);
    const RouteCheck check = checkRoute({{0.035, 0.005}, {0.015, 0.005}}, 50, *before, settings, {});
    ASSERT_EQ(check.hits.size(), 1);
    EXPECT_EQ(check.hits[0].depth, 4);
    EXPECT_EQ(chart.snapshot(), before);
    EXPECT_FALSE(before->cells.at(0)->portrayal);
}

} // namespace
} // namespace leadline::test
