#include "core/base/files.h"
#include "core/base/json.h"
#include "core/base/text.h"
#include "core/dataset/dataset_builder.h"
#include "core/formats/iso8211/cell_writer.h"
#include "tests/support/coverage_file.h"
#include "tests/support/test_environment.h"

#include <gmock/gmock.h>

namespace leadline::test {
namespace {

using testing::HasSubstr;

class ValidateCommand : public testing::Test {
protected:
    ValidateCommand() {
        DatasetBuilder builder;
        for (const double longitude : {4.5, 4.6})
            builder.addPointFeature("Wreck", {longitude, 52.25}, {{"valueOfSounding", "1"}, {"height", "<b>"}});
        cell = toUtf8(folder.write("101AA00TEST.000", writeCell(builder.dataset())));
    }

    TemporaryFolder folder;
    std::string cell;
};

TEST_F(ValidateCommand, ListsTheChecks) {
    const Json checks = parseJson(runCli({"checks", "--json", "--skip", "101_0002"}).out, "")["checks"];
    EXPECT_EQ(checks.size(), 324 + 88 + 391 + 76 + 96 + 120 + 18);
    const auto row = [&](const char* id) {
        return *std::ranges::find(itemsOf(checks), id, [](const Json& one) { return textMemberOf(one, "id"); });
    };
    EXPECT_EQ(row("101_0001")["class"], "critical");
    EXPECT_EQ(row("101_0001")["status"], "run");
    EXPECT_EQ(row("101_0002")["status"], "not-run");
    EXPECT_THAT(runCli({"checks"}).out, HasSubstr("no certification"));
}

TEST_F(ValidateCommand, RunsNearlyAllChecksOfEachListAndExplainsTheRest) {
    std::map<std::string, std::pair<double, double>> runAndAll;
    for (const Json report = parseJson(runCli({"checks", "--json"}).out, ""); const Json& check : report["checks"]) {
        const std::string id = textMemberOf(check, "id");
        auto& [run, all] = runAndAll[id.starts_with("100_5") ? "B" : id.substr(0, id.find('_'))];
        run += check["status"] == "run" ? 1 : 0;
        ++all;
        EXPECT_NE(textMemberOf(check, "reason"), "It is not implemented.") << id;
    }
    for (const char* list : {"100", "101", "102", "104", "111", "98"})
        EXPECT_GE(runAndAll[list].first / runAndAll[list].second, 0.95) << list;
}

/// The official identifiers that the findings in a file of that name answer to.
std::set<std::string> identifiersFor(const std::string& name, const ProgramResult& result) {
    std::set<std::string> identifiers;
    for (const Json report = parseJson(result.out, "output"); const Json& file : report["cells"]) {
        for (const Json& group : textMemberOf(file, "file").ends_with(name) ? itemsOf(file["groups"]) : itemsOf({})) {
            for (const Json& finding : group["findings"])
                identifiers.insert(finding["s158"].begin(), finding["s158"].end());
        }
    }
    return identifiers;
}

TEST_F(ValidateCommand, ChecksEncodingsGridsAndExchangeSets) {
    folder.write("CATALOG.XML", "<S100_ExchangeCatalogue");
    CoverageFile{}.write(folder.path() / "102AA00TEST.h5");
    const auto result = runCli({"validate", toUtf8(folder.path()), "--json"});
    EXPECT_THAT(identifiersFor("CATALOG.XML", result), testing::Contains("100_0300"));
    EXPECT_THAT(identifiersFor(".000", result), testing::Contains("100_0066"))
        << "the writer's depth factor is not that of S-101";
    EXPECT_THAT(identifiersFor(".h5", result), testing::Contains(testing::StartsWith("102_Dev")));
}

TEST_F(ValidateCommand, FindsEveryErrorPlantedInThePublishedCells) {
    const auto data = sharedPath("data/s158");
    SKIP_WITHOUT(data / "expected.tsv");
    const std::string table = readFile(data / "expected.tsv");
    std::map<std::string, std::set<std::string>> foundIn; // "identifier record", and "identifier -"
    for (const std::string_view row : split(trimmed(table).substr(table.find('\n') + 1), '\n')) {
        const auto columns = split(row, '\t');
        const auto [found, isNew] = foundIn.try_emplace(std::string(columns.at(0)));
        const Json report =
            !isNew ? Json()
                   : parseJson(runCli({"validate", toUtf8(data / columns[0]), "--json", "--feature-catalogue",
                                       toUtf8(sharedPath("data/feature-catalogues/S-101-1.1.0.xml"))})
                                   .out,
                               "output");
        for (const Json& file : itemsOf(memberOf(report, "cells"))) {
            for (const Json& group : file["groups"]) {
                for (const Json& finding : group["findings"]) {
                    for (const std::string id : finding["s158"])
                        found->second.insert({id + " -", id + ' ' + textMemberOf(finding, "feature"),
                                              id + ' ' + textMemberOf(finding, "object")});
                }
            }
        }
        const auto isFound = [&, &all = found->second](std::string_view record) {
            return all.contains(std::string(columns[1]) + ' ' + std::string(record));
        };
        EXPECT_TRUE(std::ranges::any_of(split(columns.at(2), ' '), isFound)) << row;
    }
}

TEST_F(ValidateCommand, LeavesAcceptedFindingsOutOfTheExitStatus) {
    EXPECT_EQ(runCli({"validate", cell, "--only", "101_1268"}).status, 1);
    const auto accepted = folder.write("accepted.json", R"({"version": 1, "accepted": [
        {"check": "101_1268", "object": "1810:1:1", "reason": "A"},
        {"check": "101_1268", "object": "1810:2:1", "reason": "B"}]})");
    const ProgramResult result = runCli({"validate", cell, "--only", "101_1268", "--accepted", toUtf8(accepted)});
    EXPECT_EQ(result.status, 0);
    EXPECT_THAT(result.out, HasSubstr("2 accepted findings left out"));
    EXPECT_THAT(result.out, HasSubstr("Only these checks were chosen: 101_1268."));
}

