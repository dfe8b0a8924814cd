#include "core/alerts/route.h"
#include "core/dataset/dataset_builder.h"
#include "core/formats/iso8211/cell_writer.h"
#include "tests/support/coverage_file.h"
#include "tests/viewer/window/window_fixture.h"

#include <QComboBox>
#include <QDoubleSpinBox>
#include <QLineEdit>
#include <QMenu>
#include <QSlider>
#include <QTabWidget>
#include <QToolBar>
#include <QToolButton>
#include <QTreeView>
#include <gmock/gmock.h>

namespace leadline::test {
namespace {

using testing::HasSubstr;
using testing::Not;

class CoverageWindow : public WindowTest {};

TEST_F(CoverageWindow, HasALegendValuesAndTimeSteps) {
    const TemporaryFolder folder;
    CoverageFile{.steps = {{1, 1.25, 1, 1, 1, 1}, {9, 47.5, 9, 9, 9, 9}}}.write(folder.path() / "depths.h5");
    start({toUtf8(folder.path() / "depths.h5"), "--set", "SafetyContour=7"});
    EXPECT_THAT(rowsOf(child<QTreeView>("legendEntries")), HasSubstr("2 to 7 m"));
    EXPECT_TRUE(child<QToolBar>("timeBar").isVisible());
    EXPECT_EQ(child<QLineEdit>("timeField").text(), "2030-01-01 00:00 UTC");

    clickChart({10.01, 50});
    EXPECT_THAT(rowsOf(child<QTreeView>("attributes")), HasSubstr("Depth | 1.25 metres"));
    const QImage first = chartImage();
    press(Qt::Key_End, {}, &child<QSlider>("timeSlider"));
    EXPECT_EQ(child<QLineEdit>("timeField").text(), "2030-01-01 01:00 UTC");
    EXPECT_THAT(rowsOf(child<QTreeView>("attributes")), HasSubstr("Depth | 47.5 metres"));
    EXPECT_NE(chartImage(), first);
    trigger("previousTime");
    EXPECT_EQ(chartImage(), first);
}

class XsltWindow : public WindowTest {};

TEST_F(XsltWindow, ASavedStyleSheetIsReloadedAndABrokenOneNamed) {
    const TemporaryFolder folder;
    std::filesystem::copy(sourceRoot() / "examples/catalogues/xslt", folder.path(),
                          std::filesystem::copy_options::recursive);
    start({"--catalogue", toUtf8(folder.path())});
    openPanel("liveReload");
    const auto says = [&](const char* text) {
        return waitUntil([&] { return labels().find(text) != std::string::npos; });
    };
    ASSERT_TRUE(says("Watching"));
    std::string rules = readFile(folder.path() / "Rules/main.xsl");
    const QImage before = session().picture().chart;
    folder.write("Rules/main.xsl", rules.replace(rules.find("'LAND'"), 6, "'DEEP'"));
    EXPECT_TRUE(waitUntil([&] { return session().picture().chart != before; }));
    settle();
    const auto good = session().snapshot()->cells.at(0)->portrayal;
    folder.write("Rules/main.xsl", rules.replace(rules.find("'DEEP'"), 6, "1 +"));
    EXPECT_TRUE(says("main.xsl: line")) << labels();
    EXPECT_EQ(session().snapshot()->cells.at(0)->portrayal, good);
}

class AlertsWindow : public WindowTest {
protected:
    void startOnChannel() {
        const auto strip = [](double west, double east) {
            return Polygon{{{west, -0.05}, {west, 0.05}, {east, 0.05}, {east, -0.05}}};
        };
        DatasetBuilder builder;
        builder.addAreaFeature("DepthArea", strip(0, 0.1),
                               {{"depthRangeMinimumValue", "20"}, {"depthRangeMaximumValue", "30"}});
        builder.addAreaFeature("DepthArea", strip(0.1, 0.2),
                               {{"depthRangeMinimumValue", "5"}, {"depthRangeMaximumValue", "20"}});
        builder.addPointFeature("LateralBuoy", {0.07, 0.005});
        start({toUtf8(folder.write("101AA00TEST.000", writeCell(builder.dataset()))), "--set", "SafetyContour=10"});
    }
    std::string hits() { return rowsOf(child<QTreeView>("routeHits")); }

