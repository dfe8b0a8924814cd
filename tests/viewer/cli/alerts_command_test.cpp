#include "core/base/files.h"
#include "core/dataset/dataset_builder.h"
#include "core/formats/iso8211/cell_writer.h"
#include "tests/support/sample_gml.h"
#include "tests/support/test_environment.h"

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

namespace leadline::test {
namespace {

using testing::HasSubstr;

class AlertsCommand : public testing::Test {
protected:
    AlertsCommand() {
        const auto strip = [](double west, double east) {
            return Polygon{{{west, -0.1}, {west, 0.1}, {east, 0.1}, {east, -0.1}}};
        };
        DatasetBuilder builder;
        builder.addAreaFeature("DepthArea", strip(0, 0.1),
                               {{"depthRangeMinimumValue", "20"}, {"depthRangeMaximumValue", "30"}});
        builder.addAreaFeature("DepthArea", strip(0.1, 0.2),
                               {{"depthRangeMinimumValue", "5"}, {"depthRangeMaximumValue", "20"}});
        builder.addPointFeature("LateralBuoy", {0.05, 0.001});
        builder.addAreaFeature("RestrictedArea", strip(0.03, 0.04));
        cell = toUtf8(folder.write("101AA00TEST.000", writeCell(builder.dataset())));
        useRoute("[0.01,0],[0.15,0]");
    }

    void useRoute(const std::string& positions) {
        route = toUtf8(folder.write("route.geojson", R"({"type":"LineString","coordinates":[)" + positions + "]}"));
    }
    ProgramResult run(std::vector<std::string> options) const {
        options.insert(options.begin(), {"alerts", cell, "--route", route});
        return runCli(options);
    }
    /// "alert code" for each hit.
    std::vector<std::string> hits(std::vector<std::string> options) const {
        options.emplace_back("--json");
        const auto report = nlohmann::json::parse(run(options).out);
        std::vector<std::string> found;
        for (const auto& hit : report.at("hits"))
            found.push_back(hit.at("alert").get<std::string>() + ' ' + hit.at("code").get<std::string>());
        return found;
    }

    TemporaryFolder folder;
    std::string cell;
    std::string route;
};

TEST_F(AlertsCommand, FollowsParametersWidthAndSwitches) {
    EXPECT_THAT(hits({"--set", "SafetyContour=10"}),
                testing::ElementsAre("ProhAre RestrictedArea", "NavHazard LateralBuoy", "SafetyContour DepthArea"));
    EXPECT_THAT(hits({"--set", "SafetyContour=5", "--width", "200m", "--ignore", "ProhAre"}), testing::IsEmpty());
}

TEST_F(AlertsCommand, TextGivesDistancePriorityAndGaps) {
    useRoute("[0.01,0],[0.3,0]");
    const auto result = run({"--set", "SafetyContour=10", "--monitor"});
    EXPECT_EQ(result.status, 0);
    EXPECT_THAT(result.out, testing::ContainsRegex("5.41 NM +leg 1 +Alarm .*DepthArea F2"));
    EXPECT_THAT(result.out, HasSubstr("35% of the corridor lies outside the cells"));
}

TEST_F(AlertsCommand, AnswersForWhatIsSoundAndNamesTheRest) {
    folder.write(
        "CATALOG.XML",
        "<S100_ExchangeCatalogue><entry><fileName>101AA00TEST.001</fileName></entry></S100_ExchangeCatalogue>");
    folder.write("BROKEN.000", "no cell");
    folder.write("WARNING.GML", gmlWarning(gmlArea("-1 -1 1 -1 1 1 -1 1")));
    cell = toUtf8(folder.path());
    const auto result = run({});
    EXPECT_EQ(result.status, 2);
    for (const char* part : {"LateralBuoy", "101AA00TEST.001 is missing", "BROKEN.000 could not be used",
                             "WARNING has 1 fault", "raises no alerts for S-124"})
        EXPECT_THAT(result.out, HasSubstr(part));
}

TEST_F(AlertsCommand, RefusesBadArguments) {
    const auto refuses = [&](const std::vector<std::string>& options, const char* cause) {
        const auto result = run(options);
        EXPECT_EQ(result.status, 2);
        EXPECT_THAT(result.err, HasSubstr(cause));
        EXPECT_EQ(result.out, "");
    };
    refuses({"--width", "wide"}, "370m");
    refuses({"--ignore", "Nothing"}, "NavHazard");
    refuses({"--set", "Nothing=1"}, "SafetyContour");
    cell += "x";
    refuses({}, "101AA00TEST.000x");
    useRoute("[1,2]");
    refuses({}, "no route");
}

} // namespace
} // namespace leadline::test
