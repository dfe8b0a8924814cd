#include "core/catalogue/attribute_values.h"
#include "core/catalogue/portrayal_catalogue.h"
#include "core/chart/make_portrayer.h"
#include "core/exchange/inputs.h"
#include "core/portrayal/portrayer.h"
#include "core/validation/review.h"
#include "core/validation/validation.h"
#include "tests/core/formats/iso8211/cell_test_helpers.h"
#include "tests/support/test_environment.h"

namespace leadline::test {
namespace {

/// Such as "orphan:C3 skin-gap:F1", sorted by check. Those that go by a number are left to the cases.
std::string findingsOf(ValidationReport report) {
    std::erase_if(report.groups, [](const FindingGroup& group) { return group.check.starts_with("10"); });
    std::ranges::stable_sort(report.groups, {}, &FindingGroup::check);
    std::string text;
    for (const FindingGroup& group : report.groups) {
        for (const Finding& finding : group.findings)
            text += (text.empty() ? "" : " ") + group.check + (finding.object ? ':' + toString(*finding.object) : "");
    }
    return text;
}

std::string findingsOf(const DatasetBuilder& cell, const FeatureCatalogue* catalogue = nullptr,
                       const CellEncoding& encoding = {}) {
    return findingsOf(validate(readFiles(writeCell(cell.dataset(), encoding)), catalogue, nullptr));
}

/// F1 covers the unit square; F2 is water in its west, F3 land in its east, and they share C3.
DatasetBuilder soundCell() {
    DatasetBuilder cell;
    const ObjectId west = cell.addCurve({{0.5, 0}, {0, 0}, {0, 1}, {0.5, 1}});
    const ObjectId east = cell.addCurve({{0.5, 1}, {1, 1}, {1, 0}, {0.5, 0}});
    const ObjectId coast = cell.addCurve({{0.5, 1}, {0.5, 0}});
    const auto surface = [&](OrientedRef a, OrientedRef b) {
        return cell.addSurfaceOfRings({{cell.addCompositeCurve({a, b})}});
    };
    cell.addFeature("DataCoverage", {{surface({west}, {east})}},
                    {{"minimumDisplayScale", "90000"}, {"maximumDisplayScale", "8000"}});
    cell.addFeature("DepthArea", {{surface({west}, {coast})}});
    cell.addFeature("LandArea", {{surface({east}, {coast, false})}});
    return cell;
}

TEST(Validation, FindsEachFaultOfStructureAndGeometryAndNoOther) {
    using Cell = DatasetBuilder;
    const auto areaOf = [](Cell& cell, const std::vector<Polyline>& rings) {
        std::vector<OrientedRef> curves;
        curves.reserve(rings.size());
        for (const Polyline& ring : rings)
            curves.push_back({cell.addCurve(ring)});
        cell.addFeature("Area", {{cell.addSurfaceOfRings(curves)}});
    };
    const Polyline square = rectangle(0.1, 0.1, 0.4, 0.4)[0];
    for (const auto& [expected, plant] : std::vector<std::pair<std::string, std::function<void(Cell&)>>>{
             {"", [](Cell& cell) { cell.addPointFeature("Landmark", {0.5, 0.5}); }},
             {"", [](Cell& cell) { cell.addAreaFeature("DockArea", rectangle(0.6, 0.1, 0.7, 0.2)); }},
             {"", [](Cell& cell) { cell.addPointFeature("Building", {0.2, 0.2}, {{"inTheWater", "true"}}); }},
             {"", [](Cell& cell) { cell.addPointFeature("Buoy", {1.0000001, 0.5}); }},
             {"in-the-water:F4", [](Cell& cell) { cell.addPointFeature("Building", {0.2, 0.2}); }},
             {"outside-coverage:F4", [](Cell& cell) { cell.addLineFeature("Cable", {{0.2, 0.2}, {-0.1, 0.2}}); }},
             {"orphan:P3 orphan:I1", [](Cell& cell) { cell.addPoint({0.2, 0.2}); cell.addInformation("Note"); }},
             {"reference:F4", [](Cell& cell) { cell.addFeature("Buoy", {{{RecordKind::Point, 99}}}); }},
             {"identifier:F4", [](Cell& cell) { cell.feature(cell.addFeature("Buoy")).foid = {1810, 1, 1}; }},
             {"mask:F2", [](Cell& cell) { cell.feature({RecordKind::Feature, 2}).masks = {{{RecordKind::Curve, 2}}}; }},
             {"curve-repeated-vertex:C4 geometry-empty:C4", [](Cell& cell) { cell.addLineFeature("Cable", {{0.2, 0.2}, {0.2, 0.2}}); }},
             {"curve-gap:X4", [](Cell& cell) { cell.addFeature("Cable", {{cell.addCompositeCurve({{{RecordKind::Curve, 3}}, {{RecordKind::Curve, 3}}})}}); }},
             {"ring-open:S4", [&](Cell& cell) { areaOf(cell, {{square.begin(), square.end() - 1}}); }},
             {"ring-direction:S4", [&](Cell& cell) { areaOf(cell, {{square.rbegin(), square.rend()}}); }},
             {"ring-direction:S4", [&](Cell& cell) { areaOf(cell, {square, rectangle(0.2, 0.2, 0.3, 0.3)[0]}); }},
             {"ring-crossing:S4", [&](Cell& cell) { areaOf(cell, {square, {square[0], {0.3, 0.2}, square[2], square[0]}}); }},
             {"ring-crossing:S4", [&](Cell& cell) { areaOf(cell, {{{0.1, 0.1}, {0.1, 0.4}, {0.4, 0.1}, {0.4, 0.2}, {0.1, 0.1}}}); }},
             {"skin-edge:F4 skin-overlap:F2", [&](Cell& cell) { cell.addAreaFeature("LandArea", {square}); }},
             {"skin-edge:F2 skin-gap:F1", [](Cell& cell) { cell.feature({RecordKind::Feature, 3}).code = "Pontoon"; }},
             {"skin-edge:F2 skin-limit-edge:F2 skin-overlap:F2", [](Cell& cell) { cell.addFeature("LandArea", {{{RecordKind::Surface, 2}}}); }},
             {"coverage-overlap:F1", [&](Cell& cell) { cell.addAreaFeature("DataCoverage", {square}); }},
             {"coverage-missing", [](Cell& cell) { cell.feature({RecordKind::Feature, 1}).code = "Other"; }},
             {"coverage-scales:F1", [](Cell& cell) { cell.feature({RecordKind::Feature, 1}).attributes.push_back({"optimumDisplayScale", "4000"}); }}}) {
        Cell cell = soundCell();
        plant(cell);
        EXPECT_EQ(findingsOf(cell), expected);
    }
}

TEST(Validation, CountsMissingGeometryAsADanglingAssociation) {
    DatasetBuilder cell = soundCell();
    cell.addFeature("Buoy", {{{RecordKind::Point, 99}}});
    EXPECT_EQ(findingsOf(validate(readFiles(writeCell(cell.dataset())), nullptr, nullptr, {}, {.only = {"100_0010"}})),
              "reference:F4");
}

TEST(Validation, ChecksTheFilesAndTheirHeader) {
    DatasetBuilder cell = soundCell();
    cell.addSoundingFeature("Sounding", {{{0.2, 0.2}, 5}});
    EXPECT_EQ(findingsOf(cell), "");
    const FieldValues wgs84{"CRSH", {1, 1, 1, "WGS 84", "4326", 2, ""}};
    const FieldValues depths{"CRSH", {2, 5, 3, "Depth", "", 255, ""}};
    for (const RecordValues& system : {RecordValues{wgs84}, RecordValues{wgs84, depths},
                                       RecordValues{wgs84, depths, {"CSAX", {12, 5}}, {"VDAT", {"LAT", "23", 2, ""}}}})
        EXPECT_TRUE(findingsOf(cell, nullptr, {.referenceSystem = system}).ends_with("reference-system"));

    CellWriter move = updateWriter(cell.dataset(), 1);
    move.add({{"PRID", {110, 1, 2, 3}}, {"C2IT", {1000, 5'000'000}}});
    const std::string extra = framedRecord(false, {{"FRID", std::string("\x64\x09\0\0\0\x09\0\1\0\1", 10)}});
    const Dataset damaged = readFiles(writeCell(cell.dataset()) + extra, {move.bytes(), "broken"});
    EXPECT_EQ(findingsOf(validate(damaged, nullptr, nullptr)),
              "curve-off-node:C1 curve-off-node:C2 curve-off-node:C3 encoding:F9 file-refused record-count");
}

FeatureCatalogue smallCatalogue() {
    FeatureCatalogue catalogue;
    const auto simple = [&](const char* code, const char* type) -> fc::SimpleAttribute& {
        return catalogue.simpleAttributes[code] = {{code}, type};
    };
    simple("colour", "enumeration").listedValues = {{{"1"}}, {{"2"}}, {{"3"}}};
    simple("bearing", "real").constraints = {.rangeLower = "0", .rangeUpper = "360", .rangeClosure = "geLtInterval"};
    simple("name", "text");
    catalogue.complexAttributes["label"] = {{"label"}, {{"name", {1, 1}}}};
    catalogue.featureAssociations["Tie"].roles = {"holder", "held"};
    const auto feature = [&](const char* code) -> fc::FeatureType& {
        fc::FeatureType& type = catalogue.featureTypes[code];
        type.code = code;
        return type;
    };
    fc::FeatureType& buoy = feature("Buoy");
    buoy.attributeBindings = {{"colour", {1, 2}, false, false, {"1", "2"}}, {"bearing", {0, 1}}, {"label", {0, {}}}};
    buoy.permittedPrimitives = {"point"};
    buoy.featureBindings = {{"Tie", "held", "", {0, 1}, {"Equipment"}}};
    feature("Equipment").isAbstract = true;
    feature("Light").superType = "Equipment";
    feature("Light").featureBindings = {{"Tie", "holder", "", {1, 1}, {"Buoy"}}};
    return catalogue;
}

TEST(Validation, HoldsFeaturesAgainstTheCatalogue) {
    const FeatureCatalogue catalogue = smallCatalogue();
    DatasetBuilder empty;
    empty.info().product = "S-999";
    for (const auto& [expected, extra] : std::vector<std::pair<std::string, Attributes>>{
             {"", {{"colour", ""}, {"bearing", "1E-5"}, {"label", "", {{"name", "A"}}}}},
             {"unknown-attribute:F1 unknown-attribute:F1", {{"shape", "1"}, {"name", "A"}}},
             {"multiplicity:F1", {{"colour", "1"}, {"colour", "2"}}},
             {"multiplicity:F1 unknown-attribute:F1", {{"label", "", {{"colour", "1"}}}}},
             {"value-type:F1 value-type:F1", {{"bearing", "abc"}, {"label", "A"}}},
             {"value-range:F1", {{"bearing", "360"}}},
             {"value-not-permitted:F1", {{"colour", "3"}}},
             {"value-not-permitted:F1", {{"colour", "9"}}}}) {
        DatasetBuilder cell = empty;
        cell.feature(cell.addPointFeature("Buoy", {0, 0}, extra)).attributes.push_back({"colour", "1"});
        EXPECT_EQ(findingsOf(cell, &catalogue), expected);
    }

    DatasetBuilder cell = empty;
    const ObjectId buoy = cell.addPointFeature("Buoy", {0, 0}, {{"colour", "1"}});
    cell.associate(buoy, {cell.addFeature("Light"), "Tie", "held"});
    EXPECT_EQ(findingsOf(cell, &catalogue), "");
    cell.addFeature("Light");
    cell.addFeature("Ghost");
    cell.addFeature("Equipment");
    cell.associate(cell.addFeature("Light"), {buoy, "Tie", "holder"});
    const ObjectId line = cell.addLineFeature("Buoy", {{0, 0}, {1, 1}}, {{"colour", "1"}});
    cell.associate(line, {buoy, "Tie", "held"});
    cell.associate(line, {buoy, "Knot", "held"});
    EXPECT_EQ(findingsOf(cell, &catalogue),
              "association:F7 association:F7 association-multiplicity:F1 association-multiplicity:F3 "
              "primitive:F7 unknown-type:F4 unknown-type:F5");
}

TEST(Validation, KnowsTheValueTypesOfPart10a) {
    for (const auto& [type, valid, invalid] :
         std::vector<std::tuple<const char*, std::vector<const char*>, std::vector<const char*>>>{
             {"boolean", {"1", "false"}, {"25", "yes"}},
             {"integer", {"-1224566", "123456789012345678901234"}, {"1.5", "- 12", "123,234"}},
             {"real", {"1E-5", "-2.45E7"}, {"abc", "NaN", "1,5"}},
             {"date", {"20240229"}, {"20230229", "2023----"}},
             {"S100_TruncatedDate", {"----0229", "------01", "2023----"}, {"2023", "----13--", "--------", "202-0101"}},
             {"time", {"173500", "183942Z", "201700.5-0500"}, {"250000", "126000", "1200", "120000X"}},
             {"dateTime", {"20211223T170000"}, {"20211223 170000"}},
             {"URN", {"urn:mrn:iala:aton:us:1234.5"}, {"tel:1", "urn:a b"}}}) {
        for (const char* value : valid)
            EXPECT_TRUE(isValueOfType(value, type)) << value;
        for (const char* value : invalid)
            EXPECT_FALSE(isValueOfType(value, type)) << value;
    }
}

TEST(Validation, AValueThatTheRulesCannotReadIsAWarningOnItsFeature) {
    DatasetBuilder cell;
    cell.addPointFeature("Wreck", {0, 0}, {{"bearing", "1E-5"}, {"label", "", {{"bearing", "abc"}}}});
    const Catalogues catalogues{builtInCatalogue(), std::make_shared<FeatureCatalogue>(smallCatalogue())};
    const Diagnostics warnings = makePortrayer(cell.build(), catalogues)->portray({})->features.at(0)->diagnostics;
    ASSERT_EQ(warnings.size(), 1);
    EXPECT_EQ(warnings[0].message, "bearing = \"abc\" is not of type real, and is drawn as unknown");
}

TEST(Validation, GivesFeaturePositionAndWhatWasNotChecked) {
    DatasetBuilder cell = soundCell();
    cell.addFeature("Area", {{cell.addSurfaceOfRings({{cell.addCurve(rectangle(0.1, 0.2, 0.3, 0.4)[0]), false}})}});
    Portrayal portrayal;
    portrayal.features = {nullptr,
                          std::make_shared<FeaturePortrayal>(FeaturePortrayal{.ruleError = "no \"rule\"\nstack"})};
    const ValidationReport report = validate(cell.dataset(), nullptr, &portrayal, {}, {.off = {"101_*"}});
    EXPECT_EQ(toText(report),
              "error ring-direction: A ring runs the wrong way round (1)\n"
              "  F4 Area, S4 at 0.1,0.2: the exterior ring C4 runs anticlockwise\n"
              "  -> S-158 100_0036, critical. Reverse the ring, so that the surface lies to its right.\n"
              "warning default-symbol: The rules fell back to the default symbol (1)\n"
              "  F2 DepthArea at 0.25,0.5: no \"rule\"\n"
              "  -> Correct the attribute or the geometry that the rule names.\n"
              "Types, attributes and associations are not checked: there is no feature catalogue for S-101.\n"
              "1 error, 1 warning, 0 notes; of the errors, 1 critical\n");
    EXPECT_TRUE(mentions(
        toJson(report),
        R"({"object":"F2","feature":"F2","featureType":"DepthArea","position":[0.25,0.5],"message":"no \"rule\"","s158":[],"foid":"1810:2:1"})"));
}

TEST(Validation, PlacesAFindingOnACollectionAtAMember) {
    DatasetBuilder cell;
    const ObjectId bridge = cell.addFeature("Bridge");
    cell.associate(cell.addPointFeature("PylonBridgeSupport", {3, 4}), {bridge, "BridgeAggregation", "theCollection"});
    const ValidationReport report = validate(cell.dataset(), nullptr, nullptr, {}, {.only = {"101_1149"}});
    EXPECT_EQ(report.groups.at(0).findings.at(0).position, (LonLat{3, 4}));
}

TEST(Validation, AnAcceptanceOutlivesRecordNumbersButNotOtherValues) {
    const auto edition = [](bool isRenumbered, const char* height) {
        DatasetBuilder cell;
        if (isRenumbered)
            cell.addPointFeature("Pile", {0, 0});
        const double longitude = isRenumbered ? 2 : 1;
        cell.feature(cell.addPointFeature("Wreck", {longitude, 1}, {{"valueOfSounding", "1"}, {"height", height}}))
            .foid = {7, 7, 7};
        return validate(cell.dataset(), nullptr, nullptr, {}, {.only = {"101_1268"}});
    };
    const ValidationReport first = edition(false, "2");
    Review review;
    review.accept("A", first.groups.at(0), first.groups.at(0).findings.at(0), "So it is");
    review = reviewOf(jsonOf(review), "file");
    for (const char* height : {"2", "3"}) {
        ValidationReport next = edition(true, height);
        review.applyTo(next, "B");
        EXPECT_EQ(next.countAccepted(), height[0] == '2' ? 1U : 0U);
    }
}

TEST(Validation, AcceptingOneShoalLeavesAnotherWithTheSameWordsOpen) {
    const ObjectId area{RecordKind::Feature, 1};
    ValidationReport report{{{.check = "survey-shoaler"}}};
    auto& findings = report.groups[0].findings;
    for (const double longitude : {1.0, 2.0})
        findings.push_back(
            {area, area, "DepthArea", LonLat{longitude, 0}, "1 m shoaler", {}, FeatureObjectId{7, 7, 7}});
    Review review;
    review.accept("A", report.groups[0], findings[0], "A pile");
    review.applyTo(report, "A");
    EXPECT_TRUE(findings[0].acceptedBecause);
    EXPECT_FALSE(findings[1].acceptedBecause);
    findings.erase(findings.begin());
    review.applyTo(report, "A");
    EXPECT_EQ(report.countAccepted(), 0U) << "also once the accepted one is mended";
}

TEST(Validation, FindsWhatIsPlantedInThePublishedCellsAndSparesSoundOnes) {
    SKIP_WITHOUT(sharedPath("data/s158"));
    const auto findingsIn = [](const std::string& cell, const std::string& edition) {
        const auto catalogue = loadFeatureCatalogue(sharedPath("data/feature-catalogues/S-101-" + edition + ".xml"));
        return findingsOf(validate(*readDataset(findInputs(sharedPath("data/" + cell)).datasets.at(0)), catalogue.get(),
                                   nullptr)) +
               ' ';
    };
    const std::string first = findingsIn("s158/10100AA_00001.000", "1.1.0");
    for (const char* finding : {"ring-crossing:S66", "ring-open:S55", "ring-direction:S49", "ring-direction:S63",
                                "skin-edge", "skin-gap", "skin-overlap:F70"})
        EXPECT_TRUE(mentions(first, finding));
    for (const int feature : {38, 39, 40, 41, 42, 43, 44, 45, 73, 78, 79, 82})
        EXPECT_TRUE(mentions(first, "in-the-water:F" + std::to_string(feature) + ' '));
    const std::string second = findingsIn("s158/10100AA_00003.000", "1.1.0");
    for (const char* finding : {"unknown-attribute:F97", "skin-gap:F93", "skin-overlap:F7 ", "skin-overlap:F196",
                                "skin-limit-edge", "coverage-overlap", "reference-system reference-system"})
        EXPECT_TRUE(mentions(second, finding));
    EXPECT_EQ(findingsIn("s101-1.1/10100AA_X01NE.000", "1.1.0"), " ");
    EXPECT_EQ(findingsIn("s101-2.0/test-sections/101AA00DS0008.000", "2.0.0"), " ");
}

} // namespace
} // namespace leadline::test
