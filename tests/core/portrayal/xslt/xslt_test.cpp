#include "core/catalogue/portrayal_catalogue.h"
#include "core/chart/make_portrayer.h"
#include "core/dataset/dataset_builder.h"
#include "core/drawing/def_interpreter.h"
#include "core/portrayal/portrayer.h"
#include "core/portrayal/xslt/display_list.h"
#include "core/portrayal/xslt/input_document.h"
#include "core/portrayal/xslt/xslt_rules.h"
#include "tests/support/test_environment.h"

#include <gmock/gmock.h>
#include <thread>

namespace leadline::test {
namespace {

using testing::HasSubstr;

/// The body starts on line 2.
std::string styleSheetOf(const std::string& body) {
    return "<xsl:transform xmlns:xsl='http://www.w3.org/1999/XSL/Transform' version='1.0' "
           "xmlns:exsl='http://exslt.org/common' extension-element-prefixes='exsl'>\n" +
           body + "\n</xsl:transform>";
}

std::string rootTemplate(const std::string& content) {
    return "<xsl:template match='/'>" + content + "</xsl:template>";
}

class Xslt : public testing::Test {
protected:
    /// The output, or the error.
    std::string run(const std::string& text, const Job& job = {}) const {
        folder.write("catalogue/My Rules/main.xsl", text);
        try {
            const XsltRules rules({openFolder(folder.path() / "catalogue"), "My Rules/main.xsl"}, caps);
            return rules.transform(xsltInputDocument(cell.dataset()), {{"Name", "it's \"both\""}}, job).xml;
        } catch (const InputError& error) {
            return toString(error.diagnostic());
        }
    }

    std::string valueOf(const std::string& xpath) const {
        const std::string output = run(styleSheetOf("<xsl:param name='Name'/>" +
                                                    rootTemplate("<v>[<xsl:value-of select=\"" + xpath + "\"/>]</v>")));
        const std::size_t start = output.find('[') + 1;
        return output.substr(start, output.rfind(']') - start);
    }

