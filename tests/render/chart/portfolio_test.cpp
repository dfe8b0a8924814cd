#include "core/base/file_index.h"
#include "core/base/limits.h"
#include "core/catalogue/portrayal_catalogue.h"
#include "core/dataset/dataset_builder.h"
#include "core/display/s98.h"
#include "core/formats/iso8211/cell_writer.h"
#include "render/chart/cell_sketcher.h"
#include "render/chart/chart.h"
#include "render/layout/frame.h"
#include "tests/support/sample_cell.h"
#include "tests/support/test_environment.h"

#include <fstream>
#include <gmock/gmock.h>
#include <random>
#include <thread>

namespace leadline::test {
namespace {

namespace fs = std::filesystem;

class Portfolio : public testing::Test {
protected:
    static constexpr int cellCount = 3 * FileIndex::fewestFiles;

    Portfolio() {
        fs::remove_all(FileIndex::folder());
        for (int index = 0; index < cellCount; ++index)
            writeCellAt(index, index);
        settle();
    }
    /// The index does not trust a file that has only just changed.
    static void settle() { std::this_thread::sleep_for(std::chrono::milliseconds(50)); }

    static std::string nameOf(int index) { return "101AA00P" + std::to_string(1000 + index); }
    static DatasetBuilder cellAt(int index, double west) {
        DatasetBuilder cell(nameOf(index));
        cell.addAreaFeature(s98::coverageFeature, rectangle(west, 10, west + 0.5, 10.5),
                            {{s98::minimumScaleAttribute, "90000"}});
        return cell;
    }
    fs::path writeCellAt(int index, double west) const {
        return folder.write(nameOf(index) + ".000", writeCell(cellAt(index, west).dataset()));
    }
    /// All that a new start knows before it loads a cell.
    std::string start() const {
        std::string text;
        const auto chart = Chart().configure(settings);
        for (const auto& cell : chart->cells) {
            const CellOutline& outline = *cell->outline;
            text += outline.info.name + " at " + std::to_string(outline.coverages.at(0).polygons.at(0).at(0).at(0).x) +
                    " from " + std::to_string(outline.coverages[0].minimumScale.value_or(0)) + " with " +
                    std::to_string(cell->files.updates.size()) + " updates\n";
        }
        for (const Diagnostic& diagnostic : chart->diagnostics())
            text += toString(diagnostic) + '\n';
        return text;
    }
    std::string startWithoutIndex() const {
        fs::remove_all(FileIndex::folder());
        return start();
    }
    static std::vector<fs::path> indexFiles() { return {fs::directory_iterator(FileIndex::folder()), {}}; }

    const TemporaryFolder folder;
    ChartSettings settings{.paths = {folder.path()}};
};

TEST_F(Portfolio, ASecondStartTakesTheOutlinesFromTheIndex) {
    const std::string first = start();
    EXPECT_EQ(Chart().configureAtPace(settings, {})->pendingOutlines(), 0U) << "it had no time to read them";
    EXPECT_EQ(start(), first);
}

TEST_F(Portfolio, EveryChangeIsNoticed) {
    const fs::path file = folder.path() / (nameOf(7) + ".000");
    const std::vector<std::function<void()>> changes{[&] { // in place, with the same size and time
                                                         const auto time = last_write_time(file);
                                                         std::ofstream(file, std::ios::binary | std::ios::in)
                                                             << writeCell(cellAt(7, -20).dataset());
                                                         last_write_time(file, time);
                                                     },
                                                     [&] { writeCellAt(cellCount, -30); },
                                                     [&] { folder.write(nameOf(7) + ".001", "a broken update"); },
                                                     [&] { remove(folder.path() / (nameOf(7) + ".001")); },
                                                     [&] { resize_file(file, file_size(file) / 4); },
                                                     [&] { remove(file); }};
    std::string before = start();
    for (const auto& change : changes) {
        change();
        settle();
        const std::string after = start();
        EXPECT_NE(after, std::exchange(before, after));
        EXPECT_EQ(after, startWithoutIndex());
    }
}

TEST_F(Portfolio, ADamagedOrUnwritableIndexOnlyCostsTime) {
    const std::string expected = start();
    ASSERT_EQ(indexFiles().size(), 2U);
    std::mt19937 random(1);
    for (int round = 0; round < 8; ++round) {
        for (const fs::path& file : indexFiles()) {
            std::string bytes = readFile(file);
            bytes[random() % bytes.size()] ^= 0x10;
            writeFileAtomically(file, round % 2 == 0 ? bytes : bytes.substr(0, random() % bytes.size()));
        }
        EXPECT_EQ(start(), expected);
    }
    fs::remove_all(FileIndex::folder());
    writeFileAtomically(FileIndex::folder(), "a file in the way");
    EXPECT_EQ(start(), expected);
}

TEST_F(Portfolio, TheIndexesAreBounded) {
    for (std::size_t place = 0; place < limits::indexFiles + 3; ++place) {
        FileIndex index("test", std::to_string(place));
        index.store("key", "stamp", place);
        index.save();
    }
    EXPECT_EQ(indexFiles().size(), limits::indexFiles);
}

TEST_F(Portfolio, AFirstStartPlacesTheCellsOfTheViewFirstAndSaysWhatWaits) {
    const View view{.centre = {120.25, 10.25}, .scale = 50'000};
    Chart chart;
    ASSERT_GT(chart.configureAtPace(settings, {.centre = view.centre})->pendingOutlines(), 0U);
    const auto first = chart.prepare(view);
    ASSERT_EQ(first->cells.size(), cellCount);
    EXPECT_TRUE(first->cells[120]->scene);
    EXPECT_TRUE(first->cells[0]->outline->isPending);
    EXPECT_THAT(layOutFrame(first, view, {})->notices,
                testing::Contains(testing::Field(&Notice::text, testing::StartsWith("Still being placed"))));
    for (int call = 0; call < 2; ++call)
        chart.configureAtPace(settings, {});
    EXPECT_EQ(chart.snapshot()->pendingOutlines(), 0U);
    EXPECT_EQ(chart.snapshot()->cells[120], first->cells[120]);
    EXPECT_EQ(chart.snapshot()->bounds(), Chart().configure(settings)->bounds());
}

TEST(CellSketcher, ShowsLandAndDepthsFirstAndThenWhatIsEmitted) {
    DatasetBuilder builder;
    builder.addPointFeature("Wreck", {0.5, 0.5});
    builder.addAreaFeature("LandArea", rectangle(0, 0, 1, 1));
    builder.addAreaFeature("DepthArea", rectangle(1, 0, 2, 1), {{"depthRangeMinimumValue", "5"}});
    const PortrayedCell cell{"key", std::make_shared<Dataset>(builder.dataset()), {builtInCatalogue(), nullptr}};
    CellSketcher sketcher;
    std::vector<std::string> shown;
    sketcher.run(cell, {}, [&](const Portrayal& sketch) {
        shown.emplace_back();
        for (const auto& feature : sketch.features)
            shown.back() += feature && !feature->instructions.empty() ? 'x' : '-';
        if (shown.size() == 1)
            sketcher.offer(0, "PointInstruction:WRECK");
        else
            sketcher.close();
    });
    EXPECT_THAT(shown, testing::ElementsAre("-xx", "xxx"));
}

} // namespace
} // namespace leadline::test
