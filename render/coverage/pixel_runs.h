#pragma once

#include "core/dataset/grid_geometry.h"
#include "render/view/view.h"

#include <QRect>

class QImage;
class QPainter;

/// Between device pixels and the cells of a regular grid.
namespace leadline {

/// Neighbouring pixels of one row, with the grid coordinates of their centres.
struct PixelRun {
    int x = 0;
    int y = 0;
    int count = 0;
    Point start; ///< of the pixel `skipped` places left of the first
    int skipped = 0;
    Point step;     ///< to the next pixel
    Point stepDown; ///< to the next row

    Point at(int pixel) const { return start + step * (skipped + pixel); }
};

/// The way from screen to grid is worked out at the corners of square blocks and interpolated between them; a block
/// is split until that is exact to a fraction of a pixel. Blocks are aligned with the screen, so a pixel gets the
/// same coordinates in whichever area it is asked for.
void forEachPixelRun(const GridGeometry& geometry, const ViewTransform& transform, const QRect& area,
                     const std::function<void(const PixelRun&)>& visit);

/// The part of the screen box that the grid can cover, in whole logical pixels.
Box partUnderGrid(const GridGeometry& geometry, const ViewTransform& transform, const Box& screenPart);
QRect pixelsOf(const Box& screenPart, const ViewTransform& transform);
/// Paints an image of those device pixels.
void drawPixels(QPainter& painter, const QImage& image, const QRect& area, const ViewTransform& transform);

} // namespace leadline
