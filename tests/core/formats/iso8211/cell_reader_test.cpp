#include "core/base/limits.h"
#include "core/export/feature_json.h"
#include "core/formats/iso8211/field_definition.h"
#include "core/formats/iso8211/raw_text.h"
#include "tests/core/formats/iso8211/cell_test_helpers.h"

#include <array>
#include <random>

namespace leadline::test {
namespace {

std::string binary(std::initializer_list<std::pair<int, std::int64_t>> widthsAndValues) {
    std::string bytes;
    for (const auto& [width, value] : widthsAndValues) {
        for (int index = 0; index < width; ++index)
            bytes += static_cast<char>(value >> 8 * index);
    }
    return bytes;
}

/// Part 10a-4.8.5, with the leaders and directories that it prints and without our writer.
std::string workedExample() {
    const std::string ut = "\x1f";
    const std::string ft = "\x1e";
    std::string file = "011803LE1 0900155 ! 3304"
                       "0000090000DSID132090DSSI118222ATCS044340FTCS047384CSID084431CRSH095515PRID071610C2IT055681"
                       "FRID084736FOID064820ATTR058884SPAS083942" +
                       ft + "0000;&   S100Example.000" + ut +
                       "DSIDDSSIDSIDATCSDSIDFTCSCSIDCRSHPRIDC2ITFRIDFOIDFRIDATTRFRIDSPAS" + ft;
    const auto describe = [&](const char* name, const char* labels, const char* formats) {
        file += name + ut + labels + ut + formats + ft;
    };
    describe("3600;&%/GData Set Identification",
             R"(RCNM!RCID!ENSP!ENED!PRSP!PRED!PROF!DSNM!DSTL!DSRD!DSLG!DSAB!DSED\\*DSTC)",
             "(b11,b14,7A,A(8),3A,{b11})");
    describe("1600;&   Data Set Structure Information",
             "DCOX!DCOY!DCOZ!CMFX!CMFY!CMFZ!NOIR!NOPN!NOMN!NOCN!NOXN!NOSN!NOFR", "(3b48,10b14)");
    describe("2600;&   Attribute Codes", "*ATCD!ANCD", "(A,b12)");
    describe("2600;&   Feature Type Codes", "*FTCD!FTNC", "(A,b12)");
    describe("1100;&   Coordinate Reference System Record Identifier", "RCNM!RCID!NCRC", "(b11,b14,b11)");
    describe("1600;&%/GCoordinate Reference System Header", "CRIX!CRST!CSTY!CRNM!CRSI!CRSS!SCRI", "(3b11,2A,b11,A)");
    describe("1100;&   Point Record Identifier", "RCNM!RCID!RVER!RUIN", "(b11,b14,b12,b11)");
    describe("1100;&   2-D Integer Coordinate Tuple", "YCOO!XCOO", "(2b24)");
    describe("1100;&   Feature Type Record Identifier", "RCNM!RCID!NFTC!RVER!RUIN", "(b11,b14,2b12,b11)");
    describe("1100;&   Feature Object Identifier", "AGEN!FIDN!FIDS", "(b12,b14,b12)");
    describe("2600;&%/GAttribute", "*NATC!ATIX!PAIX!ATIN!ATVL", "(3b12,b11,A)");
    describe("2100;&   Spatial Association", "*RRNM!RRID!ORNT!SMIN!SMAX!SAUI", "(b11,b14,b11,2b14,b11)");

    file += "00321 D     00065   3304DSID104000DSSI065104ATCS070169FTCS017239" + ft + binary({{1, 10}, {4, 1}});
    for (const char* text : {"S-100 Part 10a", "5.0", "INT.IHO.S-101.1.1", "1.1", "1", "S100Example.000",
                             "S-100 Encoding example", "20221019EN", "", "1"})
        file += text + ut;
    file +=
        binary({{1, 14}, {1, 18}}) + ft + std::string(24, '\0') +
        binary({{4, 10'000'000}, {4, 10'000'000}, {4, 100}, {4, 0}, {4, 1}, {4, 0}, {4, 0}, {4, 0}, {4, 0}, {4, 1}}) +
        ft;
    int number = 0;
    for (const char* code : {"buoyShape", "colour", "colourPattern", "featureName", "language", "name"})
        file += code + ut + binary({{2, ++number}});
    file += ft + "BuoySafeWater" + ut + binary({{2, 1}}) + ft;
    file += "00064 D     00039   2104CSID070CRSH187" + ft + binary({{1, 15}, {4, 1}, {1, 1}}) + ft + "\1\1\1WGS 84" +
            ut + "4326" + ut + '\2' + ut + ft;
    file += "00055 D     00037   1104PRID90C2IT99" + ft + binary({{1, 110}, {4, 1}, {2, 1}, {1, 1}}) + ft +
            binary({{4, 0x1948C740}, {4, 0xF8C61DB0}}) + ft;
    file += "00218 D     00065   3304FRID011000FOID009011ATTR117020SPAS016137" + ft +
            binary({{1, 100}, {4, 1}, {2, 1}, {2, 1}, {1, 1}}) + ft +
            binary({{2, 0x7C7C}, {4, 0x00BC614E}, {2, 0x2A}}) + ft;
    for (const auto& [code, index, parent, value] :
         std::vector<std::tuple<int, int, int, const char*>>{{1, 1, 0, "4"},
                                                             {2, 1, 0, "3"},
                                                             {2, 2, 0, "1"},
                                                             {3, 1, 0, "3"},
                                                             {4, 1, 0, ""},
                                                             {5, 1, 5, "eng"},
                                                             {6, 1, 5, "Example buoy"},
                                                             {4, 2, 0, ""},
                                                             {5, 1, 8, "deu"},
                                                             {6, 1, 8, "Beispiel Tonne"}})
        file += binary({{2, code}, {2, index}, {2, parent}, {1, 1}}) + value + ut;
    return file + ft + binary({{1, 110}, {4, 1}, {1, 255}, {4, 0xFFFFFFFF}, {4, 0}, {1, 1}}) + ft;
}

TEST(CellReader, ReadsTheWorkedExampleOfPart10a) {
    ASSERT_EQ(workedExample().size(), 1180 + 321 + 64 + 55 + 218);
    const Dataset cell = readFiles(workedExample());
    EXPECT_EQ(messagesOf(cell), "");
    EXPECT_EQ(
        std::tuple(cell.info.name, cell.info.product, cell.info.productEdition, cell.info.date, cell.info.edition),
        std::tuple("S100Example", "S-101", "1.1", "20221019", 1));
    ASSERT_EQ(cell.features.size(), 1);
    const Feature& buoy = cell.features[0];
    EXPECT_EQ(buoy.code, "BuoySafeWater");
    EXPECT_EQ(buoy.foid, (FeatureObjectId{31868, 12345678, 42}));
    EXPECT_EQ(jsonText(jsonOf(buoy.attributes)),
              R"({"buoyShape":["4"],"colour":["3","1"],"colourPattern":["3"],"featureName":[)"
              R"({"language":["eng"],"name":["Example buoy"]},{"language":["deu"],"name":["Beispiel Tonne"]}]})");
    EXPECT_EQ(buoy.spatials, (std::vector<SpatialAssociation>{{{RecordKind::Point, 1}}}));
    EXPECT_EQ(shapeOf(cell, buoy.id()).points, (Polyline{{-12.1234, 42.42}}));
    EXPECT_TRUE(mentions(rawRecordText(cell, {RecordKind::Point, 1}),
                         "C2IT  2-D Integer Coordinate Tuple\n    YCOO=424200000  XCOO=-121234000\n"));
    EXPECT_TRUE(mentions(rawHeaderText(cell), "CRSI=\"4326\""));
}

TEST(CellReader, RefusesEveryTruncationWithItsOffset) {
    const std::string whole = workedExample();
    for (std::size_t size = 7; size < whole.size(); ++size) {
        const std::string refusal = refusalOf(whole.substr(0, size));
        ASSERT_TRUE(mentions(refusal, "truncated")) << size;
        ASSERT_TRUE(mentions(refusal, "byte " + std::to_string(size)));
    }
    EXPECT_EQ(readFiles(whole + "\r\n\x1a").features.size(), 1);
}

TEST(CellReader, FollowsTheDescriptionsInTheFile) {
    for (const char* formats : {"(b11,3b24)", "(b11,(3b24))", "( b11, {b24,2b24} )", "(b14,3b22)", "(b11,3b48)"}) {
        CellWriter cell = baseWriter({.factor = 10, .depthFactor = 10});
        cell.records().define("C3IL", "Reordered", R"(VCID\\*ZCOO!XCOO!YCOO)", formats);
        cell.add({{"MRID", {115, 1, 1, 1}}, {"C3IL", {2, 55, -10, 20, -5, 30, 40}}});
        EXPECT_EQ(readFiles(cell.bytes()).multiPoints[0].coordinates,
                  (std::vector<Coordinate>{{{-1, 2}, 5.5}, {{3, 4}, -0.5}}))
            << formats;
    }
}

TEST(CellReader, BoundsTheDescriptions) {
    const auto faultOf = [](const std::string& formats) {
        return iso8211::parseFieldDefinition(1, "", "A", formats).fault;
    };
    EXPECT_EQ(faultOf("(A)"), "");
    EXPECT_TRUE(mentions(faultOf("(99999(99999(99999A)))"), "more than 64 subfields"));
    EXPECT_TRUE(mentions(faultOf(std::string(10000, '(')), "nest too deeply"));
    EXPECT_TRUE(mentions(faultOf("(b13)"), "cannot be read"));
    EXPECT_TRUE(mentions(faultOf("(2A)"), "1 labels for 2 formats"));
}

TEST(CellReader, ReadsARecordThatStatesNoLength) {
    std::vector<Coordinate> soundings(9000);
    for (int index = 0; index < 9000; ++index)
        soundings[index] = {{index / 1000.0, 5}, index / 10.0};
    DatasetBuilder builder;
    builder.addSoundingFeature("Sounding", soundings);
    const std::string bytes = writeCell(builder.dataset());
    ASSERT_TRUE(bytes.find("00000 D") != std::string::npos);
    const Dataset cell = readFiles(bytes);
    EXPECT_TRUE(cell.multiPoints[0].coordinates == soundings);
    EXPECT_EQ(skimCell({"", bytes}, "Sounding").multiPoints.size(), 1);
}

TEST(CellReader, AddsTheOriginAndJoinsRepeatedFields) {
    CellWriter cell = baseWriter({.origin{100, -30}, .originZ = 10, .factor = 4, .depthFactor = 2});
    cell.add({{"MRID", {115, 1, 1, 1}}, {"C3IL", {2, 1, 2, 3}}, {"C3IL", {2, -4, -8, -1}}});
    const int colour = cell.code("ATCS", "colour");
    const int sector = cell.code("ATCS", "sector");
    cell.add({{"FRID", {100, 1, cell.code("FTCS", "Light"), 1, 1}},
              {"ATTR", {colour, 2, 0, 1, "second"}},
              {"ATTR", {sector, 1, 0, 1, "", colour, 1, 1, 1, "inner", colour, 1, 0, 1, "first"}},
              {"SPAS", {115, 1, 255, 0, INT32_MAX, 1}},
              {"SPAS", {115, 1, 2, 90000, 500, 1}}});
    const Dataset read = readFiles(cell.bytes());
    EXPECT_EQ(read.multiPoints[0].coordinates, (std::vector<Coordinate>{{{100.5, -29.75}, 11.5}, {{98, -31}, 9.5}}));
    EXPECT_EQ(jsonText(jsonOf(read.features[0].attributes)),
              R"({"colour":["first","second"],"sector":[{"colour":["inner"]}]})");
    const ObjectId points{RecordKind::MultiPoint, 1};
    EXPECT_EQ(read.features[0].spatials, (std::vector<SpatialAssociation>{{points}, {points, false, 90000, 500}}));
}

TEST(CellReader, KeepsEveryKindOfFieldThroughARoundTrip) {
    const Dataset original = sampleCell();
    for (const CellEncoding& encoding : {CellEncoding(), CellEncoding{.origin{4, 52}, .floatingPoint = true}}) {
        const std::string bytes = writeCell(original, encoding);
        const Dataset read = readFiles(bytes);
        EXPECT_EQ(read.diagnostics.size(), 1) << messagesOf(read); // the ellipse
        EXPECT_TRUE(writeCell(read, encoding) == bytes);
        EXPECT_EQ(read.features[2].featureAssociations, original.features[2].featureAssociations);
        EXPECT_EQ(read.features[2].themes, original.features[2].themes);
        EXPECT_EQ(read.features[1].masks, original.features[1].masks);
        EXPECT_EQ(read.curves[0].informationAssociations, original.curves[0].informationAssociations);
    }
}

Attributes randomAttributes(std::mt19937& random, int depth) {
    Attributes attributes(random() % 5);
    for (Attribute& attribute : attributes) {
        attribute.code = "code" + std::to_string(random() % 4);
        if (depth < 4 && random() % 3 == 0)
            attribute.children = randomAttributes(random, depth + 1);
        else
            attribute.value = std::array{"", "12", " padded ", "водка", "a\nb"}[random() % 5];
    }
    return attributes;
}

TEST(CellReader, RandomCellsComeBackUnchanged) {
    for (unsigned seed = 0; seed < 40; ++seed) {
        std::mt19937 random(seed);
        DatasetBuilder builder;
        const auto degrees = [&](int limit) {
            return (static_cast<int>(random() % (limit * 20'000'000ULL)) - limit * 1e7) / 1e7;
        };
        for (int count = 0; count < 12; ++count) {
            Polyline line(3 + random() % 6);
            std::ranges::generate(line, [&] { return LonLat{degrees(100), degrees(69)}; });
            const std::array spatials{builder.addPoint(line[0], degrees(1) > 0 ? 2.5 : -7), builder.addCurve(line),
                                      builder.addSurface({line})};
            builder.addFeature("Type" + std::to_string(random() % 3), {{spatials[random() % 3], random() % 2 == 0}},
                               randomAttributes(random, 0));
        }
        const Dataset read = readFiles(writeCell(builder.dataset(), {.floatingPoint = seed % 2 == 0}));
        ASSERT_EQ(messagesOf(read), "");
        for (const Feature& feature : builder.dataset().features)
            ASSERT_EQ(read.features.find(feature.number)->attributes, feature.attributes) << seed;
        ASSERT_EQ(toGeoJson({{std::make_shared<Dataset>(read)}}), toGeoJson({{builder.build()}})) << seed;
    }
}

TEST(CellReader, SkimsOneTypeWithWhatItReaches) {
    const Dataset whole = readFiles(writeCell(sampleCell()));
    const Dataset skimmed = skimCell({"CELL.000", writeCell(sampleCell())}, "DataCoverage");
    EXPECT_EQ(std::tuple(skimmed.features.size(), skimmed.curves.size(), skimmed.multiPoints.size(),
                         skimmed.information.size()),
              std::tuple(1, 3, 0, 1));
    EXPECT_EQ(shapeOf(skimmed, skimmed.features[0].id()).polygons, shapeOf(whole, whole.features[0].id()).polygons);
}

TEST(Topology, FollowsNestedAndReversedCurves) {
    const Dataset cell = sampleCell();
    const ObjectId ring{RecordKind::CompositeCurve, 2};
    EXPECT_EQ(edgesOf(cell, {ring}), (std::vector<Edge>{{0, true}, {1, false}}));
    EXPECT_EQ(lineOf(cell, edgesOf(cell, {ring, false})),
              (Polyline{{4, 52}, {4.1, 52}, {4.1, 52.1}, {4, 52.1}, {4, 52}}));
    const ReverseIndex index(cell);
    EXPECT_EQ(index.featuresUsing({RecordKind::Curve, 2}), (std::vector<std::uint32_t>{0, 1}));
    EXPECT_TRUE(index.featuresUsing({RecordKind::Point, 1}).empty());
    EXPECT_EQ(index.associationsTo({RecordKind::Feature, 2}).at(0).target, (ObjectId{RecordKind::Feature, 3}));
}

TEST(CellDamage, StaysWithinItsField) {
    CellWriter cell = baseWriter();
    const int name = cell.code("ATCS", "name");
    const int buoy = cell.code("FTCS", "Buoy");
    cell.add({{"PRID", {110, 1, 1, 1}}, {"C2IT", {10, 20}}});
    cell.add({{"PRID", {110, 1, 1, 1}}, {"C2IT", {30, 40}}});
    cell.add({{"PRID", {110, 2, 1, 1}}, {"C2IT", {950'000'000, 0}}});
    cell.add({{"PRID", {110, 3, 1, 1}}, {"C2IT", {5}}});
    cell.add({{"CRID", {120, 1, 1, 1}}, {"SEGH", {4}}, {"C2IL", {0, 0, 0, 10, 10, 10}}});
    cell.add({{"SRID", {130, 1, 1, 1}}, {"RIAS", {120, 1, 1, 1, 1}}});
    cell.add({{"FRID", {100, 1, buoy, 1, 1}},
              {"ATTR", {name, 1, 0, 1, "caf\xe9", 77, 1, 0, 1, "x", name, 2, 9, 1, "lost"}},
              {"SPAS", {110, 1, 255, 0, 0, 1, 110, 8, 255, 0, 0, 1, 100, 1, 255, 0, 0, 1}},
              {"FASC", {100, 2, 5, 6, 1}}});
    cell.add({{"FRID", {100, 2, 42, 1, 1}}, {"SPAS", {130, 1}}});
    const Dataset read = readFiles(cell.bytes());
    ASSERT_EQ(read.features.size(), 2);
    EXPECT_EQ(jsonText(jsonOf(read.features[0].attributes)), "{\"name\":[\"caf\uFFFD\"],\"#77\":[\"x\"]}");
    EXPECT_EQ(shapeOf(read, read.features[0].id()).points, (Polyline{{2e-6, 1e-6}}));
    for (const char* message :
         {"record P1: warning: it inserts a record whose identifier is already in use",
          "P2: warning: the point lies off the earth", "P3, field C2IT: warning: subfield XCOO runs past the end",
          "S1, field RIAS: warning: the ring C1 is open at 0.000001,0.000001", "name is not valid UTF-8",
          "attribute code 77 is not declared", "parent index 9", "it references P8, which is not there",
          "reference to F1 (record name 100) is to the wrong kind", "association code 5 is not declared in FACS",
          "feature type code 42", "F2, field SPAS: warning: subfield ORNT"})
        EXPECT_TRUE(mentions(messagesOf(read), message));
}

TEST(CellDamage, CyclesAndBombsAreCut) {
    const auto composite = [](std::uint32_t number) { return OrientedRef{{RecordKind::CompositeCurve, number}}; };
    const auto readWith = [](std::uint32_t count, const auto& componentsOf) {
        DatasetBuilder builder;
        builder.addCompositeCurve({{builder.addCurve({{0, 0}, {1, 1}})}});
        for (std::uint32_t number = 2; number <= count; ++number)
            builder.addFeature("Line", {{builder.addCompositeCurve(componentsOf(number))}});
        return readFiles(writeCell(builder.dataset()));
    };
    const Dataset cyclic = readWith(3, [&](std::uint32_t number) {
        return std::vector{composite(1), composite(5 - number)};
    });
    EXPECT_TRUE(mentions(messagesOf(cyclic), "contain itself"));
    EXPECT_EQ(boundsOf(cyclic, cyclic.features[0]), (Box{{0, 0}, {1, 1}}));
    const Dataset doubling = readWith(60, [&](std::uint32_t number) { return std::vector(2, composite(number - 1)); });
    EXPECT_TRUE(mentions(messagesOf(doubling), "repeats the same curves"));
    EXPECT_LT(edgesOf(doubling, composite(60)).size(), 1000);
    for (const int step : {-1, 1})
        EXPECT_TRUE(mentions(
            messagesOf(readWith(500, [&](std::uint32_t number) { return std::vector{composite(number + step)}; })),
            "too deeply"));
}

TEST(CellDamage, LimitsRefuseWhatWouldExplode) {
    Attributes nested{{"leaf", "1"}};
    for (std::size_t depth = 0; depth < 2 * limits::attributeDepth; ++depth)
        nested = {{"level", "", nested}};
    DatasetBuilder builder;
    builder.addFeature("Deep", {}, nested);
    builder.addFeature("Wide", {}, Attributes(limits::attributesPerRecord + 1, {"a", "1"}));
    const Dataset read = readFiles(writeCell(builder.dataset()));
    EXPECT_TRUE(mentions(messagesOf(read), "nested more than 32 deep"));
    EXPECT_TRUE(mentions(messagesOf(read), "more than 20000 attributes"));

    const ObjectId points = builder.addMultiPoint(std::vector<Coordinate>(20'000));
    builder.addFeature("Many", std::vector<SpatialAssociation>(limits::referencedVertices / 20'000, {points}));
    EXPECT_TRUE(mentions(refusalOf(writeCell(builder.dataset())), "beyond the limit"));
}

TEST(CellDamage, RandomBytesGiveADatasetOrARefusal) {
    const std::string sound = workedExample();
    std::mt19937 random(7);
    int refused = 0;
    for (int round = 0; round < 1000; ++round) {
        std::string bytes = sound;
        bytes[random() % bytes.size()] = static_cast<char>(random());
        refused += refusalOf(bytes) == "accepted" ? 0 : 1;
    }
    EXPECT_GT(refused, 100);
    EXPECT_LT(refused, 700);
}

} // namespace
} // namespace leadline::test
