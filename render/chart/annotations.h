#pragma once

#include "core/inspect/own_data.h"
#include "render/chart/workspace.h"
#include "render/layout/frame.h"

#include <QColor>

class QPainter;

/// What the user adds to a chart, painted over a frame in its logical pixels.
namespace leadline {

/// The colour of a mark, and of the halo that keeps it legible on any chart.
struct Inks {
    QColor ink;
    QColor halo;
};

/// Those that the chart's own palette has for the user's additions.
Inks inksOf(const ChartSnapshot& chart, std::string_view paletteName);
/// Returns the room that it took.
QRectF paintHaloedText(QPainter& painter, QPointF baseline, const QString& text, const Inks& inks, const View& view);

/// That of its feature if this is a loaded point, else where it was pinned.
LonLat positionOf(const Note& note, const ChartSnapshot& chart);
void paintNotes(QPainter& painter, const Frame& frame, const std::vector<Note>& notes, const Inks& inks);
void paintRoute(QPainter& painter, const Polyline& route, const ViewTransform& transform, const Inks& inks);
void paintOwnData(QPainter& painter, const Frame& frame, const OwnData& data, const Inks& inks, const Job& job = {});

} // namespace leadline
