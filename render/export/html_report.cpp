#include "render/export/html_report.h"

#include "core/base/text.h"
#include "render/paint/paint_frame.h"

#include <QBuffer>
#include <QPainter>
#include <QPainterPath>

namespace leadline {

std::string pngBytes(const QImage& image) {
    QBuffer buffer;
    image.save(&buffer, "PNG");
    return buffer.data().toStdString();
}

std::string htmlPage(const std::string& title, const std::string& body) {
    return R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<meta name="generator" content="Leadline )" LEADLINE_VERSION R"(">
<style>
:root { color-scheme: light dark; }
body { font: 15px/1.45 system-ui, sans-serif; max-width: 1320px; margin: 2em auto; padding: 0 1em; overflow-wrap: anywhere; }
h2 { border-bottom: 1px solid #8886; margin-top: 1.6em; }
h3 { font-size: 1em; margin: 0 0 .2em; }
article, details { border: 1px solid #8885; border-radius: 6px; margin: .6em 0; padding: .6em .8em; break-inside: avoid; }
article details { border: 0; padding: 0; margin: .3em 0 0; }
article p, figcaption { margin: .2em 0; font-size: 13px; opacity: .8; }
summary { cursor: pointer; }
figure { margin: 0; min-width: 0; }
img { display: block; max-width: 100%; height: auto; outline: 1px solid #8884; }
pre { font-size: 12px; margin: .4em 0; white-space: pre-wrap; }
ins, del { display: block; text-decoration: none; }
ins { background: #2da44e30; }
del { background: #cf222e28; }
table { border-collapse: collapse; }
th, td { overflow-wrap: break-word; border-bottom: 1px solid #8884; padding: .2em 1.2em .2em 0; text-align: left; }
.pictures { display: flex; gap: 8px; margin-top: .4em; }
.cards { display: grid; gap: 0 .6em; grid-template-columns: repeat(auto-fill, minmax(390px, 1fr)); }
</style>)" +
           htmlText("title", title) + "</head><body>\n" + htmlText("h1", title) + body + "</body></html>\n";
}

std::string htmlText(const std::string& tag, std::string_view text) {
    return '<' + tag + '>' + escapedMarkup(text) + "</" + tag + '>';
}

std::string htmlFigure(const QImage& image, const std::string& caption) {
    return "<figure><img alt=\"" + escapedMarkup(caption) + "\" width=\"" +
           std::to_string(qRound(image.deviceIndependentSize().width())) + "\" src=\"data:image/png;base64," +
           QByteArray::fromStdString(pngBytes(image)).toBase64().toStdString() + "\">" +
           (caption.empty() ? "" : htmlText("figcaption", caption)) + "</figure>\n";
}

std::string htmlTable(const std::vector<std::vector<std::string>>& rows) {
    std::string table = "<table>\n";
    for (const auto& row : rows) {
        table += "<tr>";
        for (const std::string& cell : row)
            table += htmlText(&row == rows.data() ? "th" : "td", cell);
        table += "</tr>\n";
    }
    return table + "</table>\n";
}

View viewAround(const Shape& shape, double finestScale) {
    View view = fitted({.width = 380, .height = 280}, shape.bounds());
    const bool isPoint = shape.bounds().min == shape.bounds().max;
    view.scale = std::clamp(isPoint ? finestScale : std::max(view.scale * 1.3, finestScale), View::finestScale,
                            View::coarsestScale);
    return view;
}

QImage pictureOfPlace(const std::shared_ptr<const ChartSnapshot>& chart, const View& view, const Shape& marked,
                      DisplaySettings settings, std::string_view palette, const Job& job) {
    settings.showFurniture = false;
    QImage image = renderImage(*layOutFrame(chart, view, settings, job), palette, job).copy();
    const ViewTransform transform(view);
    QPainterPath outline;
    const auto addLine = [&](const Polyline& line) {
        QPolygonF screen;
        for (const Point point : transform.lonLatToScreen(line))
            screen << QPointF(point.x, point.y);
        outline.addPolygon(screen);
    };
    std::ranges::for_each(marked.lines, addLine);
    for (const Polygon& polygon : marked.polygons)
        std::ranges::for_each(polygon, addLine);
    for (const LonLat position : marked.points) {
        const Point at = transform.lonLatToScreen(position);
        outline.addEllipse(QPointF(at.x, at.y), 15, 15);
    }
    QPainter painter(&image);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.strokePath(outline, QPen(QColor(255, 255, 255, 200), 5, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.strokePath(outline, QPen(QColor(230, 70, 0), 2.5, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    return image;
}

} // namespace leadline
