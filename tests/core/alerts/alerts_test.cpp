#include "core/alerts/route_check.h"
#include "core/dataset/dataset_builder.h"
#include "core/drawing/def_interpreter.h"
#include "core/geo/geodesy.h"
#include "tests/support/coverage_file.h"

#include <gmock/gmock.h>
#include <random>

namespace leadline::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

constexpr const char* alertXml = R"(<a:alertCatalog xmlns:a="urn:any">
<messages>
  <message id="m"><text language="deu">Untiefe</text><text>Shoal ahead</text></message>
  <message id="off"><text>Some areas are off</text></message>
</messages>
<highlights>
  <highlight id="h" style="AlarmHighlight"><viewingGroup ref="1"/></highlight>
  <highlight id="areas" msg="off"><viewingGroup ref="2"/><viewingGroup ref="3"/></highlight>
</highlights>
<alerts>
  <alert id="Shoal">
    <routeMonitor msg="m" highlight="h"><priorities><priority>Alarm</priority><priority default="true">Warning</priority></priorities></routeMonitor>
    <routePlan msg="m" highlight="h"><priority>Indication</priority></routePlan>
  </alert>
  <alert id="Area"><routePlan highlight="areas"><priority>Caution</priority></routePlan></alert>
</alerts></a:alertCatalog>)";

std::shared_ptr<const PortrayalCatalogue> catalogueWithAlerts(const std::string& xml) {
    return std::make_shared<PortrayalCatalogue>(
        PortrayalCatalogue{.files = openMemory("test", {{"alerts.xml", xml}}),
                           .alertCatalogueFile = CatalogueFile{{}, "alerts.xml", "alerts.xml"}});
}

Polygon boxRing(double west, double south, double east, double north) {
    return {{{west, south}, {west, north}, {east, north}, {east, south}, {west, south}}};
}

/// A cell whose features carry their own DEF.
struct AlertTestCell {
    static Attributes def(const std::string& text = "AlertReference:Shoal;NullInstruction") { return {{"def", text}}; }

    CheckableCell checkable() const {
        const auto portrayal = std::make_shared<Portrayal>();
        for (const auto& feature : builder.dataset().features) {
            portrayal->features.push_back(std::make_shared<FeaturePortrayal>(
                FeaturePortrayal{.instructions = interpretDef(feature.attributes[0].value).instructions}));
        }
        const PortrayedCell cell{"key", builder.build(), {catalogueWithAlerts(alertXml)}, portrayal};
        return {
            std::make_shared<CellOutline>(CellOutline{cell.dataset->info, boundsOf(area[0]), {{{area}, {}, scale}}}),
            [cell] { return PortrayedCell(cell); }};
    }

    DatasetBuilder builder = DatasetBuilder();
    Polygon area = boxRing(-180, -85, 180, 85);
    double scale = 90'000;
};

std::vector<std::string> codesHit(const RouteCheck& check) {
    std::vector<std::string> codes;
    codes.reserve(check.hits.size());
    for (const auto& hit : check.hits)
        codes.push_back(hit.source.record().code);
    return codes;
}

class Alerts : public testing::Test {
protected:
    RouteCheck check() const { return checkRoute(route, 400, {cell.checkable()}, settings); }

    AlertTestCell cell;
    AlertSettings settings;
    Route route{{0, 0}, {1, 0}, {1, 1}};
};

