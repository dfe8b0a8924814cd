#include "tests/render/stage.h"

#include "core/drawing/def_interpreter.h"

#include <QPainter>

namespace leadline::test {
namespace {

Palette stagePalette(const std::string& name, std::uint8_t full) {
    Palette result{.name = name};
    result.colours = {{"RED", {full, 0, 0}},         {"ALSORED", {full, 0, 0}}, {"GREEN", {0, full, 0}},
                      {"BLUE", {0, 0, full}},        {"CHBLK", {0, 0, 0}},      {"HALF", {full, 0, 0, 0.5}},
                      {"NODTA", {full, full, full}}, {"CHGRD", {0, 0, 0}},      {"SCLBR", {0, full, 0}},
                      {"NINFO", {0, 0, full}}};
    std::string css = ".layout {display:none}\n";
    for (const auto& [token, colour] : result.colours)
        css += ".f" + token + " {fill:" + QColor(colour.red, colour.green, colour.blue).name().toStdString() + "}\n";
    Diagnostics ignored;
    result.styleSheet = StyleSheet(css, name + ".css", ignored);
    return result;
}

std::string stageSymbol(const std::string& content) {
    return R"(<svg xmlns="http://www.w3.org/2000/svg" width="10mm" height="10mm" viewBox="-5 -5 10 10">
              <rect class="layout" x="-5" y="-5" width="10" height="10"/>)" +
           content + "</svg>";
}

template <typename Test>
Box boxWhere(const QImage& image, Test test) {
    Box box;
    for (int y = 0; y < image.height(); ++y) {
        const auto* row = reinterpret_cast<const QRgb*>(image.constScanLine(y));
        for (int x = 0, width = image.width(); x < width; ++x) {
            if (test(row[x]) && !(x > box.min.x && x + 1 < box.max.x && y < box.max.y))
                box.add(Box{{x + 0.0, y + 0.0}, {x + 1.0, y + 1.0}});
        }
    }
    return box;
}

} // namespace

