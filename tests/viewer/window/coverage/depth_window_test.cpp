#include "core/alerts/route.h"
#include "core/dataset/dataset_builder.h"
#include "core/formats/iso8211/cell_writer.h"
#include "tests/support/coverage_file.h"
#include "tests/viewer/window/window_fixture.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QSlider>
#include <QTest>
#include <QToolButton>
#include <QTreeView>
#include <gmock/gmock.h>

namespace leadline::test {
namespace {

using testing::HasSubstr;

class DepthWindow : public WindowTest {
protected:
    void startOnSurvey(double levelDatum) {
        DatasetBuilder builder;
        builder.addAreaFeature("DepthArea", {outlineOf(Box{{9.98, 49.98}, {10.04, 50.03}})},
                               {{"depthRangeMinimumValue", "0"}});
        builder.addPointFeature("Wreck", {10.01, 50.01}, {{"valueOfSounding", "1"}});
        folder.write("101AA00A.000", writeCell(builder.dataset()));
        survey.write(folder.path() / "102AA00A.h5");
        CoverageFile levels = waterLevelFile();
        levels.layout = {.origin = {10, 50}, .spacing = {0.1, 0.1}, .columns = 1, .rows = 1};
        levels.steps = {{0}, {0.5}, {1}, {1.5}, {2}};
        levels.attributes = {{"/verticalDatum", levelDatum}};
        levels.write(folder.path() / "104AA00A.h5");
        start({toUtf8(folder.path())});
    }
    std::string notices() { return window().chartView().accessibleDescription().toStdString(); }
    std::string attributes() { return rowsOf(child<QTreeView>("attributes")); }

    TemporaryFolder folder;
    CoverageFile survey{.steps = {{4, 4, 9, 4, 4, 9}}, .attributes = {{"/verticalDatum", 23.0}}};
};

TEST_F(DepthWindow, StepsThroughATide) {
    startOnSurvey(23);
    EXPECT_THAT(rowsOf(child<QTreeView>("legendEntries")), HasSubstr("Safety contour, 5 m"));
    trigger("adjustWaterLevel");
    auto& slider = child<QSlider>("timeSlider");
    QTest::mouseClick(&slider, Qt::LeftButton, {}, {slider.width() * 3 / 4, slider.height() / 2});
    settle();
    EXPECT_THAT(notices(), HasSubstr("WLA 03:00 01 Jan 2030"));
    clickChart({10.01, 50.01});
    EXPECT_THAT(attributes(), testing::AllOf(HasSubstr("5.5 m [WLA 03:00 01 Jan 2030]"), HasSubstr("4 m [S-102]"),
                                             HasSubstr("1 m [charted]")));
    enter(child<QLineEdit>("timeField"), "1:20");
    EXPECT_THAT(attributes(), HasSubstr("4.5 m [WLA 01:20 01 Jan 2030]"));
    Q_EMIT window().chartView().pointerMoved(ViewTransform(session().view()).lonLatToScreen({10.02, 50}));
    settle();
    EXPECT_EQ(child<QLabel>("pointerDepth").text(), "Depth 9 m, adjusted 9.5 m");
    session().setView(panned(session().view(), {5000, 0})); // under a pointer that stays
    settle();
    EXPECT_EQ(child<QLabel>("pointerDepth").text(), "");
    EXPECT_EQ(child<QLabel>("cellUnderPointer").text(), "");
    trigger("adjustWaterLevel");
    EXPECT_THAT(notices(), testing::Not(HasSubstr("WLA")));
}

TEST_F(DepthWindow, MarksThePickedNodeAndNotTheWholeGrid) {
    startOnSurvey(23);
    openPanel("inspector");
    const QImage before = chartImage();
    clickChart({10.021, 50.001});
    const QImage after = chartImage();
    ASSERT_EQ(before.size(), after.size());
    Box marked;
    for (int y = 0; y < after.height(); ++y) {
        for (int x = 0; x < after.width(); ++x) {
            if (after.pixel(x, y) != before.pixel(x, y))
                marked.add(ViewTransform(session().view()).screenToLonLat({1.0 * x, 1.0 * y}));
        }
    }
    EXPECT_NEAR(marked.min.x, 10.015, 0.002);
    EXPECT_NEAR(marked.max.x, 10.025, 0.002);
    EXPECT_NEAR(marked.max.y, 50.005, 0.002);
}

TEST_F(DepthWindow, NamesAConflictAndOffersTheOverride) {
    startOnSurvey(12);
    trigger("adjustWaterLevel");
    EXPECT_THAT(labels(), HasSubstr("Incompatible datums"));
    EXPECT_THAT(notices(), HasSubstr("no depth is adjusted"));
    openPanel("depths");
    click(child<QCheckBox>("useDespiteConflicts"));
    EXPECT_THAT(notices(), HasSubstr("combined all the same"));
}

TEST_F(DepthWindow, ChecksAPassageAndGraphsIt) {
    startOnSurvey(23);
    const TemporaryFolder other;
    window().openPaths({other.write("route.geojson", routeAsGeoJson({{10, 50}, {10.02, 50}}))});
    settle();
    EXPECT_THAT(rowsOf(child<QTreeView>("routeHits")), HasSubstr("depth 4 m"));
    openPanel("depths");
    press(Qt::Key_End, {}, &child<QComboBox>("waterLevel"));
    enter(child<QLineEdit>("departure"), "2030-01-01 03:00");
    openPanel("alerts");
    EXPECT_THAT(labels(), HasSubstr("0 alerts"));

    trigger("routeProfile");
    click(child<QToolButton>("exportGraph"));
    chooseFile(other.path() / "profile.csv");
    EXPECT_THAT(readFile(other.path() / "profile.csv"), HasSubstr(",4,5,0,,false"));
    trigger("graphPoint");
    clickChart({10, 50});
    EXPECT_EQ(child<QLabel>("graphReading").text(), "2030-01-01 00:00 UTC: Water level 0 m");
}

TEST_F(DepthWindow, EachGridHasASwitchAndAnOpacityAndEachViewALegend) {
    startOnSurvey(23);
    click(child("depthsButton"));
    const QImage shaded = chartImage();
    auto& grids = child<QTreeView>("gridList");
    clickRow(grids, "104AA00A", RowPart::CheckBox);
    EXPECT_NE(chartImage(), shaded);
    clickRow(grids, "104AA00A", RowPart::CheckBox);
    EXPECT_EQ(chartImage(), shaded);
    press(Qt::Key_Home, {}, grids.findChild<QSlider*>());
    EXPECT_NE(chartImage(), shaded);
    press(Qt::Key_End, {}, grids.findChild<QSlider*>());
    for (const char* title : {"Depth, lit from 315°", "Uncertainty of the depth", "Survey sources in view"}) {
        openPanel("depths");
        press(Qt::Key_Down, {}, &child<QComboBox>("surveyView"));
        openPanel("legend");
        EXPECT_THAT(rowsOf(child<QTreeView>("legendEntries")), HasSubstr(title));
    }
    trigger("closeAll");
    EXPECT_FALSE(child("depthsButton").isVisible());
}

TEST_F(DepthWindow, ReloadsAFileThatWasOverwrittenInPlace) {
    startOnSurvey(23);
    survey.layout.columns = 2;
    survey.steps = {{7, 8, 7, 8}};
    survey.write(folder.path() / "102AA00A.h5");
    session().readFilesAgain();
    settle();
    clickChart({10.01, 50});
    EXPECT_THAT(attributes(), HasSubstr("Depth | 8 metres"));
}

} // namespace
} // namespace leadline::test
