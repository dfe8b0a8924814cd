#pragma once

#include "core/dataset/records.h"

/// The plane curves behind the interpolations of Part 10a.
namespace leadline {

/// A curve as spans that follow each other, each over a parameter from 0 to 1.
struct PlaneCurve {
    std::size_t spans = 0; ///< 0 if the points define no such curve
    std::function<Point(std::size_t span, double along)> at;
    std::string remark; ///< what had to be assumed, or why there is no curve
};

/// Through three points a circle, through four an ellipse, through five any conic: a span between each two.
PlaneCurve conicThrough(const Polyline& points);
PlaneCurve polynomialSpline(const Polyline& points, const SplineParameters& parameters);
/// A Bézier spline is one with piecewise Bézier knots. `weights` has a positive one for each point, or none.
PlaneCurve bSpline(const Polyline& points, const SplineParameters& parameters, std::vector<double> weights = {});
PlaneCurve blendedParabolas(const Polyline& points);

} // namespace leadline
