#include "tests/core/formats/iso8211/cell_test_helpers.h"

namespace leadline::test {
namespace {

TEST(Export, GeoJsonFollowsRfc7946) {
    DatasetBuilder cell;
    cell.addAreaFeature("LandArea", {rectangle(0, 0, 3, 3)[0], {{1, 1}, {2, 1}, {2, 2}}},
                        {{"name", "\"A\"\\\n\xff"}, {"colour", "1"}, {"colour", ""}});
    cell.addSoundingFeature("Sounding", {{{1, 2}, 3.5}});
    cell.addFeature("Mixed", {{cell.addPoint({5, 6})}, {cell.addCurve({{0, 0}, {1, 1}}), false}});
    cell.associate(cell.addFeature("Bare"), {cell.addInformation("Note", {{"text", "x"}}), "Link", "role"});
    const std::string json = toGeoJson({{cell.build()}});
    for (const char* part :
         {"\"foid\":\"1810:1:1\",\"name\":\"\\\"A\\\"\\\\\\n\uFFFD\",\"colour\":[\"1\",null]}",
          R"({"type":"Polygon","coordinates":[[[0,0],[3,0],[3,3],[0,3],[0,0]],[[1,1],[2,2],[2,1],[1,1]]]})",
          R"({"type":"MultiPoint","coordinates":[[1,2,3.5]]})",
          R"("geometries":[{"type":"Point","coordinates":[5,6]},{"type":"LineString","coordinates":[[1,1],[0,0]]}])",
          R"("target":"I1","targetType":"Note","targetAttributes":{"text":["x"]}}]},"geometry":null})"})
        EXPECT_TRUE(mentions(json, part));
    EXPECT_FALSE(mentions(toGeoJson({{cell.build(), {{1}}}}), "LandArea"));
}

TEST(Export, NoCsvCellRunsAsAFormula) {
    EXPECT_EQ(csvOfRows({{"=1+1", "+A1", "-2+3", "@x", " =1", "\tx"}, {"-5.5", "a,\"b\"", "a;=1", "x\n=1", ""}}),
              "\xef\xbb\xbf'=1+1,'+A1,'-2+3,'@x,' =1,\"'\tx\"\r\n-5.5,\"a,\"\"b\"\"\",\"a;=1\",\"x\n=1\",\r\n");
    DatasetBuilder cell("T");
    cell.addPointFeature("Buoy", {-1.5, 2}, {{"colour", "1"}, {"colour", ""}, {"featureName", "", {{"name", "=cmd"}}}});
    cell.addFeature("Bare");
    EXPECT_EQ(toCsv({{cell.build()}}).substr(3),
              "cell,record,featureType,foid,longitude,latitude,colour,colour[2],featureName.name\r\n"
              "T,F1,Buoy,1810:1:1,-1.5,2,1,(unknown),'=cmd\r\nT,F2,Bare,1810:2:1,,,,,\r\n");
}

} // namespace
} // namespace leadline::test
