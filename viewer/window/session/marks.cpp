#include "viewer/window/session/marks.h"

#include "core/base/job.h"
#include "core/dataset/grid.h"
#include "core/dataset/topology.h"
#include "render/view/view.h"

#include <QPainter>
#include <QPainterPath>

namespace leadline {
namespace {

Shape markedShape(const Mark& mark) {
    if (!mark.dataset)
        return mark.shape;
    const Feature* feature =
        mark.object.kind == RecordKind::Feature ? mark.dataset->features.find(mark.object.number) : nullptr;
    Shape shape =
        feature && feature->grid ? Shape{.lines = {feature->grid->outline()}} : shapeOf(*mark.dataset, mark.object);
    shape.points.insert(shape.points.end(), mark.shape.points.begin(), mark.shape.points.end());
    shape.lines.insert(shape.lines.end(), mark.shape.lines.begin(), mark.shape.lines.end());
    shape.polygons.insert(shape.polygons.end(), mark.shape.polygons.begin(), mark.shape.polygons.end());
    return shape;
}

QColor withOpacity(QColor colour, float opacity) {
    colour.setAlphaF(opacity);
    return colour;
}

} // namespace

void paintMarks(QPainter& painter, const std::vector<Mark>& marks, const ViewTransform& transform, const Theme& theme,
                const Job& job) {
    const double millimetre = transform.pixelsPerMillimetre();
    for (const Mark& mark : marks) {
        job.throwIfCancelled();
        const Shape shape = markedShape(mark);
        const QColor colour = theme.colour(mark.tone);
        QPainterPath outline;
        for (const Polygon& polygon : shape.polygons) {
            QPainterPath area;
            for (const Polyline& ring : polygon)
                area.addPolygon(screenLineOf(ring, transform));
            painter.fillPath(area, withOpacity(colour, 0.14F));
            outline.addPath(area);
        }
        for (const Polyline& line : shape.lines)
            outline.addPolygon(screenLineOf(line, transform));
        const double radius = (shape.points.size() > 1 ? 2.6 : 4.2) * millimetre;
        for (const LonLat position : shape.points) {
            const Point at = transform.lonLatToScreen(position);
            if (transform.screenBox().grown(radius).contains(at))
                outline.addEllipse({at.x, at.y}, radius, radius);
        }
        // The halo keeps a mark legible on any colour of the chart.
        painter.strokePath(
            outline, QPen(withOpacity(theme.base, 0.9F), 1.5 * millimetre, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        painter.strokePath(outline, QPen(colour, 0.75 * millimetre, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    }
}

} // namespace leadline
