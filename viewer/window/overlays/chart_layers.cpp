#include "core/base/text.h"
#include "core/geo/geodesy.h"
#include "render/layout/cells_in_view.h"
#include "viewer/window/frame/window_frame.h"
#include "viewer/window/overlays/overlays.h"
#include "viewer/window/text/plain_text.h"

#include <QPainter>
#include <QPainterPath>

namespace leadline {
namespace {

void paintHaloedText(QPainter& painter, QPointF baseline, const QString& text, const QColor& ink, const Frame& frame,
                     const Theme& theme) {
    QFont font;
    font.setPixelSize(qRound(frame.view.dpi / 96 * 11));
    QPainterPath outline;
    outline.addText(baseline, font, text);
    painter.strokePath(outline, QPen(theme.base, 3, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.fillPath(outline, ink);
}

/// The degrees on screen, with longitudes running on from that of the centre.
Box degreesInView(const ViewTransform& transform) {
    constexpr int samples = 16;
    const View& view = transform.view();
    Box box;
    for (int row = 0; row <= samples; ++row) {
        for (int column = 0; column <= samples; ++column) {
            const LonLat at =
                transform.screenToLonLat(Point{1.0 * view.width * column, 1.0 * view.height * row} * (1.0 / samples));
            box.add(LonLat{view.centre.x + wrappedLongitude(at.x - view.centre.x), at.y});
        }
    }
    const LonLat pole{0, view.projection == Projection::SouthPolar ? -90.0 : 90.0};
    const bool showsPole =
        view.projection != Projection::Mercator && transform.screenBox().contains(transform.lonLatToScreen(pole));
    if (showsPole)
        box.add(LonLat{view.centre.x, pole.y});
    if (showsPole || box.width() > 300)
        return {{view.centre.x - 180, box.min.y}, {view.centre.x + 180, box.max.y}};
    return box.grown(std::min(box.width(), box.height()) / samples);
}

/// In minutes of arc, for about this many lines.
double roundInterval(double degrees, double lines) {
    for (const double minutes :
         {0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1., 2., 5., 10., 20., 30., 60., 120., 300., 600., 900.}) {
        if (degrees * 60 / minutes <= lines)
            return minutes;
    }
    return 1800;
}

QString gridLabel(double degrees, char positive, char negative) {
    const long long hundredths = std::llround(std::abs(degrees) * 6000);
    QString label = QString::number(hundredths / 6000) + "°";
    if (const long long rest = hundredths % 6000; rest != 0)
        label += (rest < 1000 ? "0" : "") + toQt(formatReal(static_cast<double>(rest) / 100, 2)) + "′";
    return hundredths % (180 * 6000) == 0 ? label : label + (degrees < 0 ? negative : positive);
}

/// Where the line first comes on to the screen.
std::optional<QPointF> entryOf(const QPolygonF& line, const QRectF& screen) {
    for (qsizetype index = 1; index < line.size(); ++index) {
        if (!screen.contains(line[index]))
            continue;
        QPointF outside = line[index - 1];
        QPointF inside = line[index];
        for (int halving = 0; halving < 12; ++halving) {
            const QPointF middle = (outside + inside) / 2;
            (screen.contains(middle) ? inside : outside) = middle;
        }
        return inside;
    }
    return {};
}

void paintGraticule(QPainter& painter, const Frame& frame, const Theme& theme, const Job& /*job*/) {
    const ViewTransform transform(frame.view);
    Box box = degreesInView(transform);
    box.min.y = std::max(box.min.y, -89.9);
    box.max.y = std::min(box.max.y, 89.9);
    if (box.isEmpty())
        return;
    const double millimetre = transform.pixelsPerMillimetre();
    const QRectF room =
        QRectF(0, 0, frame.view.width, frame.view.height).adjusted(0, 4 * millimetre, -16 * millimetre, 0);
    const auto paintLine = [&](LonLat from, LonLat to, const QString& label) {
        constexpr int steps = 120;
        Polyline line;
        for (int step = 0; step <= steps; ++step)
            line.push_back(from + (to - from) * (1.0 * step / steps));
        const QPolygonF screen = screenLineOf(line, transform);
        painter.setPen(QPen(theme.quiet, 0.18 * millimetre));
        painter.drawPolyline(screen);
        if (const auto entry = entryOf(screen, room))
            paintHaloedText(painter, *entry + QPointF(4, -4), label, theme.text, frame, theme);
    };
    const double lines = std::max(frame.view.width, frame.view.height) / (35 * millimetre);
    const double across = roundInterval(box.width(), box.width() >= 360 ? 12 : lines) / 60;
    for (auto index = std::llround(std::ceil(box.min.x / across)); index * across < box.max.x; ++index)
        paintLine({index * across, box.min.y}, {index * across, box.max.y},
                  gridLabel(wrappedLongitude(index * across), 'E', 'W'));
    const double up = roundInterval(box.height(), lines * 0.65) / 60;
    for (auto index = std::llround(std::ceil(box.min.y / up)); index * up < box.max.y; ++index)
        paintLine({box.min.x, index * up}, {box.max.x, index * up}, gridLabel(index * up, 'N', 'S'));
}

/// Edges with their direction, nodes as squares, isolated points as diamonds; numbers where there is room.
void paintTopology(QPainter& painter, const Frame& frame, const Theme& theme, const Job& job) {
    const ViewTransform transform(frame.view);
    const double millimetre = transform.pixelsPerMillimetre();
    const QRectF screen(0, 0, frame.view.width, frame.view.height);
    std::vector<std::pair<QPointF, ObjectId>> labels;
    const CellsInView inView(frame.chart->cells, transform);
    for (std::size_t entry = 0; entry < inView.entries.size(); ++entry) {
        const auto& cell = inView.entries[entry].cell;
        if (!cell->dataset || !inView.isDrawn(entry))
            continue;
        std::set<ObjectId> nodes;
        painter.setPen(QPen(theme.danger, 0));
        painter.setBrush(theme.danger);
        for (const CurveRecord& curve : cell->dataset->curves) {
            job.throwIfCancelled();
            const QPolygonF line = screenLineOf(curve.line, transform);
            if (line.size() < 2)
                continue;
            nodes.insert({curve.start.value_or(ObjectId()), curve.end.value_or(ObjectId())});
            painter.drawPolyline(line);
            const QLineF middle(line[line.size() / 2 - 1], line[line.size() / 2]);
            const QSizeF extent = line.boundingRect().size();
            if (extent.width() + extent.height() < 8 * millimetre || middle.isNull() ||
                !screen.contains(middle.center()))
                continue;
            const QPointF along = (middle.p2() - middle.p1()) * (millimetre / middle.length());
            const QPointF side(-along.y() * 0.7, along.x() * 0.7);
            painter.drawPolygon(
                QPolygonF({middle.center() + along, middle.center() - along + side, middle.center() - along - side}));
            labels.emplace_back(middle.center(), ObjectId{RecordKind::Curve, curve.number});
        }
        painter.setBrush(theme.base);
        for (const PointRecord& point : cell->dataset->points) {
            const Point position = transform.lonLatToScreen(point.coordinate.position);
            const QPointF at(position.x, position.y);
            if (!screen.contains(at))
                continue;
            const ObjectId id{RecordKind::Point, point.number};
            const double r = 0.7 * millimetre;
            if (nodes.contains(id))
                painter.drawRect(QRectF(at.x() - r, at.y() - r, 2 * r, 2 * r));
            else
                painter.drawPolygon(
                    QPolygonF({{-r * 1.4, 0}, {0, r * 1.4}, {r * 1.4, 0}, {0, -r * 1.4}}).translated(at));
            labels.emplace_back(at, id);
        }
    }
    if (static_cast<double>(labels.size()) * 400 * millimetre * millimetre > screen.width() * screen.height())
        return;
    for (const auto& [at, id] : labels)
        paintHaloedText(painter, at + QPointF(1.2, -1.2) * millimetre, toQt(toString(id)), theme.danger, frame, theme);
}

} // namespace

void addChartLayers(WindowFrame& window) {
    const auto add = [&window](const ActionSpec& spec, const ChartLayer& layer) {
        window.addSwitch(spec, [&window, name = spec.id.toStdString(), layer](bool isOn) {
            window.session().setLayer(name, isOn ? layer : nullptr);
        });
    };
    add({"graticule", "&Graticule", Menu::View, Icon::None, {"Ctrl+Shift+G"}}, paintGraticule);
    add({"topology", "Topolog&y", Menu::View, Icon::None, {"Ctrl+Shift+P"}}, paintTopology);
}

} // namespace leadline