Stage::Stage() : catalogue(std::make_shared<PortrayalCatalogue>()) {
    catalogue->palettes = {stagePalette("Day", 255), stagePalette("Night", 64)};
    catalogue->displayPlanes = {{{"Under"}, -1}, {{"Over"}, 1}};
    files = {{"BOX.svg", stageSymbol(R"(<rect class="fRED" x="-1" y="-1" width="2" height="2"/>)")},
             {"PIN.svg", stageSymbol(R"(<path class="fBLUE" d="M -0.5,0 L -0.5,-4 L 0.5,-4 L 0.5,0 Z"/>)")},
             {"DUO.svg", stageSymbol(R"(<rect class="fRED" x="-2" y="-1" width="2" height="2"/>
                                        <rect class="fALSORED" x="0" y="-1" width="2" height="2"/>)")}};
}

Polyline Stage::onEarth(Polyline screen) const {
    const ViewTransform transform(home);
    for (Point& p : screen)
        p = transform.screenToLonLat(p);
    return screen;
}

ObjectId Stage::feature(std::vector<SpatialAssociation> spatials, const std::string& def) {
    defs_.push_back(def);
    return builder.addFeature("Thing", std::move(spatials));
}

void Stage::point(Point at, const std::string& def) {
    feature({{builder.addPoint(onEarth({at}).front())}}, def);
}

void Stage::line(const Polyline& points, const std::string& def) {
    feature({{builder.addCurve(onEarth(points))}}, def);
}

void Stage::area(const Polygon& rings, const std::string& def) {
    Polygon polygon;
    for (const auto& ring : rings)
        polygon.push_back(onEarth(ring));
    feature({{builder.addSurface(polygon)}}, def);
}

void Stage::coverage(const Box& box, int minimum, int optimum, int maximum) {
    defs_.emplace_back("NullInstruction");
    builder.addAreaFeature("DataCoverage", {onEarth(outlineOf(box))},
                           {{"minimumDisplayScale", std::to_string(minimum)},
                            {"optimumDisplayScale", std::to_string(optimum)},
                            {"maximumDisplayScale", std::to_string(maximum)}});
}

std::shared_ptr<const Cell> Stage::currentCell() {
    catalogue->files = openMemory("stage", files);
    for (const auto& [path, content] : files) {
        const std::string id = path.substr(0, path.find('.'));
        (path.ends_with(".svg") ? catalogue->symbolFiles : catalogue->fontFiles)[id] = {{id}, path, path};
    }
    const auto portrayal = std::make_shared<Portrayal>();
    for (const auto& def : defs_) {
        auto interpreted = interpretDef(def);
        EXPECT_EQ(interpreted.problems, std::vector<std::string>()) << def;
        portrayal->features.push_back(
            std::make_shared<FeaturePortrayal>(FeaturePortrayal{def, "", std::move(interpreted.instructions)}));
    }
    builder.info().file = builder.info().name = "CELL" + std::to_string(finishedCells_.size());
    return snapshotOf(builder.build(), {catalogue}, portrayal, view.projection)->cells.front();
}

void Stage::nextCell() {
    finishedCells_.push_back(currentCell());
    builder = DatasetBuilder();
    defs_.clear();
}

void Stage::draw() {
    auto cells = finishedCells_;
    cells.push_back(currentCell());
    frame = layOutFrame(std::make_shared<ChartSnapshot>(ChartSnapshot{cells, {catalogue}}), view, settings);
    image = renderImage(*frame, palette);
    const Difference difference = differenceOf(image, plainImage(*frame, palette));
    EXPECT_LT(difference.visiblePart, 0.006) << "the fast and the plain path disagree";
}

Box Stage::boxOf(QRgb colour) const {
    return boxWhere(image, [&](QRgb pixel) { return pixel == colour; });
}

Box Stage::ink() const {
    return boxWhere(image, [](QRgb pixel) { return pixel != paper && qGray(pixel) < 215; });
}

int Stage::count(QRgb colour) const {
    const auto* pixels = reinterpret_cast<const QRgb*>(image.constBits());
    return static_cast<int>(std::count(pixels, pixels + image.sizeInBytes() / 4, colour));
}

std::string Stage::problems() const {
    std::string text;
    for (const auto& diagnostic : frame->chart->diagnostics())
        text += toString(diagnostic) + '\n';
    return text;
}

std::vector<Omission::Cause> Stage::omissions(std::uint32_t feature, std::size_t cell) const {
    std::vector<Omission::Cause> causes;
    for (const auto& omission : omissionsOf(*frame, *frame->chart->cells[cell], feature))
        causes.push_back(omission.cause);
    return causes;
}

bool Stage::hasNotice(Notice::Kind kind) const {
    return std::ranges::count(frame->notices, kind, &Notice::kind) > 0;
}

testing::AssertionResult isAbout(const Box& box, const Box& expected, double tolerance) {
    if (box.grown(tolerance).contains(expected) && expected.grown(tolerance).contains(box))
        return testing::AssertionSuccess();
    return testing::AssertionFailure() << "the box is " << box.min.x << ',' << box.min.y << " to " << box.max.x << ','
                                       << box.max.y;
}

Difference differenceOf(const QImage& a, const QImage& b) {
    const auto* first = reinterpret_cast<const QRgb*>(a.constBits());
    const auto* second = reinterpret_cast<const QRgb*>(b.constBits());
    const qsizetype size = std::min(a.sizeInBytes(), b.sizeInBytes()) / 4;
    Difference difference;
    EXPECT_EQ(a.size(), b.size());
    for (qsizetype i = 0; i < size; ++i) {
        if (first[i] == second[i])
            continue;
        const int largest =
            std::max({std::abs(qRed(first[i]) - qRed(second[i])), std::abs(qGreen(first[i]) - qGreen(second[i])),
                      std::abs(qBlue(first[i]) - qBlue(second[i]))});
        difference.mean += largest / static_cast<double>(size);
        difference.visiblePart += (largest > 96) / static_cast<double>(size);
    }
    return difference;
}

QImage plainImage(const Frame& frame, std::string_view palette) {
    QImage plain(QSize(frame.view.width, frame.view.height) * frame.view.devicePixelRatio, QImage::Format_RGB32);
    plain.setDevicePixelRatio(frame.view.devicePixelRatio);
    plain.fill(Qt::black);
    QPainter painter(&plain);
    paintFrame(painter, frame, palette);
    return plain;
}

} // namespace leadline::test
