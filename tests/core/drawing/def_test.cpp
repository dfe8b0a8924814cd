#include "core/drawing/def.h"
#include "core/drawing/def_interpreter.h"
#include "core/drawing/time_validity.h"

#include <gtest/gtest.h>
#include <random>

namespace leadline {
namespace {

using Texts = std::vector<std::string>;

std::vector<Texts> elementsOf(std::string_view def) {
    std::vector<Texts> elements;
    for (DefReader reader(def); reader.next();) {
        elements.push_back({std::string(reader.item())});
        for (std::size_t index = 0; index < reader.count(); ++index)
            elements.back().push_back(reader.text(index));
    }
    return elements;
}

std::vector<Instruction> soundInstructions(std::string_view def) {
    const auto result = interpretDef(def);
    EXPECT_EQ(result.problems, Texts{});
    return result.instructions;
}

template <typename T>
T lastAction(std::string_view def) {
    const auto instructions = soundInstructions(def);
    return std::get<T>(instructions.at(instructions.size() - 1).action);
}

Visibility visibilityAfter(const std::string& def) {
    return *soundInstructions(def + ";NullInstruction").at(0).visibility;
}

InstructionGeometry geometryAfter(const std::string& def) {
    return *soundInstructions(def + ";NullInstruction").at(0).geometry;
}

LineStyle definedStyle(const std::string& def) {
    return std::get<LineStyle>(lastAction<LineInstruction>(def + ";LineInstruction:own").styles.at(0));
}

TEST(Def, ReadsTheExamplesOfPart13) {
    EXPECT_EQ(elementsOf("PenWidth:0.64;PenColor:LANDF,0.75;DrawLine;DrawTextStrings:Hello&m world!,,Foo&cbar"),
              (std::vector<Texts>{{"PenWidth", "0.64"},
                                  {"PenColor", "LANDF", "0.75"},
                                  {"DrawLine"},
                                  {"DrawTextStrings", "Hello, world!", "", "Foo:bar"}}));
    EXPECT_EQ(elementsOf("Item1:P1A;Item2:P2A,P2B;Item3:Hello&m world!"),
              (std::vector<Texts>{{"Item1", "P1A"}, {"Item2", "P2A", "P2B"}, {"Item3", "Hello, world!"}}));
    EXPECT_EQ(elementsOf(";;\n A:x,;B:;"), (std::vector<Texts>{{"A", "x", ""}, {"B"}}));
    EXPECT_EQ(decodedDef("&am R&D &"), "&m R&D &");
}

TEST(Def, AnyTextSurvivesEncoding) {
    std::mt19937 random(13);
    for (int round = 0; round < 500; ++round) {
        std::string text = "x";
        for (auto length = random() % 12; length > 0; --length)
            text += ";:,&scma "[random() % 9];
        EXPECT_EQ(elementsOf("A:" + encodedDef(text) + ",z"), (std::vector<Texts>{{"A", text, "z"}}));
    }
}

TEST(DefInterpreter, RefusesNumbersThatCannotBeDrawnAndGoesOn) {
    for (const std::string command :
         {"LocalOffset:0,1e300", "LineStyle:a,,101,RED", "LineStyle:a,,1,RED,0,Butt,Miter,-1e30", "FontSize:1e9",
          "ScaleFactor:1e9", "LineSymbol:A,0,0,LocalCRS,1001", "Dash:1e308,1", "LinePlacement:Relative,0,1e308",
          "SymbolFill:A,1e300,0,0,1", "ArcByRadius:0,0,1e11", "CoverageColor:RED,0,500"}) {
        const auto result = interpretDef(command + ";PointInstruction:A");
        ASSERT_EQ(result.problems.size(), 1) << command;
        EXPECT_NE(result.problems[0].find(" must be from "), std::string::npos) << result.problems[0];
        EXPECT_EQ(result.instructions, soundInstructions("PointInstruction:A")) << command;
    }
    const auto fill =
        lastAction<CoverageFill>("DrawingPriority:2147483647;LookupEntry:all,-1e300,1e300;CoverageFill:depth");
    EXPECT_EQ(fill.entries.at(0).upper, 1e300) << "what is only compared has no limit";
}

TEST(DefInterpreter, VisibilityIsSetSharedAndReset) {
    const std::string all = "ViewingGroup:1,text;DisplayPlane:Over;DrawingPriority:24;ScaleMinimum:1e+06;"
                            "ScaleMaximum:500;Id:a;Parent:b;Hover:true;AlertReference:Hazard,7,8";
    EXPECT_EQ(visibilityAfter(all),
              (Visibility{
                  {"1", "text"}, "Over", 24, 1'000'000, 500, "a", "b", true, {}, AlertReference{"Hazard", "7", "8"}}));
    EXPECT_EQ(visibilityAfter(all + ";ViewingGroup;DisplayPlane;DrawingPriority;ScaleMinimum;ScaleMaximum:;Id;Parent;"
                                    "Hover:false;AlertReference"),
              Visibility{});
    const auto drawn =
        soundInstructions("ViewingGroup:1;PointInstruction:A;PointInstruction:B;ViewingGroup:2;NullInstruction");
    EXPECT_EQ(drawn.at(0).visibility, drawn.at(1).visibility);
    EXPECT_EQ(drawn.at(1).visibility->viewingGroups, Texts{"1"});
    EXPECT_EQ(drawn.at(2).visibility->viewingGroups, Texts{"2"});
}

TEST(DefInterpreter, TimeIntervalsAccumulate) {
    EXPECT_EQ(visibilityAfter(
                  "Date:----02--,----0415;Time:0600;TimeValid;DateTime:,20200101T000000Z;TimeValid:ltSemiInterval")
                  .validTimes,
              (std::vector<TimeInterval>{{"----02--", "----0415", "0600", "", "", "", Closure::Closed},
                                         {"", "", "", "", "", "20200101T000000Z", Closure::LtSemi}}));
    EXPECT_TRUE(visibilityAfter("Date:2020;TimeValid;ClearTime").validTimes.empty());
}

TEST(DefInterpreter, SymbolsTakeTransformPlacementAndOverrides) {
    const std::string state =
        "LocalOffset:1,-2;Rotation:GeographicCRS,45;ScaleFactor:2;LinePlacement:Absolute,3,,true;"
        "AreaPlacement:Geographic;OverrideColor:A,0,X,0;OverrideColor:A,0,B,0.5;OverrideAll:C,0.25;";
    const ColourOverrides overrides{Colour{"C", 0.25}, {{{"A", 0}, {"B", 0.5}}}};
    EXPECT_EQ(lastAction<PointInstruction>(state + "PointInstruction:S"),
              (PointInstruction{{"S", {{1, -2}, 45, Crs::Geographic, 2}, overrides}, {false, 3, {}, true, false}}));
    EXPECT_TRUE(lastAction<PointInstruction>(state + "ClearOverride;PointInstruction:S").symbol.overrides.empty());
}

TEST(DefInterpreter, LineStylesInThePublishedForm) {
    EXPECT_EQ(definedStyle("Dash:0,2;Dash:3,1;LineSymbol:S,4,90,LineCRS,2;LineStyle:own,6,0.32,INK,0.5,Round,Bevel,-1"),
              (LineStyle{6,
                         0.32,
                         {"INK", 0.5},
                         CapStyle::Round,
                         JoinStyle::Bevel,
                         -1,
                         {{0, 2}, {3, 1}},
                         {{"S", 4, 90, Crs::Line, 2}}}));
    EXPECT_EQ(definedStyle("Dash:0,2;LineStyle:own,6,1,X;LineStyle:own,,0.64,INK"), (LineStyle{0, 0.64, {"INK"}}));
    EXPECT_EQ(lastAction<LineInstruction>("LineInstructionUnsuppressed:A,B"),
              (LineInstruction{{LineStyleReference{"A"}, LineStyleReference{"B"}}, false}));
}

TEST(DefInterpreter, TrailingParametersAreLeftOutAndReported) {
    const auto textOfCommand = [](const std::string& def) {
        return std::get<TextInstruction>(interpretDef(def).instructions.at(0).action).elements.at(0).text;
    };
    EXPECT_EQ(textOfCommand("TextInstruction:Post,21,8"), "Post");
    EXPECT_EQ(textOfCommand("TextInstruction:12,21"), "12");
    EXPECT_EQ(textOfCommand("TextInstruction:1&m5"), "1,5");
    EXPECT_EQ(textOfCommand("TextInstruction:Fl2,1 W 3s,23,9"), "Fl2,1 W 3s");
    for (const char* def :
         {"TextInstruction:Post,21,8", "PointInstruction:A,21", "ColorFill:A,0.5,3", "NullInstruction:1"}) {
        EXPECT_EQ(interpretDef(def).instructions.size(), 1) << def;
        EXPECT_EQ(interpretDef(def).problems.size(), 1) << def;
    }
    EXPECT_TRUE(interpretDef("PointInstruction:A,,").problems.empty());
}

TEST(DefInterpreter, OlderFormsAreStillRead) {
    EXPECT_EQ(definedStyle("PenColor:A;PenWidth:1;Dash:1,2,4;Dash:1,1;LineStyle:own,0.32,INK"),
              (LineStyle{6, 0.32, {"INK"}, CapStyle::Butt, JoinStyle::Bevel, 0, {{1, 2}, {5, 1}}}));
    EXPECT_EQ(geometryAfter("AugmentedRay:GeographicCRS,90,500"),
              InstructionGeometry(AugmentedRay{Crs::Geographic, 90, Crs::Geographic, 500}));
    EXPECT_EQ(geometryAfter("AugmentedPath:Portrayal"),
              InstructionGeometry(AugmentedPath{Crs::Portrayal, Crs::Portrayal, Crs::Portrayal}));
    EXPECT_EQ(geometryAfter("AugmentedPoint:LocalCRS,1,2;ClearAugmented"), InstructionGeometry());
}

TEST(DefInterpreter, Fills) {
    const auto fill = [](std::string_view def) { return lastAction<AreaInstruction>(def).fill; };
    EXPECT_EQ(fill("ColorFill:#102030,0.75"), AreaFill(ColourFill{{"#102030", 0.75}}));
    EXPECT_EQ(fill("AreaFillReference:A"), AreaFill(AreaFillReference{"A"}));
    EXPECT_EQ(fill("AreaCRS:Global;AreaFillReference:A"), AreaFill(AreaFillReference{"A", {}, AreaCrs::Global}));
    EXPECT_EQ(fill("AreaCRS:LocalGeometry;PixmapFill:P"), AreaFill(PixmapFill{"P", {}, AreaCrs::LocalGeometry}));
    EXPECT_EQ(fill("SymbolFill:S,5,0,2,4,false"), AreaFill(SymbolFill{{"S"}, {5, 0}, {2, 4}, false}));
    EXPECT_EQ(fill("HatchFill:1,1,3,L"), AreaFill(HatchFill{{{{1, 1}, 3, {LineStyleReference{"L"}}}}}));
}

TEST(DefInterpreter, Text) {
    const auto text = lastAction<TextInstruction>(
        "FontColor:A,0.5;FontBackgroundColor:B,0.25;FontSize:12;FontProportion:MonoSpaced;FontWeight:Bold;"
        "FontSlant:Italics;FontSerifs:true;FontUnderline:true;FontStrikethrough:true;FontUpperline:true;FontReference:"
        "F;"
        "TextAlignHorizontal:End;TextAlignVertical:Top;TextVerticalOffset:-1;LinePlacement:Relative,0.1,0.9;"
        "TextInstruction: a&sb, c");
    const Font font{"F", 12, FontWeight::Bold, true, true, true};
    EXPECT_EQ(text, (TextInstruction{{{" a;b, c", font, {"A", 0.5}, Colour{"B", 0.25}, -1, true, true, true}},
                                     HorizontalAlignment::End,
                                     VerticalAlignment::Top,
                                     {},
                                     {true, 0.1, 0.9},
                                     true}));
    EXPECT_EQ(lastAction<TextInstruction>("FontBackgroundColor:B,0;FontBackgroundColor:,1;TextInstruction:x"),
              (TextInstruction{{{"x"}}}));
    EXPECT_TRUE(soundInstructions("TextInstruction:").empty());
}

TEST(DefInterpreter, AugmentedGeometryOutranksSpatialReferences) {
    EXPECT_EQ(geometryAfter("SpatialReference:C1;SpatialReference:X2,false"),
              InstructionGeometry(
                  SpatialReferences{{{RecordKind::Curve, 1}, true}, {{RecordKind::CompositeCurve, 2}, false}}));
    EXPECT_EQ(geometryAfter("AugmentedPoint:GeographicCRS,61,-32;SpatialReference:C1"),
              InstructionGeometry(AugmentedPoint{Crs::Geographic, {61, -32}}));
    EXPECT_EQ(geometryAfter("AugmentedRay:GeographicCRS,10,LocalCRS,25"),
              InstructionGeometry(AugmentedRay{Crs::Geographic, 10, Crs::Local, 25}));
    EXPECT_EQ(geometryAfter("SpatialReference:C1;AugmentedPoint:LocalCRS,0,0;ClearGeometry"), InstructionGeometry());
    EXPECT_EQ(geometryAfter(
                  "ArcByRadius:9,9,9;AugmentedPath:LocalCRS;Polyline:0,0,1,1;Arc3Points:0,0,1,1,2,0;ArcByRadius:0,0,5;"
                  "Annulus:0,1,2.34,,56,78;AugmentedPath:LocalCRS,GeographicCRS,PortrayalCRS"),
              InstructionGeometry(AugmentedPath{Crs::Local,
                                                Crs::Geographic,
                                                Crs::Portrayal,
                                                {Polyline{{0, 0}, {1, 1}}, Arc3Points{{0, 0}, {1, 1}, {2, 0}},
                                                 ArcByRadius{{0, 0}, 5, 0, 360}, Annulus{{{0, 1}, 2.34, 56, 78}, 0}}}));
}

TEST(DefInterpreter, CoverageFillConsumesItsEntries) {
    const auto drawn = soundInstructions(
        "SymbolAnnotation:ARROW,windDirection,windSpeed,PortrayalCRS,180,1.0,0.05;LookupEntry:Wind,0,360,"
        "closedInterval;"
        "CoverageFill:windDirection;CoverageColor:A,0,B,0.5,2;NumericAnnotation:2,Largest,1;LookupEntry:Ramp,,5,"
        "ltSemiInterval;"
        "FontSize:8;CoverageFill:depth,m,directPosition;CoverageColor:C,0,3;LookupEntry:Late,5,,geSemiInterval");
    const SymbolAnnotation arrow{"ARROW", "windDirection", "windSpeed", Crs::Portrayal, 180, 1, 0.05};
    EXPECT_EQ(std::get<CoverageFill>(drawn.at(0).action),
              (CoverageFill{"windDirection", "", "", {{"Wind", 0, 360, Closure::Closed, {}, {}, arrow}}}));
    const LookupEntry ramp{"Ramp",
                           {},
                           5,
                           Closure::LtSemi,
                           CoverageColour{{"A"}, Colour{"B", 0.5}, 2},
                           NumericAnnotation{2, true, 1, {"", 8}}};
    const LookupEntry late{"Late", 5, {}, Closure::GeSemi, CoverageColour{{"C"}, {}, 3}};
    EXPECT_EQ(std::get<CoverageFill>(drawn.at(1).action), (CoverageFill{"depth", "m", "directPosition", {ramp, late}}));
}

TEST(DefInterpreter, ABadCommandIsReportedAndChangesNothing) {
    const auto result = interpretDef("Blink:1;LocalOffset:1,x;Rotation:Sideways,3;ColorFill:A,2;SpatialReference:F1;"
                                     "Date:20230230;Polyline:0,0,1;PointInstruction:;PointInstruction:S");
    EXPECT_EQ(result.problems,
              (Texts{"Blink:1: there is no such command", "LocalOffset:1,x: parameter 2 must be a number",
                     "Rotation:Sideways,3: parameter 1 must be one of GeographicCRS, PortrayalCRS, LocalCRS, LineCRS",
                     "ColorFill:A,2: parameter 2 must be from 0 to 1",
                     "SpatialReference:F1: parameter 1 must be the identifier of a spatial object",
                     "Date:20230230: a bound is not a date or time of S-100",
                     "Polyline:0,0,1: parameter 4 must be a number", "PointInstruction:: parameter 1 must be a name"}));
    EXPECT_EQ(result.instructions, soundInstructions("PointInstruction:S"));
}

/// A character for each moment: whether the DEF's intervals hold then. A date stands for its whole day.
std::string validity(const std::string& def, const Texts& moments) {
    std::string result;
    for (const auto& moment : moments) {
        const auto day = parseDate(moment);
        const auto instant = parseDateTime(moment).value_or(std::chrono::sys_seconds());
        result += isValidDuring(visibilityAfter(def).validTimes, day ? Period::ofDay(*day) : Period{instant, instant})
                      ? '#'
                      : '.';
    }
    return result;
}

TEST(TimeValidity, EveryClosure) {
    const std::map<std::string, std::string> expected{{"closedInterval", ".###."}, {"openInterval", "..#.."},
                                                      {"geLtInterval", ".##.."},   {"gtLeInterval", "..##."},
                                                      {"geSemiInterval", ".####"}, {"gtSemiInterval", "..###"},
                                                      {"leSemiInterval", "####."}, {"ltSemiInterval", "###.."}};
    const Texts days{"2024-03-09", "2024-03-10", "2024-03-11", "2024-03-12", "2024-03-13"};
    const Texts hours{"20240310T09", "20240310T10", "20240310T11", "20240310T12", "20240310T13"};
    for (const auto& [closure, pattern] : expected) {
        EXPECT_EQ(validity("Date:20240310,20240312;TimeValid:" + closure, days), pattern) << closure;
        EXPECT_EQ(validity("Date:----0310,----0312;TimeValid:" + closure, days), pattern) << closure;
        EXPECT_EQ(validity("Time:100000,120000Z;TimeValid:" + closure, hours), pattern) << closure;
        EXPECT_EQ(validity("DateTime:20240310T100000,20240310T130000+0100;TimeValid:" + closure, hours), pattern)
            << closure;
    }
}

TEST(TimeValidity, TruncatedDatesAndWrappingPeriods) {
    const Texts winter{"2023-10-31", "2023-11-01", "2024-01-01", "2024-02-29", "2024-03-01"};
    for (const char* bounds :
         {"----11--,----02--", "----1101,----0229", "--1101,--0229", "--11,--02", "202311--,202402"})
        EXPECT_EQ(validity("Date:" + std::string(bounds) + ";TimeValid", winter), ".###.") << bounds;
    EXPECT_EQ(validity("Date:,2023----;TimeValid:leSemiInterval", winter), "##...");
    EXPECT_EQ(validity("Date:------30,------01;TimeValid", winter), "###.#");
    EXPECT_EQ(validity("Date:----0215,----02--;TimeValid;Date:20231031,20231031;TimeValid", winter), "#..#.");
    EXPECT_EQ(validity("Date:,20240310;TimeValid", {"2024-03-10T23:59:59Z", "2024-03-11T00:00:00Z"}), "#.");
    EXPECT_EQ(
        validity("Time:2200,0200;TimeValid", {"20240310T21", "20240310T23", "20240310T01", "20240310T03", "20240310"}),
        ".##.#");
    EXPECT_EQ(validity("Time:0100+0300,0400+0300;TimeValid", {"20240310T21", "20240310T23", "20240310T02"}), ".#.");
}

TEST(TimeValidity, ARangeNeedsOnlyToTouchAnInterval) {
    const auto leapDay = visibilityAfter("Date:----0229,----0229;TimeValid").validTimes;
    const auto at = [](const char* text) { return parseDateTime(text).value_or(std::chrono::sys_seconds()); };
    EXPECT_FALSE(isValidDuring(leapDay, {at("2097-01-01"), at("2104-02-28")}));
    EXPECT_TRUE(isValidDuring(leapDay, {at("2096-03-01"), at("9999-01-01")}));
    EXPECT_EQ(formatDate(at("2024-01-01T01:30:00.5+02:00")), "2023-12-31");
    for (const char* text : {"2023-02-29", "2024", "----0101", "1/2/2024", "2024-13-01", ""})
        EXPECT_FALSE(parseDate(text)) << text;
}

} // namespace
} // namespace leadline
