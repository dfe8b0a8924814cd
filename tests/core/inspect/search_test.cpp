#include "core/base/files.h"
#include "core/base/json.h"
#include "core/base/text.h"
#include "core/export/feature_export.h"
#include "core/inspect/colouring.h"
#include "core/inspect/feature_search.h"
#include "tests/support/test_harbour.h"

#include <gtest/gtest.h>
#include <random>

namespace leadline::test {
namespace {

class Search : public testing::Test {
protected:
    /// The records that match, with the depth of each sounding.
    std::string found(const std::string& text) const {
        const FeatureTable table({cell}, {.text = text, .sortColumn = FeatureTable::RecordId, .listsSoundings = true});
        std::vector<std::string> rows;
        for (const auto& row : table.rows())
            rows.push_back(toString(table.feature(row).id()) +
                           (row.sounding ? ':' + formatReal(row.sounding->z.value_or(0)) : ""));
        return join(rows, " ");
    }
    std::string refusalOf(const std::string& text) const {
        try {
            SearchVocabulary vocabulary;
            vocabulary.add(*cell.dataset, cell.catalogue);
            vocabulary.review(parseSearch(text));
            return "understood";
        } catch (const InputError& error) {
            return error.what();
        }
    }

    SearchedCell cell{
        "key", std::make_shared<const Dataset>(harbour::builder().dataset()),
        loadFeatureCatalogue(FileRef{openMemory("test", {{"fc.xml", harbour::featureCatalogueXml()}}), "fc.xml"})};
};

TEST_F(Search, ComparesNumbersDatesLabelsAndStates) {
    for (const auto& [text, records] :
         std::vector<std::pair<std::string, std::string>>{{"depthRangeMinimumValue<8", "F2"},
                                                          {"depthRangeMinimumValue < 7.5", ""},
                                                          {"depthRangeMinimumValue<=7.5", "F2"},
                                                          {"depthRangeMinimumValue=7.5", "F2"},
                                                          {"\"Least Depth\"=7..8", "F2"},
                                                          {"scaleMinimum>=3999", "F6"},
                                                          {"colour=red", "F3 F4"},
                                                          {"COLOUR=3 and not type=LightAllAround", "F3"},
                                                          {"colour=green or categoryOfWreck=2", "F6"},
                                                          {"(colour=red or Wreck) not LateralBuoy", "F4 F6"},
                                                          {"colour!=green", "F3 F4"},
                                                          {"featureName.name~ile", "F3"},
                                                          {"rhythmOfLight.signalSequence.signalDuration>2", "F4"},
                                                          {"rhythmOfLight.signalDuration>2", "F4"},
                                                          {"signalDuration>3", ""},
                                                          {"fixedDateRange.dateStart<2000-03", "F6"},
                                                          {"dateStart=2001..2005", ""},
                                                          {"status is unknown", "F3"},
                                                          {"colour=red status is absent", "F4"},
                                                          {"depth<13", "F5:9.1 F5:12.4"},
                                                          {"depth < 13 m", "F5:9.1 F5:12.4"},
                                                          {"depth≤9.1m", "F5:9.1"},
                                                          {"depth between 10 and 15 metres", "F5:12.4 F5:15"},
                                                          {"“Least Depth”=7.5", "F2"},
                                                          {"depth=12..20 within(4.045,52,4.06,52.02)", "F5:15"},
                                                          {"Sounding not depth<10", "F5:12.4 F5:15"}})
        EXPECT_EQ(found(text), records) << text;
}

TEST_F(Search, SaysWhatItDoesNotUnderstand) {
    for (const auto& [text, cause] :
         std::vector<std::pair<std::string, std::string>>{{"colour<", "a value must follow"},
                                                          {"<20", "an attribute must stand before"},
                                                          {"(Wreck", "character 1: this bracket is not closed"},
                                                          {"Wreck)", "never opened"},
                                                          {"Wreck or", "is missing"},
                                                          {"\"Wreck", "not closed"},
                                                          {"depth<shoal", "is not a number"},
                                                          {"depth=9..5", "ends before it starts"},
                                                          {"depth=>5", "is no comparison"},
                                                          {"color=red", "colour"},
                                                          {"5<depth<10", "the attribute comes first"},
                                                          {"depth<30 ft", "in metres"},
                                                          {"depth 5..10", "as in depth=5..10"},
                                                          {"depth between 9 and 5", "ends before it starts"},
                                                          {"depth between 9 and", "is missing"},
                                                          {"colour is red", "compare the attribute"},
                                                          {"colour:red", "compare the attribute"},
                                                          {"scaleMinimum unknown", "compare the attribute"},
                                                          {"featureName.colour=red", "no colour within featureName"},
                                                          {"!Wreck", "write not"},
                                                          {"-Wreck", "write not"},
                                                          {"Wre*", "without *"},
                                                          {"Wreck|Light", "join words"},
                                                          {"colour=mauve", "cannot match"},
                                                          {"within(1,2,3)", "west, south, east and north"},
                                                          {std::string(200, '(') + "a", "nested more than"}})
        EXPECT_NE(refusalOf(text).find(cause), std::string::npos) << text << ": " << refusalOf(text);
    for (const char* text : {"radarConspicuous=true", "rhythmOfLight.signalDuration>2", "depth area",
                             "\"scaleMinimum\"", "\"Wre*\"", "-1.5", "1810:5:1"})
        EXPECT_EQ(refusalOf(text), "understood") << text;
}

TEST_F(Search, NegationPartsTheFeaturesInTwo) {
    const std::array<std::string, 7> atoms{"colour=red", "Wreck",   "scaleMinimum>1",           "status is unknown",
                                           "name~one",   "lateral", "within(4,52,4.015,52.015)"};
    const auto count = [&](const std::string& text) { return FeatureTable({cell}, {.text = text}).rows().size(); };
    std::mt19937 random(17);
    for (int round = 0; round < 100; ++round) {
        const std::string& a = atoms.at(random() % atoms.size());
        const std::string b = (random() % 2 == 0 ? "not " : "") + atoms.at(random() % atoms.size());
        EXPECT_EQ(count(join({a, b}, " or ")) + count(join({"not (", a, "or", b, ")"}, " ")), 6U) << a << ", " << b;
        EXPECT_EQ(count(join({a, b}, " or ")) + count(join({a, b}, " and ")), count(a) + count(b)) << a << ", " << b;
    }
}

TEST_F(Search, GivesWhatItComparesAColumn) {
    const FeatureTable table({cell}, {.text = "signalDuration>2 colour=red or type=Nothing"});
    EXPECT_EQ(table.askedColumns(), 2U);
    EXPECT_EQ(table.headings().at(FeatureTable::FirstAttribute + 1), "Colour");
    EXPECT_EQ(table.text(table.rows().at(0), FeatureTable::FirstAttribute + 1), "Red");
}

TEST_F(Search, CompletesFromTheFeatureCatalogue) {
    SearchVocabulary vocabulary;
    vocabulary.add(*cell.dataset, cell.catalogue);
    EXPECT_EQ(vocabulary.completionsOf("Wreck radarC"), std::vector<std::string>{"Wreck radarConspicuous"});
    EXPECT_EQ(vocabulary.completionsOf("colour=gr"), std::vector<std::string>{"colour=Green"});
}

TEST_F(Search, ExportGivesEachSoundingItsDepthAndEachValueItsType) {
    const std::vector<ExportedCell> cells{{.dataset = cell.dataset, .catalogue = cell.catalogue}};
    constexpr ExportOptions whole{.soundings = true, .typed = true};
    const std::string csv = toCsv(cells, whole);
    EXPECT_NE(csv.find("longitude,latitude,depth,"), std::string::npos);
    EXPECT_NE(csv.find(",4.04,52.01,12.4,"), std::string::npos) << csv;
    EXPECT_TRUE(omittedFromExport(cells, whole, false).empty());
    EXPECT_EQ(omittedFromExport(cells, whole, true).at(0).message,
              "a CSV has only the centre of each line and area (2 features); GeoJSON has their shapes");
    EXPECT_EQ(omittedFromExport(cells, {}, true).at(0).message,
              "the depths of 3 soundings are left out; --soundings gives each a row");

    const Json features = parseJson(toGeoJson(cells, whole), "export")["features"];
    ASSERT_EQ(features.size(), 8U);
    EXPECT_EQ(features[1]["properties"]["depthRangeMinimumValue"], 7.5) << features[1];
    EXPECT_NE(jsonText(features[2]).find(R"("label":"Red")"), std::string::npos) << features[2];
    EXPECT_EQ(features[5]["properties"]["depth"], 12.4) << features[5];
}

TEST_F(Search, ColouringTellsRedAndGreenFromRed) {
    DatasetBuilder builder("BUOYS");
    builder.addPointFeature("LateralBuoy", {4, 52}, {{"colour", "3"}});
    builder.addPointFeature("LateralBuoy", {4, 52}, {{"colour", "3"}, {"colour", "4"}});
    const Colouring colouring({"", "colour"},
                              {{"key", std::make_shared<const Dataset>(builder.dataset()), cell.catalogue}});
    ASSERT_EQ(colouring.classes.size(), 2U);
    EXPECT_EQ(colouring.classes[1].label, "Red, Green");
}

TEST(Colouring, HasAClassForEachValueOrRangeAndLosesNoFeature) {
    DatasetBuilder builder("MANY");
    for (int index = 0; index < 100; ++index)
        builder.addPointFeature("Rock", {4, 52},
                                {{"height", index == 0 ? "" : std::to_string(index)},
                                 {"name", "n" + std::to_string(index % 15)},
                                 {"kind", index % 2 == 0 ? "even" : "odd"}});
    const std::vector<SearchedCell> cells{{"key", std::make_shared<const Dataset>(builder.dataset()), nullptr}};
    for (const auto& [attribute, classes, last] :
         {std::tuple("height", 11U, "unknown"), {"name", 11U, "5 other values"}, {"kind", 2U, "odd"}}) {
        const Colouring colouring({"", attribute}, cells);
        EXPECT_EQ(colouring.classes.size(), classes) << attribute;
        EXPECT_EQ(colouring.classes.back().label, last);
        EXPECT_EQ(colouring.members.at("key").size(), 100U);
    }
    EXPECT_EQ(Colouring({"", "height"}, cells).classes.front().label, "1 to 10");
    EXPECT_EQ(Colouring({"", "cell"}, cells).classes.front().label, "MANY");
}

} // namespace
} // namespace leadline::test
