#pragma once

#include "core/dataset/records.h"

#include <memory>

namespace leadline {

/// A horizontal coordinate reference system of the EPSG register, and the way between it and WGS 84 degrees. Degrees
/// always have the longitude as x. Safe to use from several threads.
class EpsgSystem {
public:
    enum class Kind : std::uint8_t { Geographic, Projected, Geocentric };
    enum class ProjectedAxes : std::uint8_t { EastFirst, AsDefined };

    /// Throws std::invalid_argument, with the cause, if the code is unknown or that of a vertical system.
    explicit EpsgSystem(std::int64_t code, ProjectedAxes axes = ProjectedAxes::EastFirst);
    ~EpsgSystem();

    Kind kind() const { return kind_; }
    bool hasThirdAxis() const { return hasThirdAxis_; }
    /// A whole turn in the unit of the longitudes; 0 unless the system is geographic.
    double turn() const { return turn_; }

    /// These two give coordinates that are not finite where the system is undefined. The third coordinate stays as it
    /// is, except that a geocentric one becomes the ellipsoidal height.
    Coordinate toWgs84(Coordinate own) const;
    Point fromWgs84(LonLat position) const;

    /// True if PROJ knows no shift from the datum to WGS 84 there, and so applies none. By default in the middle of
    /// the area that the system is meant for.
    bool isShiftUnknownAt(std::optional<LonLat> position = {}) const;

private:
    struct Operation;

    std::unique_ptr<Operation> operation_;
    Kind kind_ = Kind::Projected;
    bool hasThirdAxis_ = false;
    bool isOnWgs84_ = true;
    double turn_ = 0;
    LonLat middle_;
};

/// What to say when `isShiftUnknownAt` holds. `name` is such as "EPSG:4001".
std::string unknownShiftMessage(const std::string& name);

} // namespace leadline
