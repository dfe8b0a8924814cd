#include "core/display/cell_outline.h"

#include "core/base/text.h"
#include "core/dataset/grid.h"
#include "core/dataset/provenance.h"
#include "core/dataset/topology.h"
#include "core/display/s98.h"

namespace leadline {
namespace {

std::optional<double> scaleAttribute(const Feature& feature, const char* code) {
    const Attribute* attribute = findAttribute(feature.attributes, code);
    const auto value = attribute ? parseReal(attribute->value) : std::nullopt;
    return value && *value > 0 ? value : std::nullopt;
}

/// True if they had to be put in order.
bool readScales(const Feature& feature, ScaledArea& area) {
    auto& [polygons, minimum, optimum, maximum] = area;
    minimum = scaleAttribute(feature, s98::minimumScaleAttribute);
    maximum = scaleAttribute(feature, s98::maximumScaleAttribute);
    optimum = scaleAttribute(feature, s98::optimumScaleAttribute);
    if (!optimum) // before edition 1.2 the maximum scale had this meaning
        optimum = maximum;
    const bool isCoarseEndWrong = minimum && optimum && *minimum < *optimum;
    if (isCoarseEndWrong)
        std::swap(minimum, optimum);
    const bool isFineEndWrong = maximum && optimum && *maximum > *optimum;
    if (isFineEndWrong)
        maximum = optimum;
    return isCoarseEndWrong || isFineEndWrong;
}

/// Bounds in two frames, to find the tighter one for data on both sides of 180 degrees.
class LongitudeExtent {
public:
    void add(const Polyline& line) {
        for (std::size_t i = 0; i < line.size(); ++i) {
            plain_.add(line[i]);
            shifted_.add(Point{line[i].x < 0 ? line[i].x + 360 : line[i].x, line[i].y});
            const bool onMeridian = i > 0 && (std::abs(line[i].x) >= 180 || std::abs(line[i - 1].x) >= 180);
            goesRound_ = goesRound_ || (onMeridian && std::abs(line[i].x - line[i - 1].x) > 180);
        }
    }
    Box bounds() const { return !goesRound_ && plain_.width() > 180 && shifted_.width() < 180 ? shifted_ : plain_; }

private:
    Box plain_;
    Box shifted_;
    bool goesRound_ = false;
};

void addAllGeometry(const Dataset& dataset, LongitudeExtent& extent) {
    for (const auto& curve : dataset.curves)
        extent.add(curve.line);
    for (const auto& point : dataset.points)
        extent.add({point.coordinate.position});
    for (const auto& multiPoint : dataset.multiPoints) {
        for (const auto& coordinate : multiPoint.coordinates)
            extent.add({coordinate.position});
    }
}

} // namespace

CellOutline outlineOf(const Dataset& dataset) {
    CellOutline outline{.info = dataset.info, .isOverlay = dataset.provenance && dataset.provenance->isText};
    LongitudeExtent extent;
    for (const Feature& feature : dataset.features) {
        if (feature.grid) {
            outline.isGrid = true;
            extent.add(feature.grid->outline());
        }
        if (feature.code != s98::coverageFeature || outline.isOverlay)
            continue;
        ScaledArea area{.polygons = shapeOf(dataset, feature.id()).polygons};
        if (readScales(feature, area))
            outline.diagnostics.push_back(
                {Severity::Warning, dataset.info.file, "",
                 "the display scales of this coverage are out of order; it is shown all the same",
                 toString(feature.id())});
        std::erase_if(area.polygons,
                      [](const Polygon& polygon) { return polygon.empty() || polygon.front().size() < 3; });
        for (const auto& polygon : area.polygons)
            extent.add(polygon.front());
        if (!area.polygons.empty())
            outline.coverages.push_back(std::move(area));
    }
    if (outline.coverages.empty())
        addAllGeometry(dataset, extent);
    outline.bounds = extent.bounds();
    return outline;
}

CellOutline readOutline(const DatasetFiles& files, const ReadContext& context) {
    const CellOutline outline = outlineOf(*skimDataset(files, s98::coverageFeature, context));
    // A coverage with unusable geometry says nothing of where the rest lies.
    return outline.coverages.empty() && !outline.isGrid && !outline.isOverlay
               ? outlineOf(*readDataset(files, {}, {}, context))
               : outline;
}

} // namespace leadline
