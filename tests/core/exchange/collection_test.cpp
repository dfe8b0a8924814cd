#include "core/catalogue/catalogue_entry.h"
#include "core/catalogue/feature_catalogue.h"
#include "core/exchange/collection.h"
#include "tests/core/formats/iso8211/cell_test_helpers.h"
#include "tests/support/sample_gml.h"
#include "tests/support/test_environment.h"
#include "tests/support/zip_file.h"

namespace leadline::test {
namespace {

class Pieces : public testing::Test {
protected:
    static std::string listing(const std::string& name, const std::string& purpose, int edition,
                               const std::string& issued) {
        return "<S100_ExchangeCatalogue><S100_DatasetDiscoveryMetadata><fileName>file:/DATA/" + name +
               "</fileName><purpose>" + purpose + "</purpose><editionNumber>" + std::to_string(edition) +
               "</editionNumber><issueDate>" + issued +
               "</issueDate></S100_DatasetDiscoveryMetadata></S100_ExchangeCatalogue>";
    }

    /// An exchange set of one entry; with no bytes, the file is not there.
    std::filesystem::path set(const std::string& setName, const std::string& file, const std::string& bytes,
                              const std::string& purpose = "newDataset", int edition = 1,
                              const std::string& issued = "2025-01-01") const {
        folder.write(setName + "/CATALOG.XML", listing(file, purpose, edition, issued));
        if (!bytes.empty())
            folder.write(setName + "/DATA/" + file, bytes);
        return folder.path() / setName;
    }

    static std::string base(int edition = 1) {
        DatasetBuilder builder;
        builder.info().edition = edition;
        return writeCell(builder.dataset());
    }

    static std::string update(int number, int edition = 1) {
        Dataset cell = DatasetBuilder().dataset();
        cell.info.edition = edition;
        return updateWriter(cell, number).bytes();
    }

    static std::string said(const Collection& collection) {
        return messagesOf({.diagnostics = collection.inputs.diagnostics});
    }
    static DatasetInfo infoOf(const Collection& collection) {
        return readDataset(collection.inputs.datasets.at(0))->info;
    }

