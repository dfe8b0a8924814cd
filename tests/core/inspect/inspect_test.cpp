#include "core/inspect/feature_table.h"
#include "core/inspect/pick_report.h"
#include "core/inspect/position_text.h"
#include "tests/support/test_harbour.h"

#include <gtest/gtest.h>
#include <random>

namespace leadline::test {
namespace {

TEST(PositionText, ReadsTheUsualSpellings) {
    for (const char* text : {"25.77, -80.15", "25.77 -80.15", "25.77,-80.15", "25,77; -80,15", "25.77N 80.15W",
                             "80.15w 25.77n", "25°46.2'N 080°09'W", "25°46.200′N 080°09.000′W", "N25 46 12 W80 9 0",
                             "25° 46′ 12″ N, 80° 9′ 0″ W", "25-46.2N 080-09.0W", "2546.2N 08009.0W", "254612N 0800900W",
                             "25 46.2 -80 9", "25:46:12 −80:09:00", "(25.77, -80.15)"}) {
        const LonLat position = parsePosition(text).value_or(LonLat());
        EXPECT_NEAR(position.x, -80.15, 1e-9) << text;
        EXPECT_NEAR(position.y, 25.77, 1e-9) << text;
    }
    EXPECT_EQ(parsePosition("-0 30 -0 15"), (LonLat{-0.25, -0.5}));
}

TEST(PositionText, RefusesWhatIsNoPosition) {
    for (const char* text : {"", "12", "F12", "91 10", "10 181", "25 61 N 80 0 W", "25N 80S", "25N", "-25N 80W", "NW",
                             "25.5 30 N 80 W", "1.2.3 4", "25 N 80 W 3", "1810:583732250:1366", "sew 1"})
        EXPECT_EQ(parsePosition(text), std::nullopt) << text;
}

TEST(PositionText, ReadsWhatItWrites) {
    EXPECT_EQ(formatPosition({-4.9999999, 9.9999999}), "10°00.000′N 005°00.000′W");
    EXPECT_EQ(formatPosition({190, -0.0000001}), "00°00.000′N 170°00.000′W");
    std::mt19937 random(7);
    std::uniform_real_distribution<double> share(-1, 1);
    for (int round = 0; round < 500; ++round) {
        const LonLat position{179.9 * share(random), 90 * share(random)};
        EXPECT_LT((parsePosition(formatPosition(position)).value_or(LonLat()) - position).length(), 2e-5);
        EXPECT_LT((parsePosition(formatDecimalPosition(position)).value_or(LonLat()) - position).length(), 1e-7);
    }
}

TEST(PositionText, Scales) {
    for (const char* text : {"1:22,000", "1 : 22 000", "22000", "22k", "1/22.000", "0.022M"})
        EXPECT_EQ(parseScale(text), 22'000) << text;
    for (const char* text : {"", "1:", "0", "-5", "large"})
        EXPECT_EQ(parseScale(text), std::nullopt) << text;
    EXPECT_EQ(formatScale(1'500'000.4), "1:1,500,000");
    EXPECT_EQ(formatScale(500), "1:500");
}

TEST(Vocabulary, MakesWordsOfCodesAndDates) {
    EXPECT_EQ(wordsOf("depthRangeMinimumValue"), "Depth range minimum value");
    EXPECT_EQ(wordsOf("VirtualAISAidToNavigation"), "Virtual AIS aid to navigation");
    EXPECT_EQ(readableDate("20240205"), "05-Feb-2024");
    EXPECT_EQ(readableDate("----02--"), "Feb");
    EXPECT_EQ(readableDate("20241305"), "20241305");
}

TEST(Report, FoldsLongListsAndLosesNothing) {
    const Report folded = inRanges(Report(40'001, {{"x"}}));
    ASSERT_EQ(folded.size(), 2U);
    EXPECT_EQ(folded[0].columns[0], "1 to 40000");
    EXPECT_EQ(folded[0].children[1].columns[0], "201 to 400");
    EXPECT_EQ(std::ranges::count(toText(folded), 'x'), 40'001);
}

class InspectHarbour : public testing::Test {
protected:
    std::string attributes(std::uint32_t number, const PickReportOptions& options = {}) const {
        return toText(attributeReport(*dataset, *dataset->features.find(number), Vocabulary(catalogue.get()), options));
    }
    std::string found(const FeatureQuery& query) const {
        const FeatureTable table({{"cell", dataset, catalogue}}, query);
        std::string ids;
        for (const FeatureTable::Row& row : table.rows())
            ids += table.text(row, FeatureTable::RecordId);
        return ids;
    }

    std::shared_ptr<const Dataset> dataset = harbour::builder().build();
    std::shared_ptr<const FeatureCatalogue> catalogue =
        loadFeatureCatalogue(FileRef{openMemory("test", {{"fc.xml", harbour::featureCatalogueXml()}}), "fc.xml"});
};

TEST_F(InspectHarbour, ReportsInTheWordsOfTheCatalogue) {
    for (const auto& [number, line] : std::vector<std::pair<std::uint32_t, std::string>>{
             {2, "Least Depth\t7.5 m\n"},
             {3, "Colour\tRed\nFeature name\n  Name\tÎle <b>One</b>\n"},
             {3, "Status\tunknown\n"},
             {3, "Equipment\tLight all around (F4)\n"},
             {3, "Spatial quality (I1)\n    Quality of horizontal measurement\t4\n"},
             {4, "Signal sequence\t0.5 s on, 2.5 s off\n"},
             {4, "Structure equipment\tLateral Buoy “Île <b>One</b>” (F3)\n"},
             {6, "Date Start\t05-Feb-2000\n"}})
        EXPECT_NE(attributes(number).find(line), std::string::npos) << line << attributes(number);
}

TEST_F(InspectHarbour, ShowsAbsentAndPrivateAttributesOnRequest) {
    for (const char* line : {"Secret\tx\n", "Radar Conspicuous\tabsent\n"}) {
        EXPECT_EQ(attributes(3).find(line), std::string::npos);
        EXPECT_NE(attributes(3, {.isComplete = true}).find(line), std::string::npos);
    }
}

TEST_F(InspectHarbour, SaysWhenASupportFileIsMissingOrNamedOtherwise) {
    const DatasetFiles files{.base = {openMemory("set", {{"cell.000", ""}, {"10100AANOTE.TXT", "x"}}), "cell.000"}};
    const std::string report = attributes(3, {.files = &files});
    EXPECT_NE(report.find("101AA00NOTE.TXT (not found, but there is 10100AANOTE.TXT)"), std::string::npos) << report;
    EXPECT_NE(report.find("101AA00VIEW.TIF (file not found)"), std::string::npos) << report;
}

TEST_F(InspectHarbour, Searches) {
    EXPECT_EQ(found({"ILE"}), "F3");
    EXPECT_EQ(found({"red"}), "F3F4");
    EXPECT_EQ(found({"red light"}), "F4");
    EXPECT_EQ(found({"\"lateral buoy\""}), "F3");
    EXPECT_EQ(found({"colour=3"}), "F3F4");
    EXPECT_EQ(found({"colour=re"}), "");
    EXPECT_EQ(found({"\"least depth\"=7.5"}), "F2");
    EXPECT_EQ(found({"status=unknown"}), "F3");
    EXPECT_EQ(found({"f5"}), "F5");
    EXPECT_EQ(found({"1810:6:1"}), "F6");
    EXPECT_EQ(found({"red", "LateralBuoy"}), "F3");
}

TEST_F(InspectHarbour, SearchesTheInformationThatAFeatureNames) {
    DatasetBuilder cell = harbour::builder();
    cell.associate({RecordKind::Feature, 2},
                   {cell.addInformation("NauticalInformation", {{"information", "", {{"text", "Liable to silt"}}}})});
    dataset = cell.build();
    EXPECT_EQ(found({"silt"}), "F2");
}

TEST_F(InspectHarbour, SortsNumbersByValueWithBlanksLast) {
    DatasetBuilder cell;
    for (const char* depth : {"10", "", "-2", "9.5"})
        cell.addFeature("DepthArea", {}, *depth ? Attributes{{"depthRangeMinimumValue", depth}} : Attributes());
    dataset = cell.build();
    EXPECT_EQ(found({"", "DepthArea", FeatureTable::FirstAttribute}), "F3F4F1F2");
    EXPECT_EQ(found({"", "DepthArea", FeatureTable::FirstAttribute, true}), "F1F4F3F2");
}

} // namespace
} // namespace leadline::test
