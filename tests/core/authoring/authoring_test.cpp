#include "core/authoring/asset_usage.h"
#include "core/authoring/catalogue_diff.h"
#include "core/authoring/lint.h"
#include "core/base/text.h"
#include "core/catalogue/feature_catalogue.h"
#include "core/drawing/def_interpreter.h"
#include "tests/support/edited_catalogue.h"

#include <gtest/gtest.h>
#include <random>

namespace leadline {
namespace {

using Findings = std::set<std::string>;

std::shared_ptr<const PortrayalCatalogue> loadCopy(const test::EditedCatalogue& copy) {
    return loadPortrayalCatalogue(openFolder(copy.path()));
}

/// "check file:line" for each error and warning; lines of the index depend on the built-in catalogue.
Findings lintCopy(const test::EditedCatalogue& copy, std::shared_ptr<const FeatureCatalogue> features = {}) {
    Findings found;
    for (const auto& [check, diagnostic] : lintWithoutDrawing({loadCopy(copy), std::move(features)})) {
        const std::string file(fileNameOf(diagnostic.file));
        if (diagnostic.severity != Severity::Note)
            found.insert(check + ' ' +
                         (file == portrayalCatalogueFileName
                              ? diagnostic.message
                              : file + ':' + std::to_string(lineNumberOf(diagnostic.place))));
    }
    return found;
}

TEST(Lint, FindsPlantedFaultsAndNothingElse) {
    const test::EditedCatalogue copy;
    EXPECT_EQ(lintCopy(copy), Findings{});
    EXPECT_EQ(lintCopy(copy, loadFeatureCatalogue(pathFromUtf8(copy.featureCatalogue()))),
              Findings{"no-rule feature type Unruled has no rule"});

    copy.write("Symbols/STRAY.svg", "<svg/>");
    copy.write("Symbols/.PROBE.svg.swp", "");
    copy.replace("portrayal_catalogue.xml", "</symbols>",
                 "<symbol id='PROBE'/><symbol id='GONE'><fileName>GONE.svg</fileName></symbol></symbols>");
    copy.replace("portrayal_catalogue.xml", "probe.lua", "Probe.lua");
    copy.replace("portrayal_catalogue.xml", "</viewingGroupLayer>",
                 "<viewingGroup>nowhere</viewingGroup></viewingGroupLayer>");
    copy.replace("LineStyles/PROBE.xml", ">4<", ">7<");
    copy.replace("LineStyles/PROBE.xml", ">PROBE<", ">PUCE<");
    copy.replace("AreaFills/PROBE.xml", "\"PROBE\"", "\"NOSUCH\"");
    copy.replace("AreaFills/PROBE.xml", "<y>9</y>", "<y>0</y>");
    copy.replace("ColorProfiles/probe.xml", "<green>255", "<green>254");
    copy.replace("ColorProfiles/probe.xml", "name=\"Night\"><item token=\"PROBE\"",
                 "name=\"Night\"><item token=\"PROB\"");
    copy.replace("Symbols/PROBE.svg", "</svg>",
                 "<text>x</text>\n<rect class='fNOPE'/>\n<rect fill='red'/>\n<rect transform='scale(2)'/></svg>");
    copy.replace("Rules/probe.lua", "draw:symbol('PROBE')",
                 "draw:symbol('PROBY')\ndraw:line('WAVY')\ndraw:into('nogroup', 'ground')\nrequire 'absent'\nif then");
    EXPECT_EQ(lintCopy(copy),
              (Findings{"unlisted-file STRAY.svg:0",
                        "catalogue duplicate id PROBE in symbols; the first is used",
                        "catalogue the file 'Symbols/GONE.svg' of GONE is missing",
                        "letter-case Probe.lua is spelt Rules/probe.lua on disk, so other systems may not find it",
                        "undefined-viewing-group viewing group nowhere is not defined",
                        "dash PROBE.xml:3",
                        "undefined-colour PROBE.xml:2",
                        "undefined-symbol PROBE.xml:2",
                        "lattice PROBE.xml:2",
                        "css-colour day.css:1",
                        "palette-token palette Day has no colour PROB",
                        "palette-token palette Dusk has no colour PROB",
                        "palette-token palette Night has no colour PROBE",
                        "svg-profile PROBE.svg:3",
                        "undefined-class PROBE.svg:4",
                        "fixed-colour PROBE.svg:5",
                        "svg-profile PROBE.svg:6",
                        "undefined-symbol probe.lua:4",
                        "undefined-line-style probe.lua:5",
                        "undefined-viewing-group probe.lua:6",
                        "missing-rule probe.lua:7",
                        "syntax probe.lua:8"}));
}

TEST(Lint, FollowsNamesThroughLuaWithoutFalseAlarms) {
    const test::EditedCatalogue copy;
    copy.write("Rules/probe.lua", R"(-- 'PointInstruction:IN_COMMENT'
--[==[ 'PointInstruction:IN_LONG_COMMENT' ]==]
local function emit(draw, name) draw:add('ColorFill:' .. name .. ',0.5') end
local function pick(x) if x then return 'BAD_RETURN' end return 'PROBE' end
local function other() local mark = 'UNRELATED' return mark end
return function(feature, draw)
    local mark = feature.code == 'COMPARED' and 'BAD_CHOICE' or 'PROBE'
    local built = 'PREFIX'
    built = built .. feature.code
    draw:add('PointInstruction:' .. mark .. ';PointInstruction:' .. built .. ';PointInstruction:PART' .. mark)
    draw:add("LineStyle:own,,0.3,BAD_PEN;LineInstruction:own;ColorFill:#102030;PointInstruction:%s")
    emit(draw, 'BAD_ARGUMENT')
    draw:pattern(pick(feature))
    draw:add([[AreaFillReference:BAD_LONG]])
end)");
    std::vector<std::string> messages;
    for (const auto& [check, diagnostic] : lintWithoutDrawing({loadCopy(copy), nullptr})) {
        if (diagnostic.severity != Severity::Note)
            messages.push_back(diagnostic.place + ' ' +
                               diagnostic.message.substr(0, diagnostic.message.find(" is not")));
    }
    EXPECT_EQ(join(messages, "; "),
              "line 7 symbol BAD_CHOICE; line 14 area fill BAD_LONG; line 4 area fill BAD_RETURN; "
              "line 12 colour BAD_ARGUMENT; line 11 colour BAD_PEN");
    copy.write("Rules/probe.lua", "\nerror('at once')");
    EXPECT_TRUE(lintCopy(copy).begin()->starts_with("rules-start"));
}

TEST(Lint, ReadsXsltRules) {
    const test::EditedCatalogue copy;
    copy.replace("portrayal_catalogue.xml", "</rules>",
                 "<ruleFile id='x'><fileName>x.xsl</fileName></ruleFile></rules>");
    copy.write("Rules/x.xsl", R"(<xsl:transform xmlns:xsl="http://www.w3.org/1999/XSL/Transform" version="1.0">
<xsl:include href="absent.xsl"/><xsl:template name="draw"><symbol reference="PROBE"/><symbol reference="A{@b}"/>
<symbol><xsl:attribute name="reference">NOSUCH</xsl:attribute></symbol>
<viewingGroup><xsl:value-of select="$group"/></viewingGroup><color>PRO<xsl:value-of select="@b"/></color>
<xsl:call-template name="draw"><xsl:with-param name="group">77</xsl:with-param></xsl:call-template>
</xsl:template></xsl:transform>)");
    EXPECT_EQ(lintCopy(copy),
              (Findings{"missing-rule x.xsl:2", "undefined-symbol x.xsl:3", "undefined-viewing-group x.xsl:5"}));
    copy.replace("Rules/x.xsl", "</symbol>", "");
    EXPECT_EQ(lintCopy(copy), Findings{"syntax x.xsl:6"});
}

TEST(RuleFacts, AnyTextCanBeRead) {
    const std::vector<std::string> pieces{"'PointInstruction:'",
                                          "..",
                                          "(",
                                          ")",
                                          "function ",
                                          "f",
                                          " end ",
                                          "=",
                                          ",",
                                          "[[",
                                          "'",
                                          "return ",
                                          ".",
                                          ":",
                                          "local ",
                                          " and ",
                                          "{",
                                          "-",
                                          "\\",
                                          "require"};
    std::mt19937 random(7);
    std::vector<std::pair<std::string, std::string>> files{{"Rules/sound.lua", "x('ColorFill:INK')"}};
    for (int file = 0; file < 1500; ++file) {
        files.emplace_back("Rules/" + std::to_string(file) + ".lua", "");
        for (auto count = random() % 14; count > 0; --count)
            files.back().second += pieces[random() % pieces.size()];
    }
    EXPECT_TRUE(readRuleFacts({.files = openMemory("memory", files)}).references.contains({AssetKind::Colour, "INK"}));
}

Portrayal portrayalOfDefs(const std::vector<std::string>& defs) {
    Portrayal portrayal;
    for (const auto& def : defs)
        portrayal.features.push_back(
            std::make_shared<FeaturePortrayal>(FeaturePortrayal{def, {}, interpretDef(def).instructions}));
    return portrayal;
}

TEST(AssetUsage, LooksThroughStylesAndFills) {
    const test::EditedCatalogue copy;
    const AssetUsage usage(*loadCopy(copy));
    const Asset symbol{AssetKind::Symbol, "PROBE"};
    const Asset fill{AssetKind::AreaFill, "PROBE"};
    const Asset colour{AssetKind::Colour, "PROBE"};
    EXPECT_EQ(usage.inRules(symbol).places, (std::vector<RulePlace>{{"Rules/probe.lua", 4}}));
    EXPECT_TRUE(usage.inRules(fill).places.empty());
    EXPECT_EQ(usage.inAssets(colour), (Assets{symbol, fill, {AssetKind::LineStyle, "PROBE"}}));
    const auto portrayal = portrayalOfDefs({"LineInstruction:PROBE", "AreaFillReference:PROBE", "NullInstruction"});
    EXPECT_EQ(usage.inFeatures(symbol, portrayal), std::vector<std::uint32_t>{1});
    EXPECT_EQ(usage.inFeatures(colour, portrayal), (std::vector<std::uint32_t>{0, 1}));
}

TEST(CatalogueDiff, OnlyAnotherEffectChangesAFeature) {
    const auto before =
        portrayalOfDefs({"ScaleFactor:1;PointInstruction:A", "ViewingGroup:1;Hover:true;PointInstruction:A"});
    const auto after = portrayalOfDefs({"PointInstruction:A", "ViewingGroup:1;Hover:true;PointInstruction:B"});
    EXPECT_EQ(changedFeatures(before, after), std::vector<std::uint32_t>{1});
    EXPECT_EQ(toString(diffInstructions(before, after, 1)),
              "  Hover:true\n- PointInstruction:A\n+ PointInstruction:B\n");
}

TEST(LineDiff, HoldsBothTexts) {
    EXPECT_EQ(toString(diffLines("a\nb\nc\nd\ne\nf\n", "A\nb\nc\nd\ne\n", 1)), "- a\n+ A\n  b\n  ...\n  e\n- f\n");
    std::mt19937 random(3);
    for (int round = 0; round < 300; ++round) {
        std::array<std::string, 2> texts;
        for (auto& text : texts) {
            for (auto count = random() % 9; count > 0; --count)
                text += {static_cast<char>('a' + random() % 3), '\n'};
        }
        std::array<std::string, 2> rebuilt;
        for (const auto& [kind, text] : diffLines(texts[0], texts[1], 20)) {
            rebuilt[0] += kind == DiffLine::Kind::Added ? "" : text + '\n';
            rebuilt[1] += kind == DiffLine::Kind::Removed ? "" : text + '\n';
        }
        EXPECT_EQ(rebuilt, texts[0] == texts[1] ? decltype(texts)() : texts);
    }
}

} // namespace
} // namespace leadline
