#include "core/dataset/densifier.h"
#include "core/geo/geodesy.h"
#include "tests/core/formats/iso8211/cell_test_helpers.h"

namespace leadline::test {
namespace {

using enum Interpolation;

constexpr double metresPerDegree = 111'319.49;

Dataset cellOfSegments(const std::vector<Segment>& segments, CellEncoding encoding = {}) {
    encoding.floatingPoint = true;
    CellWriter cell = baseWriter(encoding);
    cell.insert(CurveRecord{{1}, {}, {}, segments});
    return readFiles(cell.bytes());
}

/// The vertices, and the middle of each rhumb line between them, where it strays the most.
Polyline samplesOf(const Dataset& cell) {
    const Polyline& line = cell.curves[0].line;
    Polyline samples = line;
    for (std::size_t index = 1; index < line.size(); ++index)
        samples.push_back((line[index - 1] + line[index]) * 0.5);
    return samples;
}

/// The line must keep to the tolerance from a curve that is given in hundredths of a degree about 0,0.
void expectFollows(Interpolation method, Polyline points, const std::optional<SplineParameters>& spline, double last,
                   const std::function<Point(double)>& truth, const std::string& remark = "") {
    for (Point& point : points)
        point = point * 0.01;
    const Dataset cell = cellOfSegments({segmentOf(method, points, spline)});
    EXPECT_TRUE(remark.empty() ? testing::AssertionResult(cell.diagnostics.empty())
                               : mentions(messagesOf(cell), remark))
        << messagesOf(cell);
    const Polyline& line = cell.curves[0].line;
    for (int step = 0; step <= 100; ++step) {
        const Point wanted = truth(last * step / 100) * 0.01;
        double nearest = 1;
        for (std::size_t index = 1; index < line.size(); ++index) {
            const Point chord = line[index] - line[index - 1];
            const Point offset = wanted - line[index - 1];
            nearest = std::min(nearest,
                               (offset - chord * std::clamp(offset.dot(chord) / chord.dot(chord), 0.0, 1.0)).length());
        }
        ASSERT_LT(nearest * metresPerDegree, interpolationToleranceMetres * 1.01)
            << static_cast<int>(method) << " at " << step;
    }
    EXPECT_LT((line.front() - truth(0) * 0.01).length() + (line.back() - truth(last) * 0.01).length(), 1e-12);
    EXPECT_LT(line.size(), 1500);
}

TEST(Interpolation, SplinesFollowTheirFormulas) {
    const auto parabola = [](double t) { return Point{t, t * t}; };
    expectFollows(BezierSpline, {{0, 0}, {0.5, 0}, {1, 1}, {1.5, 2}, {2, 4}}, SplineParameters{.degree = 2}, 2,
                  parabola);
    expectFollows(BlendedParabolic, {{0, 0}, {1, 1}, {2, 4}, {3, 9}}, {}, 3, parabola);
    // A control point of a quadratic B-spline is the mean and the product of two knots.
    expectFollows(BSpline, {{0, 0}, {0.25, 0}, {1.25, 1}, {2, 4}},
                  SplineParameters{.degree = 2, .knotSpec = 4, .knots{{0, 3}, {0.5, 1}, {2, 3}}}, 2, parabola);
    expectFollows(BSpline, {{-0.5, 0}, {0.5, 0}, {1.5, 2}, {2.5, 6}}, SplineParameters{.degree = 2, .knotSpec = 1}, 2,
                  parabola);
    expectFollows(BSpline, {{0, 0}, {0.5, 0}, {1.5, 2}, {2, 4}},
                  SplineParameters{.degree = 2, .knotSpec = 2, .isRational = true}, 2, parabola, "no weights");
    expectFollows(PolynomialSpline, {{0, 0}, {0.5, 0.125}, {2, 8}},
                  SplineParameters{.knotSpec = 4,
                                   .knots{{0, 1}, {0.5, 1}, {2, 1}},
                                   .derivativesAtStart{{0.01, 0}},
                                   .derivativesAtEnd{{0.01, 0.12}}},
                  2, [](double t) {
                      return Point{t, t * t * t};
                  });
    expectFollows(PolynomialSpline, {{0, 0}, {1, 1}, {2, 0}}, SplineParameters(), 2, [](double t) {
        const double fromEnd = std::min(t, 2 - t);
        return Point{t, 1.5 * fromEnd - 0.5 * std::pow(fromEnd, 3)};
    });
}

TEST(Interpolation, ConicsFollowTheirFormulas) {
    const auto ellipse = [](double t) { return Point{2 * std::cos(t), std::sin(t)}; };
    expectFollows(Elliptical, {ellipse(0), ellipse(0.4), ellipse(1), ellipse(5)}, {}, 5, ellipse,
                  "four points do not fix an ellipse");
    const auto tilted = [](double t) { return Point{2 * std::cos(t) + std::sin(t), -std::sin(t)}; };
    expectFollows(Conic, {tilted(0), tilted(1), tilted(2), tilted(3), tilted(4)}, {}, 4, tilted);
    const auto hyperbola = [](double t) { return Point{std::sinh(t - 1), std::cosh(t - 1)}; };
    expectFollows(Conic, {hyperbola(0), hyperbola(0.5), hyperbola(1), hyperbola(1.2), hyperbola(2)}, {}, 2, hyperbola);
    expectFollows(Arc3Points, {{0, 0}, {1, 0}, {3, 0}}, {}, 3, [](double t) { return Point{t, 0}; });
}

TEST(Interpolation, ArcsAreRoundOnTheGround) {
    const LonLat centre{10, 60};
    const auto at = [&](double bearing) { return geodesicDestination(centre, bearing, 1852); };
    Segment arc = segmentOf(CircularArcCenterPointWithRadius, {centre});
    arc.arc = {1852, 30, -270, false};
    Segment circle = arc;
    circle.arc = {.radiusMetres = 1852};
    for (const auto& [segment, degrees] :
         {std::pair(arc, -270), std::pair(circle, 360),
          std::pair(segmentOf(Arc3Points, {at(30), at(0), at(120)}), -270),
          std::pair(segmentOf(Arc3Points, {at(0), at(180), at(0)}), 360),
          std::pair(segmentOf(Arc3Points, {at(0), at(10), at(20), at(50), at(90)}), 90)}) {
        const Dataset cell = cellOfSegments({segment});
        for (const LonLat sample : samplesOf(cell))
            ASSERT_NEAR(geodesicCourse(centre, sample).metres, 1852, interpolationToleranceMetres);
        const Polyline& line = cell.curves[0].line;
        double turned = 0;
        for (std::size_t index = 1; index < line.size(); ++index)
            turned += std::remainder(
                geodesicCourse(centre, line[index]).bearing - geodesicCourse(centre, line[index - 1]).bearing, 360);
        EXPECT_NEAR(turned, degrees, 1e-6);
        EXPECT_EQ(line.front() == line.back(), degrees == 360);
    }
}

TEST(Interpolation, TheThreeStraightLinesDiffer) {
    const Polyline ends{{0, 50}, {2, 51}};
    EXPECT_EQ(cellOfSegments({segmentOf(Loxodromic, ends)}).curves[0].line, ends);
    const Polyline linear = cellOfSegments({segmentOf(Linear, ends)}).curves[0].line;
    EXPECT_GT(linear.size(), 10);
    for (const LonLat position : linear)
        EXPECT_NEAR(position.y, 50 + position.x / 2, 1e-12);
    const Course course = geodesicCourse(ends[0], ends[1]);
    for (const LonLat sample : samplesOf(cellOfSegments({segmentOf(Geodesic, ends)}))) {
        const Course toSample = geodesicCourse(ends[0], sample);
        ASSERT_LT(std::abs(toSample.bearing - course.bearing) * radiansPerDegree * toSample.metres,
                  2 * interpolationToleranceMetres);
    }
}

TEST(Interpolation, RhumbLinesNearThePoleGainVertices) {
    const Polyline line = cellOfSegments({segmentOf(Loxodromic, {{0, 80}, {20, 85}})}).curves[0].line;
    ASSERT_GT(line.size(), 100);
    EXPECT_NEAR(rhumbCourse(line.front(), line[line.size() / 2]).bearing,
                rhumbCourse(line.front(), line.back()).bearing, 1e-6);
}

TEST(Interpolation, SaysWhenTheEncodingDefinesNoCurve) {
    const Polyline zigzag{{0, 0}, {0.01, 0.01}, {0.02, 0}, {0.03, 0.02}, {0.04, 0}};
    for (const auto& [segment, cause] :
         {std::pair(segmentOf(Conic, zigzag), "no single conic"),
          std::pair(segmentOf(Arc3Points, {zigzag[0], zigzag[1]}), "whole arcs of 3"),
          std::pair(segmentOf(BezierSpline, zigzag, SplineParameters()),
                    "5 control points do not make a spline of degree 3"),
          std::pair(segmentOf(BSpline, zigzag, SplineParameters{.degree = 200}), "beyond the limits")}) {
        const Dataset cell = cellOfSegments({segment});
        EXPECT_TRUE(mentions(messagesOf(cell), cause));
        EXPECT_EQ(cell.curves[0].line.size(), segment.controlPoints.size());
    }
    EXPECT_TRUE(mentions(messagesOf(cellOfSegments({segmentOf(CircularArcCenterPointWithRadius, {{0, 0}})})),
                         "no usable radius"));
}

TEST(Interpolation, AddsNoMoreVerticesThanTheLimit) {
    Polyline laps;
    for (int lap = 0; lap < 200; ++lap)
        laps.push_back({lap % 2 == 0 ? -180.0 : 180.0, 71});
    const Dataset cell = cellOfSegments({segmentOf(Loxodromic, laps)});
    EXPECT_TRUE(mentions(messagesOf(cell), "interpolated vertices; straight lines are drawn"));
    EXPECT_EQ(cell.curves[0].line.size(), limits::interpolatedVertices + laps.size());
}

TEST(Interpolation, JoinsManySegments) {
    std::vector<Segment> segments(2000);
    for (int index = 0; index < 2000; ++index)
        segments[index] = segmentOf(index % 2 ? Loxodromic : Geodesic, {{index / 1e4, 0}, {(index + 1) / 1e4, 0}});
    EXPECT_EQ(cellOfSegments(segments).curves[0].line.size(), 2001);
}

Dataset cellOfPoint(const RecordValues& system, Coordinate stored) {
    CellWriter cell = baseWriter({.floatingPoint = true, .referenceSystem = system});
    cell.insert(PointRecord{{1}, stored});
    return readFiles(cell.bytes());
}

double dms(double degrees, double minutes, double seconds = 0) {
    return degrees + minutes / 60 + seconds / 3600;
}

/// The worked examples of EPSG Guidance Note 7-2, Snyder's Working Manual and Land Information New Zealand.
TEST(ReferenceSystem, InvertsAllThirteenProjections) {
    struct Example {
        std::vector<SubfieldValue> projection;
        Point ellipsoid, stored, expected;
        std::vector<SubfieldValue> axes{4, 4, 5, 4};
    };
    const Point wgs84{6378137, 298.257223563}, clarke{6378206.4, 294.9786982}, bessel{6377397.155, 299.1528128},
        everest{6377298.556, 300.8017};
    const LonLat borneo{dms(115, 48, 19.8196), dms(5, 23, 14.1129)};
    for (const Example& example :
         std::vector<Example>{{{1, 42, 51, 0, 0, 0, 0, 0}, {6378245, 298.3}, {165704.29, 5171848.07}, {53, 53}},
                              {{2, 49, -2, 0.9996012717, 0, 0, 400000, -100000},
                               {6377563.396, 299.3249646},
                               {577274.99, 69740.50},
                               {0.5, 50.5}},
                              {{3, 4, 115, dms(53, 18, 56.9537), dms(53, 7, 48.3685), 0.99984, 590476.87, 442857.65},
                               everest,
                               {679245.73, 596562.78},
                               borneo},
                              {{4, 4, 115, dms(53, 18, 56.9537), dms(53, 7, 48.3685), 0.99984, 0, 0},
                               everest,
                               {679245.73, 596562.78},
                               borneo},
                              {{5, 18, -77, 1, 0, 0, 250000, 150000},
                               clarke,
                               {255966.58, 142493.51},
                               {-dms(76, 56, 37.26), dms(17, 55, 55.8)}},
                              {{6, dms(27, 50), -99, dms(28, 23), dms(30, 17), 0, 2000000, 0},
                               clarke,
                               {2963503.91, 254759.80},
                               {-96, 28.5},
                               {4, 6, 5, 6}},
                              {{7, dms(52, 9, 22.178), dms(5, 23, 15.5), 0.9999079, 0, 0, 155000, 463000},
                               bessel,
                               {196105.283, 557057.739},
                               {6, 53}},
                              {{8, 90, 0, 0.994, NAN, NAN, 2e6, 2e6}, wgs84, {3320416.75, 632668.43}, {44, 73}},
                              {{9, 49.5, dms(24, 50), dms(30, 17, 17.3031), 78.5, 0.9999, 0, 0},
                               bessel,
                               {568991.00, 1050538.63},
                               {dms(16, 50, 59.179), dms(50, 12, 32.442)},
                               {7, 4, 6, 4}},
                              {{10, 30, -96, 0, 0, 0, 0, 0}, clarke, {1776774.5, 1319657.8}, {-75, 40}},
                              {{11, 23, -96, 29.5, 45.5, 0, 0, 0}, clarke, {1885472.7, 1535925.0}, {-75, 35}},
                              {{12, 52, 10, 0, 0, 0, 4321000, 3210000}, wgs84, {3962799.45, 2999718.85}, {5, 50}},
                              {{13, -41, 173, 0, 0, 0, 2510000, 6023150},
                               {6378388, 297},
                               {2487100.638, 6751049.719},
                               {172.739194, -34.444066}}}) {
        RecordValues system = projectedSystem(example.projection);
        system[1].values = example.axes;
        system[3].values[2] = example.ellipsoid.x;
        system[3].values[4] = example.ellipsoid.y;
        const Dataset cell = cellOfPoint(system, {example.stored});
        ASSERT_EQ(cell.points.size(), 1);
        EXPECT_LT(geodesicCourse(cell.points[0].coordinate.position, example.expected).metres, 0.15)
            << example.projection[0].number;
        EXPECT_EQ(mentions(messagesOf(cell), "no shift from the datum"), example.ellipsoid != wgs84);
    }
}

TEST(ReferenceSystem, TakesCodesUnitsAndGeocentricCoordinates) {
    const auto expectAt = [](const RecordValues& system, Coordinate stored, LonLat position, double z) {
        const Coordinate read = cellOfPoint(system, stored).points[0].coordinate;
        EXPECT_LT(geodesicCourse(read.position, position).metres, 0.01);
        EXPECT_NEAR(read.z.value_or(0), z, 0.01);
    };
    const FieldValues datum = projectedSystem({}).back();
    expectAt({{"CRSH", {1, 4, 2, "UPS", "5041", 2, ""}}}, {{3320416.75, 632668.43}}, {44, 73}, 0);
    expectAt(
        {{"CRSH", {1, 4, 2, "UTM", "EPSG:32632", 2, ""}}, {"CRSH", {2, 5, 3, "Feet", "", 255, ""}}, {"CSAX", {12, 5}}},
        {{500000, 0}, 10}, {9, 0}, 3.048);
    expectAt({{"CRSH", {1, 1, 1, "Grads", "", 255, ""}},
              {"CSAX", {1, 2, 2, 2}},
              {"GDAT", {"", "", 6378137, 1, 6356752.3, "Paris", 2.5}}},
             {{10, 50}}, {11.5, 45}, 0);
    expectAt({{"CRSH", {1, 3, 2, "Geocentric", "", 255, ""}}, datum}, {{0, 6378147}, 0}, {90, 0}, 10);
    expectAt({{"CRSH", {1, 3, 2, "Geocentric", "4978", 2, ""}}}, {{0, 6378147}, 0}, {90, 0}, 10);
    EXPECT_TRUE(mentions(refusalOf(baseWriter({.referenceSystem{{"CRSH", {1, 4, 2, "", "1", 2, ""}}}}).bytes()),
                         "EPSG:1 is unknown"));
    EXPECT_TRUE(mentions(refusalOf(baseWriter({.referenceSystem{{"CRSH", {1, 1, 1, "", "3855", 2, ""}}}}).bytes()),
                         "is not a horizontal"));
    EXPECT_TRUE(mentions(messagesOf(cellOfPoint({{"CRSH", {1, 1, 1, "", "4001", 2, ""}}}, {{4, 50}})), "no shift"));
    EXPECT_FALSE(mentions(messagesOf(cellOfPoint({{"CRSH", {1, 1, 1, "", "4277", 2, ""}}}, {{-2, 53}})), "no shift"));
    EXPECT_TRUE(mentions(refusalOf(baseWriter({.referenceSystem = projectedSystem({14, 0, 0, 0, 0, 0, 0, 0})}).bytes()),
                         "method 14"));
}

TEST(ReferenceSystem, LinesAreStraightInTheProjectedPlane) {
    const CellEncoding polar{.referenceSystem = projectedSystem({8, 90, 0, 1, 0, 0, 0, 0})};
    const Dataset cell = cellOfSegments({segmentOf(Linear, {{-1e5, -1e5}, {1e5, -1e5}})}, polar);
    EXPECT_NEAR(cell.curves[0].segments[0].controlPoints[1].position.x, 45, 1e-9);
    ASSERT_GT(cell.curves[0].line.size(), 100);
    for (const LonLat position : cell.curves[0].line)
        ASSERT_NEAR(geodesicCourse({0, 90}, position).metres * std::cos(position.x * radiansPerDegree), 1e5, 10);
}

} // namespace
} // namespace leadline::test
