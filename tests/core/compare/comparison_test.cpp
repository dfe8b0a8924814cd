#include "core/compare/dataset_comparison.h"
#include "core/exchange/inputs.h"
#include "tests/core/formats/iso8211/cell_test_helpers.h"
#include "tests/support/test_environment.h"

namespace leadline::test {
namespace {

/// Such as "~F2* -F5": added, changed or deleted, with a star for geometry.
std::string changesAsText(const std::vector<FeatureChange>& changes) {
    std::string text;
    for (const FeatureChange& change : changes) {
        text += std::string(text.empty() ? "" : " ") + "+~-"[static_cast<int>(change.kind)] +
                toString(change.after.value_or(change.before.value_or(ObjectId()))) +
                (change.geometryChanged ? "*" : "");
    }
    return text;
}

TEST(Comparison, ListsWhatAnUpdateChangedThroughSharedRecordsToo) {
    const Dataset before = readFiles(writeCell(sampleCell()));
    const Dataset after = readFiles(writeCell(sampleCell()), {sampleUpdate()});
    EXPECT_EQ(changesAsText(compareDatasets(before, before)), "");
    EXPECT_EQ(changesAsText(compareDatasets(after, before)), "~F1* ~F2* ~F3* ~F4* +F5");
    const auto changes = compareDatasets(before, after);
    ASSERT_EQ(changesAsText(changes), "~F1* ~F2* ~F3* ~F4* -F5");
    EXPECT_TRUE(changes[0].values.empty());
    for (const ValueChange& wanted : std::vector<ValueChange>{
             {"colour", "colour", "3", "1"},
             {"colour[2]", "colour", "1", {}},
             {"featureName.name", "name", "Île \"1\"", "Two"},
             {"AdditionalInformation.qualityOfHorizontalMeasurement", "qualityOfHorizontalMeasurement", "4", "5"},
             {"StructureEquipment", "", "DepthArea 1810:2:1 (theStructure)", {}}})
        EXPECT_EQ(std::ranges::count(changes[2].values, wanted), 1) << wanted.path;
}

TEST(Comparison, IgnoresRecordNumbersAndHowLinesAreCut) {
    DatasetBuilder first;
    first.addAreaFeature("LandArea", rectangle(0, 0, 1, 1), {{"a", "1"}, {"b", ""}});
    first.feature(first.addPointFeature("Part", {1, 1})).foid = {1, 1, 1};
    first.feature(first.addPointFeature("Part", {2, 2})).foid = {1, 1, 1};
    DatasetBuilder second;
    second.feature(second.addPointFeature("Part", {2, 2})).foid = {1, 1, 1};
    const ObjectId ring = second.addCompositeCurve(
        {{second.addCurve({{1, 1}, {1.0000001, 0}, {0, 0}})}, {second.addCurve({{1, 1}, {0, 1}, {0, 0}}), false}});
    second.feature(second.addFeature("LandArea", {{second.addSurfaceOfRings({{ring}})}}, {{"b", ""}, {"a", "1"}}))
        .foid = {1810, 1, 1};
    const auto changes = compareDatasets(first.dataset(), second.dataset());
    EXPECT_EQ(changesAsText(changes), "-F2");
}

TEST(Comparison, AReissueHoldsTheFeaturesOfItsUpdates) {
    SKIP_WITHOUT(sharedPath("data/updates"));
    const DatasetFiles sequence = findInputs(sharedPath("data/updates/sequence-1.1")).datasets.at(0);
    const auto reissue = readDataset(findInputs(sharedPath("data/updates/reissue-1.1")).datasets.at(0));
    const auto changes = compareDatasets(*readDataset(sequence, 3), *reissue);
    // Its coordinates are rounded anew and two associations are turned round; only these attributes differ.
    EXPECT_EQ(changesAsText(changes), "~F585 ~F588 ~F914");
    EXPECT_EQ(changesAsText(compareDatasets(*readDataset(sequence, 2), *readDataset(sequence, 3))), "~F917* -F918");
}

} // namespace
} // namespace leadline::test
