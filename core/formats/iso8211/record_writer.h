#pragma once

#include "core/formats/iso8211/field_definition.h"

#include <map>
#include <string>
#include <type_traits>
#include <vector>

namespace leadline {

/// A number or a text; the field's definition decides how it is stored.
struct SubfieldValue {
    template <typename T>
    requires std::is_arithmetic_v<T> || std::is_enum_v<T> SubfieldValue(T value) : number(static_cast<double>(value)) {}
    SubfieldValue(std::string value) : text(std::move(value)) {}
    SubfieldValue(const char* value) : text(value) {}

    double number = 0;
    std::string text;
};

/// The values in the order of the subfields, row after row: `{"PTAS", {110, 7, 1, 110, 8, 2}}`.
struct FieldValues {
    std::string tag;
    std::vector<SubfieldValue> values;
};
using RecordValues = std::vector<FieldValues>;

/// A leader, a directory and the fields, which are given as their tags and their bytes without the terminator.
std::string framedRecord(bool isDescriptive, const std::vector<std::pair<std::string, std::string>>& fields);

/// Writes an ISO 8211 file. It knows every field of Part 10a, and checks nothing about their meaning.
class RecordWriter {
public:
    RecordWriter();

    /// Adds or replaces a definition: `define("C2IT", "Tuple", "YCOO!XCOO", "(2b24)")`.
    void define(const std::string& tag, const std::string& name, const std::string& labels, const std::string& formats);
    void add(const RecordValues& record);
    /// Before the records added so far.
    void prepend(const RecordValues& record);
    /// The descriptive record for the fields in use, then the records.
    std::string bytes() const;

private:
    struct DescribedField {
        iso8211::FieldDefinition definition;
        std::string description;
    };
    std::string encode(const RecordValues& record);

    std::map<std::string, DescribedField> fields_;
    std::vector<std::pair<std::string, std::string>> tree_; ///< parent and child, in order of first use
    std::string records_;
};

} // namespace leadline
