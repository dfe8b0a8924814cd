#include "core/drawing/def_interpreter.h"
#include "render/artwork/artwork.h"
#include "render/coverage/coverage_painter.h"
#include "render/coverage/legend.h"
#include "tests/support/coverage_file.h"

#include <QPainter>
#include <gtest/gtest.h>
#include <random>

namespace leadline::test {
namespace {

constexpr QRgb opaqueRed = 0xFFFF0000;
constexpr QRgb opaqueBlue = 0xFF0000FF;

/// The built-in catalogue with one more symbol: a bar from its pivot 4 mm up, 1 mm wide.
std::shared_ptr<const PortrayalCatalogue> catalogueWithBar() {
    auto catalogue = std::make_shared<PortrayalCatalogue>(*builtInCatalogue());
    catalogue->files =
        openMemory("test", {{"BAR.svg", R"(<svg xmlns="http://www.w3.org/2000/svg" width="1mm" height="4mm"
        viewBox="-0.5 -4 1 4"><rect x="-0.5" y="-4" width="1" height="4" fill="#FF0000"/></svg>)"}});
    catalogue->symbolFiles["BAR"] = {{"BAR"}, "BAR.svg", "BAR.svg"};
    return catalogue;
}

QRect inkOf(
    const QImage& image, const std::function<bool(QRgb)>& isInk = [](QRgb pixel) { return qAlpha(pixel) > 127; }) {
    QRect ink;
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) {
            if (isInk(image.pixel(x, y)))
                ink |= QRect(x, y, 1, 1);
        }
    }
    return ink;
}

class CoveragePainter : public testing::Test {
protected:
    QImage paint(const std::string& def, int bands = 1, std::optional<std::size_t> step = {}) {
        grid = file.grid(folder);
        const CoverageFill fill = std::get<CoverageFill>(interpretDef(def).instructions.at(0).action);
        QImage image(QSize(view.width, view.height) * view.devicePixelRatio, QImage::Format_ARGB32_Premultiplied);
        image.setDevicePixelRatio(view.devicePixelRatio);
        image.fill(0);
        QPainter painter(&image);
        const ViewTransform transform(view);
        const CoverageView coverage{*grid, fill, transform,
                                    step ? std::optional(grid->times().at(*step)) : std::nullopt};
        for (int band = 0; band < bands; ++band) {
            const int top = view.height * band / bands;
            const int bottom = view.height * (band + 1) / bands;
            paintCoverage(painter, coverage, *artwork, {{0, 1.0 * top}, {1.0 * view.width, 1.0 * bottom}});
        }
        return image;
    }

    QRgb pixelAt(const QImage& image, LonLat position) const {
        const Point screen = ViewTransform(view).lonLatToScreen(position) * view.devicePixelRatio;
        return image.pixel(static_cast<int>(screen.x), static_cast<int>(screen.y));
    }

    void useRandomDepths(const GridLayout& layout) {
        std::mt19937 random(102);
        file.layout = layout;
        file.steps = {std::vector<float>(static_cast<std::size_t>(layout.columns) * layout.rows)};
        for (float& depth : file.steps[0])
            depth = random() % 8 == 0 ? noData : static_cast<float>(random() % 100) / 10;
    }

