#include "core/catalogue/feature_catalogue.h"
#include "core/chart/make_portrayer.h"
#include "core/dataset/dataset_builder.h"
#include "core/portrayal/lua/rule_trace.h"
#include "tests/support/lua_catalogue.h"

#include <gmock/gmock.h>

namespace leadline::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

const std::string hostTypes = R"(
<S100_FC_SimpleAttributes>
  <S100_FC_SimpleAttribute><name>Lit</name><code>lit</code><valueType>boolean</valueType></S100_FC_SimpleAttribute>
  <S100_FC_SimpleAttribute><name>Depth</name><definition>Down</definition><code>depth</code><alias>DEP</alias>
    <valueType>real</valueType><uom><name>metre</name><symbol>m</symbol></uom>
    <constraints><range><lowerBound>0</lowerBound><closure>geSemiInterval</closure></range><precision>1</precision></constraints>
  </S100_FC_SimpleAttribute>
  <S100_FC_SimpleAttribute><name>Colour</name><code>colour</code><valueType>enumeration</valueType>
    <listedValues><listedValue><label>Red</label><definition>Port</definition><code>3</code></listedValue></listedValues>
  </S100_FC_SimpleAttribute>
</S100_FC_SimpleAttributes>
<S100_FC_ComplexAttributes><S100_FC_ComplexAttribute><name>Sector</name><code>sector</code>
  <subAttributeBinding sequential='true'><multiplicity><lower>1</lower><upper infinite='true'/></multiplicity>
    <permittedValues><value>3</value></permittedValues><attribute ref='colour'/></subAttributeBinding>
</S100_FC_ComplexAttribute></S100_FC_ComplexAttributes>
<S100_FC_Roles><S100_FC_Role><name>Whole</name><code>whole</code></S100_FC_Role></S100_FC_Roles>
<S100_FC_InformationAssociations><S100_FC_InformationAssociation><name>About</name><code>About</code><role ref='note'/>
</S100_FC_InformationAssociation></S100_FC_InformationAssociations>
<S100_FC_FeatureAssociations><S100_FC_FeatureAssociation><name>Set</name><code>Set</code><role ref='whole'/><role ref='part'/>
</S100_FC_FeatureAssociation></S100_FC_FeatureAssociations>
<S100_FC_InformationTypes><S100_FC_InformationType><name>Note</name><code>Note</code></S100_FC_InformationType>
</S100_FC_InformationTypes>
<S100_FC_FeatureTypes>
  <S100_FC_FeatureType><name>Buoy</name><code>Buoy</code><featureUseType>geographic</featureUseType><superType>Mark</superType>
    <attributeBinding><multiplicity><lower>0</lower><upper>1</upper></multiplicity><attribute ref='depth'/></attributeBinding>
  </S100_FC_FeatureType>
  <S100_FC_FeatureType isAbstract='true'><name>Mark</name><code>Mark</code><permittedPrimitives>point</permittedPrimitives>
    <attributeBinding><multiplicity><lower>1</lower><upper>1</upper></multiplicity><attribute ref='lit'/></attributeBinding>
    <featureBinding roleType='aggregation'><multiplicity><lower>0</lower><upper>2</upper></multiplicity>
      <association ref='Set'/><role ref='part'/><featureType ref='Buoy'/><featureType ref='Mark'/></featureBinding>
  </S100_FC_FeatureType>
</S100_FC_FeatureTypes>)";

std::shared_ptr<const FeatureCatalogue> typesOfXml(const std::string& bytes) {
    return loadFeatureCatalogue(FileRef{openMemory("test", {{"fc.xml", bytes}}), "fc.xml"});
}

class HostFunctions : public testing::Test {
protected:
    /// The value of a Lua expression, as the first feature's rule sees it.
    std::string valueOf(const std::string& expression) {
        const auto catalogue = catalogueWithRule("function Rule() return show(" + expression + ") end");
        const auto result = makePortrayer(cell.build(), {catalogue, types})->portray({})->features.at(0);
        return result->ruleError.empty() ? result->emitted : result->ruleError;
    }

