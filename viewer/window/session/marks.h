#pragma once

#include "core/dataset/dataset.h"
#include "render/view/screen_line.h"
#include "viewer/window/theme/theme.h"

class QPainter;
class QPolygonF;

namespace leadline {

class Job;

/// A highlight on the chart: a record of a dataset if there is one, and any plain geometry.
struct Mark {
    Tone tone = Tone::Accent;
    std::shared_ptr<const Dataset> dataset;
    ObjectId object;
    Shape shape; ///< degrees
};

void paintMarks(QPainter& painter, const std::vector<Mark>& marks, const ViewTransform& transform, const Theme& theme,
                const Job& job);

} // namespace leadline
