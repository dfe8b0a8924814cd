#include "core/base/text.h"
#include "core/geo/geodesy.h"
#include "core/inspect/position_text.h"
#include "render/chart/annotations.h"
#include "render/layout/cells_in_view.h"
#include "viewer/window/frame/window_frame.h"
#include "viewer/window/overlays/overlays.h"
#include "viewer/window/text/plain_text.h"

#include <QPainter>
#include <QPainterPath>

namespace leadline {
namespace {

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
    const auto paintLine = [&](LonLat from, LonLat to, const std::string& label) {
        constexpr int steps = 120;
        Polyline line;
        for (int step = 0; step <= steps; ++step)
            line.push_back(from + (to - from) * (1.0 * step / steps));
        const QPolygonF screen = screenLineOf(line, transform);
        painter.setPen(QPen(theme.quiet, 0.18 * millimetre));
        painter.drawPolyline(screen);
        if (const auto entry = entryOf(screen, room))
            paintHaloedText(painter, *entry + QPointF(4, -4), toQt(label), {theme.text, theme.base}, frame.view);
    };
    const double lines = std::max(frame.view.width, frame.view.height) / (35 * millimetre);
    const double across = graduationMinutes(box.width(), box.width() >= 360 ? 12 : lines) / 60;
    for (auto index = std::llround(std::ceil(box.min.x / across)); index * across < box.max.x; ++index)
        paintLine({index * across, box.min.y}, {index * across, box.max.y},
                  formatGraduation(wrappedLongitude(index * across), 'E', 'W'));
    const double up = graduationMinutes(box.height(), lines * 0.65) / 60;
    for (auto index = std::llround(std::ceil(box.min.y / up)); index * up < box.max.y; ++index)
        paintLine({box.min.x, index * up}, {box.max.x, index * up}, formatGraduation(index * up, 'N', 'S'));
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
        paintHaloedText(painter, at + QPointF(1.2, -1.2) * millimetre, toQt(toString(id)), {theme.danger, theme.base},
                        frame.view);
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
