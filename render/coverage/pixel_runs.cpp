#include "render/coverage/pixel_runs.h"

#include <QImage>
#include <QPainter>
#include <array>

namespace leadline {
namespace {

struct PixelBlocks {
    const GridGeometry& geometry;
    const ViewTransform& transform;
    const QRect& area;
    const std::function<void(const PixelRun&)>& visit;

    Point pixelToGrid(double x, double y) const {
        return geometry.lonLatToGrid(transform.screenToLonLat(Point{x, y} * (1 / transform.view().devicePixelRatio)));
    }

    void walk(int x, int y, int size) const {
        const QRect part = QRect(x, y, size, size) & area;
        if (part.isEmpty())
            return;
        const Point middle = pixelToGrid(x + size / 2.0, y + size / 2.0);
        if (size == 1)
            return visit({x, y, 1, middle});
        const std::array corners{pixelToGrid(x, y), pixelToGrid(x + size, y), pixelToGrid(x, y + size),
                                 pixelToGrid(x + size, y + size)};
        const auto isUndefined = [](Point point) { return !std::isfinite(point.x + point.y); };
        if (isUndefined(middle) && std::ranges::all_of(corners, isUndefined))
            return;
        // Each diagonal is tested by itself: in a conformal map their errors cancel.
        constexpr double tolerancePixels = 0.05;
        const double error = ((corners[0] + corners[3]) * 0.5 - middle).length() +
                             ((corners[1] + corners[2]) * 0.5 - middle).length() +
                             ((corners[0] + corners[1]) * 0.5 - pixelToGrid(x + size / 2.0, y)).length();
        const double nodesPerPixel =
            std::min((corners[1] - corners[0]).length(), (corners[2] - corners[0]).length()) / size;
        if (!(std::isfinite(error) && error <= tolerancePixels * nodesPerPixel)) {
            for (int quarter = 0; quarter < 4; ++quarter)
                walk(x + quarter % 2 * size / 2, y + quarter / 2 * size / 2, size / 2);
            return;
        }
        for (int row = part.top(); row <= part.bottom(); ++row) {
            const double down = (row - y + 0.5) / size;
            const Point left = corners[0] + (corners[2] - corners[0]) * down;
            const Point step = (corners[1] + (corners[3] - corners[1]) * down - left) * (1.0 / size);
            visit({part.left(), row, part.width(), left + step * 0.5, part.left() - x, step,
                   (corners[2] - corners[0]) * (1.0 / size)});
        }
    }
};

} // namespace

void forEachPixelRun(const GridGeometry& geometry, const ViewTransform& transform, const QRect& area,
                     const std::function<void(const PixelRun&)>& visit) {
    constexpr int blockSize = 64;
    const auto aligned = [](int pixel) { return pixel - (pixel % blockSize + blockSize) % blockSize; };
    for (int y = aligned(area.top()); y <= area.bottom(); y += blockSize) {
        for (int x = aligned(area.left()); x <= area.right(); x += blockSize)
            PixelBlocks{geometry, transform, area, visit}.walk(x, y, blockSize);
    }
}

Box partUnderGrid(const GridGeometry& geometry, const ViewTransform& transform, const Box& screenPart) {
    const Polyline& outline = geometry.outline();
    // A grid this wide can show at both edges of the screen, or hold a pole.
    if (boundsOf(outline).width() > 90)
        return screenPart;
    const Box grid = boundsOf(transform.lonLatToScreen(outline));
    const Box safe = grid.grown(2 + 0.01 * std::max(grid.width(), grid.height()));
    return {{std::max(screenPart.min.x, std::floor(safe.min.x)), std::max(screenPart.min.y, std::floor(safe.min.y))},
            {std::min(screenPart.max.x, std::ceil(safe.max.x)), std::min(screenPart.max.y, std::ceil(safe.max.y))}};
}

QRect pixelsOf(const Box& screenPart, const ViewTransform& transform) {
    const double ratio = transform.view().devicePixelRatio;
    const auto pixel = [&](Point screen) { return QPoint(qRound(screen.x * ratio), qRound(screen.y * ratio)); };
    return screenPart.isEmpty() ? QRect() : QRect(pixel(screenPart.min), pixel(screenPart.max) - QPoint(1, 1));
}

void drawPixels(QPainter& painter, const QImage& image, const QRect& area, const ViewTransform& transform) {
    const double ratio = transform.view().devicePixelRatio;
    painter.setRenderHint(QPainter::SmoothPixmapTransform, false);
    painter.drawImage(QRectF(QPointF(area.topLeft()) / ratio, QSizeF(area.size()) / ratio), image);
}

} // namespace leadline
