#pragma once

#include "core/formats/iso8211/flaw_log.h"
#include "core/formats/iso8211/record_reader.h"

namespace leadline {

/// The Coordinate Reference System record. WGS 84 in degrees needs no PROJ. For one thread at a time.
class ReferenceSystem {
public:
    /// WGS 84.
    ReferenceSystem() = default;
    /// Throws InputError for a system that cannot be used.
    ReferenceSystem(const iso8211::Record& record, FlawLog& log);

    /// Takes in the record of an update, or a second one: its vertical systems count from here on. Throws
    /// iso8211::FieldError if its horizontal system is another, since its positions would then be misplaced.
    void adopt(const iso8211::Record& record, FlawLog& log);

    bool isProjected() const { return isProjected_; }
    /// Metres of depth for each unit of the vertical system with that index. Notes an index that is not declared.
    double useVerticalSystem(std::int64_t index);
    /// False if the coordinate has no place on the earth.
    bool toWgs84(Coordinate& coordinate) const {
        if (transform_)
            transform_(coordinate);
        return isOnEarth(coordinate.position);
    }
    const std::vector<std::pair<std::string, std::string>>& metadata() const { return metadata_; }

    const std::vector<CrsSummary>& components() const { return components_; }

private:
    std::function<void(Coordinate&)> transform_;
    bool isProjected_ = false;
    std::string horizontal_ = "4326"; ///< its EPSG code, else the bytes that define it
    std::map<std::int64_t, double> verticalUnits_;
    std::vector<CrsSummary> components_;
    std::vector<std::pair<std::string, std::string>> metadata_;
};

} // namespace leadline