TEST_F(ValidateCommand, RunsTheChecksOfAnOfficeThoughSomeFail) {
    folder.write("office/a.lua", "check('office-fails', 'T', 'R', any 'Wreck', function(f) return f.no.such end)\n"
                                 "check('office-wreck', 'A wreck', 'Raise it.', any 'Wreck', function(f)\n"
                                 "    return f:number 'valueOfSounding' < 2\nend, { class = 'warning' })");
    folder.write("office/b.lua", "check(");
    const std::string office = toUtf8(folder.path() / "office");
    const std::string kept =
        toUtf8(folder.write("kept.json", R"({"version": 1, "accepted": [], "folders": ["office"]})"));
    for (const auto& how : std::vector<std::vector<std::string>>{
             {"--checks", office}, {"--accepted", kept}, {"--checks", office, "--accepted", kept}}) {
        std::vector<std::string> arguments{"validate", cell, "--only", "office*"};
        arguments.insert(arguments.end(), how.begin(), how.end());
        const ProgramResult result = runCli(arguments);
        EXPECT_EQ(result.status, 1);
        for (const char* part : {"warning office-wreck: A wreck (2)", "valueOfSounding = 1", "error check-failed",
                                 "office-fails: ", "b.lua"})
            EXPECT_THAT(result.out, HasSubstr(part));
    }
    EXPECT_THAT(runCli({"validate", cell, "--checks", office, "--only", "office-other"}).err, HasSubstr("b.lua"));
}

