#include "core/dataset/dataset_builder.h"
#include "core/formats/iso8211/cell_writer.h"
#include "core/validation/review.h"
#include "tests/support/sample_cell.h"
#include "tests/viewer/window/window_fixture.h"

#include <QAbstractItemView>
#include <QComboBox>
#include <QInputDialog>
#include <QLabel>
#include <gmock/gmock.h>

namespace leadline::test {
namespace {

using testing::HasSubstr;
using testing::Not;

class FindingsPanel : public WindowTest {
protected:
    /// F2 has two soundings that are shoaler than the depth area F1.
    void startOnShoalSoundings() {
        std::filesystem::remove(defaultReviewFile());
        DatasetBuilder cell;
        cell.addAreaFeature("DepthArea", rectangle(4, 52, 4.1, 52.1), {{"depthRangeMinimumValue", "5"}});
        cell.addSoundingFeature("Sounding", {{{4.02, 52.02}, 3}, {{4.05, 52.05}, 9}, {{4.08, 52.08}, 4}});
        start({toUtf8(folder.write("101AA00TEST.000", writeCell(cell.dataset())))});
        openPanel("validation");
    }
    void TearDown() override {
        WindowTest::TearDown();
        std::filesystem::remove(defaultReviewFile());
    }

    void choose(const QString& list, const QString& value) {
        auto& box = child<QComboBox>(list);
        ASSERT_GE(box.findData(value), 0);
        box.setCurrentIndex(box.findData(value));
        Q_EMIT box.activated(box.currentIndex());
        settle();
    }
    std::string findings() { return rowsOf(child<QAbstractItemView>("findings")); }
    std::string details() { return child<QLabel>("findingDetails").text().toStdString(); }

    TemporaryFolder folder;
};

TEST_F(FindingsPanel, FiltersAndStepsFromSoundingToSounding) {
    startOnShoalSoundings();
    choose("findingClass", "critical");
    EXPECT_THAT(findings(), HasSubstr("101_1054"));
    EXPECT_THAT(findings(), Not(HasSubstr("101_1198")));
    choose("findingClass", "");
    choose("findingCheck", "101_1198");
    EXPECT_THAT(findings(), Not(HasSubstr("101_1054")));
    for (const double longitude : {4.02, 4.08, 4.02}) {
        trigger("nextFinding");
        EXPECT_NEAR(session().view().centre.x, longitude, 1e-6);
    }
    trigger("previousFinding");
    EXPECT_THAT(details(), HasSubstr("the sounding of 4 m"));
    EXPECT_THAT(details(), HasSubstr("To do: Draw a contour"));
}

TEST_F(FindingsPanel, PutsTheDetailsUnderTheListInANarrowPanel) {
    startOnShoalSoundings();
    window().resize(1366, 768);
    settle();
    const auto& list = child<QAbstractItemView>("findings");
    const auto detailsFromList = [&] {
        return list.mapFromGlobal(child<QLabel>("findingDetails").mapToGlobal(QPoint()));
    };
    EXPECT_GT(detailsFromList().x(), list.width());
    EXPECT_EQ(list.viewport()->visibleRegion().boundingRect(), list.viewport()->rect());
    for (const char* panel : {"cells", "inspector"})
        openPanel(panel);
    EXPECT_LT(detailsFromList().x(), list.width());
    EXPECT_GT(detailsFromList().y(), list.height());
    const auto& save = child<QWidget>("saveFindings");
    EXPECT_EQ(save.visibleRegion().boundingRect(), save.rect());
}

TEST_F(FindingsPanel, ShowsProgressAndSaysSoWhenCancelled) {
    folder.write("checks/endless.lua",
                 "check('endless', 'Title', 'Remedy', wholeDataset, function() while true do end end)");
    create_directories(defaultReviewFile().parent_path());
    writeReview(defaultReviewFile(), {.folders = {toUtf8(folder.path() / "checks")}});
    start();
    window().showPanel("validation");
    ASSERT_TRUE(waitUntil([&] { return child("validationProgress").isVisible(); }));
    click(child("cancelValidation"));
    EXPECT_THAT(labels(), HasSubstr("Cancelled: nothing has been validated"));
    EXPECT_TRUE(child("validateAgain").isVisible());
}

TEST_F(FindingsPanel, ValidatesTheExchangeSetOfALoneCell) {
    DatasetBuilder cell;
    cell.addPointFeature("Pile", {4, 52});
    folder.write("S100_ROOT/S-101/DATASET_FILES/101AA00TEST.000", writeCell(cell.dataset()));
    start({toUtf8(folder.path())});
    openPanel("validation");
    EXPECT_THAT(findings(), HasSubstr("CATALOG.XML"));
}

TEST_F(FindingsPanel, KeepsAnAcceptanceInTheFileUntilItIsReopened) {
    startOnShoalSoundings();
    choose("findingCheck", "101_1198");
    trigger("nextFinding");
    trigger("acceptFinding");
    auto& dialog = child<QInputDialog>("acceptanceReason");
    dialog.setTextValue("Under review");
    dialog.accept();
    settle();
    EXPECT_THAT(findings(), Not(HasSubstr("the sounding of 3 m")));
    EXPECT_THAT(details(), HasSubstr("the sounding of 4 m"));
    EXPECT_EQ(readReview(defaultReviewFile()).accepted.at(0).reason, "Under review");

    choose("findingClass", "accepted");
    trigger("nextFinding");
    EXPECT_THAT(details(), HasSubstr("Accepted: Under review"));
    trigger("acceptFinding");
    EXPECT_TRUE(readReview(defaultReviewFile()).accepted.empty());
}

} // namespace
} // namespace leadline::test
