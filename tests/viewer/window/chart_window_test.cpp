#include "core/catalogue/portrayal_catalogue.h"
#include "tests/viewer/window/harbour_fixture.h"
#include "viewer/window/frame/stored_settings.h"
#include "viewer/window/text/plain_text.h"

#include <QApplication>
#include <QCheckBox>
#include <QComboBox>
#include <QCoreApplication>
#include <QDateEdit>
#include <QDockWidget>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QMimeData>
#include <QSemaphore>
#include <QSpinBox>
#include <QStatusBar>
#include <QTest>
#include <QToolBar>
#include <QTreeWidget>
#include <atomic>
#include <thread>

namespace leadline::test {
namespace {

int brightestPixel(const QImage& image) {
    int brightest = 0;
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x)
            brightest = std::max(brightest, qGray(image.pixel(x, y)));
    }
    return brightest;
}

using ChartWindow = HarbourWindow;

TEST_F(ChartWindow, FirstStartShowsTheDemoChartAndNoDocks) {
    start();
    ASSERT_EQ(session().snapshot()->cells.size(), 1U);
    EXPECT_TRUE(session().snapshot()->cells[0]->scene);
    EXPECT_EQ(session().frame()->view, session().view());
    EXPECT_TRUE(holds(labels(), "Not for navigation"));
    EXPECT_TRUE(holds(labels(), "The built-in catalogue is in use"));
    for (const QDockWidget* dock : window().findChildren<QDockWidget*>())
        EXPECT_FALSE(dock->isVisible());
}

TEST_F(ChartWindow, ThePanelsOfTheRailTakeTurns) {
    startOnHarbour();
    const auto clickRail = [&](const char* id) {
        click(*child<QToolBar>("panelBar").widgetForAction(window().command(id)));
    };
    clickRail("cells");
    clickRail("display");
    EXPECT_FALSE(window().command("cells")->isChecked());
    EXPECT_TRUE(child("layers").isVisible());
    clickRail("display");
    for (const QDockWidget* dock : window().findChildren<QDockWidget*>())
        EXPECT_FALSE(dock->isVisible());
}

TEST_F(ChartWindow, NoShortcutIsTakenTwice) {
    startOnHarbour();
    std::map<QKeySequence, const QAction*> taken;
    for (const QAction* action : window().findChildren<QAction*>()) {
        for (const QKeySequence& keys : action->shortcuts())
            EXPECT_EQ(taken.try_emplace(keys, action).first->second, action) << keys.toString().toStdString();
    }
}

TEST_F(ChartWindow, PaletteSwitchChangesThePixelsAndOnlyPaints) {
    startOnHarbour();
    const Picture day = session().picture();
    press(Qt::Key_2, Qt::ControlModifier);
    EXPECT_EQ(session().palette(), "Dusk");
    EXPECT_NE(session().picture().chart, day.chart);
    // The same frame holds the same portrayal: no rule has run.
    EXPECT_EQ(session().frame(), day.frame);
    EXPECT_EQ(session().snapshot(), day.frame->chart);
    click(*child<QToolBar>("mainBar").widgetForAction(window().command("paletteDay")));
    EXPECT_EQ(session().picture().chart, day.chart);
}

TEST_F(ChartWindow, NothingGlaresAtNightInAnyPanel) {
    startOnHarbour();
    clickChart(harbour::buoy);
    openPanel("cells");
    press(Qt::Key_3, Qt::ControlModifier);
    for (const QDockWidget* dock : window().findChildren<QDockWidget*>()) {
        const QString id = dock->objectName();
        EXPECT_LT(brightestPixel(openPanel(id).grab().toImage()), 150) << id.toStdString();
        window().findChild<QDockWidget*>(id)->close();
    }
    EXPECT_LT(brightestPixel(window().grab().toImage()), 150);
}

TEST_F(ChartWindow, DragPansWheelZoomsAboutThePointerAndHomeFits) {
    startOnHarbour();
    const View fit = session().view();
    const LonLat held = ViewTransform(fit).screenToLonLat({300, 200});
    const auto missedBy = [&](Point screen) {
        return (ViewTransform(session().view()).lonLatToScreen(held) - screen).length();
    };
    dragChart({300, 200}, {420, 260});
    EXPECT_LT(missedBy({420, 260}), 0.5);
    EXPECT_EQ(selected(), "nothing");
    EXPECT_EQ(child<QLabel>("position").text().toStdString().substr(0, 2), "52");

    QWheelEvent wheel({420, 260}, {}, {}, {0, 360}, {}, {}, Qt::NoScrollPhase, false);
    QApplication::sendEvent(&window().chartView(), &wheel);
    settle();
    EXPECT_LT(session().view().scale, fit.scale / 2);
    EXPECT_LT(missedBy({420, 260}), 0.5);
    press(Qt::Key_Right);
    EXPECT_GT(missedBy({420, 260}), 30);
    press(Qt::Key_Home);
    EXPECT_EQ(session().frame()->view.centre, fit.centre);
    EXPECT_NEAR(session().frame()->view.scale, fit.scale, 1e-6);
}

