#include "render/chart/chart.h"
#include "render/export/export_frame.h"
#include "resources/demo/demo_chart.h"
#include "tests/render/stage.h"
#include "tests/support/edited_catalogue.h"
#include "tests/support/sample_cell.h"

#include <QStandardPaths>

namespace leadline::test {
namespace {

/// A row of cells, each a tenth of a degree wide.
void writeRowOfCells(const TemporaryFolder& folder, int count) {
    for (int i = 0; i < count; ++i) {
        DatasetBuilder builder("101AA00ROW" + std::to_string(i));
        const Polygon box = rectangle(i * 0.1, 0, i * 0.1 + 0.1, 0.1);
        builder.addAreaFeature("DataCoverage", box,
                               {{"minimumDisplayScale", "350000"}, {"optimumDisplayScale", "12000"}});
        builder.addAreaFeature("DepthArea", box, {{"depthRangeMinimumValue", "5"}, {"depthRangeMaximumValue", "10"}});
        folder.write(builder.info().name + ".000", writeCell(builder.dataset()));
    }
}

std::ptrdiff_t loadedCells(const ChartSnapshot& chart) {
    return std::ranges::count_if(chart.cells, [](const auto& cell) { return cell->dataset != nullptr; });
}

View viewOfCell(int index) {
    return {.centre = {index * 0.1 + 0.05, 0.05}, .scale = 12'000, .width = 300, .height = 300};
}

} // namespace

TEST(ChartModel, WhatIsAddedLaterReachesTheCellsAlreadyDrawn) {
    const TemporaryFolder folder;
    Chart chart;
    ChartSettings settings{.paths = {folder.write("a/CELL.000", writeCell(sampleCell()))}};
    const std::string key = chart.configure(settings)->cells.at(0)->key;
    const auto change = [&] {
        chart.configure(settings);
        return *chart.load(key)->cells.at(0);
    };
    EXPECT_TRUE(change().catalogues.portrayal->isBuiltIn);

    settings.paths.push_back(folder.write("b/CELL.001", sampleUpdate()).parent_path());
    const Cell updated = change();
    EXPECT_EQ(updated.dataset->info.update, 1);

    const auto builtIn = openBuiltIn("catalogue");
    for (const std::string& path : builtIn->paths())
        folder.write("c/" + path, builtIn->read(path));
    settings.paths.push_back(folder.path() / "c");
    EXPECT_FALSE(change().catalogues.portrayal->isBuiltIn);
    EXPECT_EQ(change().dataset, updated.dataset);

    settings.paths.resize(1);
    EXPECT_TRUE(change().catalogues.portrayal->isBuiltIn);
    EXPECT_EQ(change().dataset->info.update, 0);
}

TEST(ChartModel, ItsSourcesReachEveryCellAndLeaveThoseOnShowAlone) {
    const TemporaryFolder folder;
    writeRowOfCells(folder, 5);
    Chart chart;
    const ChartSettings settings{.paths = {folder.path()}, .memoryBudget = 2};
    chart.configure(settings);
    const auto shown = chart.prepare(viewOfCell(2));
    const auto sources = sourcesOf(*shown, settings);
    ASSERT_EQ(sources.size(), 5U);
    for (const CellSource& source : sources)
        EXPECT_EQ(source.portray().portrayal->features.size(), 2U);
    EXPECT_EQ(sources[2].read().dataset, shown->cells[2]->dataset);
    EXPECT_EQ(chart.snapshot(), shown);
}

TEST(ChartModel, LoadsOnlyWhatTheViewNeedsAndKeepsItsBudget) {
    const TemporaryFolder folder;
    writeRowOfCells(folder, 8);
    Chart chart;
    ChartSettings settings{.paths = {folder.path()}};
    EXPECT_EQ(chart.configure(settings)->cells.size(), 8U);
    EXPECT_EQ(loadedCells(*chart.snapshot()), 0);
    const auto first = chart.prepare(viewOfCell(2));
    EXPECT_EQ(loadedCells(*first), 1);
    EXPECT_EQ(chart.prepare(viewOfCell(2)), first);
    EXPECT_EQ(loadedCells(*chart.prepare(viewOfCell(3))), 2);

    settings.memoryBudget = 2;
    chart.configure(settings);
    EXPECT_EQ(loadedCells(*chart.prepare(viewOfCell(5))), 1);
    const View all = fitted(viewOfCell(0), chart.snapshot()->bounds());
    const auto frame = layOutFrame(chart.prepare(all), all, {});
    EXPECT_LT(loadedCells(*frame->chart), 8);
    EXPECT_TRUE(frame->notices.at(0).text.starts_with("Beyond the memory budget"));
}

TEST(ChartModel, RestartsAsLateAsItCanAndNeverKeepsAStaleScene) {
    const TemporaryFolder folder;
    writeRowOfCells(folder, 3);
    Chart chart;
    ChartSettings settings{.paths = {folder.path()}};
    chart.configure(settings);
    chart.prepare(viewOfCell(2));
    const auto before = chart.prepare(viewOfCell(0));
    settings.parameters["SafetyContour"] = "25";
    chart.configure(settings);
    const auto after = chart.prepare(viewOfCell(0));
    EXPECT_EQ(after->cells[0]->dataset, before->cells[0]->dataset);
    EXPECT_NE(after->cells[0]->portrayal->features[1]->emitted, before->cells[0]->portrayal->features[1]->emitted);
    EXPECT_FALSE(after->cells[2]->scene);
}

TEST(ChartModel, ShowsWhatIsSoundAndSurvivesCancelling) {
    const TemporaryFolder folder;
    writeRowOfCells(folder, 1);
    Chart chart;
    const auto opened = chart.configure(
        {.paths = {folder.path() / "absent.000", folder.path()}, .catalogues = {folder.path() / "lost"}});
    EXPECT_TRUE(opened->refusal);
    EXPECT_EQ(opened->inputDiagnostics.size(), 2U);
    const Job cancelled;
    cancelled.cancel();
    EXPECT_THROW(chart.prepare(viewOfCell(0), cancelled), Cancelled);
    const auto shown = chart.prepare(viewOfCell(0));
    EXPECT_TRUE(shown->cells.at(0)->scene);
    EXPECT_TRUE(shown->catalogues.portrayal->isBuiltIn);
}

TEST(ChartModel, KeepsTheLastGoodCatalogue) {
    const EditedCatalogue catalogue;
    Chart chart;
    const View view =
        fitted({}, chart.configure({.paths = {catalogue.cell()}, .catalogues = {catalogue.path()}})->bounds());
    const auto good = chart.prepare(view);
    const std::string symbol = catalogue.read("Symbols/PROBE.svg");
    catalogue.write("Symbols/PROBE.svg", "<svg>\n<broken></svg>");
    const Diagnostics errors = chart.reloadCatalogues(false, true);
    ASSERT_EQ(errors.size(), 1U);
    EXPECT_EQ(errors[0].place, "line 2");
    EXPECT_EQ(chart.prepare(view), good);

    catalogue.write("Symbols/PROBE.svg", symbol);
    EXPECT_EQ(chart.reloadCatalogues(false, true), Diagnostics());
    EXPECT_NE(chart.snapshot()->catalogues, good->catalogues);
    EXPECT_EQ(chart.prepare(view)->cells[0]->portrayal, good->cells[0]->portrayal) << "no rule ran";
}

TEST(Exports, ShowTheSamePictureAtTrueSize) {
    const TemporaryFolder folder;
    Chart chart;
    const View view = fitted({.width = 960, .height = 480}, chart.configure({.datasets = {demoChart()}})->bounds());
    const auto frame = layOutFrame(chart.prepare(view), view, {});
    const QImage fast = renderImage(*frame, "Dusk");
    EXPECT_LT(differenceOf(fast, plainImage(*frame, "Dusk")).mean, 1.5);
    const auto file = [&](const char* name) { return toUtf8(folder.path() / name); };
    const auto picture = [&](const char* name) {
        return QImage(QString::fromStdString(file(name))).convertToFormat(QImage::Format_RGB32);
    };
    for (const char* name : {"a.png", "a.svg", "a.PDF"})
        exportFrame(*frame, "Dusk", file(name));
    EXPECT_EQ(differenceOf(fast, picture("a.png")).mean, 0);
    EXPECT_NE(readFile(file("a.svg")).find(R"(width="254mm" height="127mm")"), std::string::npos);
    EXPECT_NE(readFile(file("a.PDF")).find("/MediaBox [0 0 720"), std::string::npos);
    EXPECT_THROW(exportFrame(*frame, "Dusk", file("a.gif")), InputError);

    const std::filesystem::path rsvg = QStandardPaths::findExecutable("rsvg-convert").toStdString();
    SKIP_WITHOUT(rsvg);
    ASSERT_EQ(runProgram(rsvg, {"-w", "960", "-h", "480", "-o", file("b.png"), file("a.svg")}).status, 0);
    EXPECT_LT(differenceOf(fast, picture("b.png")).mean, 3);
}

} // namespace leadline::test
