#pragma once

#include "core/dataset/dataset.h"
#include "core/formats/iso8211/record_reader.h"

#include <map>

namespace leadline {

/// The Data Set General Information record of a base file or an update.
struct FileHeader {
    /// `update` is the file's own number. `file` is its name for messages.
    DatasetInfo info;
    bool isUpdate = false;
    std::vector<std::pair<std::string, std::string>> metadata;

    Point origin;
    double originZ = 0;
    Point factor{1, 1};
    double factorZ = 1;
    std::map<RecordKind, std::size_t> counts;
    /// By the tag of the table, such as ATCS.
    std::map<Tag, std::unordered_map<std::int64_t, std::string>> codes;
    /// Lesser faults: the field and the cause.
    std::vector<std::pair<Tag, std::string>> faults;
    bool hasFactors = false; ///< for X and Y
    bool hasFactorZ = false;
};

/// Reads the next record. Throws InputError, also for an S-57 cell or another kind of ISO 8211 file.
FileHeader readFileHeader(iso8211::RecordReader& reader);

/// 3 for "CELL.003".
std::optional<int> numericExtensionOf(std::string_view name);
std::string_view withoutExtension(std::string_view name);
/// For the identifier field that starts an object record.
std::optional<RecordKind> recordKindOf(Tag tag);
/// Nothing for a record of another sort, and for one whose identifier field cannot be read.
std::optional<ObjectId> objectIdOf(const iso8211::Record& record);

} // namespace leadline