TEST_F(ValidateCommand, WritesTablesWithPositionsAsTheWindowSpellsThem) {
    const auto table = folder.path() / "report.csv";
    const auto map = folder.path() / "report.geojson";
    runCli({"validate", cell, "--only", "101_1268", "-o", toUtf8(table), "-o", toUtf8(map)});
    EXPECT_THAT(readFile(table), HasSubstr("F2,Wreck,1810:2:1,F2,52°15.000′N 004°36.000′E,52.25,4.6,"));
    EXPECT_THAT(readFile(table), HasSubstr("Only these checks were chosen"));
    const Json features = parseJson(readFile(map), "report")["features"];
    ASSERT_EQ(features.size(), 2);
    EXPECT_EQ(features[1]["geometry"]["coordinates"], Json::array({4.6, 52.25}));
    EXPECT_EQ(features[1]["properties"]["s158"], "101_1268");
}

TEST_F(ValidateCommand, FindsAFaultyValueInTheRightOneOfManyTimeSteps) {
    CoverageFile tide = waterLevelFile();
    tide.steps.assign(5, std::vector<float>(6 * tide.channels.size(), 1));
    tide.steps[3][2 * tide.channels.size()] = 500;
    tide.write(folder.path() / "104AA00TEST.h5");
    const std::string report = runCli({"validate", toUtf8(folder.path() / "104AA00TEST.h5"), "--only", "104_5011"}).out;
    EXPECT_THAT(report, HasSubstr("Group_004/values: waterLevelHeight is out of its range in 1 of 6 values; the first, "
                                  "in row 0, column 2, is 500"));
    EXPECT_THAT(report, HasSubstr("\n1 error,"));
}

TEST_F(ValidateCommand, HoldsTheChartAgainstASurveyAndNamesTheTolerance) {
    DatasetBuilder chart;
    chart.addAreaFeature("DepthArea", rectangle(9.9, 49.9, 10.1, 50.1), {{"depthRangeMinimumValue", "2"}});
    const std::string chartFile = toUtf8(folder.write("101AA00AREA.000", writeCell(chart.dataset())));
    const auto survey = folder.path() / "102AA00TEST.h5";
    CoverageFile{}.write(survey);
    const auto reportWith = [&](const char* metres) {
        return runCli({"validate", chartFile, toUtf8(survey), "--only", "survey-shoaler", "--shoal-tolerance", metres})
            .out;
    };
    EXPECT_THAT(reportWith("0.9"), HasSubstr("at 10,50: 102AA00TEST has 1 m where the area is charted as 2 m or more"));
    EXPECT_THAT(reportWith("1"), testing::Not(HasSubstr("charted as")));
    EXPECT_THAT(reportWith("1"), HasSubstr("Differences of up to 1 m from 102AA00TEST are not reported"));
}

TEST_F(ValidateCommand, WritesAPageWithAsManyPicturesAsAsked) {
    const auto page = folder.path() / "report.html";
    EXPECT_EQ(runCli({"validate", cell, "--only", "101_1268", "-o", toUtf8(page), "--pictures", "1"}).status, 1);
    const std::string html = readFile(page);
    EXPECT_NE(html.find("<img"), std::string::npos);
    EXPECT_EQ(html.find("<img"), html.rfind("<img"));
    for (const char* part : {"height = &lt;b&gt;", "52°15.000′N 004°36.000′E", "1 of 2", "no certification"})
        EXPECT_TRUE(html.find(part) != std::string::npos) << part;
}

TEST_F(ValidateCommand, RefusesBadOptionsBeforeItStarts) {
    for (const auto& [option, value, cause] :
         std::vector<std::array<std::string, 3>>{{"--skip", "101_9999", "no check"},
                                                 {"-o", "report.doc", ".html"},
                                                 {"--checks", toUtf8(folder.path()), "no .lua file"},
                                                 {"--accepted", cell, "101AA00TEST.000"}}) {
        const ProgramResult result = runCli({"validate", cell, option, value});
        EXPECT_EQ(result.status, 2) << option;
        EXPECT_THAT(result.err, HasSubstr(cause));
        EXPECT_EQ(result.out, "");
    }
}

} // namespace
} // namespace leadline::test
