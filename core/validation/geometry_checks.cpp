#include "core/base/text.h"
#include "core/geo/clipping.h"
#include "core/geo/geometry.h"
#include "core/validation/checks.h"

#include <unordered_set>

namespace leadline {
namespace {

constexpr Check emptyGeometry{"geometry-empty", Severity::Error, "A spatial record has too few points or parts"};
constexpr Check offNode{"curve-off-node", Severity::Error, "A curve does not end on its node"};
constexpr Check brokenCurve{"curve-gap", Severity::Error, "The parts of a curve do not join"};
constexpr Check wrongDirection{"ring-direction", Severity::Error, "A ring runs the wrong way round"};
constexpr Check crossingRings{"ring-crossing", Severity::Error,
                              "Rings cross, touch more than once, or are wrongly nested"};
constexpr Check strayMask{"mask", Severity::Warning, "A mask names a curve that the feature does not use"};

bool passesThroughItsEnds(const Segment& segment) {
    return !segment.controlPoints.empty() && segment.interpolation != Interpolation::CircularArcCenterPointWithRadius &&
           segment.interpolation != Interpolation::BSpline;
}

void checkCurve(FindingLog& log, const CurveRecord& curve) {
    const ObjectId id{RecordKind::Curve, curve.number};
    if (curve.line.empty() || std::ranges::count(curve.line, curve.line.front()) == std::ssize(curve.line))
        log.add(emptyGeometry, id, "the curve has no two different points");
    if (const auto end = endOffItsNode(log.dataset(), curve)) {
        const ObjectId node = (*end == curve.line.front() ? curve.start : curve.end).value_or(ObjectId());
        log.add(offNode, id,
                "its node " + toString(node) + " is at " +
                    positionText(positionOfNode(log.dataset(), node).value_or(*end)),
                end);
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

/// The reader reports the gaps in rings.
void checkCompositeCurves(FindingLog& log) {
    const Dataset& dataset = log.dataset();
    std::unordered_set<ObjectId> done;
    for (const auto& surface : dataset.surfaces) {
        for (const Ring& ring : surface.rings)
            done.insert(ring.curve.target);
    }
    for (const Feature& feature : dataset.features) {
        for (const auto& spatial : feature.spatials) {
            if (spatial.target.kind != RecordKind::CompositeCurve || !done.insert(spatial.target).second)
                continue;
            if (const auto gap = firstGap(dataset, edgesOf(dataset, {spatial.target}), false))
                log.add(brokenCurve, spatial.target, "a component does not start where the one before ends", gap);
        }
    }
    for (const auto& curve : dataset.compositeCurves) {
        if (curve.components.empty())
            log.add(emptyGeometry, ObjectId{RecordKind::CompositeCurve, curve.number},
                    "the composite curve has no components");
    }
}

void checkSurface(FindingLog& log, const SurfaceRecord& surface) {
    const Dataset& dataset = log.dataset();
    const ObjectId id{RecordKind::Surface, surface.number};
    const auto exteriors = std::ranges::count(surface.rings, true, &Ring::isExterior);
    if (exteriors != 1)
        log.add(exteriors == 0 ? emptyGeometry : crossingRings, id,
                "the surface has " + std::to_string(exteriors) + " exterior rings");
    bool isSound = exteriors == 1;
    for (const Ring& ring : surface.rings) {
        const auto edges = edgesOf(dataset, ring.curve);
        const Polyline line = lineOf(dataset, edges);
        const std::string name =
            (ring.isExterior ? "the exterior ring " : "the interior ring ") + toString(ring.curve.target);
        // An open ring has been reported, and one around a pole has no direction in longitude and latitude.
        if (line.empty() || line.front() != line.back() || firstGap(dataset, edges, true)) {
            isSound = false;
        } else if (line.size() < 4) {
            log.add(emptyGeometry, id, name + " has fewer than three corners", line.front());
        } else if (const double area = signedArea(line); area != 0 && (area > 0) == ring.isExterior) {
            log.add(wrongDirection, id, name + (ring.isExterior ? " runs anticlockwise" : " runs clockwise"),
                    line.front());
        }
    }
    if (const auto invalidity = isSound ? Geometry(shapeOf(dataset, id)).invalidity() : std::nullopt)
        log.add(crossingRings, id, lowerCase(invalidity->reason), invalidity->position);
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

void checkGeometry(FindingLog& log) {
    const Dataset& dataset = log.dataset();
    for (const auto& points : dataset.multiPoints) {
        if (points.coordinates.empty())
            log.add(emptyGeometry, ObjectId{RecordKind::MultiPoint, points.number},
                    "the multi point has no coordinates");
    }
    for (const auto& curve : dataset.curves)
        checkCurve(log, curve);
    checkCompositeCurves(log);
    for (std::uint32_t index = 0; index < dataset.features.size(); ++index)
        checkMasks(log, index);
    for (const auto& surface : dataset.surfaces) {
        log.job().throwIfCancelled();
        checkSurface(log, surface);
    }
}

} // namespace leadline
