#pragma once

#include "core/base/text.h"

#include <string>

namespace leadline {

struct NumberRange {
    double least = 0;
    double most = 0;

    bool holds(double value) const { return value >= least && value <= most; }
    /// For messages: "from 0 to 100".
    std::string description() const { return "from " + formatReal(least) + " to " + formatReal(most); }
};

/// What DEF and XML may ask to have drawn. Far beyond any chart, yet layout neither overflows nor loses its pixels.
namespace drawable {

inline constexpr NumberRange number{-1e9, 1e9};
inline constexpr NumberRange length{0, 1e9};
inline constexpr NumberRange penMillimetres{0, 100};
inline constexpr NumberRange fontPoints{0, 1000};
inline constexpr NumberRange scaleFactor{0, 1000};
inline constexpr NumberRange transparency{0, 1};
/// The edges of a symbol's viewBox, from its pivot.
inline constexpr NumberRange symbolMillimetres{-10'000, 10'000};

} // namespace drawable

} // namespace leadline
