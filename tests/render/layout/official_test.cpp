#include "core/base/text.h"
#include "render/artwork/artwork.h"
#include "render/artwork/symbol_drawing.h"
#include "render/chart/chart.h"
#include "render/scene/scene.h"
#include "tests/render/stage.h"
#include "tests/support/test_environment.h"

#include <QPainter>
#include <QStandardPaths>

namespace leadline::test {
namespace {

constexpr double sheetPixelsPerMillimetre = 8;

/// Symbols side by side in one SVG, so that librsvg starts once for a few hundred of them.
struct SymbolSheet {
    static constexpr int width = 4000;
    std::string content;
    std::vector<std::pair<std::string, QRect>> places;
    QPoint next;
    int height = 0;

    void add(const std::string& id, const std::string& svg, const Box& viewBox) {
        const QSize size(static_cast<int>(viewBox.width() * sheetPixelsPerMillimetre) + 3,
                         static_cast<int>(viewBox.height() * sheetPixelsPerMillimetre) + 3);
        if (next.x() + size.width() > width)
            next = {0, height};
        places.emplace_back(id, QRect(next, size));
        // Within the sheet, a millimetre of the nested picture's size is 96 / 25.4 units.
        content += "<g transform=\"translate(" + std::to_string(next.x() + 1) + ' ' + std::to_string(next.y() + 1) +
                   ") scale(" + formatReal(sheetPixelsPerMillimetre * 25.4 / 96) + ")\">" +
                   svg.substr(svg.find("<svg")) + "</g>";
        height = std::max(height, next.y() + size.height());
        next.rx() += size.width();
    }
};

} // namespace

/// Tolerance: for each symbol, a mean difference of 6 in 255, and 1% of its pixels visibly different.
TEST(OfficialSymbols, MatchLibrsvgInEveryPalette) {
    SKIP_WITHOUT(officialCatalogue());
    const std::filesystem::path rsvg = QStandardPaths::findExecutable("rsvg-convert").toStdString();
    SKIP_WITHOUT(rsvg);
    const auto catalogue = loadPortrayalCatalogue(openTree(officialCatalogue()));
    const TemporaryFolder folder;
    for (const Palette& palette : catalogue->palettes) {
        const auto artwork = Artwork::of(catalogue, palette.name);
        SymbolSheet sheet;
        for (const auto& [id, file] : catalogue->symbolFiles)
            sheet.add(id, decodeText(catalogue->files->read(file.path.value_or(""))), artwork->symbol(id)->viewBox());
        const auto svg = folder.write("sheet.svg", R"(<svg xmlns="http://www.w3.org/2000/svg" width="4000" height=")" +
                                                       std::to_string(sheet.height) + "\">" + sheet.content + "</svg>");
        const auto png = toUtf8(folder.path() / "sheet.png");
        const auto run = runProgram(rsvg, {"--unlimited", "--dpi-x=96", "--dpi-y=96", "-b", "#808080", "-s",
                                           toUtf8(officialCatalogue() / "Symbols" / palette.styleSheetName), "-o", png,
                                           toUtf8(svg)});
        ASSERT_EQ(run.status, 0) << run.err;
        const QImage theirs = QImage(QString::fromStdString(png)).convertToFormat(QImage::Format_RGB32);
        for (const auto& [id, place] : sheet.places) {
            const auto symbol = artwork->symbol(id);
            QImage ours(place.size(), QImage::Format_RGB32);
            ours.fill(0xFF808080);
            QPainter painter(&ours);
            painter.setRenderHint(QPainter::Antialiasing);
            painter.translate(1, 1);
            painter.scale(sheetPixelsPerMillimetre, sheetPixelsPerMillimetre);
            painter.translate(-symbol->viewBox().min.x, -symbol->viewBox().min.y);
            symbol->paint(painter);
            const Difference difference = differenceOf(ours, theirs.copy(place));
            EXPECT_LT(difference.mean, 6) << id << ' ' << palette.name;
            EXPECT_LT(difference.visiblePart, 0.01) << id << ' ' << palette.name;
        }
        EXPECT_GT(sheet.places.size(), 700U);
    }
}

/// Tolerance: a mean difference of 1.5 in 255, and 0.2% of the pixels visibly different.
TEST(OfficialCells, DrawWithoutFaultAndAlikeOnBothPaths) {
    SKIP_WITHOUT(officialCatalogue());
    SKIP_WITHOUT(sharedPath("data/s101-2.0"));
    Chart chart;
    for (const auto& file : std::filesystem::recursive_directory_iterator(sharedPath("data/s101-2.0"))) {
        if (file.path().extension() != ".000")
            continue;
        SCOPED_TRACE(file.path());
        const auto opened = chart.configure(
            {.paths = {file.path()},
             .catalogues = {officialCatalogue(), sharedPath("data/feature-catalogues/S-101-2.0.0.xml")}});
        const View view = fitted({}, opened->bounds());
        const auto snapshot = chart.prepare(view);
        ASSERT_TRUE(snapshot->cells.at(0)->scene);
        for (const auto& diagnostic : snapshot->cells[0]->scene->diagnostics()) {
            // The cells of Chart 1 name their symbols themselves, and some that the catalogue does not have.
            EXPECT_NE(diagnostic.message.find("the catalogue has no"), std::string::npos) << toString(diagnostic);
        }
        const auto frame = layOutFrame(snapshot, view, {});
        const Difference difference = differenceOf(renderImage(*frame, "Day"), plainImage(*frame, "Day"));
        EXPECT_LT(difference.mean, 1.5);
        EXPECT_LT(difference.visiblePart, 0.002);
    }
}

} // namespace leadline::test
