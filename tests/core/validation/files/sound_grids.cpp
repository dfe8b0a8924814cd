#include "tests/core/validation/files/fault_cases.h"

#include <algorithm>

namespace leadline::test {
namespace {

/// In these, $ stands for the group.
constexpr const char* soundGridBox = R"(
$@westBoundLongitude f32 10
$@eastBoundLongitude f32 10.04
$@southBoundLatitude f32 50
$@northBoundLatitude f32 50.03
)";
constexpr const char* soundGridContainer = R"(
$@dataCodingFormat e 2
$@dimension u8 2
$@commonPointRule e 2
$@horizontalPositionUncertainty f32 -1
$@verticalUncertainty f32 -1
$@numInstances u8 1
$@sequencingRule.type e 1
$@sequencingRule.scanDirection s longitude,latitude
$@interpolationType e 1
$@dataOffsetCode e 5
$/axisNames s[2] longitude|latitude
)";
constexpr const char* soundGridInstance = R"(
$@numGRP u8 1
$@gridOriginLongitude f64 10.005
$@gridOriginLatitude f64 50.005
$@gridSpacingLongitudinal f64 0.01
$@gridSpacingLatitudinal f64 0.01
$@numPointsLongitudinal u32 4
$@numPointsLatitudinal u32 3
$@startSequence s 0,0
)";

constexpr const char* soundGridRoot = R"(
let F /Group_F
let V I/Group_001
/@issueDate s 20260101
/@issueTime s 120000Z
/@horizontalCRS i32 4326
/@verticalCS i32 6498
/@verticalCoordinateBase e 2
/@verticalDatumReference e 1
)";

constexpr const char* soundGridSeries = R"(
/@verticalDatum i32 23
C@numInstances u32 1
I@numGRP u32 1
I@numberOfTimes u32 1
I@timeRecordInterval u16 3600
I@dateTimeOfFirstRecord s 20260101T000000Z
I@dateTimeOfLastRecord s 20260101T010000Z
I@dataDynamicity e 2
V@timePoint s 20260101T000000Z
)";

std::string forGroup(char group, std::string text) {
    std::ranges::replace(text, '$', group);
    return text;
}

std::string definitionsLine(const std::string& feature, int count, const char* rows) {
    return "F/" + feature + " code:s,name:s,uom.name:s,fillValue:s,datatype:s,lower:s,upper:s,closure:s[" +
           std::to_string(count) + "] " + rows + '\n';
}

std::string soundDepths() {
    return definitionsLine("BathymetryCoverage", 2,
                           "depth|depth|metres|1000000|H5T_FLOAT|-14|11050|closedInterval|"
                           "uncertainty|uncertainty|metres|1000000|H5T_FLOAT|0||geSemiInterval") +
           definitionsLine("QualityOfBathymetryCoverage", 1, "iD|ID||0|H5T_INTEGER|1||geSemiInterval") +
           "let Q /QualityOfBathymetryCoverage\nlet R Q/QualityOfBathymetryCoverage.01" +
           forGroup('Q', soundGridContainer) + forGroup('R', soundGridBox) + forGroup('R', soundGridInstance) + R"(
/@productSpecification s INT.IHO.S-102.3.0.0
/@verticalDatum u16 23
F/featureCode s[2] BathymetryCoverage|QualityOfBathymetryCoverage
V@timePoint s 00010101T000000Z
V@minimumDepth f32 9
V@maximumDepth f32 9
V@minimumUncertainty f32 0.5
V@maximumUncertainty f32 0.5
V/values depth:f32,uncertainty:f32[3,4] 9|0.5
Q@dataCodingFormat e 9
Q/featureAttributeTable id:u32,dataAssessment:u8[1] 1|1
R/Group_001/values u32[3,4] 1
)";
}

std::string soundLevels() {
    return definitionsLine("WaterLevel", 3,
                           "waterLevelHeight|Water Level Height|metre|-9999.00|H5T_FLOAT|-99.99|99.99|closedInterval|"
                           "waterLevelTrend|Water Level Trend||0|H5T_ENUM||||"
                           "uncertainty|Uncertainty|metre|-1.00|H5T_FLOAT|0.00|99.99|closedInterval") +
           soundGridSeries + R"(
/@productSpecification s INT.IHO.S-104.2.0
/@waterLevelTrendThreshold f32 0.2
F/featureCode s[1] WaterLevel
C@commonPointRule e 4
C@minDatasetHeight f32 0
C@maxDatasetHeight f32 2
V/values waterLevelHeight:f32,waterLevelTrend:e,uncertainty:f32[3,4] 1|1|0.1
)";
}

std::string soundCurrents() {
    return definitionsLine(
               "SurfaceCurrent", 5,
               "surfaceCurrentSpeed|Surface Current Speed|knot|-9999.00|H5T_FLOAT|0.00||geSemiInterval|"
               "surfaceCurrentDirection|Surface Current Direction|degree|-9999.0|H5T_FLOAT|0.0|359.9|closedInterval|"
               "surfaceCurrentTime|Surface Current Time|||H5T_STRING|19000101T000000Z|21500101T000000Z|closedInterval|"
               "speedUncertainty|Speed Uncertainty|knot|-1.0|H5T_FLOAT|0.00||geSemiInterval|"
               "directionUncertainty|Direction Uncertainty|degree|-1.0|H5T_FLOAT|0.0|359.9|closedInterval") +
           soundGridSeries +
           R"(
/@productSpecification s INT.IHO.S-111.2.0
/@depthTypeIndex e 1
/@surfaceCurrentDepth f32 -2
F/featureCode s[1] SurfaceCurrent
C@commonPointRule e 3
C@interpolationType e 10
C@minDatasetCurrentSpeed f32 0
C@maxDatasetCurrentSpeed f32 2
V/values surfaceCurrentSpeed:f32,surfaceCurrentDirection:f32,surfaceCurrentTime:s,speedUncertainty:f32,)"
           "directionUncertainty:f32[3,4] 1|359.9|20260101T000000Z|0.1|5\n";
}

} // namespace

std::string soundGridText(std::string_view product) {
    const std::string feature = product == "102"   ? "BathymetryCoverage"
                                : product == "104" ? "WaterLevel"
                                                   : "SurfaceCurrent";
    return "=== " + std::string(product) + "AA00TEST.H5\nlet C /" + feature + "\nlet I C/" + feature + ".01" +
           soundGridRoot + forGroup('/', soundGridBox) + forGroup('C', soundGridContainer) +
           forGroup('I', soundGridBox) + forGroup('I', soundGridInstance) +
           (product == "102"   ? soundDepths()
            : product == "104" ? soundLevels()
                               : soundCurrents());
}

} // namespace leadline::test