    DatasetBuilder cell;
    std::shared_ptr<const FeatureCatalogue> types = typesOfXml(featureCatalogueXml("S-101", "2.0.0", hostTypes));
};

TEST_F(HostFunctions, ReadAttributesByPath) {
    const Attributes sectors{
        {"sector", "", {{"colour", "1"}}}, {"name", "Å, b"}, {"sector", "", {{"colour", "3"}, {"colour", ""}}}};
    cell.addFeature("Buoy", {}, sectors);
    cell.addInformation("Note", sectors);
    EXPECT_EQ(valueOf("{HostGetFeatureIDs(), HostGetInformationTypeIDs()}"), "((F1) (I1))");
    EXPECT_EQ(valueOf("{HostFeatureGetCode('F1'), HostInformationTypeGetCode('I1')}"), "(Buoy Note)");
    EXPECT_EQ(valueOf("HostFeatureGetSimpleAttribute('F1', '', 'name')"), "(Å, b)");
    EXPECT_EQ(valueOf("HostFeatureGetSimpleAttribute('F1', 'sector:2', 'colour')"), "(3 ?)");
    EXPECT_EQ(valueOf("HostFeatureGetSimpleAttribute('F1', 'sector:3', 'colour')"), "()");
    EXPECT_EQ(valueOf("HostInformationTypeGetSimpleAttribute('I1', 'sector:1', 'colour')"), "(1)");
    EXPECT_EQ(valueOf("HostFeatureGetComplexAttributeCount('F1', '', 'sector')"), "2");
    EXPECT_EQ(valueOf("HostInformationTypeGetComplexAttributeCount('I1', 'sector:1', 'sector')"), "0");
    EXPECT_EQ(valueOf("HostFeatureGetCode('F9')"), "Rules/rule.lua:1: the dataset has no feature F9");
}

TEST_F(HostFunctions, SpellValuesByTheirType) {
    cell.addFeature(
        "Buoy", {},
        {{"lit", "true"}, {"lit", "0"}, {"lit", "25"}, {"depth", "1E-5"}, {"depth", "abc"}, {"depth", "2.50"}});
    EXPECT_EQ(valueOf("HostFeatureGetSimpleAttribute('F1', '', 'lit')"), "(1 0 ?)");
    EXPECT_EQ(valueOf("HostFeatureGetSimpleAttribute('F1', '', 'depth')"), "(0.00001 ? 2.50)");
}

TEST_F(HostFunctions, FollowAssociationsBothWays) {
    const ObjectId whole = cell.addFeature("Buoy");
    const ObjectId part = cell.addFeature("Buoy");
    const ObjectId mutual = cell.addFeature("Buoy");
    cell.associate(part, {whole, "Set", "whole"});
    cell.associate(whole, {mutual, "Set", "part"});
    cell.associate(mutual, {whole, "Set", "whole"});
    cell.associate(whole, {{RecordKind::Feature, 77}, "Set", "part"});
    EXPECT_EQ(valueOf("HostFeatureGetAssociatedFeatureIDs('F1', 'Set', 'part')"), "(F3 F2)");
    EXPECT_EQ(valueOf("HostFeatureGetAssociatedFeatureIDs('F1', 'Set')"), "(F3 F2)");
    EXPECT_EQ(valueOf("HostFeatureGetAssociatedFeatureIDs('F1', 'Set', 'whole')"), "()");
    EXPECT_EQ(valueOf("HostFeatureGetAssociatedFeatureIDs('F1', 'Set', '')"), "()");
    types = nullptr;
    EXPECT_EQ(valueOf("HostFeatureGetAssociatedFeatureIDs('F1', 'Set', 'part')"), "(F3 F2)");

    const ObjectId note = cell.addInformation("Note");
    const ObjectId other = cell.addInformation("Note");
    cell.associate(whole, {note, "About", "note"});
    cell.associate(note, {other, "About", "note"});
    cell.associate(cell.addPoint({1, 1}), {other, "About", "note"});
    EXPECT_EQ(valueOf("HostFeatureGetAssociatedInformationIDs('F1', 'About', 'note')"), "(I1)");
    EXPECT_EQ(valueOf("HostInformationGetAssociatedInformationIDs('I1', 'About')"), "(I2)");
    EXPECT_EQ(valueOf("HostSpatialGetAssociatedInformationIDs('P1', 'About', nil)"), "(I2)");
}

