#pragma once

#include "viewer/window/alerts/route_plan.h"
#include "viewer/window/chart_view/chart_view.h"

namespace leadline {

/// Adds waypoints to the end of the route, and moves those that it has.
class RouteTool : public ChartTool {
public:
    RouteTool(Session& session, ChartView& view, RoutePlan& plan) : session_(session), view_(view), plan_(plan) {}

    QString hint() const override;
    void paint(QPainter& painter, const ViewTransform& transform) override;
    bool press(const ChartPointer& pointer) override;
    void move(const ChartPointer& pointer) override;
    void release(const ChartPointer& pointer) override;
    bool click(const ChartPointer& pointer) override;
    bool doubleClick(const ChartPointer& pointer) override;
    bool key(int qtKey) override;

private:
    Session& session_;
    ChartView& view_;
    RoutePlan& plan_;
    std::optional<LonLat> pointer_;
    std::optional<std::size_t> dragged_;
    Point pressedAt_;
};

} // namespace leadline
