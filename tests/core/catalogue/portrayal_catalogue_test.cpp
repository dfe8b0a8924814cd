#include "core/base/text.h"
#include "core/catalogue/portrayal_catalogue.h"
#include "tests/support/test_environment.h"

#include <gtest/gtest.h>

namespace leadline {
namespace {

using CatalogueTexts = std::map<std::string, std::string>;

CatalogueTexts smallCatalogueTexts() {
    return {{"portrayal_catalogue.xml", R"(<pc:portrayalCatalog xmlns:pc="urn:5.2" productId="S-101" version="2.0.0">
<colorProfiles><colorProfile id="1"><fileName>colours.xml</fileName></colorProfile></colorProfiles>
<symbols><symbol id="DOT"><description><name>Point</name><language>fra</language></description>
  <description><name>Dot</name><description>Café</description><language>eng</language></description>
  <fileName>DOT.svg</fileName></symbol></symbols>
<lineStyles><lineStyle id="BOTH"><fileName>BOTH.xml</fileName></lineStyle></lineStyles>
<areaFills><areaFill id="DOTS"><fileName>DOTS.xml</fileName></areaFill>
  <areaFill id="LINES"><fileName>LINES.xml</fileName></areaFill></areaFills>
<pixmaps><pixmap id="PIX"><fileName>PIX.xml</fileName></pixmap></pixmaps>
<viewingGroups><viewingGroup id="10"/></viewingGroups>
<foundationMode><viewingGroup>10</viewingGroup></foundationMode>
<viewingGroupLayers><viewingGroupLayer id="1"><viewingGroup>10</viewingGroup></viewingGroupLayer></viewingGroupLayers>
<displayModes><displayMode id="All"><viewingGroupLayer>1</viewingGroupLayer></displayMode></displayModes>
<displayPlanes><displayPlane id="Under" order="-1"/></displayPlanes>
<context><parameter id="Safe"><type>Double</type><default>30.0</default></parameter>
  <parameter id="Four"><type>Boolean</type><default>0</default></parameter>
  <parameter id="Shallow" enable="//Four='true'"><type>Double</type><default>2</default>
    <validate><xpath>//Shallow &lt;= //Safe</xpath><errorMessage><text>Too deep</text></errorMessage></validate></parameter>
  <parameter id="Language"><type>String</type><default>eng</default><validate><regex>[a-z]{3}</regex></validate></parameter>
  <parameter id="Style"><type>Integer</type><default>1</default><constrain>
    <enumeration value="1"><label><text>Plain</text></label></enumeration><enumeration value="2"/></constrain></parameter></context>
<rules><ruleFile id="main"><fileName>main.lua</fileName><ruleType>TopLevelTemplate</ruleType></ruleFile></rules>
</pc:portrayalCatalog>)"},
            {"ColorProfiles/colours.xml", R"(<colorProfile><colors><color token="INK" name="black"/></colors>
<palette name="Day" css="day.css"><item token="INK" transparency="0.5">
<srgb><red>1</red><green>2</green><blue>3</blue></srgb></item></palette></colorProfile>)"},
            {"Symbols/day.css", ".sINK {stroke:#010203} /* é */\n.layout {display:none}\n"},
            {"Symbols/DOT.svg", "<svg/>"},
            {"Rules/main.lua", ""},
            {"LineStyles/BOTH.xml", R"(<ls:compositeLineStyle xmlns:ls="urn:5.2">
<lineStyle offset="1.5" capStyle="Round"><intervalLength>6</intervalLength><pen width="0.32"><color>INK</color></pen>
<dash><start>1</start><length>2.5</length></dash></lineStyle>
<lineStyle><intervalLength>3</intervalLength><pen width="0.32"><color>INK</color></pen>
<symbol reference="DOT"><position>2</position><scaleFactor>0.8</scaleFactor></symbol></lineStyle></ls:compositeLineStyle>)"},
            {"AreaFills/DOTS.xml", R"(<symbolFill clipSymbols="false"><areaCRS>Global</areaCRS>
<symbol reference="DOT" rotation="90"><overrideAll transparency="0.5">INK</overrideAll></symbol>
<v1><x>4.5</x><y>0</y></v1><v2><x>2</x><y>3</y></v2></symbolFill>)"},
            {"AreaFills/LINES.xml", R"(<hatchFill><hatch><lineStyleReference reference="BOTH"/>
<direction><x>1</x><y>1</y></direction><distance>2</distance></hatch></hatchFill>)"},
            {"Pixmaps/PIX.xml",
             R"(<pixmap><width>2</width><height>2</height><colorMap><color id="_" transparency="1">#000000</color>
<color id="M">INK</color></colorMap><background>_</background><pixel x="0" y="1">M</pixel></pixmap>)"}};
}

std::shared_ptr<const PortrayalCatalogue> loadTexts(const CatalogueTexts& texts) {
    return loadPortrayalCatalogue(openMemory("memory", {texts.begin(), texts.end()}));
}

std::string withEvery(std::string text, std::string_view from, std::string_view to) {
    for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
        text.replace(at, from.size(), to);
    return text;
}

void expectTheSmallCatalogue(const PortrayalCatalogue& catalogue) {
    for (const auto& diagnostic : catalogue.diagnostics)
        ADD_FAILURE() << toString(diagnostic);
    EXPECT_EQ(catalogue.product + ' ' + catalogue.version, "S-101 2.0.0");
    EXPECT_EQ(catalogue.symbolFiles.at("DOT").name + ' ' + catalogue.symbolFiles.at("DOT").description, "Dot Café");
    ASSERT_EQ(catalogue.findPalette("DAY"), &catalogue.palettes.at(0));
    EXPECT_EQ(catalogue.palettes[0].colours.at("INK"), (PaletteColour{1, 2, 3, 0.5}));
    EXPECT_EQ(catalogue.palettes[0].styleSheet.declarationsFor("path", "", "sINK").at(0).value, "#010203");
    EXPECT_EQ(catalogue.palettes[0].styleSheet.rules().at(1).line, 2);
    EXPECT_EQ(
        catalogue.lineStyles.at("BOTH"),
        (LineStyles{
            LineStyle{6, 0.32, {"INK"}, CapStyle::Round, JoinStyle::Miter, 1.5, {{1, 2.5}}},
            LineStyle{3, 0, {"INK"}, CapStyle::Butt, JoinStyle::Miter, 0, {}, {{"DOT", 2, 0, Crs::Local, 0.8}}}}));
    EXPECT_EQ(catalogue.areaFills.at("DOTS"),
              AreaFill(SymbolFill{{"DOT", {{}, 90}, {Colour{"INK", 0.5}}}, {4.5, 0}, {2, 3}, false, AreaCrs::Global}));
    EXPECT_EQ(catalogue.areaFills.at("LINES"), AreaFill(HatchFill{{{{1, 1}, 2, {LineStyleReference{"BOTH"}}}}}));
    EXPECT_EQ(catalogue.pixmaps.at("PIX"), (Pixmap{2, 2, {{"#000000", 1}, {"INK"}}, {0, 0, 1, 0}}));
    EXPECT_EQ(catalogue.foundationGroups, catalogue.layers.at(0).viewingGroups);
    EXPECT_EQ(catalogue.displayModes.at(0).layers.at(0), "1");
    EXPECT_EQ(catalogue.displayPlanes.at(0).order, -1);
    EXPECT_TRUE(catalogue.ruleFiles.at(0).isTopLevel && catalogue.ruleFiles[0].language == RuleFile::Language::Lua);
}

TEST(PortrayalCatalogue, ReadsFilesHoweverTheyWereSaved) {
    const auto utf16 = [](const std::string& text, bool isBigEndian) {
        std::string bytes = isBigEndian ? "\xFE\xFF" : "\xFF\xFE";
        for (const char c : withEvery(text, "é", "\xE9"))
            bytes += isBigEndian ? std::string{'\0', c} : std::string{c, '\0'};
        return bytes;
    };
    for (int form = 0; form < 7; ++form) {
        SCOPED_TRACE(form);
        CatalogueTexts texts;
        for (const auto& [path, text] : smallCatalogueTexts()) {
            const std::vector<std::string> forms{text,
                                                 "\xEF\xBB\xBF" + text,
                                                 withEvery(text, "\n", "\r\n"),
                                                 withEvery(text, "é", "\xE9"),
                                                 utf16(text, false),
                                                 utf16(text, true),
                                                 withEvery(text, "urn:5.2", "urn:9.9")};
            texts[form == 6 ? "deep/er/" + lowerCase(path) : path] = forms[form];
        }
        expectTheSmallCatalogue(*loadTexts(texts));
    }
}

TEST(PortrayalCatalogue, DamageIsLocalAndNamesFileLineAndCause) {
    const std::vector<std::array<std::string, 4>> faults{
        {"LineStyles/BOTH.xml", "2.5", "2,5", "BOTH.xml: line 3: error: length of dash must be a number, not '2,5'"},
        {"AreaFills/DOTS.xml", "</v1>", "", "DOTS.xml: line 3: error"},
        {"AreaFills/DOTS.xml", ">Global<", ">Here<", "line 1: error: areaCRS of symbolFill must be one of Global,"},
        {"Pixmaps/PIX.xml", " y=\"1\"", " y=\"2\"", "line 2: error: y of pixel must be from 0 to 1, not '2'"},
        {"ColorProfiles/colours.xml", ">3<", ">300<",
         "line 3: error: blue of srgb must be a whole number from 0 to 255"},
        {"Symbols/day.css", "none}", "none", "day.css: line 2: error: the rule has no closing brace"},
        {"Symbols/day.css", smallCatalogueTexts()["Symbols/day.css"], "\n", "day.css: error: the file is empty"},
        {"Symbols/day.css", "*/", "", "day.css: line 1: error: the comment never ends"},
        {"portrayal_catalogue.xml", "DOT.svg", "../../DOT.svg",
         "line 3: error: the file 'Symbols/../../DOT.svg' of DOT is missing"},
        {"portrayal_catalogue.xml", "\"LINES\"", "\"DOTS\"", "line 8: warning: duplicate id DOTS in areaFills"},
        {"portrayal_catalogue.xml",
         "//Four=", "//Four[=", "line 17: warning: the condition '//Four[='true'' of Shallow is malformed"},
        {"portrayal_catalogue.xml", "30.0", "deep", "the default of Safe must be a number, not 'deep'"}};
    for (const auto& [path, from, to, message] : faults) {
        auto texts = smallCatalogueTexts();
        texts[path] = withEvery(texts[path], from, to);
        const auto catalogue = loadTexts(texts);
        ASSERT_EQ(catalogue->diagnostics.size(), 1U) << message;
        EXPECT_NE(toString(catalogue->diagnostics[0]).find(message), std::string::npos)
            << toString(catalogue->diagnostics[0]);
        EXPECT_EQ(catalogue->parameters.size(), 5U);
    }
}

TEST(PortrayalCatalogue, IsRefusedWithoutAnIndexOrAPalette) {
    for (const char* path : {"portrayal_catalogue.xml", "ColorProfiles/colours.xml"}) {
        auto texts = smallCatalogueTexts();
        texts[path] = "<other/>";
        EXPECT_THROW(loadTexts(texts), InputError);
        texts.erase(path);
        EXPECT_THROW(loadTexts(texts), InputError);
    }
}

TEST(PortrayalCatalogue, ParametersFollowTheirConditions) {
    const auto parameters = loadTexts(smallCatalogueTexts())->parameters;
    const auto failures = [&](std::size_t index, const ParameterValues& chosen) {
        return join(failedValidations(parameters.at(index), effectiveValues(parameters, chosen)), "|");
    };
    EXPECT_EQ(
        effectiveValues(parameters,
                        {{"Safe", "1e1"}, {"Four", "TRUE"}, {"Shallow", "x"}, {"Style", "3"}, {"Other", "1"}}),
        (ParameterValues{{"Safe", "10"}, {"Four", "true"}, {"Shallow", "2"}, {"Language", "eng"}, {"Style", "1"}}));
    EXPECT_FALSE(isEnabled(parameters[2], effectiveValues(parameters, {})));
    EXPECT_EQ(failures(2, {{"Shallow", "100"}}), "");
    EXPECT_EQ(failures(2, {{"Shallow", "100"}, {"Four", "1"}}), "Too deep");
    EXPECT_EQ(failures(2, {{"Shallow", "4.5"}, {"Four", "1"}}), "");
    EXPECT_EQ(failures(3, {{"Language", "english"}}), "Must satisfy [a-z]{3}");
    EXPECT_EQ(parameters[4].choices.at(0).label + ", " + acceptedValues(parameters[4]), "Plain, one of 1, 2");
    EXPECT_EQ(canonicalValue({.type = ParameterType::Date}, "2024-02-29"), "20240229");
}

TEST(StyleSheet, CascadesBySpecificityThenOrder) {
    Diagnostics diagnostics;
    const StyleSheet sheet(
        "@charset \"utf-8\"; #x {fill:id} path.a {fill:both} .b, .a {FILL : class !important}\n"
        "path {fill:element} .a.c {fill:no} g > path {fill:no} @media print {.a {fill:no}} .b {fill:later}",
        "a.css", diagnostics);
    std::string order;
    for (const auto& declaration : sheet.declarationsFor("path", "x", " a\tcc  b"))
        order += declaration.property + ':' + declaration.value + '/' + declaration.fromClass + ' ';
    EXPECT_EQ(order, "fill:element/ fill:class/b fill:class/a fill:later/b fill:both/a fill:id/ ");
    ASSERT_EQ(diagnostics.size(), 2U);
    EXPECT_EQ(toString(diagnostics[0]), "a.css: line 2: warning: the selector 'g > path' is not supported");
    EXPECT_EQ(StyleSheet::parseDeclarations("stroke-width: 0.32;/* a:b */;junk").size(), 1U);
}

TEST(PortrayalCatalogue, TheOfficialOneLoadsWithoutRemark) {
    SKIP_WITHOUT(test::officialCatalogue());
    const auto catalogue = loadPortrayalCatalogue(openFolder(test::officialCatalogue()));
    EXPECT_TRUE(catalogue->diagnostics.empty());
    EXPECT_EQ(std::get<LineStyle>(catalogue->lineStyles.at("LOWACC21").at(0)).width, 0);
    EXPECT_GT(catalogue->lineStyles.at("SCLBDY51").size(), 1U);
}

} // namespace
} // namespace leadline
