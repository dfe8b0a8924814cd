#include "core/base/json.h"
#include "core/base/text.h"
#include "core/catalogue/portrayal_catalogue.h"
#include "tests/support/edited_catalogue.h"

#include <gmock/gmock.h>

namespace leadline::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

/// The probe's rule, with `statements` from its line 3 on.
void writeProbeRule(const EditedCatalogue& copy, const std::string& statements) {
    copy.write("Rules/probe.lua", "return function(feature, draw, settings)\n"
                                  "    local size = feature:number('size') or 1\n" +
                                      statements + "\n    draw:symbol('PROBE')\nend\n");
}

class TestBenchCommand : public testing::Test {
protected:
    ProgramResult run(const std::string& command, std::vector<std::string> arguments = {}) const {
        arguments.insert(arguments.begin(), {"catalogue", command, "--feature-catalogue", types});
        return runCli(arguments);
    }
    Json json(const std::string& command, std::vector<std::string> arguments) const {
        arguments.emplace_back("--json");
        return parseJson(run(command, std::move(arguments)).out, "output");
    }
    std::string outside(const char* name) const { return toUtf8(folder.path() / name); }

    const TemporaryFolder folder;
    const EditedCatalogue copy;
    const std::string types = copy.featureCatalogue();
};

TEST_F(TestBenchCommand, FindsAFailureBehindANumberAndAParameterWithItsSmallestFeature) {
    writeProbeRule(copy, "    if size > 731 and size < 732 and settings.SafetyContour > 40 then\n"
                         "        draw:symbol(size.x)\n    end");
    const Json report = json("test", {copy.argument()});
    const auto& failures = report["failures"];
    const auto found =
        std::ranges::find(failures, "Probe", [](const Json& each) { return textMemberOf(each, "type"); });
    ASSERT_NE(found, failures.end()) << report;
    EXPECT_EQ((*found)["file"], "Rules/probe.lua");
    EXPECT_EQ((*found)["line"], 4);
    const Json& example = (*found)["case"];
    EXPECT_NEAR(std::stod(example["feature"]["attributes"]["size"][0].get<std::string>()), 731.5, 0.5);
    EXPECT_EQ(example["feature"]["attributes"].size(), 2U) << "the size, and the mandatory colour";
    EXPECT_GT(std::stod(textMemberOf(example["parameters"], "SafetyContour")), 40);
    EXPECT_EQ(json("test", {copy.argument()}), report);
    EXPECT_EQ(run("test", {copy.argument()}).status, 1);
}

TEST_F(TestBenchCommand, ReportsEachMistakeOnceAndTheLinesThatNeverRan) {
    writeProbeRule(copy, "    draw:add('Blink:' .. size)\n    draw:symbol('ABSENT')\n"
                         "    if size ~= size then\n        draw:add('<b>never')\n    end");
    const Json report =
        json("test", {copy.argument(), copy.cell(), "--lcov", outside("l.info"), "-o", outside("p.html")});
    ASSERT_EQ(report["badInstructions"].size(), 1U);
    EXPECT_EQ(report["badInstructions"][0]["line"], 3);
    ASSERT_EQ(report["missingAssets"].size(), 1U);
    EXPECT_EQ(report["missingAssets"][0]["line"], 4);
    EXPECT_EQ(report["cellFeatures"], 3);
    const std::string lcov = readFile(folder.path() / "l.info");
    EXPECT_THAT(lcov.substr(lcov.find("probe.lua"), 80), HasSubstr("DA:4,1\nDA:5,1\nDA:6,0\n"));
    EXPECT_THAT(readFile(folder.path() / "p.html"), AllOf(HasSubstr("&lt;b&gt;never"), Not(HasSubstr("<b>never"))));
}

