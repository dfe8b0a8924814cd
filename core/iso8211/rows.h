#pragma once

#include "core/base/limits.h"
#include "core/iso8211/record_reader.h"

#include <array>

namespace leadline::iso8211 {

/// The subfields of a field, as its definition lays them out. The head can be read at once, and a row of
/// the repeating part after each `next`. Everything here throws FieldError.
class Rows {
public:
    explicit Rows(const Field& field);

    /// A field that is described without a repeating part repeats as a whole.
    bool next();
    /// About how many rows are left.
    std::size_t sizeHint() const;

    bool has(Tag label) const;
    std::size_t columnOf(Tag label) const;
    std::int64_t integer(Tag label) const { return integerAt(columnOf(label)); }
    double real(Tag label) const { return realAt(columnOf(label)); }
    /// As stored, which need not be valid UTF-8.
    std::string_view bytes(Tag label) const { return bytesAt(columnOf(label)); }
    /// Valid UTF-8 without surrounding blanks; empty if the field has no such subfield.
    std::string text(Tag label) const;

    std::int64_t integerAt(std::size_t column) const;
    double realAt(std::size_t column) const;
    std::string_view bytesAt(std::size_t column) const;

private:
    struct Slice {
        const char* data;
        std::size_t size;
    };
    void slice(std::size_t first, std::size_t last);

    const FieldDefinition& definition_;
    std::string_view rest_;
    std::size_t slicedCount_ = 0;
    bool headIsFirstRow_ = false;
    std::array<Slice, limits::subfieldsPerField> slices_; ///< not cleared, for speed; see slicedCount_
};

/// The tag and name of the field, then its subfields with a line for the head and for each row.
std::string toText(const Field& field);

} // namespace leadline::iso8211
