#pragma once

#include "core/validation/files/hdf5/coverage_pass.h"

namespace leadline::filecheck {

/// Bits for the specifications that have an attribute.
inline constexpr unsigned inS100 = 1;
inline constexpr unsigned inS102 = 2;
inline constexpr unsigned inS104 = 4;
inline constexpr unsigned inS111 = 8;

/// The EPSG codes of those that S-100 allows.
inline constexpr const char* projectionMethods = "9801 9802 9805 9807 9809 9810 9812 9815 9818 9819 9820 9822";

struct CarrierFaultIds {
    std::string_view missing, mistyped, wrong;
};

/// A row of the tables of attributes in Part 10c or a product specification.
struct CarrierAttribute {
    unsigned specifications;
    std::string_view name;
    /// As hasStoredType takes it, "floats", or a form of text: "date", "time", "dateTime", "duration", "urn", "url".
    std::string_view type;
    bool (*isNeeded)(const CoverageGroup& group);
    NumberSet values;
    std::string_view formats; ///< the digits of the data coding formats that have it; empty for all
    CarrierFaultIds ids;      ///< beside those that the level gives to every attribute
};

bool isAlwaysNeeded(const CoverageGroup& group);
const std::vector<CarrierAttribute>& carrierAttributes(CarrierLevel level);

} // namespace leadline::filecheck
