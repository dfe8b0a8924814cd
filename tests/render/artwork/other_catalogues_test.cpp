// Catalogues that are older or other than the IHO's current ones.
#include "render/artwork/css_colour.h"
#include "render/artwork/svg_dots.h"
#include "tests/render/stage.h"

#include <gmock/gmock.h>

namespace leadline::test {
namespace {

class OtherCatalogues : public Stage {
protected:
    void symbol(const std::string& name, Point at, const std::string& content) {
        files.emplace_back(name + ".svg", "<svg viewBox='-3 -3 6 6'>" + content + "</svg>");
        point(at, "PointInstruction:" + name);
    }
};

TEST(CssColours, AreReadInEverySpelling) {
    for (const char* text :
         {"#ff000080", "#FF000080", "rgba(255,0,0,0.502)", "rgb(255 0 0 / 50.2%)", "RGB(100%, 0%, 0%, .502)",
          "hsla(360deg, 100%, 50%, 0.502)", "hsl(1turn 100% 50% / 0.502)"})
        EXPECT_EQ(parseCssColour(text).rgba(), 0x80FF0000) << text;
    EXPECT_EQ(parseCssColour("#0f08").rgba(), 0x8800FF00);
    EXPECT_EQ(parseCssColour(" Navy ").rgba(), 0xFF000080);
    EXPECT_EQ(parseCssColour("rgb(300,-5,0)").rgba(), red);
    EXPECT_EQ(parseCssColour("transparent").alpha(), 0);
    for (const char* text : {"", "#ff000", "#ff0000000", "#gg0000", "rgb(1,2)", "lab(50 40 59)", "redd"})
        EXPECT_FALSE(parseCssColour(text).isValid()) << text;
}

TEST_F(OtherCatalogues, ColoursWithAlphaAreSeenThroughAndOthersAreReported) {
    const std::string box = "<rect x='-2' y='-2' width='4' height='4' ";
    symbol("HEX", {50, 50}, box + "fill='#ff000080'/>");
    symbol("STYLE", {150, 50}, box + "style='fill: rgba(255,0,0,.5)'/>");
    symbol("PERCENT", {250, 50}, box + "fill='red' fill-opacity='50%'/>");
    symbol("STOP", {350, 50},
           "<linearGradient id='g'><stop offset='0' stop-color='#ff000080'/><stop offset='1' "
           "stop-color='#ff000080'/></linearGradient>" +
               box + "fill='url(#g)'/>");
    symbol("WRONG", {50, 150}, "<g fill='blue'>" + box + "fill='lab(50 40 59)'/></g>");
    draw();
    for (const int x : {50, 150, 250, 350}) {
        EXPECT_EQ(qRed(at(x, 50)), 255) << x;
        EXPECT_NEAR(qGreen(at(x, 50)), 127, 2) << x;
    }
    EXPECT_EQ(at(50, 150), blue);
    EXPECT_THAT(problems(), testing::HasSubstr("WRONG.svg: line 1: its fill 'lab(50 40 59)' is no colour"));
}

TEST_F(OtherCatalogues, WhatOnlyServesOtherElementsIsNotDrawnInPlace) {
    const std::string box = "<rect x='-2' y='-2' width='4' height='4'/>";
    symbol("CLIP", {50, 50}, "<circle r='1' fill='blue' clip-path='url(#p)'/><clipPath id='p'>" + box + "</clipPath>");
    symbol("IDLE", {150, 50}, "<circle r='1' fill='blue'/><marker id='m'>" + box + "</marker>");
    symbol("SHARE", {250, 50}, "<circle r='1%'/>");
    draw();
    EXPECT_EQ(at(50, 50), blue);
    EXPECT_EQ(at(150, 50), blue);
    EXPECT_THAT(problems(), testing::AllOf(testing::HasSubstr("its clipPath element is not drawn"),
                                           testing::HasSubstr("its r is a percentage"),
                                           testing::Not(testing::HasSubstr("marker"))));
}

TEST_F(OtherCatalogues, AStrokeOfNoLengthShowsItsCaps) {
    const std::vector<std::string> dots{"path d='M0,0L0,0'",
                                        "path d='m0 0z'",
                                        "path d='M-9-9h1M0 0v0M9 9h1'",
                                        "path d='M1,0 m-1,0 c0,0 0,0 0,0'",
                                        "line",
                                        "polyline points='0,0 0,0'",
                                        "path d='M0,0H9' stroke-dasharray='0 20'"};
    for (std::size_t index = 0; index < dots.size(); ++index)
        symbol("DOT" + std::to_string(index), {30.0 + 50.0 * index, 50},
               "<" + dots[index] + " stroke='blue' stroke-width='2' stroke-linecap='round'/>");
    symbol("SQUARE", {50, 150}, "<path d='M0,0Z' stroke='red' stroke-width='2' stroke-linecap='square'/>");
    symbol("NONE", {150, 150},
           "<g stroke='lime' stroke-width='2'><path d='M0,0Z'/><path d='M0,0' stroke-linecap='round'/></g>");
    draw();
    for (std::size_t index = 0; index < dots.size(); ++index)
        EXPECT_EQ(at(static_cast<int>(23 + 50 * index), 50), blue) << dots[index];
    EXPECT_TRUE(isAbout(boxOf(red), {{40, 140}, {60, 160}}));
    EXPECT_EQ(count(green), 0);
    EXPECT_EQ(withLengthForDots("M0 0a1 1 0 011 1zM2 2L3 3", 1), "M0 0a1 1 0 011 1zM2 2L3 3");
}

TEST_F(OtherCatalogues, TheRadarPlanesNeedNoOrder) {
    catalogue->displayPlanes.clear();
    area(square(100, 100, 300, 300), "DisplayPlane:overRadar;DrawingPriority:1;ColorFill:RED");
    area(square(100, 100, 300, 300), "DisplayPlane:UNDERRADAR;DrawingPriority:9;ColorFill:BLUE");
    draw();
    EXPECT_EQ(at(200, 200), red);
}

TEST_F(OtherCatalogues, TheOlderLineStyleIsBevelledAndThePublishedOneMitred) {
    line({{50, 150}, {100, 100}, {150, 150}}, "LineStyle:s,2,RED;LineInstruction:s");
    line({{250, 150}, {300, 100}, {350, 150}}, "LineStyle:s,,2,BLUE;LineInstruction:s");
    draw();
    EXPECT_NEAR(boxOf(red).min.y, 93, 1.01);
    EXPECT_NEAR(boxOf(blue).min.y, 87, 1.01);
}

} // namespace
} // namespace leadline::test
