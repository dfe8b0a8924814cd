#include "core/drawing/lookup_table.h"
#include "core/drawing/time_validity.h"
#include "core/exchange/inputs.h"
#include "core/formats/hdf5/coverage_reader.h"
#include "tests/support/coverage_file.h"

#include <gmock/gmock.h>
#include <hdf5.h>
#include <thread>

namespace leadline::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsNan;

class Coverage : public testing::Test {
protected:
    std::string refusal() const {
        try {
            readCoverageDataset(openFile(path));
        } catch (const InputError& error) {
            return toString(error.diagnostic());
        }
        return "accepted";
    }

    TemporaryFolder folder;
    std::filesystem::path path = folder.path() / pathFromUtf8("102AA00 Tiefe ü.h5");
    CoverageFile file;
};

TEST_F(Coverage, IsFoundAndReadLikeAnyDataset) {
    file.write(path);
    const auto dataset = readDataset(findInputs(folder.path()).datasets.at(0));
    EXPECT_EQ(dataset->info.product, "S-102");
    EXPECT_EQ(dataset->info.productEdition, "3.0.0");
    EXPECT_EQ(dataset->info.date, "20300101");
    EXPECT_EQ(dataset->features[0].code, "BathymetryCoverage");
    const Grid& grid = *dataset->features[0].grid;
    EXPECT_THAT(grid.values(0, 0)->values, ElementsAre(1, 2, 3, 4, 5, IsNan()));
    EXPECT_EQ(grid.values(0, 0)->greatest, 5);
    EXPECT_THAT(grid.factsAt({1, 1}, 0), ElementsAre(GridFact{"Depth", "5", "metres"}));
    EXPECT_THAT(grid.factsAt({2, 1}, 0), ElementsAre(GridFact{"Depth", "", "metres"}));
    const Box bounds = boundsOf(grid.outline());
    EXPECT_NEAR(bounds.min.x, 9.995, 1e-9);
    EXPECT_NEAR(bounds.max.y, 50.015, 1e-9);
}

TEST_F(Coverage, IsReadFromMemoryAsFromAZip) {
    file.write(path);
    const std::string first = readFile(path);
    file.steps = {{9, 9, 9, 9, 9, 9}};
    file.write(path);
    const auto one = readCoverageDataset({openMemory("a.zip", {{"x.h5", first}}), "x.h5"});
    const auto other = readCoverageDataset({openMemory("a.zip", {{"x.h5", readFile(path)}}), "x.h5"});
    EXPECT_EQ(one->features[0].grid->values(0, 0)->values[0], 1);
    EXPECT_EQ(other->features[0].grid->values(0, 0)->values[0], 9);
}

TEST_F(Coverage, HonoursAReversedScanDirection) {
    file.scanDirection = "Longitude, -Latitude";
    const auto grid = file.grid(folder);
    EXPECT_THAT(grid->values(0, 0)->values, ElementsAre(4, 5, IsNan(), 1, 2, 3));
    EXPECT_EQ(grid->factsAt({0, 0}, 0)[0].value, "4");
}

