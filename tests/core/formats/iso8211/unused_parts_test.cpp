// Whatever a file holds is either applied or reported.
#include "tests/core/formats/iso8211/cell_test_helpers.h"

namespace leadline::test {
namespace {

const FieldValues fourPoints{"C2IL", {0, 0, 10, 10, 20, 20, 30, 30}};

/// Points 1 and 2, curve 1, multi point 1, composite curve 1, information record 1 and feature 1.
CellWriter writerWithOneOfEach(const CellEncoding& encoding = {}) {
    CellWriter cell = baseWriter(encoding);
    cell.insert(InformationRecord{{1}, "Note"});
    cell.add({{"PRID", {110, 1, 1, 1}}, {"C2IT", {0, 0}}});
    cell.add({{"PRID", {110, 2, 1, 1}}, {"C2IT", {30, 30}}});
    cell.add({{"MRID", {115, 1, 1, 1}}, {"C3IL", {2, 0, 0, 410, 10, 10, -70}}});
    cell.add({{"CRID", {120, 1, 1, 1}}, {"PTAS", {110, 1, 1, 110, 2, 2}}, {"SEGH", {4}}, fourPoints});
    cell.add({{"CCID", {125, 1, 1, 1}}, {"CUCO", {120, 1, 1}}});
    cell.insert(Feature{{1}, "Any", FeatureObjectId{1, 1, 1}, {{"name", "", {{"text", "A"}}}}});
    return cell;
}

RecordValues systemWithVerticalAxis(int axis, int unit) {
    return {{"CRSH", {1, 1, 1, "WGS 84", "4326", 2, ""}},
            {"CRSH", {2, 5, 3, "Vertical", "", 255, ""}},
            {"CSAX", {axis, unit}}};
}

TEST(UnusedParts, TheSoundCellHasNone) {
    EXPECT_EQ(messagesOf(readFiles(writerWithOneOfEach().bytes())), "");
}

TEST(UnusedParts, AnUpdateThatSaysAThingTwiceIsRefused) {
    const FieldValues curve{"CRID", {120, 1, 2, 3}};
    const FieldValues deleteOne{"COCC", {2, 2, 1}};
    const std::vector<std::pair<RecordValues, std::string>> cases{
        {{curve, {"SEGH", {4}}, deleteOne, deleteOne}, "COCC"},
        {{curve, {"SEGH", {4}}, {"COCC", {2, 2, 1, 2, 2, 1}}}, "COCC"},
        {{curve, {"SECC", {2, 1, 1}}, {"SECC", {1, 1, 1}}, {"SEGH", {4}}, fourPoints}, "SECC"},
        {{curve, {"PTAS", {110, 1, 1, 110, 2, 1}}}, "PTAS"},
        {{curve, {"SEGH", {7}}, {"CIPM", {5, 1}}, {"CIPM", {6, 1}}}, "CIPM"},
        {{{"MRID", {115, 1, 2, 3}}, deleteOne, {"COCC", {2, 1, 1}}}, "COCC"},
        {{{"CCID", {125, 1, 2, 3}}, {"CCOC", {2, 1, 1}}, {"CCOC", {1, 1, 1}}, {"CUCO", {120, 1, 2}}}, "CCOC"},
        {{{"PRID", {110, 1, 2, 3}}, {"C2IT", {1, 1}}, {"C2IT", {2, 2}}}, "C2IT"},
        {{{"PRID", {110, 1, 2, 3}}, {"C2IT", {1, 1, 2, 2}}}, "C2IT"}};
    const std::string base = writerWithOneOfEach().bytes();
    for (const auto& [record, field] : cases) {
        CellWriter update = updateWriter(readFiles(base), 1);
        update.add(record);
        const Dataset cell = readFiles(base, {update.bytes()});
        EXPECT_EQ(cell.info.update, 0) << field;
        EXPECT_TRUE(mentions(messagesOf(cell), "field " + field + ": error: update refused"));
    }
}

TEST(UnusedParts, AnUpdateThatDoesNotFitItsRecordIsRefused) {
    const std::string base = writerWithOneOfEach().bytes();
    CellWriter type = updateWriter(readFiles(base), 1);
    type.add({{"IRID", {150, 1, type.code("ITCS", "Other"), 2, 3}}});
    EXPECT_TRUE(mentions(messagesOf(readFiles(base, {type.bytes()})), "the record is of type Note"));
    CellWriter value = updateWriter(readFiles(base), 1);
    value.add(
        {{"FRID", {100, 1, value.code("FTCS", "Any"), 2, 3}}, {"ATTR", {value.code("ATCS", "name"), 1, 0, 3, "B"}}});
    EXPECT_TRUE(mentions(messagesOf(readFiles(base, {value.bytes()})), "gives a value to the complex attribute name"));
    CellWriter elsewhere = updateWriter(readFiles(base), 1);
    elsewhere.add({{"CSID", {15, 1, 1}}, {"CRSH", {1, 4, 2, "UTM", "32631", 2, ""}}});
    EXPECT_TRUE(mentions(messagesOf(readFiles(base, {elsewhere.bytes()})), "another horizontal system"));
}

TEST(UnusedParts, InABaseTheyAreReported) {
    const std::vector<std::pair<RecordValues, std::string>> cases{
        {{{"PRID", {110, 9, 1, 1}}, {"C2IT", {1, 1}}, {"C2IT", {2, 2}}}, "this is a second"},
        {{{"PRID", {120, 9, 1, 1}}, {"C2IT", {1, 1}}}, "RCNM is 120"},
        {{{"CCID", {125, 9, 1, 1}}, {"CUCO", {120, 1, 7}}}, "ORNT is 7"},
        {{{"SRID", {130, 9, 1, 1}}, {"RIAS", {120, 1, 1, 0, 1}}}, "USAG is 0"},
        {{{"CRID", {120, 9, 1, 1}}, {"SEGH", {4}}, fourPoints, {"CIPM", {5, 1}}}, "does not use"},
        {{{"FRID", {100, 9, 1, 1, 1}}, {"FOID", {1, 2, 3}}, {"FOID", {1, 2, 4}}}, "field FOID"},
        {{{"FRID", {100, 9, 1, 1, 1}}, {"SPAS", {110, 1, 255, 0, 0, 2}}}, "SAUI is 2"},
        {{{"FRID", {100, 9, 1, 1, 1}}, {"MASK", {120, 1, 9, 1}}}, "MIND is 9"},
        {{{"CSID", {15, 2, 1}}, {"CRSH", {1, 4, 2, "UTM", "32631", 2, ""}}}, "another horizontal system"}};
    for (const auto& [record, message] : cases) {
        CellWriter cell = writerWithOneOfEach();
        cell.add(record);
        EXPECT_TRUE(mentions(messagesOf(readFiles(cell.bytes())), message));
    }
}

TEST(UnusedParts, Part10aStandsInForADescriptionThatCannotBeRead) {
    const std::string sound = writerWithOneOfEach().bytes();
    for (const auto& [from, to] : {std::pair<std::string, std::string>{"(b11,{3b24})", "(b11,{3b24} "},
                                   {"(b11,{3b24})", "(b11,{2b24})"},
                                   {"(2b24)", "(2x24)"}}) {
        std::string bytes = sound;
        const Dataset cell = readFiles(bytes.replace(bytes.find(from), from.size(), to));
        EXPECT_TRUE(mentions(messagesOf(cell), "the layout of Part 10a is assumed"));
        EXPECT_EQ(cell.multiPoints[0].coordinates, readFiles(sound).multiPoints[0].coordinates);
        EXPECT_EQ(cell.curves[0].line, readFiles(sound).curves[0].line);
    }
    CellWriter extra = baseWriter();
    extra.records().define("C2IT", "Tuple", "YCOO!XCOO!ACCU", "(3b24)");
    extra.add({{"PRID", {110, 1, 1, 1}}, {"C2IT", {0, 0, 5}}});
    EXPECT_TRUE(mentions(messagesOf(readFiles(extra.bytes())), "which are not used: ACCU"));
}

TEST(UnusedParts, HeightsAreNotTakenForDepths) {
    const auto read = [](int axis, int unit) {
        return readFiles(writerWithOneOfEach({.referenceSystem = systemWithVerticalAxis(axis, unit)}).bytes());
    };
    EXPECT_EQ(read(12, 4).multiPoints[0].coordinates[0].z, 4.1);
    EXPECT_EQ(messagesOf(read(12, 4)), "");
    for (const int upwards : {3, 11}) {
        EXPECT_EQ(read(upwards, 4).multiPoints[0].coordinates[0].z, -4.1);
        EXPECT_TRUE(mentions(messagesOf(read(upwards, 4)), "measures heights"));
    }
    EXPECT_NEAR(read(11, 5).multiPoints[0].coordinates[1].z.value_or(0), 0.7 * 0.3048, 1e-9);
    EXPECT_TRUE(mentions(messagesOf(read(12, 1)), "the unit 1 does not suit"));
    EXPECT_TRUE(mentions(messagesOf(read(40, 4)), "axis type 40"));
}

TEST(UnusedParts, UpdatesThatAreNotAppliedAreNamed) {
    const std::string base = writerWithOneOfEach().bytes();
    const auto update = [&](int number, std::uint32_t feature) {
        CellWriter writer = updateWriter(readFiles(base), number);
        writer.insert(Feature{{feature}, "Added"});
        return writer.bytes();
    };
    EXPECT_EQ(messagesOf(readFiles(base, {update(1, 7), update(1, 7)})), "");
    EXPECT_TRUE(mentions(messagesOf(readFiles(base, {update(1, 7), update(1, 8)})), "CELL.002: warning: passed over"));
    EXPECT_TRUE(mentions(messagesOf(readFiles(base, {update(2, 7), update(3, 8)})), "CELL.002: note: passed over"));
    EXPECT_TRUE(mentions(messagesOf(readFiles(base, {update(1, 1), update(2, 8)})), "CELL.002: note: passed over"));
}

} // namespace
} // namespace leadline::test
