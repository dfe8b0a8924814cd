#include "core/base/json.h"
#include "core/catalogue/catalogue_library.h"
#include "core/exchange/signatures/trusted_roots.h"
#include "resources/demo/demo_chart.h"
#include "tests/support/loopback_server.h"
#include "tests/support/sample_gml.h"
#include "tests/support/signed_set.h"
#include "tests/support/test_environment.h"
#include "tests/viewer/window/window_fixture.h"

#include "core/base/text.h"

#include <QAbstractItemView>
#include <gmock/gmock.h>

namespace leadline::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

class GmlWindow : public WindowTest {
protected:
    void TearDown() override {
        WindowTest::TearDown();
        qunsetenv("LEADLINE_CATALOGUE_SOURCES");
        std::filesystem::remove_all(CatalogueLibrary().folder());
        std::filesystem::remove_all(TrustedRoots().folder());
    }
    std::string file(std::string_view name, std::string_view bytes) const { return toUtf8(folder.write(name, bytes)); }

    TemporaryFolder folder;
};

TEST_F(GmlWindow, SwapsAMirroredWarningOntoTheChartWhereItCanBeRead) {
    const LonLat place = readOutline(demoChart()).bounds.centre();
    start({file("101AA00DEMO.000", demoChart().base.read()),
           file("W.GML", gmlWarning(gmlPoint(formatReal(place.x) + ' ' + formatReal(place.y))))});
    EXPECT_THAT(labels(), HasSubstr("W lies far from the chart, but would lie on"));
    trigger("swapAxes");
    EXPECT_THAT(labels(), AllOf(Not(HasSubstr("far from the chart")),
                                HasSubstr("built-in catalogue is in use for S-101, S-124")));
    clickChart(place);
    ASSERT_TRUE(session().selection());
    EXPECT_EQ(session().selection()->record().code, "NavwarnPart");

    openPanel("cells");
    clickRow(child<QAbstractItemView>("cellList"), "S-124");
    EXPECT_THAT(rowsOf(child<QAbstractItemView>("cellDetails")), HasSubstr("longitude first, as chosen"));
    click(child("swapCellAxes"));
    EXPECT_THAT(rowsOf(child<QAbstractItemView>("cellDetails")), HasSubstr("latitude first, as chosen"));
}

TEST_F(GmlWindow, MarksSignaturesAndStillShowsAChangedFile) {
    const TestSigner signer("server");
    const std::string warning = gmlWarning(gmlPoint("1 2"));
    for (const auto& [name, bytes] : signedExchangeSet(signer, {{"GOOD.GML", warning}, {"BAD.GML", warning}}))
        file("set/" + name, name == "BAD.GML" ? bytes + ' ' : bytes);
    file("set/EXTRA.GML", warning);
    start({toUtf8(folder.path() / "set")});
    EXPECT_THAT(labels(), HasSubstr("Bad signature: BAD.GML."));
    EXPECT_EQ(
        std::ranges::count_if(session().snapshot()->cells, [](const auto& cell) { return cell->scene != nullptr; }), 3);
    openPanel("cells");
    clickRow(child<QAbstractItemView>("cellList"), "EXTRA");
    EXPECT_THAT(rowsOf(child<QAbstractItemView>("cellDetails")),
                HasSubstr("EXTRA.GML: unsigned: CATALOG.XML does not list it"));

    openPanel("signatures");
    EXPECT_THAT(rowsOf(child<QAbstractItemView>("signatureVerdicts")),
                HasSubstr("GOOD.GML: good signature, but none of your root"));
    click(child("addRoot"));
    chooseFile(folder.write("root.crt", signer.certificate()));
    EXPECT_THAT(rowsOf(child<QAbstractItemView>("signatureVerdicts")),
                HasSubstr("GOOD.GML: good signature from a trusted signer"));

    window().openPaths({folder.path() / "set/GOOD.GML"});
    settle();
    EXPECT_THAT(labels(), Not(HasSubstr("Bad signature")));
}

TEST_F(GmlWindow, ACatalogueThatComesWithAnAddedSetServesWhatIsOpen) {
    start({file("a/A.gml", gmlDataset(gmlFeature("z", "<status>Not in use</status>" + gmlPoint("1 2"))))});
    file("b/B.gml", gmlWarning(gmlPoint("1 2")));
    file("b/types.xml", sampleGmlCatalogueXml());
    session().open({folder.path() / "b"}, {}, true);
    settle();
    EXPECT_EQ(session().snapshot()->cells.at(0)->dataset->features[0].attributes.at(0).value, "4");
}

TEST_F(GmlWindow, OffersTheCataloguesThatTheOpenDataNeeds) {
    const LoopbackServer server({{"/1.xml", LoopbackServer::file(sampleGmlCatalogueXml())}});
    Json sets = Json::array();
    for (const auto& [product, edition] : NamedFiles{{"S-101", "1"}, {"S-999", "2"}, {"S-999", "1"}})
        sets.push_back({{"name", product + edition},
                        {"title", product + edition},
                        {"product", product},
                        {"edition", edition},
                        {"addresses", Json::array({server.address('/' + edition + ".xml")})}});
    qputenv("LEADLINE_CATALOGUE_SOURCES", file("sources.json", jsonText({{"format", 1}, {"sets", sets}})).c_str());
    start({file("a.gml", gmlDataset(gmlFeature("z", "<status>Not in use</status>" + gmlPoint("1 2")))),
           file("w.gml", gmlWarning(gmlPoint("1 2")))});
    trigger("getCatalogues");
    EXPECT_THAT(rowsOf(child<QAbstractItemView>("libraryOffers")), testing::StartsWith("S-9991 | 1 open dataset"));
    EXPECT_THAT(labels(), HasSubstr("No catalogue of the IHO is on offer for S-124"));
    click(child("libraryDownload"));
    EXPECT_EQ(server.requests(), 1);
    EXPECT_EQ(session().snapshot()->cells.at(0)->dataset->features[0].attributes.at(0).value, "4");
}

} // namespace
} // namespace leadline::test