TEST_F(TestBenchCommand, ASavedCaseBecomesARegressionTest) {
    writeProbeRule(copy, "    if size == 7 then error('seven') end");
    run("test", {copy.argument(), "--save-cases", outside("cases")});
    const std::vector<std::string> rerun{copy.argument(), "--no-generate", "--case",
                                         outside("cases/Probe-rule-failure.json")};
    EXPECT_THAT(run("test", rerun).out, HasSubstr("Rules/probe.lua:3: error: seven"));

    writeProbeRule(copy, "    draw:add('ScaleFactor:' .. size)");
    auto accepting = rerun;
    accepting.emplace_back("--accept");
    EXPECT_EQ(run("test", accepting).status, 0);
    EXPECT_EQ(run("test", rerun).status, 0);
    writeProbeRule(copy, "    draw:add('ScaleFactor:' .. size + 1)");
    const auto changed = run("test", rerun);
    EXPECT_EQ(changed.status, 1);
    EXPECT_THAT(changed.out, AllOf(HasSubstr("- ScaleFactor:7"), HasSubstr("+ ScaleFactor:8")));
}

TEST_F(TestBenchCommand, NamesABadCaseAndRunsTheOthers) {
    folder.write("cases/sound.json", R"({"version": 1, "feature": {"type": "Probe", "primitive": "point"}})");
    for (const char* bad : {"{", "[]", R"({"version": 2, "feature": {"type": "Probe", "primitive": "point"}})",
                            R"({"version": 1, "feature": {"type": "Probe", "primitive": "cube"}})"}) {
        folder.write("cases/bad.json", bad);
        const auto result = run("test", {copy.argument(), "--no-generate", "--case", outside("cases")});
        EXPECT_EQ(result.status, 2) << bad;
        EXPECT_THAT(result.err, HasSubstr("bad.json")) << bad;
        EXPECT_THAT(result.out, HasSubstr("PointInstruction:PROBE")) << bad;
    }
}

TEST_F(TestBenchCommand, DiffTriesTheParametersAndNamesTheLinesThatNothingRan) {
    const EditedCatalogue after;
    writeProbeRule(copy, "");
    writeProbeRule(after, "    if settings.IgnoreScaleMinimum and size == 2 then draw:add('ScaleFactor:3') end\n"
                          "    if size == 55 then\n        error('fifty-five')\n    end");
    const Json onCells = json("diff", {copy.argument(), after.argument(), copy.cell()});
    ASSERT_EQ(onCells["features"].size(), 1U);
    EXPECT_EQ(onCells["features"][0]["id"], "F3");
    EXPECT_EQ(onCells["features"][0]["parameters"], Json({{"IgnoreScaleMinimum", "true"}}));
    EXPECT_EQ(jsonText(onCells["linesNotRun"]), R"([{"file":"Rules/probe.lua","lines":[5]}])");
    EXPECT_EQ(run("diff", {copy.argument(), after.argument(), copy.cell(), "--fail-on-new-failures"}).status, 0);

    const auto generated = run("diff", {copy.argument(), after.argument(), "--generate", "--fail-on-new-failures"});
    EXPECT_EQ(generated.status, 1);
    EXPECT_THAT(generated.out, AllOf(HasSubstr("size=55"), HasSubstr("fifty-five"), Not(HasSubstr("run by nothing"))));
}

TEST_F(TestBenchCommand, DiffListsTheUsersOfARecolouredSymbolAndSeesCieValues) {
    const EditedCatalogue after;
    after.replace("Symbols/PROBE.svg", "r=\"3\"", "r=\"2\"");
    after.replace("ColorProfiles/probe.xml", "<srgb>", "<cie><xyL><x>0.3</x><y>0.6</y><L>50</L></xyL></cie><srgb>");
    EXPECT_THAT(run("diff", {copy.argument(), after.argument(), copy.cell()}).out,
                AllOf(HasSubstr("changed symbol PROBE"), HasSubstr("used by 2 features"),
                      HasSubstr("changed colour PROBE"), HasSubstr("2 of 3 features changed")));
}

