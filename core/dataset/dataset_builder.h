#pragma once

#include "core/dataset/dataset.h"

#include <map>

namespace leadline {

/// Makes a Dataset in memory, to use as it is or to pass to writeCell. Positions are degrees.
class DatasetBuilder {
public:
    /// The first edition of an S-101 2.0.0 cell; change the rest through `info`.
    explicit DatasetBuilder(const std::string& name = "101AA00TEST");

    DatasetInfo& info() { return dataset_.info; }

    /// A feature with geometry of its own, in one call.
    ObjectId addPointFeature(std::string code, LonLat position, Attributes attributes = {});
    ObjectId addSoundingFeature(std::string code, std::vector<Coordinate> soundings, Attributes attributes = {});
    ObjectId addLineFeature(std::string code, const Polyline& line, Attributes attributes = {});
    ObjectId addAreaFeature(std::string code, const Polygon& polygon, Attributes attributes = {});

    /// The same coordinate gives the same node.
    ObjectId addPoint(LonLat position, std::optional<double> z = {});
    ObjectId addMultiPoint(std::vector<Coordinate> coordinates);
    /// Rhumb lines, with a node at each end.
    ObjectId addCurve(const Polyline& line);
    ObjectId addCurveOfSegments(std::vector<Segment> segments);
    ObjectId addCompositeCurve(std::vector<OrientedRef> components);
    /// Closes the rings, and uses the exterior clockwise and the holes anticlockwise.
    ObjectId addSurface(const Polygon& polygon);
    /// The exterior first; the rings are used as given.
    ObjectId addSurfaceOfRings(const std::vector<OrientedRef>& rings);

    ObjectId addInformation(std::string code, Attributes attributes = {});
    /// Its feature object identifier is 1810:N:1, where N is its record identifier.
    ObjectId addFeature(std::string code, std::vector<SpatialAssociation> spatials = {}, Attributes attributes = {});
    /// From any record to an information record, or from a feature to a feature.
    void associate(ObjectId from, Association association);
    /// For masks, themes and the like. Valid until the next feature is added.
    Feature& feature(ObjectId id);

    const Dataset& dataset() const { return dataset_; }
    std::shared_ptr<const Dataset> build() const { return std::make_shared<Dataset>(dataset_); }

private:
    Dataset dataset_;
    std::map<std::tuple<double, double, std::optional<double>>, ObjectId> nodes_;
};

} // namespace leadline
