#include "core/catalogue/catalogue_library.h"
#include "core/catalogue/feature_catalogue.h"
#include "core/chart/catalogue_resolver.h"
#include "tests/support/lua_catalogue.h"
#include "tests/support/test_environment.h"

#include <gmock/gmock.h>

namespace leadline::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class LibraryOfCatalogues : public testing::Test {
protected:
    void TearDown() override { std::filesystem::remove_all(library.folder()); }

    std::filesystem::path folderWith(const std::string& name, const NamedFiles& files) const {
        for (const auto& [path, bytes] : files)
            folder.write(name + '/' + path, bytes);
        return folder.path() / name;
    }
    void add(const std::filesystem::path& path, const Job& job = {}) const {
        Diagnostics ignored;
        library.addAll(findCatalogues(path, ignored), job);
    }
    void addPair(const std::string& product, const std::string& version, const std::string& rules = {}) const {
        NamedFiles files = portrayalCatalogueFiles(product, version, rules);
        files.emplace_back("types.XML", featureCatalogueXml(product, version));
        add(folderWith(product + version, files));
    }
    /// The versions that a cell gets, and the notes.
    static std::string resolved(CatalogueResolver&& resolver, const std::string& product, const std::string& edition) {
        const auto [catalogues, notes] = resolver.resolve(product, edition);
        std::string text = (catalogues.portrayal->isBuiltIn ? "built-in" : catalogues.portrayal->version) + ' ' +
                           (catalogues.features ? catalogues.features->version : "none");
        for (const auto& note : notes)
            text += "; " + note.message;
        return text;
    }
    std::ptrdiff_t itemsOnDisk() const {
        return std::distance(std::filesystem::directory_iterator(library.folder()), {});
    }

    TemporaryFolder folder;
    CatalogueLibrary library;
};

TEST_F(LibraryOfCatalogues, TakesFoldersZipsAndSignedZips) {
    add(folderWith("plain", portrayalCatalogueFiles("S-101", "1.1.1")) / "portrayal_catalogue.xml");
    NamedFiles inner;
    for (const auto& [path, bytes] : portrayalCatalogueFiles("S-101", "2.0.0"))
        inner.emplace_back("2.0.0/" + path, bytes);
    add(folder.write("signed.zip", zipOfFiles({{"CATALOG.XML", "<S100_ExchangeCatalogue/>"},
                                               {"S-101\\CATALOGUES\\rules.zip", zipOfFiles(inner)},
                                               {"S-101\\CATALOGUES\\FC.XML", featureCatalogueXml("S-101", "2.0.0")}})));
    add(folder.write("no ending", featureCatalogueXml("../S-102", "3/0")));
    EXPECT_THAT(library.ids(), ElementsAre("S-101-1.1.1-portrayal", "S-101-2.0.0-features", "S-101-2.0.0-portrayal",
                                           "_._S-102-3_0-features"));
    std::filesystem::remove(folder.path() / "signed.zip");
    EXPECT_EQ(resolved(CatalogueResolver(), "S-101", "2.0"), "2.0.0 2.0.0");

    library.remove("s-101-2.0.0-PORTRAYAL");
    EXPECT_EQ(itemsOnDisk(), 6);
    EXPECT_THAT([&] { library.remove("../x"); },
                testing::ThrowsMessage<InputError>(HasSubstr("it has S-101-1.1.1-portrayal")));
    EXPECT_THROW(add(folder.write("notes.txt", "hello")), InputError);
}

TEST_F(LibraryOfCatalogues, KeepsTheOldEntryUnlessTheNewIsComplete) {
    add(folderWith("old", portrayalCatalogueFiles("S-101", "2.0.0", "-- old")));
    const auto rules = [&] { return library.list().entries.at(0).file.source->read("Rules/main.lua"); };

    const auto replacement = folderWith("new", portrayalCatalogueFiles("S-101", "2.0.0", "-- new"));
    const Job job;
    EXPECT_THROW(add(replacement, job.withProgress([&](auto, double) { job.cancel(); })), Cancelled);
    EXPECT_THROW(add(folderWith("broken", {portrayalCatalogueFiles("S-101", "2.0.0")[0]})), InputError);
    EXPECT_THAT(rules(), HasSubstr("-- old"));
    EXPECT_EQ(itemsOnDisk(), 2);

    add(replacement);
    EXPECT_THAT(rules(), HasSubstr("-- new"));
    EXPECT_EQ(itemsOnDisk(), 2);
}

