#include "render/chart/annotations.h"

#include "core/base/text.h"
#include "core/catalogue/portrayal_catalogue.h"
#include "core/dataset/topology.h"
#include "core/display/s98.h"
#include "render/layout/collision_grid.h"
#include "render/view/screen_line.h"

#include <QPainter>
#include <QPainterPath>

namespace leadline {
namespace {

QFont annotationFont(const View& view) {
    QFont font;
    font.setPixelSize(qRound(view.dpi / 96 * 11));
    return font;
}

} // namespace

Inks inksOf(const ChartSnapshot& chart, std::string_view paletteName) {
    for (const auto& catalogue : chart.portrayalCatalogues()) {
        const Palette* palette = catalogue->findPalette(paletteName);
        if (palette && palette->colours.contains(s98::annotationColour)) {
            const PaletteColour& ink = palette->colours.at(s98::annotationColour);
            const QColor colour(ink.red, ink.green, ink.blue);
            return {colour, colour.value() > 200 ? Qt::white : Qt::black};
        }
    }
    return {Qt::black, Qt::white};
}

QRectF paintHaloedText(QPainter& painter, QPointF baseline, const QString& text, const Inks& inks, const View& view) {
    QPainterPath outline;
    outline.addText(baseline, annotationFont(view), text);
    painter.strokePath(outline, QPen(inks.halo, 3, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.fillPath(outline, inks.ink);
    return outline.boundingRect();
}

LonLat positionOf(const Note& note, const ChartSnapshot& chart) {
    for (const auto& cell : chart.cells) {
        if (note.foid.empty() || !cell->dataset || cell->dataset->info.name != note.cell)
            continue;
        for (const Feature& feature : cell->dataset->features) {
            const bool isPoint = feature.spatials.size() == 1 && feature.spatials[0].target.kind == RecordKind::Point;
            if (isPoint && lastingIdOf(*cell->dataset, feature) == note.foid)
                return positionOfNode(*cell->dataset, feature.spatials[0].target).value_or(note.position);
        }
    }
    return note.position;
}

void paintNotes(QPainter& painter, const Frame& frame, const std::vector<Note>& notes, const Inks& inks) {
    constexpr qsizetype longestShown = 400;
    const ViewTransform transform(frame.view);
    const double millimetre = transform.pixelsPerMillimetre();
    painter.setFont(annotationFont(frame.view));
    for (const Note& note : notes) {
        const Point at = transform.lonLatToScreen(positionOf(note, *frame.chart));
        if (!transform.screenBox().contains(at))
            continue;
        const QString whole = QString::fromStdString(note.text);
        const QString text = whole.size() > longestShown ? whole.left(longestShown) + "…" : whole;
        const QMarginsF padding = QMarginsF(1.4, 0.8, 1.4, 0.8) * millimetre;
        QRectF plate = painter.boundingRect(QRectF(0, 0, 50 * millimetre, 0), Qt::TextWordWrap, text) + padding;
        const bool goesLeft = at.x + 5 * millimetre + plate.width() > frame.view.width;
        const bool goesDown = at.y - 5 * millimetre - plate.height() < 0;
        const QPointF corner(at.x + (goesLeft ? -5 : 5) * millimetre, at.y + (goesDown ? 5 : -5) * millimetre);
        plate.moveTopLeft(corner - QPointF(goesLeft ? plate.width() : 0, goesDown ? 0 : plate.height()));
        painter.setPen(QPen(inks.ink, 0.3 * millimetre));
        painter.setBrush(inks.halo);
        painter.drawLine(QPointF(at.x, at.y), corner);
        painter.drawEllipse(QPointF(at.x, at.y), 0.8 * millimetre, 0.8 * millimetre);
        painter.drawRect(plate);
        painter.drawText((plate - padding).adjusted(0, 0, 1, 1), Qt::TextWordWrap, text);
    }
}

void paintRoute(QPainter& painter, const Polyline& route, const ViewTransform& transform, const Inks& inks) {
    const double millimetre = transform.pixelsPerMillimetre();
    painter.setPen(QPen(inks.ink, 0.35 * millimetre));
    painter.drawPolyline(screenLineOf(route, transform));
    QFont font = painter.font();
    font.setPixelSize(qRound(2.6 * millimetre));
    painter.setFont(font);
    painter.setBrush(inks.halo);
    const double radius = 2.1 * millimetre;
    std::optional<Point> last;
    for (std::size_t index = 0; index < route.size(); ++index) {
        const Point at = transform.lonLatToScreen(route[index]);
        if (!transform.screenBox().grown(radius).contains(at) || (last && (at - *last).length() < 2 * radius))
            continue;
        last = at;
        const QRectF disc(at.x - radius, at.y - radius, 2 * radius, 2 * radius);
        painter.drawEllipse(disc);
        painter.drawText(disc, Qt::AlignCenter | Qt::TextDontClip, QString::number(index + 1));
    }
}

void paintOwnData(QPainter& painter, const Frame& frame, const OwnData& data, const Inks& inks, const Job& job) {
    const ViewTransform transform(frame.view);
    const double millimetre = transform.pixelsPerMillimetre();
    QColor wash = inks.ink;
    wash.setAlphaF(0.12F);
    painter.setPen(QPen(inks.ink, 0.4 * millimetre));
    painter.setBrush(wash);
    for (const Polygon& polygon : data.shape.polygons) {
        QPainterPath area;
        for (const Polyline& ring : polygon)
            area.addPolygon(screenLineOf(ring, transform));
        painter.drawPath(area);
    }
    for (const Polyline& line : data.shape.lines)
        painter.drawPolyline(screenLineOf(line, transform));

    // A survey has more points than the screen has room for: one dot stands for each square of it.
    const double pitch = 1.6 * millimetre;
    const auto columns = static_cast<std::size_t>(frame.view.width / pitch) + 1;
    std::vector<bool> isTaken(columns * (static_cast<std::size_t>(frame.view.height / pitch) + 1));
    std::vector<std::pair<Point, std::size_t>> shown;
    painter.setPen(QPen(inks.halo, 0.15 * millimetre));
    painter.setBrush(inks.ink);
    for (std::size_t index = 0; index < data.shape.points.size(); ++index) {
        job.throwIfCancelled();
        const Point at = transform.lonLatToScreen(data.shape.points[index]);
        if (!transform.screenBox().contains(at))
            continue;
        if (auto square =
                isTaken[static_cast<std::size_t>(at.y / pitch) * columns + static_cast<std::size_t>(at.x / pitch)];
            !square) {
            square = true;
            painter.drawEllipse(QPointF(at.x, at.y), 0.6 * millimetre, 0.6 * millimetre);
            shown.emplace_back(at, index);
        }
    }
    CollisionGrid taken(transform.screenBox());
    for (const auto& [at, index] : shown) {
        const QString label = QString::fromStdString(data.labels[index]).left(40);
        const Box room{at + Point{1, -4} * millimetre,
                       at + Point{3 + 1.8 * static_cast<double>(label.size()), 0} * millimetre};
        if (label.isEmpty() || taken.collides(room, &taken))
            continue;
        taken.take(room, nullptr);
        paintHaloedText(painter, QPointF(at.x + millimetre, at.y - millimetre), label, inks, frame.view);
    }
}

} // namespace leadline
