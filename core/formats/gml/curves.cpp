#include "core/formats/gml/curves.h"

#include "core/base/text.h"
#include "core/geo/geodesy.h"

namespace leadline::gml {
namespace {

template <typename Value>
std::optional<Value> lookUpWord(std::initializer_list<std::pair<std::string_view, Value>> table,
                                std::string_view word) {
    const auto found =
        std::ranges::find_if(table, [&](const auto& row) { return equalsIgnoringCase(row.first, word); });
    return found == table.end() ? std::nullopt : std::optional(found->second);
}

/// By the value of the attribute `interpolation`, or by the name of a segment that has none.
std::optional<Interpolation> interpolationNamed(std::string_view word) {
    using enum Interpolation;
    return lookUpWord<Interpolation>({{"linear", Linear},
                                      {"LineStringSegment", Linear},
                                      {"LineString", Linear},
                                      {"LinearRing", Linear},
                                      {"S100_GM_Curve", Linear},
                                      {"loxodromic", Loxodromic},
                                      {"geodesic", Geodesic},
                                      {"GeodesicString", Geodesic},
                                      {"circularArc3Points", Arc3Points},
                                      {"Arc", Arc3Points},
                                      {"ArcString", Arc3Points},
                                      {"Circle", Arc3Points},
                                      {"elliptical", Elliptical},
                                      {"conic", Conic},
                                      {"polynomialSpline", PolynomialSpline},
                                      {"cubicSpline", PolynomialSpline},
                                      {"S100_GM_PolynomialSpline", PolynomialSpline},
                                      {"bezierSpline", BezierSpline},
                                      {"Bezier", BezierSpline},
                                      {"bSpline", BSpline},
                                      {"rationalSpline", BSpline},
                                      {"S100_GM_SplineCurve", BSpline},
                                      {"blendedParabolic", BlendedParabolic}},
                                     word);
}

/// A unit is a symbol, or the end of a URN or a URL.
std::optional<double> metresOf(Node length) {
    const std::string unit = attributeOf(length, "uom").value_or("");
    constexpr double mile = metresPerNauticalMile;
    const auto factor = unit == "M" // the symbol of charts
                            ? mile
                            : lookUpWord<double>({{"", 1},
                                                  {"m", 1},
                                                  {"metre", 1},
                                                  {"metres", 1},
                                                  {"meter", 1},
                                                  {"meters", 1},
                                                  {"9001", 1},
                                                  {"km", 1000},
                                                  {"9036", 1000},
                                                  {"NM", mile},
                                                  {"nmi", mile},
                                                  {"[nmi_i]", mile},
                                                  {"9030", mile},
                                                  {"ft", 0.3048},
                                                  {"[ft_i]", 0.3048},
                                                  {"9002", 0.3048}},
                                                 std::string_view(unit).substr(unit.find_last_of(":/#") + 1));
    const auto value = parseReal(contentOf(length));
    return factor && value ? std::optional(*factor * *value) : std::nullopt;
}

int smallCountIn(Node node, int otherwise) {
    return static_cast<int>(std::clamp<std::int64_t>(parseInteger(contentOf(node)).value_or(otherwise), 0, 1000));
}

/// An S-100 vector has an origin and an offset; one of GML is the numbers alone.
std::vector<Point> vectorsOf(Node segment, std::string_view name, std::string_view otherName) {
    std::vector<Point> vectors;
    for (const Node child : elementsOf(segment)) {
        if (child.name() != name && child.name() != otherName)
            continue;
        std::string text = contentOf(child.child("offset") ? child.child("offset") : child);
        std::ranges::replace_if(
            text, [](char c) { return c == '\n' || c == '\t'; }, ' ');
        std::vector<double> numbers;
        for (const std::string_view word : split(text, ' ')) {
            if (const auto number = parseReal(word))
                numbers.push_back(*number);
        }
        if (numbers.size() >= 2)
            vectors.push_back({numbers[0], numbers[1]});
    }
    return vectors;
}

SplineParameters splineOf(Node node) {
    SplineParameters spline{.degree = smallCountIn(node.child("degree"), 3),
                            .isRational = parseBoolean(contentOf(node.child("isRational"))).value_or(false),
                            .interiorDerivatives = smallCountIn(node.child("numDerivativeInterior"), 0),
                            .derivativesAtStart = vectorsOf(node, "derivativeAtStart", "vectorAtStart"),
                            .derivativesAtEnd = vectorsOf(node, "derivativeAtEnd", "vectorAtEnd")};
    for (const Node property : node.children("knot")) {
        const Node knot = property.child("Knot") ? property.child("Knot") : property;
        spline.knots.push_back(
            {parseReal(contentOf(knot.child("value"))).value_or(0), smallCountIn(knot.child("multiplicity"), 1)});
    }
    spline.knotSpec = lookUpWord<int>({{"uniform", 1}, {"quasiUniform", 2}, {"piecewiseBezier", 3}, {"nonUniform", 4}},
                                      contentOf(node.child("knotSpec")))
                          .value_or(spline.knots.empty() ? 2 : 4);
    return spline;
}

/// A circle through three points is two arcs: theirs, and one back to the start through a fourth point.
void completeCircle(std::vector<Coordinate>& points, bool isInPlane) {
    const Point origin = points[0].position;
    const auto inPlane = [&](const Coordinate& point) {
        if (isInPlane)
            return point.position - origin;
        const Course course = geodesicCourse(origin, point.position);
        const double angle = course.bearing * radiansPerDegree;
        return Point{std::sin(angle), std::cos(angle)} * course.metres;
    };
    const Point middle = inPlane(points[1]);
    const Point last = inPlane(points[2]);
    const double turn = middle.cross(last);
    if (turn == 0)
        return;
    const Point centre = Point{last.y * middle.dot(middle) - middle.y * last.dot(last),
                               middle.x * last.dot(last) - last.x * middle.dot(middle)} *
                         (0.5 / turn);
    const Point fourth = centre + Point{-last.y, last.x} * std::copysign(centre.length() / last.length(), turn);
    if (!std::isfinite(fourth.length()))
        return;
    points.push_back(
        {isInPlane ? origin + fourth
                   : geodesicDestination(origin, std::atan2(fourth.x, fourth.y) / radiansPerDegree, fourth.length())});
    points.push_back(points.front());
}

/// The ends of an arc about a centre are computed, and a B-spline need not reach its control points.
bool liesApart(const Segment& before, const Segment& after) {
    const auto hasStatedEnds = [](const Segment& segment) {
        return !segment.arc && segment.interpolation != Interpolation::BSpline;
    };
    return hasStatedEnds(before) && hasStatedEnds(after) &&
           (before.controlPoints.back().position - after.controlPoints.front().position).length() > 1e-6;
}

} // namespace

std::vector<Positions> CurveReader::controlPointsOf(Node node, std::optional<ObjectId> record) {
    std::vector<Positions> lists;
    for (const Node child : elementsOf(node)) {
        const std::string_view name = child.name();
        if (PositionReader::isPositionName(name)) {
            lists.push_back(positions_.read(child, record));
        } else if (name == "pointProperty" || name == "pointRep") {
            Node point = child.child("Point");
            const auto id = point ? std::nullopt : sources_.targetOf(child, record);
            for (const Node candidate : id ? sources_.elementsWithId(*id, child) : std::vector<Node>())
                point = !point && std::string_view(candidate.name()) == "Point" ? candidate : point;
            const auto [known, isNew] = linkedPoints_.try_emplace(point);
            if (isNew && point.child("pos"))
                known->second = positions_.read(point.child("pos"), record);
            if (known->second.coordinates.size() == 1)
                lists.push_back(known->second);
            else
                sources_.flaw(Flaw::Kind::Reference, child, record,
                              "this control point leads to no position, and is left out");
        }
    }
    std::erase_if(lists, [](const Positions& list) { return list.coordinates.empty(); });
    return lists;
}

std::optional<Segment> CurveReader::shapeOf(Node node, bool isInPlane, std::optional<ObjectId> record) {
    const std::string name = node.name();
    const auto refusal = [&](const std::string& cause) {
        sources_.flaw(Flaw::Kind::Coordinates, node, record, "this " + name + " is left out: " + cause);
        return std::nullopt;
    };
    if (name.ends_with("ByCenterPoint")) {
        const bool isCircle = name.find("Circle") != std::string::npos;
        const auto radius = metresOf(node.child("radius"));
        const auto start = parseReal(contentOf(node.child("startAngle")));
        const auto sweep = parseReal(contentOf(node.child("angularDistance")));
        if (!radius)
            return refusal("its radius is not a number of m, km, NM or ft");
        if (!isCircle && (!start || !sweep))
            return refusal("it needs a startAngle and an angularDistance");
        return Segment{.interpolation = Interpolation::CircularArcCenterPointWithRadius,
                       .arc = ArcParameters{*radius, start.value_or(0), sweep.value_or(360), isCircle}};
    }
    const std::string stated = attributeOf(node, "interpolation").value_or("");
    auto interpolation = interpolationNamed(stated);
    if (!interpolation || name == "BSpline" || name == "Bezier") // GML calls these two polynomial splines
        interpolation = interpolationNamed(name);
    if (!interpolation)
        return refusal("it is no curve segment of Part 10b");
    if (!stated.empty() && stated != "none" && !interpolationNamed(stated))
        sources_.flaw(Flaw::Kind::Coordinates, node, record,
                      "the interpolation " + inQuotes(stated) + " is not known, and is ignored");
    // Part 10b-10.1.2: between degrees, a linear segment is a rhumb line.
    Segment segment{.interpolation = interpolation == Interpolation::Linear && !isInPlane ? Interpolation::Loxodromic
                                                                                          : *interpolation};
    if (interpolation >= Interpolation::PolynomialSpline && interpolation <= Interpolation::BSpline)
        segment.spline = splineOf(node);
    return segment;
}

CurveRecord CurveReader::read(const std::vector<Node>& segments, std::optional<ObjectId> record) {
    std::vector<std::vector<Positions>> points;
    std::set<const Crs*> systems;
    for (const Node node : segments) {
        for (const Positions& list : points.emplace_back(controlPointsOf(node, record)))
            systems.insert(list.crs);
    }
    // In a projected system the lines and the splines lie in its plane.
    const Crs* plane = systems.size() == 1 && (*systems.begin())->isProjected && (*systems.begin())->dimension == 2
                           ? *systems.begin()
                           : nullptr;
    CurveRecord curve;
    for (std::size_t index = 0; index < segments.size(); ++index) {
        const std::string_view name = segments[index].name();
        auto segment = shapeOf(segments[index], plane != nullptr, record);
        if (!segment || points[index].empty())
            continue;
        auto& controlPoints = segment->controlPoints;
        for (const auto& [crs, coordinates] : points[index]) {
            for (const Coordinate& coordinate : coordinates)
                controlPoints.push_back(plane ? coordinate : PositionReader::inWgs84(*crs, coordinate));
        }
        if (name == "Circle" && controlPoints.size() == 3)
            completeCircle(controlPoints, plane != nullptr);
        if (name == "LinearRing" && controlPoints.front().position != controlPoints.back().position) {
            const LonLat end =
                PositionReader::inWgs84(*points[index].back().crs, points[index].back().coordinates.back()).position;
            sources_.flaw(Flaw::Kind::OpenRing, segments[index], record,
                          "this ring does not end where it starts, and is closed with a line", end);
            controlPoints.push_back(controlPoints.front());
        }
        if (segment->spline && !plane && positions_.swapsAxesOf(*points[index].front().crs)) {
            for (auto* vectors : {&segment->spline->derivativesAtStart, &segment->spline->derivativesAtEnd}) {
                for (Point& vector : *vectors)
                    std::swap(vector.x, vector.y);
            }
        }
        if (!curve.segments.empty() && liesApart(curve.segments.back(), *segment))
            sources_.flaw(Flaw::Kind::Coordinates, segments[index], record,
                          "this " + std::string(name) +
                              " does not start where the segment before it ends; a line joins them");
        curve.segments.push_back(std::move(*segment));
    }
    if (curve.segments.empty())
        return curve;
    if (plane)
        densifiers_.try_emplace(plane,
                                [plane](Point point) { return PositionReader::inWgs84(*plane, {point}).position; });
    std::vector<std::string> remarks;
    curve.line = densifiers_[plane].lineOf(curve.segments, {}, {}, remarks);
    for (std::string& remark : remarks)
        sources_.flaw(Flaw::Kind::Coordinates, segments.front(), record, std::move(remark));
    for (std::size_t index = 0; plane && index < curve.segments.size(); ++index) {
        for (Coordinate& coordinate : curve.segments[index].controlPoints)
            coordinate = PositionReader::inWgs84(*plane, coordinate);
    }
    return curve;
}

} // namespace leadline::gml
