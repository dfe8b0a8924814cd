#include "core/base/text.h"
#include "core/catalogue/portrayal_catalogue.h"
#include "tests/support/edited_catalogue.h"
#include "tests/support/sample_gml.h"
#include "tests/viewer/window/window_fixture.h"
#include "viewer/window/text/plain_text.h"

#include <QAbstractItemView>
#include <QCheckBox>
#include <QComboBox>
#include <QFileDialog>
#include <QInputDialog>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <gmock/gmock.h>

namespace leadline::test {
namespace {

using testing::HasSubstr;

constexpr QRgb probeGreen = qRgb(0, 255, 0);
constexpr QRgb probeBlue = qRgb(0, 0, 255);

int pixelsOfColour(const QImage& image, QRgb colour) {
    int count = 0;
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x)
            count += image.pixel(x, y) == colour ? 1 : 0;
    }
    return count;
}

class Workbench : public WindowTest {
protected:
    void startOnCopy() {
        start({copy.cell(), "--catalogue", copy.argument(), "--feature-catalogue", copy.featureCatalogue()});
        openPanel("liveReload");
        ASSERT_TRUE(says("Watching"));
    }

    bool says(const std::string& text) {
        return waitUntil([&] { return labels().find(text) != std::string::npos; });
    }
    bool lists(const QString& view, const std::string& text) {
        return waitUntil([&] { return rowsOf(child<QAbstractItemView>(view)).find(text) != std::string::npos; });
    }
    /// In the chart without its marks.
    bool shows(LonLat position, QRgb colour) {
        return waitUntil([&] {
            const Picture& picture = session().picture();
            const Point at = ViewTransform(picture.frame->view).lonLatToScreen(position);
            return picture.chart.pixel(qRound(at.x), qRound(at.y)) == colour;
        });
    }
    int pixelsIn(const QString& widget, QRgb colour) {
        settle();
        return pixelsOfColour(child(widget).grab().toImage(), colour);
    }
    void chooseInDialog(const QString& command, const std::filesystem::path& path) {
        trigger(command);
        auto* dialog = window().findChild<QFileDialog*>();
        ASSERT_TRUE(dialog);
        enter(*dialog->findChild<QLineEdit*>("fileNameEdit"), toQt(toUtf8(path)));
    }

    const EditedCatalogue copy;
};

TEST_F(Workbench, EveryWayOfSavingUpdatesTheChartInPlace) {
    startOnCopy();
    clickChart(EditedCatalogue::secondProbe);
    const View view = session().view();
    ASSERT_TRUE(shows(EditedCatalogue::firstProbe, probeGreen));

    // Twice by rename, since a watch on the replaced file would miss the second; then in place.
    copy.replace("Symbols/day.css", "#00FF00", "#0000FF");
    EXPECT_TRUE(shows(EditedCatalogue::firstProbe, probeBlue));
    copy.replace("Symbols/day.css", "#0000FF", "#FF0000");
    EXPECT_TRUE(shows(EditedCatalogue::firstProbe, qRgb(255, 0, 0)));
    copy.write("Symbols/day.css", copy.read("Symbols/day.css") + ".fPROBE {fill:#00FF00}");
    EXPECT_TRUE(shows(EditedCatalogue::firstProbe, probeGreen));

    // As a checkout does: whole folders go and come back.
    const EditedCatalogue branch;
    branch.replace("Symbols/PROBE.svg", "class=\"fPROBE\"", "fill=\"#0000FF\"");
    for (const char* folder : {"Rules", "Symbols"}) {
        std::filesystem::remove_all(copy.path(folder));
        std::filesystem::copy(branch.path(folder), copy.path(folder));
    }
    EXPECT_TRUE(shows(EditedCatalogue::firstProbe, probeBlue));
    copy.replace("Symbols/PROBE.svg", "#0000FF", "#00FF00");
    EXPECT_TRUE(shows(EditedCatalogue::firstProbe, probeGreen));

    settle();
    EXPECT_EQ(session().view().centre, view.centre);
    EXPECT_EQ(session().view().scale, view.scale);
    ASSERT_TRUE(session().selection());
    EXPECT_EQ(session().selection()->record().number, 3U);
}

