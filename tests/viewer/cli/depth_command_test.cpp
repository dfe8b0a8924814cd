#include "core/base/files.h"
#include "core/dataset/dataset_builder.h"
#include "core/formats/iso8211/cell_writer.h"
#include "tests/support/coverage_file.h"

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

namespace leadline::test {
namespace {

using testing::HasSubstr;

class DepthCommand : public testing::Test {
protected:
    DepthCommand() {
        CoverageFile{.steps = {{5.1, 5, 9, 4, 5, noData}}}.write(folder.path() / "102AA00A.h5");
        CoverageFile levels = waterLevelFile();
        levels.layout = {.origin = {10, 50}, .spacing = {1, 1}, .columns = 1, .rows = 1};
        levels.steps = {{0.2}, {1.5}};
        levels.write(folder.path() / "104AA00A.h5");
        DatasetBuilder builder;
        builder.addAreaFeature("DepthArea", {outlineOf(Box{{9, 49}, {11, 51}})}, {{"depthRangeMinimumValue", "5"}});
        folder.write("101AA00A.000", writeCell(builder.dataset()));
    }
    ProgramResult run(std::vector<std::string> options, const std::string& command = "depth") const {
        options.insert(options.begin(), {command, toUtf8(folder.path())});
        return runCli(options);
    }
    std::string route() const {
        return toUtf8(outputs.write("route.geojson", R"({"type":"LineString","coordinates":[[10,50],[10.02,50]]})"));
    }

    TemporaryFolder folder;
    TemporaryFolder outputs;
};

TEST_F(DepthCommand, GivesDepthsOrSaysWhyNot) {
    const auto adjusted = nlohmann::json::parse(run({"--at", "10,50", "--time", "2030-01-01T00:30Z", "--json"}).out);
    EXPECT_EQ(adjusted.at("depth"), 5.1);
    EXPECT_EQ(adjusted.at("adjusted"), 5.3);
    const auto outside = nlohmann::json::parse(run({"--at", "-10,50", "--json"}).out);
    EXPECT_TRUE(outside.at("depth").is_null());
    EXPECT_THAT(outside.at("cautions").at(0).get<std::string>(), HasSubstr("No survey"));
}

TEST_F(DepthCommand, WritesTheContourAndTheGraphs) {
    const auto contour = nlohmann::json::parse(run({"--contour", "5.1"}).out);
    EXPECT_EQ(contour.at("features").size(), 2);
    EXPECT_EQ(contour.at("features").at(0).at("geometry").at("type"), "LineString");
    EXPECT_THAT(run({"--series", "10,50"}).out, HasSubstr("2030-01-01T01:00:00Z,1.5,,"));
    EXPECT_THAT(run({"--profile", route()}).out, HasSubstr(",9,,5,,false"));
    EXPECT_EQ(run({"--profile", route(), "-o", toUtf8(outputs.path() / "profile.png")}).status, 0);
    EXPECT_TRUE(readFile(outputs.path() / "profile.png").starts_with("\x89PNG"));
}

TEST_F(DepthCommand, HoldsTheChartAgainstTheSurvey) {
    const ProgramResult found = run({"--compare"});
    EXPECT_EQ(found.status, 1);
    EXPECT_THAT(found.out, HasSubstr("at 10,50.01: 102AA00A has 4 m where the area is charted as 5 m or more"));
    EXPECT_EQ(run({"--compare", "--tolerance", "1"}).status, 0);
}

TEST_F(DepthCommand, AlertsUseTheSurveyAndThePassage) {
    const std::vector<std::string> options{"--route", route(), "--set", "SafetyContour=5.15"};
    const auto with = [&](const std::vector<std::string>& more) {
        std::vector<std::string> all = options;
        all.insert(all.end(), more.begin(), more.end());
        return run(all, "alerts").out;
    };
    EXPECT_THAT(with({}), HasSubstr("BathymetryCoverage F1 of 102AA00A"));
    EXPECT_THAT(with({"--depart", "2030-01-01T00:20Z"}), HasSubstr("0 alerts"));
    EXPECT_THAT(with({"--no-enhanced-contour"}), HasSubstr("The depths of 102AA00A are not held against"));
    with({"-o", toUtf8(outputs.path() / "report.html")});
    EXPECT_THAT(readFile(outputs.path() / "report.html"), testing::AllOf(HasSubstr("depth 5 m"), HasSubstr("<img")));
}

TEST_F(DepthCommand, RefusesWhatMakesNoSense) {
    for (const std::vector<std::string>& options :
         std::vector<std::vector<std::string>>{{},
                                               {"--at", "10"},
                                               {"--at", "10,50", "--contour", "3"},
                                               {"--contour", "deep"},
                                               {"--at", "10,50", "--time", "2030-01-02T00:00Z/2030-01-01T00:00Z"},
                                               {"--at", "10,50", "--depart", "2030-01-01T00:00Z"},
                                               {"--series", "10,50", "-o", "graph.txt"}}) {
        const ProgramResult result = run(options);
        EXPECT_EQ(result.status, 2);
        EXPECT_THAT(result.err, HasSubstr("error"));
    }
}

} // namespace
} // namespace leadline::test
