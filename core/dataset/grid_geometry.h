#pragma once

#include "core/geo/primitives.h"

#include <functional>
#include <memory>
#include <optional>

namespace leadline {

struct GridNode {
    int column = 0; ///< from the west
    int row = 0;    ///< from the south

    bool operator==(const GridNode&) const = default;
};

struct GridLayout {
    int epsg = 4326;
    Point origin; ///< the south-west node, easting or longitude first
    Point spacing;
    int columns = 0;
    int rows = 0;
};

/// Where the nodes of a regular grid lie. Each node is the centre of its cell. Grid coordinates count
/// nodes: (2, 0) is the third node of the southern row. Safe to use from several threads.
class GridGeometry {
public:
    /// Throws std::invalid_argument, with the cause, if the grid cannot be placed on the earth.
    explicit GridGeometry(const GridLayout& layout);

    /// For stations and ungeorectified grids: one row of nodes with no cells, each at its own position in that CRS.
    GridGeometry(int epsg, const Polyline& positions);

    const GridLayout& layout() const { return layout_; }
    /// In degrees; none for a regular grid.
    const Polyline& stations() const { return stations_; }
    bool isRegular() const { return stations_.empty(); }
    /// True if PROJ knows no shift from the grid's datum to WGS 84, and so applies none.
    bool isDatumShiftUnknown() const;
    /// The size of a cell on the ground, in the middle of a regular grid.
    Point cellMetres() const;
    std::size_t indexOf(GridNode node) const {
        return static_cast<std::size_t>(node.row) * layout_.columns + node.column;
    }
    /// Both give coordinates that are not finite where the grid's projection is undefined. Among stations,
    /// a position belongs to the nearest, however far that is.
    Point lonLatToGrid(LonLat position) const;
    LonLat gridToLonLat(Point grid) const;
    /// The node whose cell holds these grid coordinates.
    std::optional<GridNode> nodeAt(Point grid) const {
        const Point corner = grid + Point{0.5, 0.5};
        if (!(corner.x >= 0 && corner.x < layout_.columns && corner.y >= 0 && corner.y < layout_.rows))
            return {};
        return GridNode{static_cast<int>(corner.x), static_cast<int>(corner.y)};
    }
    /// The columns and rows whose cells may lie in a region; empty if none can. `region` maps the unit
    /// square onto it.
    Box nodesAround(const std::function<LonLat(Point)>& region) const;
    Point centre() const { return {(layout_.columns - 1) / 2.0, (layout_.rows - 1) / 2.0}; }
    const Polyline& outline() const { return outline_; }

private:
    class Crs;
    Polyline traceOutline() const;

    GridLayout layout_;
    std::shared_ptr<Crs> crs_; // null for WGS 84 degrees
    Polyline outline_;
    Polyline stations_;
};

} // namespace leadline
