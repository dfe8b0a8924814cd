#include "core/formats/gml/gml_reader.h"
#include "core/geo/clipping.h"
#include "core/geo/geodesy.h"
#include "tests/core/formats/gml/gml_test_helpers.h"

namespace leadline::test {
namespace {

using testing::HasSubstr;

Polyline gmlLineOf(const std::string& segments, const std::string& system = "EPSG:4326") {
    const Dataset dataset =
        readGml({gmlDataset(gmlFeature("a", "<geometry><curveProperty><Curve srsName='" + system + "'><segments>" +
                                                segments + "</segments></Curve></curveProperty></geometry>"))});
    EXPECT_EQ(saidOfGml(dataset), "");
    return dataset.curves.empty() ? Polyline{{}} : dataset.curves[0].line;
}

Dataset gmlOfPoints(const std::vector<std::string>& positions, const ReadContext& context = {}) {
    std::string members;
    for (const std::string& position : positions)
        members += gmlFeature("p" + std::to_string(members.size()), gmlPoint(position));
    return readGml({gmlDataset(members)}, context);
}

TEST(GmlGeometry, FollowsReferencesThroughCompositeAndOrientableCurves) {
    const Dataset dataset = readGml({sampleGmlDatasets()[2]});
    EXPECT_EQ(saidOfGml(dataset), "");
    const Feature& area = dataset.features[0];
    const Polyline ring = shapeOf(dataset, area.id()).polygons.at(0).at(0);
    EXPECT_EQ(Polyline(ring.begin(), ring.begin() + 3), (Polyline{{4, 50}, {4, 51}, {5, 51}}));
    EXPECT_EQ(ring.back(), ring.front());
    EXPECT_GT(ring.size(), 10); // the way back is a geodesic
    EXPECT_EQ(area.spatials.at(0).scaleMinimum, 90000);
    EXPECT_EQ(dataset.sourceIds.at(area.masks.at(0).target), "two");
    EXPECT_EQ(area.masks.at(0).reason, Mask::Reason::DatasetLimit);
    EXPECT_EQ(dataset.curves.size(), 2);
    EXPECT_EQ(dataset.multiPoints[0].coordinates, (std::vector<Coordinate>{{{5, 51}}, {{4, 50}, 7}}));
    EXPECT_TRUE(std::ranges::any_of(dataset.points,
                                    [](const Record& point) { return point.informationAssociations.size() == 1; }));
}

TEST(GmlGeometry, DrawsArcsAndCirclesAboutTheirCentres) {
    const Polyline arc = gmlLineOf(
        "<S100_ArcByCenterPoint><pos>50 4</pos><radius "
        "uom='NM'>1</radius><startAngle>90</startAngle><angularDistance>-60</angularDistance></S100_ArcByCenterPoint>");
    for (const LonLat vertex : arc)
        EXPECT_NEAR(geodesicCourse({4, 50}, vertex).metres, 1852, 0.01);
    EXPECT_NEAR(geodesicCourse({4, 50}, arc.front()).bearing, 90, 1e-6);
    EXPECT_NEAR(geodesicCourse({4, 50}, arc.back()).bearing, 30, 1e-6);

    const Polyline circle =
        gmlLineOf("<S100_CircleByCenterPoint><pos>0 0</pos><radius uom='km'>1</radius></S100_CircleByCenterPoint>");
    EXPECT_EQ(circle.front(), circle.back());
    EXPECT_NEAR(boundsOf(circle).width(), 2000 / 111319.5, 1e-5);
    for (const char* points : {"0 -0.01 0.01 0 0 0.01", "0.01 0 0 -0.01 -0.01 0", "0 0.01 0.006 0.008 0.01 0"}) {
        const Box box = boundsOf(gmlLineOf(std::string("<Circle><posList>") + points + "</posList></Circle>"));
        EXPECT_NEAR(box.centre().length(), 0, 5e-4) << points;
        EXPECT_NEAR(box.width(), 0.02, 1e-3) << points;
    }
}

TEST(GmlGeometry, InterpolatesAsEachSegmentSays) {
    EXPECT_EQ(gmlLineOf("<LineStringSegment><posList>50 0 50 40</posList></LineStringSegment>").size(), 2);
    EXPECT_NEAR(
        boundsOf(gmlLineOf("<S100_GM_Curve interpolation='geodesic'><posList>50 0 50 40</posList></S100_GM_Curve>"))
            .max.y,
        51.75, 0.02);
    // A quadratic Bézier curve reaches half the height of its middle point.
    const Polyline bezier = gmlLineOf("<S100_GM_SplineCurve interpolation='bezierSpline'><posList>0 0 0.02 0.01 0 "
                                      "0.02</posList><degree>2</degree></S100_GM_SplineCurve>");
    EXPECT_NEAR(boundsOf(bezier).max.y, 0.01, 1e-6);
    const Polyline spline = readGml({sampleGmlDatasets()[4]}).curves[1].line;
    EXPECT_GT(spline[1].y - spline[0].y, 3 * std::abs(spline[1].x - spline[0].x)); // its first derivative points north
}

TEST(GmlGeometry, BringsOtherReferenceSystemsToWgs84) {
    const auto startOf = [](const std::string& numbers, const std::string& system) {
        return gmlLineOf("<LineStringSegment><posList>" + numbers + "</posList></LineStringSegment>", system).front();
    };
    for (const char* system :
         {"EPSG:32631", "urn:ogc:def:crs:EPSG:6.6:32631", "http://www.opengis.net/def/crs/EPSG/0/32631"})
        EXPECT_NEAR((startOf("500000 0 500000 10", system) - LonLat{3, 0}).length(), 0, 1e-9) << system;
    EXPECT_NEAR((startOf("0 3500000 10 3500000", "EPSG:31467") - LonLat{9, 0}).length(), 0, 0.01); // northing first
    EXPECT_EQ(startOf("4 50 5 51", "urn:ogc:def:crs:OGC:1.3:CRS84"), (LonLat{4, 50}));
    EXPECT_EQ(startOf("50 4 7 51 5 7", "EPSG:4979"), (LonLat{4, 50}));
    EXPECT_NEAR(geodesicCourse(startOf("50 4 51 5", "EPSG:4230"), {4, 50}).metres, 130, 20); // ED50
}

TEST(GmlGeometry, TurnsAndClosesRings) {
    for (const char* numbers : {"0 0 0 1 1 1 0 0", "0 0 1 1 0 1 0 0", "0 0 1 1 0 1"}) {
        const Dataset dataset = readGml({gmlDataset(gmlFeature("a", gmlArea(numbers)))});
        const Polyline ring = shapeOf(dataset, dataset.features[0].id()).polygons.at(0).at(0);
        EXPECT_EQ(ring.size(), 4);
        EXPECT_LT(signedArea(ring), 0);
        EXPECT_EQ(saidOfGml(dataset).empty(), std::string_view(numbers).ends_with("0 0"));
    }
}

TEST(GmlGeometry, TurnsRingsThatCross180) {
    const auto secondVertexOf = [](const char* numbers) {
        const Dataset dataset = readGml({gmlDataset(gmlFeature("a", gmlArea(numbers)))});
        return shapeOf(dataset, dataset.features[0].id()).polygons.at(0).at(0).at(1);
    };
    EXPECT_EQ(secondVertexOf("0 179 1 179 1 -179 0 -179 0 179"), (LonLat{179, 1}));
    EXPECT_EQ(secondVertexOf("0 179 0 -179 1 -179 1 179 0 179"), (LonLat{179, 1}));
    EXPECT_EQ(secondVertexOf("0 -180 0 180 1 180 1 -180 0 -180"), (LonLat{-180, 1})); // a belt round the earth
}

TEST(GmlGeometry, WeighsThePointsOfARationalSpline) {
    // A quarter of a circle of 1 km about (500000, 0), whose middle point has the weight of the cosine of 45 degrees.
    const Polyline arc =
        gmlLineOf("<S100_GM_SplineCurve><posList>501000 0 1 354260.4974 707.1068 0.70710678119 500000 1000 1</posList>"
                  "<degree>2</degree><isRational>true</isRational></S100_GM_SplineCurve>",
                  "EPSG:32631");
    ASSERT_GT(arc.size(), 10);
    for (const LonLat vertex : arc)
        EXPECT_NEAR(geodesicCourse({3, 0}, vertex).metres, 1000 / 0.9996, 0.01);
}

TEST(GmlGeometry, TellsTheDimensionByTheCount) {
    EXPECT_EQ(gmlLineOf("<LineStringSegment><posList count='2'>50 4 10 51 5 20</posList></LineStringSegment>"),
              (Polyline{{4, 50}, {5, 51}}));
}

TEST(GmlGeometry, SaysWhatItAssumesOrDoesNotApply) {
    const auto said = [](const std::string& properties) {
        return saidOfGml(readGml({gmlDataset(gmlFeature("a", properties))}));
    };
    EXPECT_THAT(said("<geometry><Point srsName='EPSG:4001'><pos>50 4</pos></Point></geometry>"),
                HasSubstr("no shift from the datum of EPSG:4001"));
    EXPECT_THAT(said("<geometry scaleMinimum='1:9000'/>"), HasSubstr("is not a number"));
    EXPECT_THAT(said("<geometry><LineString><posList>50 4</posList></LineString></geometry>"),
                HasSubstr("only one position"));
    EXPECT_THAT(said("<geometry><Curve><segments><LineStringSegment><posList>1 1 1 2</posList></LineStringSegment>"
                     "<LineStringSegment><posList>2 2 3 3</posList></LineStringSegment></segments></Curve></geometry>"),
                HasSubstr("a line joins them"));
    EXPECT_THAT(said("<text uom='ft'>3</text>"), HasSubstr("the unit \"ft\" of text is not applied"));
    EXPECT_THAT(said("<featureObjectIdentifier><agency>JS</agency></featureObjectIdentifier>"),
                HasSubstr("only in the source"));

    std::string text = gmlDataset(gmlFeature("a", gmlPoint("1 2")));
    text.insert(text.find('\n'),
                "<DatasetStructureInformation><datasetCoordOriginY>0</datasetCoordOriginY><coordMultFactorX>10</"
                "coordMultFactorX></DatasetStructureInformation><member href='b.gml#c'/>");
    EXPECT_THAT(saidOfGml(readGml({text})),
                testing::AllOf(HasSubstr("coordMultFactorX is 10"), HasSubstr("in another file"),
                               testing::Not(HasSubstr("OriginY"))));
}

TEST(GmlGeometry, LosesOnlyWhatIsDamaged) {
    const auto property = [](const std::string& object) {
        return "<geometry><curveProperty>" + object + "</curveProperty></geometry>";
    };
    for (const auto& [geometry, cause] : std::vector<std::pair<std::string, std::string>>{
             {gmlPoint("1 north"), "\"north\" is not a number"},
             {gmlPoint("1 NaN"), "is not a number"},
             {gmlArea("0 0 1 1 0"), "5 numbers do not make whole positions"},
             {gmlArea(""), "this posList is empty"},
             {gmlPoint("500 500"), "lie off the earth"},
             {property("<Point srsName='+init=any'><pos>1 2</pos></Point>"), "is not known"},
             {property("<Curve><segments><Clothoid/></segments></Curve>"), "no curve segment"},
             {property("<Point srsName='EPSG:3855'><pos>1 2</pos></Point>"), "is not a horizontal"},
             {property("<Point/>"), "this Point has no positions"},
             {property("<Curve><segments/></Curve>"), "this Curve has no positions"},
             {property("<Surface/>"), "this Surface has no positions"},
             {"<geometry>POINT(2 1)</geometry>", "the text \"POINT(2 1)\" is no geometry"},
             {property("<Solid/>"), "no geometry of Part 10b"},
             {"<geometry><curveProperty href='#gone'/></geometry>", "which is not there"},
             {property("<CompositeCurve id='x'><curveMember href='#x'/></CompositeCurve>"), "contain itself"}}) {
        const Dataset dataset =
            readGml({gmlDataset(gmlFeature("a", gmlPoint("1 2")) + gmlFeature("b", "<text>kept</text>" + geometry))});
        EXPECT_EQ(dataset.features[0].spatials.size(), 1);
        EXPECT_TRUE(dataset.features[1].spatials.empty()) << cause;
        EXPECT_EQ(gmlValuesOf(dataset.features[1].attributes), "text=kept\n");
        EXPECT_THAT(saidOfGml(dataset), testing::AllOf(testing::StartsWith("line 4: "), HasSubstr(cause)));
    }
}

TEST(GmlGeometry, CutsLinksThatMultiplyOrNeverEnd) {
    const auto chained = [](int length, int copies) {
        std::string members = "<LineString id='c0'><posList>0 0 1 1</posList></LineString>";
        for (int level = 1; level <= length; ++level) {
            members += "<CompositeCurve id='c" + std::to_string(level) + "'>";
            for (int copy = 0; copy < copies; ++copy)
                members += "<curveMember href='#c" + std::to_string(level - 1) + "'/>";
            members += "</CompositeCurve>";
        }
        return saidOfGml(
            readGml({gmlDataset(members + gmlFeature("a", "<geometry href='#c" + std::to_string(length) + "'/>"))}));
    };
    EXPECT_THAT(chained(40, 4), HasSubstr("links repeat more than"));
    EXPECT_THAT(chained(5000, 1), HasSubstr("nested deeper than 64"));
}

TEST(GmlAxisOrder, IsLatitudeFirstUnlessTheNumbersRuleThatOut) {
    const Dataset open = gmlOfPoints({"60 -32"});
    EXPECT_EQ(open.points[0].coordinate.position, (LonLat{-32, 60}));
    EXPECT_TRUE(open.info.isAxisOrderAssumed);
    EXPECT_FALSE(gmlOfPoints({"1 104"}).info.isAxisOrderAssumed);

    const Dataset turned = gmlOfPoints({"89 1", "104 1"});
    EXPECT_EQ(turned.points[0].coordinate.position, (LonLat{89, 1}));
    EXPECT_THAT(saidOfGml(turned),
                HasSubstr("line 4: positions are read longitude first, against the standard: 104 cannot"));

    const Dataset slip = gmlOfPoints({"15 4", "15.1 4", "15.2 4", "153 4"});
    EXPECT_EQ(slip.info.axisOrder, AxisOrder::LatLon);
    EXPECT_THAT(saidOfGml(slip), HasSubstr("line 6: 1 of 1 positions lie off the earth"));

    const Dataset chosen = gmlOfPoints({"60 -32"}, {.axisOrder = AxisOrder::LonLat});
    EXPECT_EQ(chosen.points[0].coordinate.position, (LonLat{60, -32}));
    EXPECT_FALSE(chosen.info.isAxisOrderAssumed);
}

TEST(GmlAxisOrder, HeedsTheBoxOfTheExchangeCatalogueButNotTheEnvelope) {
    std::string text = gmlDataset(gmlFeature("a", gmlPoint("60 -32")));
    text.insert(text.find('\n'), "<boundedBy><Envelope><lowerCorner>-33 59</lowerCorner><upperCorner>-31 "
                                 "61</upperCorner></Envelope></boundedBy>");
    const auto readWithin = [&](const Box& box) {
        return gmlReader().read({.format = DatasetFormat::Gml,
                                 .base = {openMemory("set", {{"a.gml", text}}), "a.gml"},
                                 .entry = ExchangeEntry{.bounds = box}},
                                {}, {}, {});
    };
    EXPECT_THAT(saidOfGml(readWithin({{59, -33}, {61, -31}})),
                HasSubstr("longitude first, against the standard: only so"));
    for (const Box& box : {Box(), Box{{-180, -90}, {180, 90}}, Box{{0, 0}, {1, 1}}})
        EXPECT_EQ(readWithin(box).info.axisOrder, AxisOrder::LatLon);
}

} // namespace
} // namespace leadline::test
