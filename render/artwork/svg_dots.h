#pragma once

#include <string>
#include <string_view>

/// SVG draws the caps of a stroke that has no length (SVG 1.1, 11.4), and Qt drops it. These give such a stroke a
/// `length` that is too short to see.
namespace leadline {

/// Path data. From an error in it on, it stays as it is.
std::string withLengthForDots(std::string_view path, double length);
/// The value of stroke-dasharray.
std::string withLengthForDotDashes(std::string_view dashes, double length);

} // namespace leadline
