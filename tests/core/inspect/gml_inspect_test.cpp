#include "core/inspect/pick_report.h"
#include "tests/support/sample_gml.h"

#include <gmock/gmock.h>

namespace leadline::test {
namespace {

using testing::HasSubstr;

TEST(GmlReport, SetsLongTextAcrossBothColumnsAndLosesNone) {
    std::string text;
    for (int word = 0; word < 1000; ++word)
        text += "word" + std::to_string(word) + ' ';
    const Dataset dataset =
        readGml({gmlDataset(gmlFeature("a", "<text>First line\n      second line\n\n" + text + "</text>"))});
    const ReportLine line = attributeReport(dataset, dataset.features[0], Vocabulary(nullptr)).front();
    EXPECT_EQ(line.children.at(0).columns, std::vector<std::string>{"First line\nsecond line"});
    std::string shown;
    for (const ReportLine& paragraph : std::span(line.children).subspan(1)) {
        EXPECT_LT(paragraph.columns.at(0).size(), 1500);
        shown += paragraph.columns[0] + ' ';
    }
    std::ranges::replace(shown, '\n', ' ');
    EXPECT_EQ(shown, text);
}

TEST(GmlReport, ReachesEveryInformationRecord) {
    const auto rule = [](const std::string& id, const std::string& next) {
        return gmlFeature(id, "<text>rule " + id + "</text>" + (next.empty() ? "" : "<theRule href='#" + next + "'/>"),
                          "Rule");
    };
    const Dataset dataset = readGml(
        {gmlDataset(gmlFeature("a", "<issued>2026-01-02T03:04:05Z</issued><theRule href='#1'/>") + rule("1", "2") +
                    rule("2", "3") + rule("3", "1") + rule("about", "1") + rule("alone", ""))});
    const Vocabulary vocabulary(sampleGmlCatalogue().get());
    const std::string report = toText(attributeReport(dataset, dataset.features[0], vocabulary));
    for (const char* part :
         {"rule 3", "(I1), as above", "rule about", "02-Jan-2026 03:04:05 UTC", "gml:id\ta", "TEST.GML, line 3"})
        EXPECT_THAT(report, HasSubstr(part));
    EXPECT_THAT(report, testing::Not(HasSubstr("rule alone")));
    EXPECT_THAT(toText(unlinkedInformationReport(dataset, vocabulary)), HasSubstr("rule alone"));
    EXPECT_THAT(rawReport(dataset, dataset.features[0]), HasSubstr("line 4\n<Rule gml:id='1'>"));
}

} // namespace
} // namespace leadline::test
