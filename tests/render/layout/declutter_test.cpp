#include "core/display/feature_filter.h"
#include "render/layout/draw_list.h"
#include "tests/render/stage.h"

namespace leadline::test {
namespace {

using Declutter = Stage;

TEST_F(Declutter, ThinsOnlyWhenAskedAndWellUnderTheScale) {
    coverage({{0, 0}, {400, 400}}, 90'000, 2'000, 1'000);
    point({100, 100}, "DrawingPriority:1;PointInstruction:PIN");
    point({104, 100}, "DrawingPriority:9;PointInstruction:BOX");
    point({300, 300}, "DrawingPriority:1;PointInstruction:PIN");
    draw();
    EXPECT_EQ(frame->thinnedSymbols, 0U);
    EXPECT_LT(boxOf(blue).min.x, 110);

    settings.declutters = true;
    draw();
    EXPECT_EQ(frame->thinnedSymbols, 1U);
    EXPECT_TRUE(hasNotice(Notice::Kind::Thinned));
    EXPECT_GT(boxOf(blue).min.x, 290);
    EXPECT_EQ(at(104, 100), red);

    view.scale = 2'000;
    view.centre = onEarth({{100, 100}}).front();
    draw();
    EXPECT_EQ(frame->thinnedSymbols, 0U);
}

TEST_F(Declutter, LeavesMoreRoomInAnOverview) {
    coverage({{0, 0}, {400, 400}}, 90'000, view.scale / 12, 100);
    point({100, 100}, "DrawingPriority:1;PointInstruction:BOX");
    draw();
    point({100 + boxOf(red).width() + 3 * ViewTransform(view).pixelsPerMillimetre(), 100},
          "DrawingPriority:9;PointInstruction:BOX");
    settings.declutters = true;
    draw();
    EXPECT_EQ(frame->thinnedSymbols, 1U);
}

TEST_F(Declutter, MovesALabelOffAnotherSymbol) {
    point({130, 95}, "PointInstruction:BOX");
    point({100, 100}, "FontColor:BLUE;FontSize:10;TextInstruction:HHH");
    draw();
    const Box label = boxOf(blue);
    ASSERT_TRUE(label.intersects({{120, 85}, {140, 105}}));
    settings.declutters = true;
    draw();
    EXPECT_FALSE(boxOf(blue).intersects(boxOf(red)));
    EXPECT_NEAR(boxOf(blue).width(), label.width(), 2);
}

TEST_F(Declutter, CountsWhatScaleMinimumHidesInView) {
    point({100, 100}, "ScaleMinimum:5000;PointInstruction:BOX;PointInstruction:PIN");
    point({200, 100}, "ScaleMinimum:50000;PointInstruction:BOX");
    point({2000, 100}, "ScaleMinimum:5000;PointInstruction:BOX");
    settings.declutters = true;
    draw();
    EXPECT_EQ(frame->hiddenByScaleMinimum, 1U);
}

} // namespace
} // namespace leadline::test