TEST_F(LibraryOfCatalogues, GivesEachEditionItsOwnOrTheNearest) {
    for (const char* version : {"1.1.0", "1.1.1", "1.5.0", "2.0.0"})
        addPair("S-101", version);
    EXPECT_EQ(resolved(CatalogueResolver(), "S-101", "1.1"), "1.1.1 1.1.1");
    EXPECT_EQ(resolved(CatalogueResolver(), "INT.IHO.S-101.2.0", "2.0.0"), "2.0.0 2.0.0");
    EXPECT_THAT(resolved(CatalogueResolver(), "S-101", "1.4"),
                testing::StartsWith("1.5.0 1.5.0; there is no portrayal"));
    EXPECT_THAT(resolved(CatalogueResolver(), "S-101", "3.0"), HasSubstr("the nearest, 2.0.0, is used"));
    EXPECT_THAT(resolved(CatalogueResolver(), "S-102", "3.0"), testing::StartsWith("built-in none; "));

    CatalogueResolver resolver;
    EXPECT_EQ(resolver.resolve("S-101", "2.0").catalogues, resolver.resolve("S-101", "2.0.0").catalogues);
    resolver.offer(openMemory("set", portrayalCatalogueFiles("S-101", "2.0.0")));
    EXPECT_THAT(resolver.resolve("S-101", "2.0").catalogues.portrayal->files->displayPath("x"),
                testing::StartsWith("set"));
}

TEST_F(LibraryOfCatalogues, PrefersTheChosenForTheirProduct) {
    addPair("S-101", "2.0.0");
    const CatalogueChoice choice{folderWith("mine", portrayalCatalogueFiles("S-101", "0.1"))};
    EXPECT_EQ(resolved(CatalogueResolver(choice), "S-101", "2.0"),
              "0.1 2.0.0; the chosen portrayal catalogue 0.1 is used for S-101 edition 2.0");
    EXPECT_THAT(resolved(CatalogueResolver(choice), "S-111", "2.0"), HasSubstr("built-in none; the chosen portrayal"));
    EXPECT_THROW(CatalogueResolver({folder.path() / "absent"}).resolve("S-101", "2.0"), InputError);
}

TEST_F(LibraryOfCatalogues, PassesOverWhatCannotBeUsed) {
    addPair("S-101", "1.1.0");
    addPair("S-101", "2.0.0");
    writeFileAtomically(*library.list().entries.at(3).file.source->nativePath("portrayal_catalogue.xml"), "<broken");
    writeFileAtomically(library.folder() / "garbage.json", "{");
    writeFileAtomically(library.folder() / "later.json", R"({"format": 2})");
    writeFileAtomically(library.folder() / "lost.json", R"({"format": 1, "folder": "gone", "file": "x.xml"})");
    EXPECT_THAT(resolved(CatalogueResolver(), "S-101", "2.0"),
                testing::AllOf(testing::StartsWith("1.1.0 1.1.0"), HasSubstr("2.0.0 is passed over"),
                               HasSubstr("is damaged"), HasSubstr("newer Leadline"), HasSubstr("lost its files")));
    library.remove("garbage");
    EXPECT_EQ(library.list().diagnostics.size(), 2);

    add(folderWith("alone", portrayalCatalogueFiles("S-102", "3.0.0", "HostGetFeatureTypeCodes()")));
    EXPECT_THAT(resolved(CatalogueResolver(), "S-102", "3.0"),
                testing::AllOf(testing::StartsWith("built-in"), HasSubstr("it needs a feature catalogue")));
}

} // namespace
} // namespace leadline::test
