#include "core/export/feature_json.h"
#include "core/formats/iso8211/raw_text.h"
#include "tests/core/formats/iso8211/cell_test_helpers.h"

#include <random>

namespace leadline::test {
namespace {

/// An update that adds one feature, whose record is 100 more than its number.
std::string addingUpdate(int number, int edition = 1) {
    Dataset base = DatasetBuilder().dataset();
    base.info.edition = edition;
    CellWriter update = updateWriter(base, number);
    update.insert(Feature{{static_cast<std::uint32_t>(100 + number)}, "Added"});
    return update.bytes();
}

std::string emptyBase(int edition = 1, int reissuedAt = 0) {
    DatasetBuilder builder;
    builder.info().edition = edition;
    builder.info().baseUpdate = reissuedAt;
    return writeCell(builder.dataset());
}

TEST(Update, EditsAttributesAsInTheExampleOfPart10a) {
    DatasetBuilder builder;
    builder.addFeature("Any", {},
                       {{"21", "Vachon"},
                        {"22", "", {{"25", "42.0"}, {"26", "", {{"29", "17"}, {"29", "43"}}}}},
                        {"23", "12"},
                        {"24", "", {{"27", "123"}, {"28", "Canada"}}}});
    CellWriter update = updateWriter(builder.dataset(), 1);
    FieldValues rows{"ATTR"};
    for (const auto& [code, index, parent, instruction, value] :
         std::vector<std::tuple<const char*, int, int, int, const char*>>{{"22", 1, 0, 3, ""},
                                                                          {"26", 1, 1, 3, ""},
                                                                          {"29", 2, 2, 1, "32"},
                                                                          {"29", 3, 2, 3, "7"},
                                                                          {"35", 1, 2, 1, ""},
                                                                          {"36", 1, 5, 1, "22"},
                                                                          {"37", 1, 5, 1, "123"},
                                                                          {"32", 1, 0, 1, "abc"},
                                                                          {"23", 1, 0, 2, ""},
                                                                          {"24", 1, 0, 3, ""},
                                                                          {"28", 1, 10, 3, "Germany"}})
        rows.values.insert(rows.values.end(), {update.code("ATCS", code), index, parent, instruction, value});
    update.add({{"FRID", {100, 1, update.code("FTCS", "Any"), 2, 3}}, rows});
    const Dataset cell = readFiles(writeCell(builder.dataset()), {update.bytes()});
    EXPECT_EQ(messagesOf(cell), "");
    EXPECT_EQ(
        jsonText(jsonOf(cell.features[0].attributes)),
        R"({"21":["Vachon"],"22":[{"25":["42.0"],"26":[{"29":["17","32","7"],"35":[{"36":["22"],"37":["123"]}]}]}],)"
        R"("24":[{"27":["123"],"28":["Germany"]}],"32":["abc"]})");
}

TEST(Update, ReachesEveryRecordAndField) {
    const Dataset cell = readFiles(writeCell(sampleCell()), {sampleUpdate()});
    ASSERT_EQ(cell.info.update, 1) << messagesOf(cell);
    EXPECT_EQ(cell.diagnostics.size(), 1) << messagesOf(cell); // the ellipse
    EXPECT_EQ(cell.information[0].attributes.at(0).value, "5");
    EXPECT_EQ(cell.multiPoints[0].coordinates.at(1), (Coordinate{{4.02, 52.015}, 3}));
    EXPECT_EQ(shapeOf(cell, {RecordKind::Surface, 1}).polygons,
              (std::vector<Polygon>{{{{4, 52}, {3.99, 52.05}, {4, 52.1}, {4.1, 52.1}, {4.1, 52}, {4, 52}}}}));
    EXPECT_EQ(cell.features[1].masks, (std::vector<Mask>{{{RecordKind::Curve, 2}}}));
    const Feature& buoy = cell.features[2];
    EXPECT_EQ(jsonText(jsonOf(buoy.attributes)),
              R"({"colour":["1"],"featureName":[{"name":["Two"],"language":["fra"]}],"status":[null]})");
    EXPECT_EQ(buoy.informationAssociations.at(0).attributes.at(0).value, "new");
    EXPECT_TRUE(buoy.featureAssociations.empty() && buoy.themes.empty());
    EXPECT_EQ(shapeOf(cell, buoy.id()).points, (Polyline{{4.045, 52.045}}));
    EXPECT_EQ(std::tuple(cell.features.size(), cell.compositeCurves.size(), buoy.version), std::tuple(4, 1, 2));

    const auto& changes = cell.provenance->files.at(1).changes;
    ASSERT_EQ(changes.size(), 12);
    EXPECT_EQ(std::pair(toString(changes[8].record), changes[8].instruction),
              std::pair(std::string("F5"), UpdateInstruction::Delete));
    EXPECT_TRUE(mentions(rawRecordText(cell, buoy.id()), "CELL.001, byte"));
}

/// Applies a random edit to `model`, and returns its control field's values and the items that it carries.
template <typename T, typename Make>
std::pair<std::vector<SubfieldValue>, std::vector<T>> randomEdit(std::mt19937& random, std::vector<T>& model,
                                                                 Make make) {
    const std::size_t instruction = model.size() < 4 ? 1 : 1 + random() % 3;
    const std::size_t count = 1 + random() % 2;
    const std::size_t covered = instruction == 1 ? 0 : count;
    const std::size_t start = random() % (model.size() + 1 - covered);
    std::vector<T> given(instruction == 2 ? 0 : count);
    std::ranges::generate(given, make);
    model.erase(model.begin() + start, model.begin() + start + covered);
    model.insert(model.begin() + start, given.begin(), given.end());
    return {{instruction, start + 1, count}, given};
}

TEST(Update, RandomEditsMatchAPlainModel) {
    for (unsigned seed = 0; seed < 20; ++seed) {
        std::mt19937 random(seed);
        const auto coordinate = [&] { return Coordinate{{random() % 1000 / 100.0, random() % 1000 / 100.0}}; };
        std::vector<Coordinate> points{coordinate()};
        std::vector<std::vector<Coordinate>> segments{{coordinate(), coordinate()}};
        std::vector<OrientedRef> components{{{RecordKind::Curve, 1}}};
        Attributes colours{{"colour", "0"}};
        DatasetBuilder builder;
        builder.addMultiPoint(points);
        builder.addCurveOfSegments({{.controlPoints = segments[0]}});
        builder.addFeature("Any", {{builder.addCompositeCurve(components)}}, colours);

        std::vector<std::string> updates;
        for (int number = 1; number <= 9; ++number) {
            CellWriter update = updateWriter(builder.dataset(), number);
            const auto [pointControl, newPoints] = randomEdit(random, points, coordinate);
            update.add({{"MRID", {115, 1, number + 1, 3}}, {"COCC", pointControl}, update.coordinateList(newPoints)});

            const auto [segmentControl, newSegments] = randomEdit(random, segments, [&] {
                return std::vector{coordinate(), coordinate()};
            });
            RecordValues curve{{"CRID", {120, 1, number + 1, 3}}, {"SECC", segmentControl}};
            for (const auto& segment : newSegments) {
                curve.push_back({"SEGH", {4}});
                if (segmentControl[0].number == 3)
                    curve.push_back({"COCC", {3, 1, 2}});
                curve.push_back(update.coordinateList(segment));
            }
            update.add(curve);

            const auto [componentControl, newComponents] = randomEdit(random, components, [&] {
                return OrientedRef{{RecordKind::Curve, 1}, random() % 2 == 0};
            });
            RecordValues composite{{"CCID", {125, 1, number + 1, 3}}, {"CCOC", componentControl}};
            for (const OrientedRef& component : newComponents)
                composite.push_back({"CUCO", {120, 1, component.forward ? 1 : 2}});
            update.add(composite);

            const auto [control, newColours] = randomEdit(random, colours, [&] {
                return Attribute{"colour", std::to_string(random())};
            });
            FieldValues rows{"ATTR"};
            for (int step = 0; step < control[2].number; ++step) {
                rows.values.insert(rows.values.end(),
                                   {update.code("ATCS", "colour"), control[1].number + (newColours.empty() ? 0 : step),
                                    0, control[0], newColours.empty() ? "" : newColours[step].value});
            }
            update.add({{"FRID", {100, 1, update.code("FTCS", "Any"), number + 1, 3}}, rows});
            updates.push_back(update.bytes());
        }
        const Dataset cell = readFiles(writeCell(builder.dataset()), updates);
        ASSERT_EQ(cell.info.update, 9) << messagesOf(cell);
        EXPECT_EQ(cell.multiPoints[0].coordinates, points);
        EXPECT_TRUE(std::ranges::equal(cell.curves[0].segments, segments, {}, &Segment::controlPoints));
        EXPECT_EQ(cell.compositeCurves[0].components, components);
        EXPECT_EQ(cell.features[0].attributes, colours);
    }
}

TEST(Update, OneThatBreaksLeavesNoTrace) {
    const Dataset base = sampleCell();
    const std::string sound = writeCell(readFiles(writeCell(base), {addingUpdate(1)}));
    for (const auto& [record, cause] : std::vector<std::pair<RecordValues, const char*>>{
             {{{"FRID", {100, 77, 1, 2, 2}}},
              "record F77: error: update refused: it deletes a record that is not there"},
             {{{"FRID", {100, 2, 1, 2, 2}}, {"FOID", {1810, 9, 9}}},
              "it deletes feature 1810:9:9, but the record is 1810:2:1"},
             {{{"FRID", {100, 3, 1, 2, 3}}}, "but the record is of type LateralBuoy"},
             {{{"FRID", {100, 2, 1, 2, 3}}, {"ATTR", {1, 2, 0, 3, "9"}}},
              "depthRangeMinimumValue number 2, but there are 1"},
             {{{"FRID", {100, 2, 1, 2, 3}}, {"SPAS", {110, 1, 1, 0, 0, 2}}}, "reference to P1, which the record lacks"},
             {{{"PRID", {110, 1, 1, 1}}, {"C2IT", {0, 0}}}, "already in use"},
             {{{"PRID", {110, 1, 2, 9}}}, "instruction 9"},
             {{{"MRID", {115, 1, 2, 3}}, {"COCC", {2, 3, 2}}},
              "COCC addresses 2 coordinates at index 3, but the record has 3"},
             {{{"MRID", {115, 1, 2, 3}}, {"COCC", {1, 1, 2}}, {"C3IL", {2, 0, 0, 0}}},
              "announces 2 coordinates, but the update carries 1"},
             {{{"CRID", {120, 1, 2, 3}}, {"SECC", {2, 0, 1}}}, "1 segments at index 0"}}) {
        CellWriter broken = updateWriter(base, 2);
        broken.code("FTCS", "DepthArea");
        broken.code("ATCS", "depthRangeMinimumValue");
        broken.add({{"FRID", {100, 4, broken.code("FTCS", "Sounding"), 2, 2}}});
        broken.add(record);
        const Dataset cell = readFiles(writeCell(base), {addingUpdate(1), broken.bytes(), addingUpdate(3)});
        EXPECT_TRUE(mentions(toString(cell.diagnostics.at(0)), cause));
        EXPECT_EQ(cell.diagnostics[0].file, "CELL.002");
        EXPECT_TRUE(writeCell(cell) == sound) << cause;
        EXPECT_EQ(std::tuple(cell.info.update, cell.info.lastAvailableUpdate, cell.info.isOutOfDate),
                  std::tuple(1, 3, true));
    }
}

TEST(Update, TheChainStopsWithItsCause) {
    const std::string second = addingUpdate(2);
    for (const auto& [file, cause] : std::vector<std::pair<std::string, const char*>>{
             {addingUpdate(3), "update 2 is missing"},
             {addingUpdate(2, 4), "it is for edition 4, but the cell is edition 1"},
             {second.substr(0, second.size() - 3), "truncated"},
             {"", "not an ISO 8211 file"},
             {updateWriter(DatasetBuilder("OTHER").dataset(), 2).bytes(), "for the cell OTHER"}}) {
        const Dataset cell = readFiles(emptyBase(), {addingUpdate(1), file, addingUpdate(3)});
        ASSERT_EQ(cell.diagnostics.size(), 2);
        EXPECT_TRUE(mentions(cell.diagnostics[0].message, cause));
        EXPECT_TRUE(mentions(toString(cell.diagnostics[1]), "CELL.003: note: passed over"));
        EXPECT_EQ(std::tuple(cell.diagnostics[0].file, cell.features.size(), cell.info.isOutOfDate),
                  std::tuple("CELL.002", 1, true));
    }
    const Dataset newer = readFiles(emptyBase(2), {addingUpdate(1, 1)});
    EXPECT_TRUE(mentions(messagesOf(newer), "it is for edition 1"));
    EXPECT_TRUE(newer.features.empty() && !newer.info.isOutOfDate);
}

TEST(Update, StopsWhereAskedAndResumesAfterAReissue) {
    const std::vector updates{addingUpdate(1), addingUpdate(2), addingUpdate(3)};
    const Dataset early = readFiles(emptyBase(), updates, 2);
    EXPECT_EQ(std::tuple(early.features.size(), early.info.lastAvailableUpdate, messagesOf(early)),
              std::tuple(2, 3, ""));
    EXPECT_TRUE(mentions(messagesOf(readFiles(emptyBase(), updates, 7)), "update 7 was asked for"));
    const Dataset reissued = readFiles(emptyBase(1, 2), updates);
    ASSERT_EQ(reissued.features.size(), 1);
    EXPECT_EQ(std::tuple(reissued.features[0].number, reissued.info.baseUpdate, reissued.info.update),
              std::tuple(103, 2, 3));
}

TEST(Update, ACancelledCellSaysSoAndCanStillBeRead) {
    Dataset cancellation = DatasetBuilder().dataset();
    cancellation.info.edition = 0;
    const std::vector updates{addingUpdate(1), updateWriter(cancellation, 2).bytes()};
    const Dataset cell = readFiles(emptyBase(), updates);
    EXPECT_TRUE(cell.info.isCancelled && cell.features.size() == 1);
    EXPECT_TRUE(mentions(messagesOf(cell), "CELL.002: warning: the cell 101AA00TEST is cancelled"));
    EXPECT_FALSE(readFiles(emptyBase(), updates, 1).info.isCancelled);
}

TEST(Update, TakesACurveEditWithoutSeccOrADescriptionAndWarnsOfAMovedEnd) {
    DatasetBuilder builder;
    builder.addCurve({{0, 0}, {1, 1}});
    CellWriter update = updateWriter(builder.dataset(), 1);
    update.add({{"CRID", {120, 1, 2, 3}}, {"SEGH", {4}}, {"COCC", {1, 1, 1}}, update.coordinateList({{{2, 2}}})});
    std::string bytes = update.bytes();
    bytes.replace(bytes.find("COCC"), 4, "XXXX");
    const Dataset cell = readFiles(writeCell(builder.dataset()), {bytes});
    EXPECT_EQ(cell.curves[0].line, (Polyline{{2, 2}, {0, 0}, {1, 1}}));
    EXPECT_TRUE(mentions(messagesOf(cell), "layout of Part 10a is assumed"));
    EXPECT_TRUE(mentions(messagesOf(cell), "end at 2,2, off its node"));
}

} // namespace
} // namespace leadline::test