TEST_F(HostFunctions, BuildGeometry) {
    const ObjectId ring = cell.addCurve({{0, 0}, {0, 1.1}, {1, -0.0000001}, {0, 0}});
    const ObjectId surface = cell.addSurfaceOfRings({{cell.addCompositeCurve({{ring, false}})}});
    cell.addFeature("Area", {{surface, true, 90000}});
    cell.addFeature("Line", {{ring}});
    cell.addMultiPoint({{{61.0083333, -32.5}, 12.3}});
    EXPECT_EQ(valueOf("HostGetSpatialIDs()"), "(P1 M1 C1 X1 S1)");
    EXPECT_EQ(valueOf("HostFeatureGetSpatialAssociations('F1')"), "(SpatialAssociation(Surface S1 Forward 90000 nil))");
    EXPECT_EQ(valueOf("HostGetSpatial('S1')"), "Surface(SpatialAssociation(CompositeCurve X1 Forward nil nil))");
    EXPECT_EQ(valueOf("HostGetSpatial('X1')"), "CompositeCurve((SpatialAssociation(Curve C1 Reverse nil nil)))");
    EXPECT_EQ(valueOf("HostGetSpatial('M1')"), "MultiPoint((Point(61.0083333 -32.5 12.3)))");
    EXPECT_EQ(valueOf("HostGetSpatial('C1')[3]"),
              "(CurveSegment((Point(0 0 nil) Point(0 1.1 nil) Point(1 -0.0000001 nil) Point(0 0 nil)) Loxodromic))");
    EXPECT_EQ(valueOf("HostGetSpatial('C9')"), "nil");
    EXPECT_EQ(valueOf("HostSpatialGetAssociatedFeatureIDs('C1')"), "(F1 F2)");
}

TEST_F(HostFunctions, BuildArcsAndSplines) {
    cell.addFeature("Line");
    const std::vector<Coordinate> points{{{0, 0}}, {{1, 1}}, {{2, 0}}};
    cell.addCurveOfSegments(
        {{Interpolation::CircularArcCenterPointWithRadius, {{{5, 6}}}, ArcParameters{100, 30, -90, false}}});
    cell.addCurveOfSegments({{Interpolation::CircularArcCenterPointWithRadius, {{{5, 6}}}, ArcParameters{100}}});
    cell.addCurveOfSegments({{Interpolation::BSpline, points, {}, SplineParameters{2, 4, false, 0, {{0, 3}, {1, 3}}}}});
    cell.addCurveOfSegments(
        {{Interpolation::PolynomialSpline, points, {}, SplineParameters{3, 1, false, 2, {}, {{1, 0.5}}, {}}}});
    EXPECT_EQ(valueOf("HostGetSpatial('C1')[3]"),
              "(ArcByCenterPoint(SpatialAssociation(Point C1.0.0 Forward) 100 30 -90))");
    EXPECT_EQ(valueOf("HostGetSpatial('C1.0.0')"), "Point(5 6 nil)");
    EXPECT_THAT(valueOf("HostGetSpatial('C2')[3]"), HasSubstr("(CircleByCenterPoint("));
    EXPECT_THAT(valueOf("HostGetSpatial('C3')[3]"), HasSubstr("BSpline 2 (Knot(0 3) Knot(1 3)) nonUniform false))"));
    EXPECT_THAT(valueOf("HostGetSpatial('C4')[3]"),
                HasSubstr("PolynomialSpline 3 () uniform (Vector(Point(0 0 nil) (1 0.5) 2 EPSG:4326)) () 2))"));
    EXPECT_EQ(valueOf("(function() CreateArcByCenterPoint = nil; return HostGetSpatial('C1')[3] end)()"),
              "(CurveSegment((Point(5 6 nil)) CircularArcCenterPointWithRadius))");
}

