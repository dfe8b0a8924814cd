#include "core/geo/geodesy.h"
#include "tests/render/stage.h"

namespace leadline::test {

using Symbols = Stage;
using Fills = Stage;
using AugmentedGeometry = Stage;

TEST_F(Symbols, HaveTheirTrueSizeAboutThePivotAndHideLayoutBoxes) {
    point({200, 200}, "PointInstruction:PIN");
    draw();
    EXPECT_TRUE(isAbout(ink(), {{195, 160}, {205, 200}}, 0));
    EXPECT_EQ(count(blue), 400);
}

TEST_F(Symbols, TakeTheirUnitsFromWidthAndViewBox) {
    files.emplace_back(
        "CM.svg",
        R"(<svg width="1cm" height="1cm" viewBox="-50 -50 100 100"><rect class="fRED" width="200" height="20"/></svg>)");
    point({200, 200}, "PointInstruction:CM");
    draw();
    EXPECT_TRUE(isAbout(ink(), {{200, 200}, {250, 220}}, 0)) << "and the viewBox clips";
}

TEST_F(Symbols, AreRefusedWhenKilometresWide) {
    files.emplace_back("VAST.svg", R"(<svg viewBox="-1e9 -1e9 2e9 2e9"><circle class="fRED" r="1e9"/></svg>)");
    point({200, 200}, "PointInstruction:VAST");
    draw();
    EXPECT_EQ(count(red), 0);
}

TEST_F(Symbols, StayTrueToSizeAtAnyPixelRatio) {
    point({200, 200}, "PointInstruction:BOX");
    line({{100, 100}, {300, 100}}, "LineStyle:s,,0.4,BLUE;LineInstruction:s");
    for (const double ratio : {1.0, 1.5, 2.0, 3.0}) {
        view.devicePixelRatio = ratio;
        draw();
        EXPECT_EQ(image.width(), 400 * ratio);
        EXPECT_EQ(count(red), 400 * ratio * ratio);
        EXPECT_TRUE(isAbout(boxOf(blue), {Point{100, 98} * ratio, Point{300, 102} * ratio}));
    }
}

TEST_F(Symbols, FollowOffsetScaleAndPalette) {
    point({200, 200}, "LocalOffset:3,5;ScaleFactor:2;PointInstruction:BOX");
    palette = "night";
    draw();
    EXPECT_TRUE(isAbout(boxOf(qRgb(64, 0, 0)), {{210, 130}, {250, 170}}, 0));
}

TEST_F(Symbols, RotateInEachCrs) {
    point({100, 200}, "Rotation:PortrayalCRS,90;OverrideAll:RED,0;PointInstruction:PIN");
    point({200, 200}, "Rotation:GeographicCRS,90;OverrideAll:GREEN,0;PointInstruction:PIN");
    line({{300, 150}, {300, 250}}, "Rotation:LocalCRS,0;PointInstruction:PIN");
    draw();
    EXPECT_TRUE(isAbout(boxOf(red), {{100, 195}, {140, 205}}));
    EXPECT_TRUE(isAbout(boxOf(green), {{200, 195}, {240, 205}}));
    EXPECT_TRUE(isAbout(boxOf(blue), {{300, 195}, {340, 205}})) << "its y axis is to the left of a line running down";
    view.rotation = 90; // east is up
    draw();
    EXPECT_TRUE(isAbout(boxOf(red), {{200, 295}, {240, 305}}));
    EXPECT_TRUE(isAbout(boxOf(green), {{195, 160}, {205, 200}}));
    EXPECT_TRUE(isAbout(boxOf(blue), {{195, 60}, {205, 100}}));
}

TEST_F(Symbols, AreOverriddenByTokenNotByValue) {
    point({100, 100},
          "OverrideColor:ALSORED,0,GREEN,0;PointInstruction:DUO;ClearOverride;LocalOffset:0,-10;PointInstruction:DUO");
    point({300, 100}, "OverrideColor:RED,0,GREEN,0;OverrideAll:BLUE,0.5;PointInstruction:DUO");
    draw();
    EXPECT_EQ(at(90, 100), red);
    EXPECT_EQ(at(110, 100), green);
    EXPECT_EQ(at(110, 200), red);
    EXPECT_NEAR(qRed(at(290, 100)), 127, 1);
    EXPECT_EQ(qBlue(at(290, 100)), 255);
}

TEST_F(Symbols, ArePlacedAlongLines) {
    line({{100, 100}, {300, 100}}, "LinePlacement:Relative,0.25;PointInstruction:BOX");
    line({{100, 200}, {300, 200}}, "LinePlacement:Absolute,3;PointInstruction:PIN");
    line({{200, 300}, {2000, 300}}, "LinePlacement:Relative,0.5,,true;OverrideAll:GREEN,0;PointInstruction:BOX");
    draw();
    EXPECT_EQ(boxOf(red).centre(), (Point{150, 100}));
    EXPECT_EQ(boxOf(blue).centre().x, 130);
    EXPECT_EQ(boxOf(green).centre(), (Point{300, 300}));
}

TEST_F(Symbols, StayInsideAnAreaWithAHoleOrTheShapeOfAC) {
    area({square(20, 20, 180, 180)[0], square(50, 50, 150, 150)[0]}, "PointInstruction:BOX");
    area({{{220, 220}, {380, 220}, {380, 250}, {250, 250}, {250, 350}, {380, 350}, {380, 380}, {220, 380}}},
         "OverrideAll:GREEN,0;PointInstruction:BOX");
    draw();
    EXPECT_TRUE((Box{{20, 20}, {180, 180}}.contains(boxOf(red))));
    EXPECT_FALSE((Box{{50, 50}, {150, 150}}.intersects(boxOf(red))));
    EXPECT_TRUE((Box{{220, 220}, {380, 380}}.contains(boxOf(green))));
    EXPECT_FALSE((Box{{250, 250}, {380, 350}}.intersects(boxOf(green))));
}

TEST_F(Symbols, SetOffFromTheirPivotSlideIntoASmallAreaTogether) {
    const std::string def =
        "LocalOffset:6,0;PointInstruction:BOX;LocalOffset:8,0;OverrideAll:GREEN,0;PointInstruction:BOX";
    area(square(70, 70, 130, 130), def);
    area(square(0, 200, 400, 400), def);
    draw();
    EXPECT_EQ(count(red), 800);
    EXPECT_EQ(count(green), 800);
    EXPECT_EQ(at(100, 100), red);
    EXPECT_EQ(at(120, 100), green);
    EXPECT_EQ(at(260, 300), red) << "with room, it keeps its place";
}

TEST_F(Symbols, GoIntoEachVisiblePartOrOnceIntoTheWhole) {
    // Two arms reach in from the left, and are joined out of sight.
    area({{{-900, 20}, {200, 20}, {200, 120}, {-100, 120}, {-100, 280}, {200, 280}, {200, 380}, {-900, 380}}},
         "PointInstruction:BOX;AreaPlacement:Geographic;PointInstruction:PIN");
    draw();
    EXPECT_EQ(at(100, 70), red);
    EXPECT_EQ(at(100, 330), red);
    EXPECT_EQ(count(red), 800);
    EXPECT_EQ(count(blue), 0);
}

TEST_F(Symbols, ThatAreMissingOrBrokenAreReportedAndTheRestIsDrawn) {
    files.emplace_back("BAD.svg", "<svg>\n<path></svg>");
    point({200, 200}, "PointInstruction:NONE;PointInstruction:BAD;PointInstruction:BOX");
    line({{0, 0}, {9, 9}}, "LineStyle:s,,1,PUCE;LineInstruction:s,ABSENT;FontReference:LOST;TextInstruction:a");
    area(square(0, 0, 9, 9), "AreaFillReference:GONE;PixmapFill:NOPE;SymbolFill:BOX,1,1,2,2");
    draw();
    EXPECT_EQ(count(red), 400);
    for (const char* part : {"F1: warning: Thing: the catalogue has no symbol NONE", "stage/BAD.svg: line 2",
                             "F2: warning: Thing: the catalogue has no colour PUCE", "line style ABSENT", "font LOST",
                             "area fill GONE", "pixmap NOPE", "parallel"})
        EXPECT_NE(problems().find(part), std::string::npos) << part << " in " << problems();
}

TEST_F(Fills, AndLinesThatWouldBuryThemselvesAreRefused) {
    area(square(0, 0, 400, 400), "ScaleFactor:60;SymbolFill:BOX,2,0,0,2");
    line({{0, 200}, {400, 200}}, "LineSymbol:BOX,0,0,LineCRS,50;LineStyle:s,0.1,1,BLUE;LineInstruction:s");
    draw();
    EXPECT_EQ(count(red), 0);
    EXPECT_EQ(count(blue), 4000);
    EXPECT_EQ(frame->chart->diagnostics().size(), 2U) << problems();
}

TEST_F(Fills, MultiplyTransparencies) {
    area(square(0, 0, 100, 100), "ColorFill:HALF,0.2");
    draw();
    EXPECT_NEAR(qGreen(at(50, 50)), 255 * (1 - 0.5 * 0.8), 1);
}

TEST_F(Fills, LeaveHolesAndNoSeams) {
    area({{{10.3, 10}, {390, 10}, {390, 333.7}}, square(300, 50, 350, 100)[0]}, "ColorFill:RED");
    area({{{10.3, 10}, {390, 333.7}, {390, 390}, {10.3, 390}}}, "ColorFill:GREEN");
    draw();
    EXPECT_EQ(count(red) + count(green), 380 * 380 - 50 * 50);
    EXPECT_EQ(count(paper) + count(red) + count(green), 400 * 400);
}

TEST_F(Fills, FarLargerThanTheViewGainNoOutline) {
    area(square(-90'000, -90'000, 90'000, 90'000), "ColorFill:GREEN;LineStyle:s,,2,RED;LineInstruction:s");
    draw();
    EXPECT_EQ(count(green), 400 * 400);
}

TEST_F(Fills, RepeatSymbolsOnTheirLatticeAndClipThem) {
    area(square(100, 100, 300, 300), "AreaCRS:Global;SymbolFill:BOX,5,0,2.5,5");
    draw();
    EXPECT_EQ(at(200, 200), red);
    EXPECT_EQ(at(225, 150), red);
    EXPECT_EQ(at(200, 150), paper);
    EXPECT_TRUE(isAbout(boxOf(red), {{100, 100}, {300, 300}}, 0));
}

TEST_F(Fills, CanOmitSymbolsThatCrossTheBoundary) {
    area(square(95, 95, 305, 305), "AreaCRS:Global;SymbolFill:BOX,5,0,0,5,false");
    draw();
    EXPECT_EQ(count(red), 9 * 400);
}

TEST_F(Fills, AreAnchoredAsTheirCrsSays) {
    area(square(13, 13, 390, 120), "AreaCRS:Global;SymbolFill:BOX,5,0,0,5");
    area(square(13, 143, 390, 250), "AreaCRS:LocalGeometry;OverrideAll:GREEN,0;SymbolFill:BOX,5,0,0,5");
    area(square(13, 273, 390, 390), "AreaCRS:GlobalGeometry;OverrideAll:BLUE,0;SymbolFill:BOX,5,0,0,5");
    draw();
    const QImage before = image;
    EXPECT_EQ(at(63 + 9, 193 + 9), green);
    EXPECT_EQ(at(63 + 11, 193), paper);
    view = panned(view, {-17, 6});
    draw();
    EXPECT_EQ(image.copy(50, 30, 300, 80), before.copy(50, 30, 300, 80)) << "stays on the screen";
    EXPECT_EQ(image.copy(33, 146, 300, 250), before.copy(50, 140, 300, 250)) << "moves with the chart";
}

TEST_F(Fills, HatchAtTheirDistanceAndDirection) {
    area(square(100, 90, 300, 310), "AreaCRS:Global;LineStyle:h,,0.4,RED;HatchFill:1,0,5,h");
    area(square(0, 320, 400, 400), "AreaCRS:Global;LineStyle:h,,0.4,BLUE;HatchFill:1,1,7.0710678,h");
    draw();
    EXPECT_EQ(count(red), 5 * 4 * 200);
    EXPECT_EQ(at(150, 149), red);
    EXPECT_EQ(at(50, 349), blue);
    EXPECT_EQ(at(60, 339), blue) << "y is up, so it rises to the right";
    EXPECT_EQ(at(60, 359), paper);
}

TEST_F(Fills, TilePixmapsAndFollowCatalogueReferences) {
    home.dpi = view.dpi = 96;
    catalogue->pixmaps["TILE"] = {2, 1, {{"RED"}, {"BLUE", 1}}, {0, 1}};
    catalogue->areaFills["NAMED"] = PixmapFill{.reference = "TILE", .crs = AreaCrs::Global};
    area(square(100, 100, 200, 200), "OverrideAll:GREEN,0;AreaFillReference:NAMED");
    draw();
    EXPECT_EQ(at(150, 150), green);
    EXPECT_EQ(at(151, 150), paper);
    EXPECT_EQ(count(green), 5000);
}

TEST_F(AugmentedGeometry, PointsLieInEachCrs) {
    const LonLat place = onEarth({{50, 60}}).front();
    point({200, 200},
          "AugmentedPoint:LocalCRS,5,3;PointInstruction:BOX;AugmentedPoint:PortrayalCRS,5,3;PointInstruction:PIN;"
          "AugmentedPoint:GeographicCRS," +
              std::to_string(place.x) + ',' + std::to_string(place.y) + ";OverrideAll:GREEN,0;PointInstruction:BOX");
    draw();
    EXPECT_TRUE(isAbout(boxOf(red), {{240, 160}, {260, 180}}));
    EXPECT_TRUE(isAbout(boxOf(blue), {{45, 330}, {55, 370}}));
    EXPECT_TRUE(isAbout(boxOf(green), {{40, 50}, {60, 70}}));
}

TEST_F(AugmentedGeometry, RaysAreMillimetresOrMetres) {
    point({200, 200}, "AugmentedRay:GeographicCRS,90,LocalCRS,10;LineStyle:s,,0.4,RED;LineInstruction:s;"
                      "AugmentedRay:PortrayalCRS,180,GeographicCRS,150;LineStyle:s,,0.4,BLUE;LineInstruction:s");
    view.scale = 20'000;
    view.rotation = 90;
    draw();
    EXPECT_TRUE(isAbout(boxOf(red), {{198, 100}, {202, 200}}));
    EXPECT_TRUE(isAbout(boxOf(blue), {{198, 200}, {202, 275}}));
}

TEST_F(AugmentedGeometry, GroundDistancesAreGeodesic) {
    view.scale = 200'000'000;
    point({200, 200},
          "AugmentedRay:GeographicCRS,90,GeographicCRS,3000000;LinePlacement:Relative,1;PointInstruction:BOX");
    draw();
    const Point end = ViewTransform(view).lonLatToScreen(geodesicDestination({10, 50}, 90, 3e6));
    EXPECT_GT(end.y, 230) << "a great circle that starts due east turns south";
    EXPECT_TRUE(isAbout(boxOf(red), Box{end, end}.grown(10)));
}

TEST_F(AugmentedGeometry, ArcsSweepClockwiseAndReachInFromOutside) {
    point(
        {200, 200},
        "ArcByRadius:0,0,10,0,90;AugmentedPath:LocalCRS,GeographicCRS,LocalCRS;LineStyle:s,,0.4,RED;LineInstruction:s;"
        "Arc3Points:-15,0,0,-15,15,0;AugmentedPath:LocalCRS,LocalCRS,LocalCRS;LineStyle:s,,0.4,BLUE;LineInstruction:s");
    point({-500, 40}, "ArcByRadius:0,0,520;AugmentedPath:LocalCRS,GeographicCRS,GeographicCRS;LineStyle:s,,0.4,GREEN;"
                      "LineInstruction:s");
    draw();
    EXPECT_TRUE(isAbout(boxOf(red), {{200, 98}, {302, 200}}));
    EXPECT_TRUE(isAbout(boxOf(blue), {{48, 200}, {352, 352}}));
    EXPECT_EQ(at(20, 40), green);
}

TEST_F(AugmentedGeometry, AnnuliSectorsAndPolylinesFill) {
    point({100, 100}, "Annulus:0,0,8,4;AugmentedPath:LocalCRS,LocalCRS,LocalCRS;ColorFill:RED");
    point({200, 200}, "Annulus:0,0,10,,90,90;AugmentedPath:LocalCRS,LocalCRS,LocalCRS;ColorFill:GREEN");
    point({200, 200},
          "Polyline:1,1,5,1;Polyline:5,4,1,4,1,1;AugmentedPath:PortrayalCRS,LocalCRS,LocalCRS;ColorFill:BLUE");
    draw();
    EXPECT_NEAR(count(red), std::numbers::pi * (80 * 80 - 40 * 40), 60);
    EXPECT_NEAR(count(green), std::numbers::pi * 100 * 100 / 4, 40);
    EXPECT_TRUE(isAbout(boxOf(green), {{200, 200}, {300, 300}}));
    EXPECT_TRUE(isAbout(boxOf(blue), {{10, 360}, {50, 390}}, 0));
}

} // namespace leadline::test
