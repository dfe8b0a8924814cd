#include "render/export/sheet.h"

#include "core/base/text.h"
#include "core/display/s98.h"
#include "core/geo/geodesy.h"
#include "core/inspect/position_text.h"
#include "core/inspect/vocabulary.h"
#include "render/layout/draw_list.h"
#include "render/paint/paint_frame.h"

#include <QPainter>

namespace leadline {
namespace {

/// Ten logical pixels to the millimetre, so that every paper is a whole number of them.
constexpr double sheetUnit = 10;
constexpr double sheetMargin = 15 * sheetUnit;
constexpr double borderWidth = 1.4 * sheetUnit;
constexpr double titleBlockHeight = 30 * sheetUnit;

void setSheetFont(QPainter& painter, double millimetres, bool isBold = false) {
    QFont font("Liberation Sans");
    font.setPixelSize(qRound(millimetres * sheetUnit));
    font.setBold(isBold);
    painter.setFont(font);
}

/// Graduates one edge of the chart in whichever of longitude and latitude changes more along it.
void paintBorderEdge(QPainter& painter, const ViewTransform& transform, Point from, Point to) {
    const double length = (to - from).length();
    const Point along = (to - from) * (1 / length);
    std::vector<LonLat> positions{transform.screenToLonLat(from)};
    for (int step = 1; step <= length; ++step) {
        const LonLat next = transform.screenToLonLat(from + along * step);
        positions.push_back({positions.back().x + wrappedLongitude(next.x - positions.back().x), next.y});
    }
    const Box span = boundsOf(positions);
    const bool isLongitude = span.width() * std::cos(span.centre().y * radiansPerDegree) > span.height();
    const double labelMinutes =
        graduationMinutes(isLongitude ? span.width() : span.height(), length / (30 * sheetUnit));
    const double barMinutes = std::fmod(labelMinutes, 3) == 0
                                  ? labelMinutes / 6
                                  : labelMinutes / (formatReal(labelMinutes).find('2') == std::string::npos ? 5 : 4);
    const auto indexAt = [&](int step, double minutes) {
        return std::llround(std::floor((isLongitude ? positions[step].x : positions[step].y) * 60 / minutes));
    };

    painter.save();
    painter.translate(from.x, from.y);
    painter.rotate(turnOf(along)); // the outside of the chart is now above the x axis
    painter.drawRect(QRectF(0, -borderWidth, length, borderWidth));
    for (int step = 1, start = 0; step < std::ssize(positions); ++step) {
        if (indexAt(step, barMinutes) != indexAt(step - 1, barMinutes) || step + 1 == std::ssize(positions)) {
            if (indexAt(step - 1, barMinutes) % 2 == 0)
                painter.fillRect(QRectF(start, -borderWidth, step - start, borderWidth), Qt::black);
            start = step;
        }
        if (indexAt(step, labelMinutes) == indexAt(step - 1, labelMinutes))
            continue;
        const double degrees =
            static_cast<double>(std::max(indexAt(step, labelMinutes), indexAt(step - 1, labelMinutes))) * labelMinutes /
            60;
        painter.drawLine(QPointF(step - 0.5, 0), QPointF(step - 0.5, -1.7 * borderWidth));
        painter.save();
        painter.translate(step, -2.9 * borderWidth);
        painter.rotate(along.x < 0 ? 180 : 0);
        painter.drawText(QRectF(-200, -20, 400, 40), Qt::AlignCenter,
                         QString::fromStdString(isLongitude ? formatGraduation(wrappedLongitude(degrees), 'E', 'W')
                                                            : formatGraduation(degrees, 'N', 'S')));
        painter.restore();
    }
    painter.restore();
}

void paintSheetScaleBar(QPainter& painter, const QRectF& room, double scale, double metresInUnit, const QString& unit) {
    const double pixelsInUnit = metresInUnit * 1000 / scale * sheetUnit;
    const double decade = std::pow(10, std::floor(std::log10(room.width() / pixelsInUnit)));
    const double most = room.width() / pixelsInUnit / decade;
    const double units = decade * (most >= 5 ? 5 : most >= 2 ? 2 : 1);
    constexpr int parts = 10;
    const QRectF bar(room.left(), room.bottom() - borderWidth, units * pixelsInUnit, borderWidth);
    painter.drawRect(bar);
    for (int part = 0; part < parts; part += 2)
        painter.fillRect(QRectF(bar.left() + part * bar.width() / parts, bar.top(), bar.width() / parts, bar.height()),
                         Qt::black);
    const QRectF labels(bar.left(), room.top(), bar.width(), room.height() - borderWidth);
    painter.drawText(labels, Qt::AlignLeft | Qt::AlignBottom, "0");
    painter.drawText(labels, Qt::AlignRight | Qt::AlignBottom, QString::fromStdString(formatReal(units)) + ' ' + unit);
}

std::vector<const Cell*> cellsDrawnIn(const Frame& frame) {
    std::vector<const Cell*> cells;
    for (const DrawLayer& layer : frame.drawList->layers) {
        if (layer.cell)
            cells.push_back(layer.cell.get());
    }
    return cells;
}

void paintTitleBlock(QPainter& painter, const QRectF& block, const Sheet& sheet, const Frame& frame) {
    const QRectF side(block.right() - 55 * sheetUnit, block.top(), 55 * sheetUnit, block.height());
    const QMarginsF padding = QMarginsF(2.5, 1.5, 2.5, 1.5) * sheetUnit;
    painter.drawRect(block);
    painter.drawLine(side.topLeft(), side.bottomLeft());

    QRectF text = QRectF(block.topLeft(), side.bottomLeft()) - padding;
    const auto cells = cellsDrawnIn(frame);
    const std::string title = !sheet.title.empty() ? sheet.title
                              : cells.size() != 1  ? "Chart extract"
                                                   : cells[0]->outline->info.name;
    setSheetFont(painter, 4.2, true);
    painter.drawText(
        text, Qt::AlignTop,
        painter.fontMetrics().elidedText(QString::fromStdString(title), Qt::ElideRight, qRound(text.width())));
    text.adjust(0, 5.6 * sheetUnit, 0, 0);
    const QString particulars = QString::fromStdString(join(sheet.particulars(frame), "\n"));
    for (int tenths = 27; tenths >= 14; --tenths) { // as large as fits
        setSheetFont(painter, tenths / 10.0);
        if (painter.boundingRect(text, Qt::TextWordWrap, particulars).height() <= text.height())
            break;
    }
    painter.drawText(text, Qt::TextWordWrap | Qt::TextDontClip, particulars);

    const QRectF inner = side - padding;
    setSheetFont(painter, 4.2, true);
    painter.drawText(inner, Qt::AlignHCenter | Qt::AlignTop, "Not for navigation");
    setSheetFont(painter, 2.4);
    paintSheetScaleBar(painter, {inner.left(), inner.top() + 9 * sheetUnit, inner.width(), 6 * sheetUnit},
                       frame.view.scale, metresPerNauticalMile, "NM");
    const bool isLong = frame.view.scale > 50'000;
    paintSheetScaleBar(painter, {inner.left(), inner.top() + 18 * sheetUnit, inner.width(), 6 * sheetUnit},
                       frame.view.scale, isLong ? 1000 : 1, isLong ? "km" : "m");
}

} // namespace

View Sheet::page() const {
    return {.width = qRound(millimetres.x * sheetUnit),
            .height = qRound(millimetres.y * sheetUnit),
            .dpi = 25.4 * sheetUnit,
            .devicePixelRatio = 1.5};
}

View Sheet::chartView(View place) const {
    const View whole = page();
    place.width = whole.width - qRound(2 * sheetMargin);
    place.height = whole.height - qRound(2 * sheetMargin + titleBlockHeight + 3 * sheetUnit);
    place.dpi = whole.dpi;
    place.devicePixelRatio = whole.devicePixelRatio;
    return place;
}

std::vector<std::string> Sheet::particulars(const Frame& frame) const {
    constexpr std::size_t mostCellsNamed = 30;
    std::vector<std::string> cells, catalogues, notices;
    std::string contour;
    const auto drawn = cellsDrawnIn(frame);
    for (const Cell* cell : drawn) {
        const DatasetInfo& info = cell->dataset->info;
        const std::string edition =
            info.hasEditions ? " edition " + std::to_string(info.edition) + '.' + std::to_string(info.update) : "";
        if (cells.size() < mostCellsNamed)
            cells.push_back(info.name + edition + (info.date.empty() ? "" : " (" + readableDate(info.date) + ')'));
        const PortrayalCatalogue& catalogue = *cell->catalogues.portrayal;
        const std::string name = catalogue.isBuiltIn ? "built-in" : catalogue.product + ' ' + catalogue.version;
        if (std::ranges::count(catalogues, name) == 0)
            catalogues.push_back(name);
        if (const ParameterValues values = effectiveValues(catalogue.parameters, parameters);
            contour.empty() && values.contains(s98::safetyContourParameter))
            contour = " Safety contour " + values.at(s98::safetyContourParameter) + " m.";
    }
    if (drawn.size() > cells.size())
        cells.push_back("and " + std::to_string(drawn.size() - cells.size()) + " more");
    for (const Notice& notice : frame.notices) {
        if (notice.kind != Notice::Kind::Thinned) // the omissions say it
            notices.push_back(notice.text);
    }
    std::ranges::copy(omissionsOf(frame), std::back_inserter(notices));
    const std::string first = formatDate(frame.settings.period.first);
    const std::string last = formatDate(frame.settings.period.last);
    std::vector<std::string> lines{
        "Scale " + formatScale(frame.view.scale) + " at " + formatPosition(frame.view.centre) + ". " +
            (frame.view.projection == Projection::Mercator ? "Mercator" : "Polar stereographic") +
            " projection, WGS 84.",
        "Date " + first + (last == first ? "" : " to " + last) + '.' + contour +
            (catalogues.empty() ? "" : " Catalogue: " + join(catalogues, ", ") + '.'),
        "Cells: " + (cells.empty() ? "none" : join(cells, ", ")) + '.'};
    if (!remark.empty())
        notices.push_back(remark);
    if (!notices.empty())
        lines.push_back(join(notices, ". ") + '.');
    return lines;
}

void Sheet::paint(QPainter& painter, const Frame& frame, std::string_view palette, const Job& job) const {
    const QRectF chart(0, 0, frame.view.width, frame.view.height);
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.translate(sheetMargin, sheetMargin);
    painter.save();
    painter.setClipRect(chart);
    paintFrame(painter, frame, palette, job);
    if (overlay)
        overlay(painter, frame);
    painter.restore();

    painter.setPen(QPen(Qt::black, 0.15 * sheetUnit));
    painter.setBrush(Qt::NoBrush);
    setSheetFont(painter, 2.4);
    const ViewTransform transform(frame.view);
    const Polyline corners = outlineOf(transform.screenBox());
    for (std::size_t index = 1; index < corners.size(); ++index)
        paintBorderEdge(painter, transform, corners[index], corners[index - 1]);
    painter.drawRect(chart.adjusted(-borderWidth, -borderWidth, borderWidth, borderWidth));
    paintTitleBlock(painter,
                    {-borderWidth, chart.bottom() + 7.5 * sheetUnit, chart.width() + 2 * borderWidth, titleBlockHeight},
                    *this, frame);
    painter.restore();
}

std::string Sheet::pdf(const Frame& frame, std::string_view palette, const Job& job) const {
    View whole = page();
    whole.scale = frame.view.scale;
    return encodePdf(whole, [&](QPainter& painter) { paint(painter, frame, palette, job); });
}

} // namespace leadline
