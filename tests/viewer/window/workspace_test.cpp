#include "tests/support/sample_cell.h"
#include "tests/viewer/window/harbour_fixture.h"
#include "viewer/window/text/plain_text.h"

#include <QClipboard>
#include <QComboBox>
#include <QDialog>
#include <QDockWidget>
#include <QGuiApplication>
#include <QHeaderView>
#include <QImageWriter>
#include <QLabel>
#include <QPlainTextEdit>
#include <QTabBar>
#include <QTabWidget>
#include <QTableView>
#include <QTest>
#include <QToolButton>

namespace leadline::test {
namespace {

class Workspace : public HarbourWindow {
protected:
    QAbstractItemView& view(const QString& name) { return child<QAbstractItemView>(name); }
    std::string rows(const QString& name) { return rowsOf(view(name)); }
    static std::string clipboard() { return QGuiApplication::clipboard()->text().toStdString(); }
    bool isCentredOn(LonLat position) { return (session().view().centre - position).length() < 1e-6; }

    void showTab(int index) {
        QTabBar* bar = child<QTabWidget>("inspectorTabs").tabBar();
        QTest::mouseClick(bar, Qt::LeftButton, {}, bar->tabRect(index).center());
        settle();
    }
    void pickBuoy() {
        clickChart(harbour::buoy);
        clickRow(view("hits"), "Lateral Buoy");
    }
    void sortBy(int column) {
        QHeaderView* header = child<QTableView>("featureTable").horizontalHeader();
        QTest::mouseClick(header->viewport(), Qt::LeftButton, {}, {header->sectionViewportPosition(column) + 20, 5});
        settle();
    }
    std::string saved(const QString& name) {
        const auto file = folder.path() / toPath(name);
        chooseFile(file);
        return readFile(file);
    }
};

TEST_F(Workspace, AClickListsWhatIsThereTopFirstAndMovesNothing) {
    startOnHarbour();
    const auto inWindow = [&] {
        const Point at = ViewTransform(session().view()).lonLatToScreen(harbour::buoy);
        return window().chartView().mapTo(&window(), QPointF(at.x, at.y));
    };
    const QPointF before = inWindow();
    pickBuoy();
    EXPECT_LT((inWindow() - before).manhattanLength(), 0.5);
    EXPECT_LT(rows("hits").find("F3"), rows("hits").find("F2"));
    EXPECT_EQ(selected(), "F3");
    EXPECT_NE(session().picture().withLayers, session().picture().chart);
    EXPECT_EQ(child<QLabel>("featureTitle").text(), "Lateral Buoy “Île <b>One</b>”");
    EXPECT_EQ(child<QLabel>("featureTitle").textFormat(), Qt::PlainText);
    EXPECT_TRUE(holds(labels(), "What is meant by Lateral Buoy."));
    clickRow(view("attributes"), "Colour | Red");
    EXPECT_TRUE(holds(labels(), "Red (3): As a tomato."));
    press(Qt::Key_C, Qt::ControlModifier, &view("attributes"));
    EXPECT_EQ(clipboard(), "Colour\tRed");
    EXPECT_TRUE(holds(rows("attributes"), "Status | unknown"));
    click(child("complete"));
    EXPECT_TRUE(holds(rows("attributes"), "Radar Conspicuous | absent"));

    clickRow(view("attributes"), "Light all around (F4)");
    EXPECT_EQ(selected(), "F4");
    EXPECT_TRUE(holds(rows("attributes"), "0.5 s on, 2.5 s off"));
    clickChart(harbour::sounding);
    EXPECT_TRUE(holds(rows("attributes"), "Depth | 12.4 m"));
    press(Qt::Key_Escape);
    EXPECT_EQ(session().picture().withLayers, session().picture().chart);
}

TEST_F(Workspace, TheInspectorNeverCoversWhatWasClicked) {
    startOnHarbour({"--scale", "15000"});
    const LonLat edge = ViewTransform(session().view()).screenToLonLat({session().view().width - 150.0, 300});
    clickChart(edge);
    ASSERT_TRUE(child("hits").isVisible());
    const ViewTransform transform(session().view());
    EXPECT_TRUE(transform.screenBox().grown(-20).contains(transform.lonLatToScreen(edge)));
}

TEST_F(Workspace, InspectsARealCellWithTheOfficialCatalogue) {
    const auto real = sharedPath("data/s101-2.0/powerup/10100AA_X01SW.000");
    SKIP_WITHOUT(real);
    SKIP_WITHOUT(officialCatalogue());
    start({toUtf8(real), "--catalogue", toUtf8(officialCatalogue()), "--feature-catalogue",
           toUtf8(sharedPath("data/feature-catalogues/S-101-2.0.0.xml")), "--set", "SafetyContour=10"});
    EXPECT_FALSE(holds(labels(), "built-in"));
    enter(child("search"), "\"lateral buoy\" colour=green");
    clickRow(view("featureTable"), "Lateral Buoy");
    const std::string buoy = selected();
    EXPECT_TRUE(holds(rows("attributes"), "Colour | Green"));
    clickChart(session().view().centre);
    EXPECT_TRUE(holds(rows("hits"), " | " + buoy + '\n'));
    const Picture day = session().picture();
    press(Qt::Key_3, Qt::ControlModifier);
    EXPECT_EQ(session().frame(), day.frame);
    EXPECT_NE(session().picture().chart, day.chart);
}

TEST_F(Workspace, FurtherTabsAndCopying) {
    startOnHarbour();
    clickChart(harbour::openWater);
    clickRow(view("hits"), "F2");
    showTab(1);
    EXPECT_TRUE(holds(rows("geometry"), "masked (limit of the data)"));
    EXPECT_TRUE(holds(rows("geometry"), "52.03, 4.06"));
    showTab(2);
    EXPECT_TRUE(holds(child<QPlainTextEdit>("raw").toPlainText().toStdString(), "FRID"));
    showTab(3);
    EXPECT_TRUE(holds(rows("drawing"), "ColorFill | "));
    EXPECT_TRUE(holds(rows("drawing"), "SafetyContour | 5"));
    openPanel("parameters");
    enter(child("SafetyContour"), "10");
    EXPECT_TRUE(holds(rows("drawing"), "SafetyContour | 10"));
    click(child("copyFeature"));
    for (const char* part : {"Least Depth\t7.5 m", "Exterior ring", "ColorFill", "FRID"})
        EXPECT_TRUE(holds(clipboard(), part));
}

TEST_F(Workspace, SaysWhyAFeatureIsNotDrawn) {
    startOnHarbour();
    clickChart(harbour::wreck);
    clickRow(view("hits"), "Wreck");
    EXPECT_TRUE(holds(labels(), "shown only at 1:3"));
    click(child("zoomToFeature"));
    enter(child("scale"), "3000");
    EXPECT_FALSE(child("omissions").isVisible());
}

TEST_F(Workspace, ShowsSupportFilesAtThePalettesBrightness) {
    folder.write("cells/101AA00NOTE.TXT", "Keep <well> clear.");
    QImage white(40, 30, QImage::Format_RGB32);
    white.fill(Qt::white);
    const bool hasTiff = QImageWriter::supportedImageFormats().contains("tiff");
    ASSERT_TRUE(white.save(toQt(toUtf8(folder.path() / "cells/101AA00VIEW.TIF")), hasTiff ? "tiff" : "png"));
    startOnHarbour({"--palette", "Night"});
    pickBuoy();
    clickRow(view("attributes"), "101AA00NOTE.TXT");
    EXPECT_EQ(child<QPlainTextEdit>("supportText").toPlainText(), "Keep <well> clear.");
    clickRow(view("attributes"), "101AA00VIEW.TIF");
    EXPECT_NEAR(qGray(child("supportPicture").grab().toImage().pixel(5, 5)), 255 * session().theme().brightness, 2);
}

TEST_F(Workspace, CellsAreDescribedHiddenZoomedToAndClosed) {
    DatasetBuilder far("101AA00FAR");
    far.addAreaFeature("LandArea", rectangle(4.1, 52, 4.12, 52.02));
    startOnHarbour({toUtf8(folder.write("far/101AA00FAR.000", writeCell(far.dataset())))});
    openPanel("cells");
    EXPECT_TRUE(holds(rows("cellList"), "101AA00HAVEN | 1.0 | 1:12,000"));
    clickRow(view("cellList"), "HAVEN");
    for (const char* line :
         {"Edition | 1", "Portrayal | built-in", "Features | S-101 2.0.0", "Minimum scale | 1:180,000"})
        EXPECT_TRUE(holds(rows("cellDetails"), line));
    const QImage both = session().picture().chart;
    clickRow(view("cellList"), "HAVEN", RowPart::CheckBox);
    EXPECT_NE(session().picture().chart, both);
    clickRow(view("cellList"), "HAVEN", RowPart::CheckBox);
    EXPECT_EQ(session().picture().chart, both);
    clickRow(view("cellList"), "FAR");
    click(child("zoomToCells"));
    EXPECT_NEAR(session().view().centre.x, 4.11, 1e-6);
    click(child("closeCells"));
    EXPECT_FALSE(holds(rows("cellList"), "FAR"));
}

TEST_F(Workspace, SearchFindsListsSortsAndJumps) {
    startOnHarbour();
    press(Qt::Key_F, Qt::ControlModifier);
    EXPECT_TRUE(child("search").hasFocus());
    enter(child("search"), "ile");
    EXPECT_EQ(selected(), "F3");
    EXPECT_TRUE(isCentredOn(harbour::buoy));
    enter(child("featureFilter"), "");
    EXPECT_TRUE(holds(labels(), "5 features, 3 soundings"));
    sortBy(3);
    sortBy(3);
    EXPECT_TRUE(rows("featureTable").starts_with("Wreck"));
    clickRow(view("featureTable"), "Wreck");
    EXPECT_TRUE(isCentredOn(harbour::wreck));
    press(Qt::Key_C, Qt::ControlModifier, &view("featureTable"));
    EXPECT_TRUE(holds(clipboard(), "Wreck\t\tPoint\tF6\t1810:6:1"));

    QTest::keyClicks(&child("featureType"), "Dep");
    settle();
    EXPECT_EQ(rows("featureTable"), "Depth area |  | Surface | F2 | 1810:2:1 | 101AA00HAVEN | 20 | 7.5 m\n");
    click(child("exportRows"));
    EXPECT_EQ(std::ranges::count(saved("rows.csv"), '\n'), 2);
}

TEST_F(Workspace, TheTableHoldsAHundredThousandRows) {
    DatasetBuilder big = harbour::builder();
    while (big.dataset().features.size() < 100'000)
        big.addFeature("Filler");
    start({toUtf8(folder.write("big/101AA00HAVEN.000", writeCell(big.dataset()))), "--catalogue", bareCatalogue()});
    openPanel("features");
    EXPECT_TRUE(holds(labels(), "99,999 features, 3 soundings"));
    sortBy(3);
    sortBy(3);
    clickRow(view("featureTable"), "Filler");
    EXPECT_EQ(selected(), "F100000");
}

TEST_F(Workspace, ValidationJumpsToAFinding) {
    DatasetBuilder faulty = harbour::builder();
    faulty.addPointFeature("LateralBuoy", {4.05, 52.005}, {{"colour", "77"}});
    folder.write("cells/101AA00HAVEN.000", writeCell(faulty.dataset()));
    startOnHarbour();
    press(Qt::Key_F7);
    EXPECT_TRUE(holds(child<QLabel>("validationSummary").text().toStdString(), " errors, "));
    clickRow(view("findings"), "Lateral Buoy F7 | 52°00.300′N 004°03.000′E");
    EXPECT_EQ(selected(), "F7");
    EXPECT_TRUE(isCentredOn({4.05, 52.005}));
    click(child("saveFindings"));
    EXPECT_TRUE(holds(saved("findings.txt"), "77"));
}

TEST_F(Workspace, StepsThroughUpdates) {
    folder.write("cells/101AA00HAVEN.001", harbour::firstUpdate());
    folder.write("cells/101AA00HAVEN.002", harbour::secondUpdate());
    startOnHarbour();
    press(Qt::Key_F8);
    EXPECT_TRUE(holds(labels(), "Update 2 of 2"));
    EXPECT_TRUE(holds(rows("changes"), "Feature name › Name | Île <b>One</b> | Two"));
    click(child("previousUpdate"));
    EXPECT_TRUE(holds(labels(), "Later updates are held back"));
    for (const char* line : {"Added (1) |  | \nLandmark (F7)", "Colour | Red | Green", "Deleted (1) |  | \nWreck (F6)"})
        EXPECT_TRUE(holds(rows("changes"), line));
    EXPECT_NE(session().picture().withLayers, session().picture().chart);
    clickRow(view("changes"), "Wreck (F6)");
    EXPECT_TRUE(isCentredOn(harbour::wreck));
    clickRow(view("changes"), "Landmark");
    EXPECT_EQ(selected(), "F7");
    click(child("previousUpdate"));
    EXPECT_EQ(selected(), "nothing");
    EXPECT_EQ(rows("changes"), "");
    trigger("applyAllUpdates");
    press(Qt::Key_Down, {}, &child("baseline"));
    EXPECT_TRUE(holds(rows("changes"), "Two"));
    EXPECT_TRUE(holds(rows("changes"), "Landmark"));
    press(Qt::Key_F8);
    EXPECT_EQ(session().picture().withLayers, session().picture().chart);
}

TEST_F(Workspace, ComparesTwoEditions) {
    DatasetBuilder next = harbour::builder();
    next.info().edition = 2;
    next.feature({RecordKind::Feature, 2}).attributes[0].value = "6";
    startOnHarbour();
    openPanel("updates");
    press(Qt::Key_End, {}, &child("baseline"));
    chooseFile(folder.write("next/101AA00HAVEN.000", writeCell(next.dataset())));
    EXPECT_TRUE(holds(labels(), "From edition 1, update 0 to edition 2, update 0"));
    EXPECT_TRUE(holds(rows("changes"), "Least Depth | 7.5 m | 6 m"));
}

TEST_F(Workspace, ExportsTheViewAndTheFeatures) {
    startOnHarbour();
    for (const auto& [command, file, part] :
         {std::tuple("exportView", "view.png", "PNG"), std::tuple("exportView", "view.svg", "<svg"),
          std::tuple("exportView", "view.pdf", "%PDF"),
          std::tuple("exportFeatures", "all.geojson", "FeatureCollection"),
          std::tuple("exportFeatures", "all.csv", "LateralBuoy")}) {
        trigger(command);
        EXPECT_NE(saved(file).find(part), std::string::npos) << file;
    }
    EXPECT_EQ(QImage(toQt(toUtf8(folder.path() / "view.png"))).size(), window().chartView().size());
}

TEST_F(Workspace, DiagnosticsAreInOnePanelAndNoDialog) {
    folder.write("cells/101AA00HAVEN.002", harbour::secondUpdate());
    startOnHarbour();
    EXPECT_TRUE(holds(notices(), "not up to date"));
    EXPECT_FALSE(window().findChild<QDialog*>());
    click(child("diagnosticsCount"));
    EXPECT_TRUE(holds(rows("diagnosticList"), "101AA00HAVEN.002"));
}

} // namespace
} // namespace leadline::test