TEST_F(Workbench, ASavedRuleListsAndMarksWhatItChanged) {
    startOnCopy();
    copy.replace("Rules/probe.lua", ".. size)", ".. size * size)");
    ASSERT_TRUE(lists("reloadChanges", "101AA00TEST: 1 feature changed"));
    EXPECT_TRUE(lists("reloadChanges", "ScaleFactor:4"));
    settle();
    EXPECT_NE(session().picture().withLayers, session().picture().chart);
    trigger("markChangedFeatures");
    EXPECT_EQ(session().picture().withLayers, session().picture().chart);
    clickRow(child<QAbstractItemView>("reloadChanges"), "F3 Probe");
    EXPECT_TRUE(session().selection());
}

TEST_F(Workbench, ASavedStyleSheetListsWhatItChangedInAGmlDataset) {
    const TemporaryFolder folder;
    std::filesystem::copy(sourceRoot() / "examples/catalogues/xslt", folder.path() / "rules",
                          std::filesystem::copy_options::recursive);
    std::string index = readFile(folder.path() / "rules/portrayal_catalogue.xml");
    folder.write("rules/portrayal_catalogue.xml", index.replace(index.find("\"S-101\""), 7, "\"S-999\""));
    const auto writeRules = [&](const std::string& priority) {
        folder.write("rules/Rules/main.xsl",
                     "<xsl:transform xmlns:xsl='http://www.w3.org/1999/XSL/Transform' version='1.0'>"
                     "<xsl:template match='/'><displayList><pointInstruction><featureReference>F1</featureReference>"
                     "<drawingPriority>" +
                         priority +
                         "</drawingPriority><symbol reference='BUOY'/>"
                         "</pointInstruction></displayList></xsl:template></xsl:transform>");
    };
    writeRules("1");
    start({toUtf8(folder.write("zone.gml", gmlDataset(gmlFeature("z", gmlPoint("52 4"))))), "--catalogue",
           toUtf8(folder.path() / "rules"), "--feature-catalogue",
           toUtf8(folder.write("types.xml", sampleGmlCatalogueXml()))});
    openPanel("liveReload");
    ASSERT_TRUE(says("Watching"));
    writeRules("2");
    EXPECT_TRUE(lists("reloadChanges", "1 feature changed"));
    EXPECT_TRUE(lists("reloadChanges", "<drawingPriority>2</drawingPriority>"));
}

TEST_F(Workbench, ABrokenSaveKeepsThePictureAndSaysWhere) {
    startOnCopy();
    const std::vector<std::array<std::string, 4>> faults{
        {"Rules/probe.lua", "or 1", "or or", "probe.lua: line 2: error: unexpected symbol"},
        {"Rules/probe.lua", "draw:symbol", "draw:cymbal", "cymbal"},
        {"Symbols/PROBE.svg", "/>", ">", "PROBE.svg: line 3"},
        {"Symbols/day.css", "{fill:", "{fill ", "day.css: line 1"},
        {"LineStyles/PROBE.xml", ">4<", ">four<", "PROBE.xml: line 3"},
        {"portrayal_catalogue.xml", "</symbols>", "", "portrayal_catalogue.xml: line"}};
    for (const auto& [file, from, to, message] : faults) {
        const double scale = session().view().scale;
        const auto sound = copy.read(file);
        const auto catalogue = session().snapshot()->catalogues.portrayal;
        copy.replace(file, from, to);
        ASSERT_TRUE(says(message)) << labels();
        settle();
        EXPECT_EQ(session().snapshot()->catalogues.portrayal, catalogue);
        EXPECT_NEAR(session().view().scale, scale, scale / 1000);
        EXPECT_TRUE(shows(EditedCatalogue::firstProbe, probeGreen)) << file;
        copy.write(file, sound);
        ASSERT_TRUE(waitUntil([&] { return labels().find("Not reloaded") == std::string::npos; }));
        settle();
    }
    copy.replace("Rules/probe.lua", "draw:symbol", "draw:cymbal");
    ASSERT_TRUE(says("cymbal"));
    trigger("reloadCatalogue");
    EXPECT_EQ(pixelsOfColour(session().picture().chart, probeGreen), 0);
}

