#include "core/formats/hdf5/coverage_reader.h"
#include "core/formats/hdf5/hdf5_object.h"
#include "tests/support/coverage_file.h"

#include <fstream>
#include <gmock/gmock.h>
#include <random>

namespace leadline::test {
namespace {

/// Uses all that a file offers, and says whether any of it could be used.
bool readsValuesAndPicks(const std::string& bytes) {
    try {
        const auto dataset = readCoverageDataset({openMemory("set.zip", {{"grid.h5", bytes}}), "grid.h5"});
        for (const auto& feature : dataset->features) {
            for (std::size_t step = 0; step < std::max<std::size_t>(feature.grid->times().size(), 1); ++step) {
                for (std::size_t channel = 0; channel < feature.grid->channels().size(); ++channel) {
                    const auto values = feature.grid->values(channel, step);
                    EXPECT_NE(values->values.empty(), !values->problem);
                }
                feature.grid->factsAt({0, 0}, step);
            }
        }
        return true;
    } catch (const InputError& error) {
        EXPECT_EQ(error.diagnostic().file, "set.zip/grid.h5");
        EXPECT_NE(error.diagnostic().message, "");
        return false;
    }
}

// LEADLINE_DAMAGE_CASES=2000 runs the whole series.
TEST(Hdf5Damage, TwelveRandomBytesNeverCrashOrHang) {
    const TemporaryFolder folder;
    std::vector<std::string> originals;
    CoverageFile file;
    for (const bool isCompressed : {false, true}) {
        file.isCompressed = isCompressed;
        file.write(folder.path() / "grid.h5");
        originals.push_back(readFile(folder.path() / "grid.h5"));
        ASSERT_TRUE(readsValuesAndPicks(originals.back()));
        file.steps.push_back(file.steps.front());
    }
    const char* wanted = std::getenv("LEADLINE_DAMAGE_CASES");
    const int cases = wanted ? std::stoi(wanted) : 40;
    int usable = 0;
    for (int seed = 0; seed < cases; ++seed) {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        std::string bytes = originals[seed % originals.size()];
        for (int change = 0; change < 12; ++change) {
            const std::size_t place = random() % bytes.size();
            bytes[place] = static_cast<char>(random());
        }
        usable += readsValuesAndPicks(bytes) ? 1 : 0;
    }
    RecordProperty("usable", usable);
    EXPECT_GT(usable, 0);
    EXPECT_LT(usable, cases);
}

TEST(Hdf5Damage, AFileOverwrittenInPlaceIsNeverMixedWithItsSuccessor) {
    const TemporaryFolder folder;
    const auto path = folder.path() / "grid.h5";
    CoverageFile file;
    file.write(path);
    std::filesystem::last_write_time(path, std::filesystem::last_write_time(path) - std::chrono::seconds(5));
    const auto before = readCoverageDataset(openFile(path));
    file.layout.columns = 2;
    file.layout.rows = 3;
    file.steps = {{9, 8, 7, 6, 5, 4}};
    file.write(folder.path() / "new.h5");
    std::ofstream(path, std::ios::binary) << readFile(folder.path() / "new.h5");

    const auto after = readCoverageDataset(openFile(path));
    EXPECT_EQ(after->features[0].grid->geometry().layout().columns, 2);
    EXPECT_THAT(after->features[0].grid->values(0, 0)->values, testing::ElementsAre(9, 8, 7, 6, 5, 4));
    EXPECT_THAT(before->features[0].grid->values(0, 0)->problem.value().message, testing::HasSubstr("has changed"));
}

TEST(Hdf5Tree, GivesStoredTypesAndStorage) {
    const TemporaryFolder folder;
    CoverageFile file;
    file.isCompressed = true;
    file.write(folder.path() / "grid.h5");
    const Hdf5Object root(openFile(folder.path() / "grid.h5"));
    EXPECT_THAT(root.childNames(), testing::ElementsAre("BathymetryCoverage", "Group_F"));
    const auto issueDate = std::ranges::find(root.node().attributes, "issueDate", &Hdf5Attribute::name);
    EXPECT_TRUE(issueDate->type.isVariableLength);
    const auto values = root.child(file.code)->child(file.code + ".01")->child("Group_001")->child("values").value();
    EXPECT_EQ(values.node().type.members.at(0).name, "depth");
    EXPECT_EQ(values.node().type.members.at(0).kind, Hdf5Type::Class::Float);
    EXPECT_THAT(values.node().shape, testing::ElementsAre(2, 3));
    EXPECT_THAT(values.node().chunkShape, testing::ElementsAre(1, 3));
    EXPECT_THAT(values.node().filters, testing::ElementsAre("deflate"));
    std::vector<double> depths(6);
    values.readDoubles("depth", depths);
    EXPECT_THAT(depths, testing::ElementsAre(1, 2, 3, 4, 5, noData));
    EXPECT_EQ(values.table().at(4).at(0).text, "5");
    EXPECT_THROW(values.element(6), InputError);
}

} // namespace
} // namespace leadline::test
