#include "core/validation/files/common/data_coverage.h"

#include "core/base/text.h"
#include "core/dataset/topology.h"

namespace leadline::filecheck {
namespace {

double metresPerDegreeEast(double latitude) {
    return metresPerDegree * std::max(std::cos(latitude * radiansPerDegree), 0.01);
}

} // namespace

std::vector<CoveredArea> coveredAreasOf(const Dataset& dataset) {
    std::vector<CoveredArea> areas;
    for (const Feature& feature : dataset.features) {
        if (feature.code != dataCoverageCode)
            continue;
        const auto scale = [&](std::string_view code) {
            const Attribute* attribute = findAttribute(feature.attributes, code);
            return attribute ? parseReal(attribute->value).value_or(0) : 0;
        };
        // Before edition 1.2, the maximum display scale was what is now the optimum.
        const double largest = scale("maximumDisplayScale");
        const double optimum = scale("optimumDisplayScale");
        areas.push_back(
            {shapeOf(dataset, feature.id()), scale("minimumDisplayScale"), optimum > 0 ? optimum : largest, largest});
    }
    return areas;
}

Shape coveredShapeOf(const Dataset& dataset) {
    Shape all;
    for (const CoveredArea& area : coveredAreasOf(dataset))
        all.polygons.insert(all.polygons.end(), area.shape.polygons.begin(), area.shape.polygons.end());
    return all;
}

Geometry inMetres(const Shape& shape, double latitude) {
    const double perDegreeEast = metresPerDegreeEast(latitude);
    std::vector<Shape> parts;
    for (Polygon polygon : shape.polygons) {
        for (Polyline& ring : polygon) {
            for (Point& point : ring)
                point = {point.x * perDegreeEast, point.y * metresPerDegree};
        }
        parts.push_back(Geometry(Shape{.polygons = {std::move(polygon)}}).repaired().shape());
    }
    return Geometry::unionOf(parts);
}

bool isSameArea(const Shape& a, const Shape& b, double metres) {
    if (a.polygons == b.polygons)
        return true;
    if (a.polygons.empty() || b.polygons.empty())
        return false;
    const double latitude = a.bounds().centre().y;
    const Geometry first = inMetres(a, latitude);
    const Geometry second = inMetres(b, latitude);
    return first.buffered(metres).covers(second) && second.buffered(metres).covers(first);
}

std::optional<LonLat> overlapBeyond(const Shape& a, const Shape& b, double metres) {
    const Box shared = a.bounds().intersection(b.bounds());
    if (shared.isEmpty())
        return {};
    const double latitude = shared.centre().y;
    const Geometry core = inMetres(a, latitude).intersection(inMetres(b, latitude)).buffered(-metres / 2);
    const auto point = core.isEmpty() ? std::nullopt : core.pointOnSurface();
    return point ? std::optional(LonLat{point->x / metresPerDegreeEast(latitude), point->y / metresPerDegree})
                 : std::nullopt;
}

} // namespace leadline::filecheck
