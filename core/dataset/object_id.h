#pragma once

#include <compare>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace leadline {

/// The values are the record names (RCNM) of Part 10a.
enum class RecordKind : std::uint8_t {
    Feature = 100,
    Point = 110,
    MultiPoint = 115,
    Curve = 120,
    CompositeCurve = 125,
    Surface = 130,
    Information = 150,
};

struct ObjectId {
    RecordKind kind = RecordKind::Feature;
    std::uint32_t number = 0;

    auto operator<=>(const ObjectId&) const = default;
};

/// A letter and the record identifier: F12, I3, P1, M2, C1100, X4, S5.
std::string toString(ObjectId id);
std::optional<ObjectId> parseObjectId(std::string_view text);

} // namespace leadline

template <>
struct std::hash<leadline::ObjectId> {
    std::size_t operator()(leadline::ObjectId id) const noexcept {
        return std::size_t{id.number} * 256 + static_cast<std::size_t>(id.kind);
    }
};
