#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// All text is UTF-8, and nothing here depends on the locale.
namespace leadline {

std::string_view trimmed(std::string_view text);
std::string lowerCase(std::string_view text);
bool equalsIgnoringCase(std::string_view a, std::string_view b);
bool endsWithIgnoringCase(std::string_view text, std::string_view ending);
/// Keeps empty parts; the parts point into `text`.
std::vector<std::string_view> split(std::string_view text, char separator);
std::string join(const std::vector<std::string>& parts, std::string_view separator);

/// The whole text, blanks aside, must be one finite number.
std::optional<double> parseReal(std::string_view text);
std::optional<std::int64_t> parseInteger(std::string_view text);
/// Accepts 1, 0, true and false.
std::optional<bool> parseBoolean(std::string_view text);
/// Rounded to `decimals`, with no exponent and no trailing zeros.
std::string formatReal(double value, int decimals = 7);

bool isValidUtf8(std::string_view bytes);
/// Replaces each invalid byte with U+FFFD.
std::string repairedUtf8(std::string_view bytes);
/// A text file as UTF-8: drops a byte-order mark, converts UTF-16 and UTF-32, and reads what is not
/// valid UTF-8 as Windows-1252, the superset of Latin-1. Line ends become LF.
std::string decodeText(std::string_view bytes);
/// Safe as XML or HTML content and attribute value.
std::string escapedMarkup(std::string_view text);

} // namespace leadline
