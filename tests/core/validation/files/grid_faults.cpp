#include "tests/core/validation/files/described_files.h"
#include "tests/core/validation/files/fault_cases.h"

namespace leadline::test {
namespace {

// clang-format off
constexpr const char* utmSetup =
    "/@horizontalCRS i32 32632 && /@nameOfHorizontalCRS s WGS 84 / UTM zone 32N && /@typeOfHorizontalCRS "
    "e 2 && /@horizontalCS i32 4400 && /@horizontalDatum i32 6326 && /@primeMeridian i32 8901 "
    "&& /@spheroid i32 7030 && /@projectionMethod i32 9807 && /@projectionParameter1 f64 0 "
    "&& /@projectionParameter2 f64 9 && /@projectionParameter3 f64 0.9996 && /@falseEasting "
    "f64 500000 && /@falseNorthing f64 0";
constexpr const char* epochSetup =
    "/@verticalDatumEpoch s 2001 && I@verticalDatumEpoch s 2001";
constexpr const char* datumSetup =
    "I@verticalDatum i32 12 && I@verticalDatumReference e 1 && -I@west && -I@east && -I@south "
    "&& -I@north && I/domainExtent.polygon longitude:f64,latitude:f64[4] 10|50|10|50.03|10.04|50|10|50";
constexpr const char* nodesSetup =
    "C@dataCodingFormat e 3 && C@interpolationType e 10 && -I@numberOfStations && I@numberOfNodes u32 2";
constexpr const char* platformSetup =
    "C@dataCodingFormat e 4 && I@numberOfStations u32 1 && I@numberOfTimes u32 2 && V@numberOfTimes u32 2";
constexpr const char* stationwiseSetup =
    "C@dataCodingFormat e 8 && -V@timePoint && V@timeIntervalIndex u8 1 && V@timeRecordInterval "
    "u16 60 && V@numberOfTimes u32 2 && V@startDateTime s 20260101T000000Z && V@endDateTime "
    "s 20260101T000100Z && V@stationName s Pier && V@stationIdentification s P1 && V@locationMRN "
    "s urn:mrn:iho:pier && V@stationURL s https://example.org";
constexpr const char* ownSetup =
    "/@horizontalCRS i32 -1 && /@typeOfHorizontalCRS e 2 && /@horizontalCS i32 4400 && /@horizontalDatum "
    "i32 6326 && /@projectionMethod i32 9807";
constexpr const char* tilesSetup =
    "I/Group_TL@numTiles u32 2 && I/Group_TL@tilingScheme e 1 && I/Group_TL/tiles westBoundLongitude:f32,eastBound"
    "Longitude:f32,southBoundLatitude:f32,northBoundLatitude:f32,tileID:u32[2] 10|10.02|50|50.03|1|10.02|10.04|50|"
    "50.03|2";

constexpr FaultCase rootGroupFaults[] = {
    {"102_Dev1001 104_1001 111_1001 102_Dev1029 104_1017 111_1017 100_0191 100_0204", "-F"},
    {"102_Dev1002 104_1002 111_1002 100_0199", "-/@issueDate"},
    {"102_Dev1003 104_1002 111_1002", "/@horizontalCRS i32 -1"},
    {"102_Dev1004 104_1002 111_1002 100_0198", "/@horizontalCRS s 4326"},
    {"102_Dev1005 104_1004 111_1004 100_0188", "/@issueTime s 12:00:00Z"},
    {"102_Dev1006 104_1004 111_1004 100_0199 100_0189", "/@northBoundLatitude f32 91"},
    {"102_Dev1006 104_1004 111_1004 100_0253", "/@verticalDatum u16 45 && /@verticalDatumReference e 1"},
    {"102_Dev1006 104_1004 111_1004", "INT.IHO. =>"},
    {"104_1003 111_1003", "/@epoch s"},
    {"102_Dev1007", "/@epoch s G1234", "/@epoch s G1762"},
    {"102_Dev1008", "/@metadata s MD_102AA00TEST.XML", "/@metadata s"},
    {"102_Dev1009 100_0252", "/@horizontalCRS i32 3857"},
    {"102_Dev1010", "-/@nameOfHorizontalCRS", utmSetup},
    {"102_Dev1011", "zone 32N => zone 33N", utmSetup},
    {"102_Dev1012", "-/@typeOfHorizontalCRS", utmSetup},
    {"102_Dev1013", "/@typeOfHorizontalCRS e 1", utmSetup},
    {"102_Dev1014", "-/@horizontalCS", utmSetup},
    {"102_Dev1015", "/@horizontalDatum i32 -1", utmSetup},
    {"102_Dev1016", "/@primeMeridian i32 8903", utmSetup},
    {"102_Dev1017", "/@spheroid i32 7019", utmSetup},
    {"102_Dev1018", "-/@falseEasting", utmSetup},
    {"102_Dev1019", "/@projectionParameter2 f64 15", utmSetup},
    {"102_Dev1020 100_0253", "/@verticalCS i32 6499"},
    {"102_Dev1021 104_1005 111_1005 100_0204", "-F/featureCode"},
    {"102_Dev1021 104_1005 111_1005 100_0205", "F/featureCode u8[1] 1"},
    {"104_1006 111_1006 104_1013 111_1013 102_Dev1022 100_0208", "F/featureCode s[0] x"},
    {"102_Dev1023", "F/featureCode s[1] BathymetryCoverage"},
    {"102_Dev1024 104_1011 111_1011 102_Dev1025 104_1007 111_1007 102_Dev1026 104_1008 111_1008 100_0190",
     "F/featureCode s[1] Other"},
    {"102_Dev1027 104_1009 111_1009 100_0205", "closure:s => closing:s"},
    {"102_Dev1027 104_1010 111_1010 100_0189", "|closedInterval => |openInterval"},
    {"102_Dev1027 104_1010 100_0254", "|metre => |feet"},
    {"102_Dev1027 104_1010 111_1010 100_0207", "|H5T_FLOAT| => |H5T_FLOAT|low"},
    {"104_1012 104_1014 100_0209 100_0190", "] waterLevelHeight| => ] height|"},
    {"111_1012 111_1014 100_0209", "] surfaceCurrentSpeed| => ] speed|"},
    {"104_1014 100_0210", "closure:s[3] => closure:s[2]"},
    {"104_1015 111_1015", "/@geographicIdentifier s LONG"},
    {"102_Dev1028 104_1016 111_1016 100_0197", "/@odd u8 1"},
    {"102_Dev1028 104_1016 111_1016 100_0191", "/Odd"},
    {"102_Dev9005 104_9005 111_9005", "pad"},
};

constexpr FaultCase containerFaults[] = {
    {"102_Dev2001 104_2001 111_2001 102_Dev2013 104_2024 111_2025 100_0214", "C@dataCodingFormat e 7"},
    {"102_Dev2001 104_2002 111_2002 100_0211", "-C@dimension"},
    {"102_Dev2001 104_2003 111_2003 100_0212", "C@commonPointRule u8 3"},
    {"104_2004 111_2004", "C@commonPointRule e 1"},
    {"102_Dev2001 104_2005 111_2005 100_0214", "C@verticalUncertainty f32 -2"},
    {"104_2006 111_2006", "C@timeUncertainty f32 -2", "C@timeUncertainty f32 -1"},
    {"102_Dev2001 104_2007 111_2007", "C@numInstances u32 0"},
    {"104_2008 104_2009", "C@methodWaterLevelProduct u8 1", "C@methodWaterLevelProduct s Model"},
    {"111_2008 111_2009", "C@methodCurrentsProduct u8 1", "C@methodCurrentsProduct s Model"},
    {"104_2010", "C@maxDatasetHeight f32 100", "C@maxDatasetHeight f32 99.99"},
    {"111_2010 111_2011", "C@minDatasetCurrentSpeed f32 -2", "C@minDatasetCurrentSpeed f32 -1"},
    {"104_2011", "-C@minDatasetHeight"},
    {"104_2012", "C@minDatasetHeight f32 3"},
    {"111_2012", "C@minDatasetCurrentSpeed f32 3"},
    {"102_Dev2002", "Q@verticalUncertainty f32 1"},
    {"102_Dev2003 104_2013 111_2013 100_0211", "-C/axisNames"},
    {"102_Dev2003 104_2013 111_2013 100_0212", "C/axisNames s[1] longitude"},
    {"102_Dev2004", "C/axisNames s[2] Easting|Northing"},
    {"102_Dev2005 100_0211", "-Q/featureAttributeTable"},
    {"102_Dev2006 100_0218", "dataAssessment:u8 => odd:u8"},
    {"102_Dev2006 100_0219", "dataAssessment:u8 => dataAssessment:bits"},
    {"102_Dev2007 104_2014 111_2014", "-I"},
    {"102_Dev2008 104_2015 111_2015", "C@numInstances u32 2"},
    {"102_Dev2009", "-R"},
    {"102_Dev2010", "Q@numInstances u8 2"},
    {"102_Dev2001 104_2016 111_2016", "C@sequencingRule.type e 7"},
    {"104_2017 111_2017", "-C@sequencingRule.scanDirection"},
    {"102_Dev2011 104_2018 111_2018", "C@sequencingRule.scanDirection s longitude,y"},
    {"104_2019 111_2019", "-C@interpolationType"},
    {"102_Dev2001 104_2020 111_2020", "C@interpolationType e 5"},
    {"102_Dev2001 104_2021 111_2021", "C@dataOffsetCode e 6"},
    {"104_2022 111_2023", "C@odd s LONG"},
    {"102_Dev2012 104_2023 111_2024 100_0213", "C@odd u8 1"},
};

constexpr FaultCase instanceFaults[] = {
    {"102_Dev3001 104_3001 111_3001 100_0220", "-I@eastBoundLongitude"},
    {"102_Dev3001 104_3001 111_3001 100_0221", "I@eastBoundLongitude f64 10.04"},
    {"102_Dev3002 104_3002 111_3002 100_0224", "I@northBoundLatitude f32 95"},
    {"102_Dev3003 104_3002 111_3002 100_0225", "I@eastBoundLongitude f32 10"},
    {"102_Dev3004 104_3002 111_3002 100_0226", "/@eastBoundLongitude f32 10.03"},
    {"104_3003", "J@westBoundLongitude f32 10.03",
     "let J C/WaterLevel.02 && J@westBoundLongitude f32 10.04 && J@eastBoundLongitude f32 11 "
     "&& J@southBoundLatitude f32 50 && J@northBoundLatitude f32 51"},
    {"104_3004 111_3003 100_0222", "I@numberOfTimes u32 0"},
    {"104_3005 111_3004 100_0249", "I@timeRecordInterval u16 0"},
    {"104_3006 111_3005", "I@dateTimeOfLastRecord s 20260132T010000Z"},
    {"104_3007 111_3006", "I@dateTimeOfLastRecord s 20251231T230000Z"},
    {"104_3008 111_3007", "-I@numGRP"},
    {"104_3009 104_3024 111_3008 111_3021", "-I@dataDynamicity"},
    {"104_3009 104_3025 111_3008 111_3022", "I@dataDynamicity e 11"},
    {"104_3010", "I@verticalDatumEpoch u16 2001", epochSetup},
    {"104_3011", "I@verticalDatumEpoch s 2020", epochSetup},
    {"102_Dev3005 104_3012 111_3010 100_0227", "I@gridOriginLatitude f64 49.9"},
    {"102_Dev3006 104_3013 111_3011 100_0228", "I@gridSpacingLatitudinal f64 0"},
    {"102_Dev3007 104_3014 111_3012 100_0229", "I@gridSpacingLatitudinal f64 0.04"},
    {"104_3014 111_3012", "I@gridSpacingLatitudinal f64 0.016"},
    {"102_Dev3008 104_3015 111_3013", "I@numPointsLatitudinal u32 1"},
    {"102_Dev3010 100_0230", "I@numPointsLatitudinal u32 0"},
    {"102_Dev3009 104_3016 111_3014 100_0231", "I@numPointsLatitudinal u32 5"},
    {"102_Dev3011", "I@numPointsLatitudinal u32 4"},
    {"102_Dev3012 104_3017 111_3015 100_0232", "I@gridOriginLongitude f64 10.002", "I@gridOriginLongitude f64 10"},
    {"102_Dev3013 104_3018 111_3016 100_0222", "I@startSequence s (0,0)"},
    {"102_Dev3014 104_3019 111_3017 100_0233", "I@startSequence s 0,0",
     "I@startSequence s 0,2 && C@sequencingRule.scanDirection s longitude,-latitude"},
    {"102_Dev3014 100_0049", "I@startSequence s 4,0"},
    {"104_3020", "-I@verticalDatumReference", datumSetup},
    {"104_3021", "I@verticalDatum i32 99", datumSetup},
    {"104_3022", "I@verticalDatum i32 12 && I@verticalDatumReference e 1"},
    {"104_3023", "-I/domainExtent.polygon", datumSetup},
    {"104_3023", "longitude:f64 => longitude:f32", datumSetup},
    {"104_3026 111_3023", "I@odd s LONG"},
    {"102_Dev3015 104_3027 111_3024 100_0223", "I@odd u8 1"},
    {"104_3028 111_3025 104_3032 111_3029 102_Dev3016 102_Dev3019", "-I/Group_"},
    {"102_Dev3016 104_3029 111_3026 100_0247", "I/Group_003"},
    {"102_Dev3017", "R@gridOriginLongitude f64 10"},
    {"104_3030 111_3027", "Height|0.1 => Height|-2", "I/uncertainty name:s,value:f32[1] waterLevelHeight|0.1"},
    {"104_3031", "] waterLevelHeight|0.1 => ] depth|0.1", "I/uncertainty name:s,value:f32[1] waterLevelHeight|0.1"},
    {"111_3028", "] surfaceCurrentSpeed|0.1 => ] depth|0.1",
     "I/uncertainty name:s,value:f32[1] surfaceCurrentSpeed|0.1"},
};

constexpr FaultCase valuesFaults[] = {
    {"102_Dev5001 104_5001 111_5001 100_0242", "-V@timePoint"},
    {"102_Dev5001 100_0243", "V@minimumDepth f64 9"},
    {"102_Dev5002 100_0244", "V@minimumDepth f32 -15"},
    {"104_5002 111_5002", "V@timePoint s 20251231T000000Z"},
    {"104_5003", "V@waterLevelTrendThreshold f32 -1", "V@waterLevelTrendThreshold f32 0.2"},
    {"104_5004", "V@trendInterval s 60", "V@trendInterval u32 60"},
    {"102_Dev5003 104_5005 111_5015 100_0242", "-V/values"},
    {"102_Dev5004 104_5006 111_5017", "[3,4] => [12]"},
    {"102_Dev5004 104_5007 111_5018 100_0243", "[3,4] => [3,5]"},
    {"104_5018 111_5034 100_0048", "[3,4] => [4,3]"},
    {"102_Dev5005 104_5008 111_5022 100_0050", "ty:f32[3,4] => ty:u8[3,4]"},
    {"102_Dev5005 104_5009 111_5023 100_0190", "ty:f32[3,4] => ties:f32[3,4]"},
    {"102_Dev5006 100_0189", "[3,4] 9|0.5 => [3,4] 9|-0.5"},
    {"102_Dev5006 104_5014 111_5030 100_0050", "[3,4]  => [3,4] nan|"},
    {"102_Dev5007", "R/Group_001/values u16[3,4] 1", "R/Group_001/values iD:u32[3,4] 1"},
    {"102_Dev5008 100_0250", "R/Group_001/values u32[3,4] 1|2", "R/Group_001/values u32[3,4] 1|0"},
    {"102_Dev5009", "[3,4] 9.01| => [3,4] 9.015|", "[3,4] 9| => [3,4] 9.01|"},
    {"104_5010", "[3,4] -9999|1| => [3,4] 3|1|", "[3,4] 1|1| => [3,4] -9999|1|"},
    {"104_5011 104_5014", "[3,4] 1|1| => [3,4] 100|1|"},
    {"104_5012", "[3,4] 1|0| => [3,4] 1|4|", "[3,4] 1|1| => [3,4] 1|0|"},
    {"104_5013", "[3,4] 1|1|-1 => [3,4] 1|1|-2", "[3,4] 1|1|0.1 => [3,4] 1|1|-1"},
    {"111_5024", "[3,4] 1| => [3,4] 3|"},
    {"111_5025 111_5030", "[3,4] 1| => [3,4] -0.5|"},
    {"111_5026", "[3,4] 1|359.9 => [3,4] 1|360"},
    {"111_5027", "359.9|20260101T000000Z => 359.9|18990101T000000Z"},
    {"111_5028", "Z|0.1|5 => Z|-0.1|5"},
    {"111_5029", "Z|0.1|5 => Z|0.1|361"},
    {"104_5015 111_5031", "V@odd s LONG"},
    {"102_Dev5010 104_5016 111_5032 100_0248", "V@odd u8 1"},
    {"104_5017 111_5033", "V/values@odd u8 1"},
};

constexpr FaultCase stationFaults[] = {
    {"111_2022", "C@interpolationType e 10"},
    {"111_3009", "-I@numberOfStations"},
    {"111_3018", "I@numberOfNodes u32 0", nodesSetup},
    {"111_3019", "I@numberOfStations u32 2", platformSetup},
    {"111_3020", "I@numberOfStations s 2", stationwiseSetup},
    {"111_4001 100_0238", "-I/Positioning"},
    {"111_4002 100_0238", "-I/Positioning/geometryValues && I/Positioning"},
    {"111_4003 100_0239", "latitude:f64[2] => latitude:f64,z:f64[2]"},
    {"111_4004", "longitude:f64 => lon:f64"},
    {"111_4005", "I@numberOfStations u32 3"},
    {"111_4006 111_5019", "I@numberOfNodes u32 3", nodesSetup},
    {"111_4007", "I@numberOfTimes u32 3", platformSetup},
    {"111_4008", "longitude:f64 => longitude:f32"},
    {"111_4008", "C/coordinateSize u8[2] 4", "C/coordinateSize u8[2] 8"},
    {"111_4009 100_0240", "I/Positioning@odd u8 1"},
    {"111_4010", "10.04|50.03 => 10.05|50.03"},
    {"111_5003 111_5012", "-V@timeIntervalIndex", stationwiseSetup},
    {"111_5004 100_0249", "V@timeRecordInterval u16 0", stationwiseSetup},
    {"111_5005 111_5013", "V@stationName u8 1", stationwiseSetup},
    {"111_5006", "V@stationIdentification u8 1", stationwiseSetup},
    {"111_5007", "-V@numberOfTimes", stationwiseSetup},
    {"111_5008 111_5014", "V@startDateTime s noon", stationwiseSetup},
    {"111_5009", "-V@endDateTime", stationwiseSetup},
    {"111_5010", "V@locationMRN u8 1", stationwiseSetup},
    {"111_5011", "V@stationURL u8 1", stationwiseSetup},
    {"111_5016", "I@numberOfStations u32 3"},
    {"111_5020", "V@numberOfTimes u32 3", platformSetup},
    {"111_5021", "V@numberOfTimes u32 3", stationwiseSetup},
};

constexpr FaultCase partTenFaults[] = {
    {"100_0047", "-C && -Q"},
    {"100_0191 100_5016", ".H5\n => .H5\nraw\n"},
    {"100_0188", "I@odd i64 1", "I@odd i32 1"},
    {"100_0188 100_5088", "I@odd bits 1"},
    {"100_0192", "s 102AA00META.gml => s 102AA00OTHER.gml",
     "/@metaFeatures s 102AA00META.gml && === 102AA00META.gml\n<Dataset/>"},
    {"100_0194", "V/tileIndex f32[1] 1", "V/tileIndex u32[1] 1"},
    {"100_0195", "I/Group_02"},
    {"100_0196", "groups 1001", "groups 1000"},
    {"100_0200", "/@horizontalCS i32 4499", ownSetup},
    {"100_0201", "/@horizontalDatum i32 1", ownSetup},
    {"100_0202", "/@projectionMethod i32 9804", ownSetup},
    {"100_0203", "/@horizontalCRS i32 3857", "/@horizontalCRS i32 25832"},
    {"100_0203", "/@falseEasting f64 0"},
    {"100_0206", "F@odd u8 1"},
    {"100_0215", "dataAssessment:u8[1] 1| => dataAssessment:u8[1] 0|"},
    {"100_0216", "dataAssessment:u8[1] 1|1 => dataAssessment:u8[2] 1|1|2|1"},
    {"100_0217", "Q/featureAttributeTable id:u32[1] 1"},
    {"100_0234", "tileID:u32[2] => tileID:u32[1]", tilesSetup},
    {"100_0235", "10.02|10.04 => 10.03|10.04", tilesSetup},
    {"100_0236", "-I/Group_TL@numTiles", tilesSetup},
    {"100_0237", "-I/Group_IDX/spatialIndex", "I/Group_IDX@indexingMethod e 1 && I/Group_IDX/spatialIndex u32[1] 1"},
    {"100_0241", "I/Positioning"},
    {"100_0245", "I/Group_002@timePoint s 00010101T000000Z", "I/Group_002@timePoint s 20260101T000000Z"},
    {"100_0246", "I/Group_003 && -I/Group_002", "I/Group_002"},
    {"100_0251", "CELL:12 => CELL", "I@odd s extObjRef:CELL:12"},
    {"100_0284 100_0303", "=== 102AA00 => === 102aa00"},
    {"100_5019", "/Other@dataCodingFormat e 10", "/Other@dataCodingFormat e 2"},
    {"100_5034 100_5040", "C@commonPointRule e 5"},
    {"100_5035", "C@interpolationType e 11"},
    {"100_5037", "C@interpolationType e 9"},
    {"100_5041", "C@interpolationType e 2"},
    {"100_5042", "C@interpolationType e 8"},
    {"100_5043", "-C/interpolationParameters", "C@interpolationType e 7 && C/interpolationParameters f32[1] 1"},
    {"98_4001", "I@gridOriginLongitude f64 179.98", "I@gridOriginLongitude f64 179.97"},
    {"98_4001", "/@horizontalCRS i32 32660",
     "/@horizontalCRS i32 32659 && I@gridOriginLongitude f64 8e5 && I@gridSpacingLongitudinal f64 2e4"},
};
// clang-format on

} // namespace

std::vector<FaultTable> gridFaultTables() {
    const std::string stations = edited(
        soundGridText("111"),
        "C@dataCodingFormat e 1 && -C@sequencing && -C@interpolation && -C@dataOffset && -I@grid && -I@numPoints && "
        "-I@startSequence && I@numberOfStations u32 2 && [3,4] => [2] && "
        "I/Positioning/geometryValues longitude:f64,latitude:f64[2] 10|50|10.04|50.03");
    std::vector<FaultTable> tables{{"Part10c", "", soundGridText("102"), partTenFaults},
                                   {"Stations", "", stations, stationFaults}};
    for (const std::string product : {"102", "104", "111"}) {
        tables.push_back({"Root" + product, product, soundGridText(product), rootGroupFaults});
        tables.push_back({"Container" + product, product, soundGridText(product), containerFaults});
        tables.push_back({"Instance" + product, product, soundGridText(product), instanceFaults});
        tables.push_back({"Values" + product, product, soundGridText(product), valuesFaults});
    }
    return tables;
}

} // namespace leadline::test
