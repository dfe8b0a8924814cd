#include "core/formats/iso8211/rows.h"

#include "core/base/text.h"

#include <algorithm>
#include <bit>
#include <cmath>

namespace leadline::iso8211 {
namespace {

const FieldDefinition& usableDefinition(const Field& field) {
    if (!field.definition)
        throw FieldError("the data descriptive record does not describe the field");
    if (!field.definition->fault.empty())
        throw FieldError("the description of the field is unusable: " + field.definition->fault);
    if (!field.bytes.ends_with(fieldTerminator))
        throw FieldError("the field does not end with a field terminator");
    return *field.definition;
}

std::string subfieldText(const Rows& rows, const Subfield& subfield, std::size_t column) {
    if (subfield.type == Subfield::Type::Text)
        return '"' + repairedUtf8(rows.bytesAt(column)) + '"';
    if (subfield.type == Subfield::Type::Bits) {
        std::string digits = "0x";
        for (const unsigned char byte : rows.bytesAt(column))
            digits += {"0123456789abcdef"[byte / 16], "0123456789abcdef"[byte % 16]};
        return digits;
    }
    const double value = rows.realAt(column);
    return std::isfinite(value) ? formatReal(value, 12) : "(omitted)";
}

} // namespace

Rows::Rows(const Field& field)
    : definition_(usableDefinition(field)), rest_(field.bytes.substr(0, field.bytes.size() - 1)),
      headIsFirstRow_(definition_.headCount == definition_.subfields.size()) {
    slice(0, definition_.headCount);
}

void Rows::failSubfield(Tag label, const char* fault) {
    throw FieldError("subfield " + nameOf(label) + ' ' + fault);
}

bool Rows::next() {
    if (headIsFirstRow_) {
        headIsFirstRow_ = false;
        return true;
    }
    if (rest_.empty())
        return false;
    const std::size_t count = definition_.subfields.size();
    slice(definition_.headCount == count ? 0 : definition_.headCount, count);
    return true;
}

std::size_t Rows::sizeHint() const {
    std::size_t width = 0;
    for (std::size_t column = definition_.headCount; column < definition_.subfields.size(); ++column)
        width += std::max(definition_.subfields[column].width, 1U);
    return width == 0 ? 1 : rest_.size() / width;
}

void Rows::slice(std::size_t first, std::size_t last) {
    // Locals, because the compiler must assume that a store to a slice changes the members.
    const Subfield* const subfields = definition_.subfields.data();
    std::string_view rest = rest_;
    for (std::size_t column = first; column < last; ++column) {
        const Subfield subfield = subfields[column];
        // Some encoders end omitted text of a fixed width as if it had none.
        if (subfield.type == Subfield::Type::Text && (subfield.width == 0 || rest.starts_with(unitTerminator))) {
            const std::size_t size = std::min(rest.find(unitTerminator), rest.size());
            slices_[column] = {rest.data(), size};
            rest.remove_prefix(std::min(size + 1, rest.size()));
        } else if (subfield.width <= rest.size()) {
            slices_[column] = {rest.data(), subfield.width};
            rest.remove_prefix(subfield.width);
        } else {
            failSubfield(subfield.label, "runs past the end of the field");
        }
    }
    rest_ = rest;
    slicedCount_ = last;
}

bool Rows::has(Tag label) const {
    return std::ranges::find(definition_.subfields, label, &Subfield::label) != definition_.subfields.end();
}

std::string Rows::text(Tag label) const {
    return has(label) ? repairedUtf8(trimmed(bytes(label))) : std::string();
}

std::int64_t Rows::convertedInteger(std::size_t column) const {
    const double value = convertedReal(column);
    if (!(std::abs(value) <= UINT32_MAX) || value != std::floor(value))
        failSubfield(definition_.subfields[column].label, "is not an integer");
    return static_cast<std::int64_t>(value);
}

double Rows::convertedReal(std::size_t column) const {
    const Subfield& subfield = definition_.subfields[column];
    const std::string_view data = bytesAt(column);
    if (subfield.type == Subfield::Type::Real) {
        const std::uint32_t low = littleEndian(data.data(), 4);
        if (data.size() == 4)
            return std::bit_cast<float>(low);
        return std::bit_cast<double>(std::uint64_t{littleEndian(data.data() + 4, 4)} << 32 | low);
    }
    if (const auto value = parseReal(data))
        return *value;
    failSubfield(subfield.label, "is not a number");
}

void requireOneRow(const Field& field) {
    if (!field.definition || !field.definition->isSingle)
        return;
    Rows rows(field);
    rows.next();
    if (!rows.isAtEnd())
        throw FieldError("the field holds more than its one row");
}

std::string toText(const Field& field) {
    std::string text = nameOf(field.tag) + "  " + (field.definition ? repairedUtf8(field.definition->name) : "") + '\n';
    try {
        Rows rows(field);
        const auto& subfields = field.definition->subfields;
        const auto addLine = [&](std::size_t first, std::size_t last) {
            for (std::size_t column = first; column < last; ++column) {
                text += (column == first ? "    " : "  ") + nameOf(subfields[column].label) + '=' +
                        subfieldText(rows, subfields[column], column) + (column + 1 == last ? "\n" : "");
            }
        };
        const std::size_t head = field.definition->headCount == subfields.size() ? 0 : field.definition->headCount;
        addLine(0, head);
        while (rows.next())
            addLine(head, subfields.size());
    } catch (const FieldError& error) {
        text += "    (" + std::string(error.what()) + ")\n";
    }
    return text;
}

} // namespace leadline::iso8211
