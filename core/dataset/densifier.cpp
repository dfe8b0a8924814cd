#include "core/dataset/densifier.h"

#include "core/geo/clipping.h"
#include "core/geo/geodesy.h"

#include <span>

namespace leadline {
namespace {

constexpr double equatorialRadius = 6378137;
constexpr double eccentricity = 0.0818191908426215;
/// Nearer the pole than this a chart may be drawn in a projection that bends rhumb lines.
constexpr double polarLatitude = 70;
/// The computed ends of an arc about a centre move onto a node or a neighbour within this distance.
constexpr double arcSnapMetres = 5;
constexpr int deepestSubdivision = 16;

/// Mercator on the unit ellipsoid, where rhumb lines are straight.
Point isometric(LonLat position) {
    const double sine = std::sin(std::clamp(position.y, -89.99999, 89.99999) * radiansPerDegree);
    return {position.x * radiansPerDegree, std::atanh(sine) - eccentricity * std::atanh(eccentricity * sine)};
}

double parallelRadius(double latitude) {
    return equatorialRadius * std::cos(latitude * radiansPerDegree);
}

double metresOffRhumbLine(LonLat position, Point from, Point to) {
    return distanceToSegment(isometric(position), from, to) * parallelRadius(position.y);
}

/// How far the rhumb line bows out from the straight line of a polar chart, at most.
double polarBowMetres(LonLat from, LonLat to) {
    if (std::max(std::abs(from.y), std::abs(to.y)) < polarLatitude)
        return 0;
    const double turn = std::abs(to.x - from.x) * radiansPerDegree;
    const double radius = std::max(parallelRadius(from.y), parallelRadius(to.y));
    return std::hypot(turn * radius, (to.y - from.y) * radiansPerDegree * equatorialRadius) * turn / 8;
}

LonLat alongRhumbLine(LonLat from, LonLat to, double along) {
    const LonLat plain = from + (to - from) * along;
    if (std::abs(to.y - from.y) < 1e-6 || std::abs(from.y) == 90 || std::abs(to.y) == 90)
        return plain;
    const double start = isometric(from).y;
    const double rise = isometric(to).y - start;
    return rise == 0 ? plain : LonLat{std::lerp(from.x, to.x, (isometric(plain).y - start) / rise), plain.y};
}

Polyline positionsOf(const Segment& segment) {
    Polyline points;
    points.reserve(segment.controlPoints.size());
    for (const Coordinate& coordinate : segment.controlPoints)
        points.push_back(coordinate.position);
    return points;
}

/// The control points of a rational spline have their weights as the third coordinate.
std::vector<double> weightsOf(const Segment& segment) {
    std::vector<double> weights;
    for (const Coordinate& coordinate : segment.controlPoints) {
        if (!segment.spline || !segment.spline->isRational || !(coordinate.z > 0))
            return {};
        weights.push_back(*coordinate.z);
    }
    return weights;
}

} // namespace

Polyline Densifier::lineOf(const std::vector<Segment>& segments, std::optional<LonLat> start, std::optional<LonLat> end,
                           std::vector<std::string>& remarks) {
    line_.clear();
    for (std::size_t index = 0; index < segments.size(); ++index) {
        if (segments[index].controlPoints.empty())
            continue;
        if (segments[index].interpolation == Interpolation::CircularArcCenterPointWithRadius) {
            const bool hasNext = index + 1 < segments.size() && !segments[index + 1].controlPoints.empty();
            anchors_.clear();
            for (const auto anchor : {line_.empty() ? start : line_.back(),
                                      hasNext ? lonLatOf(segments[index + 1].controlPoints.front().position) : end}) {
                if (anchor)
                    anchors_.push_back(*anchor);
            }
        }
        addSegment(segments[index]);
    }
    remarks.insert(remarks.end(), remarks_.begin(), remarks_.end());
    remarks_.clear();
    return line_;
}

void Densifier::addSegment(const Segment& segment) {
    const Polyline points = positionsOf(segment);
    SplineParameters spline = segment.spline.value_or(SplineParameters{.knotSpec = 2});
    const bool isSpline =
        segment.interpolation >= Interpolation::PolynomialSpline && segment.interpolation <= Interpolation::BSpline;
    if (isSpline && !segment.spline)
        remark("the spline has no parameter field; a cubic is assumed");
    switch (segment.interpolation) {
    case Interpolation::Loxodromic:
        return addRhumbLines(points);
    case Interpolation::Linear:
        return addPlaneCurve(polynomialSpline(points, {.degree = 1}), points);
    case Interpolation::Geodesic:
        addVertex(lonLatOf(points.front()));
        for (std::size_t index = 1; index < points.size(); ++index) {
            const LonLat from = lonLatOf(points[index - 1]);
            const LonLat to = lonLatOf(points[index]);
            const Course course = geodesicCourse(from, to);
            addPath([&](double along) { return geodesicDestination(from, course.bearing, course.metres * along); },
                    from, to);
        }
        return;
    case Interpolation::Arc3Points:
        return addConics(points, 3);
    case Interpolation::Elliptical:
        return addConics(points, 4);
    case Interpolation::Conic:
        return addConics(points, 5);
    case Interpolation::CircularArcCenterPointWithRadius:
        return addArc(segment);
    case Interpolation::PolynomialSpline:
        return addPlaneCurve(polynomialSpline(points, spline), points);
    case Interpolation::BezierSpline:
        spline.knotSpec = 3;
        return addPlaneCurve(bSpline(points, spline, weightsOf(segment)), points);
    case Interpolation::BSpline:
        return addPlaneCurve(bSpline(points, spline, weightsOf(segment)), points);
    case Interpolation::BlendedParabolic:
        return addPlaneCurve(blendedParabolas(points), points);
    }
}

void Densifier::addRhumbLines(const Polyline& points) {
    LonLat from = lonLatOf(points.front());
    addVertex(from);
    for (const Point point : std::span(points).subspan(1)) {
        const LonLat to = lonLatOf(point);
        if (polarBowMetres(from, to) > interpolationToleranceMetres)
            addPath([&](double along) { return alongRhumbLine(from, to, along); }, from, to);
        else
            line_.push_back(to);
        from = to;
    }
}

void Densifier::addArc(const Segment& segment) {
    ArcParameters arc = segment.arc.value_or(ArcParameters());
    if (!(arc.radiusMetres > 0 && arc.radiusMetres < 2e7 && std::abs(arc.startBearing) <= 360 &&
          std::abs(arc.angularDistance) <= 360))
        return remark("the arc about a centre has no usable radius and angles, and is not drawn");
    const LonLat centre = lonLatOf(segment.controlPoints.front().position);
    if (arc.isCircle && !anchors_.empty())
        arc.startBearing = geodesicCourse(centre, anchors_.front()).bearing;
    const Path path = [&](double along) {
        return geodesicDestination(centre, arc.startBearing + arc.angularDistance * along, arc.radiusMetres);
    };
    const auto snapped = [&](LonLat position) {
        const auto distance = [&](LonLat anchor) { return geodesicCourse(position, anchor).metres; };
        const auto nearest = std::ranges::min_element(anchors_, {}, distance);
        const bool isNear =
            nearest != anchors_.end() && distance(*nearest) < std::min(arcSnapMetres, arc.radiusMetres / 10);
        return isNear ? *nearest : position;
    };
    const LonLat from = snapped(path(0));
    addPath(path, from, std::abs(arc.angularDistance) == 360 ? from : snapped(path(1)));
}

void Densifier::addConics(const Polyline& points, std::size_t count) {
    std::size_t first = 0;
    for (; first + count <= points.size(); first += count - 1) {
        const Polyline group(points.begin() + first, points.begin() + first + count);
        // Degrees are no plane for a circle: use distances and bearings from one of its points.
        const LonLat pivot = group[count / 2];
        Polyline plane = group;
        for (std::size_t index = 0; !toLonLat_ && index < count; ++index) {
            const Course course = geodesicCourse(pivot, group[index]);
            const double angle = course.bearing * radiansPerDegree;
            plane[index] = Point{std::sin(angle), std::cos(angle)} * course.metres;
        }
        const PlaneCurve curve = conicThrough(plane);
        if (curve.spans == 0) {
            addPlaneCurve(curve, group);
            continue;
        }
        remark(curve.remark);
        for (std::size_t span = 0; span < curve.spans; ++span) {
            const Path path = [&](double along) {
                const Point point = curve.at(span, along);
                return toLonLat_ ? toLonLat_(point)
                                 : geodesicDestination(pivot, std::atan2(point.x, point.y) / radiansPerDegree,
                                                       point.length());
            };
            addPath(path, lonLatOf(group[span]), lonLatOf(group[span + 1]));
        }
    }
    if (first + 1 < points.size()) {
        addPlaneCurve({.remark = std::to_string(points.size()) + " control points do not make whole arcs of " +
                                 std::to_string(count)},
                      {points.begin() + first, points.end()});
    }
}

void Densifier::addPlaneCurve(const PlaneCurve& curve, const Polyline& points) {
    if (curve.spans == 0) {
        if (!curve.remark.empty())
            remark(curve.remark + "; straight lines are drawn");
        return addRhumbLines(points);
    }
    remark(curve.remark);
    LonLat from = lonLatOf(curve.at(0, 0));
    for (std::size_t span = 0; span < curve.spans; ++span) {
        const LonLat to = lonLatOf(curve.at(span, 1));
        addPath([&](double along) { return lonLatOf(curve.at(span, along)); }, from, to);
        from = to;
    }
}

void Densifier::addPath(const Path& path, LonLat from, LonLat to) {
    addVertex(from);
    if (!line_.empty())
        subdivide(path, 0, 1, to, 0);
}

void Densifier::subdivide(const Path& path, double low, double high, LonLat to, int depth) {
    if (budget_ == 0) {
        remark("the cell needs more than " + std::to_string(limits::interpolatedVertices) +
               " interpolated vertices; straight lines are drawn");
        return addVertex(to);
    }
    const LonLat from = line_.back();
    const Point chordStart = isometric(from);
    const Point chordEnd = isometric(to);
    const double half = (low + high) / 2;
    const LonLat middle = path(half);
    // The margin covers what lies between the three samples.
    const auto isOff = [&](LonLat position) {
        return metresOffRhumbLine(position, chordStart, chordEnd) > 0.9 * interpolationToleranceMetres;
    };
    if (depth == deepestSubdivision || !isOnEarth(middle) ||
        !(isOff(middle) || isOff(path((low + half) / 2)) || isOff(path((half + high) / 2)) ||
          polarBowMetres(from, to) > interpolationToleranceMetres))
        return addVertex(to);
    --budget_;
    subdivide(path, low, half, middle, depth + 1);
    subdivide(path, half, high, to, depth + 1);
}

void Densifier::addVertex(LonLat position) {
    if (isOnEarth(position) && (line_.empty() || line_.back() != position))
        line_.push_back(position);
}

void Densifier::remark(const std::string& text) {
    if (!text.empty() && remarks_.size() < 10 && std::ranges::find(remarks_, text) == remarks_.end())
        remarks_.push_back(text);
}

} // namespace leadline
