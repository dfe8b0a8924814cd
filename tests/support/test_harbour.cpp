#include "tests/support/test_harbour.h"

#include "tests/support/sample_cell.h"

namespace leadline::test::harbour {
namespace {

std::string item(const std::string& code, const std::string& name) {
    return "<name>" + name + "</name><definition>What is meant by " + name + ".</definition><code>" + code + "</code>";
}

std::string simple(const std::string& code, const std::string& name, const std::string& type,
                   const std::string& more = {}) {
    return "<S100_FC_SimpleAttribute>" + item(code, name) + "<valueType>" + type + "</valueType>" + more +
           "</S100_FC_SimpleAttribute>";
}

std::string binding(const std::string& code, const std::string& more = {}) {
    return "<attributeBinding><multiplicity><lower>0</lower><upper infinite='true'/></multiplicity><attribute ref='" +
           code + "'/>" + more + "</attributeBinding>";
}

} // namespace

DatasetBuilder builder(const std::string& name) {
    DatasetBuilder cell(name);
    const ObjectId surface = cell.addSurface(rectangle(4, 52, 4.06, 52.03));
    cell.addFeature(
        "DataCoverage", {{surface}},
        {{"minimumDisplayScale", "180000"}, {"optimumDisplayScale", "12000"}, {"maximumDisplayScale", "2000"}});
    const ObjectId area = cell.addFeature("DepthArea", {{surface}},
                                          {{"depthRangeMinimumValue", "07.50"}, {"depthRangeMaximumValue", "20"}});
    cell.feature(area).masks = {{{RecordKind::Curve, 1}, Mask::Reason::DatasetLimit}};

    const ObjectId mark = cell.addPointFeature("LateralBuoy", buoy,
                                               {{"buoyShape", "2"},
                                                {"colour", "3"},
                                                {"featureName", "", {{"name", "Île <b>One</b>"}, {"language", "fra"}}},
                                                {"status", ""},
                                                {"fileReference", "101AA00NOTE.TXT"},
                                                {"pictorialRepresentation", "101AA00VIEW.TIF"},
                                                {"secret", "x"}});
    const auto step = [](const char* seconds, const char* status) {
        return Attribute{"signalSequence", "", {{"signalDuration", seconds}, {"signalStatus", status}}};
    };
    const ObjectId light = cell.addPointFeature(
        "LightAllAround", buoy,
        {{"colour", "3"}, {"rhythmOfLight", "", {{"lightCharacteristic", "2"}, step("00.5", "1"), step("2.5", "2")}}});
    cell.associate(mark, {light, "StructureEquipment", "theEquipment"});
    cell.associate(cell.addPoint(buoy),
                   {cell.addInformation("SpatialQuality", {{"qualityOfHorizontalMeasurement", "4"}}),
                    "SpatialAssociation", "theQualityInformation"});
    cell.addSoundingFeature("Sounding", {{{4.03, 52.01}, 9.1}, {sounding, 12.4}, {{4.05, 52.01}, 15}});
    cell.addPointFeature("Wreck", wreck,
                         {{"categoryOfWreck", "2"},
                          {"scaleMinimum", "3999"},
                          {"information", "", {{"text", "=1+1"}}},
                          {"fixedDateRange", "", {{"dateStart", "20000205"}}}});
    return cell;
}

std::string firstUpdate() {
    CellWriter update = updateWriter(builder().dataset(), 1);
    update.insert(PointRecord{{100}, {{4.045, 52.02}}});
    update.add({{"FRID", {100, 3, update.code("FTCS", "LateralBuoy"), 2, 3}},
                {"ATTR", {update.code("ATCS", "colour"), 1, 0, 3, "4"}}});
    update.add({{"FRID", {100, 6, update.code("FTCS", "Wreck"), 2, 2}}});
    update.insert(Feature{{7}, "Landmark", FeatureObjectId{1810, 7, 1}, {}, {{{RecordKind::Point, 100}}}});
    return update.bytes();
}

std::string secondUpdate() {
    CellWriter update = updateWriter(builder().dataset(), 2);
    update.add(
        {{"FRID", {100, 3, update.code("FTCS", "LateralBuoy"), 3, 3}},
         {"ATTR", {update.code("ATCS", "featureName"), 1, 0, 3, "", update.code("ATCS", "name"), 1, 1, 3, "Two"}}});
    return update.bytes();
}

std::string featureCatalogueXml() {
    const auto listed = [](const std::string& code, const std::string& label) {
        return "<listedValue><label>" + label + "</label><definition>As a tomato.</definition><code>" + code +
               "</code></listedValue>";
    };
    return "<S100_FC_FeatureCatalogue><name>S-101</name><versionNumber>2.0.0</versionNumber>"
           "<productId>S-101</productId><S100_FC_SimpleAttributes>" +
           simple("colour", "Colour", "enumeration",
                  "<listedValues>" + listed("3", "Red") + listed("4", "Green") + "</listedValues>") +
           simple("depthRangeMinimumValue", "Least Depth", "real", "<uom><name>metre</name><symbol>m</symbol></uom>") +
           simple("dateStart", "Date Start", "S100_TruncatedDate") +
           simple("radarConspicuous", "Radar Conspicuous", "boolean") + simple("secret", "Secret", "text") +
           "</S100_FC_SimpleAttributes><S100_FC_FeatureTypes><S100_FC_FeatureType>" +
           item("LateralBuoy", "Lateral Buoy") + binding("colour") + binding("radarConspicuous") +
           binding("secret", "<attributeVisibility>privateVisibility</attributeVisibility>") +
           "<featureUseType>geographic</featureUseType><permittedPrimitives>point</permittedPrimitives>"
           "</S100_FC_FeatureType></S100_FC_FeatureTypes></S100_FC_FeatureCatalogue>";
}

} // namespace leadline::test::harbour
