#include "core/catalogue/catalogue_entry.h"
#include "core/catalogue/feature_catalogue.h"
#include "core/catalogue/portrayal_catalogue.h"
#include "tests/support/lua_catalogue.h"

#include <gmock/gmock.h>

namespace leadline::test {
namespace {

using testing::HasSubstr;

std::shared_ptr<const FileSource> carelessCatalogue(const std::string& product,
                                                    const std::vector<std::pair<std::string, int>>& palettes,
                                                    NamedFiles files = {}) {
    std::string profile;
    for (const auto& [name, red] : palettes)
        profile += "<palette name='" + name + "'><item token='INK'><srgb><red>" + std::to_string(red) +
                   "</red><green>0</green><blue>0</blue></srgb></item></palette>";
    files.insert(files.end(),
                 {{"portrayal_catalogue.xml",
                   "<portrayalCatalog productId='" + product +
                       "'><symbols><symbol id='A'><fileName>a.svg</fileName></symbol>"
                       "<symbol id='B'><fileName>a</fileName></symbol></symbols>"
                       "<colorProfiles><colorProfile "
                       "id='c'><fileName>c.xml</fileName></colorProfile></colorProfiles><rules><ruleFile id='m'>"
                       "<fileName>main.xsl</fileName><ruleType>TopLevelTemplate</ruleType></ruleFile></rules></"
                       "portrayalCatalog>"},
                  {"ColorProfiles/c.xml", "<colorProfile>" + profile + "</colorProfile>"},
                  {"Symbols/a.svg", "<svg/>"},
                  {"Symbols/svgStyle.css", ".layout {display:none}\n.fINK {fill:#C80000}"},
                  {"Rules/main.xsl", "<xsl:transform>\n<xsl:include href='Part.xsl'/></xsl:transform>"},
                  {"Rules/part.xsl", "<xsl:transform/>"}});
    return openMemory("S421_Portrayal", files);
}

std::string inkOfSheet(const PortrayalCatalogue& catalogue, const char* palette) {
    return catalogue.findPalette(palette)->styleSheet.declarationsFor("path", "", "fINK").at(0).value;
}

TEST(PublishedCatalogue, WorksWithAWarningForWhatItLeavesOut) {
    const auto tree = carelessCatalogue("", {{"Day", 200}, {"Night", 16}});
    const auto catalogue = loadPortrayalCatalogue(tree);
    EXPECT_EQ(catalogue->product, "S-421");
    EXPECT_EQ(inkOfSheet(*catalogue, "Night"), "#100000");
    EXPECT_EQ(catalogue->findPalette("Night")->styleSheet.declarationsFor("rect", "", "layout").at(0).value, "none");
    std::string said;
    for (const Diagnostic& each : catalogue->diagnostics)
        said += toString(each) + '\n';
    for (const char* part :
         {"names no product", "warning: the file 'Symbols/a' of B is missing; Symbols/a.svg is used",
          "palette Night names no style sheet", "main.xsl: line 2: warning: Part.xsl is in the wrong letter case"})
        EXPECT_THAT(said, HasSubstr(part));
    Diagnostics problems;
    EXPECT_EQ(findCatalogues(tree, problems).at(0).product, "S-421");
}

TEST(PublishedCatalogue, GainsDarkPalettesIfItLiesOverTheChart) {
    const auto catalogue = loadPortrayalCatalogue(
        carelessCatalogue("S-122", {{"Day", 200}}, {{"Symbols/zDuskStyle.css", ".fINK {fill:#123456}"}}));
    EXPECT_EQ(catalogue->findPalette("Dusk")->colours.at("INK"), (PaletteColour{0x12, 0x34, 0x56}));
    EXPECT_EQ(catalogue->findPalette("Night")->colours.at("INK"), (PaletteColour{70, 0, 0}));
    EXPECT_EQ(inkOfSheet(*catalogue, "Night"), "#460000");
    EXPECT_EQ(loadPortrayalCatalogue(carelessCatalogue("S-101", {{"Day", 200}}))->palettes.size(), 1);
}

TEST(PublishedCatalogue, OfFeaturesMayNameItsProductInItsTitleAlone) {
    const auto tree = openMemory(
        "types", {{"fc.xml", featureCatalogueXml("", "1.0", "<name>S-100 Feature Catalogue for S-127</name>")}});
    Diagnostics problems;
    EXPECT_EQ(findCatalogues(tree, problems).at(0).product, "S-127");
    EXPECT_EQ(loadFeatureCatalogue(FileRef{tree, "fc.xml"})->product, "S-127");
}

} // namespace
} // namespace leadline::test
