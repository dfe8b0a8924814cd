#include "core/dataset/grid.h"
#include "render/artwork/artwork.h"
#include "render/chart/chart.h"
#include "render/layout/pick.h"
#include "render/paint/paint_frame.h"
#include "resources/demo/demo_chart.h"
#include "tests/support/coverage_file.h"

#include <gtest/gtest.h>

namespace leadline::test {
namespace {

/// Whole pictures, from file and catalogue to pixels.
class CataloguePicture : public testing::Test {
protected:
    QImage draw(const std::optional<std::filesystem::path>& catalogue, const std::string& palette = "Day") {
        settings.catalogues.portrayal = catalogue;
        Chart chart;
        const auto opened = chart.configure(settings);
        if (!hasView)
            view = fitted(view, opened->bounds());
        snapshot = chart.prepare(view);
        for (const auto& diagnostic : snapshot->diagnostics())
            EXPECT_EQ(diagnostic.severity, Severity::Note) << toString(diagnostic);
        frame = layOutFrame(snapshot, view, display);
        return renderImage(*frame, palette);
    }
    void lookAt(LonLat centre, double scale) {
        view.centre = centre;
        view.scale = scale;
        hasView = true;
    }
    QRgb token(const std::string& name, const std::string& palette = "Day") const {
        return Artwork::of(snapshot->cells.back()->catalogues.portrayal, palette)->colour({name}).rgba();
    }
    static int countOf(const QImage& image, QRgb colour) {
        int count = 0;
        for (int y = 0; y < image.height(); ++y) {
            for (int x = 0; x < image.width(); ++x)
                count += image.pixel(x, y) == colour ? 1 : 0;
        }
        return count;
    }

