#include "render/export/svg_writer.h"

#include "core/base/text.h"
#include "render/artwork/engine_device.h"

#include <QBuffer>
#include <QPaintEngine>
#include <QPainter>
#include <QPainterPath>
#include <unordered_map>

namespace leadline {
namespace {

std::string svgPathData(const QPainterPath& path) {
    std::string data;
    QPointF start;
    for (int i = 0; i < path.elementCount(); ++i) {
        const auto element = path.elementAt(i);
        start = element.isMoveTo() ? QPointF(element) : start;
        data += element.isMoveTo() ? 'M' : element.isCurveTo() ? 'C' : element.isLineTo() ? 'L' : ' ';
        data += formatReal(element.x, 3) + ' ' + formatReal(element.y, 3);
        const bool isLast = i + 1 == path.elementCount() || path.elementAt(i + 1).isMoveTo();
        if (isLast && !element.isMoveTo() && QPointF(element) == start)
            data += 'Z';
    }
    return data;
}

std::string svgAttribute(std::string_view name, const std::string& value) {
    return ' ' + std::string(name) + "=\"" + value + '"';
}

std::string svgTransform(const QTransform& t) {
    if (t.isIdentity())
        return "";
    return svgAttribute("transform", "matrix(" +
                                         join({formatReal(t.m11(), 6), formatReal(t.m12(), 6), formatReal(t.m21(), 6),
                                               formatReal(t.m22(), 6), formatReal(t.dx(), 3), formatReal(t.dy(), 3)},
                                              " ") +
                                         ')');
}

std::string svgPaint(const std::string& property, const QBrush& brush) {
    if (brush.style() == Qt::NoBrush)
        return svgAttribute(property, "none");
    // Gradients lie outside the SVG profile of Part 9.
    const QColor colour = brush.gradient() ? brush.gradient()->stops().front().second : brush.color();
    return svgAttribute(property, colour.name().toStdString()) +
           (colour.alpha() == 255 ? "" : svgAttribute(property + "-opacity", formatReal(colour.alphaF(), 3)));
}

class SvgEngine final : public QPaintEngine {
public:
    SvgEngine() : QPaintEngine(AllFeatures) {}

    std::string definitions;
    std::string body;

    bool begin(QPaintDevice*) override { return true; }
    bool end() override {
        closeClips();
        return true;
    }
    Type type() const override { return User; }

    void updateState(const QPaintEngineState& state) override {
        if (!(state.state() & (DirtyClipPath | DirtyClipRegion)))
            return;
        if (state.clipOperation() != Qt::IntersectClip)
            closeClips();
        if (state.clipOperation() == Qt::NoClip)
            return;
        QPainterPath clip = state.clipPath();
        if (!(state.state() & DirtyClipPath)) {
            clip.clear();
            clip.addRegion(state.clipRegion());
        }
        const std::string data = svgPathData(state.transform().map(clip));
        const auto [entry, isNew] = clips_.try_emplace(data, 'c' + std::to_string(clips_.size()));
        if (isNew)
            definitions +=
                "<clipPath id=\"" + entry->second + R"("><path clip-rule="evenodd" d=")" + data + "\"/></clipPath>\n";
        pendingClips_.push_back(entry->second);
    }

    void drawPath(const QPainterPath& path) override { write(path, painter()->brush()); }

    using QPaintEngine::drawPolygon;
    void drawPolygon(const QPointF* points, int count, PolygonDrawMode mode) override {
        QPainterPath path;
        path.addPolygon(QPolygonF(QList<QPointF>(points, points + count)));
        if (mode != PolylineMode)
            path.closeSubpath();
        path.setFillRule(mode == OddEvenMode ? Qt::OddEvenFill : Qt::WindingFill);
        write(path, mode == PolylineMode ? QBrush() : painter()->brush());
    }

    void drawPixmap(const QRectF& target, const QPixmap& pixmap, const QRectF& source) override {
        drawImage(target, pixmap.toImage(), source, Qt::AutoColor);
    }

    void drawImage(const QRectF& target, const QImage& image, const QRectF& source, Qt::ImageConversionFlags) override {
        QBuffer png;
        image.copy(source.toRect()).save(&png, "PNG");
        openClips();
        body += "<image" +
                svgTransform(QTransform::fromTranslate(target.x(), target.y()) * painter()->worldTransform()) +
                svgAttribute("width", formatReal(target.width(), 3)) +
                svgAttribute("height", formatReal(target.height(), 3)) +
                R"( preserveAspectRatio="none" image-rendering="optimizeSpeed" xlink:href="data:image/png;base64,)" +
                png.data().toBase64().toStdString() + "\"/>\n";
    }

private:
    void openClips() {
        for (const auto& id : std::exchange(pendingClips_, {})) {
            body += "<g clip-path=\"url(#" + id + ")\">\n";
            ++openGroups_;
        }
    }

    void closeClips() {
        pendingClips_.clear();
        for (; openGroups_ > 0; --openGroups_)
            body += "</g>\n";
    }

    void write(const QPainterPath& path, const QBrush& brush) {
        openClips();
        std::string element = svgAttribute("d", svgPathData(path)) + svgPaint("fill", brush) +
                              (path.fillRule() == Qt::OddEvenFill ? R"( fill-rule="evenodd")" : "");
        if (const QPen& pen = painter()->pen(); pen.style() != Qt::NoPen) {
            element += svgPaint("stroke", pen.brush()) + svgAttribute("stroke-width", formatReal(pen.widthF(), 3)) +
                       svgAttribute("stroke-linecap", pen.capStyle() == Qt::FlatCap    ? "butt"
                                                      : pen.capStyle() == Qt::RoundCap ? "round"
                                                                                       : "square") +
                       svgAttribute("stroke-linejoin", pen.joinStyle() == Qt::BevelJoin   ? "bevel"
                                                       : pen.joinStyle() == Qt::RoundJoin ? "round"
                                                                                          : "miter");
        }
        const QTransform& transform = painter()->worldTransform();
        if (transform.isIdentity()) {
            body += "<path" + element + "/>\n";
            return;
        }
        // Symbols and letters come again and again.
        const auto [entry, isNew] = figures_.try_emplace(element, 'f' + std::to_string(figures_.size()));
        if (isNew)
            definitions += "<path id=\"" + entry->second + '"' + element + "/>\n";
        body += "<use xlink:href=\"#" + entry->second + '"' + svgTransform(transform) + "/>\n";
    }

    std::unordered_map<std::string, std::string> clips_;
    std::unordered_map<std::string, std::string> figures_;
    std::vector<std::string> pendingClips_;
    int openGroups_ = 0;
};

} // namespace

std::string encodeSvg(const View& view, const std::function<void(QPainter&)>& paint) {
    SvgEngine engine;
    EngineDevice device(engine, {view.width, view.height});
    {
        QPainter painter(&device);
        paint(painter);
    }
    const auto millimetres = [&](int pixels) { return formatReal(pixels * 25.4 / view.dpi, 4) + "mm"; };
    return R"(<?xml version="1.0" encoding="UTF-8"?>)"
           "\n"
           R"(<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink")" +
           svgAttribute("width", millimetres(view.width)) + svgAttribute("height", millimetres(view.height)) +
           svgAttribute("viewBox", "0 0 " + std::to_string(view.width) + ' ' + std::to_string(view.height)) +
           ">\n<title>Chart at 1:" + formatReal(view.scale, 0) + ". Not for navigation.</title>\n<defs>\n" +
           engine.definitions + "</defs>\n" + engine.body + "</svg>\n";
}

} // namespace leadline
