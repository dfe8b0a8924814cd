#pragma once

#include "core/formats/iso8211/field_definition.h"

#include <array>

namespace leadline::iso8211 {

/// Points into the file's bytes and into its reader.
struct Field {
    Tag tag = 0;
    const FieldDefinition* definition = nullptr; ///< null if neither the file nor Part 10a describes it
    std::string_view bytes;                      ///< with the terminator
};

struct Record {
    std::size_t offset = 0;
    std::vector<Field> fields;   ///< never empty
    std::size_t unusedBytes = 0; ///< those that its directory gives to no field
};

bool hasDescriptiveLeader(std::string_view bytes);

/// Splits a file into records and fields. Throws InputError, with the byte offset, where it cannot.
class RecordReader {
public:
    enum class Fields : bool { All, FirstOnly };

    /// Reads the data descriptive record. The bytes must outlive the reader.
    RecordReader(std::string_view bytes, std::string file);
    RecordReader(const RecordReader&) = delete;
    RecordReader& operator=(const RecordReader&) = delete;

    /// False at the end of the file.
    bool next(Record& record, Fields fields = Fields::All);
    std::size_t offset() const { return offset_; }
    /// To the offset of a record that was read before.
    void seek(std::size_t offset) { offset_ = offset; }

    const FieldDefinition* definitionOf(Tag tag);
    const std::string& file() const { return file_; }

private:
    void split(Record& record, Fields fields);
    std::size_t numberAt(std::size_t offset, std::size_t digits, const char* meaning) const;
    [[noreturn]] void fail(std::size_t offset, const std::string& message) const;
    [[noreturn]] void failAsNoNumber(std::size_t offset, const char* meaning) const;
    [[noreturn]] void failAsTruncated(std::size_t needed) const;

    std::string_view bytes_;
    std::string file_;
    std::size_t offset_ = 0;
    std::vector<FieldDefinition> definitions_; ///< by tag
    std::array<const FieldDefinition*, 127> recent_{};
};

} // namespace leadline::iso8211
