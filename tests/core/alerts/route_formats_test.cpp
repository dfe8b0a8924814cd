#include "core/alerts/route.h"
#include "core/geo/geodesy.h"
#include "tests/support/lua_catalogue.h"
#include "tests/support/sample_gml.h"
#include "tests/support/test_environment.h"

#include <gmock/gmock.h>

namespace leadline::test {
namespace {

std::string rtzRoute(const std::string& waypoints) {
    return "\xef\xbb\xbf<route xmlns='http://www.cirm.org/RTZ/1/1' version='1.1'><waypoints>\n" + waypoints +
           "</waypoints></route>";
}

TEST(RouteFormats, ReadRtzAloneOrZipped) {
    const std::string text =
        rtzRoute("<waypoint><position lat='50' lon='4'/></waypoint><waypoint><position lat='51' lon='-5'/></waypoint>");
    EXPECT_EQ(parseRoute(text, "a.rtz"), (Route{{4, 50}, {-5, 51}}));
    EXPECT_EQ(parseRoute(zipOfFiles({{"a.rtz", text}}), "a.rtzp"), (Route{{4, 50}, {-5, 51}}));
}

TEST(RouteFormats, SayWhatTheyDoNotUse) {
    const std::string text =
        rtzRoute("<waypoint><position lat='50' lon='4'/></waypoint><waypoint><position lat='51' lon='5'/>"
                 "<leg geometryType='GC' portsideXTD='1'/></waypoint>");
    Diagnostics remarks;
    parseRoute(zipOfFiles({{"a.rtz", text}, {"b.rtz", text}}), "a.rtzp", &remarks);
    EXPECT_THAT(routeCautionsOf(remarks),
                testing::ElementsAre(testing::HasSubstr("only a.rtz"), testing::HasSubstr("line 2: the geometryType")));
    EXPECT_THAT(remarks.back().message, testing::HasSubstr("cross-track limits"));
}

TEST(RouteFormats, FollowAGreatCircleToItsWaypoint) {
    Diagnostics remarks;
    const Route route = parseRoute(
        rtzRoute("<defaultWaypoint><leg geometryType='Orthodrome'/></defaultWaypoint>"
                 "<waypoint><position lat='50' lon='0'/></waypoint><waypoint><position lat='50' lon='40'/></waypoint>"
                 "<waypoint><position lat='40' lon='60'/><leg geometryType='Loxodrome'/></waypoint>"),
        "a.rtz", &remarks);
    EXPECT_NEAR(lengthInMetres({route.begin(), route.end() - 1}), geodesicCourse({0, 50}, {40, 50}).metres, 1);
    EXPECT_EQ(route[route.size() - 2], (LonLat{40, 50}));
    EXPECT_THAT(remarks.at(0).message, testing::HasSubstr("great circles"));
}

TEST(RouteFormats, ReadS421InTheOrderOfItsList) {
    const auto waypoint = [](const std::string& id, const std::string& properties) {
        return gmlFeature(id, properties, "RouteWaypoint");
    };
    Diagnostics remarks;
    const Route route = parseRoute(
        gmlDataset(
            gmlFeature("list", "<routeWaypoint href='#c'/><routeWaypoint href='#b'/><routeWaypoint href='#a'/>",
                       "RouteWaypoints") +
                waypoint("a", gmlPoint("50 4") + "<routeWaypointLeg href='#leg'/>") + waypoint("b", gmlPoint("50 5")) +
                waypoint("c", "<geometry/>") +
                gmlFeature("leg", "<routeWaypointLegGeometryType>2</routeWaypointLegGeometryType>", "RouteWaypointLeg"),
            0, "S-421"),
        "a.s421", &remarks);
    EXPECT_EQ(route.front(), (LonLat{5, 50}));
    EXPECT_EQ(route.back(), (LonLat{4, 50}));
    EXPECT_GT(boundsOf(route).max.y, 50.001);
    EXPECT_EQ(toString(remarks.at(0)), "a.s421: line 6: warning: this waypoint has no position, and is left out");
}

TEST(RouteFormats, RefuseARouteWithADamagedWaypoint) {
    const std::string sound =
        gmlFeature("a", gmlPoint("1 2"), "RouteWaypoint") + gmlFeature("b", gmlPoint("3 4"), "RouteWaypoint");
    for (const std::string& text :
         {rtzRoute("<waypoint><position lat='95' lon='4'/></waypoint>"), rtzRoute(""), std::string("<gpx/>"),
          gmlDataset(sound + gmlFeature("c", gmlPoint("5 x"), "RouteWaypoint")),
          gmlDataset(sound + "<RouteWaypoint id='c'>")})
        EXPECT_THROW(parseRoute(text, "a"), InputError) << text;
}

TEST(RouteFormats, ReadAPublishedRouteWhoseLinksDangle) {
    const auto file = sharedPath("data/gml/S-421/Cruise_Stavanger_Feistein_Out.s421");
    SKIP_WITHOUT(file);
    const Route route = parseRoute(readFile(file), toUtf8(file));
    EXPECT_EQ(route.size(), 11);
    EXPECT_NEAR((route.front() - LonLat{5.72598921, 58.97756611}).length(), 0, 1e-7);
}

} // namespace
} // namespace leadline::test
