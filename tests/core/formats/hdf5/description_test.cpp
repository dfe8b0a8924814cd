#include "core/base/dates.h"
#include "core/drawing/def_interpreter.h"
#include "core/formats/hdf5/coverage_reader.h"
#include "tests/support/coverage_file.h"

#include <gmock/gmock.h>

namespace leadline::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsNan;

class GridDescription : public testing::Test {
protected:
    const Grid& read() {
        const auto path = folder.path() / (std::to_string(++files) + "\xE9.h5"); // Latin-1
        file.write(path);
        dataset = readCoverageDataset(openFile(path));
        return *dataset->features[0].grid;
    }
    std::vector<float> values(std::size_t step = 0) { return read().values(0, step)->values; }
    /// All that reading says, or its refusal.
    std::string said() {
        std::string text;
        try {
            read();
        } catch (const InputError& error) {
            return toString(error.diagnostic());
        }
        for (const Diagnostic& diagnostic : dataset->diagnostics)
            text += toString(diagnostic) + '\n';
        return text;
    }
    LonLat origin() { return read().geometry().gridToLonLat({}); }
    static auto at(const char* time) { return parseDateTime(std::string("2030-01-01T") + time + ":00Z"); }

    TemporaryFolder folder;
    CoverageFile file;
    std::shared_ptr<const Dataset> dataset;
    int files = 0;
};

TEST_F(GridDescription, ASoundFileGetsNoRemark) {
    file.attributes = {{"/verticalCS", 6498.0}, {"startSequence", "(0, 0)"}, {"../dataOffsetCode", 5.0}};
    EXPECT_EQ(said(), "");
    EXPECT_EQ(origin(), (LonLat{10, 50}));
}

TEST_F(GridDescription, HeightsBecomeDepths) {
    file.steps = {{-1, -2, 0, 4, -5.5, noData}};
    for (const auto& attribute :
         {CoverageFile::Attributes{{"/verticalCS", 6499.0}}, {{"/productSpecification", "INT.IHO.S-102.2.0"}}}) {
        file.attributes = attribute;
        EXPECT_THAT(values(), ElementsAre(1, 2, 0, -4, 5.5, IsNan()));
        EXPECT_EQ(read().factsAt({1, 1}, 0)[0].value, "5.5");
        EXPECT_THAT(said(), HasSubstr("positive up"));
    }
    file.attributes = {};
    file.channels = {{"elevation", "Elevation", "feet"}};
    EXPECT_FLOAT_EQ(values()[1], 0.6096F);
    EXPECT_EQ(read().kind(), GridKind::Depths);
    file.attributes = {{"/verticalCS", 6495.0}};
    EXPECT_THAT(said(), HasSubstr("verticalCS 6495"));
}

TEST_F(GridDescription, LevelsAndSpeedsTakeTheirProductsSignAndUnit) {
    file = waterLevelFile();
    file.attributes = {{"/verticalCS", 6498.0}, {"/verticalDatum", 23.0}, {"verticalDatum", 12.0}};
    EXPECT_EQ(values()[0], -1);
    EXPECT_EQ(read().description().verticalDatum, "mean lower low water");
    file.attributes = {{"/verticalDatum", 5861.0}, {"/verticalDatumReference", 2.0}};
    EXPECT_EQ(read().description().verticalDatum, "EPSG:5861");
    file = {.product = "S-111", .code = "SurfaceCurrent", .channels = {{"Speed", "Speed", "m/s"}}};
    EXPECT_NEAR(values()[0], 1.9438, 1e-4);
    EXPECT_TRUE(read().findChannel("surfaceCurrentSpeed"));
}

TEST_F(GridDescription, ScanOrderIsFollowedOrReported) {
    file.layout.columns = file.layout.rows = 2;
    file.steps = {{1, 2, 3, 4}};
    file.scanDirection = "Northing, -Easting";
    EXPECT_THAT(values(), ElementsAre(3, 1, 4, 2));
    file.attributes = {{"startSequence", "1,1"}};
    EXPECT_THAT(said(), HasSubstr("startSequence 1,1"));
    file = {.scanDirection = "Latitude,Longitude"};
    EXPECT_THAT(said(), HasSubstr("does not suit the shape"));
    file.scanDirection = "up,along";
    EXPECT_THAT(said(), HasSubstr("not understood"));
    file.attributes = {{"../sequencingRule.type", "boustrophedonic"}};
    EXPECT_THAT(said(), HasSubstr("error: the sequencing rule boustrophedonic"));
}

