#include "core/base/files.h"
#include "tests/support/edited_catalogue.h"

#include <QImage>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

namespace leadline {
namespace {

using testing::HasSubstr;

TEST(CatalogueLint, TheBuiltInCatalogueIsClean) {
    const auto result = test::runCli({"catalogue", "lint", "built-in"});
    EXPECT_EQ(result.status, 0);
    EXPECT_THAT(result.out, HasSubstr("0 errors, 0 warnings"));
}

TEST(CatalogueLint, ReportsAsTextAndAsJson) {
    const test::EditedCatalogue copy;
    copy.replace("Symbols/PROBE.svg", "cx=\"0\"", "cx=\"1.5\"");
    const auto warned =
        test::runCli({"catalogue", "lint", copy.argument(), "--feature-catalogue", copy.featureCatalogue()});
    EXPECT_EQ(warned.status, 0);
    EXPECT_THAT(warned.out, HasSubstr("PROBE.svg: warning: the viewBox cuts off 0.5 mm at the right [svg-clipped]"));
    EXPECT_THAT(warned.out, HasSubstr("0 errors, 2 warnings"));

    copy.replace("Rules/probe.lua", "or 1", "or or");
    const auto failed = test::runCli({"catalogue", "lint", copy.argument(), "--json"});
    EXPECT_EQ(failed.status, 1);
    const auto first = nlohmann::json::parse(failed.out).at("findings").at(0);
    EXPECT_EQ(first.at("check"), "syntax");
    EXPECT_EQ(first.at("place"), "line 2");
    EXPECT_EQ(test::runCli({"catalogue", "lint", toUtf8(copy.path("Rules"))}).status, 2);
}

TEST(CatalogueLint, FindsTheLongDashOfTheOfficialCatalogue) {
    SKIP_WITHOUT(test::officialCatalogue());
    const auto result = test::runCli({"catalogue", "lint", toUtf8(test::officialCatalogue())});
    EXPECT_EQ(result.status, 1);
    EXPECT_THAT(result.out, HasSubstr("RECTRC10 has a dash"));
}

TEST(CatalogueSymbols, WritesEveryPaletteAtTrueSizeAndMagnified) {
    const test::EditedCatalogue copy;
    const auto picture = toUtf8(copy.path("sheet.png"));
    ASSERT_EQ(test::runCli({"catalogue", "symbols", copy.argument(), "-o", picture, "--search", "test probe", "--kind",
                            "symbols", "--magnify", "2", "--dpi", "254"})
                  .status,
              0);
    const QImage sheet(QString::fromStdString(picture));
    std::map<QRgb, int> pixels;
    for (int y = 0; y < sheet.height(); ++y) {
        for (int x = 0; x < sheet.width(); ++x)
            ++pixels[sheet.pixel(x, y)];
    }
    const double discs = std::numbers::pi * (30 * 30 + 60 * 60);
    EXPECT_NEAR(pixels[qRgb(0, 255, 0)], discs, 0.05 * discs);
    EXPECT_NEAR(pixels[qRgb(0, 64, 0)], 2 * discs, 0.1 * discs);

    ASSERT_EQ(test::runCli({"catalogue", "symbols", copy.argument(), copy.cell(), "-o", toUtf8(copy.path("sheet.html")),
                            "--search", "probe"})
                  .status,
              0);
    const auto page = copy.read("sheet.html");
    for (const char* text : {"A test &lt;b&gt;probe", "Rules: probe.lua:4", "Part of: area fill PROBE",
                             "Features: 2 in 101AA00TEST", "The colours"})
        EXPECT_THAT(page, HasSubstr(text));
    for (const char* option : {"--kind", "--background", "--dpi", "--search"})
        EXPECT_EQ(test::runCli({"catalogue", "symbols", "built-in", "-o", picture, option, "nonsense"}).status, 2)
            << option;
}

TEST(CatalogueDiff, ListsAssetsAndFeatures) {
    const test::EditedCatalogue before;
    const test::EditedCatalogue after;
    after.replace("Symbols/PROBE.svg", "<circle", "<!-- only a remark --><circle");
    after.replace("LineStyles/PROBE.xml", ">4<", ">2<");
    after.replace("ColorProfiles/probe.xml", ">64<", ">65<");
    after.replace("Rules/probe.lua", ".. size)", ".. size * size) -- <script>");
    after.write("Rules/extra.lua", "");
    const auto result = test::runCli({"catalogue", "diff", before.argument(), after.argument(), before.cell(), "-o",
                                      toUtf8(after.path("diff.html"))});
    ASSERT_EQ(result.status, 0) << result.err;
    for (const char* text :
         {"changed colour PROBE", "- Dusk #004000\n    + Dusk #004100", "changed line style PROBE",
          "added rule extra.lua", "rewritten, but drawn as before: 1 symbol\n",
          "101AA00TEST: 2 of 3 features changed\n  F2 Probe\n      drawn with the changed colour PROBE\n  F3 Probe\n",
          "- ScaleFactor:2\n    + ScaleFactor:4\n"})
        EXPECT_THAT(result.out, HasSubstr(text));
    const auto page = after.read("diff.html");
    std::size_t differences = 0;
    for (auto at = page.find(">Difference<"); at != std::string::npos; at = page.find(">Difference<", at + 1))
        ++differences;
    EXPECT_EQ(differences, 4U) << "the colour at dusk, the line style, the cell and the feature with new instructions";
    EXPECT_EQ(page.find("<script"), std::string::npos);

    const auto same = test::runCli({"catalogue", "diff", before.argument(), before.argument()});
    EXPECT_EQ(same.out, "The catalogues do not differ.\n");
}

} // namespace
} // namespace leadline
