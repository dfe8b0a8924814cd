#include "core/base/files.h"
#include "core/base/json.h"
#include "core/base/text.h"
#include "core/formats/iso8211/cell_writer.h"
#include "tests/support/test_environment.h"
#include "tests/support/test_harbour.h"

#include <QImage>
#include <gtest/gtest.h>

namespace leadline::test {
namespace {

class DeskCommands : public testing::Test {
protected:
    static bool says(const std::string& text, std::string_view part) { return text.find(part) != std::string::npos; }

    TemporaryFolder folder;
    std::string cell = toUtf8(folder.write("cells/101AA00HAVEN.000", writeCell(harbour::builder().dataset())));
    std::string types = toUtf8(folder.write("fc.xml", harbour::featureCatalogueXml()));
};

TEST_F(DeskCommands, FindPrintsTheMatchesOrSaysWhyItCannot) {
    const auto find = [&](const char* query) { return runCli({"find", cell, query, "--feature-catalogue", types}); };
    EXPECT_EQ(split(trimmed(find("colour=red").out), '\n').size(), 2U);
    EXPECT_EQ(jsonText(parseJson(find("depth<10").out, "")["soundings"]), "[[4.03,52.01,9.1]]");
    const auto none = find("colour=green");
    EXPECT_EQ(none.status, 0);
    EXPECT_EQ(none.out, "");
    for (const char* query : {"colour<", "color=red"}) {
        const auto refused = find(query);
        EXPECT_EQ(refused.status, 2) << query;
        EXPECT_TRUE(says(refused.err, "the search")) << refused.err;
    }
}

TEST_F(DeskCommands, ExportSaysWhenItLeavesDepthsOut) {
    const auto csv = folder.path() / "out.csv";
    EXPECT_TRUE(says(runCli({"export", cell, "-o", toUtf8(csv)}).err, "depths of 3 soundings are left out"));
    EXPECT_FALSE(says(readFile(csv), "12.4"));
    EXPECT_TRUE(says(runCli({"export", cell, "-o", toUtf8(csv), "--soundings"}).err, "leaves out 5 other features"));
    EXPECT_EQ(std::ranges::count(readFile(csv), '\n'), 4);
    EXPECT_EQ(runCli({"export", cell, "-o", toUtf8(csv), "--soundings", "--typed", "--feature-catalogue", types,
                      "--type", "Sounding", "--type", "LateralBuoy"})
                  .err,
              "");
    EXPECT_TRUE(says(readFile(csv), ",12.4,"));
    EXPECT_TRUE(says(readFile(csv), "Red"));
}

TEST_F(DeskCommands, CompareListsWhatUpdatesChangedWithPictures) {
    folder.write("cells/101AA00HAVEN.001", harbour::firstUpdate());
    folder.write("cells/101AA00HAVEN.002", harbour::secondUpdate());
    const auto page = folder.path() / "changes.html";
    const auto all = runCli({"compare", cell, "--json", "-o", toUtf8(page)});
    ASSERT_EQ(all.status, 0) << all.err;
    std::multiset<std::string> changes;
    for (const Json report = parseJson(all.out, ""); const Json& change : report["features"])
        changes.insert(textMemberOf(change, "change") + ' ' + textMemberOf(change, "code"));
    EXPECT_EQ(changes, (std::multiset<std::string>{"added Landmark", "changed LateralBuoy", "deleted Wreck"}));
    EXPECT_TRUE(says(readFile(page), "data:image/png;base64,"));
    EXPECT_TRUE(says(readFile(page), "&lt;b&gt;One"));
    EXPECT_TRUE(says(runCli({"compare", cell, "--from", "1"}).out, ": 1 feature changed"));

    const auto base = toUtf8(folder.write("old/101AA00HAVEN.000", readFile(cell)));
    EXPECT_TRUE(says(runCli({"compare", base, cell}).out, ": 3 features changed"));
}

TEST_F(DeskCommands, RenderDrawsAWorkspaceWhoseCatalogueAndValuesAreNotToBeHad) {
    const auto job =
        folder.write("job.leadline", R"({"leadlineWorkspace":1,"demo":true,"catalogue":{"id":"S-101-9.9.9"},
        "parameters":{"SafetyContour":"deep"}})");
    const auto result = runCli({"render", toUtf8(job), "--size", "80x60", "-o", toUtf8(folder.path() / "job.png")});
    EXPECT_EQ(result.status, 0);
    EXPECT_TRUE(says(result.err, "S-101-9.9.9: warning: the workspace names this catalogue"));
    EXPECT_TRUE(says(result.err, "\"deep\" is not"));
}

TEST_F(DeskCommands, RenderOpensAWorkspaceAndNamesWhatIsMissing) {
    const auto output = toUtf8(folder.path() / "out.png");
    ProgramResult result;
    const auto picture = [&](std::vector<std::string> arguments) {
        arguments.insert(arguments.begin(), {"render", "-o", output, "--size", "300x200"});
        result = runCli(arguments);
        EXPECT_EQ(result.status, 0) << result.err;
        return QImage(QString::fromStdString(output));
    };
    const auto workspace = [&](const std::string& more) {
        return toUtf8(folder.write("job.leadline", R"({"leadlineWorkspace":1,"open":["gone.000","cells"],
            "view":{"center":[4.02,52.02],"scale":9000},"palette":"Dusk","parameters":{"SafetyContour":"5"})" +
                                                       more + "}"));
    };
    const std::vector<std::string> same{cell, "--center", "4.02,52.02", "--scale", "9000", "--set", "SafetyContour=5"};
    const QImage day = picture(same);
    const QImage dusk = picture({workspace("")});
    EXPECT_TRUE(says(result.err, "gone.000")) << result.err;
    EXPECT_NE(dusk, day);
    EXPECT_EQ(picture({workspace(""), "--palette", "Day"}), day);

    folder.write("mine.xyz", "4.021 52.021 7\n");
    for (const char* marks : {R"(,"notes":[{"text":"Look","position":[4.02,52.02]}])", R"(,"ownData":["mine.xyz"])",
                              R"(,"route":[[4,52],[4.04,52.04]])"})
        EXPECT_NE(picture({workspace(marks)}), dusk) << marks;
}

} // namespace
} // namespace leadline::test