    TemporaryFolder folder;
    CoverageFile file;
    std::shared_ptr<const Grid> grid;
    std::shared_ptr<const Artwork> artwork = Artwork::of(catalogueWithBar(), "Day");
    View view{.centre = {10.01, 50.005}, .scale = 100'000, .width = 300, .height = 200, .dpi = 254};
    const std::string twoColours = "CoverageColor:#FF0000,0;LookupEntry:a,,3,ltSemiInterval;"
                                   "CoverageColor:#0000FF,0;LookupEntry:b,3,,geSemiInterval;CoverageFill:depth";
};

TEST_F(CoveragePainter, EachPixelHasTheColourOfTheCellUnderIt) {
    const std::pair<GridLayout, View> cases[] = {
        {{32617, {575'000, 2'845'000}, {40, 30}, 60, 50}, {{-80.24, 25.727}, 120'000, 25}},
        {{4326, {179.9, -40.05}, {0.004, 0.003}, 60, 50}, {{-179.99, -40}, 900'000, 0}},
        {{4326, {-177, -60}, {6, 3}, 60, 40}, {{170, 20}, 200'000'000, 0}},
        {{4326, {-177, 80.125}, {6, 0.25}, 60, 40}, {{0, 89}, 60'000'000, 0, Projection::NorthPolar}}};
    for (const auto& [layout, where] : cases) {
        useRandomDepths(layout);
        view = {where.centre, where.scale, where.rotation, where.projection, 150, 100, 127, 2};
        const QImage image = paint(twoColours, 3);
        const ViewTransform transform(view);
        int wrong = 0;
        int inside = 0;
        for (int y = 0; y < image.height(); y += 3) {
            for (int x = 0; x < image.width(); x += 3) {
                const auto& geometry = grid->geometry();
                const auto node =
                    geometry.nodeAt(geometry.lonLatToGrid(transform.screenToLonLat(Point{x + 0.5, y + 0.5} * 0.5)));
                const float depth = node ? file.steps[0][geometry.indexOf(*node)] : noData;
                inside += node ? 1 : 0;
                wrong += image.pixel(x, y) != (depth == noData ? 0 : depth < 3 ? opaqueRed : opaqueBlue) ? 1 : 0;
            }
        }
        EXPECT_GT(inside, 2000) << where.scale;
        // Only a pixel whose centre lies on the edge of a cell may fall to the other side.
        EXPECT_LT(wrong, inside / 200) << where.scale;
    }
}

TEST_F(CoveragePainter, RampsRunLinearlyWithTheirTransparency) {
    const std::string def = "CoverageColor:#000000,0,#C86400,0;LookupEntry:a,1,3,closedInterval;"
                            "CoverageColor:#FFFFFF,0.5;LookupEntry:b,0,4,closedInterval;CoverageFill:depth";
    const QImage image = paint(def);
    EXPECT_EQ(pixelAt(image, {10, 50}), qRgb(0, 0, 0));
    EXPECT_EQ(pixelAt(image, {10.01, 50}), qRgb(100, 50, 0));
    EXPECT_EQ(pixelAt(image, {10.02, 50}), qRgb(200, 100, 0));
    EXPECT_NEAR(qAlpha(pixelAt(image, {10, 50.01})), 128, 1);
    EXPECT_EQ(pixelAt(image, {10.01, 50.01}), 0);
    const auto entry = std::get<CoverageFill>(interpretDef(def).instructions[0].action).entries[0];
    EXPECT_EQ(legendSwatch(entry, *artwork, {5, 2}).pixel(2, 0), qRgb(100, 50, 0));
}

TEST_F(CoveragePainter, ShowsTheChosenTimeStep) {
    file.steps = {{1, 1, 1, 1, 1, 1}, {9, 9, 9, 9, 9, 9}};
    EXPECT_EQ(pixelAt(paint(twoColours), {10, 50}), opaqueRed);
    EXPECT_EQ(pixelAt(paint(twoColours, 1, 1), {10, 50}), opaqueBlue);
}

TEST_F(CoveragePainter, DiscreteValuesWithAPenAreDots) {
    file.interpolation = 10;
    file.steps = {{noData, 1, noData, noData, noData, noData}};
    EXPECT_EQ(inkOf(paint("CoverageColor:#FF0000,0,2;LookupEntry:a,0,9,closedInterval;CoverageFill:depth")).size(),
              QSize(20, 20));
}

TEST_F(CoveragePainter, SymbolsTurnAndGrowWithTheirAttributes) {
    file.channels = {{"speed", "Speed", "knots"}, {"direction", "Direction", "degrees"}};
    file.layout.columns = file.layout.rows = 1;
    file.steps = {{4, 45}};
    view.centre = file.layout.origin;
    const auto ink = [&](const std::string& parameters) {
        return inkOf(
            paint("SymbolAnnotation:BAR," + parameters + ";LookupEntry:a,0,9,closedInterval;CoverageFill:speed"));
    };
    // Ten pixels to the millimetre, about the pivot at (150, 100).
    EXPECT_EQ(ink("direction,speed,GeographicCRS,0,2,0.5"), QRect(150, 90, 80, 20));
    EXPECT_EQ(ink(",,PortrayalCRS,180,1,1"), QRect(145, 100, 10, 40));
    view.rotation = 90;
    EXPECT_EQ(ink("direction,,GeographicCRS,45,1,1"), QRect(145, 60, 10, 40));
    EXPECT_EQ(ink("direction,,PortrayalCRS,45,1,1"), QRect(150, 95, 40, 10));
    file.steps = {{4, noData}};
    EXPECT_TRUE(ink("direction,,GeographicCRS,0,1,1").isEmpty());
}

TEST_F(CoveragePainter, TheChampionWinsACollision) {
    file.layout = {.origin = view.centre, .spacing = {1e-5, 1e-5}, .columns = 3, .rows = 1};
    file.steps = {{5, 1.5, 9}};
    const auto colourShown = [&](const std::string& champion) {
        const std::string digits = "NumericAnnotation:1," + champion + ";";
        const QImage image = paint(digits + "CoverageColor:#FF0000,0;LookupEntry:a,0,2,closedInterval;" + digits +
                                   "CoverageColor:#00FF00,0;LookupEntry:b,2,6,closedInterval;" + digits +
                                   "CoverageColor:#0000FF,0;LookupEntry:c,6,10,closedInterval;CoverageFill:depth");
        EXPECT_LE((inkOf(image).center() - QPoint(150, 100)).manhattanLength(), 3);
        QRgb all = 0;
        inkOf(image, [&](QRgb pixel) { return (all |= pixel) != 0; });
        return all;
    };
    EXPECT_EQ(colourShown("Smallest"), opaqueRed);
    EXPECT_EQ(colourShown("Largest"), opaqueBlue);
}

TEST_F(CoveragePainter, ThinnedNumbersNeverTouchAndKeepTheirPlaces) {
    useRandomDepths({.origin = {9.97, 49.985}, .spacing = {0.0004, 0.0002}, .columns = 200, .rows = 200});
    view.dpi = 96;
    view.scale = 40'000;
    // With a half-transparent background, a second number on the same pixel would make it more opaque.
    const auto def = [](int buffer) {
        return "FontBackgroundColor:#FF0000,0.5;CoverageColor:#000000,1;NumericAnnotation:1,Smallest," +
               std::to_string(buffer) + ";LookupEntry:a,0,10,closedInterval;CoverageFill:depth";
    };
    const auto inkedPixels = [](const QImage& image) {
        int count = 0;
        inkOf(image, [&](QRgb pixel) { return (count += qAlpha(pixel) > 64 ? 1 : 0) > 0; });
        return count;
    };
    for (const double rotation : {0, 40, 100}) {
        view.rotation = rotation;
        const QImage whole = paint(def(0));
        EXPECT_GT(inkedPixels(whole), 5000);
        EXPECT_TRUE(inkOf(whole, [](QRgb pixel) { return qAlpha(pixel) > 130; }).isEmpty());
        EXPECT_LT(inkedPixels(paint(def(5))), inkedPixels(whole) / 2);
        const auto differs = [](const QImage& a, QImage b) {
            QPainter painter(&b);
            painter.setCompositionMode(QPainter::CompositionMode_DestinationOut);
            painter.drawImage(0, 0, a);
            return !inkOf(b, [](QRgb pixel) { return qAlpha(pixel) > 100; }).isEmpty();
        };
        EXPECT_FALSE(differs(paint(def(0), 7), whole));
        view = panned(view, {37, 21});
        EXPECT_FALSE(differs(paint(def(0)).copy(37, 21, 263, 179), whole.copy(0, 0, 263, 179)));
    }
}

} // namespace
} // namespace leadline::test
