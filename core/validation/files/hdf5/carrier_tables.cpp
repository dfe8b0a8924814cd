#include "core/validation/files/hdf5/carrier_tables.h"

#include <array>

namespace leadline::filecheck {
namespace {

constexpr unsigned inSeries = inS104 | inS111;
constexpr unsigned inProducts = inS102 | inSeries;
constexpr unsigned inAllSpecifications = inS100 | inProducts;

bool isNeverNeeded(const CoverageGroup& /*group*/) {
    return false;
}
bool hasOwnCrs(const CoverageGroup& root) {
    return root.number("horizontalCRS") == -1;
}
bool hasOwnDatum(const CoverageGroup& root) {
    return root.number("horizontalDatum") == -1;
}
bool hasProjectedType(const CoverageGroup& root) {
    return root.number("typeOfHorizontalCRS") == 2;
}
bool measuresFromDatum(const CoverageGroup& root) {
    return root.number("verticalCoordinateBase") == 2;
}
bool hasSomeBound(const CoverageGroup& instance) {
    return instance.has("westBoundLongitude") || instance.has("eastBoundLongitude") ||
           instance.has("southBoundLatitude") || instance.has("northBoundLatitude");
}
bool lacksOtherExtent(const CoverageGroup& instance) {
    return hasSomeBound(instance) || !instance.dataset("domainExtent.polygon");
}
/// In S-104, the box of the root serves a lone instance.
bool differsFromRootBox(const CoverageGroup& instance) {
    return hasSomeBound(instance) || (lacksOtherExtent(instance) && instance.inherited("numInstances") > 1);
}
bool namesOwnVerticalDatum(const CoverageGroup& instance) {
    return instance.has("verticalDatum") || instance.has("verticalDatumReference");
}
bool isTimeSeriesOfGroups(const CoverageGroup& instance) {
    const double format = instance.inherited("dataCodingFormat").value_or(0);
    return format != 4 && format != 8;
}
bool hasEvenSteps(const CoverageGroup& values) {
    return values.number("timeIntervalIndex") == 1;
}

constexpr CarrierFaultIds anyFault(std::string_view ids) {
    return {ids, ids, ids};
}
constexpr CarrierFaultIds wrongValue(std::string_view ids) {
    return {"", "", ids};
}

constexpr auto mandatory = isAlwaysNeeded;
constexpr auto notMandatory = isNeverNeeded;
constexpr const char* unknownOrPositive = "-1 0..";
constexpr std::pair<const char*, const char*> boundAttributes[] = {{"westBoundLongitude", "-180..180"},
                                                                   {"eastBoundLongitude", "-180..180"},
                                                                   {"southBoundLatitude", "-90..90"},
                                                                   {"northBoundLatitude", "-90..90"}};

// clang-format off
std::vector<CarrierAttribute> rootAttributes() {
    const auto verticalCrs = wrongValue("100_0253");
    std::vector<CarrierAttribute> all{
        {inAllSpecifications, "productSpecification", "text", mandatory},
        {inAllSpecifications, "issueDate", "date", mandatory},
        {inS100 | inS102, "issueTime", "time", notMandatory},
        {inSeries, "issueTime", "time", mandatory},
        {inS100, "horizontalCRS", "int", mandatory, "-1 1.."},
        {inS102, "horizontalCRS", "i32", mandatory, "4326 5041 5042 32601..32660 32701..32760", "",
         wrongValue("102_Dev1009 100_0252")},
        {inSeries, "horizontalCRS", "i32", mandatory, "-1 1.."},
        {inAllSpecifications, "epoch", "text", notMandatory},
        {inS100 | inSeries, "geographicIdentifier", "text", notMandatory},
        {inS100 | inS102, "metadata", "text", notMandatory},
        {inS100, "metaFeatures", "text", notMandatory},
        {inS100 | inSeries, "nameOfHorizontalCRS", "text", hasOwnCrs},
        {inS100 | inSeries, "typeOfHorizontalCRS", "enum", hasOwnCrs, "1 2"},
        {inS100 | inSeries, "horizontalCS", "int", hasOwnCrs, "4400 4500 6422", "", wrongValue("100_0200")},
        {inS100 | inSeries, "horizontalDatum", "int", hasOwnCrs},
        {inS100 | inSeries, "nameOfHorizontalDatum", "text", hasOwnDatum},
        {inS100 | inSeries, "primeMeridian", "int", hasOwnDatum},
        {inS100 | inSeries, "spheroid", "int", hasOwnDatum},
        {inS100 | inSeries, "projectionMethod", "int", hasProjectedType, projectionMethods, "", wrongValue("100_0202")},
        {inS100 | inSeries, "projectionParameter1", "float", notMandatory},
        {inS100 | inSeries, "projectionParameter2", "float", notMandatory},
        {inS100 | inSeries, "projectionParameter3", "float", notMandatory},
        {inS100 | inSeries, "projectionParameter4", "float", notMandatory},
        {inS100 | inSeries, "projectionParameter5", "float", notMandatory},
        {inS100 | inSeries, "falseNorthing", "float", notMandatory},
        {inS100 | inSeries, "falseEasting", "float", notMandatory},
        {inS100 | inS111, "verticalCS", "int", notMandatory, "6498 6499", "", verticalCrs},
        {inS102, "verticalCS", "i32", mandatory, "6498", "", wrongValue("102_Dev1020 100_0253")},
        {inS104, "verticalCS", "i32", mandatory, "6498 6499", "", verticalCrs},
        {inS100 | inS111, "verticalCoordinateBase", "enum", notMandatory, "1..3"},
        {inS102 | inS104, "verticalCoordinateBase", "enum", mandatory, "2", "", verticalCrs},
        {inS100, "verticalDatumReference", "enum", notMandatory, "1 2"},
        {inS102, "verticalDatumReference", "enum", mandatory, "1", "", verticalCrs},
        {inS104, "verticalDatumReference", "enum", mandatory, "1 2", "", verticalCrs},
        {inS111, "verticalDatumReference", "enum", measuresFromDatum, "1 2", "", verticalCrs},
        {inS100, "verticalDatum", "int", notMandatory},
        {inS102, "verticalDatum", "u16", mandatory, "1..30 44", "", verticalCrs},
        {inS104, "verticalDatum", "i32", mandatory},
        {inS111, "verticalDatum", "int", measuresFromDatum},
        {inSeries, "datasetDeliveryInterval", "duration", notMandatory},
        {inS104, "waterLevelTrendThreshold", "f32", mandatory, "0.."},
        {inS104, "trendInterval", "u32", notMandatory, "1.."},
        {inS104, "verticalDatumEpoch", "text", notMandatory},
        {inS111, "depthTypeIndex", "enum", mandatory, "1 2"},
        {inS111, "surfaceCurrentDepth", "float", mandatory},
    };
    for (const auto& [name, range] : boundAttributes) {
        all.push_back({inS100, name, "float", mandatory, range});
        all.push_back({inProducts, name, "f32", mandatory, range});
    }
    return all;
}

std::vector<CarrierAttribute> containerAttributes() {
    const auto format = anyFault("104_2001 111_2001");
    const auto uncertainty = anyFault("104_2005 111_2005");
    const auto scan = anyFault("104_2017 111_2017");
    const CarrierFaultIds extreme{"104_2011 111_2011", "104_2011 111_2011 104_2009 111_2009",
                                  "111_2011 104_2010 111_2010"};
    const CarrierFaultIds interpolation{"104_2019 111_2019", "104_2020 111_2020", "104_2020 111_2020"};
    return {
        {inS100, "dataCodingFormat", "enum", mandatory, "1..9", "", wrongValue("100_5019")},
        {inS102, "dataCodingFormat", "enum", mandatory, "2", "2"},
        {inS102, "dataCodingFormat", "enum", mandatory, "9", "9"},
        {inS104, "dataCodingFormat", "enum", mandatory, "2", "", format},
        {inS111, "dataCodingFormat", "enum", mandatory, "1..4 8", "", format},
        {inS100, "dimension", "int", mandatory, "1.."},
        {inProducts, "dimension", "u8", mandatory, "2", "", anyFault("104_2002 111_2002")},
        {inS100 | inSeries, "commonPointRule", "enum", mandatory, "1..4", "", anyFault("104_2003 111_2003")},
        {inS102, "commonPointRule", "enum", mandatory, "2"},
        {inS100, "horizontalPositionUncertainty", "float", mandatory, unknownOrPositive},
        {inS100, "verticalUncertainty", "float", mandatory, unknownOrPositive},
        {inS100, "timeUncertainty", "float", notMandatory, unknownOrPositive},
        {inProducts, "horizontalPositionUncertainty", "f32", mandatory, unknownOrPositive, "", uncertainty},
        {inProducts, "verticalUncertainty", "f32", mandatory, unknownOrPositive, "", uncertainty},
        {inSeries, "timeUncertainty", "f32", notMandatory, unknownOrPositive, "", anyFault("104_2006 111_2006")},
        {inS100, "numInstances", "int", mandatory, "1.."},
        {inS102, "numInstances", "u8", mandatory, "1.."},
        {inSeries, "numInstances", "u32", mandatory, "1..", "", anyFault("104_2007 111_2007")},
        {inS100 | inS111, "sequencingRule.type", "enum", mandatory, "1..6", "2569", anyFault("111_2016")},
        {inS102 | inS104, "sequencingRule.type", "enum", mandatory, "1", "29", anyFault("104_2016")},
        {inAllSpecifications, "sequencingRule.scanDirection", "text", mandatory, "", "2569", scan},
        {inS100, "interpolationType", "enum", mandatory, "1 5..7 9 10", "23567"},
        {inS102 | inS104, "interpolationType", "enum", mandatory, "1", "29", interpolation},
        {inS111, "interpolationType", "enum", mandatory, "10", "23", interpolation},
        {inS100 | inS111, "dataOffsetCode", "enum", notMandatory, "1..5", "2569", anyFault("111_2021")},
        {inS102, "dataOffsetCode", "enum", mandatory, "5"},
        {inS104, "dataOffsetCode", "enum", notMandatory, "1 5", "", anyFault("104_2021")},
        {inS100, "dataOffsetVector", "floats", notMandatory, "0..1", "2569"},
        {inS104, "methodWaterLevelProduct", "text", notMandatory, "", "", {"", "104_2008 104_2009", "104_2010"}},
        {inS104, "minDatasetHeight", "f32", mandatory, "-9999 -99.99..99.99", "", extreme},
        {inS104, "maxDatasetHeight", "f32", mandatory, "-9999 -99.99..99.99", "", extreme},
        {inS111, "methodCurrentsProduct", "text", notMandatory, "", "", {"", "111_2008 111_2009", "111_2010"}},
        {inS111, "minDatasetCurrentSpeed", "float", mandatory, unknownOrPositive, "", extreme},
        {inS111, "maxDatasetCurrentSpeed", "float", mandatory, unknownOrPositive, "", extreme},
    };
}

std::vector<CarrierAttribute> instanceAttributes() {
    const auto bound = anyFault("104_3001 111_3001");
    const auto origin = anyFault("104_3012 111_3010");
    const auto record = anyFault("104_3006 111_3005");
    const auto start = anyFault("102_Dev3013 104_3018 111_3016");
    const CarrierFaultIds spacing{"104_3013 111_3011", "104_3013 111_3011", "102_Dev3006 104_3013 111_3011 100_0228"};
    const CarrierFaultIds points{"104_3015 111_3013", "104_3015 111_3013", ""};
    const CarrierFaultIds interval{"104_3005 111_3004", "104_3005 111_3004", "104_3005 111_3004 100_0249"};
    const CarrierFaultIds dynamicity{"104_3009 104_3024 111_3008 111_3021", "104_3009 111_3008",
                                     "104_3009 104_3025 111_3008 111_3022"};
    std::vector<CarrierAttribute> all{
        {inS100, "numGRP", "int", mandatory, "1.."},
        {inS102, "numGRP", "u8", mandatory, "1"},
        {inSeries, "numGRP", "u32", mandatory, "1..", "", anyFault("104_3008 111_3007")},
        {inS100, "numberOfTimes", "int", notMandatory, "1.."},
        {inS104, "numberOfTimes", "u32", mandatory, "1..", "", anyFault("104_3004")},
        {inS111, "numberOfTimes", "int", isTimeSeriesOfGroups, "1..", "", anyFault("111_3003")},
        {inS100 | inS111, "timeRecordInterval", "int", notMandatory, "1..", "", interval},
        {inS104, "timeRecordInterval", "u16", notMandatory, "1..", "", interval},
        {inS100, "dateTimeOfFirstRecord", "dateTime", notMandatory},
        {inS100, "dateTimeOfLastRecord", "dateTime", notMandatory},
        {inSeries, "dateTimeOfFirstRecord", "dateTime", isTimeSeriesOfGroups, "", "", record},
        {inSeries, "dateTimeOfLastRecord", "dateTime", isTimeSeriesOfGroups, "", "", record},
        {inS104, "dataDynamicity", "enum", mandatory, "1..3 5", "", dynamicity},
        {inS111, "dataDynamicity", "enum", mandatory, "1..10", "", dynamicity},
        {inS100, "gridOriginLongitude", "float", mandatory, "", "2569"},
        {inS100, "gridOriginLatitude", "float", mandatory, "", "2569"},
        {inS100, "gridSpacingLongitudinal", "float", mandatory, ">0", "2569", spacing},
        {inS100, "gridSpacingLatitudinal", "float", mandatory, ">0", "2569", spacing},
        {inS100, "numPointsLongitudinal", "int", mandatory, "", "29"},
        {inS100, "numPointsLatitudinal", "int", mandatory, "", "29"},
        {inProducts, "gridOriginLongitude", "f64", mandatory, "", "29", origin},
        {inProducts, "gridOriginLatitude", "f64", mandatory, "", "29", origin},
        {inProducts, "gridSpacingLongitudinal", "f64", mandatory, ">0", "29", spacing},
        {inProducts, "gridSpacingLatitudinal", "f64", mandatory, ">0", "29", spacing},
        {inProducts, "numPointsLongitudinal", "u32", mandatory, "", "29", points},
        {inProducts, "numPointsLatitudinal", "u32", mandatory, "", "29", points},
        {inAllSpecifications, "startSequence", "text", mandatory, "", "2569", start},
        {inS100 | inS111, "numberOfStations", "int", mandatory, "1..", "1", anyFault("111_3009")},
        {inS100 | inS111, "numberOfStations", "int", mandatory, "1", "4", anyFault("111_3019")},
        {inS100 | inS111, "numberOfStations", "int", mandatory, "1..", "8", anyFault("111_3020")},
        {inS100 | inS111, "numberOfNodes", "int", mandatory, "1..", "3567", anyFault("111_3018")},
        {inS100, "numberOfTriangles", "int", mandatory, "1..", "7"},
        {inS100, "verticalExtent.minimumZ", "float", notMandatory},
        {inS100, "verticalExtent.maximumZ", "float", notMandatory},
        {inS100, "gridOriginVertical", "float", notMandatory, "", "2569"},
        {inS100, "gridSpacingVertical", "float", notMandatory, ">0", "2569"},
        {inS100, "numPointsVertical", "int", notMandatory, "1..", "29"},
        {inS100, "verticalDatum", "int", notMandatory},
        {inS100, "verticalDatumReference", "enum", notMandatory, "1 2"},
        {inS102, "verticalDatum", "u16", notMandatory, "1..30 44"},
        {inS102, "verticalDatumReference", "code", notMandatory, "1"},
        {inS104, "verticalDatum", "i32", namesOwnVerticalDatum, "", "", anyFault("104_3021")},
        {inS104, "verticalDatumReference", "enum", namesOwnVerticalDatum, "1 2", "", anyFault("104_3020")},
        {inS104, "verticalDatumEpoch", "text", notMandatory, "", "", {"", "104_3010", "104_3025"}},
    };
    // Their range depends on the reference system.
    for (const auto& side : boundAttributes) {
        all.push_back({inS100, side.first, "float", lacksOtherExtent});
        all.push_back({inS102 | inS111, side.first, "f32", lacksOtherExtent, "", "", bound});
        all.push_back({inS104, side.first, "f32", differsFromRootBox, "", "", bound});
    }
    return all;
}

std::vector<CarrierAttribute> valuesAttributes() {
    const char* depth = "-14..11050 1000000";
    return {
        {inAllSpecifications, "timePoint", "dateTime", mandatory, "", "1234567", anyFault("104_5001 111_5001")},
        {inS102, "minimumDepth", "f32", mandatory, depth, "2"},
        {inS102, "maximumDepth", "f32", mandatory, depth, "2"},
        {inS102, "minimumUncertainty", "f32", mandatory, "0..", "2"},
        {inS102, "maximumUncertainty", "f32", mandatory, "0..", "2"},
        {inS104, "waterLevelTrendThreshold", "f32", notMandatory, "0..", "", anyFault("104_5003")},
        {inS104, "trendInterval", "u32", notMandatory, "1..", "", anyFault("104_5004")},
        {inS100, "stationName", "text", notMandatory, "", "8"},
        {inS100, "stationIdentification", "text", notMandatory, "", "8"},
        {inS100, "numberOfTimes", "int", notMandatory, "1..", "8"},
        {inS100, "timeIntervalIndex", "code", mandatory, "0 1", "8", wrongValue("100_0188")},
        {inS100, "timeRecordInterval", "int", notMandatory, "1..", "8", wrongValue("100_0249")},
        {inS100, "startDateTime", "dateTime", notMandatory, "", "8"},
        {inS100, "endDateTime", "dateTime", notMandatory, "", "8"},
        {inS111, "timeIntervalIndex", "code", mandatory, "0 1", "48",
         {"111_5003 111_5012", "111_5003 111_5013", "111_5003 111_5014 100_0188"}},
        {inS111, "timeRecordInterval", "int", hasEvenSteps, "1..", "48",
         {"111_5004 111_5012", "111_5004 111_5013", "111_5004 111_5014 100_0249"}},
        {inS111, "numberOfTimes", "int", mandatory, "1..", "48",
         {"111_5007 111_5012", "111_5007 111_5013", "111_5007 111_5014"}},
        {inS111, "startDateTime", "dateTime", mandatory, "", "48",
         {"111_5008 111_5012", "111_5008 111_5013", "111_5008 111_5014"}},
        {inS111, "endDateTime", "dateTime", mandatory, "", "48",
         {"111_5009 111_5012", "111_5009 111_5013", "111_5009 111_5014"}},
        {inS111, "stationName", "text", notMandatory, "", "48", {"", "111_5005 111_5013", "111_5014"}},
        {inS111, "stationIdentification", "text", notMandatory, "", "48", {"", "111_5006 111_5013", "111_5014"}},
        {inS111, "locationMRN", "urn", notMandatory, "", "8", {"", "111_5010 111_5013", "111_5014"}},
        {inS111, "stationURL", "url", notMandatory, "", "8", {"", "111_5011 111_5013", "111_5014"}},
    };
}
// clang-format on

} // namespace

bool isAlwaysNeeded(const CoverageGroup& /*group*/) {
    return true;
}

const std::vector<CarrierAttribute>& carrierAttributes(CarrierLevel level) {
    static const std::array tables{rootAttributes(), containerAttributes(), instanceAttributes(), valuesAttributes()};
    return tables[static_cast<std::size_t>(level)];
}

std::span<const ProductValue> productValues() {
    constexpr const char* real = "H5T_FLOAT";
    constexpr const char* closed = "closedInterval";
    constexpr const char* atLeast = "geSemiInterval";
    // clang-format off
    static const std::vector<ProductValue> values{
        {"102", "BathymetryCoverage", true, {"depth", "depth", "metres", "1000000", real, "-14", "11050", closed}},
        {"102", "BathymetryCoverage", false,
         {"uncertainty", "uncertainty", "metres", "1000000", real, "0", "", atLeast}},
        {"102", "QualityOfBathymetryCoverage", true, {"iD", "ID", "", "0", "H5T_INTEGER", "1", "", atLeast}},
        {"104", "WaterLevel", true,
         {"waterLevelHeight", "Water Level Height", "metre", "-9999", real, "-99.99", "99.99", closed}, "104_5011"},
        {"104", "WaterLevel", true,
         {"waterLevelTrend", "Water Level Trend", "", "0", "H5T_ENUM", "", "", ""}, "104_5012"},
        {"104", "WaterLevel", false,
         {"uncertainty", "Uncertainty", "metre", "-1", real, "0", "99.99", closed}, "104_5013"},
        {"111", "SurfaceCurrent", true,
         {"surfaceCurrentSpeed", "Surface Current Speed", "knot", "-9999", real, "0", "", atLeast}, "111_5025"},
        {"111", "SurfaceCurrent", true,
         {"surfaceCurrentDirection", "Surface Current Direction", "degree", "-9999", real, "0", "359.9", closed},
         "111_5026"},
        {"111", "SurfaceCurrent", false,
         {"surfaceCurrentTime", "Surface Current Time", "?", "?", "H5T_STRING", "19000101T000000Z", "21500101T000000Z",
          closed}, "111_5027"},
        {"111", "SurfaceCurrent", false,
         {"speedUncertainty", "Speed Uncertainty", "knot", "?", real, "0", "", atLeast}, "111_5028"},
        {"111", "SurfaceCurrent", false,
         {"directionUncertainty", "Direction Uncertainty", "degree", "?", real, "0", "359.9", closed}, "111_5029"},
    };
    // clang-format on
    return values;
}

} // namespace leadline::filecheck