TEST_F(TestBenchCommand, DiffTakesGitRevisions) {
    for (const auto& words : std::vector<std::vector<std::string>>{{"init"}, {"add", "."}, {"commit", "-m", "First"}}) {
        std::vector<std::string> arguments{"-C", copy.argument(),           "-c", "user.name=T",
                                           "-c", "user.email=t@example.org"};
        arguments.insert(arguments.end(), words.begin(), words.end());
        ASSERT_EQ(runProgram("git", arguments).status, 0);
    }
    copy.replace("LineStyles/PROBE.xml", ">4<", ">2<");
    EXPECT_THAT(run("diff", {"HEAD", copy.argument(), "--git", copy.argument()}).out,
                AllOf(HasSubstr("changed line style PROBE"), HasSubstr("Total: 1 change")));
    const auto unknown = run("diff", {"absent", copy.argument(), "--git", copy.argument()});
    EXPECT_EQ(unknown.status, 2);
    EXPECT_THAT(unknown.err, HasSubstr("nor a revision"));
}

TEST_F(TestBenchCommand, LintFailsOnlyOnWhatIsNotInTheBaseline) {
    writeProbeRule(copy, "    draw:symbol('OLD_SLIP')");
    const auto baseline = toUtf8(folder.write("baseline.json", run("lint", {copy.argument(), "--json"}).out));
    writeProbeRule(copy, "\n\n    draw:symbol('OLD_SLIP')");
    EXPECT_EQ(run("lint", {copy.argument(), "--baseline", baseline}).status, 0);
    writeProbeRule(copy, "    draw:symbol('OLD_SLIP')\n    draw:symbol('NEW_SLIP')");
    EXPECT_EQ(run("lint", {copy.argument(), "--baseline", baseline, "--sarif", outside("s.sarif")}).status, 1);
    EXPECT_THAT(readFile(folder.path() / "s.sarif"),
                AllOf(HasSubstr("NEW_SLIP"), HasSubstr("\"startLine\": 4"), Not(HasSubstr("OLD_SLIP"))));
}

TEST_F(TestBenchCommand, LintFindsOrdinarySlips) {
    struct Slip {
        const char *check, *file, *from, *to;
    };
    const char* rule = "Rules/probe.lua";
    const char* symbol = "Symbols/PROBE.svg";
    const char* last = "draw:symbol('PROBE')";
    const auto checksOf = [&] {
        std::set<std::string> checks;
        const Json report = json("lint", {copy.argument()});
        for (const Json& finding : report["findings"])
            checks.insert(textMemberOf(finding, "check"));
        return checks;
    };
    const auto sound = checksOf();
    for (const auto& [check, file, from, to] : std::vector<Slip>{
             {"undefined-function", rule, last, "if size > 1e9 then DrawProbe() end"},
             {"bad-instruction", rule, "DrawingPriority:99", "DrawingPriorty:99"},
             {"bad-instruction", rule, "99;Scale", "99,Scale"},
             {"bad-instruction", rule, last, "draw:add('TextAlignHorizontal:Middle')"},
             {"undefined-alert", rule, last, "draw:alert('Absent')"},
             {"constant-test", rule, last, "if size == 1 or 2 then draw:symbol('PROBE') end"},
             {"constant-test", rule, last, "if size ~= 1 or size ~= 2 then draw:symbol('PROBE') end"},
             {"mismatched-comparison", rule, last, "if feature:numbers('colour') == 3 then draw:symbol('PROBE') end"},
             {"mismatched-comparison", rule, last, "if 3 == (feature:numbers('colour')) then draw:symbol('PROBE') end"},
             {"bad-instruction", rule, last, "draw:add('ScaleFactor:' .. size .. 'Hover:true')"},
             {"bad-instruction", rule, last, "if size < 0 then draw:add('Hover:true;TextAlignVertical:Middle') end"},
             {"undefined-alert", rule, last, "if size < 0 then draw:add('AlertReference:Absent') end"},
             {"constant-test", rule, last, "if size == (1 or 2) then draw:symbol('PROBE') end"},
             {"constant-test", rule, last, "if size > 3 or size < 9 then draw:symbol('PROBE') end"},
             {"constant-test", rule, last, "if #feature.code then draw:symbol('PROBE') end"},
             {"constant-test", rule, last, "local all = feature:numbers('size') if all then draw:symbol('PROBE') end"},
             {"constant-test", rule, last, "if (size ~= 1) or (size ~= 2) then draw:symbol('PROBE') end"},
             {"letter-case", rule, last, "draw:add('TextAlignVertical:top')"},
             {"lua-5.1", rule, last, "setmetatable({}, {__len = print})"},
             {"beyond-interval", "LineStyles/PROBE.xml", "<start>0", "<start>3"},
             {"svg-path", symbol, "<circle", "<path d=\"M 0,,0 L 1,1\" class=\"fPROBE\"/><circle"},
             {"svg-path", symbol, "<circle", "<path d=\"M 0,0 L 1\" class=\"fPROBE\"/><circle"},
             {"svg-number", symbol, "r=\"3\"", "r=\"3,5\""},
             {"svg-title", symbol, "<circle", "<title>OTHER</title><circle"},
             {"svg-style-sheet", symbol, "<svg", "<?xml-stylesheet href=\"absent.css\" type=\"text/css\"?><svg"},
             {"beyond-interval", "LineStyles/PROBE.xml", "<start>0", "<start>7"},
             {"xml-vocabulary", "LineStyles/PROBE.xml", "<dash>", "<dashes/><dash>"},
             {"cie-srgb", "ColorProfiles/probe.xml", "<srgb>",
              "<cie><xyL><x>0.6</x><y>0.3</y><L>20</L></xyL></cie><srgb>"},
             {"group-without-layer", "portrayal_catalogue.xml", "</viewingGroups>",
              "<viewingGroup id=\"alone\"/></viewingGroups>"}}) {
        const std::string before = copy.read(file);
        copy.replace(file, from, to);
        EXPECT_FALSE(sound.contains(check)) << check;
        EXPECT_THAT(checksOf(), testing::Contains(check)) << to;
        copy.write(file, before);
    }
}

