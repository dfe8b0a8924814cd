#pragma once

#include "core/dataset/dataset_builder.h"

/// A cell with one of everything that the inspector reports, and a feature catalogue for it.
namespace leadline::test::harbour {

inline constexpr LonLat buoy{4.02, 52.02};
inline constexpr LonLat sounding{4.04, 52.01};
inline constexpr LonLat wreck{4.01, 52.008};
inline constexpr LonLat openWater{4.052, 52.024};

/// F1 coverage, F2 depth area, F3 buoy, F4 its light, F5 soundings, F6 a wreck that shows only at large scales.
DatasetBuilder builder(const std::string& name = "101AA00HAVEN");
/// Paints the buoy green, deletes the wreck and adds a landmark, F7.
std::string firstUpdate();
/// Renames the buoy.
std::string secondUpdate();
std::string featureCatalogueXml();

} // namespace leadline::test::harbour
