#pragma once

#include "core/drawing/lookup_table.h"
#include "render/coverage/coverage_painter.h"

#include <QColor>

/// What the two halves of the coverage painter share.
namespace leadline {

/// One fill applied to one time step.
struct CoverageLayer {
    const Grid& grid;
    const CoverageFill& fill;
    const ViewTransform& transform;
    const Artwork& artwork;
    const LookupTable& lookup;
    std::size_t step = 0;
    const GridValues& values;
    const CoverageFinish* finish = nullptr;

    Point screenToGrid(Point screen) const { return grid.geometry().lonLatToGrid(transform.screenToLonLat(screen)); }
    Point gridToScreen(Point position) const {
        return transform.lonLatToScreen(grid.geometry().gridToLonLat(position));
    }
    /// An entry's colour goes to one of three: its digits, a dot on the node, or the whole cell.
    bool drawsDot(const LookupEntry& entry) const {
        return coloursNode(entry) &&
               (!grid.geometry().isRegular() || (grid.isDiscrete() && entry.colour && entry.colour->penWidth > 0));
    }
    bool fillsCell(const LookupEntry& entry) const { return coloursNode(entry) && !drawsDot(entry); }

private:
    static bool coloursNode(const LookupEntry& entry) {
        return entry.colour && (!entry.digits || entry.digits->colour);
    }
};

/// The colour or the ramp of a lookup entry in one palette. Transparent if it has none.
class ColourRamp {
public:
    ColourRamp(const LookupEntry& entry, const Artwork& artwork);

    /// Not premultiplied. `value` is in the unit of the entry's range.
    QRgb at(double value) const;

private:
    QRgb start_ = 0;
    QRgb end_ = 0;
    double lower_ = 0;
    double span_ = 0;
};

/// The colours that a fill gives to whole cells.
class CellColours {
public:
    CellColours(const CoverageFill& fill, const LookupTable& lookup, const Artwork& artwork,
                const std::function<bool(const LookupEntry&)>& fillsCell);

    /// Premultiplied; transparent if no entry fills a cell of that value.
    QRgb of(float value) const;

private:
    const CoverageFill& fill_;
    const LookupTable& lookup_;
    std::vector<ColourRamp> ramps_;
    std::vector<QRgb> plainColours_;
};

QColor digitsColour(const LookupEntry& entry, const Artwork& artwork, double value);

void paintCoverageCells(QPainter& painter, const CoverageLayer& layer, const Box& screenPart);
/// Dots, symbols and numbers.
void paintCoverageAnnotations(QPainter& painter, const CoverageLayer& layer, const Box& screenPart);

} // namespace leadline
