#include "core/base/files.h"
#include "core/base/text.h"
#include "resources/demo/demo_chart.h"
#include "tests/support/test_environment.h"

#include <QImage>
#include <gtest/gtest.h>

namespace leadline::test {

class RenderCommand : public testing::Test {
protected:
    ProgramResult render(std::vector<std::string> options) const {
        options.insert(options.begin(), {"render", cell, "-o", output, "--size", "320x200"});
        return runCli(options);
    }
    QImage picture(const std::vector<std::string>& options) const {
        const auto result = render(options);
        EXPECT_EQ(result.status, 0) << result.err;
        return QImage(QString::fromStdString(output));
    }

    TemporaryFolder folder;
    std::string cell = toUtf8(folder.write("Ünï code/101AA00DEMO.000", demoChart().base.read()));
    std::string output = toUtf8(folder.path() / "out.png");
};

TEST_F(RenderCommand, FollowsItsOptions) {
    const QImage day = picture({});
    EXPECT_EQ(day.size(), QSize(320, 200));
    EXPECT_EQ(picture({"--palette", "DAY"}), day);
    EXPECT_LT(qGray(picture({"--palette", "night"}).pixel(160, 100)), qGray(day.pixel(160, 100)));
    EXPECT_NE(picture({"--set", "SafetyContour=2"}), day);
    EXPECT_NE(picture({"--rotation", "40"}), day);
    EXPECT_NE(render({"--center", "0,0", "--scale", "5000", "--date", "2001-02-03"}).err.find("Display Not Real Time"),
              std::string::npos);
}

TEST_F(RenderCommand, PrintsNoLibraryChatter) {
    const std::string errors = render({}).err;
    for (const auto line : split(trimmed(errors), '\n'))
        EXPECT_TRUE(line.starts_with("note: ")) << line;
}

TEST_F(RenderCommand, TakesOnlyWhatNamesOneCatalogue) {
    for (const char* name : {"several/a", "several/b"}) {
        create_directories(folder.path() / name);
        copy(sourceRoot() / "examples/catalogues/lua", folder.path() / name, std::filesystem::copy_options::recursive);
    }
    EXPECT_NE(render({"--catalogue", toUtf8(folder.path() / "several")}).err.find("several portrayal catalogues"),
              std::string::npos);
    EXPECT_NE(
        render({"--catalogue", toUtf8(folder.write("several/a/notes.txt", "text"))}).err.find("notes.txt: this is not"),
        std::string::npos);
    EXPECT_EQ(picture({"--catalogue", "built-in"}), picture({}));

    const std::string own = toUtf8(folder.path() / "several/b");
    const QImage expected = picture({"--catalogue", own});
    const std::string added = runCli({"catalogue", "add", own}).out;
    const std::string id(trimmed(added.substr(added.rfind(' '))));
    EXPECT_EQ(picture({"--catalogue", id}), expected);
    EXPECT_NE(runCli({"catalogue", "add", own}).err.find("this replaces"), std::string::npos);
    EXPECT_EQ(runCli({"catalogue", "remove", id}).status, 0);
}

TEST(CommandLine, ListsTheSubcommandsForAMistypedOne) {
    const auto result = runCli({"catalogue", "lnit", "x"});
    EXPECT_EQ(result.status, 2);
    EXPECT_NE(result.err.find("no subcommand lnit; choose from: add"), std::string::npos) << result.err;
}

TEST_F(RenderCommand, RefusesBadValuesAndListsTheGoodOnes) {
    const std::vector<std::vector<std::string>> cases{{"--palette", "noon", "Day, Dusk, Night"},
                                                      {"--set", "Depth=1", "SafetyContour"},
                                                      {"--set", "SafetyContour=deep", "number"},
                                                      {"--center", "1;2", "LON,LAT"},
                                                      {"--scale", "0", "from 50"},
                                                      {"--size", "0x5", "WxH"},
                                                      {"--memory", "1", "from 128"},
                                                      {"--date", "2026-02-30", "YYYY-MM-DD"},
                                                      {"--show", "nothing", "a layer"},
                                                      {"--display-mode", "x", "one of"},
                                                      {"--rules", "x", "one of"},
                                                      {"--catalogue", "absent", "absent"},
                                                      {"-o", "a.gif", ".png"},
                                                      {"absent.000", "--all-text", "absent.000"}};
    for (const auto& words : cases) {
        const auto result = render({words[0], words[1]});
        EXPECT_EQ(result.status, 2) << words[0];
        EXPECT_NE(result.err.find(words[2]), std::string::npos) << result.err;
    }
    EXPECT_FALSE(std::filesystem::exists(output));
}

} // namespace leadline::test