TEST_F(Coverage, PlacesProjectedGrids) {
    // A zone's central meridian has the easting 500 km, and in the south the equator has the northing 10,000 km.
    const GridGeometry utm(
        {.epsg = 32717, .origin = {499'000, 9'999'000}, .spacing = {10, 20}, .columns = 200, .rows = 60});
    EXPECT_LT((utm.lonLatToGrid({-81, 0}) - Point{100, 50}).length(), 1e-6);
    const GridGeometry polar(
        {.epsg = 5041, .origin = {1'999'000, 1'998'000}, .spacing = {100, 100}, .columns = 50, .rows = 50});
    EXPECT_LT((polar.lonLatToGrid({0, 90}) - Point{10, 20}).length(), 1e-6);
}

TEST_F(Coverage, CrossesTheAntimeridian) {
    const GridGeometry geometry({.origin = {179, 0}, .spacing = {1, 1}, .columns = 4, .rows = 1});
    EXPECT_EQ(geometry.nodeAt(geometry.lonLatToGrid({-178.2, 0})), (GridNode{3, 0}));
    EXPECT_NEAR(boundsOf(geometry.outline()).width(), 4, 1e-9);
}

TEST_F(Coverage, EachStepLastsUntilTheNext) {
    file.steps = {{1, 1, 1, 1, 1, 1}, {2, 2, 2, 2, 2, 2}, {3, 3, 3, 3, 3, 3}};
    const auto grid = file.grid(folder);
    EXPECT_EQ(formatStepTime(grid->times().at(2)), "2030-01-01 02:00 UTC");
    EXPECT_EQ(grid->stepAt({}), 0);
    EXPECT_EQ(grid->stepAt(parseDateTime("20300101T015959Z")), 1);
    EXPECT_EQ(grid->stepAt(parseDateTime("20300101T025959Z")), 2);
    EXPECT_EQ(grid->stepAt(parseDateTime("20300101T030000Z")), std::nullopt);
    EXPECT_THAT(coverageProblem({"depth"}, *grid, parseDateTime("20291231T230000Z")),
                HasSubstr("runs from 2030-01-01 00:00"));

    std::vector<std::jthread> readers;
    readers.reserve(3);
    for (std::size_t reader = 0; reader < 3; ++reader) {
        readers.emplace_back([&, reader] {
            for (std::size_t turn = reader; turn < 60; ++turn)
                EXPECT_EQ(grid->values(0, turn % 3)->values.at(5), 1 + turn % 3);
        });
    }
}

TEST_F(Coverage, ADamagedStepSaysWhyAndLeavesTheOthers) {
    file.steps = {{1, 1, 1, 1, 1, 1}, {2, 2, 2}};
    const auto grid = file.grid(folder);
    EXPECT_EQ(coverageProblem({"depth"}, *grid, {}), "");
    EXPECT_THAT(coverageProblem({"depth"}, *grid, grid->times()[1]),
                HasSubstr("Group_002/values: the number of values"));
}

TEST_F(Coverage, RefusalsNameThePlaceAndTheCause) {
    const auto refusalAfter = [&](const std::function<void(CoverageFile&)>& change) {
        CoverageFile changed;
        change(changed);
        changed.write(path);
        return refusal();
    };
    EXPECT_THAT(refusalAfter([](auto& f) { f.format = 7; }),
                HasSubstr("/BathymetryCoverage: error: data coding format 7 (TIN)"));
    EXPECT_THAT(refusalAfter([](auto& f) { f.format = 1; }), HasSubstr("fixed stations"));
    EXPECT_THAT(refusalAfter([](auto& f) { f.layout.rows = 2'000'000'000; }), HasSubstr("the limit is"));
    EXPECT_THAT(refusalAfter([](auto& f) { f.layout.rows = 3; }), HasSubstr("3 rows and 3 columns"));
    EXPECT_THAT(refusalAfter([](auto& f) { f.layout.spacing.x = 0; }), HasSubstr("spacing"));
    EXPECT_THAT(refusalAfter([](auto& f) { f.layout.epsg = 999'999; }), HasSubstr("EPSG:999999 is unknown"));
    EXPECT_THAT(refusalAfter([](auto& f) { f.layout.origin.y = 2e6; }), HasSubstr("not degrees"));
}

TEST_F(Coverage, ATruncatedFileIsRefusedQuietly) {
    file.write(path);
    std::filesystem::resize_file(path, std::filesystem::file_size(path) / 2);
    testing::internal::CaptureStderr();
    const std::string message = refusal();
    EXPECT_EQ(testing::internal::GetCapturedStderr(), "");
    EXPECT_THAT(message, HasSubstr("truncated"));
}

TEST_F(Coverage, ADamagedStringHeapDoesNotBringTheLibraryDown) {
    file.write(path);
    std::string bytes = readFile(path);
    // The size of the first string in the global heap, which HDF5 1.10 copies unchecked.
    bytes.at(bytes.find("GCOL") + 16 + 8 + 3) = '\x7F';
    writeFileAtomically(path, bytes);
    EXPECT_THAT(refusal(), HasSubstr("error"));
}

TEST_F(Coverage, OpensWhileAnotherThreadUsesProj) {
    file.write(path);
    std::atomic<bool> isDone = false;
    const std::jthread other([&] {
        while (!isDone)
            GridGeometry({.epsg = 5041, .origin = {2e6, 2e6}, .spacing = {1, 1}, .columns = 1, .rows = 1});
    });
    for (int turn = 0; turn < 10; ++turn)
        EXPECT_EQ(refusal(), "accepted");
    isDone = true;
}

TEST_F(Coverage, NeverFollowsALinkToAnotherFile) {
    const auto other = folder.path() / "other.h5";
    file.write(other);
    file.write(path);
    const hid_t root = H5Fopen(toUtf8(path).c_str(), H5F_ACC_RDWR, H5P_DEFAULT);
    const char* values = "/BathymetryCoverage/BathymetryCoverage.01/Group_001/values";
    H5Ldelete(root, values, H5P_DEFAULT);
    H5Lcreate_external(toUtf8(other).c_str(), values, root, values, H5P_DEFAULT, H5P_DEFAULT);
    H5Fclose(root);
    EXPECT_THAT(refusal(), HasSubstr("link to another file"));
}

TEST_F(Coverage, EveryClosureMatchesItsOwnEnds) {
    const auto grid = file.grid(folder);
    const std::tuple<Closure, const char*, const char*> cases[] = {{Closure::Open, "..x..", "over 2.1 to under 5.1"},
                                                                   {Closure::GeLt, ".xx..", "2.1 to under 5.1"},
                                                                   {Closure::GtLe, "..xx.", "over 2.1 to 5.1"},
                                                                   {Closure::Closed, ".xxx.", "2.1 to 5.1"},
                                                                   {Closure::GtSemi, "..xxx", "over 2.1"},
                                                                   {Closure::GeSemi, ".xxxx", "2.1 and over"},
                                                                   {Closure::LtSemi, "xxx..", "under 5.1"},
                                                                   {Closure::LeSemi, "xxxx.", "5.1 and under"}};
    for (const auto& [closure, expected, description] : cases) {
        const CoverageFill fill{.attributeCode = "depth", .entries = {{"", 2.1, 5.1, closure}}};
        const LookupTable lookup(fill, *grid);
        std::string matched;
        for (const float value : {2.0F, 2.1F, 3.0F, 5.1F, 5.2F})
            matched += lookup.match(value) ? 'x' : '.';
        EXPECT_EQ(matched, expected) << description;
        EXPECT_EQ(describeRange(fill.entries[0]), description);
        EXPECT_FALSE(lookup.match(NAN));
    }
}

TEST_F(Coverage, TheFirstMatchWinsInTheUnitOfTheFill) {
    const auto grid = file.grid(folder);
    CoverageFill fill{"depth", "feet", "", {{"shoal", 0, 10}, {"any"}}};
    const LookupTable lookup(fill, *grid);
    EXPECT_EQ(lookup.match(3.048F)->label, "shoal");
    EXPECT_EQ(lookup.match(3.05F)->label, "any");
    fill.unit = "knots";
    EXPECT_THAT(coverageProblem(fill, *grid, {}), HasSubstr("metres, cannot be converted to knots"));
    EXPECT_THAT(coverageProblem({"height"}, *grid, {}), HasSubstr("no attribute height; it has depth"));
}

TEST_F(Coverage, ReadsThePublishedProducts) {
    SKIP_WITHOUT(sharedPath("data/coverages"));
    const auto bathymetry = readCoverageDataset(openFile(sharedPath("data/coverages/102US005MIACB252257.h5")));
    ASSERT_EQ(bathymetry->features.size(), 2);
    EXPECT_THAT(bathymetry->diagnostics, testing::IsEmpty());
    // The file's own minimumDepth and maximumDepth.
    const auto depths = bathymetry->features[0].grid->values(0, 0);
    EXPECT_FLOAT_EQ(depths->least, -4.77F);
    EXPECT_FLOAT_EQ(depths->greatest, 13.92F);
    const auto index = static_cast<int>(std::ranges::find(depths->values, depths->greatest) - depths->values.begin());
    EXPECT_THAT(bathymetry->features[1].grid->factsAt({index % 1909, index / 1909}, 0),
                testing::Contains(testing::Field(&GridFact::name, "surveyAuthority")));

    const auto levels =
        readCoverageDataset(openFile(sharedPath("data/coverages/104US00_Florida_Ovp_20260101_20260110.h5")));
    const Grid& grid = *levels->features[0].grid;
    ASSERT_EQ(grid.times().size(), 720);
    EXPECT_EQ(formatStepTime(grid.times().back()), "2026-01-10 23:40 UTC");
    EXPECT_EQ(grid.values(1, 719)->problem, std::nullopt);
}

} // namespace
} // namespace leadline::test