TEST_F(GridDescription, TheOriginMayBeAFarCornerOrOffset) {
    file.layout.spacing.y = -0.01;
    EXPECT_NEAR(origin().y, 49.99, 1e-12);
    EXPECT_THAT(values(), ElementsAre(4, 5, IsNan(), 1, 2, 3));
    file = {.scanDirection = "-Longitude,Latitude"};
    file.attributes = {{"westBoundLongitude", 9.98},
                       {"eastBoundLongitude", 10.0},
                       {"southBoundLatitude", 50.0},
                       {"northBoundLatitude", 50.01}};
    EXPECT_NEAR(origin().x, 9.98, 1e-12);
    file = {.attributes = {{"../dataOffsetCode", 3.0}}};
    EXPECT_LT((origin() - LonLat{10.01, 50}).length(), 1e-12);
    file.attributes = {{"dataOffsetCode", 5.0}, {"numPointsLongitudinal", 4.0}, {"numPointsLatitudinal", 3.0}};
    EXPECT_LT((origin() - LonLat{10.005, 50.005}).length(), 1e-12);
    EXPECT_EQ(values().size(), 6);
}

TEST_F(GridDescription, TheReferenceSystemMustBeHorizontalAndFitTheBounds) {
    for (const int epsg : {5773, 4978}) {
        file.layout.epsg = epsg;
        EXPECT_THAT(said(), HasSubstr("is not a horizontal"));
    }
    file.layout.epsg = 4269; // NAD83
    file.layout.origin = {179.99, 52};
    const GridGeometry geometry = read().geometry();
    EXPECT_EQ(geometry.nodeAt(geometry.lonLatToGrid({-179.99, 52})), (GridNode{2, 0}));
    file = {.attributes = {{"/westBoundLongitude", 20.0},
                           {"/eastBoundLongitude", 21.0},
                           {"/southBoundLatitude", 49.0},
                           {"/northBoundLatitude", 51.0}}};
    EXPECT_THAT(said(), HasSubstr("outside the bounding box"));
}

TEST_F(GridDescription, ProductNamesOfDraftsAreUnderstood) {
    for (const auto& [stored, name] : {std::pair("S102 2.1 draft", "S-102 2.1"),
                                       {"INT.IHO.S-111v1.0", "S-111 1.0"},
                                       {"Survey grid", "Survey grid "}}) {
        file.attributes = {{"/productSpecification", stored}};
        read();
        EXPECT_EQ(dataset->info.product + ' ' + dataset->info.productEdition, name);
    }
}

TEST_F(GridDescription, AStepHoldsForTheStatedInterval) {
    file = waterLevelFile();
    file.attributes = {{"dateTimeOfFirstRecord", "20300101T000000Z"}, {"timeRecordInterval", 600.0}};
    EXPECT_EQ(read().stepAt(at("00:09")), 0);
    EXPECT_EQ(read().stepAt(at("00:10")), std::nullopt);
    file.steps.resize(3, file.steps.front());
    EXPECT_THAT(said(), HasSubstr("timeRecordInterval of 600 s is not that"));
    file.attributes = {
        {"timeRecordInterval", 3600.0}, {"Group_003/timePoint", "20300101T050000Z"}, {"numberOfTimes", 6.0}};
    EXPECT_THAT(said(), testing::AllOf(HasSubstr("gaps"), HasSubstr("numberOfTimes is 6")));
    EXPECT_EQ(read().stepAt(at("01:59")), 1);
    EXPECT_EQ(read().stepAt(at("03:00")), std::nullopt);
    EXPECT_EQ(read().stepAt(at("05:59")), 2);
}

TEST_F(GridDescription, StationsAreReadByMemberName) {
    file = waterLevelFile();
    file.stations = {{179.9, -17}, {-179.9, -17.1}};
    file.steps = {{1, 2}, {3, noData}};
    for (const int format : {1, 3}) {
        file.format = format;
        const Grid& grid = read();
        EXPECT_NEAR(boundsOf(grid.geometry().stations()).width(), 0.2, 1e-9);
        EXPECT_EQ(grid.geometry().nodeAt(grid.geometry().lonLatToGrid({-179.95, -17})), (GridNode{1, 0}));
        EXPECT_THAT(grid.values(0, 1)->values, ElementsAre(3, IsNan()));
        EXPECT_THAT(grid.seriesAt({0, 0}, 0), ElementsAre(1, 3));
    }
    file.steps = {{1, 2, 3}};
    EXPECT_THAT(said(), HasSubstr("one for each position"));
}

