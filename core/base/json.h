#pragma once

#include "core/base/diagnostic.h"

#include <nlohmann/json.hpp>

/// All JSON is built as a value and written here.
namespace leadline {

/// Keeps its keys in the order in which they were added.
using Json = nlohmann::ordered_json;

/// Reads a file in any encoding that decodeText knows. Throws InputError, with the line, and beyond the limits.
Json parseJson(std::string_view bytes, const std::string& file);
/// Null unless `object` is an object with that key.
const Json& memberOf(const Json& object, std::string_view key);
/// Empty unless the member is a text.
std::string textMemberOf(const Json& object, std::string_view key);
/// Empty unless the value is a list.
const Json::array_t& itemsOf(const Json& list);

/// Rounded to `decimals`; a whole number is written with no fraction.
Json jsonNumber(double value, int decimals = 7);

enum class JsonLayout : std::uint8_t {
    Compact,
    SpacedLine, ///< one line, with a space after each colon and comma
    Indented,
    ItemPerLine, ///< for an object that ends in a list: compact, with a line for each item of that list
};
/// With no closing line end. Bytes that are not UTF-8 become U+FFFD.
std::string jsonText(const Json& value, JsonLayout layout = JsonLayout::Compact);

} // namespace leadline
