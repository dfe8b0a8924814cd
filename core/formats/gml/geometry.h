#pragma once

#include "core/formats/gml/curves.h"

namespace leadline::gml {

/// Turns the geometry of features into the spatial records of a dataset. An element gives its records once, however
/// many features link to it.
class GeometryReader {
public:
    GeometryReader(Sources& sources, PositionReader& positions, Dataset& dataset)
        : sources_(sources), curves_(sources, positions), dataset_(dataset) {}

    /// Whether the element is a Point, a Curve or another geometric object.
    static bool isObject(Node node);
    /// Whether a property of a record is a spatial one.
    static bool isProperty(Node node);

    /// Adds the spatials and the masks of a property to the feature.
    void read(Node property, Feature& feature);
    /// The informationAssociation elements of the spatial records made so far.
    const std::vector<std::pair<ObjectId, Node>>& links() const { return links_; }

private:
    /// What an element stands for, and what following it all the way down costs.
    struct Parts {
        std::vector<OrientedRef> references;
        std::size_t cost = 0;
        std::size_t depth = 0;

        void add(const Parts& more);
    };

    void readScaleLimit(Node property, const char* name, std::optional<std::uint32_t>& limit);
    void readProperty(Node property, Feature& feature, SpatialAssociation limits);
    Parts partsOfProperty(Node property);
    Parts partsOfLink(Node link);
    const Parts& partsOfObject(Node object);
    Parts make(Node object);
    Parts makePoints(Node object);
    Parts makeCurve(Node object, const std::vector<Node>& segments);
    Parts makeComposite(Node object);
    Parts makeSurface(Node object, Node patch);
    Parts membersOf(Node object);
    Parts curvesAmong(Parts parts, Node holder);
    void checkClosed(Node ring, OrientedRef curve);
    ObjectId nodeAt(LonLat position);
    template <typename T>
    ObjectId add(RecordTable<T>& table, RecordKind kind, T record, Node object);

    Sources& sources_;
    CurveReader curves_;
    Dataset& dataset_;
    std::optional<ObjectId> feature_;            ///< the one being read, for messages
    std::map<Node, std::optional<Parts>> known_; ///< nothing while the element is being read
    std::map<std::pair<double, double>, ObjectId> nodes_;
    std::vector<std::pair<ObjectId, Node>> links_;
    std::size_t nesting_ = 0;
    std::size_t linkedCost_ = 0;
};

} // namespace leadline::gml
