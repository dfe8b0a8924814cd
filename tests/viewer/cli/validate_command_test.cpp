#include "core/base/files.h"
#include "core/base/json.h"
#include "core/dataset/dataset_builder.h"
#include "core/formats/iso8211/cell_writer.h"
#include "tests/support/test_environment.h"

#include <gmock/gmock.h>

namespace leadline::test {
namespace {

using testing::HasSubstr;

class ValidateCommand : public testing::Test {
protected:
    ValidateCommand() {
        DatasetBuilder builder;
        for (const double longitude : {4.5, 4.6})
            builder.addPointFeature("Wreck", {longitude, 52.25}, {{"valueOfSounding", "1"}, {"height", "<b>"}});
        cell = toUtf8(folder.write("101AA00TEST.000", writeCell(builder.dataset())));
    }

    TemporaryFolder folder;
    std::string cell;
};

TEST_F(ValidateCommand, ListsTheChecks) {
    const Json checks = parseJson(runCli({"checks", "--json", "--skip", "101_0002"}).out, "")["checks"];
    EXPECT_EQ(checks.size(), 324 + 88 + 391 + 76 + 96 + 120 + 18);
    const auto row = [&](const char* id) {
        return *std::ranges::find(itemsOf(checks), id, [](const Json& one) { return textMemberOf(one, "id"); });
    };
    EXPECT_EQ(row("101_0001")["class"], "critical");
    EXPECT_EQ(row("101_0001")["status"], "run");
    EXPECT_EQ(row("101_0002")["status"], "not-run");
    EXPECT_THAT(runCli({"checks"}).out, HasSubstr("no certification"));
}

TEST_F(ValidateCommand, LeavesAcceptedFindingsOutOfTheExitStatus) {
    EXPECT_EQ(runCli({"validate", cell, "--only", "101_1268"}).status, 1);
    const auto accepted = folder.write("accepted.json", R"({"version": 1, "accepted": [
        {"check": "101_1268", "object": "1810:1:1", "reason": "A"},
        {"check": "101_1268", "object": "1810:2:1", "reason": "B"}]})");
    const ProgramResult result = runCli({"validate", cell, "--only", "101_1268", "--accepted", toUtf8(accepted)});
    EXPECT_EQ(result.status, 0);
    EXPECT_THAT(result.out, HasSubstr("2 accepted findings left out"));
    EXPECT_THAT(result.out, HasSubstr("Only these checks were chosen: 101_1268."));
}

TEST_F(ValidateCommand, WritesAPageWithAsManyPicturesAsAsked) {
    const auto page = folder.path() / "report.html";
    EXPECT_EQ(runCli({"validate", cell, "--only", "101_1268", "-o", toUtf8(page), "--pictures", "1"}).status, 1);
    const std::string html = readFile(page);
    EXPECT_NE(html.find("<img"), std::string::npos);
    EXPECT_EQ(html.find("<img"), html.rfind("<img"));
    for (const char* part : {"height = &lt;b&gt;", "52°15.000′N 004°36.000′E", "1 of 2", "no certification"})
        EXPECT_TRUE(html.find(part) != std::string::npos) << part;
}

TEST_F(ValidateCommand, RefusesBadOptionsBeforeItStarts) {
    for (const auto& [option, value, cause] :
         std::vector<std::array<std::string, 3>>{{"--skip", "101_9999", "no check"},
                                                 {"-o", "report.doc", ".html"},
                                                 {"--checks", toUtf8(folder.path()), "no .lua file"},
                                                 {"--accepted", cell, "101AA00TEST.000"}}) {
        const ProgramResult result = runCli({"validate", cell, option, value});
        EXPECT_EQ(result.status, 2) << option;
        EXPECT_THAT(result.err, HasSubstr(cause));
        EXPECT_EQ(result.out, "");
    }
}

} // namespace
} // namespace leadline::test
