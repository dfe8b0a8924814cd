#include "render/artwork/svg_tracer.h"

#include "core/geo/clipping.h"
#include "render/artwork/engine_device.h"

#include <QPaintEngine>
#include <QPainter>
#include <QSvgRenderer>

namespace leadline {
namespace {

/// Qt flattens curves to a tolerance made for pixels, so outlines are worked out this much larger.
constexpr double unitsPerMillimetre = 100;

class OutlineEngine final : public QPaintEngine {
public:
    OutlineEngine() : QPaintEngine(AllFeatures) {}

    std::vector<Figure::Part> parts;

    bool begin(QPaintDevice*) override { return true; }
    bool end() override { return true; }
    void updateState(const QPaintEngineState&) override {}
    void drawPixmap(const QRectF&, const QPixmap&, const QRectF&) override {}
    Type type() const override { return User; }

    void drawPath(const QPainterPath& path) override {
        add(painter()->worldTransform().map(path), painter()->brush());
        stroke(path);
    }

    using QPaintEngine::drawPolygon;
    void drawPolygon(const QPointF* points, int count, PolygonDrawMode mode) override {
        QPainterPath path;
        path.addPolygon(QPolygonF(QList<QPointF>(points, points + count)));
        if (mode == PolylineMode) {
            stroke(path);
            return;
        }
        path.closeSubpath();
        path.setFillRule(mode == OddEvenMode ? Qt::OddEvenFill : Qt::WindingFill);
        drawPath(path);
    }

private:
    void stroke(const QPainterPath& path) {
        QPen pen = painter()->pen();
        if (pen.style() == Qt::NoPen || pen.brush().style() == Qt::NoBrush || pen.widthF() <= 0)
            return;
        const QTransform world = painter()->worldTransform();
        const double size = std::sqrt(std::abs(world.determinant()));
        if (size == 0)
            return;
        pen.setWidthF(pen.widthF() * size);
        QPainterPathStroker stroker(pen);
        stroker.setDashOffset(pen.dashOffset());
        const QPainterPath outline = stroker.createStroke(QTransform::fromScale(size, size).map(path));
        add((QTransform::fromScale(1 / size, 1 / size) * world).map(outline), pen.brush());
    }

    void add(const QPainterPath& outline, QBrush brush) {
        if (brush.style() == Qt::NoBrush)
            return;
        if (brush.style() == Qt::SolidPattern) {
            QColor colour = brush.color();
            colour.setAlphaF(colour.alphaF() * static_cast<float>(painter()->opacity()));
            brush.setColor(colour);
        } else if (brush.gradient() && brush.gradient()->coordinateMode() == QGradient::LogicalMode) {
            brush.setTransform(brush.transform() * painter()->worldTransform() *
                               QTransform::fromScale(1 / unitsPerMillimetre, 1 / unitsPerMillimetre));
        }
        parts.push_back({outline, brush});
    }
};

QPainterPath clippedOutline(const QPainterPath& outline, const Box& box) {
    QPainterPath result;
    result.setFillRule(outline.fillRule());
    for (const QPolygonF& polygon : outline.toSubpathPolygons()) {
        Polyline ring;
        for (const QPointF& point : polygon)
            ring.push_back({point.x(), point.y()});
        QPolygonF clipped;
        for (const Point point : clippedRing(ring, box))
            clipped.append({point.x, point.y});
        result.addPolygon(clipped);
        result.closeSubpath();
    }
    return result;
}

TracedSvg traceAnew(const std::string& svg, const Box& viewBox) {
    QSvgRenderer renderer(QByteArray::fromStdString(svg));
    if (!renderer.isValid())
        return {};
    const Box target{viewBox.min * unitsPerMillimetre, viewBox.max * unitsPerMillimetre};
    OutlineEngine engine;
    EngineDevice device(engine, {100, 100});
    {
        QPainter painter(&device);
        renderer.render(&painter, toRect(target));
    }
    TracedSvg traced{.isValid = true};
    const QTransform toMillimetres = QTransform::fromScale(1 / unitsPerMillimetre, 1 / unitsPerMillimetre);
    for (const auto& [outline, brush] : engine.parts) {
        if (outline.isEmpty())
            continue;
        const QRectF bounds = outline.boundingRect();
        traced.inkBox.add(toBox(toMillimetres.mapRect(bounds)));
        const bool fits = target.grown(1).contains(toBox(bounds));
        traced.figure.add(toMillimetres.map(fits ? outline : clippedOutline(outline, target)), brush);
    }
    return traced;
}

} // namespace

std::string SvgTracer::sourceOf(const FileRef& file) {
    const std::lock_guard lock(mutex_);
    const auto found = sources_.find(file.path);
    return found != sources_.end() ? found->second : sources_.emplace(file.path, file.read()).first->second;
}

std::shared_ptr<const TracedSvg> SvgTracer::trace(const std::string& svg, const Box& viewBox) {
    const std::string key = svg + std::to_string(viewBox.width());
    {
        const std::lock_guard lock(mutex_);
        if (const auto found = traced_.find(key); found != traced_.end())
            return found->second;
    }
    auto traced = std::make_shared<const TracedSvg>(traceAnew(svg, viewBox));
    const std::lock_guard lock(mutex_);
    return traced_.emplace(key, std::move(traced)).first->second;
}

} // namespace leadline