TEST_F(GridDescription, EachStationMayHaveItsOwnTimes) {
    file = waterLevelFile();
    file.format = 8;
    file.stations = {{10, 50}, {11, 50}};
    file.steps = {{1, 2, 3}, {7, 8}};
    file.attributes = {{"timeRecordInterval", 3600.0},
                       {"Group_001/startDateTime", "20300101T000000Z"},
                       {"Group_002/startDateTime", "20300101T003000Z"},
                       {"Group_002/timeRecordInterval", 600.0},
                       {"Group_002/stationName", "Quay"}};
    const Grid& grid = read();
    ASSERT_EQ(grid.times().size(), 6); // one is the end of the second station
    EXPECT_THAT(grid.seriesAt({0, 0}, 0), ElementsAre(1, 1, 1, 1, 2, 3));
    EXPECT_THAT(grid.seriesAt({1, 0}, 0), ElementsAre(IsNan(), 7, 8, IsNan(), IsNan(), IsNan()));
    EXPECT_THAT(grid.values(0, grid.stepAt(at("00:55")).value())->values, ElementsAre(1, IsNan()));
    EXPECT_THAT(grid.factsAt({1, 0}, 2),
                ElementsAre(GridFact{"stationName", "Quay"}, GridFact{"Water level", "8", "metres"}));
}

TEST_F(GridDescription, AStationWithNoPlaceCostsOnlyItself) {
    file = waterLevelFile();
    file.stations = {{10, 50}, {-9999, -9999}, {11, 50}};
    file.format = 3;
    file.steps = {{1, 2, 3}};
    EXPECT_THAT(said(), HasSubstr("1 of 3 positions lie off the earth"));
    EXPECT_THAT(values(), ElementsAre(1, 3));
    EXPECT_EQ(read().factsAt({1, 0}, 0).at(0).value, "3");
    file.format = 8;
    file.steps = {{1}, {2}, {3}};
    file.attributes = {{"dateTimeOfFirstRecord", "20300101T000000Z"}};
    EXPECT_THAT(values(), ElementsAre(1, 3));
}

TEST_F(GridDescription, AnOriginInAnotherCornerShowsAgainstEitherBox) {
    for (const std::string level : {"/", ""}) {
        file.attributes = {{level + "westBoundLongitude", 10.0},
                           {level + "eastBoundLongitude", 10.02},
                           {level + "southBoundLatitude", 50.0},
                           {level + "northBoundLatitude", 50.01}};
        EXPECT_EQ(said(), "");
        file.attributes["gridOriginLatitude"] = 50.01;
        EXPECT_THAT(said(), HasSubstr("outside the bounding box"));
    }
}

TEST_F(GridDescription, WhatIsNotAppliedIsNamed) {
    for (const auto& [path, value, words] :
         {std::tuple("/horizontalDatumValue", 32632.0, "horizontalDatumValue is 32632"),
          {"/projectionMethod", 9807, "projectionMethod"},
          {"/horizontalCRS", 4979, "vertical axis of EPSG:4979"},
          {"/horizontalCRS", 4001, "no shift"},
          {"/verticalDatum", 48, "from the sea surface"},
          {"gridOriginVertical", 5, "gridOriginVertical is 5"},
          {"numGRP", 3, "numGRP is 3"},
          {"Group_001/values/scale_factor", 0.01, "scale_factor"}}) {
        file.attributes = {{path, value}};
        EXPECT_THAT(said(), HasSubstr(words));
    }
    file = {.channels = {{"z", "Z", "metres"}}};
    EXPECT_THAT(said(), HasSubstr("no member depth"));
}

TEST(CoverageRotation, KeepsItsReferenceSystem) {
    const auto def = interpretDef(
        "Rotation:GeographicCRS,30;SymbolAnnotation:ARROW,,;LookupEntry:a,0,1,closedInterval;CoverageFill:x");
    const auto symbol = std::get<CoverageFill>(def.instructions.at(0).action).entries.at(0).symbol.value();
    EXPECT_EQ(symbol.rotationCrs, Crs::Geographic);
    EXPECT_EQ(symbol.rotationOffset, 30);
}

} // namespace
} // namespace leadline::test
