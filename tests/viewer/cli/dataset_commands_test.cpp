#include "core/base/files.h"
#include "tests/core/formats/iso8211/cell_test_helpers.h"
#include "tests/support/test_environment.h"

#include <nlohmann/json.hpp>

namespace leadline::test {
namespace {

class DatasetCommands : public testing::Test {
protected:
    TemporaryFolder folder;
    std::string cell = toUtf8(folder.write("CELL.000", writeCell(sampleCell())));
    std::string update = toUtf8(folder.write("CELL.001", sampleUpdate()));
};

TEST_F(DatasetCommands, InfoSummarisesTheCellAndItsUpdates) {
    const ProgramResult result = runCli({"info", update, "--types"});
    EXPECT_EQ(result.status, 0);
    for (const char* fact :
         {"S-101 2.0.0", "records inserted 1, modified 7, deleted 4", "3.99,52,4.1,52.1", "LateralBuoy"})
        EXPECT_TRUE(mentions(result.out, fact));
}

TEST_F(DatasetCommands, DumpPrintsAFeatureALine) {
    const std::string lines = runCli({"dump", cell, "--update", "0"}).out;
    EXPECT_EQ(std::ranges::count(lines, '\n'), 5);
    EXPECT_EQ(nlohmann::json::parse(lines.substr(0, lines.find('\n'))),
              nlohmann::json::parse(R"({"id": "F1", "code": "DataCoverage", "foid": "1810:1:1", "cell": "101AA00TEST",
                  "attributes": {"minimumDisplayScale": ["90000"]}, "spatials": ["S1"], "bbox": [4, 52, 4.1, 52.1]})"));
    EXPECT_TRUE(mentions(runCli({"dump", cell, "--raw", "M1"}).out, "COUI=3  COIX=2  NCOR=1"));
}

TEST_F(DatasetCommands, ExportWritesTheChosenTypes) {
    const auto output = folder.path() / "out.geojson";
    ASSERT_EQ(runCli({"export", cell, "-o", toUtf8(output), "--type", "LateralBuoy"}).status, 0);
    const auto features = nlohmann::json::parse(readFile(output)).at("features");
    ASSERT_EQ(features.size(), 1);
    EXPECT_EQ(features[0]["geometry"]["coordinates"], nlohmann::json({4.045, 52.045}));
    ASSERT_EQ(runCli({"export", cell, "-o", toUtf8(folder.path() / "out.csv")}).status, 0);
    EXPECT_EQ(std::ranges::count(readFile(folder.path() / "out.csv"), '\n'), 5);
}

TEST_F(DatasetCommands, ValidateExitsWithOneOnErrors) {
    folder.write("CELL.001", "broken");
    const ProgramResult result = runCli({"validate", cell, "--json"});
    EXPECT_EQ(result.status, 1);
    EXPECT_TRUE(mentions(nlohmann::json::parse(result.out).at("cells").at(0).at("groups").dump(), "file-refused"));

    DatasetBuilder sound;
    const ObjectId surface = sound.addSurface(rectangle(0, 0, 1, 1));
    sound.addFeature("DataCoverage", {{surface}});
    for (const char* code : {"DepthArea", "NavigationalSystemOfMarks"})
        sound.feature(sound.addFeature(code, {{surface}})).masks = {
            {{RecordKind::Curve, 1}, Mask::Reason::DatasetLimit}};
    const std::string path = toUtf8(folder.write("101AA00TEST.000", writeCell(sound.dataset(), {.depthFactor = 10})));
    const ProgramResult clean = runCli({"validate", path});
    EXPECT_EQ(clean.status, 0);
    EXPECT_TRUE(mentions(clean.out, "0 errors, 0 warnings"));
}

TEST_F(DatasetCommands, UnusableInputExitsWithTwo) {
    const std::string truncated = toUtf8(folder.write("CUT.000", readFile(cell).substr(0, 5000)));
    for (const auto& [arguments, cause] : std::vector<std::pair<std::vector<std::string>, const char*>>{
             {{"info", truncated}, "byte 5000"},
             {{"validate", truncated}, "truncated"},
             {{"dump", cell, "--update", "x"}, "--update"},
             {{"dump", cell, "--raw", "F99"}, "no record F99"},
             {{"export", cell, "-o", cell}, ".geojson"}}) {
        const ProgramResult result = runCli(arguments);
        EXPECT_EQ(result.status, 2) << cause;
        EXPECT_TRUE(mentions(result.err, cause));
    }
}

} // namespace
} // namespace leadline::test
