#include "core/compare/dataset_comparison.h"
#include "core/exchange/inputs.h"
#include "core/formats/gml/gml_reader.h"
#include "core/formats/gml/markup.h"
#include "tests/core/formats/gml/gml_test_helpers.h"
#include "tests/support/lua_catalogue.h"
#include "tests/support/test_environment.h"

namespace leadline::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

std::string gmlValuesFrom(const std::string& properties, const ReadContext& context = {}) {
    return gmlValuesOf(readGml({gmlDataset(gmlFeature("a", properties))}, context).features[0].attributes);
}

std::vector<std::string> gmlLinksOf(const std::vector<Association>& associations) {
    std::vector<std::string> links;
    links.reserve(associations.size());
    for (const auto& [target, code, role, attributes] : associations)
        links.push_back(code + '/' + role + '>' + toString(target) +
                        (attributes.empty() ? "" : ' ' + attributes[0].value));
    return links;
}

TEST(GmlRecords, GivesAListedValueAsItsNumberHoweverItIsWritten) {
    for (const char* written : {"<status code='4'>Not in Use</status>", "<status>NOT IN USE</status>",
                                "<status> 4 </status>", "<x:status code='4'/>", "<status code='-1'>notInUse</status>"})
        EXPECT_EQ(gmlValuesFrom(written), "status=4\n") << written;
    const Dataset odd =
        readGml({gmlDataset(gmlFeature("a", "<status>Sunk</status>\n<status code='1'>Not in Use</status>"))});
    EXPECT_EQ(odd.features[0].attributes, (Attributes{{"status", "Sunk"}, {"status", "1"}}));
    EXPECT_THAT(saidOfGml(odd), AllOf(HasSubstr("line 3: status has no listed value \"Sunk\""),
                                      HasSubstr("line 4: status has the code 1 but the label")));
}

TEST(GmlRecords, SpellsDatesAndTextAsACellDoes) {
    EXPECT_EQ(gmlValuesFrom("<dateStart><gMonthDay>--05-01</gMonthDay></dateStart>"), "dateStart=----0501\n");
    EXPECT_EQ(gmlValuesFrom("<dateStart><gYearMonth>2026-05</gYearMonth></dateStart>"), "dateStart=202605--\n");
    EXPECT_EQ(gmlValuesFrom("<dateStart>2026-02-30</dateStart>"), "dateStart=2026-02-30\n");
    EXPECT_EQ(gmlValuesFrom("<issued>2026-01-02T03:04:05-01:00</issued>"), "issued=20260102T030405-0100\n");
    EXPECT_EQ(gmlValuesFrom("<period><opens>08:30:00Z</opens></period>"), "period.opens=083000Z\n");
    EXPECT_EQ(gmlValuesFrom("<text>a &lt;<!-- x --><![CDATA[ b&]]></text>"), "text=a < b&\n");
    EXPECT_EQ(gmlValuesFrom("<text xsi:nil='true'>x</text>"), "text=\n");
}

TEST(GmlRecords, ShowsWhatTheFileTellsWithoutACatalogue) {
    const Dataset dataset = readGml({sampleGmlDatasets()[0]});
    ASSERT_EQ(dataset.features.size(), 1);
    EXPECT_EQ(dataset.sourceIds.at(dataset.features[0].id()), "part");
    EXPECT_THAT(gmlLinksOf(dataset.features[0].informationAssociations), ElementsAre("header/header>I1"));
    EXPECT_THAT(gmlValuesOf(dataset.information[0].attributes), HasSubstr("warningNumber=343"));
    EXPECT_THAT(saidOfGml(dataset), HasSubstr("there is no feature catalogue for S-124"));
    EXPECT_EQ(
        gmlValuesFrom("<status code='4'>Not in Use</status><from><date>2026-01-02</date></from>", withoutGmlTypes()),
        "status=Not in Use\nfrom=20260102\n");
}

TEST(GmlRecords, FindsAssociationsInEveryForm) {
    const Dataset dataset = readGml({sampleGmlDatasets()[1]});
    EXPECT_EQ(saidOfGml(dataset), "");
    ASSERT_EQ(dataset.features.size(), 2);
    EXPECT_EQ(dataset.information.size(), 2);
    EXPECT_THAT(gmlLinksOf(dataset.features[0].informationAssociations),
                ElementsAre("Regulation/theRule>I1", "Permission/permission>I2 1", "Permission/permission>I2 1"));
    EXPECT_THAT(gmlLinksOf(dataset.features[0].featureAssociations), ElementsAre("Aggregation/part>F2"));
    // These two are written only at their other ends.
    EXPECT_THAT(gmlLinksOf(dataset.features[1].informationAssociations),
                ElementsAre("Regulation/theRule>I1", "Permission/permission>I2 1"));
}

