#include "core/base/text.h"
#include "core/catalogue/feature_catalogue.h"
#include "core/catalogue/portrayal_catalogue.h"
#include "core/chart/make_portrayer.h"
#include "core/dataset/topology.h"
#include "core/geo/geometry.h"
#include "core/portrayal/portrayer.h"
#include "core/validation/validation.h"
#include "resources/demo/demo_chart.h"
#include "tests/support/test_environment.h"

#include <gtest/gtest.h>

namespace leadline {
namespace {

const Dataset& demoDataset() {
    static const auto dataset = readDataset(demoChart());
    return *dataset;
}

bool isSkinOfTheEarth(const Feature& feature) {
    return feature.code == "LandArea" || feature.code == "DepthArea" || feature.code == "DredgedArea";
}

TEST(DemoChart, IsASoundCellAndAlwaysTheSame) {
    EXPECT_EQ(demoDataset().info.product, "S-101");
    EXPECT_TRUE(demoDataset().diagnostics.empty());
    const auto report = validate(demoDataset(), nullptr, nullptr);
    EXPECT_EQ(report.count(Severity::Error), 0) << toText(report);
    EXPECT_TRUE(demoChart().base.read() == demoChart().base.read());
}

TEST(DemoChart, SatisfiesTheOfficialCatalogues) {
    const auto path = test::sharedPath("data/feature-catalogues/S-101-2.0.0.xml");
    SKIP_WITHOUT(path);
    SKIP_WITHOUT(test::officialCatalogue());
    const Catalogues official{loadPortrayalCatalogue(openTree(test::officialCatalogue())), loadFeatureCatalogue(path)};
    const auto portrayal = makePortrayer(readDataset(demoChart()), official)->portray({});
    const auto report = validate(demoDataset(), official.features.get(), portrayal.get());
    EXPECT_EQ(report.count(Severity::Error), 0) << toText(report);
    EXPECT_EQ(std::ranges::count(report.groups, "default-symbol", &FindingGroup::check), 0);
}

TEST(DemoChart, UsesEachEdgeOfItsSkinOnceFromEachSide) {
    const Dataset& dataset = demoDataset();
    std::map<std::uint32_t, std::vector<bool>> directions;
    for (const auto& feature : dataset.features) {
        const bool isOutside = feature.code == "DataCoverage";
        if (!isOutside && !isSkinOfTheEarth(feature))
            continue;
        for (const Edge edge : edgesOf(dataset, {feature.spatials.at(0).target}))
            directions[edge.curve].push_back(edge.forward != isOutside);
    }
    EXPECT_GT(directions.size(), 50U);
    for (const auto& [curve, uses] : directions)
        EXPECT_TRUE(uses.size() == 2 && uses[0] != uses[1]) << 'C' << dataset.curves[curve].number;
}

TEST(DemoChart, HasEachSoundingWithinTheRangeOfItsDepthArea) {
    const Dataset& dataset = demoDataset();
    std::size_t unplaced = 0;
    for (const auto& soundings : dataset.multiPoints)
        unplaced += soundings.coordinates.size();
    EXPECT_GT(unplaced, 200U);
    for (const auto& feature : dataset.features) {
        if (feature.code != "DepthArea")
            continue;
        const Geometry area(shapeOf(dataset, feature.id()));
        for (const auto& soundings : dataset.multiPoints) {
            for (const auto& sounding : soundings.coordinates) {
                if (!area.intersects(Geometry(Shape{.points = {sounding.position}})))
                    continue;
                --unplaced;
                EXPECT_GE(sounding.z, parseReal(findAttribute(feature.attributes, "depthRangeMinimumValue")->value));
                EXPECT_LE(sounding.z, parseReal(findAttribute(feature.attributes, "depthRangeMaximumValue")->value));
            }
        }
    }
    EXPECT_EQ(unplaced, 0U);
}

} // namespace
} // namespace leadline