TEST_F(Alerts, ListsHitsInRouteOrderWithMessageAndPriority) {
    cell.builder.addPointFeature("Late", {1.001, 0.5}, cell.def());
    cell.builder.addAreaFeature("Bank", boxRing(0.5, -1, 0.6, 1), cell.def());
    cell.builder.addLineFeature("Cable", {{0.2, -1}, {0.2, 1}}, cell.def());
    cell.builder.addPointFeature("Harmless", {0.1, 0}, cell.def("NullInstruction"));
    cell.builder.addPointFeature("Far", {0.1, 0.002}, cell.def());
    const RouteCheck planned = check();
    ASSERT_THAT(codesHit(planned), ElementsAre("Cable", "Bank", "Late"));
    EXPECT_THAT(planned.cautions, IsEmpty());
    const RouteHit& bank = planned.hits[1];
    EXPECT_EQ(bank.source.behaviour.message, "Shoal ahead");
    EXPECT_EQ(bank.source.behaviour.priority, AlertPriority::Indication);
    EXPECT_TRUE(bank.source.behaviour.isDanger);
    EXPECT_NEAR(bank.place.metres, 111'319.5 / 2, 1);
    EXPECT_NEAR(bank.shape.bounds().height() * 110'574, 400, 0.5);
    EXPECT_EQ(planned.hits[2].place.leg, 1);
    settings.mode = RouteMode::Monitoring;
    EXPECT_EQ(check().hits[0].source.behaviour.priority, AlertPriority::Warning);
}

TEST_F(Alerts, TheCorridorHasItsWidthOnTheGroundEverywhere) {
    std::mt19937 random(8);
    const auto between = [&](double least, double most) { return std::uniform_real_distribution(least, most)(random); };
    for (int trial = 0; trial < 40; ++trial) {
        const LonLat start{trial % 2 == 0 ? 179.99 : between(-180, 180), between(-80, 80)};
        const LonLat end = geodesicDestination(start, between(0, 360), between(2000, 200'000));
        route = {start, {wrappedLongitude(end.x), end.y}};
        const double side = rhumbCourse(route[0], route[1]).bearing + 90;
        cell = {};
        for (const auto& [code, metres] : {std::pair("In", 199.0), std::pair("Out", 201.0)}) {
            const LonLat position = geodesicDestination(end, side, metres);
            cell.builder.addPointFeature(code, {wrappedLongitude(position.x), position.y}, cell.def());
        }
        const RouteCheck result = check();
        ASSERT_THAT(codesHit(result), ElementsAre("In")) << "trial " << trial;
        EXPECT_NEAR(result.hits[0].place.metres, lengthInMetres(route), 1);
        EXPECT_EQ(result.uncheckedFraction, 0);
    }
}

TEST_F(Alerts, OnlyTheTaggedGeometryCounts) {
    const ObjectId edge = cell.builder.addCurve({{0.9, 0.5}, {1.1, 0.5}});
    cell.builder.addAreaFeature(
        "Edge", boxRing(-1, -1, 2, 2),
        cell.def("ColorFill:A;AlertReference:Shoal;SpatialReference:" + toString(edge) + ";LineInstruction:s"));
    cell.builder.addSoundingFeature(
        "Soundings", {{{0.1, 0}, 50}, {{0.3, 0}, 2}},
        cell.def("AugmentedPoint:GeographicCRS,0.1,0;PointInstruction:S;AlertReference:Shoal;"
                 "AugmentedPoint:GeographicCRS,0.3,0;PointInstruction:S;PointInstruction:T"));
    cell.builder.addPointFeature(
        "Expired", {0.2, 0}, cell.def("AlertReference:Shoal;Date:,20000101;TimeValid:leSemiInterval;NullInstruction"));
    const RouteCheck result = check();
    ASSERT_THAT(codesHit(result), ElementsAre("Soundings", "Edge"));
    EXPECT_EQ(result.hits[0].shape.points.size(), 1);
    EXPECT_NEAR(result.hits[0].place.position.x, 0.3, 1e-9);
    EXPECT_THAT(result.hits[1].shape.polygons, IsEmpty());
}

TEST_F(Alerts, SayWhenTheDepthOrClearanceIsUnknown) {
    double longitude = 0;
    for (const Attribute& attribute :
         {Attribute{"valueOfSounding", "3"}, Attribute{"valueOfSounding"},
          Attribute{"verticalClearanceFixed", "", {{"verticalClearanceValue"}}}, Attribute{"colour", "1"}}) {
        Attributes attributes = cell.def();
        attributes.push_back(attribute);
        cell.builder.addPointFeature("Danger", {longitude += 0.1, 0}, attributes);
    }
    std::vector<std::string> figures;
    for (const RouteHit& hit : check().hits)
        figures.push_back(hit.figures());
    EXPECT_THAT(figures, ElementsAre("depth 3 m", "depth unknown", "clearance unknown", ""));
}

TEST_F(Alerts, AGridRaisesThemWhereItsLookupMatches) {
    const TemporaryFolder folder;
    const ObjectId id = cell.builder.addFeature(
        "Grid", {}, cell.def("AlertReference:Shoal;LookupEntry:Shoal,2,3,closedInterval;CoverageFill:depth"));
    cell.builder.feature(id).grid = CoverageFile().grid(folder);
    route = {{9.9, 50}, {10.1, 50}};
    const RouteCheck result = check();
    ASSERT_EQ(result.hits.size(), 1);
    EXPECT_NEAR(result.hits[0].shape.bounds().min.x, 10.005, 1e-7);
    EXPECT_NEAR(result.hits[0].shape.bounds().max.x, 10.025, 1e-7);
}

TEST_F(Alerts, TheFinestCellSpeaksForItsAreaAndGapsAreReported) {
    route = {{0, 0}, {1, 0}};
    cell.area = boxRing(-1, -1, 0.75, 1);
    cell.builder.addPointFeature("Masked", {0.1, 0}, cell.def());
    cell.builder.addPointFeature("Coarse", {0.6, 0}, cell.def());
    AlertTestCell fine{.area = boxRing(-1, -1, 0.5, 1), .scale = 12'000};
    fine.builder.addPointFeature("Fine", {0.2, 0}, cell.def());
    CheckableCell unneeded = AlertTestCell{.area = boxRing(0, -1, 0.7, 1), .scale = 350'000}.checkable();
    unneeded.load = [] {
        ADD_FAILURE() << "a cell that finer ones cover was loaded";
        return AlertTestCell().checkable().load();
    };
    std::vector cells{cell.checkable(), unneeded, fine.checkable()};
    const RouteCheck result = checkRoute(route, 400, cells, settings);
    EXPECT_THAT(codesHit(result), ElementsAre("Fine", "Coarse"));
    EXPECT_THAT(result.cautions, ElementsAre(HasSubstr("25% of the corridor")));

    cells[2].load = []() -> PortrayedCell { throw InputError("fine.000", {}, "it is damaged"); };
    const RouteCheck fallback = checkRoute(route, 400, cells, settings);
    EXPECT_THAT(codesHit(fallback), ElementsAre("Masked", "Coarse"));
    EXPECT_THAT(fallback.cautions, testing::Contains(HasSubstr("it is damaged")));
}

TEST_F(Alerts, SwitchingOffSaysSoAndAnUndefinedAlertStillShows) {
    cell.builder.addPointFeature("Two", {0.1, 0}, cell.def("AlertReference:Area,2,2;NullInstruction"));
    cell.builder.addPointFeature("Three", {0.2, 0}, cell.def("AlertReference:Area,3,3;NullInstruction"));
    cell.builder.addPointFeature("Typo", {0.3, 0}, cell.def("AlertReference:Shaol;NullInstruction"));
    settings.switchedOff = {"2"};
    const RouteCheck result = check();
    EXPECT_THAT(codesHit(result), ElementsAre("Three", "Typo"));
    EXPECT_THAT(result.cautions, ElementsAre("Some areas are off"));
    EXPECT_THAT(result.diagnostics.at(0).message, HasSubstr("Shaol"));
}

TEST_F(Alerts, FeaturesWithNoGeometryAreNamedUnlessTheirPartsStandIn) {
    const ObjectId span = cell.builder.addPointFeature("Span", {0.1, 0}, cell.def());
    cell.builder.feature(cell.builder.addFeature("Bridge", {}, cell.def())).featureAssociations.push_back({span});
    EXPECT_THAT(check().cautions, IsEmpty());
    cell.builder.addFeature("Lost", {}, cell.def());
    cell.builder.addFeature("Lost", {}, cell.def());
    EXPECT_THAT(check().cautions, ElementsAre(HasSubstr("no geometry to check: F3, F4")));
}

TEST_F(Alerts, ARouteFileSaysWhatItLeavesOutOrAdds) {
    Diagnostics remarks;
    parseRoute(R"({"type":"GeometryCollection","crs":{"properties":{"name":"EPSG:4230"}},"geometries":[
        {"type":"MultiLineString","coordinates":[[[0,0],[1,0]],[[2,0],[3,0]]]},{"type":"Polygon","coordinates":[]}]})",
               "r", &remarks);
    EXPECT_THAT(routeCautionsOf(remarks),
                ElementsAre(HasSubstr("joined by 1 more leg"), HasSubstr("left out: Polygon"), HasSubstr("EPSG:4230")));
}

TEST_F(Alerts, FaultsOfTheCatalogueHaveALine) {
    const auto faults =
        loadAlertCatalogue(
            *catalogueWithAlerts("<alertCatalog><alerts><alert id='A'>\n<routePlan "
                                 "msg='lost'>\n<priority>Panic</priority></routePlan></alert></alerts></alertCatalog>"))
            .diagnostics;
    ASSERT_EQ(faults.size(), 2);
    EXPECT_THAT(toString(faults[0]), HasSubstr("line 2: warning: there is no message lost"));
    EXPECT_THAT(toString(faults[1]), HasSubstr("line 3"));
    EXPECT_EQ(loadAlertCatalogue(*catalogueWithAlerts("<alertCatalog>")).diagnostics.at(0).severity, Severity::Error);
}

TEST_F(Alerts, EveryCatalogueAtHandIsReadWithoutComplaint) {
    std::vector catalogues{builtInCatalogue()};
    for (const char* name : {"S-101-1.0.2", "S-101-2.0.0"}) {
        if (std::filesystem::exists(officialCatalogue(name)))
            catalogues.push_back(loadPortrayalCatalogue(openTree(officialCatalogue(name))));
    }
    for (const auto& catalogue : catalogues) {
        const AlertCatalogue alerts = loadAlertCatalogue(*catalogue);
        EXPECT_THAT(alerts.diagnostics, IsEmpty());
        EXPECT_EQ(alerts.alerts.at("SafetyContour").monitoring.value().priority, AlertPriority::Alarm);
        EXPECT_TRUE(alerts.alerts.at("SafetyContour").planning.value().isDanger);
        EXPECT_FALSE(alerts.alerts.at("NavHazard").planning.value().isDanger);
    }
}

TEST_F(Alerts, RoutesAreReadFromGeoJson) {
    EXPECT_EQ(parseRoute("\xEF\xBB\xBF" + routeAsGeoJson(route), "r"), route);
    EXPECT_EQ(parseRoute(R"({"type":"MultiLineString","coordinates":[[[0,0,9],[1,0]],[[1,0],[1,1]]]})", "r"), route);
    EXPECT_EQ(parseRoute(R"({"type":"FeatureCollection","features":[{"type":"Feature","geometry":null},
        {"type":"Feature","geometry":{"type":"Point","coordinates":[0,0]}},
        {"type":"Feature","geometry":{"type":"MultiPoint","coordinates":[[1,0],[1,1]]}}]})",
                         "r"),
              route);
    const auto refuses = [](const char* text, const char* cause) {
        EXPECT_THAT([&] { parseRoute(text, "r"); }, testing::ThrowsMessage<InputError>(HasSubstr(cause)));
    };
    refuses("{\n\"type\": oops}", "line 2");
    refuses(R"({"type":"LineString","coordinates":[[0,0],[0,0]]})", "no route");
    refuses(R"({"type":"LineString","coordinates":[[0,0],["1",0]]})", "waypoint 2");
    refuses(R"({"type":"LineString","coordinates":[[39,-105],[40,-105]]})", "not a longitude and a latitude");
    EXPECT_EQ(parseCorridorWidth("0.5 NM"), 926);
    EXPECT_EQ(parseCorridorWidth("50m"), 50);
    for (const char* bad : {"1M", "-1", "wide", "21NM"})
        EXPECT_EQ(parseCorridorWidth(bad), std::nullopt) << bad;
}

} // namespace
} // namespace leadline::test
