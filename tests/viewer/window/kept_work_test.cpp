#include "core/base/files.h"
#include "core/base/text.h"
#include "tests/viewer/window/harbour_fixture.h"
#include "viewer/window/alerts/route_plan.h"
#include "viewer/window/shell/workspace_keeper.h"

#include <QComboBox>
#include <QFileDialog>
#include <QInputDialog>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QRegularExpression>
#include <QStatusBar>

namespace leadline::test {
namespace {

class KeptWork : public HarbourWindow {
protected:
    void answer(const QString& text) {
        auto* dialog = window().findChild<QInputDialog*>();
        ASSERT_TRUE(dialog);
        enter(*dialog->findChild<QLineEdit*>(), text);
    }
    RoutePlan& plan() { return *window().findChild<RoutePlan*>(); }
    std::string marks() {
        auto& menu = child<QMenu>("bookmarks");
        Q_EMIT menu.aboutToShow();
        std::string entries;
        for (const QAction* action : menu.actions())
            entries += action->text().toStdString() + '|';
        return entries;
    }
    std::string problems() {
        openPanel("diagnostics");
        std::string rows;
        for (const auto* view : child("diagnostics").findChildren<QAbstractItemView*>())
            rows += rowsOf(*view);
        return rows;
    }
    void doAJob() {
        startOnHarbour({"--scale", "15000"});
        session().changeChart([](ChartSettings& chart) { chart.parameters["SafetyContour"] = "7"; });
        clickChart(harbour::buoy);
        trigger("addNote");
        answer("Check <b>this</b>");
        trigger("addBookmark");
        answer("Entrance");
        enter(child("search"), "colour=red");
        click(child("highlightMatches"));
        plan().setRoute({{4, 52}, {4.05, 52.02}});
        settle();
    }
    void expectTheJob() {
        EXPECT_NEAR(session().view().scale, 15'000, 1); // docks move the centre, and the scale follows its latitude
        EXPECT_EQ(session().snapshot()->cells.at(0)->dataset->info.name, "101AA00HAVEN");
        EXPECT_TRUE(session().snapshot()->cells.at(0)->catalogues.features);
        EXPECT_EQ(session().chartSettings().parameters.at("SafetyContour"), "7");
        EXPECT_EQ(child<QLabel>("featureCount").text(), "2 features");
        EXPECT_TRUE(session().layer("matches"));
        EXPECT_EQ(plan().route().size(), 2U);
        EXPECT_TRUE(holds(marks(), "Entrance||Check <b>this</b>|"));
    }
};

TEST_F(KeptWork, ComesBackAfterQuitting) {
    doAJob();
    quit();
    start();
    expectTheJob();
}

TEST_F(KeptWork, ComesBackAfterACrash) {
    doAJob();
    ASSERT_TRUE(waitUntil([] {
        return exists(lastWorkspaceFile()) && readFile(lastWorkspaceFile()).find("\"route\"") != std::string::npos;
    }));
    start(); // destroys the window without closing it
    expectTheJob();
}

TEST_F(KeptWork, AColleagueOpensItElsewhereAndIsToldWhatIsMissing) {
    doAJob();
    window().openPaths({folder.write("mine.xyz", "4.03 52.02 7.5\n")});
    settle();
    trigger("saveWorkspace");
    chooseFile(folder.path() / "job.leadline");
    quit();
    SetUp();

    const TemporaryFolder elsewhere;
    remove(folder.path() / "mine.xyz");
    rename(folder.path(), elsewhere.path() / "job");
    start({toUtf8(elsewhere.path() / "job/job.leadline")});
    expectTheJob();
    EXPECT_TRUE(holds(problems(), "mine.xyz"));
}

TEST_F(KeptWork, AnotherChartKeepsTheNotesButNotTheQuestions) {
    doAJob();
    click(child("showOnlyMatches"));
    trigger("findCommand");
    enter(child("commandFilter"), "colour source");
    quit();
    startOnHarbour();
    EXPECT_TRUE(holds(marks(), "Check <b>this</b>"));
    EXPECT_FALSE(session().display().shownFeatures);
    EXPECT_FALSE(session().layer("colouring"));
}

TEST_F(KeptWork, AHighlightedTypeComesBack) {
    startOnHarbour();
    enter(child("search"), "colour=red");
    child<QComboBox>("featureType").setCurrentIndex(child<QComboBox>("featureType").findData("LateralBuoy"));
    click(child("highlightMatches"));
    quit();
    start();
    EXPECT_EQ(child<QLabel>("featureCount").text(), "1 feature");
}

TEST_F(KeptWork, WhatAWorkspaceAsksForInVainIsNamed) {
    start({toUtf8(folder.write("job.leadline", R"({"leadlineWorkspace":1,"open":["cells"],"catalogue":"mine",
        "featureCatalogue":"gone.xml","parameters":{"SafetyContour":"deep"}})"))});
    for (const char* part : {"mine", "gone.xml", "\"deep\" is not"})
        EXPECT_TRUE(holds(problems(), part));
    EXPECT_TRUE(session().snapshot()->cells.at(0)->scene);
    EXPECT_TRUE(session().chartSettings().depth.isEnhanced);
}

TEST_F(KeptWork, OwnDataIsTakenFromTheCommandLineAndADropAndDoubtedIfSwapped) {
    startOnHarbour({toUtf8(folder.write("mine.xyz", "4.03 52.02 7.5\n"))});
    EXPECT_TRUE(session().layer("own data"));
    trigger("removeOwnData");
    window().openPaths(
        {folder.write("area.geojson", R"({"type":"Polygon","coordinates":[[[4,52],[4.1,52],[4,52.1],[4,52]]]})")});
    settle();
    EXPECT_TRUE(session().layer("own data"));
    EXPECT_FALSE(holds(labels(), "longitude first"));
    window().openPaths({folder.write("swapped.xyz", "52.02 4.03 7.5\n")});
    settle();
    EXPECT_TRUE(holds(labels(), "longitude first"));
}

TEST_F(KeptWork, ANewerWorkspaceIsSetAsideAndNotOverwritten) {
    const std::string newer = R"({"leadlineWorkspace":99})";
    create_directories(lastWorkspaceFile().parent_path());
    writeFileAtomically(lastWorkspaceFile(), newer);
    start();
    EXPECT_TRUE(holds(problems(), "newer Leadline"));
    quit();
    EXPECT_TRUE(
        std::ranges::any_of(std::filesystem::directory_iterator(lastWorkspaceFile().parent_path()),
                            [&](const auto& file) { return file.is_regular_file() && readFile(file) == newer; }));
}

TEST_F(KeptWork, OwnPointsLieOverTheChartUntilRemoved) {
    startOnHarbour();
    const QImage plain = chartImage();
    trigger("showOwnData");
    chooseFile(folder.write("mine.geojson", R"({"type":"LineString","coordinates":[[4.01,52.02],[4.05,52.025]]})"));
    EXPECT_NE(chartImage(), plain);
    trigger("removeOwnData");
    EXPECT_EQ(chartImage(), plain);
}

TEST_F(KeptWork, ASheetIsPreviewedAndSavedOnTheChosenPaper) {
    doAJob();
    trigger("print");
    const QImage withNotes = child<QLabel>("printPreview").pixmap().toImage();
    ASSERT_FALSE(withNotes.isNull());
    click(child("print notes"));
    EXPECT_NE(child<QLabel>("printPreview").pixmap().toImage(), withNotes);
    enter(child("printScale"), "large");
    EXPECT_FALSE(child("savePdf").isEnabled());
    enter(child("printScale"), "1:20,000");
    child<QComboBox>("paper").setCurrentText("A3");
    settle();
    click(child("savePdf"));
    chooseFile(folder.path() / "sheet.pdf");
    const auto box = QRegularExpression(R"(/MediaBox \[0 0 ([\d.]+) ([\d.]+))")
                         .match(QString::fromLatin1(QByteArray::fromStdString(readFile(folder.path() / "sheet.pdf"))));
    EXPECT_NEAR(box.captured(1).toDouble() * 25.4 / 72, 420, 0.4);
    EXPECT_NEAR(box.captured(2).toDouble() * 25.4 / 72, 297, 0.4);
}

TEST_F(KeptWork, MeasuringAddsUpLegsAndGivesTheArea) {
    startOnHarbour();
    trigger("measure");
    for (const LonLat corner : {LonLat{4.01, 52.005}, {4.05, 52.005}, {4.05, 52.025}, {4.01, 52.025}})
        clickChart(corner);
    const auto result =
        QRegularExpression(R"(3 legs ([\d.]+) NM.*Area ([\d.]+) km²)").match(window().statusBar()->currentMessage());
    ASSERT_TRUE(result.hasMatch()) << window().statusBar()->currentMessage().toStdString();
    // On WGS 84 the sides are 2,746 m and 2,225 m.
    EXPECT_NEAR(result.captured(1).toDouble(), (2 * 2746 + 2225) / 1852.0, 0.02);
    EXPECT_NEAR(result.captured(2).toDouble(), 2.746 * 2.225, 0.05);
}

TEST_F(KeptWork, TheSelectionGoesWithItsCell) {
    startOnHarbour();
    clickChart(harbour::buoy);
    ASSERT_NE(selected(), "nothing");
    session().changeChart([&](ChartSettings& chart) { chart.closedCells.insert(session().selection()->cell->key); });
    settle();
    EXPECT_EQ(selected(), "nothing");
}

TEST_F(KeptWork, ParametersShowTheirUnits) {
    startOnHarbour();
    openPanel("parameters");
    EXPECT_TRUE(holds(lowerCase(labels()), "safety contour (m)"));
}

} // namespace
} // namespace leadline::test
