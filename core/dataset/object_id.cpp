#include "core/dataset/object_id.h"

#include <array>
#include <charconv>

namespace leadline {
namespace {

constexpr std::array<std::pair<RecordKind, char>, 7> kindLetters{{
    {RecordKind::Feature, 'F'},
    {RecordKind::Information, 'I'},
    {RecordKind::Point, 'P'},
    {RecordKind::MultiPoint, 'M'},
    {RecordKind::Curve, 'C'},
    {RecordKind::CompositeCurve, 'X'},
    {RecordKind::Surface, 'S'},
}};

} // namespace

std::string toString(ObjectId id) {
    for (const auto& [kind, letter] : kindLetters) {
        if (kind == id.kind)
            return letter + std::to_string(id.number);
    }
    return '?' + std::to_string(id.number);
}

std::optional<ObjectId> parseObjectId(std::string_view text) {
    if (text.size() < 2)
        return std::nullopt;
    std::uint32_t number = 0;
    const char* end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data() + 1, end, number);
    for (const auto& [kind, letter] : kindLetters) {
        if (letter == text.front() && stop == end && error == std::errc())
            return ObjectId{kind, number};
    }
    return std::nullopt;
}

} // namespace leadline
