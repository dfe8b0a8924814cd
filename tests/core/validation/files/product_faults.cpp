#include "tests/core/validation/files/described_files.h"
#include "tests/core/validation/files/fault_cases.h"

namespace leadline::test {
namespace {

// clang-format off
constexpr const char* secondSetup =
    "let J C/BathymetryCoverage.02 && J@gridOriginLongitude f64 10.005 && J@gridOriginLatitude "
    "f64 50.005 && J@gridSpacingLongitudinal f64 0.01 && J@gridSpacingLatitudinal f64 0.01 "
    "&& J@numPointsLongitudinal u32 4 && J@numPointsLatitudinal u32 3 && J/Group_001/values depth:f32[3,4] 9";

constexpr FaultCase depthsAndChartFaults[] = {
    {"98_1001", "/@horizontalCRS i32 4230"},
    {"98_7001", "/@verticalDatum u16 12"},
    {"98_7003", "FRID 100,3,3 => FRID 100,3,5"},
    {"98_7004", "ATTR 4,1,0,1,9, => ATTR 4,1,0,1,9.1,", "ATTR 4,1,0,1,5, => ATTR 4,1,0,1,9,"},
    {"98_7004", "10.015e7,90 => 10.015e7,91"},
    {"98_7007", "[3,4] 9|0.5 => [3,4] 1000000|0.5"},
    {"98_7002", "J@verticalDatum u16 12", secondSetup},
    {"98_3004", "J/Group_001/values depth:f32[3,4] 9",
     "let J C/BathymetryCoverage.02 && J@gridOriginLongitude f64 10.005 && J@gridOriginLatitude "
     "f64 50.005 && J@gridSpacingLongitudinal f64 0.01 && J@gridSpacingLatitudinal f64 0.01 "
     "&& J@numPointsLongitudinal u32 4 && J@numPointsLatitudinal u32 3 && J/Group_001/values "
     "depth:f32[3,4] 9 && J@verticalDatum u16 12 && J/Group_001/values depth:f32[3,4] 9|1e6|1e6|1e6"},
};

constexpr FaultCase currentsAndChartFaults[] = {
    {"98_7005", "11,1,1,1,1.0 => 11,1,1,1,0.9",
     "FRID 100,4,4 => FRID 100,5,6,1,1 | FOID 1,5,1 | ATTR 10,1,0,1,,11,1,1,1,1.0 | SPAS 130,1,1,0,0,1\nFRID 100,4,"
     "4"},
    {"98_7006", "/@surfaceCurrentDepth f32 -21", "/@surfaceCurrentDepth f32 -20"},
};

constexpr FaultCase levelFaults[] = {
    {"98_2001", "I@dataDynamicity e 1"},
};

constexpr FaultCase neighbourGridFaults[] = {
    {"98_3001", "I@gridOriginLongitude f64 10.025", "I@gridOriginLongitude f64 10.035"},
};

constexpr FaultCase neighbourCellFaults[] = {
    {"98_3003", "ATTR 1,1,0,1,180000,2,1,0,1,45000 => ATTR 1,1,0,1,180000,2,1,0,1,22000"},
};
// clang-format on

} // namespace

std::vector<FaultTable> productFaultTables() {
    const std::string nextGrid =
        edited(soundGridText("104"), "TEST.H5 => THEN.H5 && -I@west && -I@east && -I@south && -I@north && "
                                     "/@eastBoundLongitude f32 11 && I@gridOriginLongitude f64 10.045");
    const std::string smallerScale =
        edited(soundCellText(), "TEST.000 => WIDE.000 && TEST.000 => WIDE.000 && 45000 => 180000 && 22000 => 45000");
    return {{"DepthsAndChart", "", soundCellText() + soundGridText("102"), depthsAndChartFaults},
            {"CurrentsAndChart", "", soundCellText() + soundGridText("111"), currentsAndChartFaults},
            {"LevelsAndChart", "", soundCellText() + soundGridText("104"), levelFaults},
            {"NeighbourGrids", "", soundGridText("104") + nextGrid, neighbourGridFaults},
            {"NeighbourCells", "", soundCellText() + smallerScale, neighbourCellFaults}};
}

} // namespace leadline::test
