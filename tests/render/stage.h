#pragma once

#include "core/catalogue/portrayal_catalogue.h"
#include "core/dataset/dataset_builder.h"
#include "render/layout/pick.h"
#include "render/paint/paint_frame.h"

#include <gtest/gtest.h>

namespace leadline::test {

inline constexpr QRgb paper = 0xFFFFFFFF, red = 0xFFFF0000, green = 0xFF00FF00, blue = 0xFF0000FF, black = 0xFF000000;

/// Draws DEF on geometry given in pixels of the first view: 400 square, 10 to the millimetre and 1 to the metre.
/// Its catalogue has the colours RED, ALSORED, GREEN, BLUE, CHBLK and HALF (red, 50% transparent), and the symbols
/// BOX (red, 2 mm, centred), PIN (blue, 1 by 4 mm, standing on its pivot) and DUO (RED left, ALSORED right).
class Stage : public testing::Test {
protected:
    Stage();

    void point(Point at, const std::string& def);
    void line(const Polyline& points, const std::string& def);
    void area(const Polygon& rings, const std::string& def);
    ObjectId feature(std::vector<SpatialAssociation> spatials, const std::string& def);
    Polyline onEarth(Polyline screen) const;
    /// A coverage for the cell being built.
    void coverage(const Box& box, int minimum, int optimum, int maximum);
    /// What follows goes into another cell.
    void nextCell();

    /// Paints by the fast path, and checks that the plain path agrees.
    void draw();
    QRgb at(int x, int y) const { return image.pixel(x, y); }
    /// Around the pixels of this colour, to their outer edges.
    Box boxOf(QRgb colour) const;
    /// Around all that is not paper.
    Box ink() const;
    int count(QRgb colour) const;
    std::string problems() const;
    std::vector<Omission::Cause> omissions(std::uint32_t feature, std::size_t cell = 0) const;
    bool hasNotice(Notice::Kind kind) const;

    std::shared_ptr<PortrayalCatalogue> catalogue;
    std::vector<std::pair<std::string, std::string>> files;
    DatasetBuilder builder;
    View home{.centre = {10, 50}, .scale = 10'000, .width = 400, .height = 400, .dpi = 254};
    View view = home;
    DisplaySettings settings{.showFurniture = false};
    std::string palette = "Day";
    std::shared_ptr<const Frame> frame;
    QImage image;

private:
    std::shared_ptr<const Cell> currentCell();

    std::vector<std::string> defs_;
    std::vector<std::shared_ptr<const Cell>> finishedCells_;
};

inline Polygon square(double left, double top, double right, double bottom) {
    return {outlineOf(Box{{left, top}, {right, bottom}})};
}
testing::AssertionResult isAbout(const Box& box, const Box& expected, double tolerance = 1.01);

struct Difference {
    double mean = 0;        ///< of the largest channel difference, 0 to 255
    double visiblePart = 0; ///< share of the pixels that differ by more than 96
};
Difference differenceOf(const QImage& a, const QImage& b);
QImage plainImage(const Frame& frame, std::string_view palette);

} // namespace leadline::test
