#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace leadline {

/// The first four characters of a field tag or a subfield label, as a number that a switch can use.
using Tag = std::uint32_t;

constexpr Tag tagOf(std::string_view text) {
    Tag tag = 0;
    for (std::size_t index = 0; index < 4 && index < text.size(); ++index)
        tag |= Tag{static_cast<unsigned char>(text[index])} << (8 * index);
    return tag;
}
constexpr Tag operator""_tag(const char* text, std::size_t size) {
    return tagOf({text, size});
}

} // namespace leadline

namespace leadline::iso8211 {

inline constexpr char unitTerminator = '\x1f';
inline constexpr char fieldTerminator = '\x1e';
inline constexpr std::size_t leaderSize = 24;

/// A fault within one field. The caller knows the file and the record.
class FieldError : public std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// With a question mark for each character that cannot be shown.
std::string nameOf(Tag tag);

struct Subfield {
    enum class Type : std::uint8_t { Text, Unsigned, Signed, Real, Bits };

    Tag label = 0;
    Type type = Type::Text;
    std::uint32_t width = 0; ///< in bytes; 0 for text that runs to a unit terminator
};

/// An entry of the data descriptive record.
struct FieldDefinition {
    Tag tag = 0;
    std::string name;
    std::vector<Subfield> subfields;
    std::size_t headCount = 0;        ///< the subfields after these repeat
    std::string fault;                ///< why the entry cannot be used, which matters only if a record has the field
    bool isAssumed = false;           ///< taken from the standard, since the file has no usable entry
    bool isSingle = false;            ///< Part 10a gives the field one row
    std::vector<std::string> remarks; ///< what a reader must tell the user if a record has the field
};

/// `labels` is the array descriptor, such as `VCID\\*YCOO!XCOO`, and `formats` the format controls.
FieldDefinition parseFieldDefinition(Tag tag, std::string_view name, std::string_view labels, std::string_view formats);

} // namespace leadline::iso8211
