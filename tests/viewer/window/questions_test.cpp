#include "core/base/files.h"
#include "core/base/text.h"
#include "core/dataset/topology.h"
#include "render/layout/draw_list.h"
#include "tests/viewer/window/harbour_fixture.h"

#include "core/display/world_coastline.h"
#include <QComboBox>
#include <QCompleter>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QTableView>
#include <QTest>
#include <QToolButton>

namespace leadline::test {
namespace {

class Questions : public HarbourWindow {
protected:
    std::string ask(const QString& query) {
        openPanel("features");
        auto& field = child<QLineEdit>("featureFilter");
        field.setText(query);
        settle();
        return child<QLabel>("featureCount").text().toStdString();
    }
    QPoint onScreen(LonLat position) {
        const Point at = ViewTransform(session().view()).lonLatToScreen(position);
        return QPointF(at.x, at.y).toPoint();
    }
};

TEST_F(Questions, AQueryThatIsNotUnderstoodHasNoCount) {
    startOnHarbour();
    EXPECT_EQ(ask("colour=red"), "2 features");
    EXPECT_EQ(ask("colour=green"), "0 features");
    EXPECT_EQ(ask("color=red"), "");
    EXPECT_TRUE(holds(labels(), "Not understood"));
    EXPECT_EQ(ask("Wreck or depth<13"), "1 feature, 2 soundings");
    EXPECT_FALSE(holds(labels(), "Not understood"));
}

TEST_F(Questions, TheFieldCompletesFromTheCatalogue) {
    startOnHarbour();
    ask("");
    QTest::keyClicks(&child<QLineEdit>("featureFilter"), "radarC");
    const auto* completer = child("featureTable").parentWidget()->findChild<QCompleter*>();
    ASSERT_TRUE(completer);
    EXPECT_EQ(rowsOf(*completer->popup()), "radarConspicuous\n");
    completer->popup()->hide();
}

TEST_F(Questions, TheToolBarsFieldCompletesToo) {
    startOnHarbour();
    auto& field = child<QLineEdit>("search");
    QTest::keyClicks(&field, "colour=");
    settle();
    QTest::keyClicks(&field, "gr");
    QAbstractItemView* list = field.findChild<QCompleter*>()->popup();
    EXPECT_EQ(rowsOf(*list), "colour=Green\n");
    press(Qt::Key_Down, {}, list);
    press(Qt::Key_Return, {}, list);
    EXPECT_EQ(field.text(), "colour=Green");
    EXPECT_FALSE(window().command("features")->isChecked());
    press(Qt::Key_Return, {}, &field);
    EXPECT_EQ(child<QLabel>("featureCount").text(), "0 features");
}

TEST_F(Questions, HighlightsFollowTheChartWhileTheirPanelIsClosed) {
    startOnHarbour();
    ask("Wreck");
    click(child("highlightMatches"));
    trigger("closePanels");
    trigger("closeAll");
    EXPECT_EQ(session().picture().withLayers, session().picture().chart);
    window().openPaths({cell});
    settle();
    EXPECT_NE(session().picture().withLayers, session().picture().chart);
}

TEST_F(Questions, ACommandIsFoundByAWordAndRun) {
    startOnHarbour();
    trigger("findCommand");
    QTest::keyClicks(&child("commandFilter"), "tide");
    EXPECT_TRUE(holds(rowsOf(child<QAbstractItemView>("commandList")), "Depth › Add the Water Level"));
    enter(child("commandFilter"), "colour source");
    EXPECT_TRUE(session().layer("colouring"));
}

TEST_F(Questions, SoundingsSortByDepthAndExportWithIt) {
    startOnHarbour();
    EXPECT_EQ(ask("depth>0"), "3 soundings");
    auto& table = child<QTableView>("featureTable");
    table.horizontalHeader()->setSortIndicator(6, Qt::DescendingOrder);
    settle();
    std::string depths;
    for (int row = 0; row < 3; ++row)
        depths += table.model()->index(row, 6).data().toString().toStdString() + ' ';
    EXPECT_EQ(depths, "15 m 12.4 m 9.1 m ");

    ask("depth>10");
    click(child("exportRows"));
    chooseFile(folder.path() / "deep.csv");
    const std::string csv = readFile(folder.path() / "deep.csv");
    EXPECT_TRUE(holds(csv, ",4.04,52.01,12.4"));
    EXPECT_FALSE(holds(csv, "9.1"));
}

TEST_F(Questions, MatchesAreHighlightedShownAloneAndZoomedTo) {
    startOnHarbour();
    ask("LateralBuoy");
    const QImage plain = chartImage();
    click(child("highlightMatches"));
    EXPECT_NE(chartImage(), plain);
    click(child("highlightMatches"));
    EXPECT_EQ(chartImage(), plain);

    click(child("showOnlyMatches"));
    EXPECT_TRUE(holds(labels(), "Only the matches"));
    EXPECT_NE(chartImage().pixel(onScreen(harbour::openWater)), plain.pixel(onScreen(harbour::openWater)));
    click(child("showAllFeatures"));
    EXPECT_FALSE(child<QToolButton>("showOnlyMatches").isChecked());
    EXPECT_EQ(chartImage(), plain);

    click(child("zoomToMatches"));
    EXPECT_LT((session().view().centre - harbour::buoy).length(), 1e-6);
}

TEST_F(Questions, ABoxNarrowsTheQuery) {
    startOnHarbour();
    ask("Sounding");
    click(child("selectByBox"));
    dragChart(onScreen({4.035, 52.015}), onScreen({4.055, 52.005}));
    EXPECT_TRUE(child<QLineEdit>("featureFilter").text().startsWith("Sounding within(4.03"));
    EXPECT_EQ(child<QLabel>("featureCount").text(), "2 soundings");
}

TEST_F(Questions, EveryCellIsSearchedHoweverManyAndTheUnreadAreNamed) {
    for (int index = 0; index < 60; ++index) {
        DatasetBuilder far("101AA00FAR" + std::to_string(index));
        far.addPointFeature("Wreck", {20.0 + index, -30});
        folder.write("cells/101AA00FAR" + std::to_string(index) + ".000", writeCell(far.dataset()));
    }
    start({toUtf8(cell.parent_path()), "--center", "4.03,52.015", "--scale", "20000"});
    EXPECT_EQ(ask("Wreck"), "61 features");
    folder.write("cells/101AA00BAD.000", readFile(cell).substr(0, 100));
    trigger("readAgain");
    EXPECT_EQ(ask("Wreck"), "61 features");
    EXPECT_TRUE(holds(labels(), "This leaves out 1 file, such as 101AA00BAD.000"));
}

TEST_F(Questions, TheChartTakesTheColoursOfAnAttribute) {
    startOnHarbour();
    openPanel("display");
    const QImage plain = chartImage();
    auto& chooser = child<QComboBox>("colourBy");
    const auto choose = [&](const QString& title) {
        const int index = chooser.findText(title, Qt::MatchStartsWith);
        ASSERT_GE(index, 0) << title.toStdString();
        chooser.setCurrentIndex(index);
        Q_EMIT chooser.activated(index);
        settle();
    };
    for (const char* title : {"Zone of confidence", "Survey date", "Scale minimum", "Source cell"}) {
        choose(title);
        EXPECT_NE(chartImage(), plain) << title;
    }
    choose("Least Depth");
    EXPECT_NE(chartImage().pixel(onScreen(harbour::openWater)), plain.pixel(onScreen(harbour::openWater)));
    choose("Nothing");
    EXPECT_EQ(chartImage(), plain);
}

using FirstPicture = Questions;

TEST_F(FirstPicture, SaysWhatItThinsAndHidesAndOffersBoth) {
    DatasetBuilder crowded = harbour::builder();
    for (int index = 0; index < 20; ++index)
        crowded.addPointFeature("Wreck", {4.03 + index * 1e-4, 52.025}, {{"categoryOfWreck", "2"}});
    folder.write("cells/101AA00HAVEN.000", writeCell(crowded.dataset()));
    startOnHarbour({"--scale", "90000"});
    EXPECT_TRUE(holds(labels(), "crowded symbols left out"));
    EXPECT_TRUE(holds(labels(), "Scale minimum hides 1 feature"));
    const QImage thinned = chartImage();
    click(child("showUnthinned"));
    EXPECT_FALSE(holds(labels(), "crowded"));
    EXPECT_NE(chartImage(), thinned);
    click(child("goToOwnScale"));
    EXPECT_EQ(session().view().scale, 12'000);
}

TEST_F(FirstPicture, ALabelMakesWayForASounding) {
    DatasetBuilder crowded = harbour::builder();
    crowded.addPointFeature("SeaAreaNamedWaterArea", harbour::openWater, {{"featureName", "", {{"name", "Roads"}}}});
    crowded.addSoundingFeature("Sounding", {{harbour::openWater + Point{0, 3e-4}, 12}}); // where the name goes
    folder.write("cells/101AA00HAVEN.000", writeCell(crowded.dataset()));
    startOnHarbour({"--scale", "12000", "--center", positionText(harbour::openWater)});
    const QRect place(onScreen(harbour::openWater) - QPoint(40, 20), QSize(80, 40));
    const QImage moved = chartImage().copy(place);
    EXPECT_EQ(session().frame()->thinnedSymbols, 0);
    trigger("declutter");
    EXPECT_NE(chartImage().copy(place), moved);
}

TEST_F(FirstPicture, AFootprintLeadsToItsCellWhichTheStatusBarNames) {
    startOnHarbour({"--scale", "20000000"});
    clickChart(harbour::buoy);
    EXPECT_LE(session().view().scale, 180'000);
    QTest::mouseMove(&window().chartView(), onScreen(harbour::openWater));
    EXPECT_EQ(child<QLabel>("cellUnderPointer").text(), "101AA00HAVEN");
    QTest::mouseMove(&window().chartView(), onScreen({3.999, 52.01}));
    EXPECT_EQ(child<QLabel>("cellUnderPointer").text(), "");
}

TEST_F(FirstPicture, TheWorldsCoastLiesUnderTheFootprints) {
    if (!exists(worldCoastlineFile()))
        GTEST_SKIP() << "needs " << worldCoastlineFile();
    startOnHarbour({"--scale", "20000000"});
    const auto isInkedNear = [&](LonLat position) {
        const QRect place(onScreen(position) - QPoint(3, 3), QSize(7, 7));
        return session().picture().withLayers.copy(place) != session().picture().chart.copy(place);
    };
    EXPECT_TRUE(isInkedNear({-5.7, 50.07})); // Land's End
    EXPECT_FALSE(isInkedNear({-8, 47}));
}

TEST_F(FirstPicture, ThreePanelsLeaveTheChartHalfOfASmallWindow) {
    startOnHarbour();
    window().resize(1366, 768);
    settle();
    for (const char* panel : {"cells", "inspector", "features", "display", "validation"}) {
        openPanel(panel);
        EXPECT_GE(window().chartView().width() * window().chartView().height(), 1366 * 768 / 2) << panel;
    }
}

} // namespace
} // namespace leadline::test
