#include "core/base/json.h"
#include "core/base/text.h"
#include "core/catalogue/catalogue_library.h"
#include "tests/support/loopback_server.h"
#include "tests/support/sample_gml.h"
#include "tests/support/signed_set.h"
#include "tests/support/test_environment.h"

#include <QImage>
#include <gmock/gmock.h>

namespace leadline::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

class GmlCommands : public testing::Test {
protected:
    void TearDown() override { std::filesystem::remove_all(CatalogueLibrary().folder()); }
    std::string file(std::string_view name, std::string_view bytes) const { return toUtf8(folder.write(name, bytes)); }

    TemporaryFolder folder;
    const std::string dataset =
        file("a.gml", gmlDataset(gmlFeature("z", "<status>Not in use</status>" + gmlPoint("60 -32"))));
};

TEST_F(GmlCommands, DumpByTheFeatureCatalogueInTheChosenOrder) {
    const auto plain = runCli({"dump", dataset});
    EXPECT_THAT(plain.out,
                AllOf(HasSubstr("\"Not in use\""), HasSubstr("[-32,60,-32,60]"), HasSubstr("\"sourceId\":\"z\"")));
    const auto typed = runCli(
        {"dump", dataset, "--feature-catalogue", file("fc.xml", sampleGmlCatalogueXml()), "--axis-order", "lon-lat"});
    EXPECT_THAT(typed.out, AllOf(HasSubstr("\"status\":[\"4\"]"), HasSubstr("[60,-32,60,-32]")));
    EXPECT_EQ(runCli({"dump", dataset, "--feature-catalogue", file("broken.xml", "<a>")}).status, 2);
    EXPECT_THAT(runCli({"dump", dataset, "--raw", "F1"}).out, HasSubstr("<Zone gml:id='z'>"));
    EXPECT_THAT(runCli({"info", dataset}).out, HasSubstr("the numbers would allow either order"));
}

TEST_F(GmlCommands, RenderSaysWhenACatalogueDrawsNothing) {
    const std::string picture = toUtf8(folder.path() / "out.png");
    std::vector<std::string> arguments{"render", dataset, "-o", picture, "--size", "100x100", "--no-furniture"};
    const auto drawn = runCli(arguments);
    ASSERT_EQ(drawn.status, 0) << drawn.err;
    EXPECT_THAT(drawn.err, testing::Not(HasSubstr("draws nothing")));
    const QImage image(QString::fromStdString(picture));
    EXPECT_LT(qRed(image.pixel(50, 50)), 150); // the marker
    EXPECT_GT(qRed(image.pixel(50, 5)), 150);
    arguments.insert(arguments.end(),
                     {"--catalogue", file("pc.zip", zipOfFiles(portrayalCatalogueFiles("S-999", "1.0.0")))});
    EXPECT_THAT(runCli(arguments).err, HasSubstr("Its catalogue draws nothing: a"));
}

TEST_F(GmlCommands, VerifyByTheRootsThatWereAdded) {
    const TestSigner root("root");
    for (const auto& [name, bytes] : signedExchangeSet(TestSigner("server", &root), {{"D/a.gml", "x"}}))
        file("set/" + name, bytes);
    const std::string set = toUtf8(folder.path() / "set");
    const auto verdict = [&](int status) {
        const auto result = runCli({"verify", set, "--json"});
        EXPECT_EQ(result.status, status) << result.err;
        const Json entry = parseJson(result.out, "").at("files").at(1);
        return textMemberOf(entry, "file") + ' ' + textMemberOf(entry, "signature") + ' ' +
               textMemberOf(entry, "trust");
    };
    EXPECT_EQ(verdict(0), "D/a.gml good unknown-issuer");
    EXPECT_EQ(runCli({"roots", "add", dataset}).status, 2);
    EXPECT_THAT(
        runCli({"roots", "add", file("root.der", QByteArray::fromBase64(root.certificate().c_str()).toStdString())})
            .out,
        HasSubstr("CN=root"));
    EXPECT_EQ(verdict(0), "D/a.gml good trusted");
    EXPECT_EQ(runCli({"roots", "remove", runCli({"roots", "list"}).out.substr(0, 16)}).status, 0);
    EXPECT_EQ(verdict(0), "D/a.gml good unknown-issuer");
    file("set/D/a.gml", "y");
    EXPECT_EQ(verdict(1), "D/a.gml bad ");
    EXPECT_EQ(runCli({"verify", dataset}).status, 2);
}

TEST_F(GmlCommands, DownloadOneCatalogueOfARepository) {
    NamedFiles archive{{"repo-1/PC/draft_fc.xml", featureCatalogueXml("S-999", "9.0.0")}};
    for (const auto& [place, version] : NamedFiles{{"repo-1/PC/", "2.0.0"}, {"repo-1/ARCHIVE/PC/", "1.0.0"}}) {
        for (const auto& [name, bytes] : portrayalCatalogueFiles("S-999", version))
            archive.emplace_back(place + name, bytes);
    }
    const LoopbackServer server({{"/repo.zip", LoopbackServer::file(zipOfFiles(archive))}});
    EXPECT_THAT(runCli({"catalogue", "add", server.address("/repo.zip#other/portrayal_catalogue.xml")}).err,
                HasSubstr("does not hold"));
    EXPECT_EQ(runCli({"catalogue", "add", server.address("/repo.zip#PC/portrayal_catalogue.xml")}).status, 0);
    EXPECT_THAT(CatalogueLibrary().ids(), testing::ElementsAre("S-999-2.0.0-portrayal"));
}

TEST_F(GmlCommands, OfferOnlyAddressesThatArePinnedToACommit) {
    const Json list = parseJson(readFile(sourceRoot() / "resources/data/official_catalogues.json"), "");
    const std::string offered = runCli({"catalogue", "official"}).out;
    for (const Json& set : list.at("sets")) {
        EXPECT_THAT(offered, HasSubstr(textMemberOf(set, "product") + '-' + textMemberOf(set, "edition") + '\t'));
        for (const Json& address : set.at("addresses"))
            EXPECT_THAT(address.get<std::string>(),
                        testing::ContainsRegex("^https://[a-z.]+/iho-ohi/.*/[0-9a-f]{40}[./]"));
    }
}

} // namespace
} // namespace leadline::test
