#include "viewer/window/features/box_tool.h"

#include "core/geo/geodesy.h"

#include <QPainter>

namespace leadline {

bool BoxTool::press(const ChartPointer& pointer) {
    if (pointer.button == Qt::LeftButton)
        start_ = pointer.position;
    return pointer.button == Qt::LeftButton;
}

void BoxTool::move(const ChartPointer& pointer) {
    if (!start_)
        return;
    box_ = {*start_, *start_};
    box_.add(LonLat{start_->x + wrappedLongitude(pointer.position.x - start_->x), pointer.position.y});
    chart_.update();
}

void BoxTool::release(const ChartPointer& pointer) {
    move(pointer);
    start_.reset();
    chart_.setTool(nullptr);
}

void BoxTool::ended() {
    finished_(start_ ? Box() : box_);
}

void BoxTool::paint(QPainter& painter, const ViewTransform& transform) {
    if (box_.isEmpty())
        return;
    painter.setPen(QPen(themeInUse().accent, 2, Qt::DashLine));
    painter.drawPolyline(screenLineOf(outlineOf(box_), transform));
}

} // namespace leadline
