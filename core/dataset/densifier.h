#pragma once

#include "core/base/limits.h"
#include "core/dataset/curve_shapes.h"

namespace leadline {

/// The rhumb lines between the vertices of CurveRecord::line stay this close to the true curve.
inline constexpr double interpolationToleranceMetres = 0.1;

/// Turns the segments of one cell's curves into lines.
class Densifier {
public:
    /// For control points in degrees.
    Densifier() = default;
    /// For control points in a projected system, in whose plane lines, conics and splines then lie.
    explicit Densifier(std::function<LonLat(Point)> toLonLat) : toLonLat_(std::move(toLonLat)) {}

    /// `start` and `end` are the positions of the curve's nodes. `remarks` gains what had to be assumed.
    Polyline lineOf(const std::vector<Segment>& segments, std::optional<LonLat> start, std::optional<LonLat> end,
                    std::vector<std::string>& remarks);

private:
    using Path = std::function<LonLat(double along)>;

    LonLat lonLatOf(Point point) const { return toLonLat_ ? toLonLat_(point) : point; }
    void addSegment(const Segment& segment);
    void addRhumbLines(const Polyline& points);
    void addArc(const Segment& segment);
    void addConics(const Polyline& points, std::size_t count);
    void addPlaneCurve(const PlaneCurve& curve, const Polyline& points);
    void addPath(const Path& path, LonLat from, LonLat to);
    void subdivide(const Path& path, double low, double high, LonLat to, int depth);
    void addVertex(LonLat position);
    void remark(const std::string& text);

    std::function<LonLat(Point)> toLonLat_;
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
    std::size_t budget_ = 300; // or the search spends its time on very long curves
#else
    std::size_t budget_ = limits::interpolatedVertices;
#endif
    Polyline line_;
    std::vector<LonLat> anchors_; ///< where an arc about a centre may be meant to start or end
    std::vector<std::string> remarks_;
};

} // namespace leadline
