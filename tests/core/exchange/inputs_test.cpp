#include "core/base/limits.h"
#include "core/exchange/inputs.h"
#include "tests/core/formats/iso8211/cell_test_helpers.h"
#include "tests/support/lua_catalogue.h"
#include "tests/support/test_environment.h"
#include "tests/support/zip_file.h"

#include <random>

namespace leadline::test {
namespace {

std::string exchangeCatalogueOf(const NamedFiles& namesAndHashes) {
    std::string xml = R"(<?xml version="1.0"?><!-- <a> --><xc:S100_ExchangeCatalogue xmlns:xc="urn:any">)";
    for (const auto& [name, hash] : namesAndHashes) {
        xml += "\n<xc:entry><xc:fileName>" + name + "</xc:fileName>" +
               (hash.empty() ? "" : "<xc:datasetID>urn:mrn:iho:hash:sha256:" + hash + "</xc:datasetID>") +
               "</xc:entry>";
    }
    return xml + "</xc:S100_ExchangeCatalogue>";
}

std::string whyNotOpened(const std::filesystem::path& path) {
    try {
        findInputs(path);
    } catch (const InputError& error) {
        return toString(error.diagnostic());
    }
    return "opened";
}

TEST(Inputs, EveryWayIntoAnExchangeSetGivesTheSameCell) {
    const NamedFiles files{
        {"S100_ROOT/catalog.xml", exchangeCatalogueOf({{"file:/S-101\\DATASET_FILES\\K%C3%BCste%201.000", ""}})},
        {"S100_ROOT/s-101/dataset_files/Küste 1.000", writeCell(sampleCell())},
        {"S100_ROOT/s-101/dataset_files/1/101aa00test.001", sampleUpdate()},
        {"S100_ROOT/s-101/SUPPORT_FILES/note.txt", "Keep clear"},
        {"secret.txt", "no"}};
    const TemporaryFolder folder;
    for (const auto& [name, bytes] : files)
        folder.write("a set/" + name, bytes);
    const auto set = folder.path() / "a set";
    const auto zip = writeZipOf(folder.path() / "set.ZIP", files);
    for (const auto& path : {set, set / "S100_ROOT", set / files[0].first, zip,
                             writeZipOf(folder.path() / "outer.bin", {{"inner.zip", readFile(zip)}})}) {
        const Inputs inputs = findInputs(path);

        ASSERT_EQ(inputs.datasets.size(), 1) << path;
        EXPECT_TRUE(inputs.diagnostics.empty()) << toString(inputs.diagnostics[0]);
        EXPECT_EQ(readDataset(inputs.datasets[0])->info.update, 1) << path;
        EXPECT_TRUE(findSupportFile(inputs.datasets[0], "NOTE.TXT")) << path;
    }
    const DatasetFiles alone = findInputs(set / pathFromUtf8(files[1].first)).datasets.at(0);
    const auto note = findSupportFile(alone, "file:/anywhere\\Note.txt");
    EXPECT_EQ(note ? note->read() : "", "Keep clear");
    for (const std::string& escape : {std::string("../../../secret.txt"), toUtf8(set / "secret.txt"), std::string()})
        EXPECT_FALSE(findSupportFile(alone, escape)) << escape;
}

TEST(Inputs, UpdatesFindTheirOwnBase) {
    const TemporaryFolder folder;
    Dataset reissue = sampleCell();
    reissue.info.baseUpdate = 1;
    folder.write("a/CELL.000", writeCell(sampleCell()));
    const auto update = folder.write("a/cell.001", sampleUpdate());
    folder.write("a/CELL.002", "");
    folder.write("b/CELL.000", writeCell(sampleCell()));
    folder.write("c/CELL.000", writeCell(sampleCell()));
    folder.write("c/CELL.001", writeCell(reissue));

    const Inputs all = findInputs(folder.path());
    ASSERT_EQ(all.datasets.size(), 3);
    EXPECT_TRUE(mentions(messagesOf(*readDataset(all.datasets[0])), "CELL.002: byte 0: error: update refused"));
    EXPECT_TRUE(all.datasets[1].updates.empty());
    EXPECT_EQ(all.datasets[2].base.path, "c/CELL.001");
    const DatasetFiles fromUpdate = findInputs(update).datasets.at(0);
    EXPECT_EQ(readDataset(fromUpdate)->info.update, 1);
    EXPECT_EQ(skimDataset(fromUpdate, "DataCoverage")->features.size(), 1);
    EXPECT_EQ(skimDataset(fromUpdate, "Absent")->features.size(), 4);
    EXPECT_TRUE(mentions(whyNotOpened(folder.write("d/CELL.001", sampleUpdate())),
                         "update 1 of 101AA00TEST, whose base cell was not found"));
    folder.write("e/CATALOG.XML", exchangeCatalogueOf({}));
    folder.write("e/CELL/0/CELL.000", writeCell(sampleCell()));
    EXPECT_EQ(readDataset(findInputs(folder.write("e/CELL/1/CELL.001", sampleUpdate())).datasets.at(0))->info.update,
              1);
}

TEST(Inputs, ReportMissingFilesAndWrongHashes) {
    const TemporaryFolder folder;
    const std::string hashOfNothing = "E3B0C44298FC1C149AFBF4C8996FB92427AE41E4649B934CA495991B7852B855";
    folder.write("set/A.000", writeCell(sampleCell()));
    folder.write("set/A.001", "");
    folder.write("outside.000", writeCell(sampleCell()));
    const Inputs inputs = findInputs(
        folder.write("set/CATALOG.XML",
                     exchangeCatalogueOf(
                         {{"A.000", hashOfNothing}, {"A.001", hashOfNothing}, {"B.000", ""}, {"../outside.000", ""}})));
    ASSERT_EQ(std::pair(inputs.datasets.size(), inputs.diagnostics.size()),
              (std::pair<std::size_t, std::size_t>(1, 2)));
    EXPECT_TRUE(mentions(toString(inputs.diagnostics[0]), "line 4: warning: the listed file B.000 is missing"));
    EXPECT_TRUE(mentions(inputs.diagnostics[1].message, "outside the exchange set"));
    const std::string messages = messagesOf(*readDataset(inputs.datasets[0]));
    EXPECT_TRUE(mentions(messages, "A.000: warning: the file does not match its dataset ID"));
    EXPECT_FALSE(mentions(messages, "A.001: warning"));
    folder.write("set/CATALOG.XML", "<S100_ExchangeCatalogue><broken>");
    EXPECT_EQ(findInputs(folder.path() / "set").datasets.size(), 1);
}

TEST(Inputs, SayWhatAFileIsInstead) {
    RecordWriter s57;
    s57.define("DSID", "Identification", "RCNM!EXPP", "(2b11)");
    s57.add({{"DSID", {10, 1}}});
    std::string noise(4096, 0);
    std::ranges::generate(noise, [random = std::mt19937(1)]() mutable { return static_cast<char>(random()); });
    const TemporaryFolder folder;
    for (const auto& [bytes, what] : NamedFiles{{"", "the file is empty"},
                                                {s57.bytes(), "S-57 cell"},
                                                {noise, "encrypted cell"},
                                                {"<html>", "XML file (html)"},
                                                {"plain words", "not an S-100 cell"},
                                                {writeCell(sampleCell()).substr(0, 500), "truncated"}}) {
        EXPECT_TRUE(mentions(whyNotOpened(folder.write("CELL.000", bytes)), what));
        EXPECT_TRUE(mentions(whyNotOpened(folder.path()), what));
    }
    EXPECT_TRUE(mentions(whyNotOpened(folder.path() / "absent.000"), "no such file"));
    folder.write("mislabelled.txt", writeCell(sampleCell()));
    folder.write("fc.dat", "<S100FC:S100_FC_FeatureCatalogue/>");
    const Inputs inputs = findInputs(folder.path());
    EXPECT_EQ(std::tuple(inputs.datasets.size(), inputs.catalogueTrees.size(), inputs.diagnostics.size()),
              std::tuple(1, 1, 1));
}

TEST(Inputs, RefuseWhatIsBeyondTheLimits) {
    const TemporaryFolder folder;
    for (const char* member : {"inner.zip", "inner.000"}) {
        std::string bytes = writeCell(sampleCell());
        for (std::size_t depth = 0; depth <= limits::zipNesting; ++depth)
            bytes = readFile(writeZipOf(folder.path() / (member + std::to_string(depth)), {{member, bytes}}));
        EXPECT_TRUE(mentions(whyNotOpened(folder.write("nested.zip", bytes)), "limit"));
    }
    EXPECT_TRUE(mentions(whyNotOpened(writeZipOf(folder.path() / "up.zip", {{"../CELL.000", "x"}})), "leads outside"));
    EXPECT_TRUE(mentions(whyNotOpened(folder.write(
                             "set/CATALOG.XML",
                             R"(<!DOCTYPE a [<!ENTITY b "c">]><S100_ExchangeCatalogue>&b;</S100_ExchangeCatalogue>)")),
                         "entities"));
}

std::shared_ptr<const Dataset> readShared(const std::string& path, std::optional<int> update = {}) {
    return readDataset(findInputs(sharedPath("data/" + path)).datasets.at(0), update);
}

TEST(PublishedCells, UpdatesGiveTheKnownFeatureCounts) {
    SKIP_WITHOUT(sharedPath("data/updates"));
    for (int update = 0; update <= 5; ++update) {
        EXPECT_EQ(readShared("updates/sequence-2.0", update)->features.size(),
                  (std::array{788, 790, 792, 794, 795, 796}[update]));
        EXPECT_EQ(readShared("updates/sequence-1.1", update)->features.size(),
                  (std::array{789, 794, 796, 795, 794, 795}[update]));
    }
    for (const auto& [path, count, message] : std::vector<std::tuple<std::string, int, std::string>>{
             {"updates/reissue-1.1", 795, ""},
             {"updates/sequence-2.0", 796, ""},
             {"updates/sequence-1.1", 795, ""},
             {"updates/curve-update-1.1", 796, "off its node"},
             {"updates/broken-chain-2.0", 794, ".004: record F795"},
             {"updates/other-edition-2.0", 788, "edition 4"},
             {"updates/cancellation-1.1", 1930, "cancelled"},
             {"faulty/1012J4X0001.000", 9, "parent index"},
             {"faulty/101AA00DS0013.000", 188, "not declared in FACS"},
             {"faulty/10100AA_00009.000", 64, "not declared in ATCS"}}) {
        const auto cell = readShared(path);
        EXPECT_EQ(cell->features.size(), count) << path;
        EXPECT_EQ(cell->diagnostics.empty(), message.empty()) << path;
        EXPECT_TRUE(mentions(messagesOf(*cell), message));
    }
    EXPECT_EQ(readShared("updates/curve-update-1.1")->curves.find(624)->line.size(), 204);
    EXPECT_TRUE(mentions(whyNotOpened(sharedPath("data/s57")), "S-57 cell"));
}

TEST(PublishedCells, TheExchangeSetIsWhole) {
    SKIP_WITHOUT(sharedPath("data/exchange-set"));
    const Inputs inputs = findInputs(sharedPath("data/exchange-set"));
    EXPECT_TRUE(inputs.diagnostics.empty());
    ASSERT_EQ(inputs.datasets.size(), 6);
    for (const DatasetFiles& files : inputs.datasets)
        EXPECT_EQ(std::pair(files.sha256.size(), messagesOf(*readDataset(files))),
                  (std::pair<std::size_t, std::string>(1, "")));
}

} // namespace
} // namespace leadline::test
