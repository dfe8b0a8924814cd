#pragma once

#include "core/dataset/grid_geometry.h"

/// Between shapes and the cells of a regular grid.
namespace leadline {

/// Neighbouring cells of one row.
struct CellSpan {
    int row = 0;
    int first = 0;
    int last = 0; ///< included

    auto operator<=>(const CellSpan&) const = default;
};
/// Sorted, and no two touch within a row.
using CellSpans = std::vector<CellSpan>;

struct CellsOfShape {
    CellSpans spans;
    bool leavesGrid = false;
};

/// The cells that any part of a shape, in degrees, lies in. Its polygons may overlap each other.
CellsOfShape cellsMetBy(const Shape& shape, const GridGeometry& geometry);
/// The cells whose nodes lie in its polygons.
CellSpans nodesInside(const Shape& shape, const GridGeometry& geometry);

/// `keeps` is given indices as of GridGeometry::indexOf.
CellSpans cellsWhere(const CellSpans& spans, const GridGeometry& geometry,
                     const std::function<bool(std::size_t)>& keeps);
/// The groups of cells that touch at an edge or a corner.
std::vector<CellSpans> patchesOf(const CellSpans& spans);
std::size_t cellCountOf(const CellSpans& spans);
/// The ground that they cover, as polygons in degrees. Throws GeometryError.
Shape shapeOfCells(const CellSpans& spans, const GridGeometry& geometry);

/// Whether two boxes in degrees meet, in whichever turn of longitude each is given.
bool meetOnEarth(const Box& one, const Box& other);
/// Takes out the jumps at 180 degrees, and moves each part by whole turns to lie nearest to `longitude`.
Shape unrolledNear(Shape shape, double longitude);

} // namespace leadline
