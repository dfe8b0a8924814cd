#pragma once

#include "core/display/cell_outline.h"

/// Which cells make up a view, and which hides which (S-98 Appendix E). Works in any one plane.
namespace leadline {

struct CellInView {
    const DatasetInfo* info = nullptr;
    std::vector<ScaledArea> coverages; ///< in the plane of the viewport
};

struct CellRole {
    enum class State : std::uint8_t {
        Drawn,
        OutOfView,
        UnderFinerCells, ///< finer cells fill its part of the view
        TooFine,         ///< coarser cells fill its part of the view
        TooMany,         ///< past its minimum scale, with too many others
    };
    State state = State::Drawn;
    std::vector<Polygon> mask; ///< where other cells hide it
    std::vector<Polygon> overscaled;
};

struct CellSelection {
    std::vector<CellRole> roles; ///< one for each cell given
    std::vector<Polyline> scaleBoundaries;
    std::vector<Polygon> uncovered;
    /// Cells of the same scale range that overlap: the one shown, then the one hidden there.
    std::vector<std::pair<std::size_t, std::size_t>> overlaps;
    std::optional<double> optimumScaleAtCentre;
    bool hasFinerDataAtCentre = false;
    std::string failure; ///< why the coverages could not be compared; every cell is then drawn whole
};

struct SelectionView {
    Box viewport;
    double scale = 1;
    double unitsPerMetre = 1;
};

/// 1 to 15, coarse to fine.
int scaleBandOf(double denominator);
/// A cell without coverages is always drawn; products do not hide each other.
CellSelection selectCells(const std::vector<CellInView>& cells, const SelectionView& view);

} // namespace leadline
