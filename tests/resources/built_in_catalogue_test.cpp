#include "core/catalogue/portrayal_catalogue.h"
#include "core/chart/make_portrayer.h"
#include "core/dataset/dataset_builder.h"
#include "core/portrayal/portrayer.h"
#include "resources/demo/demo_chart.h"
#include "tests/support/test_environment.h"

#include <gmock/gmock.h>
#include <set>

namespace leadline {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

std::shared_ptr<const Portrayal> portrayBuiltIn(std::shared_ptr<const Dataset> dataset,
                                                const ParameterValues& values = {}) {
    return makePortrayer(std::move(dataset), {builtInCatalogue()})->portray(values);
}

FeaturePortrayal portrayOne(const std::string& code, Attributes attributes, const ParameterValues& values = {}) {
    DatasetBuilder builder;
    builder.addPointFeature(code, {1, 2}, std::move(attributes));
    return *portrayBuiltIn(builder.build(), values)->features.at(0);
}

std::vector<std::string> symbolsOf(const FeaturePortrayal& portrayal) {
    std::vector<std::string> symbols;
    for (const auto& instruction : portrayal.instructions) {
        if (const auto* point = std::get_if<PointInstruction>(&instruction.action))
            symbols.push_back(point->symbol.reference);
    }
    return symbols;
}

/// Each name that the instructions use and the catalogue lacks, and each fault in them.
void collectFaults(const FeaturePortrayal& portrayal, std::set<std::string>& faults) {
    const auto& catalogue = *builtInCatalogue();
    for (const auto& diagnostic : portrayal.diagnostics)
        faults.insert(diagnostic.message);
    for (const auto& symbol : symbolsOf(portrayal)) {
        if (!catalogue.symbolFiles.contains(symbol))
            faults.insert("symbol " + symbol);
    }
    for (const auto& instruction : portrayal.instructions) {
        for (const auto& group : instruction.visibility->viewingGroups) {
            if (std::ranges::count(catalogue.viewingGroups, group, &CatalogueItem::id) == 0)
                faults.insert("viewing group " + group);
        }
        if (const auto* line = std::get_if<LineInstruction>(&instruction.action)) {
            const auto* style = std::get_if<LineStyleReference>(&line->styles.at(0));
            if (style && !catalogue.lineStyles.contains(style->reference))
                faults.insert("line style " + style->reference);
        }
        if (const auto* area = std::get_if<AreaInstruction>(&instruction.action)) {
            const auto* fill = std::get_if<AreaFillReference>(&area->fill);
            if (fill && !catalogue.areaFills.contains(fill->reference))
                faults.insert("area fill " + fill->reference);
        }
    }
}

TEST(BuiltInCatalogue, LoadsCleanlyWithWhatTheHostDraws) {
    const auto catalogue = builtInCatalogue();
    EXPECT_TRUE(catalogue->diagnostics.empty());
    EXPECT_TRUE(catalogue->symbolFiles.contains("NORTHAR1"));
    EXPECT_TRUE(catalogue->areaFills.contains("NODATA03"));
    EXPECT_TRUE(catalogue->areaFills.contains("OVERSC01"));
    for (const char* name : {"Day", "Dusk", "Night"}) {
        ASSERT_TRUE(catalogue->findPalette(name));
        for (const char* token : {"NODTA", "CHBLK", "CHGRD", "CHWHT", "SCLBR", "NINFO", "DNGHL", "CHYLW", "UIBCK"})
            EXPECT_TRUE(catalogue->findPalette(name)->colours.contains(token)) << name << ' ' << token;
    }
}

TEST(BuiltInCatalogue, WritesDepthsOnTheShoalSide) {
    const auto digitsOf = [](double depth) {
        DatasetBuilder builder;
        builder.addSoundingFeature("Sounding", {{{1, 2}, depth}});
        return symbolsOf(*portrayBuiltIn(builder.build(), {{"SafetyDepth", "5"}})->features.at(0));
    };
    EXPECT_THAT(digitsOf(4.39), ElementsAre("DIGIT_BOLD_4", "DIGIT_BOLD_3"));
    EXPECT_THAT(digitsOf(8.2), ElementsAre("DIGIT_8", "DIGIT_2"));
    EXPECT_THAT(digitsOf(12), ElementsAre("DIGIT_1", "DIGIT_2"));
    EXPECT_THAT(digitsOf(31.9), ElementsAre("DIGIT_3", "DIGIT_1"));
    EXPECT_THAT(digitsOf(-1.21), ElementsAre("DIGIT_BOLD_1", "DIGIT_UNDERLINE", "DIGIT_BOLD_3"));
}

TEST(BuiltInCatalogue, PutsTheSafetyContourOnTheNextDeeperEdge) {
    const auto dataset = readDataset(demoChart());
    const auto portrayal = portrayBuiltIn(dataset, {{"SafetyContour", "12"}});
    std::set<std::uint32_t> bold;
    std::set<std::uint32_t> twentyMetres;
    for (std::size_t index = 0; index < dataset->features.size(); ++index) {
        const Feature& feature = dataset->features[index];
        if (feature.code == "DepthContour" && findAttribute(feature.attributes, "valueOfDepthContour")->value == "20")
            twentyMetres.insert(feature.spatials.at(0).target.number);
        for (const auto& instruction : portrayal->features[index]->instructions) {
            if (instruction.visibility->viewingGroups != std::vector<std::string>{"safetyContour"})
                continue;
            for (const auto& edge : std::get<SpatialReferences>(*instruction.geometry))
                bold.insert(edge.target.number);
        }
    }
    EXPECT_FALSE(bold.empty());
    EXPECT_EQ(bold, twentyMetres);
}

TEST(BuiltInCatalogue, DrawsAMarkByShapeColourAndTopmarkInEveryEdition) {
    const Attributes south{{"buoyShape", "4"},
                           {"colour", "6"},
                           {"colour", "2"},
                           {"colourPattern", "1"},
                           {"topmark", "", {{"colour", "2"}, {"topmarkDaymarkShape", "14"}}}};
    const auto buoy = portrayOne("CardinalBuoy", south);
    EXPECT_THAT(symbolsOf(buoy), ElementsAre("BUOY_PILLAR_2", "TOP_SOUTH"));
    EXPECT_THAT(buoy.emitted, HasSubstr("OverrideColor:PAINT1,0,CHYLW,0;OverrideColor:PAINT2,0,MARKBLACK,0"));
    EXPECT_EQ(portrayOne("BuoyCardinal", south).emitted, buoy.emitted);
}

TEST(BuiltInCatalogue, DescribesALightAndTurnsItsSectorsToSeaward) {
    const Attribute limits{
        "sectorLimit",
        "",
        {{"sectorLimitOne", "", {{"sectorBearing", "350"}}}, {"sectorLimitTwo", "", {{"sectorBearing", "20"}}}}};
    const Attribute sector{"lightSector", "", {{"colour", "3"}, {"valueOfNominalRange", "12"}, limits}};
    const Attributes rhythm{{"lightCharacteristic", "2"}, {"signalGroup", "(3)"}, {"signalPeriod", "10"}, sector};
    const auto light = portrayOne("LightSectored", {{"height", "25"}, {"sectorCharacteristics", "", rhythm}});
    EXPECT_THAT(light.emitted, HasSubstr("TextInstruction:Fl(3)R.10s 25m 12M;"));
    EXPECT_THAT(light.emitted, HasSubstr("ArcByRadius:0,0,14,170,30;"));
}

TEST(BuiltInCatalogue, MarksADangerOnlyWhileItLiesInSafeWater) {
    const Attributes wreck{{"waterLevelEffect", "3"}, {"valueOfSounding", "7"}, {"surroundingDepth", "15"}};
    EXPECT_THAT(portrayOne("Wreck", wreck, {{"SafetyContour", "5"}}).emitted, Not(HasSubstr("AlertReference")));
    const auto isolated = portrayOne("Wreck", wreck, {{"SafetyContour", "10"}});
    EXPECT_THAT(symbolsOf(isolated), ElementsAre("ISOLATED_DANGER", "DANGER_RING", "DIGIT_7"));
    EXPECT_THAT(isolated.emitted, HasSubstr("AlertReference:NavHazard"));
    EXPECT_THAT(symbolsOf(portrayOne("Wreck", wreck, {{"SafetyContour", "20"}})),
                ElementsAre("DANGER_RING", "DIGIT_7"));
}

TEST(BuiltInCatalogue, EscapesNamesAndSurvivesMalformedValues) {
    const auto buoy = portrayOne(
        "LateralBuoy",
        {{"buoyShape", "abc"}, {"colour", ""}, {"scaleMinimum", "1e999"}, {"featureName", "", {{"name", "A;B,C:&"}}}});
    EXPECT_EQ(buoy.ruleError, "");
    EXPECT_THAT(symbolsOf(buoy), ElementsAre("BUOY_PILLAR"));
    EXPECT_EQ(std::get<TextInstruction>(buoy.instructions.back().action).elements.at(0).text, "A;B,C:&");
}

TEST(BuiltInCatalogue, ShowsAndReportsATypeWithNoRule) {
    const auto unknown = portrayOne("SeaSerpent", {});
    EXPECT_THAT(symbolsOf(unknown), ElementsAre("UNKNOWN"));
    EXPECT_THAT(unknown.ruleError, HasSubstr("no rule for SeaSerpent"));
}

TEST(BuiltInCatalogue, PortraysTheDemoChartWithoutAFault) {
    const auto portrayal = portrayBuiltIn(readDataset(demoChart()));
    std::set<std::string> faults;
    for (const auto& feature : portrayal->features)
        collectFaults(*feature, faults);
    EXPECT_THAT(faults, testing::IsEmpty());
}

TEST(BuiltInCatalogue, RunsEachRuleOnAnyGeometryWithoutAttributes) {
    std::set<std::string> types;
    for (const auto& file : builtInCatalogue()->ruleFiles) {
        const std::string source = builtInCatalogue()->files->read(file.path.value_or(""));
        constexpr std::string_view prefix = "rules.";
        for (auto at = source.find(prefix); at != std::string::npos; at = source.find(prefix, at)) {
            at += prefix.size();
            types.insert(source.substr(at, source.find_first_of(" ,(\n", at) - at));
        }
    }
    types.erase("");
    EXPECT_GT(types.size(), 140U);
    DatasetBuilder builder;
    for (const auto& type : types) {
        builder.addFeature(type);
        builder.addPointFeature(type, {0, 0});
        builder.addLineFeature(type, {{0, 0}, {1, 1}});
        builder.addAreaFeature(type, {{{0, 0}, {0, 1}, {1, 1}}});
    }
    const auto portrayal = portrayBuiltIn(builder.build());
    std::set<std::string> faults;
    for (const auto& feature : portrayal->features)
        collectFaults(*feature, faults);
    EXPECT_THAT(faults, testing::IsEmpty());
}

TEST(BuiltInCatalogue, HasARuleForNearlyEverySharedFeature) {
    SKIP_WITHOUT(test::sharedPath("data"));
    std::size_t features = 0;
    std::size_t portrayed = 0;
    std::set<std::string> faults;
    std::vector<DatasetFiles> cells;
    for (const std::string folder : {"s101-1.0", "s101-1.1", "s101-1.2", "s101-2.0", "exchange-set", "updates"})
        std::ranges::move(findInputs(test::sharedPath("data/" + folder)).datasets, std::back_inserter(cells));
    for (const auto& files : cells) {
        const auto portrayal = portrayBuiltIn(readDataset(files));
        features += portrayal->features.size();
        for (const auto& feature : portrayal->features) {
            if (feature && feature->ruleError.empty() && !feature->instructions.empty()) {
                ++portrayed;
                collectFaults(*feature, faults);
            }
        }
    }
    std::cout << portrayed << " of " << features << " features have a rule of their own\n";
    EXPECT_GT(features, 20'000U);
    EXPECT_GE(portrayed * 100, features * 98);
    EXPECT_THAT(faults, testing::IsEmpty());
}

} // namespace
} // namespace leadline
