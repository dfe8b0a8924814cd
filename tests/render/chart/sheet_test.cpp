#include "core/base/text.h"
#include "render/export/sheet.h"
#include "tests/render/stage.h"

#include <QPainter>

namespace leadline::test {
namespace {

using PrintedSheet = Stage;

TEST_F(PrintedSheet, IsTrueToScaleAndSaysWhatItShows) {
    point({100, 200}, "PointInstruction:BOX");
    point({300, 200}, "PointInstruction:BOX");
    const Sheet sheet;
    view.scale = 2'000;
    view = sheet.chartView(view);
    draw();
    const View page = sheet.page();
    image = QImage(page.width, page.height, QImage::Format_RGB32);
    QPainter painter(&image);
    sheet.paint(painter, *frame, palette);
    painter.end();
    const double millimetre = page.dpi / 25.4;
    EXPECT_NEAR(page.width / millimetre, 297, 0.2);
    // 200 m between the centres of two symbols that are 2 mm wide.
    EXPECT_NEAR(boxOf(red).width() / millimetre, 102, 0.4);
    const std::string block = join(sheet.particulars(*frame), "\n");
    for (const char* part : {"Scale 1:2,000", "Mercator", "Date 2", "Catalogue: ", " edition 1.0"})
        EXPECT_NE(block.find(part), std::string::npos) << part << " is not in " << block;
}

TEST_F(PrintedSheet, SaysWhatItsScaleHides) {
    point({200, 150}, "ScaleMinimum:5000;PointInstruction:BOX");
    const Sheet sheet;
    view = sheet.chartView(view);
    for (const double scale : {4'000, 10'000}) {
        view.scale = scale;
        draw();
        const std::string block = join(sheet.particulars(*frame), "\n");
        EXPECT_EQ(block.find("Scale minimum hides 1 feature.") != std::string::npos, scale > 5'000) << block;
    }
}

} // namespace
} // namespace leadline::test