    TemporaryFolder folder;
    XsltLimits caps{.memoryBytes = 16 * limits::mebibyte};
    DatasetBuilder cell;
};

TEST_F(Xslt, PresentsACellInTheInputSchema) {
    const ObjectId buoy = cell.addPointFeature("Buoy", {1.5, -2},
                                               {{"colour", "3"},
                                                {"colour", "1"},
                                                {"status", ""},
                                                {"featureName",
                                                 "",
                                                 {{"name", "A&\x01"
                                                           "B"}}}});
    cell.addAreaFeature("Odd code!", {{{0, 0}, {0, 3}, {3, 3}, {3, 0}}, {{1, 1}, {2, 1}, {2, 2}}});
    cell.addSoundingFeature("Sounding", {{{1, 1}, 7.5}});
    cell.associate(buoy, {cell.addInformation("Note", {{"text", "Hi"}}), "AdditionalInformation", "theInformation"});

    EXPECT_EQ(valueOf("Dataset/Features/Buoy[@id='F1'][@primitive='Point']/colour[2]"), "1");
    EXPECT_EQ(valueOf("//Buoy/status/@*[local-name()='nil']"), "true");
    EXPECT_EQ(valueOf("//Buoy/featureName/name"), "A&amp; B");
    EXPECT_EQ(valueOf("Dataset/Points/Point[@id=//Buoy/Point/@ref]/Coordinate2D/x"), "1.5");
    EXPECT_EQ(valueOf("//MultiPoint[@id=//Sounding[@primitive='MultiPoint']/PointSet/@ref]/Coordinate3D/z"), "7.5");
    EXPECT_EQ(valueOf("Dataset/InformationTypes/Note[@id=//Buoy/AdditionalInformation/@informationRef]/text"), "Hi");
    EXPECT_EQ(valueOf("count(//Curves/Curve[@id=//Surface[@id=//Odd_code_/Surface/@ref]/InnerRing/Curve/@ref]/Segment/"
                      "ControlPoint)"),
              "4");
    EXPECT_EQ(valueOf("$Name"), "it's \"both\"");
}

TEST_F(Xslt, ReadsFilesOfTheCatalogueInAnyCaseAndEncoding) {
    folder.write("catalogue/My Rules/Part.XSL",
                 "<?xml version='1.0' encoding='ISO-8859-1'?><!DOCTYPE x [<!ENTITY deg '\xB0'>]>" +
                     styleSheetOf("<xsl:variable name='sign'>&deg;</xsl:variable>"));
    folder.write("catalogue/table.xml", "<?xml version='1.0' encoding='ISO-8859-5'?><t>\xB4</t>");
    EXPECT_THAT(
        run(styleSheetOf("<xsl:include href='part.xsl'/>" +
                         rootTemplate("<v><xsl:value-of select=\"concat(document('../table.xml'), $sign)\"/></v>"))),
        HasSubstr("<v>Д°</v>"));
}

TEST_F(Xslt, TouchesNothingOutsideTheCatalogue) {
    const std::string secret = folder.write("secret.xml", styleSheetOf("classified")).generic_string();
    for (const std::string& reference : {secret, "file://" + secret, std::string("../../secret.xml")}) {
        EXPECT_THAT(valueOf("document('" + reference + "')"), HasSubstr("outside the catalogue")) << reference;
        EXPECT_THAT(run(styleSheetOf("<xsl:include href='" + reference + "'/>")), HasSubstr("outside the catalogue"));
    }
    const std::string entity = "<!DOCTYPE x [<!ENTITY e SYSTEM 'file://" + secret + "'>]>";
    EXPECT_THAT(run(entity + styleSheetOf(rootTemplate("<v>&e;</v>"))), HasSubstr("Entity 'e' not defined"));
    const auto target = folder.path() / "new" / "written.xml";
    EXPECT_THAT(
        run(styleSheetOf(rootTemplate("<exsl:document href='" + target.generic_string() + "'><a/></exsl:document>"))),
        HasSubstr("may not write"));
    EXPECT_FALSE(std::filesystem::exists(target.parent_path()));
}

TEST_F(Xslt, ErrorsNameFileAndLine) {
    EXPECT_THAT(run(styleSheetOf("\n<xsl:template match='/'></xsl:tem>")), HasSubstr("main.xsl: line 3: error:"));
    EXPECT_THAT(run(styleSheetOf(rootTemplate("\n\n<xsl:value-of select='1 +'/>"))),
                HasSubstr("main.xsl: line 4: error:"));
    EXPECT_THAT(run(styleSheetOf(rootTemplate("\n<xsl:value-of select='$lost'/>"))),
                testing::AllOf(HasSubstr("main.xsl: line 3: error:"), HasSubstr("lost")));
    EXPECT_THAT(run(styleSheetOf(rootTemplate("<xsl:message terminate='yes'>Give up</xsl:message>"))),
                HasSubstr("error: Give up"));
    EXPECT_THAT(run(styleSheetOf("<xsl:include href='absent.xsl'/>")),
                HasSubstr("main.xsl: line 2: error: the catalogue has no file"));
    folder.write("catalogue/My Rules/part.xsl", styleSheetOf("\n\n\n<xsl:template match='['/>"));
    EXPECT_THAT(run(styleSheetOf("<xsl:include href='part.xsl'/>")), HasSubstr("part.xsl: line 5: error:"));
    EXPECT_EQ(
        checkXsltSyntax({openFolder(folder.path() / "catalogue"), "My Rules/part.xsl"}).value_or(Diagnostic()).place,
        "line 5");
}

std::string recursion(const std::string& start, const std::string& body) {
    return styleSheetOf(rootTemplate("<xsl:call-template name='r'/>") +
                        "<xsl:template name='r'><xsl:param name='p' select=\"" + start + "\"/>" + body +
                        "</xsl:template>");
}

std::string callWith(const std::string& value) {
    return "<xsl:call-template name='r'><xsl:with-param name='p' select='" + value + "'/></xsl:call-template>";
}

TEST_F(Xslt, RunawayRulesAreStopped) {
    EXPECT_THAT(run(recursion("0", callWith("$p"))), HasSubstr("infinite template recursion"));
    EXPECT_THAT(run(recursion("'" + std::string(100, 'x') + "'", callWith("concat($p, $p)"))),
                HasSubstr("line 2: error: the rules need more than the limit"));
    const Job job;
    const std::jthread canceller([&] {
        std::this_thread::sleep_for(std::chrono::milliseconds(30));
        job.cancel();
    });
    const std::string twice = "<xsl:if test='$p'>" + callWith("$p - 1") + callWith("$p - 1") + "</xsl:if>";
    EXPECT_THROW(run(recursion("60", twice), job), Cancelled);
    caps.seconds = 0;
    EXPECT_THAT(run(recursion("60", twice)), HasSubstr("longer than the limit"));
}

TEST_F(Xslt, CachesByParameterValues) {
    const auto square = [](double x) { return Polygon{{{x, 0}, {x, 1}, {x + 1, 1}, {x + 1, 0}}}; };
    cell.addAreaFeature("DepthArea", square(0), {{"depthRangeMinimumValue", "10"}});
    cell.addAreaFeature("LandArea", square(1));
    const auto portrayer =
        makePortrayer(cell.build(), {loadPortrayalCatalogue(openTree(sourceRoot() / "examples/catalogues/xslt"))});
    const auto safe = portrayer->portray({{"SafetyContour", "9.5"}});
    const auto unsafe = portrayer->portray({{"SafetyContour", "11"}});
    const auto again = portrayer->portray({{"SafetyContour", "9.50"}, {"Unknown", "1"}});
    EXPECT_THAT(safe->features[0]->emitted, HasSubstr("DEEP"));
    EXPECT_THAT(unsafe->features[0]->emitted, HasSubstr("SHOAL"));
    EXPECT_EQ(unsafe->features[1], safe->features[1]);
    EXPECT_EQ(again->featuresRun, 0);
    EXPECT_EQ(again->features, safe->features);
}

class DisplayList : public testing::Test {
protected:
    DisplayList() { cell.addPointFeature("Buoy", {0, 0}); }

