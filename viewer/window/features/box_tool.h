#pragma once

#include "viewer/window/chart_view/chart_view.h"

namespace leadline {

/// Lets the user drag out a box on the chart.
class BoxTool : public ChartTool {
public:
    /// `finished` is given the box in degrees, or an empty one if the tool was ended first.
    BoxTool(ChartView& chart, std::function<void(const Box&)> finished)
        : chart_(chart), finished_(std::move(finished)) {}

    QString hint() const override { return "Drag a box around the features. Esc ends this."; }
    bool press(const ChartPointer& pointer) override;
    void move(const ChartPointer& pointer) override;
    void release(const ChartPointer& pointer) override;
    void ended() override;
    void paint(QPainter& painter, const ViewTransform& transform) override;

private:
    ChartView& chart_;
    std::function<void(const Box&)> finished_;
    std::optional<LonLat> start_;
    Box box_;
};

} // namespace leadline
