#include "core/base/files.h"
#include "tests/viewer/window/harbour_fixture.h"
#include "viewer/window/frame/stored_settings.h"

namespace leadline::test {
namespace {

using Start = HarbourWindow;

TEST_F(Start, OlderSettingsAreMigratedAndNewerOnesLeftAlone) {
    const auto file = pathFromUtf8(settingsFileName().toStdString());
    create_directories(file.parent_path());
    for (const std::string version : {"", "version=0\n", "version=1\n"}) {
        writeFileAtomically(file, "[General]\n" + version + "palette=Dusk\nparameters=SafetyContour=7\n");
        startOnHarbour();
        EXPECT_EQ(session().palette(), "Dusk") << version;
        EXPECT_EQ(session().chartSettings().parameters.at("SafetyContour"), "7");
        quit();
        EXPECT_TRUE(holds(readFile(file), "version=1"));
    }
    const std::string newer = "[General]\nversion=99\npalette=Night\nunheardOf=1\n";
    writeFileAtomically(file, newer);
    startOnHarbour();
    quit();
    EXPECT_EQ(readFile(file), newer);
    remove(pathFromUtf8(settingsFileName().toStdString()));
    remove(file);
}

TEST_F(Start, TheMemoryBudgetOutlastsTheFirstChart) {
    startOnHarbour({"--memory", "177"});
    window().openPaths({cell});
    settle();
    EXPECT_EQ(session().chartSettings().memoryBudget, std::size_t{177} << 20);
}

TEST_F(Start, AddingAFolderLeavesTheClosedCellsOfItsNamesake) {
    folder.write("A/101AA00ONE.000", writeCell(harbour::builder("101AA00ONE").dataset()));
    const auto two = folder.write("A2/101AA00TWO.000", writeCell(harbour::builder("101AA00TWO").dataset()));
    start({toUtf8(folder.path() / "A"), toUtf8(folder.path() / "A2")});
    session().changeChart([&](ChartSettings& chart) { chart.closedCells.insert(toUtf8(two)); });
    session().open({folder.path() / "A"}, {}, true);
    settle();
    ASSERT_EQ(session().snapshot()->cells.size(), 1U);
    EXPECT_EQ(session().snapshot()->cells[0]->outline->info.name, "101AA00ONE");
}

TEST_F(Start, ADisplayThatCannotBeOpenedIsAnErrorAndNoAbort) {
    const auto result = runProgram("/usr/bin/env", {"-u", "DISPLAY", "-u", "QT_QPA_PLATFORM",
                                                    "WAYLAND_DISPLAY=" + toUtf8(folder.path() / "none"),
                                                    toUtf8(programPath("leadline"))});
    EXPECT_EQ(result.status, 2);
    EXPECT_TRUE(holds(result.err, "the display cannot be opened"));
}

} // namespace
} // namespace leadline::test