TEST_F(ChartWindow, TheLastPictureMovesWhileTheNextIsMade) {
    startOnHarbour();
    const QImage before = chartImage();
    session().setView(panned(session().view(), {40, -30}));
    // No event has run, so there is no new picture yet.
    EXPECT_EQ(chartImage().copy(340, 170, 300, 200), before.copy(300, 200, 300, 200));
}

TEST_F(ChartWindow, PicturesKeepComingWhileTheModelIsBusyAndTheDragGoesOn) {
    startOnHarbour();
    const auto gate = std::make_shared<QSemaphore>();
    const QSemaphoreReleaser opener(*gate);
    session().withChart(&window(), [gate](Chart&, const Job&) { gate->acquire(); });
    int pictures = 0;
    QObject context;
    QObject::connect(&session(), &Session::pictureChanged, &context, [&] { ++pictures; });
    int step = 0;
    QTest::mousePress(&window().chartView(), Qt::LeftButton, {}, {100, 100});
    EXPECT_TRUE(waitUntil([&] {
        QTest::mouseMove(&window().chartView(), {110 + ++step % 200, 100});
        return pictures >= 3;
    }));
    QTest::mouseRelease(&window().chartView(), Qt::LeftButton, {}, {110, 100});
}

TEST_F(ChartWindow, APaletteChosenWhileOnePictureIsMadeAndAnotherWaitsIsShown) {
    startOnHarbour();
    const auto isHeld = std::make_shared<std::atomic<bool>>(false);
    session().setLayer("slow", [isHeld](QPainter&, const Frame&, const Theme&, const Job& job) {
        if (isHeld->exchange(true))
            return;
        while (!job.isCancelled())
            std::this_thread::yield();
        job.throwIfCancelled();
    });
    ASSERT_TRUE(waitUntil([&] { return isHeld->load(); }));
    window().chartView().zoomBy(2);
    QCoreApplication::processEvents();
    session().setPalette("Night");
    EXPECT_TRUE(waitUntil([&] { return session().picture().palette == "Night"; }));
}