    TemporaryFolder folder;
    ChartSettings settings;
    DisplaySettings display{.showFurniture = false};
    View view{.width = 501, .height = 401};
    bool hasView = false;
    std::shared_ptr<const ChartSnapshot> snapshot;
    std::shared_ptr<const Frame> frame;
    const std::filesystem::path bathymetry = sharedPath("data/coverages/102US005MIACB252257.h5");
};

TEST_F(CataloguePicture, OurXsltRulesDrawTheDemoCellAsTheirLuaTwinDoes) {
    settings.datasets = {demoChart()};
    view.width = 1000;
    view.height = 700;
    for (const char* contour : {"5", "20"}) {
        settings.parameters["SafetyContour"] = contour;
        const QImage lua = draw(sourceRoot() / "examples/catalogues/lua");
        const auto expected = snapshot->cells[0]->portrayal;
        EXPECT_TRUE(draw(sourceRoot() / "examples/catalogues/xslt") == lua);
        std::set<std::size_t> kinds;
        for (std::size_t index = 0; index < expected->features.size(); ++index) {
            const auto& instructions = snapshot->cells[0]->portrayal->features[index]->instructions;
            EXPECT_TRUE(instructions == expected->features[index]->instructions) << expected->features[index]->emitted;
            for (const auto& instruction : instructions)
                kinds.insert(instruction.action.index());
        }
        EXPECT_EQ(kinds.size(), 5) << "null, area, line, point and text";
        for (const char* colour : {"LAND", "SHOAL", "DEEP", "CHBLK"})
            EXPECT_GT(countOf(lua, token(colour)), 50) << colour;
    }
}

TEST_F(CataloguePicture, TheBuiltInCatalogueDrawsEachProduct) {
    const auto drawFile = [&](const CoverageFile& file, const std::string& palette = "Day") {
        settings.paths = {folder.path() / (file.product + palette + ".h5")};
        file.write(settings.paths[0]);
        return draw({}, palette);
    };
    lookAt({10.01, 50}, 50'000);
    settings.parameters = {{"SafetyContour", "2"}, {"FourShades", "false"}};
    for (const char* palette : {"Day", "Night"}) {
        const QImage depths = drawFile({}, palette);
        EXPECT_EQ(depths.pixel(250, 200), token("DEEP", palette));
        EXPECT_EQ(depths.pixel(200, 200), token("SHOAL", palette));
    }
    const QImage levels =
        drawFile({.product = "S-104", .code = "WaterLevel", .channels = {{"waterLevelHeight", "Height", "metre"}}});
    EXPECT_NE(levels.pixel(250, 200), levels.pixel(200, 200));
    const QImage currents = drawFile(
        {.product = "S-111",
         .code = "SurfaceCurrent",
         .layout = {.origin = view.centre, .spacing = {0.01, 0.01}, .columns = 1, .rows = 1},
         .channels = {{"surfaceCurrentSpeed", "Speed", "knot"}, {"surfaceCurrentDirection", "Direction", "degree"}},
         .steps = {{1.5, 90}}});
    EXPECT_NE(currents.pixel(257, 200), currents.pixel(250, 180));
    EXPECT_EQ(currents.pixel(250, 190), currents.pixel(250, 180));
}

TEST_F(CataloguePicture, AGridIsPickedAsDrawnOnlyWhereItHasData) {
    settings.paths = {folder.path() / "depths.h5"};
    CoverageFile().write(settings.paths[0]);
    draw({});
    const auto hitsAt = [&](LonLat position) { return pick(*frame, ViewTransform(view).lonLatToScreen(position)); };
    EXPECT_TRUE(hitsAt({10.01, 50.01}).at(0).isDrawnHere);
    EXPECT_FALSE(hitsAt({10.02, 50.01}).at(0).isDrawnHere);
    EXPECT_TRUE(hitsAt({10.02, 50.016}).empty());
}

TEST_F(CataloguePicture, ACoverageThatDrawsNothingSaysWhy) {
    settings.paths = {folder.path() / "series.h5"};
    CoverageFile{.steps = {{1, 1, 1, 1, 1, 1}, {2, 2, 2}}}.write(settings.paths[0]);
    const auto noticesAt = [&](const char* time) {
        display.coverageTime = parseDateTime(time);
        draw({});
        std::string text;
        for (const auto& notice : frame->notices)
            text += notice.text;
        return text;
    };
    EXPECT_EQ(noticesAt("20300101T000000Z"), "");
    EXPECT_NE(noticesAt("20300101T010000Z").find("Group_002"), std::string::npos);
    EXPECT_NE(noticesAt("20310101T000000Z").find("no data at this time"), std::string::npos);
}

TEST_F(CataloguePicture, OfficialBathymetryHasTheColoursOfItsDepths) {
    SKIP_WITHOUT(bathymetry);
    SKIP_WITHOUT(officialCatalogue("S-102-3.0.0"));
    settings.paths = {bathymetry};
    settings.catalogues.features = sharedPath("data/feature-catalogues/S-102-3.0.0-signed.zip");
    settings.parameters = {
        {"FourShades", "true"}, {"ShallowContour", "2"}, {"SafetyContour", "5"}, {"DeepContour", "10"}};
    view.width = view.height = 21;
    // Depths from `h5dump -d .../Group_001/values -s ROW,COLUMN -c 1,1`, positions from cs2cs. The four
    // neighbours of each node have other colours than it has, so a shift by one node fails.
    const std::pair<LonLat, const char*> nodes[] = {
        {{-80.1890987, 25.7618657}, "DEPVS"}, // row 1037, column 1541: 0.56 m
        {{-80.1827657, 25.7605662}, "DEPMS"}, // row 1002, column 1700: 2.01 m
        {{-80.1828527, 25.7653343}, "DEPMD"}, // row 1134, column 1697: 5.12 m
        {{-80.1775404, 25.7721668}, "DEPDW"}, // row 1324, column 1829: 10.05 m
    };
    for (const auto& [position, colour] : nodes) {
        lookAt(position, 2000);
        const QImage image = draw(officialCatalogue("S-102-3.0.0"));
        EXPECT_EQ(image.pixel(10, 10), token(colour)) << colour;
    }
}

TEST_F(CataloguePicture, TheTwoOfficialBathymetryCataloguesAgree) {
    SKIP_WITHOUT(bathymetry);
    SKIP_WITHOUT(officialCatalogue("S-102-3.0.0"));
    SKIP_WITHOUT(officialCatalogue("S-102-3.0.0-xslt"));
    settings.paths = {bathymetry};
    settings.catalogues.features = sharedPath("data/feature-catalogues/S-102-3.0.0-signed.zip");
    for (const char* fourShades : {"false", "true"}) {
        settings.parameters = {{"FourShades", fourShades}, {"SafetyContour", "3"}, {"DeepContour", "10"}};
        const QImage lua = draw(officialCatalogue("S-102-3.0.0"));
        EXPECT_GT(countOf(lua, token("DEPDW")), 100);
        EXPECT_TRUE(draw(officialCatalogue("S-102-3.0.0-xslt")) == lua);
    }
}

TEST_F(CataloguePicture, OfficialCurrentArrowsHaveDirectionSizeAndColour) {
    SKIP_WITHOUT(officialCatalogue("S-111-2.0.0"));
    view.dpi = 254;
    lookAt({10, 50}, 20'000);
    // The arrow is 10 mm long at scale 1; its head ends 1.5 mm ahead of its middle, and is 4 mm wide.
    const std::tuple<float, float, double, const char*> arrows[] = {
        {0.7F, 30, 0.4, "SCBN2"}, {4, 135, 0.8, "SCBN5"}, {14, 260, 2.6, "SCBN9"}};
    for (const auto& [speed, direction, scale, colour] : arrows) {
        settings.paths = {folder.path() / (std::string(colour) + ".h5")};
        CoverageFile{
            .product = "S-111",
            .code = "SurfaceCurrent",
            .layout = {.origin = view.centre, .spacing = {0.01, 0.01}, .columns = 1, .rows = 1},
            .channels = {{"surfaceCurrentSpeed", "Speed", "knot"}, {"surfaceCurrentDirection", "Direction", "degree"}},
            .steps = {{speed, direction}}}
            .write(settings.paths[0]);
        const QImage image = draw(officialCatalogue("S-111-2.0.0"));
        const double radians = direction * radiansPerDegree;
        const auto pixel = [&, pixels = 10 * scale](double ahead, double right) {
            return image.pixel(250 + qRound(pixels * (ahead * std::sin(radians) + right * std::cos(radians))),
                               200 - qRound(pixels * (ahead * std::cos(radians) - right * std::sin(radians))));
        };
        const QRgb background = pixel(0, 5);
        EXPECT_EQ(pixel(2.2, 0.5), token(colour));
        EXPECT_EQ(pixel(-2.2, 1.3), background);
        EXPECT_NE(pixel(4.7, 0), background);
        EXPECT_EQ(pixel(5.6, 0), background);
    }
}

} // namespace
} // namespace leadline::test
