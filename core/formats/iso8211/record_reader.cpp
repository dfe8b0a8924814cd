#include "core/formats/iso8211/record_reader.h"

#include "core/base/diagnostic.h"
#include "core/base/text.h"
#include "core/formats/iso8211/part10a_fields.h"

#include <algorithm>
#include <map>

namespace leadline::iso8211 {
namespace {

constexpr std::size_t tagSize = 4;
/// What a copy in text mode or in blocks leaves at the end of a file.
constexpr std::string_view padding("\0\x1a\r\n ", 5);

/// Holds an entry of the descriptive record against Part 10a, which stands in for one that cannot be read.
FieldDefinition reconciled(FieldDefinition described) {
    const FieldDefinition* standard = assumedDefinitionOf(described.tag);
    if (!standard)
        return described;
    if (!described.fault.empty()) {
        FieldDefinition assumed = *standard;
        assumed.remarks = {"the description of the field is unusable: " + described.fault +
                           "; the layout of Part 10a is assumed"};
        return assumed;
    }
    described.isSingle = standard->isSingle;
    std::vector<std::string> unknown;
    for (auto subfield = described.subfields.begin(); subfield != described.subfields.end(); ++subfield) {
        // Part 10a itself prints PRP5 as PRO5, and NCRC as NCRS.
        const bool isKnown = std::ranges::count(standard->subfields, subfield->label, &Subfield::label) > 0 ||
                             subfield->label == "PRO5"_tag || subfield->label == "NCRS"_tag;
        if (!isKnown || std::ranges::find(described.subfields, subfield->label, &Subfield::label) != subfield)
            unknown.push_back(nameOf(subfield->label));
    }
    if (!unknown.empty())
        described.remarks.push_back("the field has subfields that Part 10a does not give it, which are not used: " +
                                    join(unknown, ", "));
    return described;
}

} // namespace

bool hasDescriptiveLeader(std::string_view bytes) {
    return bytes.size() > 6 && bytes[6] == 'L' && bytes.find_first_not_of("0123456789") >= 5;
}

RecordReader::RecordReader(std::string_view bytes, std::string file) : bytes_(bytes), file_(std::move(file)) {
    if (!hasDescriptiveLeader(bytes))
        fail(0, "not an ISO 8211 file: it does not start with a data descriptive record");
    Record descriptive;
    split(descriptive, Fields::All);
    const std::size_t controlSize = numberAt(10, 2, "field control length");
    std::map<Tag, std::pair<std::string_view, std::size_t>> texts;
    for (const Field& field : descriptive.fields) {
        std::string_view text = field.bytes.substr(std::min(controlSize, field.bytes.size()));
        text = text.substr(0, text.find(fieldTerminator));
        auto parts = leadline::split(text, unitTerminator);
        parts.resize(3);
        const auto [first, isNew] = texts.try_emplace(field.tag, text, definitions_.size());
        if (isNew)
            definitions_.push_back(reconciled(parseFieldDefinition(field.tag, parts[0], parts[1], parts[2])));
        else if (auto& remarks = definitions_[first->second.second].remarks;
                 first->second.first != text && remarks.size() < 2)
            remarks.emplace_back(
                "the data descriptive record describes the field twice; the first description is used");
    }
    std::ranges::stable_sort(definitions_, {}, &FieldDefinition::tag);
}

const FieldDefinition* RecordReader::definitionOf(Tag tag) {
    const FieldDefinition*& recent = recent_[tag % recent_.size()];
    if (recent && recent->tag == tag)
        return recent;
    const auto found = std::ranges::lower_bound(definitions_, tag, {}, &FieldDefinition::tag);
    return recent = found != definitions_.end() && found->tag == tag ? &*found : nullptr;
}

bool RecordReader::next(Record& record, Fields fields) {
    const bool startsWithDigit = offset_ < bytes_.size() && bytes_[offset_] >= '0';
    if (!startsWithDigit && bytes_.find_first_not_of(padding, offset_) == std::string_view::npos)
        return false;
    if (bytes_.size() - offset_ >= leaderSize && bytes_[offset_ + 6] != 'D')
        fail(offset_, "expected a data record, but found the leader identifier '" +
                          nameOf(tagOf(bytes_.substr(offset_ + 6, 1))) + "' in place of 'D'");
    split(record, fields);
    return true;
}

void RecordReader::split(Record& record, Fields fields) {
    const std::size_t available = bytes_.size() - offset_;
    if (available < leaderSize)
        failAsTruncated(leaderSize);
    const std::size_t length = numberAt(offset_, 5, "record length");
    const std::size_t base = numberAt(offset_ + 12, 5, "base address");
    const std::size_t lengthDigits = numberAt(offset_ + 20, 1, "entry map");
    const std::size_t positionDigits = numberAt(offset_ + 21, 1, "entry map");
    const std::size_t entrySize = tagSize + lengthDigits + positionDigits;
    if (std::max(length, base) > available)
        failAsTruncated(std::max(length, base));
    if (bytes_[offset_ + 23] != '4')
        fail(offset_ + 23, "field tags are not four characters long, as S-100 requires");
    if (base <= leaderSize + entrySize || (length != 0 && base > length) ||
        bytes_[offset_ + base - 1] != fieldTerminator)
        fail(offset_ + 12, "the base address " + std::to_string(base) + " is not the end of the record's directory");

    record.offset = offset_;
    record.fields.clear();
    // A record of 100,000 bytes or more states no length, and ends with its last field.
    std::size_t end = length;
    for (std::size_t entry = offset_ + leaderSize; entry + entrySize < offset_ + base; entry += entrySize) {
        const Tag spelt = tagOf({bytes_.data() + entry, tagSize});
        // Published updates spell COCC with a zero.
        const Tag tag = spelt == "C0CC"_tag ? "COCC"_tag : spelt;
        const std::size_t size = numberAt(entry + tagSize, lengthDigits, "field length");
        const std::size_t start = base + numberAt(entry + tagSize + lengthDigits, positionDigits, "field position");
        if (length != 0 && start + size > length)
            fail(entry, "field " + nameOf(tag) + " runs past the end of its record");
        if (start + size > available)
            failAsTruncated(start + size);
        end = std::max(end, start + size);
        const FieldDefinition* described = definitionOf(tag);
        record.fields.push_back({tag, described || offset_ == 0 ? described : assumedDefinitionOf(tag),
                                 bytes_.substr(offset_ + start, size)});
        if (fields == Fields::FirstOnly && length != 0)
            break;
    }
    // Fields that share bytes would let a small file decode to a huge one.
    std::size_t total = base;
    for (const Field& field : record.fields)
        total += field.bytes.size();
    if (total > end)
        fail(offset_, "the fields of the record overlap");
    record.unusedBytes = fields == Fields::All ? end - total : 0;
    offset_ += end;
}

inline std::size_t RecordReader::numberAt(std::size_t offset, std::size_t digits, const char* meaning) const {
    std::size_t value = 0;
    for (std::size_t index = offset; index < offset + digits; ++index) {
        const auto digit = static_cast<unsigned>(bytes_[index] - '0');
        if (digit <= 9)
            value = value * 10 + digit;
        else if (bytes_[index] != ' ' || value != 0)
            failAsNoNumber(offset, meaning);
    }
    return value;
}

void RecordReader::fail(std::size_t offset, const std::string& message) const {
    throw InputError(file_, "byte " + std::to_string(offset), message);
}

void RecordReader::failAsNoNumber(std::size_t offset, const char* meaning) const {
    fail(offset, "the " + std::string(meaning) + " is not a number");
}

void RecordReader::failAsTruncated(std::size_t needed) const {
    fail(offset_, "the file is truncated: this record needs " + std::to_string(needed) +
                      " bytes, but the file ends at byte " + std::to_string(bytes_.size()));
}

} // namespace leadline::iso8211
