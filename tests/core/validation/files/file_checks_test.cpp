#include "core/base/text.h"
#include "core/catalogue/feature_catalogue.h"
#include "core/exchange/inputs.h"
#include "core/exchange/signatures/trusted_roots.h"
#include "core/validation/files/common/file_log.h"
#include "core/validation/files/file_checks.h"
#include "tests/core/validation/files/described_files.h"
#include "tests/core/validation/files/fault_cases.h"
#include "tests/support/test_environment.h"

#include <gmock/gmock.h>
#include <random>

namespace leadline::test {
namespace {

using filecheck::wordsOf;

struct FileFindings : FindingSink {
    void add(const Check& /*check*/, Fault fault) override {
        for (const std::string_view id : wordsOf(fault.s158))
            ids.emplace(id);
        text += fault.s158 + ": " + fault.message + '\n';
        faults.push_back(std::move(fault));
    }
    void skip(std::string reason) override { skipped += reason + '\n'; }
    const Job& job() const override { return work; }

    Job work;
    std::set<std::string, std::less<>> ids;
    std::vector<Fault> faults;
    std::string text;
    std::string skipped;
};

/// The codes that the sound cell and the sound GML dataset use.
FeatureCatalogue catalogueOfDescribedFiles() {
    FeatureCatalogue catalogue;
    for (const std::string_view code :
         wordsOf("minimumDisplayScale optimumDisplayScale verticalDatum depthRangeMinimumValue depthRangeMaximumValue "
                 "text fileReference pictorialRepresentation speedMaximum"))
        catalogue.simpleAttributes[std::string(code)];
    for (const std::string_view code :
         wordsOf("DataCoverage SoundingDatum DepthArea Sounding LandArea TidalStreamFloodEbb"))
        catalogue.featureTypes[std::string(code)].code = code;
    catalogue.complexAttributes["information"];
    catalogue.complexAttributes["speed"];
    catalogue.informationTypes["Note"].code = "Note";
    catalogue.informationAssociations["Remark"];
    catalogue.featureAssociations["Group"];
    catalogue.roles["theNote"];
    catalogue.featureTypes["DepthArea"].informationBindings.push_back({.association = "Remark", .role = "theNote"});
    catalogue.simpleAttributes["status"].valueType = "enumeration";
    catalogue.simpleAttributes["status"].listedValues.push_back({{"1", "Permanent"}});
    return catalogue;
}

void checkAllFiles(FileFindings& findings, const std::vector<DatasetFiles>& datasets,
                   const FeatureCatalogue* catalogue) {
    ProductComparison comparison(datasets);
    for (std::size_t index = 0; index < datasets.size(); ++index) {
        const bool isCoverage = datasets[index].format == DatasetFormat::Hdf5;
        std::shared_ptr<const Dataset> dataset;
        try {
            dataset = isCoverage ? nullptr : readDataset(datasets[index]);
        } catch (const InputError&) {
            dataset = nullptr; // its files are checked all the same
        }
        checkDatasetFiles(findings, datasets[index], dataset.get(), isCoverage ? nullptr : catalogue);
        comparison.check(findings, index);
    }
}

FileFindings findingsInText(const std::string& text) {
    static const FeatureCatalogue catalogue = catalogueOfDescribedFiles();
    const auto source = filesFromText(text);
    std::vector<DatasetFiles> datasets;
    std::optional<FileRef> list;
    for (const std::string& path : source->paths()) {
        if (path == "root.crt") {
            create_directories(TrustedRoots().folder());
            writeFileAtomically(TrustedRoots().folder() / "root.pem",
                                Certificate::parseAll(source->read(path)).at(0).pem());
        } else if (path.ends_with(".000") || path.ends_with(".H5") || path.ends_with(".GML"))
            datasets.push_back({path.ends_with('0')   ? DatasetFormat::Iso8211
                                : path.ends_with('5') ? DatasetFormat::Hdf5
                                                      : DatasetFormat::Gml,
                                {source, path}});
        else if (path.find(".00") != std::string::npos)
            datasets.back().updates.push_back({source, path});
        else if (endsWithIgnoringCase(path, "CATALOG.XML"))
            list = {source, path};
    }
    FileFindings findings;
    // What an exchange set says of a dataset must not be proved by the dataset's own checks.
    if (list || source->paths().front().starts_with("S100_ROOT"))
        checkExchangeSet(findings, list.value_or(FileRef{source, "S100_ROOT/CATALOG.XML"}));
    else
        checkAllFiles(findings, datasets, &catalogue);
    std::filesystem::remove(TrustedRoots().folder() / "root.pem");
    return findings;
}

std::vector<FaultTable> allFaultTables() {
    std::vector<FaultTable> all;
    for (const auto make : {cellFaultTables, gridFaultTables, gmlFaultTables, exchangeFaultTables, productFaultTables})
        std::ranges::move(make(), std::back_inserter(all));
    return all;
}

/// Those that the case proves in this table.
std::vector<std::string_view> idsTriedBy(const FaultTable& table, const FaultCase& fault) {
    auto ids = wordsOf(fault.ids);
    if (table.product.empty())
        return ids;
    std::erase_if(ids, [&](std::string_view id) {
        return !id.starts_with(table.product) && !id.starts_with("100") && !id.starts_with("98");
    });
    return std::ranges::any_of(ids, [&](std::string_view id) { return id.starts_with(table.product); })
               ? ids
               : std::vector<std::string_view>();
}

class FileFaults : public testing::TestWithParam<std::size_t> {};

TEST_P(FileFaults, FireOnTheFaultAndNotBeforeIt) {
    const FaultTable table = allFaultTables()[GetParam()];
    std::map<std::string, FileFindings> before;
    EXPECT_EQ(before.emplace("", findingsInText(table.sound)).first->second.text, "");
    for (const FaultCase& fault : table.cases) {
        const auto ids = idsTriedBy(table, fault);
        if (ids.empty())
            continue;
        SCOPED_TRACE(fault.fault);
        const std::string sound = edited(table.sound, fault.setup);
        if (!before.contains(fault.setup))
            before.emplace(fault.setup, findingsInText(sound));
        const FileFindings after = findingsInText(edited(sound, fault.fault));
        for (const std::string_view id : ids) {
            EXPECT_FALSE(before.at(fault.setup).ids.contains(id)) << id << " on sound files\n"
                                                                  << before.at(fault.setup).text;
            EXPECT_TRUE(after.ids.contains(id)) << id << " is silent\n" << after.text << after.skipped;
        }
        EXPECT_THAT(after.skipped, testing::Not(testing::HasSubstr("stopped")));
    }
}
INSTANTIATE_TEST_SUITE_P(FileChecks, FileFaults, testing::Range<std::size_t>(0, allFaultTables().size()),
                         [](const auto& each) { return allFaultTables()[each.param].name; });

TEST(FileChecks, EachThatIsRunHasAFaultyAndASoundInput) {
    std::set<std::string_view> tried;
    for (const FaultTable& table : allFaultTables()) {
        for (const FaultCase& fault : table.cases)
            std::ranges::copy(idsTriedBy(table, fault), std::inserter(tried, tried.end()));
    }
    std::set<std::string_view> listed;
    for (const Check& check : fileChecks()) {
        for (const std::string_view id : wordsOf(check.s158)) {
            EXPECT_TRUE(tried.contains(id)) << id << " has no test";
            EXPECT_TRUE(listed.insert(id).second) << id << " is listed twice";
        }
    }
    for (const CheckNotRun& check : fileChecksNotRun()) {
        for (const std::string_view id : wordsOf(check.s158))
            EXPECT_TRUE(listed.insert(id).second) << id << " is listed twice";
    }
}

TEST(FileChecks, NameTheRecordAndKeepOnlyTheProductsOwnIdentifiers) {
    const auto cell = findingsInText(edited(soundCellText(), "SEGH 4 => SEGH 1"));
    ASSERT_EQ(cell.faults.size(), 1U) << cell.text;
    EXPECT_EQ(cell.faults[0].object, (ObjectId{RecordKind::Curve, 1}));
    const auto grid = findingsInText(edited(soundGridText("111"), "C@commonPointRule e 1"));
    EXPECT_EQ(grid.text, "111_2004: /SurfaceCurrent: commonPointRule is 1, where the product advises 3\n");
}

TEST(FileChecks, PlaceTheFirstFaultyValueAndCountTheOthers) {
    const auto findings =
        findingsInText(edited(soundGridText("102"), "V/values depth:f32,uncertainty:f32[3,4] 9|1|9|1|-20|1"));
    ASSERT_EQ(findings.faults.size(), 1U) << findings.text;
    EXPECT_THAT(findings.text, testing::HasSubstr("in 4 of 12 values; the first, in row 0, column 2, is -20"));
    EXPECT_LT((findings.faults[0].position.value_or(LonLat()) - LonLat{10.025, 50.005}).length(), 1e-9);
}

TEST(FileChecks, SayWhichDoNotApplyToAnOlderEdition) {
    const auto findings =
        findingsInText(edited(soundGridText("102"), "S-102.3.0.0 => S-102.2.2 && -/@verticalCS && I@numGRP u8 2"));
    EXPECT_FALSE(findings.ids.contains("102_Dev1002"));
    EXPECT_TRUE(findings.ids.contains("102_Dev3016"));
    EXPECT_THAT(findings.skipped,
                testing::ContainsRegex("102_Dev1002.* did not run: they hold for edition 3, and this is edition 2"));
}

TEST(FileChecks, SayHowManyFindingsTheyLeftOut) {
    std::string text = soundCellText();
    for (std::size_t number = 10; number < 15 + filecheck::findingsPerCheck; ++number)
        text += "FRID 100," + std::to_string(number) + ",3," + std::to_string(number) + ",1 | FOID 1,1,1\n";
    const auto findings = findingsInText(text);
    EXPECT_EQ(findings.faults.size(), filecheck::findingsPerCheck);
    EXPECT_THAT(findings.skipped, testing::HasSubstr("first 1000 of the 1005 findings of 100_0061"));
}

TEST(FileChecks, CountTheSameSlipInManyRecords) {
    std::string text = soundCellText();
    for (int number = 10; number < 35; ++number)
        text += "FRID 100," + std::to_string(number) + ",3,2,1 | FOID 1,1,1\n";
    const auto findings = findingsInText(text);
    ASSERT_EQ(findings.faults.size(), 10U);
    EXPECT_THAT(findings.faults.back().message, testing::EndsWith("version 2 (and in 15 more places)"));
}

TEST(FileChecks, SurviveDamagedCellsAndUpdates) {
    const auto sound = filesFromText(cellFaultTables().back().sound);
    std::mt19937 random(14);
    for (int round = 0; round < 300; ++round) {
        std::vector<std::pair<std::string, std::string>> files;
        for (const std::string& path : sound->paths())
            files.emplace_back(path, sound->read(path));
        std::string& bytes = files[round % 2].second;
        for (int change = 0; change < 4; ++change)
            bytes[bytes.size() - 1 - random() % (bytes.size() / 2)] =
                static_cast<char>(random() % (change == 0 ? 256 : 4));
        const auto source = openMemory("test", files);
        FileFindings findings;
        checkDatasetFiles(findings, {DatasetFormat::Iso8211, {source, files[0].first}, {{source, files[1].first}}},
                          nullptr, nullptr);
        EXPECT_THAT(findings.skipped, testing::Not(testing::HasSubstr("internal error"))) << round;
    }
}

TEST(FileChecks, StopWhenCancelled) {
    const auto source = filesFromText(soundCellText());
    FileFindings findings;
    findings.work.cancel();
    EXPECT_THROW(checkDatasetFiles(findings, {DatasetFormat::Iso8211, {source, source->paths()[0]}}, nullptr, nullptr),
                 Cancelled);
}

TEST(FileChecks, FindTheErrorsPlantedInTheSharedS102File) {
    const auto folder = sharedPath("data/s158/cells/s102");
    SKIP_WITHOUT(folder / "planted.tsv");
    const auto findingsIn = [&](const char* name) {
        FileFindings findings;
        checkDatasetFiles(findings, {DatasetFormat::Hdf5, openFile(folder / name)}, nullptr, nullptr);
        return findings;
    };
    const auto planted = findingsIn("102DE00NO13R_S158P1.H5");
    const std::string rows = readFile(folder / "planted.tsv");
    for (const std::string_view row : split(trimmed(rows), '\n')) {
        const auto columns = split(row, '\t');
        EXPECT_TRUE(columns.at(2) != "yes" || planted.ids.contains(columns[1])) << row;
    }
    // Two warnings: its optional uncertainty is left out, and no node uses 20 of its quality records.
    const auto clean = findingsIn("102DE00NO13R.H5");
    EXPECT_THAT(clean.ids, testing::ElementsAre("100_0210", "100_0216")) << clean.text;
}

} // namespace
} // namespace leadline::test
