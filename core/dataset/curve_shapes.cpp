#include "core/dataset/curve_shapes.h"

#include "core/base/limits.h"

#include <array>
#include <span>
#include <utility>

namespace leadline {
namespace {

constexpr double fullTurn = 2 * std::numbers::pi;

/// Solves the square system whose rows end with their right-hand side. Empty if it is singular.
std::vector<double> solveLinear(std::vector<std::vector<double>> rows) {
    const std::size_t size = rows.size();
    for (std::size_t column = 0; column < size; ++column) {
        const auto magnitude = [column](const auto& row) { return std::abs(row[column]); };
        std::swap(rows[column], *std::ranges::max_element(rows.begin() + column, rows.end(), {}, magnitude));
        if (!(magnitude(rows[column]) > 1e-11))
            return {};
        for (std::size_t row = 0; row < size; ++row) {
            const double ratio = rows[row][column] / rows[column][column];
            for (std::size_t entry = column; row != column && entry <= size; ++entry)
                rows[row][entry] -= ratio * rows[column][entry];
        }
    }
    std::vector<double> solution(size);
    for (std::size_t row = 0; row < size; ++row)
        solution[row] = rows[row][size] / rows[row][row];
    return solution;
}

/// xx·x² + xy·xy + yy·y² + linear·(x, y) = 1, about an origin that lies inside it.
struct Conic {
    double xx = 0, xy = 0, yy = 0;
    Point linear;

