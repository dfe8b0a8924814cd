#pragma once

#include "core/dataset/densifier.h"
#include "core/formats/gml/positions.h"

namespace leadline::gml {

/// Reads the segments of curves, and makes their lines.
class CurveReader {
public:
    CurveReader(Sources& sources, PositionReader& positions) : sources_(sources), positions_(positions) {}

    /// From the segments of a Curve, or from a LineString or a LinearRing as its own only segment. Its line is empty
    /// if there is nothing to draw. Faults are laid to `record`.
    CurveRecord read(const std::vector<Node>& segments, std::optional<ObjectId> record);
    /// The positions directly in an element, and the points that it holds or links to.
    std::vector<Positions> controlPointsOf(Node node, std::optional<ObjectId> record);

private:
    /// Nothing, with a flaw, if the element is no usable segment.
    std::optional<Segment> shapeOf(Node node, bool isInPlane, std::optional<ObjectId> record);

    Sources& sources_;
    PositionReader& positions_;
    std::map<const Crs*, Densifier> densifiers_; ///< by projected system; null for degrees
    std::map<Node, Positions> linkedPoints_;
};

} // namespace leadline::gml
