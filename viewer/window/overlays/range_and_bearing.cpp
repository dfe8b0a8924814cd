#include "core/geo/geodesy.h"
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

class RangeAndBearing : public ChartTool {
public:
    explicit RangeAndBearing(WindowFrame& window) : window_(window) {}

    QString hint() const override {
        return from_ && !isFixed_ ? "Click the second position. Esc ends measuring."
                                  : "Click a position to measure from. Esc ends measuring.";
    }

    bool click(const ChartPointer& pointer) override {
        if (pointer.button != Qt::LeftButton)
            return false;
        isFixed_ = from_ && !isFixed_;
        to_ = pointer.position;
        if (isFixed_)
            window_.showMessage(result().replace('\n', ";  ").simplified());
        else
            from_ = pointer.position;
        window_.chartView().update();
        return true;
    }

    void move(const ChartPointer& pointer) override {
        if (!from_ || isFixed_)
            return;
        to_ = pointer.position;
        window_.chartView().update();
    }

    void ended() override {
        from_.reset();
        window_.command("measure")->setChecked(false);
    }

    void paint(QPainter& painter, const ViewTransform& transform) override {
        if (!from_)
            return;
        const Theme& theme = window_.session().theme();
        const QPolygonF rhumb = screenLineOf(rhumbLine(*from_, to_), transform);
        painter.setPen(QPen(theme.base, 4));
        painter.drawPolyline(rhumb);
        painter.setPen(QPen(theme.caution, 2, Qt::DashLine));
        painter.drawPolyline(screenLineOf(geodesicLine(*from_, to_), transform));
        painter.setPen(QPen(theme.accent, 2));
        painter.drawPolyline(rhumb);
        painter.setBrush(theme.base);
        const Point start = transform.lonLatToScreen(*from_);
        const Point end = transform.lonLatToScreen(to_);
        for (const Point at : {start, end})
            painter.drawEllipse(QPointF(at.x, at.y), 3.5, 3.5);
        const bool isBelow = end.y >= start.y;
        paintChip(painter, {end.x + 12, end.y + (isBelow ? 12 : -12)},
                  Qt::AlignLeft | (isBelow ? Qt::AlignTop : Qt::AlignBottom), result(), Tone::Accent);
    }

private:
    QString result() const {
        const LonLat from = from_.value_or(to_);
        return "Rhumb line  " + courseText(rhumbCourse(from, to_)) + "\nGeodesic  " +
               courseText(geodesicCourse(from, to_));
    }

    WindowFrame& window_;
    std::optional<LonLat> from_;
    LonLat to_;
    bool isFixed_ = false;
};

} // namespace

void addRangeAndBearing(WindowFrame& window) {
    window.addSwitch({"measure", "Range and &Bearing", Menu::Tools, Icon::Ruler, {"Ctrl+M"}},
                     [&window, tool = std::make_shared<RangeAndBearing>(window)](bool isOn) {
                         if (isOn || window.chartView().tool() == tool)
                             window.chartView().setTool(isOn ? tool : nullptr);
                     });
}

} // namespace leadline