    /// Where the ray from the origin meets it; not a positive number if it does not.
    double radius(Point direction) const {
        const double square =
            xx * direction.x * direction.x + xy * direction.x * direction.y + yy * direction.y * direction.y;
        const double slope = linear.dot(direction);
        return 2 / (slope + std::sqrt(slope * slope + 4 * square));
    }
};

/// Through the first `count` points.
std::optional<Conic> fitConic(const Polyline& points, std::size_t count) {
    std::vector<std::vector<double>> rows;
    for (const auto [x, y] : std::span(points).first(count)) {
        rows.push_back(count == 3   ? std::vector{x, y, x * x + y * y, 1.0}
                       : count == 4 ? std::vector{x, y, x * x, y * y, 1.0}
                                    : std::vector{x, y, x * x, y * y, x * y, 1.0});
    }
    const auto factors = solveLinear(std::move(rows));
    if (factors.empty())
        return std::nullopt;
    return Conic{factors[2], count == 5 ? factors[4] : 0, factors[count == 3 ? 2 : 3], {factors[0], factors[1]}};
}

Point hermite(Point from, Point fromSlope, Point to, Point toSlope, double t) {
    const double s = 1 - t;
    return from * (s * s * (1 + 2 * t)) + to * (t * t * (1 + 2 * s)) + fromSlope * (t * s * s) - toSlope * (t * t * s);
}

std::vector<double> expandedKnots(const SplineParameters& parameters) {
    std::vector<double> knots;
    for (const auto& knot : parameters.knots)
        knots.insert(knots.end(), std::clamp<std::size_t>(knot.multiplicity, 1, limits::splineDegree + 1), knot.value);
    const bool isUsable =
        std::ranges::all_of(knots, [](double knot) { return std::abs(knot) < 1e100; }) && std::ranges::is_sorted(knots);
    return isUsable ? knots : std::vector<double>();
}

std::vector<double> regularKnots(std::size_t points, std::size_t degree, int knotSpec) {
    std::vector<double> knots(points + degree + 1);
    for (std::size_t index = 0; index < knots.size(); ++index) {
        const std::size_t clamped = std::clamp(index, degree, points) - degree;
        const std::size_t piece = (clamped + degree - 1) / degree;
        knots[index] = static_cast<double>(knotSpec == 1 ? index : knotSpec == 3 ? piece : clamped);
    }
    return knots;
}

} // namespace

PlaneCurve conicThrough(const Polyline& points) {
    if (points.size() == 3 && points[0] == points[2]) {
        const Point centre = (points[0] + points[1]) * 0.5;
        return {2, [centre, arm = points[0] - centre](std::size_t span, double along) {
                    const double angle = (static_cast<double>(span) + along) * std::numbers::pi;
                    return centre + arm * std::cos(angle) + Point{arm.y, -arm.x} * std::sin(angle);
                }};
    }
    Point centre;
    for (const Point point : points)
        centre = centre + point * (1 / static_cast<double>(points.size()));
    const Box box = boundsOf(points);
    const double size = std::max(box.width(), box.height());
    Polyline local;
    for (const Point point : points)
        local.push_back((point - centre) * (1 / size));
    const auto isOnChord = [&](Point point) { return std::abs(point.cross(local.back() - local.front())) < 1e-7; };
    if (std::ranges::all_of(local, isOnChord))
        return {};

    const auto passesAll = [&](const Conic& conic) {
        return std::ranges::all_of(local, [&](Point point) { return std::abs(conic.radius(point) - 1) < 1e-4; });
    };
    std::string remark;
    auto conic = fitConic(local, 3);
    if (!conic || !passesAll(*conic)) {
        conic = fitConic(local, local.size());
        if (local.size() == 4)
            remark = "four points do not fix an ellipse; the one whose axes run north and east is drawn";
    }

    // The arc turns one way about the centre of its points, and less than once.
    const double sense = local[0].cross(local[1]) + local[1].cross(local[2]) + local[2].cross(local[0]) > 0 ? 1 : -1;
    std::vector<double> angles{std::atan2(local[0].y, local[0].x)};
    bool isSound = conic && passesAll(*conic);
    for (std::size_t index = 1; isSound && index < local.size(); ++index) {
        const double turn =
            sense * std::atan2(local[index - 1].cross(local[index]), local[index - 1].dot(local[index]));
        angles.push_back(angles.back() + sense * (turn < 0 ? turn + fullTurn : turn));
    }
    if (!isSound || std::abs(angles.back() - angles.front()) > fullTurn)
        return {.remark = "no single conic arc passes through the control points in their order"};
    return {local.size() - 1,
            [centre, size, angles, shape = conic.value_or(Conic())](std::size_t span, double along) {
                const double angle = std::lerp(angles[span], angles[span + 1], along);
                const Point direction{std::cos(angle), std::sin(angle)};
                return centre + direction * (shape.radius(direction) * size);
            },
            remark};
}

PlaneCurve polynomialSpline(const Polyline& points, const SplineParameters& parameters) {
    const std::size_t last = points.size() - 1;
    if (parameters.degree == 1)
        return {last, [points](std::size_t span, double t) { return points[span] * (1 - t) + points[span + 1] * t; }};
    std::string remark;
    if (parameters.degree != 3)
        remark = "a cubic stands in for the polynomial spline of degree " + std::to_string(parameters.degree);
    std::vector<double> steps(last, 1);
    auto knots = expandedKnots(parameters);
    knots.erase(std::unique(knots.begin(), knots.end()), knots.end());
    if (knots.size() != points.size() && (parameters.knotSpec == 4 || !parameters.knots.empty()))
        remark = "the spline has no knot for each control point; uniform knots are assumed";
    for (std::size_t span = 0; knots.size() == points.size() && span < last; ++span)
        steps[span] = knots[span + 1] - knots[span];

    // The slopes that make the second derivative continuous: a tridiagonal system. An end without a given
    // derivative has no curvature.
    std::vector<double> upper(points.size());
    Polyline slopes(points.size());
    for (std::size_t index = 0; index <= last; ++index) {
        const auto& given = index == 0 ? parameters.derivativesAtStart : parameters.derivativesAtEnd;
        if ((index == 0 || index == last) && !given.empty()) {
            slopes[index] = given.front();
            continue;
        }
        const std::size_t previous = index == 0 ? 0 : index - 1;
        const std::size_t next = std::min(index + 1, last);
        const double before = index == 0 ? 0 : 1 / steps[previous];
        const double after = index == last ? 0 : 1 / steps[index];
        const Point right = (points[index] - points[previous]) * (3 * before * before) +
                            (points[next] - points[index]) * (3 * after * after);
        const double pivot = 2 * (before + after) - before * upper[previous];
        upper[index] = after / pivot;
        slopes[index] = (right - slopes[previous] * before) * (1 / pivot);
    }
    for (std::size_t index = last; index-- > 0;)
        slopes[index] = slopes[index] - slopes[index + 1] * upper[index];
    return {last,
            [points, slopes, steps](std::size_t span, double along) {
                return hermite(points[span], slopes[span] * steps[span], points[span + 1],
                               slopes[span + 1] * steps[span], along);
            },
            remark};
}

PlaneCurve bSpline(const Polyline& points, const SplineParameters& parameters, std::vector<double> weights) {
    const auto degree = static_cast<std::size_t>(parameters.degree);
    const std::string name = "a spline of degree " + std::to_string(parameters.degree);
    if (degree < 1 || degree > limits::splineDegree)
        return {.remark = name + " is beyond the limits of 1 and " + std::to_string(limits::splineDegree)};
    auto knots = expandedKnots(parameters);
    // Some encoders omit the outermost knots, which have no effect.
    if (!knots.empty() && knots.size() + 1 == points.size() + degree) {
        knots.insert(knots.begin(), knots.front());
        knots.push_back(knots.back());
    }
    const bool hasKnots = knots.size() == points.size() + degree + 1;
    if (points.size() <= degree || (!hasKnots && parameters.knotSpec == 3 && (points.size() - 1) % degree != 0))
        return {.remark = std::to_string(points.size()) + " control points do not make " + name};
    std::string remark;
    if (!hasKnots) {
        knots = regularKnots(points.size(), degree, parameters.knotSpec);
        if (parameters.knotSpec == 4 || !parameters.knots.empty())
            remark = "the knots do not fit the control points; even ones are assumed";
    }
    if (parameters.isRational && weights.empty())
        remark = "the encoding has no weights for this rational spline; equal ones are assumed";
    weights.resize(points.size(), 1);
    std::vector<std::size_t> spans;
    for (std::size_t index = degree; index < points.size(); ++index) {
        if (knots[index] < knots[index + 1])
            spans.push_back(index);
    }
    if (spans.empty())
        return {.remark = "the knots of the spline leave it no length"};
    return {spans.size(),
            [points, weights, knots, spans, degree](std::size_t span, double along) {
                // De Boor's algorithm.
                const std::size_t first = spans[span] - degree;
                const double t = std::lerp(knots[spans[span]], knots[spans[span] + 1], along);
                std::array<Point, limits::splineDegree + 1> blend;
                std::array<double, limits::splineDegree + 1> weight{};
                std::copy_n(points.begin() + first, degree + 1, blend.begin());
                std::copy_n(weights.begin() + first, degree + 1, weight.begin());
                for (std::size_t level = 1; level <= degree; ++level) {
                    for (std::size_t index = degree; index >= level; --index) {
                        const double low = knots[first + index];
                        const double step = (t - low) / (knots[first + index + degree + 1 - level] - low);
                        const double blended = std::lerp(weight[index - 1], weight[index], step);
                        const double share = step * std::exchange(weight[index], blended) / blended;
                        blend[index] = blend[index - 1] * (1 - share) + blend[index] * share;
                    }
                }
                return blend[degree];
            },
            remark};
}

PlaneCurve blendedParabolas(const Polyline& points) {
    const std::size_t last = points.size() - 1;
    if (last < 2)
        return {.remark = "blended parabolas need three control points"};
    // Blending the parabolas through each three points gives the cubic with these slopes.
    Polyline slopes(points.size());
    for (std::size_t index = 1; index < last; ++index)
        slopes[index] = (points[index + 1] - points[index - 1]) * 0.5;
    if (points.front() == points.back()) {
        slopes.front() = slopes.back() = (points[1] - points[last - 1]) * 0.5;
    } else {
        slopes.front() = (points[1] - points[0]) * 2 - slopes[1];
        slopes.back() = (points[last] - points[last - 1]) * 2 - slopes[last - 1];
    }
    return {last, [points, slopes](std::size_t span, double along) {
                return hermite(points[span], slopes[span], points[span + 1], slopes[span + 1], along);
            }};
}

} // namespace leadline
