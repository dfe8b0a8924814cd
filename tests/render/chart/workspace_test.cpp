#include "core/base/files.h"
#include "render/chart/workspace.h"
#include "tests/support/test_environment.h"

#include <gtest/gtest.h>

namespace leadline::test {
namespace {

/// As format 1 writes it. Every later release must read this whole.
constexpr const char* formatOne = R"({"leadlineWorkspace":1,"open":["cells/A.000",{"percentEncoded":"caf%E9"}],
"cells":[{"file":"cells/A.000","hidden":true,"update":2,"axisOrder":"lon-lat","opacity":0.5,"waterLevels":false}],
"depth":{"enhanced":true,"uncertainty":true,"ignoreConflicts":false,"period":["2020-01-02T03:00:00Z","2020-01-02T04:00:00Z"],
"passage":{"depart":"2020-01-02T03:00:00Z","knots":8.5,"widthMetres":80,"toleranceSeconds":600,"route":[[4,52],[5,53]]}},
"catalogue":{"id":"S-101-2.0.0"},"featureCatalogue":"../fc.xml","rules":"main","parameters":{"SafetyContour":"12"},
"view":{"center":[4.5,52.25],"scale":12000,"rotation":30,"projection":"north-polar"},"palette":"Dusk",
"display":{"mode":"Base","allText":true,"furniture":false,"declutter":true,"surveyView":"relief","sun":[90,30],"waterLevels":true,
"switches":[{"kind":"group","id":"33010","on":true}],"dates":["2020-01-02","2020-02-03"],"time":"2020-01-02T03:04:05Z"},
"route":[[4,52],[4.1,52.1]],"corridorMetres":80,
"bookmarks":[{"name":"Île","view":{"center":[1,2],"scale":5000,"rotation":0,"projection":"mercator"}}],
"notes":[{"text":"a\nb","position":[4,52],"cell":"A","feature":"1:2:3"}],"ownData":["mine.xyz"],
"panels":{"accepted":["x"]}})";

TEST(WorkspaceFile, KeepsEverythingOfFormatOneWithRelativePaths) {
    const TemporaryFolder folder;
    const auto file = folder.write("job/a.leadline", formatOne);
    Diagnostics diagnostics;
    const Workspace workspace = readWorkspace(file, diagnostics);
    EXPECT_TRUE(diagnostics.empty());
    EXPECT_EQ(workspace.chart.paths, (std::vector{folder.path() / "job/cells/A.000", folder.path() / "job/caf\xe9"}));
    EXPECT_EQ(workspace.chart.catalogues.features, folder.path() / "fc.xml");
    const Json written = parseJson(workspaceText(workspace, file), "written");
    const Json original = parseJson(formatOne, "original");
    for (const auto& [key, value] : original.items())
        EXPECT_EQ(nlohmann::json(memberOf(written, key)), nlohmann::json(value)) << key;
    EXPECT_EQ(parseJson(workspaceText(workspace, folder.path() / "b.leadline"), "")["open"][0], "job/cells/A.000");
}

TEST(WorkspaceFile, PassesOverBadValuesAndNamesThem) {
    const TemporaryFolder folder;
    Diagnostics diagnostics;
    Workspace workspace = readWorkspace(
        folder.write("a.leadline", R"({"leadlineWorkspace":1,"open":[7,"gone.000","a.leadline"],"palette":"Night",
            "view":{"center":[4,95],"scale":1000},"notes":[{"text":"kept","position":[1,2]},{}],"extra":1,
            "parameters":[],"panels":3})"),
        diagnostics);
    std::string places;
    for (const Diagnostic& diagnostic : diagnostics)
        places += diagnostic.place + ' ';
    EXPECT_EQ(places, "open view notes extra parameters panels ");
    EXPECT_EQ(workspace.palette, "Night");
    EXPECT_EQ(workspace.notes.size(), 1U);
    EXPECT_EQ(dropMissingFiles(workspace).at(0).file, toUtf8(folder.path() / "gone.000"));
    EXPECT_EQ(workspace.chart.paths.size(), 1U);
    for (const char* text : {"", "[]", "{}", R"({"leadlineWorkspace":2})"})
        EXPECT_THROW(readWorkspace(folder.write("b.leadline", text), diagnostics), InputError) << text;
}

} // namespace
} // namespace leadline::test