    static std::string element(const std::string& kind, const std::string& content) {
        return '<' + kind + "><featureReference>F1</featureReference>" + content + "</" + kind + '>';
    }
    Portrayal read(const std::string& elements) const {
        return readDisplayList("<p:displayList xmlns:p='urn:any'>" + elements + "</p:displayList>", cell.dataset(),
                               "main.xsl");
    }
    void expectSame(const std::string& kind, const std::string& content, const std::string& def) const {
        const auto feature = read(element(kind, content)).features[0];
        const InterpretedDef expected = interpretDef(def);
        EXPECT_EQ(feature->diagnostics.empty() ? "" : feature->diagnostics[0].message, "");
        EXPECT_THAT(expected.problems, testing::IsEmpty());
        EXPECT_TRUE(feature->instructions == expected.instructions) << def;
    }

    DatasetBuilder cell;
    const std::string pen = "<lineStyle><pen width='0.3'><color>A</color></pen></lineStyle>";
    const std::string penDef = "LineStyle:s,,0.3,A;LineInstruction:s";
};

TEST_F(DisplayList, GivesTheInstructionsThatDefGives) {
    expectSame(
        "nullInstruction",
        "<id>a</id><parentId>b</parentId><hover>true</hover><viewingGroup>1</viewingGroup><viewingGroup>2</"
        "viewingGroup>"
        "<displayPlane>P</displayPlane><drawingPriority>7</drawingPriority><scaleMinimum>9000</scaleMinimum>"
        "<scaleMaximum>10</scaleMaximum><alertReference plan='3' monitor='4'>X</alertReference>"
        "<timeValid closure='geSemiInterval'><date><begin>20300101</begin></date></timeValid>",
        "Id:a;Parent:b;Hover:true;ViewingGroup:1,2;DisplayPlane:P;DrawingPriority:7;ScaleMinimum:9000;ScaleMaximum:10;"
        "AlertReference:X,3,4;Date:20300101;TimeValid:geSemiInterval;NullInstruction");
    expectSame("pointInstruction",
               "<symbol reference='S' rotation='30' rotationCRS='GeographicCRS' "
               "scaleFactor='2'><offset><x>1</x><y>2</y></offset></symbol>",
               "LocalOffset:1,2;Rotation:GeographicCRS,30;ScaleFactor:2;PointInstruction:S");
    expectSame("lineInstruction",
               "<spatialReference forward='false'>C2</spatialReference><suppression>false</suppression>" + pen,
               "SpatialReference:C2,false;LineStyle:s,,0.3,A;LineInstructionUnsuppressed:s");
    expectSame("areaInstruction", "<colorFill><color transparency='0.5'>A</color></colorFill>", "ColorFill:A,0.5");
    expectSame("textInstruction",
               "<textPoint horizontalAlignment='End'><element><text> "
               "x</text><bodySize>12</bodySize><flags><flag>UnderLine</flag></flags>"
               "<foreground>A</foreground><fontCharacteristics><weight>Bold</weight><slant>Italics</"
               "slant><serifs>true</serifs>"
               "</fontCharacteristics></element></textPoint>",
               "FontSize:12;FontUnderline:true;FontColor:A;FontWeight:Bold;FontSlant:Italics;FontSerifs:true;"
               "TextAlignHorizontal:End;TextAlignVertical:Bottom;TextInstruction: x");
    expectSame("textInstruction",
               "<textLine><element><text>x</text><foreground>A</foreground></element><startOffset>2</startOffset>"
               "<endOffset>30</endOffset><placementMode>Absolute</placementMode></textLine>",
               "FontColor:A;TextAlignVertical:Bottom;LinePlacement:Absolute,2,30;TextInstruction:x");
    expectSame(
        "coverageInstruction",
        "<coverageFill><attributeCode>d</attributeCode><uom name='feet'/><lookup><label>L</label>"
        "<range lower='1' upper='2' closure='gtLeInterval'/><color "
        "penWidth='3'><startColor>A</startColor><endColor>B</endColor></color>"
        "<digits decimals='2' champion='Largest' buffer='4' bodySize='8'/><symbol reference='S' defaultRotation='9' "
        "defaultScaleFactor='5'><scaleAttribute>v</scaleAttribute><scaleFactor>0.2</scaleFactor></symbol></lookup></"
        "coverageFill>",
        "FontSize:8;CoverageColor:A,0,B,0,3;NumericAnnotation:2,Largest,4;SymbolAnnotation:S,,v,PortrayalCRS,9,1,0.2;"
        "LookupEntry:L,1,2,gtLeInterval;CoverageFill:d,feet");
}

TEST_F(DisplayList, GivesTheAugmentedGeometryThatDefGives) {
    const auto point = [](const std::string& name, int x, int y) {
        return '<' + name + "><x>" + std::to_string(x) + "</x><y>" + std::to_string(y) + "</y></" + name + '>';
    };
    expectSame("augmentedPoint", "<crs>GeographicCRS</crs>" + point("position", 1, 2) + "<symbol reference='S'/>",
               "AugmentedPoint:GeographicCRS,1,2;PointInstruction:S");
    expectSame(
        "augmentedRay",
        "<crs>LocalCRS</crs><rotationCRS>GeographicCRS</rotationCRS><direction>45</direction><length>25</length>" + pen,
        "AugmentedRay:GeographicCRS,45,LocalCRS,25;" + penDef);
    expectSame("augmentedPath",
               "<crs>LocalCRS</crs><path><polyline>" + point("point", 0, 0) + point("point", 1, 1) +
                   "</polyline><arc3Points>" + point("startPoint", 1, 1) + point("medianPoint", 2, 2) +
                   point("endPoint", 3, 1) + "</arc3Points><arcByRadius>" + point("center", 0, 0) +
                   "<sector><rotationCRS>GeographicCRS</rotationCRS><startAngle>10</startAngle>"
                   "<angularDistance>20</angularDistance></sector><radius>5</radius></arcByRadius></path>" +
                   pen,
               "Polyline:0,0,1,1;Arc3Points:1,1,2,2,3,1;ArcByRadius:0,0,5,10,20;AugmentedPath:LocalCRS,GeographicCRS,"
               "LocalCRS;" +
                   penDef);
    expectSame("augmentedArea",
               "<crs>LocalCRS</crs><path><annulus>" + point("center", 0, 0) +
                   "<innerRadius>2</innerRadius><outerRadius>5</outerRadius></annulus></path><areaFillReference "
                   "reference='F'/>" +
                   pen,
               "Annulus:0,0,5,2;AugmentedPath:LocalCRS,LocalCRS,LocalCRS;AreaFillReference:F;" + penDef);
}

TEST_F(DisplayList, AFaultyInstructionLeavesTheOthers) {
    const Portrayal portrayal = read(element("pointInstruction", "<symbol reference='S' rotation='NaN'/>") +
                                     "stray text" + element("sparkle", "") + element("nullInstruction", "") +
                                     "<nullInstruction><featureReference>F9</featureReference></nullInstruction>");
    const FeaturePortrayal& feature = *portrayal.features[0];
    EXPECT_EQ(feature.instructions.size(), 1);
    ASSERT_EQ(feature.diagnostics.size(), 2);
    EXPECT_THAT(feature.diagnostics[0].message, HasSubstr("pointInstruction: rotation of symbol must be a number"));
    EXPECT_EQ(feature.diagnostics[1].object, "F1");
    EXPECT_THAT(portrayal.diagnostics.at(0).message, HasSubstr("'F9' names no feature"));
    EXPECT_THROW(readDisplayList("<html/>", cell.dataset(), "main.xsl"), InputError);
}

TEST_F(DisplayList, KeepsAllOfATextAndPutsItInsideAnArea) {
    const auto feature = read(element("augmentedArea", R"(<crs>LocalCRS</crs>
        <path><arcByRadius radius="5"><center><x>0</x><y>0</y></center></arcByRadius></path>
        <textPoint><offset/><element><text>No <!-- --><![CDATA[<4>]]></text><background/></element>
        <element><text> </text></element></textPoint>)"))
                             .features[0];
    const auto& text = std::get<TextInstruction>(feature->instructions.at(0).action);
    EXPECT_EQ(text.elements.at(0).text, "No <4>");
    EXPECT_EQ(text.elements.at(1).text, " ");
    EXPECT_TRUE(std::get<AugmentedPath>(*feature->instructions[0].geometry).isArea);
}

} // namespace
} // namespace leadline::test
