#include "core/formats/iso8211/record_writer.h"

#include "core/formats/iso8211/part10a_fields.h"

#include <algorithm>
#include <bit>
#include <cmath>

namespace leadline {
namespace {

std::string zeroPadded(std::size_t number, std::size_t digits) {
    const std::string text = std::to_string(number);
    return std::string(digits - text.size(), '0') + text;
}

void appendSubfield(std::string& bytes, const iso8211::Subfield& subfield, const SubfieldValue& value) {
    using Type = iso8211::Subfield::Type;
    if (subfield.type == Type::Text || subfield.type == Type::Bits) {
        const std::size_t start = bytes.size();
        bytes += value.text;
        if (subfield.width == 0)
            bytes += iso8211::unitTerminator;
        else
            bytes.resize(start + subfield.width, ' ');
        return;
    }
    std::uint64_t bits = 0;
    if (subfield.type == Type::Real) {
        bits = subfield.width == 8 ? std::bit_cast<std::uint64_t>(value.number)
                                   : std::bit_cast<std::uint32_t>(static_cast<float>(value.number));
    } else {
        const double range = std::ldexp(1, static_cast<int>(8 * subfield.width));
        const double lowest = subfield.type == Type::Signed ? -range / 2 : 0;
        const double rounded = std::round(value.number);
        if (!(rounded >= lowest && rounded < lowest + range))
            throw std::invalid_argument("a value does not fit subfield " + iso8211::nameOf(subfield.label));
        bits = static_cast<std::uint64_t>(static_cast<std::int64_t>(rounded));
    }
    for (std::uint32_t index = 0; index < subfield.width; ++index)
        bytes += static_cast<char>(bits >> 8 * index);
}

std::string parentTagOf(const std::string& tag, const std::string& identifier) {
    const std::string_view underHeader = identifier == "CSID" ? "CSAX PROJ GDAT VDAT"
                                         : identifier == "CRID"
                                             ? "COCC C2IL C3IL C2FL C3FL CIPM ARPM SPLI PSPL KNOT DRVF DRVI"
                                             : "";
    return underHeader.find(tag) == std::string_view::npos ? identifier : identifier == "CSID" ? "CRSH" : "SEGH";
}

} // namespace

std::string framedRecord(bool isDescriptive, const std::vector<std::pair<std::string, std::string>>& fields) {
    std::size_t total = 0;
    for (const auto& field : fields)
        total += field.second.size() + 1;
    const std::size_t digits = std::to_string(total).size();
    std::string directory;
    std::string area;
    for (const auto& [tag, bytes] : fields) {
        directory += tag + zeroPadded(bytes.size() + 1, digits) + zeroPadded(area.size(), digits);
        area += bytes + iso8211::fieldTerminator;
    }
    directory += iso8211::fieldTerminator;
    const std::size_t base = iso8211::leaderSize + directory.size();
    if (base > 99'999)
        throw std::invalid_argument("a record has too many fields for ISO 8211");
    return zeroPadded(base + total > 99'999 ? 0 : base + total, 5) + (isDescriptive ? "3LE1 09" : " D     ") +
           zeroPadded(base, 5) + (isDescriptive ? " ! " : "   ") + std::to_string(digits * 11) + "04" + directory +
           area;
}

RecordWriter::RecordWriter() {
    for (const auto& [tag, name, labels, formats] : iso8211::part10aFields())
        define(tag, name, labels, formats);
}

void RecordWriter::define(const std::string& tag, const std::string& name, const std::string& labels,
                          const std::string& formats) {
    auto definition = iso8211::parseFieldDefinition(tagOf(tag), name, labels, formats);
    if (!definition.fault.empty())
        throw std::invalid_argument("field " + tag + ": " + definition.fault);
    const char structure = definition.headCount == 0                             ? '2'
                           : definition.headCount == definition.subfields.size() ? '1'
                                                                                 : '3';
    const bool hasText = formats.find('A') != std::string::npos;
    const char type = hasText || formats.find("b4") != std::string::npos ? '6' : '1';
    fields_[tag] = {std::move(definition), std::string{structure, type} + "00;&" + (hasText ? "%/G" : "   ") + name +
                                               iso8211::unitTerminator + labels + iso8211::unitTerminator + formats};
}

void RecordWriter::add(const RecordValues& record) {
    records_ += encode(record);
}

void RecordWriter::prepend(const RecordValues& record) {
    auto later = std::move(tree_);
    tree_.clear();
    records_.insert(0, encode(record));
    tree_.insert(tree_.end(), later.begin(), later.end());
}

std::string RecordWriter::encode(const RecordValues& record) {
    std::vector<std::pair<std::string, std::string>> fields;
    for (const auto& [tag, values] : record) {
        const auto& definition = fields_.at(tag).definition;
        std::string bytes;
        std::size_t column = 0;
        for (const SubfieldValue& value : values) {
            appendSubfield(bytes, definition.subfields[column], value);
            if (++column == definition.subfields.size())
                column = definition.headCount % definition.subfields.size();
        }
        std::pair link(fields.empty() ? "" : parentTagOf(tag, record.front().tag), tag);
        if (std::ranges::find(tree_, link) == tree_.end())
            tree_.push_back(std::move(link));
        fields.emplace_back(tag, std::move(bytes));
    }
    return framedRecord(false, fields);
}

std::string RecordWriter::bytes() const {
    std::vector<std::pair<std::string, std::string>> fields{
        {"0000", std::string("0000;&   ") + iso8211::unitTerminator}};
    for (const auto& [parent, tag] : tree_) {
        if (!parent.empty())
            fields.front().second += parent + tag;
        if (std::ranges::find(fields, tag, &std::pair<std::string, std::string>::first) == fields.end())
            fields.emplace_back(tag, fields_.at(tag).description);
    }
    return framedRecord(true, fields) + records_;
}

} // namespace leadline