TEST_F(TestBenchCommand, LintLeavesGuardsAndDefaultsAlone) {
    const std::string sound = run("lint", {copy.argument()}).out;
    writeProbeRule(copy, "    local all = feature:numbers('size')\n"
                         "    if all and #all > 0 then size = all[1] or 2 end\n"
                         "    if size < 3 or size > 9 or size ~= size then size = size == 1 and 2 or 3 end");
    EXPECT_THAT(run("lint", {copy.argument()}).out, HasSubstr(sound.substr(sound.rfind("0 errors"))));
}

TEST_F(TestBenchCommand, LintChecksNamesOnLinesThatNeverRun) {
    copy.write("Rules/Unruled.lua",
               "function Unruled(feature, settings)\n"
               "    return feature.size, settings.SafetyContor\nend\n"
               "function Probe(feature, settings)\n"
               "    return feature.size, feature['!colur'], feature.fixedDateRange.dateStrat\nend\n");
    const std::string out = run("lint", {copy.argument()}).out;
    for (const char* text :
         {"line 2: warning: Unruled has no attribute size",
          "line 2: warning: the catalogue has no parameter SafetyContor; is it SafetyContour?",
          "line 5: warning: Probe has no attribute colur; is it colour?",
          "fixedDateRange has no attribute dateStrat; is it dateStart?", "of the others only the text is checked"})
        EXPECT_THAT(out, HasSubstr(text));
    EXPECT_THAT(out, Not(HasSubstr("Probe has no attribute size")));
}

TEST_F(TestBenchCommand, SaysWhatTheFeatureCatalogueDoesNotAllowInACase) {
    folder.write("c.json", R"({"version": 1, "feature": {"type": "Probe", "primitive": "surface",
                                                          "attributes": {"siez": 2}}})");
    EXPECT_THAT(run("test", {copy.argument(), "--no-generate", "--case", outside("c.json")}).out,
                AllOf(HasSubstr("Probe has no attribute siez; is it size?"),
                      HasSubstr("Probe cannot have the primitive surface")));
}

TEST_F(TestBenchCommand, DiffShowsAFeatureForEachChangedBranch) {
    const EditedCatalogue after;
    const auto branches = [](const std::string& statement) {
        return "    if size == 17 then\n" + statement + "\n    elseif size == 23 then\n" + statement + "\n    end";
    };
    writeProbeRule(copy, branches("draw:add('Hover:false')"));
    writeProbeRule(after, branches("draw:add('Hover:true')"));
    EXPECT_THAT(run("diff", {copy.argument(), after.argument(), "--generate"}).out,
                AllOf(HasSubstr("size=17"), HasSubstr("size=23")));
}

