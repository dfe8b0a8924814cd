#include "core/catalogue/portrayal_catalogue.h"
#include "core/chart/make_portrayer.h"
#include "tests/support/sample_gml.h"

#include <gmock/gmock.h>

namespace leadline::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

std::vector<std::string> builtInLooksOf(const std::string& gml) {
    const auto portrayal =
        makePortrayer(std::make_shared<const Dataset>(readGml({gml})), {builtInCatalogue()})->portray({});
    std::vector<std::string> looks;
    for (const auto& feature : portrayal->features) {
        EXPECT_EQ(feature->ruleError, "");
        EXPECT_TRUE(feature->diagnostics.empty());
        looks.push_back(feature->emitted);
    }
    return looks;
}

TEST(OtherProducts, HaveOnePlainLookEvenForTheTypesOfTheChart) {
    const auto looks = builtInLooksOf(gmlDataset(
        gmlFeature("a", gmlArea("0 0 1 1 0 1 0 0"), "DockArea") + gmlFeature("b", gmlPoint("0 0"), "VirtualAISAid") +
            gmlFeature(
                "c", "<featureName><name>Pier; "
                     "1</name></featureName><fixedDateRange><dateEnd><date>2020-01-01</date></dateEnd></fixedDateRange>"
                     "<geometry><LineString><posList>0 0 1 1</posList></LineString></geometry>") +
            gmlFeature("d", ""),
        0, "S-998"));
    EXPECT_THAT(looks.at(0),
                AllOf(HasSubstr("OVERLAY_LIMIT"), HasSubstr("TextInstruction:Dock area"), Not(HasSubstr("ColorFill"))));
    EXPECT_THAT(looks.at(1), AllOf(HasSubstr("OVERLAY_POINT"), HasSubstr("TextInstruction:Virtual AIS aid")));
    EXPECT_THAT(looks.at(2), AllOf(HasSubstr("OVERLAY_LINE"), HasSubstr("Pier&s 1"), HasSubstr("Date:,20200101")));
    EXPECT_THAT(looks.at(3), HasSubstr("NullInstruction"));
}

TEST(OtherProducts, LabelAWarningWithItsNumber) {
    EXPECT_THAT(builtInLooksOf(gmlWarning(gmlPoint("0 0"))).at(0),
                AllOf(HasSubstr("PointInstruction:WARNING"), HasSubstr("TextInstruction:WZ 343/26;")));
    std::string area = gmlWarning(gmlArea("0 0 1 1 0 1 0 0"));
    area.insert(area.find("<messageSeries"), "<cancellationDate>2026-06-01T00:00:00Z</cancellationDate>");
    EXPECT_THAT(builtInLooksOf(area).at(0),
                AllOf(HasSubstr("WARNING_LINE"), HasSubstr("ColorFill:MAGENTA"), HasSubstr("until 2026-06-01")));
    EXPECT_THAT(
        builtInLooksOf(gmlDataset(gmlFeature("a", gmlArea("0 0 1 1 0 1 0 0"), "NavwarnAreaAffected"), 0, "S-124"))
            .at(0),
        HasSubstr("RESTRICTED"));
}

} // namespace
} // namespace leadline::test