TEST_F(ChartWindow, ATaskIsCancelledWithoutWaitingAndAFailureIsReported) {
    startOnHarbour();
    const auto gate = std::make_shared<QSemaphore>();
    std::vector<int> results;
    const auto keep = [&](int result) { results.push_back(result); };
    Task task(session().workers());
    task.start([gate](const Job&) { return gate->tryAcquire(1, 30'000) ? 1 : 0; }, keep);
    task.start([](const Job&) { return 2; }, keep);
    EXPECT_TRUE(waitUntil([&] { return !results.empty(); }));
    gate->release();
    task.start([](const Job&) -> int { throw InputError("file", "", "it broke"); }, keep);
    settle();
    EXPECT_EQ(results, std::vector{2});
    EXPECT_TRUE(holds(labels(), "file: it broke"));
}

TEST_F(ChartWindow, TypedScaleAndPosition) {
    startOnHarbour();
    enter(child("scale"), "1:3 000");
    EXPECT_EQ(session().frame()->view.scale, 3000);
    EXPECT_EQ(child<QLineEdit>("scale").text(), "1:3,000");
    EXPECT_FALSE(notices().empty()) << "overscale";
    enter(child("search"), "52°01.2'N 4°01.2'E");
    EXPECT_LT((session().view().centre - harbour::buoy).length(), 1e-9);
    enter(child("search"), "88N 10E");
    EXPECT_EQ(session().frame()->view.projection, Projection::NorthPolar);
}

TEST_F(ChartWindow, OpensByDialogAndDropAndKeepsTheChartWhenAFileIsWrong) {
    start();
    trigger("open");
    chooseFile(cell);
    EXPECT_EQ(window().windowTitle(), "101AA00HAVEN");
    EXPECT_TRUE(session().snapshot()->bounds().contains(session().view().centre));

    const auto drop = [&](const std::filesystem::path& path, Qt::KeyboardModifiers modifiers) {
        QMimeData data;
        data.setUrls({QUrl::fromLocalFile(toQt(toUtf8(path)))});
        QDragEnterEvent entering({300, 300}, Qt::CopyAction, &data, Qt::LeftButton, modifiers);
        QApplication::sendEvent(&window(), &entering);
        QDropEvent dropping({300, 300}, Qt::CopyAction, &data, Qt::LeftButton, modifiers);
        QApplication::sendEvent(&window(), &dropping);
        settle();
    };
    drop(folder.write("other/<i>empty.000", ""), {});
    EXPECT_EQ(window().windowTitle(), "101AA00HAVEN");
    EXPECT_TRUE(holds(labels(), "<i>empty.000: "));
    drop(folder.write("more/101AA00MORE.000", writeCell(harbour::builder("101AA00MORE").dataset())), Qt::ShiftModifier);
    EXPECT_EQ(window().windowTitle(), "2 cells");
    EXPECT_FALSE(holds(labels(), "empty.000"));
    trigger("closeAll");
    EXPECT_TRUE(session().snapshot()->cells.empty());
}

TEST_F(ChartWindow, TakesTheOptionsOfTheCommandLineForOneRun) {
    startOnHarbour({"--palette", "night", "--center", "4.02,52.02", "--scale", "9000", "--rotation", "30",
                    "--display-mode", "DisplayBase", "--set", "SafetyContour=10"});
    EXPECT_EQ(session().picture().palette, "Night");
    EXPECT_EQ(session().view().centre, harbour::buoy);
    EXPECT_EQ(session().view().scale, 9000);
    EXPECT_EQ(session().view().rotation, 30);
    EXPECT_EQ(child<QComboBox>("displayMode").currentData(), "DisplayBase");
    quit();
    startOnHarbour({"--set", "Nonsense=1"});
    EXPECT_EQ(session().theme().brightness, 1);
    EXPECT_FALSE(session().chartSettings().parameters.contains("SafetyContour"));
    EXPECT_TRUE(holds(labels(), "SafetyContour")) << "the valid names";
}

TEST_F(ChartWindow, HelpAndVersionNeedNoDisplay) {
    EXPECT_TRUE(holds(runProgram(programPath("leadline"), {"--help"}).out, "--feature-catalogue"));
    EXPECT_TRUE(holds(runProgram(programPath("leadline"), {"--version"}).out, LEADLINE_VERSION));
    EXPECT_EQ(runProgram(programPath("leadline"), {"--no-such-option"}).status, 2);
}

TEST_F(ChartWindow, SettingsPersistAndBadOnesDoNoHarm) {
    startOnHarbour();
    press(Qt::Key_2, Qt::ControlModifier);
    press(Qt::Key_F4);
    enter(child("SafetyContour"), "12");
    trigger("graticule");
    trigger("text");
    quit();
    std::filesystem::remove(cell);

    start({toUtf8(cell)});
    EXPECT_TRUE(holds(labels(), "101AA00HAVEN.000: "));
    EXPECT_EQ(session().palette(), "Dusk");
    EXPECT_TRUE(child<QDockWidget>("parameters").isVisible());
    EXPECT_EQ(child<QLineEdit>("SafetyContour").text(), "12");
    EXPECT_TRUE(window().command("graticule")->isChecked());
    EXPECT_FALSE(window().command("text")->isChecked());
    Q_EMIT child<QMenu>("recent").aboutToShow();
    EXPECT_TRUE(child<QMenu>("recent").actions().front()->text().endsWith("101AA00HAVEN.000"));

    for (const char* stored :
         {"[General]\nversion=99\npalette=Night\n",
          "[General]\nversion=1\nlayout=x\ngeometry=7\nswitches=9:z,,\nparameters==\npalette=?\n"}) {
        quit();
        writeFileAtomically(toPath(settingsFileName()), stored);
        start({toUtf8(cell)});
        EXPECT_EQ(session().theme().brightness, 1);
    }
}

TEST_F(ChartWindow, ModesLayersGroupsAndSwitchesChangeThePicture) {
    startOnHarbour();
    openPanel("display");
    const QImage all = session().picture().withLayers;
    for (const char* box : {"textBox", "graticuleBox", "topologyBox"}) {
        click(child(box));
        EXPECT_NE(session().picture().withLayers, all) << box;
        click(child(box));
        EXPECT_EQ(session().picture().withLayers, all) << box;
    }
    click(child("overlappingTextBox"));
    EXPECT_TRUE(session().frame()->settings.showOverlappingText);
    click(child("overlappingTextBox"));

    const auto& layers = session().snapshot()->catalogues.portrayal->layers;
    const auto marks = std::ranges::find(layers, "Marks", &ViewingGroupLayer::id);
    auto& tree = child<QTreeWidget>("layers");
    clickRow(tree, toQt(marks->name), RowPart::CheckBox);
    EXPECT_NE(session().picture().chart, all);
    enter(child("layerFilter"), toQt(marks->viewingGroups.front()));
    clickRow(tree, toQt(marks->viewingGroups.front()) + ' ', RowPart::CheckBox);
    EXPECT_EQ(session().display().switches.back(),
              (GroupSwitch{GroupSwitch::Kind::ViewingGroup, marks->viewingGroups.front(), true}));
    click(child("resetLayers"));
    EXPECT_EQ(session().picture().chart, all);

    press(Qt::Key_Home, {}, &child("displayMode"));
    EXPECT_EQ(session().frame()->settings.displayMode, "DisplayBase");
    EXPECT_EQ(tree.topLevelItem(static_cast<int>(marks - layers.begin()))->checkState(0), Qt::Unchecked);
}

TEST_F(ChartWindow, DateRotationAndProjection) {
    startOnHarbour({"--center", "4.01,52.008", "--scale", "3000"});
    openPanel("display");
    const QImage today = session().picture().chart;
    child<QDateEdit>("firstDay").setDate({1999, 12, 31});
    settle();
    EXPECT_TRUE(holds(notices(), "Display Not Real Time"));
    EXPECT_NE(session().picture().chart, today) << "the wreck was not there yet";
    press(Qt::Key_Up, {}, &child("lastDay"));
    EXPECT_EQ(formatDate(session().display().period.first), "1999-12-31");
    EXPECT_EQ(formatDate(session().display().period.last), "2000-12-31");
    EXPECT_EQ(session().picture().chart, today);
    click(child("today"));
    EXPECT_FALSE(holds(notices(), "Not Real Time"));

    enter(child("rotation"), "90");
    EXPECT_EQ(session().frame()->view.rotation, 90);
    press(Qt::Key_U, Qt::ControlModifier);
    EXPECT_EQ(child<QSpinBox>("rotation").value(), 0);
    press(Qt::Key_Down, {}, &child("projection"));
    EXPECT_EQ(session().frame()->view.projection, Projection::NorthPolar);
}

TEST_F(ChartWindow, ParametersFollowTheCatalogue) {
    startOnHarbour();
    openPanel("parameters");
    const QImage before = session().picture().chart;
    EXPECT_TRUE(holds(labels(), "Safety contour"));
    enter(child("SafetyContour"), "10");
    EXPECT_NE(session().picture().chart, before);
    enter(child("SafetyContour"), "deep");
    EXPECT_TRUE(holds(labels(), "Not applied"));
    EXPECT_EQ(session().chartSettings().parameters.at("SafetyContour"), "10");
    enter(child("SafetyContour"), "-1");
    EXPECT_TRUE(holds(labels(), "The safety contour cannot be negative"));
    EXPECT_TRUE(child("DeepContour").isEnabled());
    click(child("FourShades"));
    EXPECT_FALSE(child("DeepContour").isEnabled());
    click(child("resetParameters"));
    EXPECT_EQ(session().picture().chart, before);
    EXPECT_TRUE(child<QCheckBox>("FourShades").isChecked());
}

TEST_F(ChartWindow, OffersTheTopLevelRules) {
    startOnHarbour({"--catalogue", bareCatalogue()});
    openPanel("parameters");
    press(Qt::Key_End, {}, &child("topLevelRule"));
    EXPECT_EQ(session().snapshot()->cells[0]->portrayal->features[2]->emitted, "Id:second;NullInstruction");
}

TEST_F(ChartWindow, MeasuresRangeAndBearing) {
    startOnHarbour({"--center", "0,50", "--scale", "30000000"});
    press(Qt::Key_M, Qt::ControlModifier);
    clickChart({-20, 50});
    clickChart({20, 50});
    const std::string message = window().statusBar()->currentMessage().toStdString();
    // 40 degrees along the parallel are 1548 NM; the geodesic sets out 15.6 degrees north of it.
    EXPECT_TRUE(holds(message, "Rhumb line 090.0° 15"));
    EXPECT_TRUE(holds(message, "Geodesic 074."));
    press(Qt::Key_Escape);
    EXPECT_FALSE(window().command("measure")->isChecked());
}

} // namespace
} // namespace leadline::test
