#include "core/base/text.h"
#include "core/geo/clipping.h"
#include "core/geo/geometry.h"
#include "core/validation/checks.h"

#include <geos_c.h>
#include <unordered_set>

namespace leadline {
namespace {

constexpr Check emptyGeometry{"geometry-empty", Severity::Error, "A spatial record has too few points or parts", "",
                              "Complete the geometry, or delete it."};
constexpr Check noExterior{emptyGeometry.id, Severity::Error, emptyGeometry.title, "100_0023 100_0145",
                           emptyGeometry.remedy};
constexpr Check flatLoop{"curve-flat-loop", Severity::Error, "A closed curve has too few vertices to enclose anything",
                         "100_0046", "Give the loop at least two vertices between its ends."};
constexpr Check repeatedVertex{"curve-repeated-vertex", Severity::Error, "A curve repeats a vertex", "100_0045",
                               "Remove one of the two."};
constexpr Check crossingCurve{"curve-crossing", Severity::Error, "A curve crosses or touches itself", "100_0042",
                              "Move the vertices apart, or split the line there into several."};
constexpr Check offNode{"curve-off-node", Severity::Error, "A curve does not end on its node", "100_0135 100_0136",
                        "Move the end of the curve onto its node."};
constexpr Check brokenCurve{"curve-gap", Severity::Error, "The parts of a curve do not join", "100_0035 100_0143",
                            "Put the parts in order and direction, and close the gap."};
constexpr Check wrongDirection{"ring-direction", Severity::Error, "A ring runs the wrong way round",
                               "100_0036 100_0037", "Reverse the ring, so that the surface lies to its right."};
constexpr Check crossingRings{
    "ring-crossing", Severity::Error, "Rings cross, touch more than once, or are wrongly nested",
    "100_0021 100_0034 100_0038 100_0039 100_0040 100_0042 100_0145 100_0146 100_0147 100_0148",
    "Redraw the surface as one simple exterior ring with separate holes inside it."};
constexpr Check splitSurface{crossingRings.id, Severity::Error, crossingRings.title, "", crossingRings.remedy};
constexpr Check strayMask{"mask", Severity::Warning, "A mask names a curve that the feature does not use", "",
                          "Remove the mask."};

/// Where a line meets itself other than end to end. A repeated vertex does not count.
std::optional<LonLat> selfContactOf(Polyline line) {
    line.erase(std::unique(line.begin(), line.end()), line.end());
    if (line.size() < 3)
        return std::nullopt;
    auto* const context = Geometry::threadContext();
    const Geometry geometry(Shape{.lines{line}});
    if (GEOSisSimple_r(context, geometry.handle()) != 0)
        return std::nullopt;
    // Noding splits the line at its contacts, so a contact is where more than two ends of the parts meet.
    std::map<std::pair<double, double>, int> ends;
    for (const Polyline& part : Geometry::unionOf({Shape{.lines{line}}}).shape().lines) {
        for (const Point end : {part.front(), part.back()}) {
            if (++ends[{end.x, end.y}] > 2)
                return end;
        }
    }
    return line[line.size() / 2];
}

bool passesThroughItsEnds(const Segment& segment) {
    return !segment.controlPoints.empty() && segment.interpolation != Interpolation::CircularArcCenterPointWithRadius &&
           segment.interpolation != Interpolation::BSpline;
}

void checkCurve(FindingLog& log, const CurveRecord& curve) {
    const ObjectId id{RecordKind::Curve, curve.number};
    if (curve.line.empty() || std::ranges::count(curve.line, curve.line.front()) == std::ssize(curve.line))
        log.add(emptyGeometry, id, "the curve has no two different points");
    else if (curve.line.size() < 4 && curve.line.front() == curve.line.back())
        log.add(flatLoop, id, "it goes to one vertex and straight back", curve.line[1]);
    for (const bool isStart : {true, false}) {
        const auto node = isStart ? curve.start : curve.end;
        const auto position = curve.line.empty() ? std::nullopt : positionOfNode(log.dataset(), node);
        const LonLat end = curve.line.empty() ? LonLat() : isStart ? curve.line.front() : curve.line.back();
        if (position && *position != end)
            log.add(offNode,
                    Fault{"its node " + toString(node.value_or(ObjectId())) + " is at " + positionText(*position), id,
                          end, isStart ? "100_0135" : "100_0136"});
    }
    for (const Segment& segment : curve.segments) {
        const auto twin = std::ranges::adjacent_find(segment.controlPoints, {}, &Coordinate::position);
        if (twin != segment.controlPoints.end() && segment.interpolation != Interpolation::BSpline) {
            log.add(repeatedVertex, id, "two vertices in a row are at the same position", twin->position);
            break;
        }
    }
    for (std::size_t index = 1; index < curve.segments.size(); ++index) {
        const Segment& before = curve.segments[index - 1];
        const Segment& after = curve.segments[index];
        if (passesThroughItsEnds(before) && passesThroughItsEnds(after) &&
            before.controlPoints.back().position != after.controlPoints.front().position)
            log.add(brokenCurve, id,
                    "segment " + std::to_string(index + 1) + " does not start where the one before ends",
                    before.controlPoints.back().position);
    }
}

/// The reader reports the gaps in rings, and checkSurface their contacts.
void checkLines(FindingLog& log) {
    const Dataset& dataset = log.dataset();
    std::unordered_set<ObjectId> done;
    for (const auto& surface : dataset.surfaces) {
        for (const Ring& ring : surface.rings)
            done.insert(ring.curve.target);
    }
    for (const Feature& feature : dataset.features) {
        for (const auto& spatial : feature.spatials) {
            const RecordKind kind = spatial.target.kind;
            if ((kind != RecordKind::Curve && kind != RecordKind::CompositeCurve) ||
                !done.insert(spatial.target).second)
                continue;
            log.job().throwIfCancelled();
            const auto edges = edgesOf(dataset, {spatial.target});
            if (const auto gap = firstGap(dataset, edges, false))
                log.add(brokenCurve, spatial.target, "a component does not start where the one before ends", gap);
            else if (const auto contact = selfContactOf(lineOf(dataset, edges)))
                log.add(crossingCurve, spatial.target, "the line meets itself", contact);
        }
    }
    for (const auto& curve : dataset.compositeCurves) {
        if (curve.components.empty())
            log.add(emptyGeometry, ObjectId{RecordKind::CompositeCurve, curve.number},
                    "the composite curve has no components");
    }
}

struct RingShape {
    std::string name;
    Geometry line;
    Geometry area;
    Box box;
};

/// `first` is the exterior if either is. Returns whether the two are at fault.
bool checkRingPair(FindingLog& log, ObjectId surface, const RingShape& first, bool isExterior, const RingShape& hole) {
    if (!isExterior && !first.box.intersects(hole.box))
        return false;
    bool isFaulty = false;
    const auto report = [&](const std::string& message, const char* s158, std::optional<LonLat> position) {
        log.add(crossingRings, Fault{message, surface, position, s158});
        isFaulty = true;
    };
    const Geometry contact = first.line.intersection(hole.line);
    if (const Shape shared = contact.shape(); !shared.lines.empty() || shared.points.size() > 1)
        report(hole.name + " meets " + first.name + " at more than one point",
               isExterior ? "100_0034 100_0147" : "100_0147", contact.pointOnSurface());
    if (isExterior && !first.area.covers(hole.area)) {
        const bool isSwapped = hole.area.covers(first.area);
        report(isSwapped ? first.name + " lies inside " + hole.name : hole.name + " is not inside " + first.name,
               isSwapped ? "100_0039 100_0040 100_0146" : "100_0039 100_0146",
               hole.line.difference(first.area).pointOnSurface());
    } else if (!isExterior && (first.area.covers(hole.area) || hole.area.covers(first.area))) {
        const bool isFirstOuter = first.area.covers(hole.area);
        const RingShape& inner = isFirstOuter ? hole : first;
        report(inner.name + " lies inside " + (isFirstOuter ? first : hole).name, "100_0038 100_0148",
               inner.line.pointOnSurface());
    }
    return isFaulty;
}

std::string ringName(const Ring& ring) {
    return (ring.isExterior ? "the exterior ring " : "the interior ring ") + toString(ring.curve.target);
}

/// Tells what makes a surface with closed rings and one exterior invalid. Returns whether it found a cause.
bool explainInvalidSurface(FindingLog& log, const SurfaceRecord& surface) {
    const ObjectId id{RecordKind::Surface, surface.number};
    bool isExplained = false;
    std::vector<RingShape> rings;
    for (const Ring& ring : surface.rings) {
        const Polyline line = lineOf(log.dataset(), edgesOf(log.dataset(), ring.curve));
        if (const auto contact = selfContactOf(line)) {
            log.add(crossingRings, Fault{ringName(ring) + " meets itself", id, contact, "100_0021 100_0042"});
            isExplained = true;
        }
        const Shape area{.polygons = Geometry(Shape{.polygons{{line}}}).repaired().shape().polygons};
        rings.insert(ring.isExterior ? rings.begin() : rings.end(),
                     {ringName(ring), Geometry(Shape{.lines{line}}), Geometry(area), boundsOf(line)});
    }
    for (std::size_t first = 0; first < rings.size(); ++first) {
        for (std::size_t second = first + 1; second < rings.size(); ++second) {
            log.job().throwIfCancelled();
            isExplained |= checkRingPair(log, id, rings[first], first == 0, rings[second]);
        }
    }
    return isExplained;
}

void checkSurface(FindingLog& log, const SurfaceRecord& surface) {
    const Dataset& dataset = log.dataset();
    const ObjectId id{RecordKind::Surface, surface.number};
    const auto exteriors = std::ranges::count(surface.rings, true, &Ring::isExterior);
    if (exteriors != 1)
        log.add(exteriors == 0 ? noExterior : crossingRings,
                Fault{"the surface has " + std::to_string(exteriors) + " exterior rings",
                      id,
                      {},
                      exteriors == 0 ? "" : "100_0145"});
    bool isSound = exteriors == 1;
    for (const Ring& ring : surface.rings) {
        const auto edges = edgesOf(dataset, ring.curve);
        const Polyline line = lineOf(dataset, edges);
        // An open ring has been reported, and one around a pole has no direction in longitude and latitude.
        if (line.empty() || line.front() != line.back() || firstGap(dataset, edges, true)) {
            isSound = false;
        } else if (line.size() < 4) {
            log.add(emptyGeometry, id, ringName(ring) + " has fewer than three corners", line.front());
        } else if (const double area = signedArea(line); area != 0 && (area > 0) == ring.isExterior) {
            log.add(wrongDirection,
                    Fault{ringName(ring) + (ring.isExterior ? " runs anticlockwise" : " runs clockwise"), id,
                          line.front(), ring.isExterior ? "100_0036" : "100_0037"});
        }
    }
    const auto invalidity = isSound ? Geometry(shapeOf(dataset, id)).invalidity() : std::nullopt;
    if (invalidity && !explainInvalidSurface(log, surface))
        log.add(splitSurface, id, lowerCase(invalidity->reason), invalidity->position);
}

void checkMasks(FindingLog& log, std::uint32_t featureIndex) {
    const Feature& feature = log.dataset().features[featureIndex];
    for (const Mask& mask : feature.masks) {
        if (findRecord(log.dataset(), mask.target) &&
            !std::ranges::binary_search(log.index().featuresUsing(mask.target), featureIndex))
            log.add(strayMask, feature.id(),
                    "it masks " + toString(mask.target) + ", which is no part of its geometry");
    }
}

} // namespace

std::vector<Check> geometryChecks() {
    return {emptyGeometry, noExterior,     flatLoop,      repeatedVertex, crossingCurve, offNode,
            brokenCurve,   wrongDirection, crossingRings, splitSurface,   strayMask};
}

void checkGeometry(FindingLog& log) {
    const Dataset& dataset = log.dataset();
    for (const auto& points : dataset.multiPoints) {
        if (points.coordinates.empty())
            log.add(emptyGeometry, ObjectId{RecordKind::MultiPoint, points.number},
                    "the multi point has no coordinates");
    }
    for (const auto& curve : dataset.curves)
        checkCurve(log, curve);
    checkLines(log);
    for (std::uint32_t index = 0; index < dataset.features.size(); ++index)
        checkMasks(log, index);
    for (const auto& surface : dataset.surfaces) {
        log.job().throwIfCancelled();
        log.isolate("surface " + toString(ObjectId{RecordKind::Surface, surface.number}),
                    [&] { checkSurface(log, surface); });
    }
}

} // namespace leadline