    TemporaryFolder folder;
};

TEST_F(AlertsWindow, ChecksARouteAsItIsDrawn) {
    startOnChannel();
    EXPECT_FALSE(child<QToolBar>("timeBar").isVisible());
    trigger("drawRoute");
    clickChart({0.05, 0});
    clickChart({0.09, 0});
    EXPECT_THAT(labels(), HasSubstr("0 alerts"));
    clickChart({0.13, 0});
    EXPECT_THAT(hits(), testing::ContainsRegex("Indication: Enters water shallower.*\n3[.0-9]* NM . Depth area"));
    press(Qt::Key_Backspace, {}, &window().chartView());
    EXPECT_EQ(hits(), "");

    const ViewTransform transform(session().view());
    const auto pixel = [&](LonLat position) {
        const Point screen = transform.lonLatToScreen(position);
        return QPoint(qRound(screen.x), qRound(screen.y));
    };
    dragChart(pixel({0.09, 0}), pixel({0.13, 0}));
    EXPECT_THAT(hits(), HasSubstr("Depth area"));
    press(Qt::Key_Return, {}, &window().chartView());
    EXPECT_FALSE(window().command("drawRoute")->isChecked());

    enter(child<QDoubleSpinBox>("corridorWidth"), "1");
    clickRow(child<QTreeView>("routeHits"), "Lateral buoy");
    EXPECT_EQ(session().selection().value().record().code, "LateralBuoy");
    session().select({});
    trigger("clearRoute");
    EXPECT_EQ(session().picture().withLayers, session().picture().chart);
}

TEST_F(AlertsWindow, AnOpenedRouteFollowsParametersModeAndSwitches) {
    startOnChannel();
    window().openPaths({folder.write("bad.geojson", "{}")});
    settle();
    EXPECT_THAT(labels(), HasSubstr("there is no route"));
    window().openPaths({folder.write("route.geojson", routeAsGeoJson({{0.05, 0.005}, {0.15, 0.005}}))});
    settle();
    EXPECT_THAT(labels(), Not(HasSubstr("there is no route")));
    EXPECT_NE(session().picture().withLayers, session().picture().chart);
    press(Qt::Key_Down, {}, &child<QComboBox>("routeMode"));
    EXPECT_THAT(hits(), testing::AllOf(HasSubstr("Alarm: "), HasSubstr("Warning: ")));

    session().changeChart([](ChartSettings& settings) { settings.parameters["SafetyContour"] = "5"; });
    settle();
    EXPECT_THAT(hits(), Not(HasSubstr("Alarm: ")));

    QMenu& switches = *child<QToolButton>("alertSwitches").menu();
    switches.popup({});
    press(Qt::Key_Down, {}, &switches);
    press(Qt::Key_Return, {}, &switches);
    EXPECT_THAT(hits(), testing::AllOf(HasSubstr("switched off"), Not(HasSubstr("Lateral buoy"))));
}

TEST_F(AlertsWindow, TakesARouteFromTheCommandLine) {
    start({toUtf8(folder.write("route.geojson", routeAsGeoJson({{0, 0}, {1, 0}})))});
    EXPECT_THAT(hits(), HasSubstr("100% of the corridor lies outside"));
}

TEST_F(AlertsWindow, ListsTheFeaturesOfEachAlert) {
    startOnChannel();
    openPanel("alerts");
    child<QTabWidget>("alertPages").setCurrentIndex(1);
    settle();
    EXPECT_THAT(rowsOf(child<QTreeView>("alertSources")), HasSubstr("F3 | Lateral buoy"));
    press(Qt::Key_Down, {}, &child<QComboBox>("alertKind"));
    EXPECT_EQ(child<QComboBox>("alertKind").currentText(), "Safety contour (1)");
    EXPECT_THAT(rowsOf(child<QTreeView>("alertSources")), HasSubstr("F2 | Depth area"));
    EXPECT_NE(session().picture().withLayers, session().picture().chart);
    trigger("alerts");
    EXPECT_EQ(session().picture().withLayers, session().picture().chart);
}

} // namespace
} // namespace leadline::test