TEST_F(Workbench, ACopyOfTheBuiltInCatalogueIsWatched) {
    start({copy.cell()});
    chooseInDialog("copyCatalogue", copy.path().parent_path());
    EXPECT_TRUE(says("my-catalogue"));
    settle();
    EXPECT_FALSE(session().snapshot()->catalogues.portrayal->isBuiltIn);
    EXPECT_EQ(session().snapshot()->catalogues.portrayal->symbolFiles.size(), builtInCatalogue()->symbolFiles.size());
}

TEST_F(Workbench, TheGalleryShowsAnAssetAndItsUses) {
    startOnCopy();
    openPanel("gallery");
    enter(child("gallerySearch"), "test probe");
    EXPECT_EQ(child<QAbstractItemView>("galleryGrid").model()->rowCount(), 3);
    EXPECT_TRUE(lists("galleryUses", "Rules/probe.lua, line 4"));
    EXPECT_TRUE(lists("galleryUses", "Probe F3"));
    EXPECT_GT(pixelsIn("galleryGrid", probeGreen), 300);
    EXPECT_GT(pixelsIn("galleryPicture", qRgb(0, 64, 0)), 600) << "the other palettes";
    const int plain = pixelsIn("galleryPicture", probeGreen);
    child<QCheckBox>("galleryOverlays").click();
    EXPECT_LT(pixelsIn("galleryPicture", probeGreen), plain);

    auto& background = child<QComboBox>("galleryBackground");
    background.setCurrentIndex(background.findData("PROBE"));
    EXPECT_GT(pixelsIn("galleryPicture", probeGreen), 2 * plain);
    copy.replace("Symbols/day.css", "#00FF00", "#0000FF");
    EXPECT_TRUE(waitUntil(
        [&] { return pixelsIn("galleryPicture", probeBlue) > 300 && pixelsIn("galleryGrid", probeBlue) > 300; }));
    child<QComboBox>("galleryKind").setCurrentText("Line styles");
    EXPECT_TRUE(lists("galleryUses", "line style PROBE"));
}

TEST_F(Workbench, ThePreviewFollowsItsForm) {
    startOnCopy();
    openPanel("preview");
    const auto instructions = [&] {
        settle();
        return child<QPlainTextEdit>("previewInstructions").toPlainText().toStdString();
    };
    enter(*child<QComboBox>("previewType").lineEdit(), "Probe");
    EXPECT_THAT(instructions(), HasSubstr("ScaleFactor:1\nPointInstruction:PROBE"));
    EXPECT_EQ(child<QComboBox>("previewPrimitive").count(), 2);
    EXPECT_EQ(child<QComboBox>("colour").currentText().toStdString(), "1: White");
    const int large = pixelsIn("previewPicture", probeGreen);
    enter(child("size"), "0.5");
    EXPECT_NEAR(pixelsIn("previewPicture", probeGreen), large / 4.0, large / 20.0);
    click(child("add_fixedDateRange"));
    enter(child("dateStart"), "29990101");
    EXPECT_THAT(instructions(), HasSubstr("Date:29990101"));
    EXPECT_EQ(pixelsIn("previewPicture", probeGreen), 0);

    copy.replace("Rules/probe.lua", ":99", ":98");
    EXPECT_TRUE(
        waitUntil([&] { return instructions().find("DrawingPriority:98\nScaleFactor:0.5") != std::string::npos; }));
    clickChart(EditedCatalogue::secondProbe);
    openPanel("preview");
    click(child("previewSelected"));
    EXPECT_THAT(instructions(), HasSubstr("ScaleFactor:2\n"));
}

TEST_F(Workbench, TheScratchPadDrawsOnAPointALineAndAnArea) {
    startOnCopy();
    openPanel("scratchPad");
    EXPECT_EQ(rowsOf(child<QAbstractItemView>("scratchProblems")), "");
    auto& editor = child<QPlainTextEdit>("scratchText");
    editor.setPlainText("PointInstruction:PROBE");
    const double disc = std::numbers::pi * std::pow(3 * session().view().dpi / 25.4, 2);
    EXPECT_NEAR(pixelsIn("scratchPicture", probeGreen), 3 * disc, 0.5 * disc);
    editor.setPlainText("ColorFill:#0000FF\nBlink;LineInstruction:WAVY");
    EXPECT_GT(pixelsIn("scratchPicture", probeBlue), 1000);
    EXPECT_TRUE(lists("scratchProblems", "Blink: there is no such command"));
    EXPECT_TRUE(lists("scratchProblems", "line style WAVY is not defined"));
}

