#pragma once

#include "core/dataset/dataset_builder.h"
#include "core/portrayal/portrayal.h"

namespace leadline {

/// Samples lie around 0 N 0 E and are measured in millimetres at this scale, y up.
inline constexpr double sampleScale = 20'000;
LonLat samplePosition(Point millimetres);
Polygon sampleRectangle(const Box& millimetres);

/// Adds a feature whose geometry fills the box. `primitive` is spelt as in a feature catalogue: point,
/// pointSet, curve or surface; any other gives no geometry.
void addSampleFeature(DatasetBuilder& cell, const std::string& code, std::string_view primitive, const Box& millimetres,
                      Attributes attributes = {});

/// A small cell with its instructions.
struct Sample {
    DatasetBuilder cell;
    Portrayal portrayal;
};

} // namespace leadline
