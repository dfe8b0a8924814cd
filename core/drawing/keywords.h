#pragma once

#include "core/base/text.h"
#include "core/drawing/styles.h"

#include <array>

/// The enumerations of Part 9 as DEF and XML spell them.
namespace leadline {

/// In the order of the enumerators.
template <typename T>
inline constexpr auto keywordsOf = nullptr;
template <>
inline constexpr std::array keywordsOf<Crs> = {"GeographicCRS", "PortrayalCRS", "LocalCRS", "LineCRS"};
template <>
inline constexpr std::array keywordsOf<AreaCrs> = {"Global", "LocalGeometry", "GlobalGeometry"};
template <>
inline constexpr std::array keywordsOf<CapStyle> = {"Butt", "Square", "Round"};
template <>
inline constexpr std::array keywordsOf<JoinStyle> = {"Miter", "Bevel", "Round"};
template <>
inline constexpr std::array keywordsOf<FontWeight> = {"Light", "Medium", "Bold"};
template <>
inline constexpr std::array keywordsOf<HorizontalAlignment> = {"Start", "Center", "End"};
template <>
inline constexpr std::array keywordsOf<VerticalAlignment> = {"Top", "Center", "Baseline", "Bottom"};
template <>
inline constexpr std::array keywordsOf<Closure> = {"openInterval",   "geLtInterval",   "gtLeInterval",
                                                   "closedInterval", "gtSemiInterval", "geSemiInterval",
                                                   "ltSemiInterval", "leSemiInterval"};

/// In any letter case. A CRS may go without its suffix, as in the tables of Part 9a.
template <typename T>
std::optional<T> parseKeyword(std::string_view text) {
    text = trimmed(text);
    for (std::size_t index = 0; index < keywordsOf<T>.size(); ++index) {
        const std::string_view keyword = keywordsOf<T>[index];
        if (equalsIgnoringCase(text, keyword) ||
            (keyword.ends_with("CRS") && equalsIgnoringCase(text, keyword.substr(0, keyword.size() - 3))))
            return static_cast<T>(index);
    }
    return std::nullopt;
}

/// For messages: "one of Butt, Square, Round".
template <typename T>
std::string acceptedKeywords() {
    return "one of " + join({keywordsOf<T>.begin(), keywordsOf<T>.end()}, ", ");
}

} // namespace leadline
