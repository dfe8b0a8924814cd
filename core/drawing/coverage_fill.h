#pragma once

#include "core/drawing/styles.h"

/// Part 9-12.7.
namespace leadline {

struct CoverageColour {
    Colour start;
    std::optional<Colour> end;
    double penWidth = 0;
    bool operator==(const CoverageColour&) const = default;
};

struct NumericAnnotation {
    int decimals = 1;
    bool largestWins = false;
    double buffer = 0;
    Font font;
    std::optional<Colour> colour; ///< absent: the entry's colour goes to the digits, and fills nothing
    std::optional<Colour> background;
    bool operator==(const NumericAnnotation&) const = default;
};

struct SymbolAnnotation {
    std::string reference;
    std::string rotationAttribute;
    std::string scaleAttribute;
    Crs rotationCrs = Crs::Portrayal;
    double rotationOffset = 0; ///< the whole rotation when there is no attribute
    double rotationFactor = 1;
    double scaleFactor = 1; ///< the whole scale when there is no attribute
    bool operator==(const SymbolAnnotation&) const = default;
};

struct LookupEntry {
    std::string label;
    std::optional<double> lower;
    std::optional<double> upper;
    Closure closure = Closure::Closed;
    std::optional<CoverageColour> colour;
    std::optional<NumericAnnotation> digits;
    std::optional<SymbolAnnotation> symbol;
    bool operator==(const LookupEntry&) const = default;
};

struct CoverageFill {
    std::string attributeCode;
    std::string unit;
    std::string placement;
    std::vector<LookupEntry> entries; ///< the first match wins
    bool operator==(const CoverageFill&) const = default;
};

} // namespace leadline
