#include "render/layout/augmented.h"

#include "core/geo/geodesy.h"
#include "render/layout/draw_list.h"

namespace leadline {
namespace {

class AugmentedBuilder {
public:
    AugmentedBuilder(Point origin, const ViewTransform& transform) : origin_(origin), transform_(transform) {}

    Point position(Crs crs, Point point) const {
        if (crs == Crs::Geographic)
            return transform_.lonLatToScreen(point);
        const Point base = crs == Crs::Portrayal ? Point{0, transform_.screenBox().max.y} : origin_;
        return base + Point{point.x, -point.y} * transform_.pixelsPerMillimetre();
    }

    Polyline ray(const AugmentedRay& ray) const {
        const Spokes spokes(*this, origin_, ray.directionCrs, ray.lengthCrs);
        // A geodesic bends on the map.
        const int steps =
            ray.lengthCrs == Crs::Geographic ? static_cast<int>(std::clamp(std::abs(ray.length) / 500, 1.0, 512.0)) : 1;
        Polyline line{origin_};
        for (int step = 1; step <= steps; ++step)
            line.push_back(spokes.end(ray.direction, ray.length * step / steps));
        return line;
    }

    std::vector<Polyline> path(const AugmentedPath& path) {
        for (const auto& segment : path.segments)
            std::visit([&](const auto& piece) { add(path, piece); }, segment);
        return std::move(lines_);
    }

private:
    /// Points at a direction and a distance from one centre, each in its own CRS.
    class Spokes {
    public:
        Spokes(const AugmentedBuilder& builder, Point centre, Crs angleCrs, Crs distanceCrs)
            : transform_(builder.transform_), centre_(centre), isOnGround_(distanceCrs == Crs::Geographic),
              turn_(((angleCrs == Crs::Geographic) - isOnGround_) * transform_.northAt(centre)),
              ground_(isOnGround_ ? mapToLonLat(transform_.view().projection, transform_.screenToMap(centre))
                                  : LonLat{}) {}

        Point end(double angle, double distance) const {
            if (!isOnGround_)
                return centre_ + turned({0, -distance * transform_.pixelsPerMillimetre()}, angle + turn_);
            return transform_.mapToScreen(
                lonLatToMap(transform_.view().projection, geodesicDestination(ground_, angle + turn_, distance)));
        }

    private:
        const ViewTransform& transform_;
        Point centre_;
        bool isOnGround_;
        double turn_;
        LonLat ground_;
    };

    /// Enough for the chords to stay within a twentieth of a pixel of the arc.
    int stepsFor(double radiusPixels, double degrees) const {
        const double step = std::sqrt(0.4 / std::max(radiusPixels * transform_.view().devicePixelRatio, 1.0));
        return static_cast<int>(std::clamp(std::ceil(std::abs(degrees) * radiansPerDegree / step), 2.0, 4096.0));
    }

    Polyline arc(const AugmentedPath& path, const ArcByRadius& arc) const {
        const Point centre = position(path.positionCrs, arc.centre);
        const Spokes spokes(*this, centre, path.angleCrs, path.distanceCrs);
        const double sweep = std::clamp(arc.angularDistance, -360.0, 360.0);
        const int steps = stepsFor((spokes.end(arc.startAngle, arc.radius) - centre).length(), sweep);
        Polyline line;
        for (int step = 0; step <= steps; ++step)
            line.push_back(spokes.end(arc.startAngle + sweep * step / steps, arc.radius));
        if (std::abs(sweep) == 360)
            line.back() = line.front();
        return line;
    }

    /// Segments are connected until the path closes (Part 9-12.2.2.9).
    void connect(const Polyline& line) {
        if (line.empty())
            return;
        const auto isClosed = [](const Polyline& points) {
            return points.size() > 2 && points.front() == points.back();
        };
        if (lines_.empty() || isClosed(lines_.back()) || isClosed(line))
            lines_.emplace_back();
        Polyline& path = lines_.back();
        path.insert(path.end(), line.begin(), line.end());
        if ((path.back() - path.front()).length() < 1e-6)
            path.back() = path.front();
    }

    void add(const AugmentedPath& path, Polyline line) {
        if (path.positionCrs == Crs::Geographic) {
            connect(transform_.lonLatToScreen(line));
            return;
        }
        for (Point& point : line)
            point = position(path.positionCrs, point);
        connect(line);
    }

    void add(const AugmentedPath& path, const ArcByRadius& piece) { connect(arc(path, piece)); }

    void add(const AugmentedPath& path, const Arc3Points& piece) {
        const Point start = position(path.positionCrs, piece.start);
        const Point toMedian = position(path.positionCrs, piece.median) - start;
        const Point toEnd = position(path.positionCrs, piece.end) - start;
        const double twist = toMedian.cross(toEnd);
        if (std::abs(twist) <= 1e-9 * toMedian.length() * toEnd.length()) {
            connect({start, start + toMedian, start + toEnd});
            return;
        }
        const Point weighted = (toEnd * toMedian.dot(toMedian) - toMedian * toEnd.dot(toEnd)) * (0.5 / twist);
        const Point toCentre{weighted.y, -weighted.x};
        const double clockwise = std::fmod(turnOf(toEnd - toCentre) - turnOf(toCentre * -1) + 720, 360);
        const double sweep = twist > 0 ? clockwise : clockwise - 360;
        const int steps = stepsFor(toCentre.length(), sweep);
        Polyline line;
        for (int step = 0; step <= steps; ++step)
            line.push_back(start + toCentre + turned(toCentre * -1, sweep * step / steps));
        connect(line);
    }

    void add(const AugmentedPath& path, const Annulus& piece) {
        ArcByRadius innerArc = piece.outer;
        innerArc.radius = piece.innerRadius;
        Polyline outer = arc(path, piece.outer);
        const Polyline inner = arc(path, innerArc);
        if (std::abs(piece.outer.angularDistance) < 360) {
            outer.insert(outer.end(), inner.rbegin(), inner.rend());
            outer.push_back(outer.front());
        }
        connect(outer);
        if (std::abs(piece.outer.angularDistance) >= 360 && piece.innerRadius != 0 &&
            piece.innerRadius != piece.outer.radius)
            connect(inner);
    }

    Point origin_;
    const ViewTransform& transform_;
    std::vector<Polyline> lines_;
};

} // namespace

Shape augmentedShape(const InstructionGeometry& geometry, Point origin, const ViewTransform& transform) {
    AugmentedBuilder builder(origin, transform);
    Shape shape;
    if (const auto* point = std::get_if<AugmentedPoint>(&geometry))
        shape.points = {builder.position(point->crs, point->position)};
    else if (const auto* ray = std::get_if<AugmentedRay>(&geometry))
        shape.lines = {builder.ray(*ray)};
    else if (const auto* path = std::get_if<AugmentedPath>(&geometry))
        shape.lines = builder.path(*path);
    // Numbers so large that they overflow must not reach the loops that walk along lines.
    const auto isSane = [](Point p) { return std::abs(p.x) < 1e13 && std::abs(p.y) < 1e13; };
    std::erase_if(shape.points, std::not_fn(isSane));
    std::erase_if(shape.lines, [&](const Polyline& line) { return !std::ranges::all_of(line, isSane); });
    return shape;
}

bool hasLocalOrigin(const InstructionGeometry& geometry) {
    const auto* point = std::get_if<AugmentedPoint>(&geometry);
    const auto* path = std::get_if<AugmentedPath>(&geometry);
    const Crs crs = point ? point->crs : path ? path->positionCrs : Crs::Local;
    return crs == Crs::Local || crs == Crs::Line;
}

} // namespace leadline
