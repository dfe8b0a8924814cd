#pragma once

#include "core/dataset/dataset.h"
#include "core/geo/geometry.h"

/// The area that a dataset says it covers.
namespace leadline::filecheck {

inline constexpr std::string_view dataCoverageCode = "DataCoverage";
inline constexpr double metresPerDegree = 111'320;

struct CoveredArea {
    Shape shape;
    /// Denominators; 0 where there is none.
    double smallestScale = 0;
    double optimumScale = 0;
    double largestScale = 0;
};

std::vector<CoveredArea> coveredAreasOf(const Dataset& dataset);
/// All of them in one; they may overlap.
Shape coveredShapeOf(const Dataset& dataset);
/// A valid geometry in about metres, true along the parallel of `latitude`.
Geometry inMetres(const Shape& shape, double latitude);
/// Whether each area lies within this distance of the other.
bool isSameArea(const Shape& a, const Shape& b, double metres);
/// A position where they overlap in a strip wider than this, if they do.
std::optional<LonLat> overlapBeyond(const Shape& a, const Shape& b, double metres);

} // namespace leadline::filecheck