TEST(GmlRecords, ReportsBadLinksAndFollowsNoneOutOfTheFile) {
    const Dataset dataset = readGml(
        {gmlDataset(gmlFeature("a", "<theRule href='#gone'/>\n<theRule href='other.gml#r'/>\n<theRule href='r'/>") +
                    gmlFeature("r", "", "Rule") + gmlFeature("a", ""))});
    EXPECT_EQ(dataset.features.size(), 2);
    EXPECT_THAT(gmlLinksOf(dataset.features[0].informationAssociations), ElementsAre("Regulation/theRule>I1"));
    EXPECT_THAT(saidOfGml(dataset), AllOf(HasSubstr("line 3: theRule links to \"gone\""),
                                          HasSubstr("line 4: theRule links to \"other.gml#r\" in another file"),
                                          HasSubstr("line 7: the gml:id \"a\" is used before, at line 3")));
}

TEST(GmlRecords, ReadsTheFirstGenerationWithNoHeader) {
    const std::string text =
        "<p:DataSet xmlns:p='http://www.iho.int/S998/gml/cs0/1.0'><imember><p:Note id='n'/></imember>"
        "<member><p:Thing id='t'><featureObjectIdentifier><agency>7</agency><featureIdentificationNumber>8"
        "</featureIdentificationNumber><featureIdentificationSubdivision>9</featureIdentificationSubdivision>"
        "</featureObjectIdentifier></p:Thing></member></p:DataSet>";
    EXPECT_TRUE(gmlReader().recognises(text));
    EXPECT_FALSE(gmlReader().recognises("<Dataset><Features/></Dataset>"));
    const Dataset dataset = readGml({text});
    EXPECT_EQ(dataset.info.product + ' ' + dataset.info.productEdition, "S-998 1.0");
    EXPECT_EQ(dataset.information[0].code, "Note");
    EXPECT_EQ(dataset.features[0].foid, (FeatureObjectId{7, 8, 9}));
}

TEST(GmlRecords, BelievesTheEditionWhoseCatalogueFits) {
    std::string text = gmlDataset(gmlFeature("a", "<status>Permanent</status>"));
    text.insert(8, " xmlns='http://www.iho.int/S999/2.0'");
    const auto editionWhenSampleIs = [&](char sample) {
        const auto empty = std::make_shared<const FeatureCatalogue>();
        return readGml({text}, {[&](const auto&, const std::string& edition) {
                           return edition[0] == sample ? sampleGmlCatalogue() : empty;
                       }})
            .info.productEdition;
    };
    EXPECT_EQ(editionWhenSampleIs('1'), "1.0.0");
    EXPECT_EQ(editionWhenSampleIs('2'), "2.0");
}

TEST(GmlRecords, LosesOnlyTheRecordThatIsMalformed) {
    for (const char* damage : {"<text>x</txet>", "<text>x", "<text a=b>x</text>", "</period>"}) {
        const Dataset dataset = readGml({gmlDataset(gmlFeature("a", gmlPoint("1 2")) + gmlFeature("b", damage) +
                                                    gmlFeature("c", "<theRule href='#b'/>"))});
        ASSERT_EQ(dataset.features.size(), 2) << damage;
        EXPECT_EQ(dataset.info.product, "S-999");
        EXPECT_EQ(gml::sourceTextOf(dataset, dataset.features[1].id()),
                  "gml/TEST.GML, line 5\n" + gmlFeature("c", "<theRule href='#b'/>"));
        EXPECT_THAT(saidOfGml(dataset), AllOf(HasSubstr("line 4: this Zone is left out: malformed XML"),
                                              HasSubstr("line 5: theRule links")));
    }
}

TEST(GmlRecords, KeepsEveryWholeRecordOfAFileCutAnywhere) {
    const std::string text = gmlDataset(gmlFeature("a", gmlPoint("1 2")) + gmlFeature("b", gmlPoint("3 4")));
    const std::size_t firstEnd = text.find("</Zone>") + 7;
    const std::size_t secondEnd = text.rfind("</Zone>") + 7;
    for (std::size_t size = 0; size < text.size(); ++size) {
        if (size < firstEnd)
            EXPECT_THROW(readGml({text.substr(0, size)}), InputError) << size;
        else
            EXPECT_EQ(readGml({text.substr(0, size)}).features.size(), size < secondEnd ? 1 : 2) << size;
    }
}

