#pragma once

#include "core/base/limits.h"
#include "core/formats/iso8211/record_reader.h"

#include <array>

namespace leadline::iso8211 {

/// The subfields of a field, as its definition lays them out. The head can be read at once, and a row of
/// the repeating part after each `next`. Everything here throws FieldError.
class Rows {
public:
    explicit Rows(const Field& field);

    /// A field that is described without a repeating part repeats as a whole.
    bool next();
    /// Whether all the bytes of the field have been taken.
    bool isAtEnd() const { return rest_.empty(); }
    /// About how many rows are left.
    std::size_t sizeHint() const;

    bool has(Tag label) const;
    std::size_t columnOf(Tag label) const {
        for (const Subfield& subfield : definition_.subfields) {
            if (subfield.label == label)
                return static_cast<std::size_t>(&subfield - definition_.subfields.data());
        }
        failSubfield(label, "is not in the description of the field");
    }
    std::int64_t integer(Tag label) const { return integerAt(columnOf(label)); }
    double real(Tag label) const { return realAt(columnOf(label)); }
    /// As stored, which need not be valid UTF-8.
    std::string_view bytes(Tag label) const { return bytesAt(columnOf(label)); }
    /// Valid UTF-8 without surrounding blanks; empty if the field has no such subfield.
    std::string text(Tag label) const;

    std::int64_t integerAt(std::size_t column) const {
        if (!isBinaryInteger(column))
            return convertedInteger(column);
        const std::string_view data = bytesAt(column);
        const bool isSigned = definition_.subfields[column].type == Subfield::Type::Signed;
        const std::int64_t sign = isSigned ? std::int64_t{1} << (8 * data.size() - 1) : 0;
        return (littleEndian(data.data(), data.size()) ^ sign) - sign;
    }
    double realAt(std::size_t column) const {
        return isBinaryInteger(column) ? static_cast<double>(integerAt(column)) : convertedReal(column);
    }
    std::string_view bytesAt(std::size_t column) const {
        if (column >= slicedCount_)
            failSubfield(definition_.subfields[column].label, "is described as repeating, which it must not");
        return {slices_[column].data, slices_[column].size};
    }

private:
    struct Slice {
        const char* data;
        std::size_t size;
    };
    void slice(std::size_t first, std::size_t last);
    bool isBinaryInteger(std::size_t column) const {
        const Subfield::Type type = definition_.subfields[column].type;
        return type == Subfield::Type::Unsigned || type == Subfield::Type::Signed;
    }
    /// From floating point or from digits.
    double convertedReal(std::size_t column) const;
    std::int64_t convertedInteger(std::size_t column) const;
    [[noreturn]] static void failSubfield(Tag label, const char* fault);
    static std::uint32_t littleEndian(const char* data, std::size_t width) {
        const auto byte = [data](int index) {
            return std::uint32_t{static_cast<unsigned char>(data[index])} << 8 * index;
        };
        return width == 4 ? byte(0) | byte(1) | byte(2) | byte(3) : width == 2 ? byte(0) | byte(1) : byte(0);
    }

    const FieldDefinition& definition_;
    std::string_view rest_;
    std::size_t slicedCount_ = 0;
    bool headIsFirstRow_ = false;
    std::array<Slice, limits::subfieldsPerField> slices_; ///< not cleared, for speed; see slicedCount_
};

/// Throws FieldError if a field that Part 10a gives one row holds more.
void requireOneRow(const Field& field);

/// The tag and name of the field, then its subfields with a line for the head and for each row.
std::string toText(const Field& field);

} // namespace leadline::iso8211
