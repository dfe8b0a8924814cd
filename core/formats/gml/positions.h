#pragma once

#include "core/dataset/epsg_system.h"
#include "core/formats/gml/sources.h"

#include <functional>

namespace leadline::gml {

/// A coordinate reference system that a file names.
struct Crs {
    std::string name;  ///< "EPSG:4326"
    std::string fault; ///< why it cannot be used, if so
    bool isProjected = false;
    bool isLongitudeFirst = false; ///< by its definition
    std::size_t dimension = 2;
    /// Null for WGS 84. If it is projected, it takes the system's own axes.
    std::shared_ptr<const EpsgSystem> system;
};

/// Coordinates in their own system: degrees have longitude as x, and other units stand as written.
struct Positions {
    const Crs* crs = nullptr;
    std::vector<Coordinate> coordinates;
};

/// Reads pos, posList and their like, in the order that it has chosen for the whole dataset.
class PositionReader {
public:
    explicit PositionReader(Sources& sources) : sources_(sources) {}

    /// Latitude comes first, unless `chosen`, the numbers or the box that an exchange catalogue lists say otherwise.
    /// Sets the order in `info`, and returns it in words, with the reason.
    std::string chooseAxisOrder(std::optional<AxisOrder> chosen, const Box& listed, DatasetInfo& info);

    static bool isPositionName(std::string_view name);
    /// Leaves out, with a flaw, what cannot be read and what has no place on the earth.
    Positions read(Node node, std::optional<ObjectId> record);
    /// Whether north is written before east.
    bool swapsAxesOf(const Crs& crs) const {
        return !crs.isProjected && (order_ ? order_ == AxisOrder::LatLon : !crs.isLongitudeFirst);
    }
    static Coordinate inWgs84(const Crs& crs, Coordinate coordinate);
    /// Those of the positions read so far.
    std::vector<std::string> systemNames() const { return {used_.begin(), used_.end()}; }

private:
    /// srsName and srsDimension, which an element inherits.
    struct Stated {
        const Crs* crs = nullptr;
        std::int64_t dimension = 0;
        bool isHomogeneous = false; ///< within a rational spline
    };

    const Crs& systemNamed(std::string_view written);
    /// The numbers in the order of the file. Sets `fault` if they are no whole positions.
    std::vector<Coordinate> tuplesOf(Node node, const Crs& crs, std::string& fault);
    Stated statedAt(Node node);

    Sources& sources_;
    std::map<Node, Stated> stated_;
    std::map<std::string, Crs> systems_; ///< by their usual name
    std::optional<AxisOrder> order_;     ///< nothing: each system's own
    std::set<std::string> used_;
};

} // namespace leadline::gml
