#pragma once

#include "core/dataset/dataset.h"
#include "viewer/window/theme/theme.h"

class QPainter;
class QPolygonF;

namespace leadline {

class Job;
class ViewTransform;

/// A highlight on the chart: a record of a dataset if there is one, and any plain geometry.
struct Mark {
    Tone tone = Tone::Accent;
    std::shared_ptr<const Dataset> dataset;
    ObjectId object;
    Shape shape; ///< degrees
};

/// Without the points that add nothing at this scale; empty if it lies off the screen.
QPolygonF screenLineOf(const Polyline& lonLatLine, const ViewTransform& transform);
void paintMarks(QPainter& painter, const std::vector<Mark>& marks, const ViewTransform& transform, const Theme& theme,
                const Job& job);

} // namespace leadline