TEST_F(TestBenchCommand, ServesXsltRules) {
    const auto example = sourceRoot() / "examples/catalogues/xslt";
    const auto editedCopy = [&](const char* name, const std::string& selected, const std::string& priority) {
        std::filesystem::copy(example, folder.path() / name, std::filesystem::copy_options::recursive);
        std::string rules = readFile(example / "Rules/main.xsl");
        rules.insert(rules.find("  <xsl:template"),
                     "<xsl:template match='Probe[" + selected +
                         "]'><pointInstruction>\n"
                         "<featureReference><xsl:value-of select='@id'/></featureReference>" +
                         priority + "<symbol reference='BUOY'/></pointInstruction></xsl:template>\n");
        folder.write(std::string(name) + "/Rules/main.xsl", rules);
        return outside(name);
    };
    const auto before = editedCopy("before", "colour = 3", "<drawingPriority>7</drawingPriority>");
    const auto after = editedCopy("after", "colour = 3", "<drawingPriority>8</drawingPriority>");
    EXPECT_THAT(run("diff", {before, after, "--generate", "--rounds", "4"}).out,
                AllOf(HasSubstr("colour=3"), HasSubstr("\n    +   <drawingPriority>8</drawingPriority>\n")));
    const auto failing = editedCopy("failing", "size", "<xsl:value-of select='$absent'/>");
    const auto tested = run("test", {failing, copy.cell(), "--no-generate"});
    EXPECT_EQ(tested.status, 1);
    EXPECT_THAT(tested.out, HasSubstr("Rules/main.xsl:7: error: Variable 'absent'"));
    EXPECT_EQ(run("diff", {before, failing, copy.cell(), "--fail-on-new-failures"}).status, 1);
    EXPECT_THAT(run("lint", {editedCopy("slips", "color = 3", "<drawingPriorty>7</drawingPriorty>")}).out,
                AllOf(HasSubstr("line 6: warning: the feature catalogue has no color; is it colour?"),
                      HasSubstr("line 7: warning: a display list has no element drawingPriorty")));
}

TEST_F(TestBenchCommand, LintFindsAColourThatVanishesInTheDark) {
    const auto dusk = builtInCatalogue()->findPalette("Dusk")->colours.at("DEEP");
    copy.replace("ColorProfiles/probe.xml", "<red>0</red><green>64</green><blue>0</blue>",
                 "<red>" + std::to_string(dusk.red) + "</red><green>" + std::to_string(dusk.green) + "</green><blue>" +
                     std::to_string(dusk.blue) + "</blue>");
    EXPECT_THAT(run("lint", {copy.argument()}).out, HasSubstr("in palette Dusk, PROBE cannot be seen on DEEP"));
}

double shareOfLinesRun(const Json& report) {
    return report["linesRun"].get<double>() / report["lines"].get<double>();
}

TEST(CatalogueTest, RunsNearlyAllOfTheBuiltInRulesWithNoFinding) {
    const auto result = runCli({"catalogue", "test", "built-in", "--json"});
    const Json report = parseJson(result.out, "output");
    EXPECT_GE(shareOfLinesRun(report), 0.95);
    for (const char* list : {"failures", "badInstructions", "missingAssets"})
        EXPECT_TRUE(report[list].empty()) << report[list];
}

TEST(CatalogueTest, RunsMostOfTheOfficialRulesWithNoCell) {
    const auto types = sharedPath("data/feature-catalogues/S-101-2.0.0.xml");
    SKIP_WITHOUT(officialCatalogue());
    SKIP_WITHOUT(types);
    const auto result =
        runCli({"catalogue", "test", toUtf8(officialCatalogue()), "--feature-catalogue", toUtf8(types), "--json"});
    EXPECT_GE(shareOfLinesRun(parseJson(result.out, "output")), 0.85);
    EXPECT_THAT(result.out, HasSubstr("RadioCallingInPoint.lua")) << "it joins a list with an unknown channel";
    EXPECT_THAT(result.out, HasSubstr("'sectorBearing' (a nil value)")) << "a sector's limit may be unknown";
}

} // namespace
} // namespace leadline::test
