#include "core/alerts/route.h"
#include "core/geo/geodesy.h"
#include "core/geo/geometry.h"
#include "viewer/window/chart_view/chart_view.h"
#include "viewer/window/chart_view/chip.h"
#include "viewer/window/frame/window_frame.h"
#include "viewer/window/overlays/overlays.h"
#include "viewer/window/text/plain_text.h"

#include <QPainter>

namespace leadline {
namespace {

constexpr int stepsInLine = 64;

QString courseText(const Course& course) {
    return QString("%1°  %2 NM  (%3 m)")
        .arg(std::fmod(std::round(course.bearing * 10), 3600) / 10, 5, 'f', 1, '0')
        .arg(course.metres / metresPerNauticalMile, 0, 'f', course.metres < 10 * metresPerNauticalMile ? 3 : 2)
        .arg(groupedNumber(course.metres));
}

Polyline rhumbLine(LonLat from, LonLat to) {
    const Point start = lonLatToMap(Projection::Mercator, from);
    const Point end = lonLatToMap(Projection::Mercator, LonLat{from.x + wrappedLongitude(to.x - from.x), to.y});
    Polyline line;
    for (int step = 0; step <= stepsInLine; ++step)
        line.push_back(mapToLonLat(Projection::Mercator, start + (end - start) * (1.0 * step / stepsInLine)));
    return line;
}

Polyline geodesicLine(LonLat from, LonLat to) {
    const Course course = geodesicCourse(from, to);
    Polyline line;
    for (int step = 0; step <= stepsInLine; ++step)
        line.push_back(geodesicDestination(from, course.bearing, course.metres * step / stepsInLine));
    return line;
}

QString areaText(double squareMetres) {
    const double squareMiles = squareMetres / (metresPerNauticalMile * metresPerNauticalMile);
    return squareMetres < 1e6
               ? groupedNumber(squareMetres) + " m²"
               : QString("%1 km²  (%2 NM²)").arg(squareMetres / 1e6, 0, 'f', 2).arg(squareMiles, 0, 'f', 2);
}

/// Measures a line of any number of legs, and the area that it encloses.
class RangeAndBearing : public ChartTool {
public:
    explicit RangeAndBearing(WindowFrame& window) : window_(window) {}

    QString hint() const override {
        return points_.empty() || isFixed_
                   ? "Click a position to measure from. Esc ends measuring."
                   : "Click for each leg; double-click or Enter to finish. Backspace takes one back.";
    }

    bool click(const ChartPointer& pointer) override {
        if (pointer.button != Qt::LeftButton)
            return false;
        if (std::exchange(isFixed_, false))
            points_.clear();
        points_.push_back(pointer_ = pointer.position);
        if (points_.size() > 1)
            window_.showMessage(resultFor(points_).replace('\n', ";  ").simplified());
        window_.chartView().update();
        return true;
    }

    bool doubleClick(const ChartPointer&) override { return key(Qt::Key_Return); }

    bool key(int key) override {
        const bool finishes = key == Qt::Key_Return || key == Qt::Key_Enter;
        if (key == Qt::Key_Backspace && !points_.empty())
            points_.pop_back();
        else if (!finishes)
            return false;
        isFixed_ = finishes && points_.size() > 1;
        window_.chartView().update();
        return true;
    }

    void move(const ChartPointer& pointer) override {
        pointer_ = pointer.position;
        if (!points_.empty() && !isFixed_)
            window_.chartView().update();
    }

    void ended() override {
        points_.clear();
        window_.command("measure")->setChecked(false);
    }

    void paint(QPainter& painter, const ViewTransform& transform) override {
        if (points_.empty())
            return;
        Polyline corners = points_;
        if (!isFixed_ && (corners.size() == 1 || corners.back() != pointer_))
            corners.push_back(pointer_);
        const Theme& theme = window_.session().theme();
        if (corners.size() > 2) {
            QColor wash = theme.accent;
            wash.setAlphaF(0.12F);
            painter.setPen(Qt::NoPen);
            painter.setBrush(wash);
            painter.drawPolygon(screenLineOf(ringOf(corners), transform));
        }
        for (std::size_t leg = 1; leg < corners.size(); ++leg) {
            const QPolygonF rhumb = screenLineOf(rhumbLine(corners[leg - 1], corners[leg]), transform);
            painter.setPen(QPen(theme.base, 4));
            painter.drawPolyline(rhumb);
            painter.setPen(QPen(theme.caution, 2, Qt::DashLine));
            painter.drawPolyline(screenLineOf(geodesicLine(corners[leg - 1], corners[leg]), transform));
            painter.setPen(QPen(theme.accent, 2));
            painter.drawPolyline(rhumb);
        }
        painter.setBrush(theme.base);
        for (const Point at : transform.lonLatToScreen(corners))
            painter.drawEllipse(QPointF(at.x, at.y), 3.5, 3.5);
        const Point end = transform.lonLatToScreen(corners.back());
        const bool isBelow = end.y >= transform.lonLatToScreen(corners[corners.size() - 2]).y;
        paintChip(painter, {end.x + 12, end.y + (isBelow ? 12 : -12)},
                  Qt::AlignLeft | (isBelow ? Qt::AlignTop : Qt::AlignBottom), resultFor(corners), Tone::Accent);
    }

private:
    /// Closed, and following its rhumb lines.
    static Polyline ringOf(const Polyline& corners) {
        Polyline ring;
        for (std::size_t index = 0; index < corners.size(); ++index)
            std::ranges::copy(rhumbLine(corners[index], corners[(index + 1) % corners.size()]),
                              std::back_inserter(ring));
        return ring;
    }

    static QString resultFor(const Polyline& corners) {
        const LonLat from = corners[corners.size() - 2];
        QString text = "Rhumb line  " + courseText(rhumbCourse(from, corners.back())) + "\nGeodesic  " +
                       courseText(geodesicCourse(from, corners.back()));
        if (corners.size() == 2)
            return text;
        const double metres = lengthInMetres(corners);
        Polyline closed = corners;
        closed.push_back(corners.front());
        const bool crossesItself = Geometry(Shape{.polygons = {{closed}}}).invalidity().has_value();
        return text +
               QString("\n%1 legs  %2 NM  (%3 m)\nArea  ")
                   .arg(corners.size() - 1)
                   .arg(metres / metresPerNauticalMile, 0, 'f', 3)
                   .arg(groupedNumber(metres)) +
               (crossesItself ? "none: the outline crosses itself" : areaText(squareMetresWithin(ringOf(corners))));
    }

    WindowFrame& window_;
    Polyline points_;
    LonLat pointer_;
    bool isFixed_ = false;
};

} // namespace

void addRangeAndBearing(WindowFrame& window) {
    window.addSwitch({"measure", "&Measure Range, Bearing and Area", Menu::Tools, Icon::Ruler, {"Ctrl+M"}},
                     [&window, tool = std::make_shared<RangeAndBearing>(window)](bool isOn) {
                         if (isOn || window.chartView().tool() == tool)
                             window.chartView().setTool(isOn ? tool : nullptr);
                     });
}

} // namespace leadline