TEST_F(HostFunctions, RelateSpatials) {
    cell.addAreaFeature("Area", {{{0, 0}, {0, 2}, {2, 2}, {2, 0}}});
    cell.addSurface({{{1, 1}, {1, 3}, {3, 3}, {3, 1}}});
    const std::string inside = toString(cell.addPoint({0.5, 0.5}));
    EXPECT_EQ(valueOf("HostSpatialRelate('S1', 'S2', 'T*T***T**')"), "true");
    EXPECT_EQ(valueOf("HostSpatialRelate('" + inside + "', 'S1', 'T*F**F***')"), "true");
    EXPECT_EQ(valueOf("HostSpatialRelate('" + inside + "', 'S2', 'T*F**F***')"), "false");
    EXPECT_THAT(valueOf("HostSpatialRelate('S1', 'S2', 'yes')"), HasSubstr("DE-9IM"));
    EXPECT_THAT(valueOf("HostSpatialRelate('S1', 'S7', 'T********')"), HasSubstr("no such spatial"));
}

TEST_F(HostFunctions, GiveTypeInformationWithInheritance) {
    cell.addFeature("Buoy");
    EXPECT_EQ(
        valueOf("{HostGetFeatureTypeCodes(), HostGetInformationTypeCodes(), HostGetSimpleAttributeTypeCodes(),"
                "HostGetComplexAttributeTypeCodes(), HostGetRoleTypeCodes(), HostGetInformationAssociationTypeCodes(),"
                "HostGetFeatureAssociationTypeCodes()}"),
        "((Buoy Mark) (Note) (colour depth lit) (sector) (whole) (About) (Set))");
    EXPECT_EQ(valueOf("HostGetFeatureTypeInfo('Buoy')"),
              "FeatureType(ObjectType(NamedType(Item(Buoy Buoy  nil ()) false (AttributeBinding(lit 1 1 false ()) "
              "AttributeBinding(depth 0 1 false ()))) ()) geographic (point) "
              "(FeatureBinding((Buoy Mark) 0 2 aggregation part Set)) Mark ())");
    EXPECT_EQ(valueOf("HostGetFeatureTypeInfo('Mark')[6]"), "(Buoy)");
    EXPECT_EQ(valueOf("HostGetSimpleAttributeTypeInfo('depth')"),
              "SimpleAttribute(Item(depth Depth Down nil (DEP)) real metre nil "
              "AttributeConstraints(nil nil 0 nil geSemiInterval 1) ())");
    EXPECT_EQ(valueOf("HostGetSimpleAttributeTypeInfo('colour')[6]"), "(ListedValue(Red Port 3 nil ()))");
    EXPECT_EQ(valueOf("HostGetComplexAttributeTypeInfo('sector')[2]"), "(AttributeBinding(colour 1 nil true (3)))");
    EXPECT_EQ(valueOf("HostGetRoleTypeInfo('whole')"), "Role(Item(whole Whole  nil ()))");
    EXPECT_EQ(valueOf("HostGetInformationTypeInfo('Note').name"), "InformationType");
    EXPECT_EQ(valueOf("HostGetInformationAssociationTypeInfo('About').name"), "InformationAssociation");
    EXPECT_EQ(valueOf("HostGetFeatureAssociationTypeInfo('Set')[2]"), "(whole part)");
    EXPECT_EQ(valueOf("HostGetFeatureTypeInfo('Nothing')"), "nil");
}

TEST_F(HostFunctions, SayOnceThatTheFeatureCatalogueIsMissing) {
    cell.addFeature("Buoy");
    types = nullptr;
    EXPECT_THAT([&] { valueOf("HostGetFeatureTypeCodes()"); },
                testing::ThrowsMessage<InputError>(HasSubstr("need the feature catalogue")));
}

