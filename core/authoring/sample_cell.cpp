#include "core/authoring/sample_cell.h"

#include "core/geo/projection.h"

namespace leadline {

LonLat samplePosition(Point millimetres) {
    return mapToLonLat(Projection::Mercator, millimetres * (sampleScale / 1000));
}

Polygon sampleRectangle(const Box& millimetres) {
    const auto [min, max] = millimetres;
    return {{samplePosition(min), samplePosition({min.x, max.y}), samplePosition(max), samplePosition({max.x, min.y}),
             samplePosition(min)}};
}

void addSampleFeature(DatasetBuilder& cell, const std::string& code, std::string_view primitive, const Box& millimetres,
                      Attributes attributes) {
    const auto at = [&](double across, double up) {
        return samplePosition(millimetres.min + Point{across * millimetres.width(), up * millimetres.height()});
    };
    if (primitive == "point") {
        cell.addPointFeature(code, at(0.5, 0.5), std::move(attributes));
    } else if (primitive == "pointSet") {
        // Drying, shoal, middling and deep: each is drawn in a way of its own.
        cell.addSoundingFeature(
            code, {{at(0.2, 0.75), -1.2}, {at(0.6, 0.75), 4.6}, {at(0.4, 0.25), 27.3}, {at(0.8, 0.25), 148}},
            std::move(attributes));
    } else if (primitive == "curve") {
        cell.addLineFeature(code, {at(0, 0.2), at(0.35, 0.8), at(0.7, 0.3), at(1, 0.5)}, std::move(attributes));
    } else if (primitive == "surface") {
        cell.addAreaFeature(code, {{at(0, 0), at(0, 0.8), at(0.6, 1), at(1, 0.7), at(0.9, 0), at(0, 0)}},
                            std::move(attributes));
    } else {
        cell.addFeature(code, {}, std::move(attributes));
    }
}

} // namespace leadline