    TemporaryFolder folder;
    std::string grid{"\x89HDF\r\n\x1a\n and so on"};
};

TEST_F(Pieces, UpdatesFindTheirBaseAtAnotherPathInAnyOrder) {
    std::vector paths{set("a", "CELL.000", base()), writeZipOf(folder.path() / "b.bin", {{"x/CELL.001", update(1)}}),
                      folder.write("c/CELL.002", update(2)), folder.path() / "d"};
    create_directories(paths.back());
    writeZipOf(paths.back() / "no extension", {{"CELL.003", update(3)}});
    do {
        const Collection collection = findCollection(paths);
        EXPECT_EQ(said(collection), "");
        EXPECT_EQ(infoOf(collection).update, 3);
    } while (std::ranges::next_permutation(paths).found);
}

TEST_F(Pieces, AFileThatIsNamedTwiceOpensOnce) {
    const auto first = set("a", "CELL.000", base());
    folder.write("a/DATA/CELL.001", update(1));
    const Collection collection = findCollection({first, first / "DATA/../DATA/CELL.000", first / "DATA/CELL.001"});
    ASSERT_EQ(collection.inputs.datasets.size(), 1);
    EXPECT_EQ(collection.inputs.datasets[0].updates.size(), 1);
    EXPECT_EQ(said(collection), "");
}

TEST_F(Pieces, AnEntryAloneCancelsACellOrAGrid) {
    const auto cell = set("cell", "CELL.000", base());
    const auto cancellation = set("cancel", "CELL.000", "", "cancellation", 1, "2025-02-01");
    for (const Collection& collection : {findCollection({cell, cancellation}), findCollection({cancellation, cell})}) {
        EXPECT_EQ(said(collection), "");
        EXPECT_TRUE(infoOf(collection).isCancelled);
        EXPECT_TRUE(skimDataset(collection.inputs.datasets.at(0), "Any")->info.isCancelled);
    }
    const Collection grids = findCollection({set("grid", "GRID.H5", grid), set("ended", "grid.h5", "", "Cancelled")});
    EXPECT_TRUE(grids.inputs.datasets.at(0).cancellation);
    EXPECT_TRUE(mentions(said(findCollection({cancellation})), "cancels CELL.000, which is not among the inputs"));
}

TEST_F(Pieces, ACancellationSparesALaterIssue) {
    const auto cancellation = set("cancel", "CELL.000", "", "cancellation", 1, "2025-02-01");
    for (const auto& later : {set("edition", "CELL.000", base(2), "newEdition", 2),
                              set("reused", "CELL.000", base(), "newDataset", 1, "2025-03-01")}) {
        const Collection collection = findCollection({cancellation, later});
        EXPECT_FALSE(infoOf(collection).isCancelled);
        EXPECT_TRUE(mentions(said(collection), "issued later"));
    }
}

TEST_F(Pieces, ACancellationMayRepeatTheWholeNameOfItsBase) {
    Dataset cancelled = DatasetBuilder().dataset();
    cancelled.info.edition = 0;
    cancelled.info.name += ".000";
    const auto cell = folder.write("CELL.000", base());
    folder.write("CELL.000.001", updateWriter(cancelled, 1).bytes());
    EXPECT_TRUE(infoOf(findCollection({cell})).isCancelled);
}

TEST_F(Pieces, ANewEditionReplacesThatOfAnotherSetAndTakesItsOwnUpdates) {
    const Collection cells =
        findCollection({set("a", "CELL.000", base()), set("b", "CELL.001", update(1, 2), "update", 2),
                        set("c", "CELL.000", base(2), "newEdition", 2)});
    ASSERT_EQ(cells.inputs.datasets.size(), 1);
    EXPECT_EQ(std::pair(infoOf(cells).edition, infoOf(cells).update), std::pair(2, 1));
    EXPECT_TRUE(mentions(said(cells), "a/DATA/CELL.000: note: not opened"));
    const Collection grids =
        findCollection({set("d", "G.h5", grid, "newEdition", 3), set("e", "G.h5", grid, "newEdition", 2)});
    ASSERT_EQ(grids.inputs.datasets.size(), 1);
    EXPECT_TRUE(mentions(grids.inputs.datasets[0].base.displayPath(), "/d/"));
}

TEST_F(Pieces, TheEditionsOfGmlAreThoseOfTheExchangeCatalogues) {
    const std::string members = gmlFeature("a", gmlPoint("1 2"));
    const Collection collection = findCollection({set("a", "W.GML", gmlDataset(members)),
                                                  set("b", "W_001.GML", gmlDataset(members, 1), "update", 1),
                                                  set("c", "W.GML", gmlDataset(members), "newEdition", 2)});
    ASSERT_EQ(collection.inputs.datasets.size(), 1);
    EXPECT_EQ(std::pair(infoOf(collection).edition, infoOf(collection).update), std::pair(2, 0));
    EXPECT_TRUE(mentions(said(collection), "W_001.GML: warning: update refused"));
    EXPECT_EQ(infoOf(findCollection({folder.path() / "b", folder.path() / "a"})).update, 1);
}

TEST_F(Pieces, WhatIsPassedOverIsNamed) {
    const auto top = set("set", "LOCKED.DAT", "no chart at all");
    folder.write("set/CELL.000", base());
    folder.write("set/more.tar.gz", "\x1f\x8b\x08 and so on");
    folder.write("set/.old/CELL.000", base());
    folder.write("set/cut.zip", "PK\x03\x04 and no more");
    folder.write("set/README.txt", "Not worth a word");
    writeZipOf(top / "outer.zip", {{"inner.zip", "PK\x03\x04 and no more"}, {"OTHER.000", base()}});
    create_directory_symlink(folder.path(), top / "link");
    create_symlink("nowhere", top / "dangling");
    const Collection collection = findCollection({top});
    EXPECT_EQ(collection.inputs.datasets.size(), 2);
    for (const char* name : {"LOCKED.DAT: error", "more.tar.gz", ".old", "cut.zip", "inner.zip", "link", "dangling"})
        EXPECT_TRUE(mentions(said(collection), name));
    EXPECT_FALSE(mentions(said(collection), "README"));

    set("apart", "1/CELL.001", update(1), "update");
    EXPECT_TRUE(mentions(said(findCollection({folder.write("apart/DATA/0/CELL.000", base())})),
                         "CELL.001: warning: passed over"));
}

TEST_F(Pieces, CataloguesAreFoundInZipsOfAnyName) {
    const std::string features = "<S100_FC_FeatureCatalogue><productId>S-101</productId><versionNumber>7.1</"
                                 "versionNumber></S100_FC_FeatureCatalogue>";
    const std::string inner =
        readFile(writeZipOf(folder.path() / "inner",
                            {{"p/portrayal_catalogue.xml", "<portrayalCatalog productId='S-101' version='7.2'/>"}}));
    create_directories(folder.path() / "set");
    writeZipOf(folder.path() / "set/FEATURES", {{"fc.dat", features}, {"PORTRAYAL.000", inner}});
    Diagnostics problems;
    const auto entries = findCatalogues(folder.path() / "set", problems);
    ASSERT_EQ(entries.size(), 2);
    EXPECT_EQ(entries[0].version + ' ' + entries[1].version, "7.1 7.2");
    EXPECT_EQ(loadFeatureCatalogue(folder.path() / "set")->version, "7.1");
    EXPECT_EQ(findInputs(folder.path() / "set").catalogueTrees.size(), 2);
}

TEST_F(Pieces, APathIsBytes) {
    for (const std::string name : {"R\351cif", ":cells", "back\\slash", "C:", "file:", "100%41", " "}) {
        const auto cell = folder.write(name + '/' + name + ".000", base());
        folder.write(name + '/' + name + ".001", update(1));
        EXPECT_EQ(infoOf(findCollection({cell})).update, 1) << name;
        EXPECT_EQ(infoOf(findCollection({cell.parent_path()})).update, 1) << name;
        EXPECT_EQ(std::filesystem::directory_iterator(cell.parent_path())->path().stem().native(), name);
        EXPECT_EQ(readFile(pathFromUtf8(nameForQt(cell.parent_path())) / cell.filename()), base());
    }
    EXPECT_EQ(findInputs(folder.path()).datasets.size(), 7);
}

} // namespace
} // namespace leadline::test
