#include "viewer/window/alerts/route_tool.h"

#include "core/geo/geodesy.h"

#include <QPainter>

namespace leadline {

QString RouteTool::hint() const {
    return "Click to add a waypoint, drag to move one. Backspace removes the last; Return finishes.";
}

void RouteTool::paint(QPainter& painter, const ViewTransform& transform) {
    const Route& route = plan_.route();
    if (!pointer_ || route.empty())
        return;
    const std::size_t index = dragged_.value_or(route.size());
    Polyline band{*pointer_};
    if (index > 0)
        band.insert(band.begin(), route[index - 1]);
    if (index + 1 < route.size())
        band.push_back(route[index + 1]);
    painter.setPen(QPen(session_.theme().accent, 0.35 * transform.pixelsPerMillimetre()));
    painter.drawPolyline(screenLineOf(band, transform));
}

bool RouteTool::press(const ChartPointer& pointer) {
    constexpr double reachPixels = 9;
    const ViewTransform transform(session_.view());
    const Route& route = plan_.route();
    dragged_.reset();
    for (std::size_t index = 0; pointer.button == Qt::LeftButton && index < route.size(); ++index) {
        if ((transform.lonLatToScreen(route[index]) - pointer.screen).length() <= reachPixels)
            dragged_ = index;
    }
    pressedAt_ = pointer.screen;
    return dragged_.has_value();
}

void RouteTool::move(const ChartPointer& pointer) {
    pointer_ = {wrappedLongitude(pointer.position.x), pointer.position.y};
    view_.update();
}

void RouteTool::release(const ChartPointer& pointer) {
    move(pointer);
    Route route = plan_.route();
    const auto index = std::exchange(dragged_, std::nullopt);
    if (!index || *index >= route.size() || !pointer_)
        return;
    // A click on an earlier waypoint leads the route back there.
    if ((pointer.screen - pressedAt_).length() > 2)
        route[*index] = *pointer_;
    else if (*index + 1 < route.size())
        route.push_back(route[*index]);
    plan_.setRoute(std::move(route));
}

bool RouteTool::click(const ChartPointer& pointer) {
    if (pointer.button != Qt::LeftButton)
        return false;
    Route route = plan_.route();
    route.push_back({wrappedLongitude(pointer.position.x), pointer.position.y});
    plan_.setRoute(std::move(route));
    return true;
}

bool RouteTool::doubleClick(const ChartPointer&) {
    return key(Qt::Key_Return);
}

bool RouteTool::key(int qtKey) {
    if (qtKey == Qt::Key_Return || qtKey == Qt::Key_Enter) {
        view_.setTool(nullptr);
        return true;
    }
    if ((qtKey != Qt::Key_Backspace && qtKey != Qt::Key_Delete) || plan_.route().empty())
        return false;
    dragged_.reset();
    plan_.setRoute({plan_.route().begin(), plan_.route().end() - 1});
    view_.update();
    return true;
}

} // namespace leadline
