#pragma once

#include "core/dataset/dataset.h"

/// Follows references between records. Dangling and cyclic ones are passed over; the reader reports them.
namespace leadline {

/// A curve in the direction of its use.
struct Edge {
    std::uint32_t curve = 0; ///< index into Dataset::curves
    bool forward = true;

    bool operator==(const Edge&) const = default;
};

const Record* findRecord(const Dataset& dataset, ObjectId id);
/// Of a point or a multi point; none for any other record.
std::span<const Coordinate> coordinatesOf(const Dataset& dataset, ObjectId id);
std::optional<LonLat> positionOfNode(const Dataset& dataset, std::optional<ObjectId> node);
/// An end of the curve that does not lie on the node which it names.
std::optional<LonLat> endOffItsNode(const Dataset& dataset, const CurveRecord& curve);
/// The curves of a curve, a composite curve or all rings of a surface, in order.
std::vector<Edge> edgesOf(const Dataset& dataset, OrientedRef spatial);
/// The edges of each ring, the exterior first.
std::vector<std::vector<Edge>> ringsOf(const Dataset& dataset, const SurfaceRecord& surface);
/// The edges end to end, without repeating the points that they share.
Polyline lineOf(const Dataset& dataset, const std::vector<Edge>& edges);
/// The end of the first edge that the next one does not start from.
std::optional<LonLat> firstGap(const Dataset& dataset, const std::vector<Edge>& edges, bool isRing);
/// The geometry of a feature or a spatial record, in degrees. Grids are not included.
Shape shapeOf(const Dataset& dataset, ObjectId id);
Box boundsOf(const Dataset& dataset, const Feature& feature);
/// Where a feature lies, be that its geometry or the outline of its grid.
Shape footprintOf(const Dataset& dataset, const Feature& feature);
Box extentOf(const Dataset& dataset, const Feature& feature);
bool hasGrids(const Dataset& dataset);
/// "LON,LAT" for a message, as --center takes it.
std::string positionText(LonLat position);

/// References read backwards.
class ReverseIndex {
public:
    explicit ReverseIndex(const Dataset& dataset);

    /// Indices into Dataset::features, ascending: for a point, the features that reference it directly;
    /// for a curve, also those that reach it through composite curves and rings.
    const std::vector<std::uint32_t>& featuresUsing(ObjectId spatial) const;
    /// The feature associations that point at this feature; `target` is the feature that holds each, and
    /// `role` is as encoded there.
    const std::vector<Association>& associationsTo(ObjectId feature) const;

private:
    std::unordered_map<ObjectId, std::vector<std::uint32_t>> users_;
    std::unordered_map<ObjectId, std::vector<Association>> incoming_;
};

} // namespace leadline