TEST(GmlRecords, HoldsTheLimitsOfXml) {
    EXPECT_THROW(readGml({"<!DOCTYPE d [<!ENTITY e 'x'>]>" + gmlDataset(gmlFeature("a", "<text>&e;</text>"))}),
                 InputError);
    const auto nested = [](int depth) {
        std::string text;
        for (int level = 0; level < depth; ++level)
            text = "<period>" + text + "</period>";
        return gmlDataset(gmlFeature("a", text));
    };
    EXPECT_THAT(saidOfGml(readGml({nested(40)})), HasSubstr("attributes beyond a depth of 32"));
    EXPECT_THROW(readGml({nested(300)}), InputError);
}

TEST(GmlUpdates, ReplaceAndAddRecords) {
    const std::vector files{
        gmlDataset(gmlFeature("a", "<text>old</text>" + gmlPoint("1 2")) + gmlFeature("b", "<part href='#a'/>")),
        gmlDataset(gmlFeature("c", "") + gmlFeature("a", "<text>new</text><part href='#b'/>" + gmlPoint("3 4")), 1),
        gmlDataset(gmlFeature("c", "<text>last</text>"), 2)};
    const Dataset dataset = readGml(files);
    EXPECT_EQ(saidOfGml(dataset), "");
    ASSERT_EQ(dataset.features.size(), 3);
    EXPECT_EQ(gmlValuesOf(dataset.features[0].attributes), "text=new\n");
    EXPECT_EQ(boundsOf(dataset, dataset.features[0]).min, (LonLat{4, 3}));
    EXPECT_THAT(gmlLinksOf(dataset.features[1].featureAssociations), ElementsAre("Aggregation/part>F1"));
    EXPECT_EQ(dataset.points.size(), 1);
    EXPECT_EQ(dataset.provenance->files[1].changes.size(), 2);
    EXPECT_EQ(dataset.provenance->files[2].changes.at(0).instruction, UpdateInstruction::Modify);

    const Dataset earlier = readGml(files, {}, 1);
    EXPECT_EQ(std::pair(earlier.info.update, earlier.info.lastAvailableUpdate), std::pair(1, 2));
    EXPECT_EQ(compareDatasets(earlier, dataset).size(), 1);
}

TEST(GmlUpdates, StopAtOneThatIsMissingDamagedOrForeign) {
    const std::string base = gmlDataset(gmlFeature("a", ""));
    const std::string added = gmlFeature("b", "");
    for (const auto& [update, cause] : NamedFiles{{gmlDataset(added, 2), "update 1 is missing"},
                                                  {gmlDataset(added + "<Zone id='c'>", 1), "malformed XML"},
                                                  {gmlDataset(added, 1, "S-998"), "it is for S-998"}}) {
        const Dataset dataset = readGml({base, update, gmlDataset(added, 3)});
        EXPECT_TRUE(dataset.info.isOutOfDate);
        EXPECT_EQ(dataset.features.size(), 1);
        EXPECT_THAT(saidOfGml(dataset), HasSubstr("update refused: " + cause));
    }
}

TEST(GmlUpdates, AreFoundBesideTheirBase) {
    for (const auto& [baseName, updateName] :
         NamedFiles{{"999AA.GML", "999AA_001.GML"}, {"999AA_000.gml", "999AA_001.gml"}, {"999AA.000", "999AA.001"}}) {
        const TemporaryFolder folder;
        const auto base = folder.write(baseName, gmlDataset(gmlFeature("a", "")));
        const auto update = folder.write(updateName, gmlDataset(gmlFeature("b", ""), 1));
        for (const auto& path : {base, update, folder.path()}) {
            const Inputs inputs = findInputs(path);
            ASSERT_EQ(inputs.datasets.size(), 1) << path;
            EXPECT_EQ(readDataset(inputs.datasets[0])->features.size(), 2) << path;
        }
    }
}

TEST(GmlRecords, AreComparedByTheirIdentifiers) {
    const std::string first = gmlFeature("a", "<text>1</text>");
    const std::string second = gmlFeature("b", "<part href='#a'/>");
    EXPECT_TRUE(compareDatasets(readGml({gmlDataset(first + second)}), readGml({gmlDataset(second + first)})).empty());
}

} // namespace
} // namespace leadline::test
