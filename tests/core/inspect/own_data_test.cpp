#include "core/display/world_coastline.h"
#include "core/inspect/own_data.h"
#include "tests/support/test_environment.h"

#include <gtest/gtest.h>

namespace leadline::test {
namespace {

TEST(OwnData, ReadsPointsHoweverTheColumnsAreParted) {
    for (const char* text :
         {"4.5 52.25 7.5\n", "  4.5\t52.25\t7.5", "\357\273\2774.5,52.25,7.5\r\n", "4,5;52,25;7,5\r", "4,5 52,25 7,5",
          "# lat lon depth\n52.25 4.5 7.5", "# in latitude and longitude\n4.5 52.25 7.5",
          "# survey\n\n4.5e0, 52.25, +7.50\n", "name,\"Lat\",Depth (m),Lon\n\"a, b\",52.25,7.5,4.5\n",
          R"({"type":"Feature","geometry":{"type":"Point","coordinates":[4.5,52.25,7.5]},"properties":null})"}) {
        const OwnData data = parseOwnData(text, "mine");
        EXPECT_EQ(data.shape.points, (Polyline{{4.5, 52.25}})) << text;
        EXPECT_EQ(data.labels, std::vector<std::string>{"7.5"}) << text;
        EXPECT_TRUE(data.diagnostics.empty()) << text;
    }
}

TEST(OwnData, NamesWhatItLeavesOutAndKeepsTheRest) {
    const OwnData data = parseOwnData("4.5 52.25 7\n500000 5800000 3\nfour 52\n4.6 52.3 8\n", "mine.xyz");
    EXPECT_EQ(data.shape.points.size(), 2U);
    ASSERT_EQ(data.diagnostics.size(), 2U);
    EXPECT_EQ(data.diagnostics[0].place, "line 2");
    EXPECT_EQ(data.diagnostics[1].place, "line 3");
    EXPECT_EQ(parseOwnData("−4.5 52.25 7\n", "mine").shape.points, (Polyline{{-4.5, 52.25}}));
    EXPECT_EQ(parseOwnData("1 4.5 52.25 7\n2 4.6 52.3 8\n", "numbered").diagnostics.size(), 1U);
    for (const std::string failed : {"#N/A", "#DIV/0!", "#NAME?"})
        EXPECT_EQ(parseOwnData(failed + ",52.3,8\n4.5,52.25,7\n", "mine").diagnostics.size(), 1U) << failed;
    for (const char* text : {"", "x y z\n", "4,5,52,25,7,5\n", "{\"type\":", R"({"type":"Topology"})"})
        EXPECT_THROW(parseOwnData(text, "mine"), InputError) << text;
}

TEST(OwnData, ReadsEveryGeoJsonGeometry) {
    const OwnData data = parseOwnData(R"({"type":"FeatureCollection","features":[{"type":"Feature","geometry":
        {"type":"GeometryCollection","geometries":[{"type":"MultiPoint","coordinates":[[1,2],[3,4]]},
        {"type":"MultiLineString","coordinates":[[[0,0],[1,1]],[[2,2],[3,3]]]},
        {"type":"Polygon","coordinates":[[[0,0],[9,0],[9,9],[0,0]],[[5,1],[8,1],[8,4],[5,1]]]}]}}]})",
                                      "mine.geojson");
    EXPECT_EQ(data.shape.points.size(), 2U);
    EXPECT_EQ(data.shape.lines.size(), 2U);
    ASSERT_EQ(data.shape.polygons.size(), 1U);
    EXPECT_EQ(data.shape.polygons[0].size(), 2U);
}

TEST(WorldCoastline, PassesTheCapesAndNoOpenOcean) {
    SKIP_WITHOUT(worldCoastlineFile());
    const auto lines = readWorldCoastline(worldCoastlineFile());
    const auto distanceTo = [&](LonLat place) {
        double least = 360;
        for (const Polyline& line : lines) {
            for (const LonLat point : line)
                least = std::min(least, (point - place).length());
        }
        return least;
    };
    for (const LonLat cape : {LonLat{-8.99, 37.02}, {20.0, -34.83}, {-75.53, 35.25}, {172.68, -34.42}})
        EXPECT_LT(distanceTo(cape), 0.2) << cape.x;
    EXPECT_GT(distanceTo({-45, 30}), 10);
}

TEST(WorldCoastline, RefusesAnotherFile) {
    const TemporaryFolder folder;
    EXPECT_THROW(readWorldCoastline(folder.write("coast.nc", "no coast")), InputError);
}

} // namespace
} // namespace leadline::test
