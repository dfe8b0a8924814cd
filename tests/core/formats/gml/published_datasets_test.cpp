#include "core/base/json.h"
#include "core/base/text.h"
#include "core/exchange/inputs.h"
#include "core/export/feature_json.h"
#include "tests/core/formats/gml/gml_test_helpers.h"
#include "tests/support/test_environment.h"

#include <QProcess>

namespace leadline::test {
namespace {

/// White space counts once, true as 1, and a date or a time by its digits.
std::string comparableGmlValue(const Json& value) {
    std::string text =
        QString::fromStdString(value.is_string() ? value.get<std::string>() : "").simplified().toStdString();
    if (text.size() > 5 && text.find_first_not_of("0123456789-+:TZ") == std::string::npos)
        std::erase_if(text, [](char c) { return c < '0' || c > '9'; });
    return text == "true" ? "1" : text == "false" ? "0" : text;
}

/// The expected dumps leave out what the feature catalogue does not bind.
void expectGmlAttributes(const Json& expected, const Json& actual, const std::string& path) {
    for (const auto& [code, items] : expected.items()) {
        const Json::array_t& found = itemsOf(memberOf(actual, code));
        ASSERT_EQ(found.size(), items.size()) << path << '/' << code;
        for (std::size_t index = 0; index < found.size(); ++index) {
            if (items[index].is_object())
                expectGmlAttributes(items[index], found[index], path + '/' + code);
            else
                EXPECT_EQ(comparableGmlValue(found[index]), comparableGmlValue(items[index])) << path << '/' << code;
        }
    }
}

void expectPublishedDump(const std::filesystem::path& folder, const std::vector<std::string_view>& columns) {
    const std::string name(columns[0]);
    auto types = loadFeatureCatalogue(folder / "feature-catalogues" / columns[2]);
    ReadContext context{[types](const auto&, const auto&) { return types; }};
    if (columns[4] == "lon-lat" && columns[5] != "a number beyond 90")
        context.axisOrder = AxisOrder::LonLat;
    const auto dataset = readDataset(findInputs(folder / name).datasets.at(0), {}, {}, context);
    EXPECT_EQ(dataset->info.product, columns[1]) << name;
    QProcess gzip;
    gzip.start("gzip", {"-dc", QString::fromStdString(toUtf8(folder / "expected" / (name + ".dump.gz")))});
    ASSERT_TRUE(gzip.waitForFinished());
    const std::string lines = gzip.readAllStandardOutput().toStdString();
    auto feature = dataset->features.begin();
    for (const std::string_view line : split(trimmed(lines), '\n')) {
        const Json expected = parseJson(line, name);
        feature = std::find_if(feature, dataset->features.end(),
                               [&](const Feature& each) { return each.code == textMemberOf(expected, "code"); });
        ASSERT_NE(feature, dataset->features.end()) << name << ' ' << line;
        const Json actual = dumpOf(*dataset, *feature++);
        const std::string place = name + ' ' + textMemberOf(expected, "sourceId");
        EXPECT_EQ(memberOf(actual, "sourceId"), expected.at("sourceId")) << place;
        expectGmlAttributes(expected.at("attributes"), actual.at("attributes"), place);
        ASSERT_EQ(actual.at("bbox").size(), expected.at("bbox").size()) << place;
        for (std::size_t side = 0; side < expected.at("bbox").size(); ++side)
            EXPECT_NEAR(actual.at("bbox")[side].get<double>(), expected.at("bbox")[side].get<double>(), 1.5e-7)
                << place;
    }
}

TEST(GmlPublishedDatasets, MatchTheirExpectedDumps) {
    const auto folder = sharedPath("data/gml");
    SKIP_WITHOUT(folder / "index.tsv");
    const std::string index = readFile(folder / "index.tsv");
    const auto rows = split(trimmed(index), '\n');
    ASSERT_GT(rows.size(), 1);
    for (const std::string_view row : std::span(rows).subspan(1))
        expectPublishedDump(folder, split(row, '\t'));
}

} // namespace
} // namespace leadline::test
