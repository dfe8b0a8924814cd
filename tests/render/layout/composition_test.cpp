#include "core/display/cell_selection.h"
#include "core/geo/geodesy.h"
#include "tests/render/stage.h"

namespace leadline::test {

using Order = Stage;
using ManyCells = Stage;
using Views = Stage;
using Picks = Stage;

TEST_F(Order, IsPlaneThenPriorityThenKind) {
    area(square(0, 0, 100, 100), "DisplayPlane:Over;DrawingPriority:1;ColorFill:RED");
    area(square(0, 0, 200, 200), "DisplayPlane:Under;DrawingPriority:9;ColorFill:GREEN");
    point({250, 250}, "DisplayPlane:Under;DrawingPriority:2;PointInstruction:BOX");
    line({{200, 250}, {300, 250}}, "DisplayPlane:Under;DrawingPriority:2;LineStyle:s,,1,CHBLK;LineInstruction:s");
    area(square(0, 0, 300, 300), "DisplayPlane:Under;DrawingPriority:2;ColorFill:BLUE");
    draw();
    EXPECT_EQ((std::vector{at(50, 50), at(150, 150), at(250, 250), at(280, 250), at(280, 280)}),
              (std::vector{red, green, red, black, blue}));
}

TEST_F(Order, ScaleLimitsIncludeTheirEnds) {
    point({100, 200}, "ScaleMinimum:10000;ScaleMaximum:10000;PointInstruction:BOX");
    point({200, 200}, "ScaleMinimum:9999;PointInstruction:PIN");
    point({200, 200}, "ScaleMaximum:10001;PointInstruction:PIN");
    feature({{builder.addPoint(home.centre), true, 5000}}, "PointInstruction:PIN");
    draw();
    EXPECT_EQ(count(red), 400);
    EXPECT_EQ(count(blue), 0);
    for (const std::uint32_t hidden : {1, 2, 3})
        EXPECT_EQ(omissions(hidden), std::vector{Omission::Cause::Scale});
}

TEST_F(Order, ModesLayersAndGroupsSelect) {
    catalogue->layers = {{{"base", "Base"}, {"1"}},
                         {{"more", "More"}, {"2"}},
                         {{"words", "Chart text"}, {"3", "4"}},
                         {{"names", "Names"}, {"4"}},
                         {{"extra", "Extra"}, {"5"}}};
    catalogue->displayModes = {{{"wide"}, {"base", "more"}}, {{"narrow"}, {"base"}}};
    const auto groupsOn = [&] {
        std::string on;
        for (const char* group : {"1", "2", "3", "4", "5", "6"})
            on += ViewingGroups(*catalogue, settings).isOn(group) ? group : "";
        return on;
    };
    EXPECT_EQ(groupsOn(), "12346");
    settings.displayMode = "narrow";
    settings.switches = {{GroupSwitch::Kind::Layer, "names", false}, {GroupSwitch::Kind::Layer, "extra", true}};
    EXPECT_EQ(groupsOn(), "1356");
    point({100, 200}, "ViewingGroup:1,5;PointInstruction:BOX;ViewingGroup:1,2;PointInstruction:PIN");
    draw();
    EXPECT_EQ(count(red), 400);
    EXPECT_EQ(count(blue), 0);
    EXPECT_EQ(omissions(0), std::vector{Omission::Cause::ViewingGroup});
}

TEST_F(Order, DatesFollowTheChosenDay) {
    point({200, 200}, "Date:----11--,----02--;TimeValid:closedInterval;PointInstruction:BOX;ClearTime;LocalOffset:5,0;"
                      "PointInstruction:PIN");
    for (const auto& [day, isShown] : {std::pair("2024-02-29", true), {"2024-03-01", false}, {"2024-12-31", true}}) {
        settings.period = Period::ofDay(parseDate(day).value_or(std::chrono::sys_days()));
        draw();
        EXPECT_EQ(count(red), isShown ? 400 : 0) << day;
        EXPECT_EQ(count(blue), 400);
        EXPECT_TRUE(hasNotice(Notice::Kind::NotRealTime));
    }
}

TEST_F(Order, ChildrenFollowTheirParentOnAnyFeature) {
    point({100, 100},
          "Parent:far;Id:middle;PointInstruction:BOX;Id;Parent:middle;LocalOffset:5,0;PointInstruction:BOX");
    point({9000, 100}, "ViewingGroup:g;Id:far;PointInstruction:BOX");
    point({100, 300}, "Id:label;TextInstruction:Low;Id;Parent:label;PointInstruction:PIN");
    point({100, 300}, "DrawingPriority:1;TextInstruction:High");
    draw();
    EXPECT_EQ(count(red), 800);
    EXPECT_EQ(count(blue), 0) << "its label gave way";
    settings.switches = {{GroupSwitch::Kind::ViewingGroup, "g", false}};
    draw();
    EXPECT_EQ(count(red), 0);
    EXPECT_EQ(omissions(0), std::vector{Omission::Cause::Parent});
}

TEST_F(Order, HoverHidesOnlyOnRequest) {
    point({200, 200}, "Hover:true;PointInstruction:BOX");
    draw();
    EXPECT_EQ(count(red), 400);
    settings.hideUnlessHovered = true;
    draw();
    EXPECT_EQ(count(red), 0);
    settings.hoveredCell = "CELL0";
    settings.hoveredFeature = 0;
    draw();
    EXPECT_EQ(count(red), 400);
}

TEST(ScaleBands, IncludeTheirFineEnd) {
    EXPECT_EQ(
        (std::vector{scaleBandOf(1e9), scaleBandOf(10e6), scaleBandOf(22'000), scaleBandOf(21'999), scaleBandOf(10)}),
        (std::vector{1, 1, 9, 10, 15}));
}

TEST_F(ManyCells, FinerMasksCoarserInOnePriorityOrder) {
    coverage({{-500, -500}, {900, 900}}, 90'000, 8000, 8000);
    area(square(-500, -500, 900, 900), "DrawingPriority:9;ColorFill:GREEN");
    point({150, 150}, "DrawingPriority:20;PointInstruction:PIN");
    point({150, 210}, "DrawingPriority:20;PointInstruction:PIN");
    nextCell();
    coverage({{100, 100}, {200, 200}}, 22'000, 8000, 4000);
    area(square(100, 100, 200, 200), "DrawingPriority:1;ColorFill:RED");
    draw();
    EXPECT_EQ(at(150, 130), red) << "the masked point is dropped";
    EXPECT_EQ(at(150, 180), blue) << "the other is not clipped";
    EXPECT_EQ(count(red), 100 * 100 - 300);
    EXPECT_EQ(omissions(2), std::vector{Omission::Cause::MaskedByFinerCell});
    EXPECT_EQ(pick(*frame, {120, 120}).front().cell->key, "CELL1");

    view.centre = onEarth({{150, 150}}).front();
    view.scale = 30'000;
    draw();
    EXPECT_EQ(count(red), 0);
    EXPECT_TRUE(hasNotice(Notice::Kind::FinerData));
    view.scale = 200'000;
    draw();
    EXPECT_GT(count(green), 0) << "the coarsest stays past its minimum scale";
}

TEST_F(ManyCells, ACoarserCellIsMarkedOverscaleAndBounded) {
    catalogue->areaFills["OVERSC01"] = ColourFill{{"BLUE"}};
    coverage({{-500, -500}, {900, 900}}, 700'000, 180'000, 90'000);
    nextCell();
    coverage({{100, 100}, {300, 300}}, 45'000, 12'000, 12'000);
    draw();
    EXPECT_EQ(at(50, 50), blue);
    EXPECT_EQ(at(200, 200), paper);
    EXPECT_TRUE(isAbout(boxOf(black), {{99, 99}, {301, 301}}));
    const auto overscale = std::ranges::find(frame->notices, Notice::Kind::Overscale, &Notice::kind);
    ASSERT_NE(overscale, frame->notices.end());
    EXPECT_EQ(overscale->text, "Overscale X1.2");
}

TEST_F(ManyCells, OfOneRangeShowOneWhereTheyOverlap) {
    coverage({{0, 0}, {200, 400}}, 22'000, 8000, 4000);
    area(square(0, 0, 200, 400), "ColorFill:RED");
    nextCell();
    coverage({{197, 0}, {300, 400}}, 22'000, 8000, 4000);
    draw();
    EXPECT_FALSE(hasNotice(Notice::Kind::Overlap)) << "3 m is tolerated";
    nextCell();
    coverage({{100, 0}, {190, 400}}, 22'000, 8000, 4000);
    area(square(100, 0, 190, 400), "ColorFill:BLUE");
    draw();
    EXPECT_TRUE(hasNotice(Notice::Kind::Overlap));
    EXPECT_EQ(count(blue), 0);
}

TEST_F(ManyCells, UncoveredAreasGetTheNoDataPatternAndANotice) {
    catalogue->areaFills["NODATA03"] = ColourFill{{"GREEN"}};
    coverage({{0, 0}, {100, 400}}, 22'000, 8000, 4000);
    draw();
    EXPECT_TRUE(isAbout(boxOf(green), {{100, 0}, {400, 400}}, 0));
    EXPECT_TRUE(hasNotice(Notice::Kind::NoData));
}

TEST_F(ManyCells, TooManyPastTheirScaleAreOutlinedWithAWord) {
    for (int i = 0; i < 30; ++i) {
        const Box box{{i * 13.0, 100}, {i * 13.0 + 13, 300}};
        coverage(box, 4000, 2000, 1000);
        area({outlineOf(box)}, "ColorFill:RED");
        nextCell();
    }
    draw();
    EXPECT_EQ(count(red), 0);
    EXPECT_EQ(at(13, 200), blue);
    EXPECT_EQ(frame->notices.front().text, "Only outlined at this scale; zoom in: 30 cells");
}

TEST_F(Views, TheScaleBarIsTrue) {
    settings.showFurniture = true;
    view.height = 1400;
    view.scale = 20'000;
    draw();
    EXPECT_TRUE(isAbout(boxOf(green), {{24, 1330 - 926 * 0.9}, {36, 1330}}, 1.5))
        << "the ninth tenth of a mile is the last green one";
}

TEST_F(Views, ReachAcross180Degrees) {
    home.centre = {180, 0};
    area(square(100, 100, 300, 200), "ColorFill:RED");
    nextCell();
    area(square(250, 300, 300, 350), "ColorFill:BLUE");
    for (const double longitude : {180.0, -180.0}) {
        view.centre = {longitude, 0};
        draw();
        EXPECT_TRUE(isAbout(boxOf(red), {{100, 100}, {300, 200}}));
        EXPECT_TRUE(isAbout(boxOf(blue), {{250, 300}, {300, 350}}));
    }
    EXPECT_LT(fitted(view, frame->chart->bounds()).scale, 10'000);
}

TEST_F(Views, NearThePoleParallelsAreCirclesAndNorthIsInwards) {
    view = fitted(view, {{-180, 85}, {180, 89}});
    ASSERT_EQ(view.projection, Projection::NorthPolar);
    EXPECT_NEAR(view.centre.y, 90, 1e-3);
    feature({{builder.addSurface({{{0, 85}, {180, 85}, {180, 89}, {0, 89}}})}}, "ColorFill:RED");
    feature({{builder.addPoint({-90, 87})}}, "Rotation:GeographicCRS,0;PointInstruction:PIN");
    draw();
    EXPECT_NEAR(count(red), std::numbers::pi / 2 * 192 * 192 * (1 - 1 / 25.0), 200);
    EXPECT_TRUE(isAbout(boxOf(blue), {{85, 195}, {125, 205}}, 1.5));
}

TEST_F(Views, ZoomKeepsItsAnchorAndScaleIsTrueAtTheCentre) {
    view.rotation = 33;
    const LonLat anchor = ViewTransform(view).screenToLonLat({70, 310});
    const ViewTransform closer(zoomed(view, 3, {70, 310}));
    EXPECT_LT((closer.lonLatToScreen(anchor) - Point{70, 310}).length(), 1e-4);
    const double metres = geodesicCourse(closer.screenToLonLat({150, 200}), closer.screenToLonLat({250, 200})).metres;
    EXPECT_NEAR(metres, closer.view().scale / 100, 1e-3);
}

TEST_F(Picks, ListWhatIsDrawnTopFirstThenGeometry) {
    area(square(0, 0, 400, 400), "NullInstruction");
    area({square(50, 50, 350, 350)[0], square(60, 60, 120, 120)[0]}, "ColorFill:GREEN");
    point({200, 230}, "DrawingPriority:5;PointInstruction:PIN");
    const auto soundings = onEarth({{100, 100}, {202, 199}});
    feature({{builder.addMultiPoint({{soundings[0], 3.5}, {soundings[1], 7.5}})}},
            "DrawingPriority:4;PointInstruction:BOX");
    draw();
    const auto hits = pick(*frame, {200, 200});
    ASSERT_EQ(hits.size(), 4U);
    EXPECT_EQ((std::vector{hits[0].feature, hits[1].feature, hits[2].feature, hits[3].feature}),
              (std::vector{2U, 3U, 1U, 0U}));
    EXPECT_EQ(hits[1].coordinate.value_or(Coordinate()).z, 7.5);
    EXPECT_FALSE(hits[3].isDrawnHere);
    EXPECT_EQ(pick(*frame, {75, 75}).size(), 1U) << "in the hole";
    EXPECT_EQ(omissions(0), std::vector{Omission::Cause::NullInstruction});
}

} // namespace leadline::test