TEST(FeatureCatalogueFile, ReadsAsAuthorsSaveIt) {
    const auto withName = [](const std::string& name) {
        return featureCatalogueXml("S-101", "2.0.0",
                                   "\r\n<S100_FC_Roles><S100_FC_Role><name>" + name +
                                       "</name><code> r </code></S100_FC_Role></S100_FC_Roles>\r\n");
    };
    std::string utf16 = "\xFF\xFE";
    for (const char c : withName("\xE9"))
        utf16 += std::string{c, '\0'};
    for (const std::string& bytes : {withName("é"), "\xEF\xBB\xBF" + withName("é"), withName("\xE9"), utf16}) {
        EXPECT_EQ(typesOfXml(bytes)->roles.at("r").name, "é");
        EXPECT_TRUE(isFeatureCatalogue({openMemory("test", {{"a", bytes}}), "a"}));
    }
    EXPECT_THAT([] { typesOfXml("<other/>"); },
                testing::ThrowsMessage<InputError>(HasSubstr("not a feature catalogue")));
}

TEST(FeatureCatalogueFile, ReportsDuplicatesAndEndlessInheritance) {
    const auto type = [](const std::string& code, const std::string& parent) {
        return "<S100_FC_FeatureType><code>" + code + "</code><superType>" + parent +
               "</superType></S100_FC_FeatureType>\n";
    };
    const auto types = typesOfXml(featureCatalogueXml("", "",
                                                      "<S100_FC_FeatureTypes>" + type("A", "A") + type("A", "") +
                                                          type("B", "Gone") + "</S100_FC_FeatureTypes>"));
    std::vector<std::string> lines;
    for (const auto& diagnostic : types->diagnostics)
        lines.push_back(toString(diagnostic));
    EXPECT_THAT(lines, ElementsAre(HasSubstr("line 2: warning: A is defined twice"), HasSubstr("does not end"),
                                   HasSubstr("Gone is not defined")));
}

TEST(RuleTracing, RecordsOneFeaturesTurn) {
    DatasetBuilder cell;
    for (const char* depth : {"4", "5", "6"})
        cell.addPointFeature("Buoy", {1, 2}, {{"depth", depth}});
    const auto catalogue = catalogueWithRule(R"(local function twice(n)
        return 2 * n
    end
    function Rule(feature, parameter)
        HostDebuggerEntry('start_performance', 'new'); HostDebuggerEntry('start_profiler', 'old')
        local doubled = twice(feature.depth)
        HostDebuggerEntry('stop_performance', 'new'); HostDebuggerEntry('stop_profiler', 'old')
        print('limit', parameter('Q'))
        HostDebuggerEntry('break')
        HostDebuggerEntry('first_chance_error', 'about to fail', 2)
        if doubled == 10 then error('ten') end
        return doubled
    end)");
    const RuleTrace trace = traceFeature(cell.build(), {catalogue}, {}, {{"Q", "7"}}, 1);

    std::vector<std::string> events;
    for (const auto& event : trace.events)
        events.push_back(event.text + event.result);
    EXPECT_THAT(events, ElementsAre(R"(HostFeatureGetSimpleAttribute("F2", "", "depth"){"5"})", "limit\t7", "",
                                    "about to fail", "Rules/rule.lua:11: ten", "Error: Rules/rule.lua:11: ten"));
    EXPECT_EQ(trace.failure, "Rules/rule.lua:11: ten");
    EXPECT_EQ(trace.failureStack.at(1).file, "Rules/main.lua");
    EXPECT_EQ(trace.parameters.at(0).name + trace.parameters.at(0).value, "Q7");
    ASSERT_EQ(trace.counters.size(), 2);
    EXPECT_EQ(trace.counters[0].count + trace.counters[1].count, 6);

    std::size_t step = trace.stepOfInterest();
    EXPECT_EQ(trace.files[trace.steps[step].file].path, "Rules/rule.lua");
    const auto& doubled = trace.variables[trace.steps[step].locals.back()];
    EXPECT_EQ(doubled.name + '=' + doubled.value, "doubled=10");
    std::vector<int> lines;
    for (int i = 0; i < 4; ++i, step = trace.stepOver(step, false))
        lines.push_back(trace.steps[step].line);
    EXPECT_THAT(lines, ElementsAre(9, 8, 7, 6));
}

} // namespace
} // namespace leadline::test