TEST_F(Workbench, LintChecksAgainAfterASave) {
    startOnCopy();
    openPanel("lint");
    EXPECT_TRUE(says("0 errors, 1 warning"));
    copy.replace("LineStyles/PROBE.xml", ">4<", ">7<");
    EXPECT_TRUE(lists("lintFindings", "longer than its interval of 6 mm | PROBE.xml | line 3"));
    copy.replace("Rules/probe.lua", "or 1", "or or");
    EXPECT_TRUE(lists("lintFindings", "probe.lua | line 2"));
}

TEST_F(Workbench, AFindingOfTheTestLeadsToItsLineAndItsFeature) {
    copy.replace("Rules/probe.lua", "    draw:symbol", "    if size == 7 then error('seven') end\n    draw:symbol");
    startOnCopy();
    openPanel("catalogueTest");
    ASSERT_TRUE(lists("testFindings", "seven | probe.lua:4"));
    clickRow(child<QAbstractItemView>("testFindings"), "seven");
    EXPECT_THAT(child<QLabel>("sourcePlace").text().toStdString(), HasSubstr("probe.lua, line 4"));
    clickRow(child<QAbstractItemView>("testFindings"), "size=7");
    EXPECT_THAT(child<QPlainTextEdit>("previewInstructions").toPlainText().toStdString(), HasSubstr("seven"));
    click(child("previewSave"));
    chooseFile(copy.path("case.json"));
    EXPECT_THAT(
        runCli({"catalogue", "test", copy.argument(), "--no-generate", "--case", toUtf8(copy.path("case.json"))}).out,
        HasSubstr("probe.lua:4: error: seven"));
}

TEST_F(Workbench, TheSwipeTakesARevisionAndReportsItsRuleFailures) {
    copy.replace("Rules/probe.lua", "draw:symbol('PROBE')", "error('as committed')");
    for (const char* command : {"init", "add .", "commit -m First"}) {
        std::vector<std::string> arguments{"-C", copy.argument(),           "-c", "user.name=T",
                                           "-c", "user.email=t@example.org"};
        for (const std::string_view word : split(command, ' '))
            arguments.emplace_back(word);
        ASSERT_EQ(runProgram("git", arguments).status, 0);
    }
    copy.replace("Rules/probe.lua", "error('as committed')", "draw:symbol('PROBE')");
    startOnCopy();
    trigger("swipeRevision");
    enter(*window().findChild<QInputDialog*>()->findChild<QLineEdit*>(), "HEAD");
    EXPECT_TRUE(says("On the left side, 2 rule failures"));
}

TEST_F(Workbench, TheSwipeShowsAnotherCatalogueLeftOfItsDivider) {
    const EditedCatalogue other;
    other.replace("Symbols/day.css", "#00FF00", "#0000FF");
    startOnCopy();
    const auto colourAt = [&](LonLat position) {
        settle();
        const Point at = ViewTransform(session().view()).lonLatToScreen(position);
        return window().chartView().grab().toImage().pixel(qRound(at.x), qRound(at.y));
    };
    chooseInDialog("swipe", other.path("portrayal_catalogue.xml"));
    EXPECT_EQ(colourAt(EditedCatalogue::firstProbe), probeBlue);
    EXPECT_EQ(colourAt(EditedCatalogue::secondProbe), probeGreen);
    const View view = session().view();
    dragChart({view.width / 2, 100}, {view.width - 5, 100});
    EXPECT_EQ(session().view(), view);
    EXPECT_EQ(colourAt(EditedCatalogue::secondProbe), probeBlue);
    trigger("endSwipe");
    EXPECT_EQ(colourAt(EditedCatalogue::firstProbe), probeGreen);

    other.replace("portrayal_catalogue.xml", "\"S-101\"", "\"S-102\"");
    chooseInDialog("swipe", other.path("portrayal_catalogue.xml"));
    EXPECT_TRUE(says("it is for S-102"));
}

} // namespace
} // namespace leadline::test
