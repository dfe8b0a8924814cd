#include "core/base/files.h"
#include "tests/render/stage.h"
#include "tests/support/test_environment.h"

namespace leadline::test {

using Lines = Stage;
using Text = Stage;

TEST_F(Lines, HaveTheirWidthAndCaps) {
    line({{100, 100}, {300, 100}}, "LineStyle:s,,1,RED;LineInstruction:s");
    line({{100, 200}, {300, 200}}, "LineStyle:s,,1,GREEN,0,Square;LineInstruction:s");
    line({{100, 300}, {300, 300}}, "LineStyle:s,,1,BLUE,0,Round;LineInstruction:s");
    draw();
    EXPECT_TRUE(isAbout(boxOf(red), {{100, 95}, {300, 105}}, 0));
    EXPECT_TRUE(isAbout(boxOf(green), {{95, 195}, {305, 205}}, 0));
    EXPECT_EQ(at(96, 300), blue);
    EXPECT_EQ(at(95, 295), paper);
}

TEST_F(Lines, HaveTheirJoins) {
    for (const auto& [left, join] : {std::pair(50.0, "Miter"), {150.0, "Bevel"}, {250.0, "Round"}})
        line({{left, 200}, {left, 100}, {left + 60, 100}},
             std::string("LineStyle:s,,1.2,RED,0,Butt,") + join + ";LineInstruction:s");
    draw();
    EXPECT_EQ(at(44, 94), red);
    EXPECT_EQ(at(146, 95), paper);
    EXPECT_EQ(at(246, 96), red);
    EXPECT_EQ(at(244, 94), paper);
}

TEST_F(Lines, ThatAreTransparentDoNotDarkenAtTheirCorners) {
    line({{100, 200}, {100, 100}, {200, 100}}, "LineStyle:s,,1,RED,0.5;LineInstruction:s");
    draw();
    EXPECT_EQ(at(101, 101), at(150, 100));
    EXPECT_NEAR(qGreen(at(150, 100)), 127, 1);
}

TEST_F(Lines, AreOffsetToTheLeftOfTheirDirectionInCompositeStyles) {
    catalogue->lineStyles["PAIR"] = {LineStyle{.width = 0.4, .colour = {"RED"}, .offset = 2},
                                     LineStyleReference{"OTHER"}};
    catalogue->lineStyles["OTHER"] = {LineStyle{.width = 0.4, .colour = {"BLUE"}, .offset = -1}};
    const ObjectId curve = builder.addCurve(onEarth({{100, 200}, {300, 200}}));
    feature({{curve}}, "LineInstruction:PAIR;SpatialReference:" + toString(curve) +
                           ",false;LineStyle:s,,0.4,GREEN,0,Butt,Miter,5;LineInstruction:s");
    draw();
    EXPECT_EQ(boxOf(red).centre().y, 180);
    EXPECT_EQ(boxOf(blue).centre().y, 210);
    EXPECT_EQ(boxOf(green).centre().y, 250);
}

TEST_F(Lines, AreDashedAndCarrySymbols) {
    line(
        {{100, 200}, {300, 200}},
        "Dash:1,2;Dash:4,1;LineSymbol:PIN,7;LineSymbol:PIN,9,180,LineCRS,0.5;LineStyle:s,10,0.4,RED;LineInstruction:s");
    draw();
    for (const int x : {105, 135, 155, 205})
        EXPECT_EQ(at(x, 199), paper) << x;
    for (const int x : {110, 129, 145, 215})
        EXPECT_EQ(at(x, 199), red) << x;
    EXPECT_EQ(at(270, 165), blue);
    EXPECT_EQ(at(290, 218), blue);
    EXPECT_EQ(at(290, 222), paper);
}

TEST_F(Lines, WrapADashThatIsLongerThanItsInterval) {
    line({{100, 100}, {300, 100}}, "Dash:0.3,6;LineStyle:s,5,0.4,RED;LineInstruction:s");
    line({{100, 200}, {300, 200}}, "Dash:4,2;LineStyle:s,5,0.4,BLUE;LineInstruction:s");
    draw();
    EXPECT_EQ(count(red), 200 * 4);
    EXPECT_EQ(count(blue), 80 * 4);
    EXPECT_EQ(at(150, 200), blue);
}

TEST_F(Lines, KeepTheirDashesInPlaceWhilePanning) {
    const ObjectId far = builder.addCurve(onEarth({{-5000, 333}, {-3000, 0}, {-777, 200}}));
    const ObjectId near = builder.addCurve(onEarth({{-777, 200}, {3000, 260}}));
    feature({{builder.addCompositeCurve({{far}, {near}})}},
            "Dash:0,3.6;LineSymbol:PIN,4;LineStyle:s,5.4,0.4,RED;LineInstruction:s");
    draw();
    const QImage before = image.copy(0, 100, 250, 200);
    view = panned(view, {137, -41});
    draw();
    EXPECT_LT(differenceOf(image.copy(137, 59, 250, 200), before).mean, 0.02);
    EXPECT_GT(count(red), 500);
}

TEST_F(Lines, StayDashedOnAnEdgeThatTwoAreasShare) {
    const ObjectId shared = builder.addCurve(onEarth({{200, 20}, {200, 380}}));
    const ObjectId west = builder.addCurve(onEarth({{200, 380}, {20, 200}, {200, 20}}));
    const ObjectId east = builder.addCurve(onEarth({{200, 20}, {387, 211}, {200, 380}}));
    const std::string def = "Dash:0,2;LineStyle:s,4,0.4,";
    feature({{builder.addSurfaceOfRings({{builder.addCompositeCurve({{shared}, {west}})}})}},
            def + "RED;LineInstruction:s");
    feature({{builder.addSurfaceOfRings({{builder.addCompositeCurve({{east}, {shared, false}})}})}},
            def + "BLUE;LineInstruction:s");
    draw();
    for (int y = 70; y < 340; y += 40) {
        EXPECT_EQ(at(200, y), blue) << y;
        EXPECT_EQ(at(200, y + 20), paper) << y;
    }
}

TEST_F(Lines, YieldToHigherPriorityUnlessUnsuppressed) {
    const ObjectId curve = builder.addCurve(onEarth({{100, 200}, {300, 200}}));
    feature({{curve}}, "DrawingPriority:1;LineStyle:s,,3,RED;LineInstruction:s");
    feature({{curve}}, "DrawingPriority:2;LineStyle:s,,2,GREEN;LineInstructionUnsuppressed:s");
    feature({{curve}}, "DrawingPriority:3;ViewingGroup:top;LineStyle:s,,1,BLUE;LineInstruction:s");
    draw();
    EXPECT_EQ(count(red), 0);
    EXPECT_EQ(count(green), 2000);
    EXPECT_EQ(omissions(0), std::vector{Omission::Cause::Suppressed});
    settings.switches = {{GroupSwitch::Kind::ViewingGroup, "top", false}};
    draw();
    EXPECT_EQ(count(blue), 0);
    EXPECT_EQ(count(green), 4000);
}

TEST_F(Lines, SkipMaskedEdgesWhichThenSuppressNothing) {
    const ObjectId open = builder.addCurve(onEarth({{100, 100}, {200, 100}}));
    const ObjectId masked = builder.addCurve(onEarth({{200, 100}, {300, 100}}));
    builder
        .feature(feature({{builder.addCompositeCurve({{open}, {masked}})}},
                         "DrawingPriority:9;LineStyle:s,,1,RED;LineInstruction:s"))
        .masks = {{masked}};
    feature({{masked}}, "LineStyle:s,,1,BLUE;LineInstruction:s");
    draw();
    EXPECT_EQ(boxOf(red).max.x, 200);
    EXPECT_EQ(count(blue), 1000);
    EXPECT_EQ(omissions(0), std::vector{Omission::Cause::MaskedEdge});
}

// At 20 points the em is 70.6 pixels: 0.8 of it above the baseline and 0.2 below.
TEST_F(Text, IsAlignedByItsEmSquare) {
    const auto inkOf = [&](const std::string& commands) {
        nextCell();
        point({200, 200}, "ViewingGroup:" + std::to_string(settings.switches.size()) + ";FontSize:20;" + commands +
                              ";TextInstruction:HH");
        draw();
        settings.switches.push_back({GroupSwitch::Kind::ViewingGroup, std::to_string(settings.switches.size()), false});
        return ink();
    };
    const Box plain = inkOf("FontColor:CHBLK");
    EXPECT_EQ(plain.max.y, 200);
    EXPECT_NEAR(plain.min.x, 206, 3);
    EXPECT_NEAR(plain.height(), 0.7 * 70.6, 3);
    EXPECT_NEAR(inkOf("TextAlignHorizontal:Center").centre().x, 200, 1);
    EXPECT_NEAR(inkOf("TextAlignHorizontal:End").max.x, 194, 3);
    EXPECT_NEAR(inkOf("TextAlignVertical:Top").max.y, 256.4, 1);
    EXPECT_NEAR(inkOf("TextAlignVertical:Center").max.y, 221.2, 1);
    EXPECT_NEAR(inkOf("TextAlignVertical:Bottom").max.y, 185.9, 1);
    EXPECT_TRUE(isAbout(inkOf("LocalOffset:2,3;TextVerticalOffset:1"), plain.moved({20, -40})));
    EXPECT_NEAR(inkOf("ScaleFactor:0.5").height(), plain.height() / 2, 1);
    EXPECT_TRUE(
        isAbout(inkOf("Rotation:PortrayalCRS,90"), {{200, plain.min.x}, {200 + plain.height(), plain.max.x}}, 2));
    EXPECT_NEAR(inkOf("FontUnderline:true").max.y, 211, 2);
    EXPECT_NEAR(inkOf("FontUpperline:true").min.y, 138, 2);
    EXPECT_EQ(inkOf("FontStrikethrough:true").min.x, 200);
    EXPECT_TRUE(
        isAbout(inkOf("FontBackgroundColor:BLUE,0"), {{200, 143.6}, {plain.max.x + plain.min.x - 200, 214.1}}, 2));
}

TEST_F(Text, TakesEachFontCharacteristic) {
    const std::vector<std::string> styles{"FontWeight:Medium", "FontWeight:Bold", "FontSlant:Italics",
                                          "FontSerifs:true", "FontProportion:MonoSpaced"};
    for (std::size_t i = 0; i < styles.size(); ++i)
        point({50, 70.0 * static_cast<double>(i + 1)},
              "FontSize:20;FontColor:#00000" + std::to_string(i) + ';' + styles[i] + ";TextInstruction:lll");
    draw();
    const Box plain = boxOf(black);
    EXPECT_GT(count(black + 1), count(black) * 1.3);
    EXPECT_GT(boxOf(black + 2).width(), plain.width() + 4);
    EXPECT_GT(boxOf(black + 3).width(), plain.width() + 8);
    EXPECT_GT(boxOf(black + 4).width(), plain.width() * 2);
}

TEST_F(Text, UsesAFontOfTheCatalogue) {
    const std::filesystem::path font = "/usr/share/fonts/truetype/liberation2/LiberationMono-Regular.ttf";
    SKIP_WITHOUT(font);
    files.emplace_back("OWN.ttf", readFile(font));
    point({50, 100}, "FontSize:20;FontColor:RED;FontReference:OWN;TextInstruction:lll");
    point({50, 200}, "FontSize:20;FontColor:BLUE;FontProportion:MonoSpaced;TextInstruction:lll");
    draw();
    EXPECT_TRUE(isAbout(boxOf(red), boxOf(blue).moved({0, -100})));
    EXPECT_EQ(problems(), "");
}

TEST_F(Text, RunsAlongALineTheRightWayUp) {
    line({{350, 350}, {350, 100}, {50, 100}}, "FontColor:RED;LinePlacement:Relative,0.05,0.95;TextInstruction:HHHH");
    draw();
    const Box box = boxOf(red);
    EXPECT_NEAR(box.min.x, 80, 4);
    EXPECT_NEAR(box.max.y, 320, 4);
    EXPECT_NEAR(box.min.y, 76, 3) << "above the level stretch";
    EXPECT_NEAR(box.max.x, 374, 3) << "and round the corner";
}

TEST_F(Text, GivesWayByPriorityWhileSymbolsStay) {
    point({200, 200}, "DrawingPriority:1;PointInstruction:BOX;FontColor:GREEN;TextInstruction:Low");
    point({230, 205}, "DrawingPriority:2;FontColor:BLUE;TextInstruction:High");
    draw();
    EXPECT_EQ(count(green), 0);
    EXPECT_GT(count(blue), 0);
    EXPECT_EQ(count(red), 400);
    EXPECT_EQ(omissions(0), std::vector{Omission::Cause::TextOverlap});
    view = panned(view, {180, 0}); // the winner leaves the screen, and the loser's place does not
    draw();
    EXPECT_EQ(count(green), 0);
    settings.showOverlappingText = true;
    draw();
    EXPECT_GT(count(green), 0);
}

} // namespace leadline::test
