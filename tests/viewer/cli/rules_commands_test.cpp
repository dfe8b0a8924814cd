#include "core/catalogue/catalogue_library.h"
#include "tests/support/edited_catalogue.h"
#include "tests/support/loopback_server.h"
#include "tests/support/lua_catalogue.h"

#include <gmock/gmock.h>

namespace leadline::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

TEST(PortrayCommand, PrintsFourColumnsAndCountsTheRuns) {
    const EditedCatalogue catalogue;
    const auto result =
        runCli({"portray", catalogue.cell(), "--catalogue", catalogue.argument(), "--set", "SafetyContour=3", "--then",
                "SafetyContour=7", "--then", "SafetyContour=3", "--stats"});
    EXPECT_EQ(result.status, 0) << result.err;
    EXPECT_THAT(result.out, AllOf(testing::StartsWith("F1\tDepthArea\t"), HasSubstr("SafetyContour:3"),
                                  HasSubstr("\nF3\tProbe\t")));
    EXPECT_EQ(std::ranges::count(result.out, '\t'), 9);
    EXPECT_THAT(result.err, testing::EndsWith("{\"features\": 3, \"portrayed\": [3, 1, 0]}\n"));

    const auto refused = runCli({"portray", catalogue.cell(), "--then", "Nonsense=1"});
    EXPECT_EQ(refused.status, 2);
    EXPECT_THAT(refused.err, HasSubstr("SafetyContour"));
}

class LibraryCommands : public testing::Test {
protected:
    void TearDown() override { std::filesystem::remove_all(CatalogueLibrary().folder()); }

    const std::string zip = zipOfFiles(portrayalCatalogueFiles("S-101", "2.0.0"));
    TemporaryFolder folder;
};

TEST_F(LibraryCommands, AddListAndRemove) {
    EXPECT_THAT(runCli({"catalogue", "list"}).err, HasSubstr("is empty"));
    EXPECT_THAT(runCli({"catalogue", "add", toUtf8(folder.write("rules é.zip", zip))}).out,
                HasSubstr("Added the S-101 portrayal catalogue 2.0.0"));
    EXPECT_THAT(runCli({"catalogue", "list"}).out,
                AllOf(HasSubstr("S-101-2.0.0-portrayal\t"), HasSubstr("rules é.zip")));
    EXPECT_THAT(runCli({"portray", EditedCatalogue().cell()}).out, HasSubstr("F1\tDepthArea\tNullInstruction\t\n"));
    EXPECT_EQ(runCli({"catalogue", "remove", "S-101-2.0.0-portrayal"}).status, 0);
    EXPECT_EQ(runCli({"catalogue", "remove", "S-101-2.0.0-portrayal"}).status, 2);
    EXPECT_THAT(runCli({"catalogue", "add", toUtf8(folder.path() / "absent")}).err,
                HasSubstr("can be downloaded are S-101-2.0.0"));
}

TEST_F(LibraryCommands, DownloadASetByNameThroughRedirects) {
    const LoopbackServer server({{"/tag", LoopbackServer::redirect("/archive")},
                                 {"/archive", LoopbackServer::file(zip)},
                                 {"/types", LoopbackServer::file(featureCatalogueXml("S-101", "2.0.0"))}});
    const auto sources =
        folder.write("sources.json", R"({"format": 1, "sets": [{"name": "pair", "addresses": [")" +
                                         server.address("/tag") + R"(", ")" + server.address("/types") + "\"]}]}");
    qputenv("LEADLINE_CATALOGUE_SOURCES", QByteArray::fromStdString(toUtf8(sources)));
    const auto result = runCli({"catalogue", "add", "pair"});
    qunsetenv("LEADLINE_CATALOGUE_SOURCES");
    EXPECT_EQ(result.status, 0) << result.err;
    EXPECT_THAT(CatalogueLibrary().ids(), testing::ElementsAre("S-101-2.0.0-features", "S-101-2.0.0-portrayal"));
    EXPECT_EQ(CatalogueLibrary().list().entries.at(1).origin, server.address("/tag"));
}

TEST_F(LibraryCommands, SayWhyADownloadFailedAndAddNothing) {
    const LoopbackServer server(
        {{"/huge", LoopbackServer::announcing(std::size_t{1} << 32)},
         {"/loop", LoopbackServer::redirect("/loop")},
         {"/local", LoopbackServer::redirect("file:///leadline-test/absent.zip")},
         {"/cut", LoopbackServer::hangUp()},
         {"/page", LoopbackServer::file("<html>Please log in</html>")},
         {"/broken", LoopbackServer::file(zipOfFiles({portrayalCatalogueFiles("S-101", "2.0.0")[0]}))}});
    for (const auto& [path, reason] : NamedFiles{{"/huge", "larger than 200 MiB"},
                                                 {"/loop", "redirects too often"},
                                                 {"/local", "less safe address"},
                                                 {"/cut", "by hand"},
                                                 {"/absent", "status 404"},
                                                 {"/page", "neither a feature catalogue nor a zip"},
                                                 {"/broken", "colour"}}) {
        const auto result = runCli({"catalogue", "add", server.address(path)});
        EXPECT_EQ(result.status, 2) << path;
        EXPECT_THAT(result.err, AllOf(HasSubstr(reason), HasSubstr(server.address(path))));
    }
    EXPECT_TRUE(CatalogueLibrary().ids().empty());
}

} // namespace
} // namespace leadline::test
