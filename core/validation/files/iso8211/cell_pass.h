#pragma once

#include "core/formats/iso8211/file_header.h"
#include "core/formats/iso8211/rows.h"
#include "core/validation/files/common/value_rules.h"

#include <unordered_map>

namespace leadline {
struct FeatureCatalogue;
}

/// What the checks of an ISO 8211 file share.
namespace leadline::filecheck {

/// The values of RUIN and of the other update instructions.
inline constexpr int inserting = 1;
inline constexpr int deleting = 2;
inline constexpr int modifying = 3;

/// The codes of some attributes, enough to tell what an update may address. The first node is the root.
struct AttributeOutline {
    struct Node {
        std::string code;
        std::vector<std::uint32_t> children;
    };
    std::vector<Node> nodes{1};
};

/// What later updates need to know of a record.
struct RecordOutline {
    std::int64_t version = 1;
    int dimension = 0;
    std::optional<std::int64_t> verticalSystem;
    std::vector<std::int64_t> segments; ///< the coordinates in each; a multi point has one
    std::int64_t components = 0;
    std::optional<FeatureObjectId> foid;
    std::map<std::string, AttributeOutline> attributes; ///< by association; the record's own have an empty key
};

/// A cell, as its files so far have left it.
struct CellLedger {
    bool hasBase = false;
    bool keepsAttributes = false; ///< only if an update follows
    std::unordered_map<ObjectId, RecordOutline> records;
    std::map<std::int64_t, std::string> verticalSystems; ///< the datum of each
};

/// The subfield rules for the columns of one field definition; null where there is none.
using ColumnRules = std::vector<const struct SubfieldRule*>;

/// The pass over one file.
struct CellPass {
    FileLog& log;
    CellLedger& ledger;
    FileHeader header;
    bool isS101 = false;
    bool isCurrentS101 = false; ///< the edition whose fixed values are known here

    iso8211::Record record;
    std::optional<ObjectId> object;
    std::int64_t instruction = inserting;
    RecordOutline* outline = nullptr; ///< null for a record that an update addresses in vain
    std::unordered_map<const iso8211::FieldDefinition*, ColumnRules> columnRules;

    /// About the current record, and one of its fields unless `field` is 0.
    void add(std::string_view ids, Tag field, Words message);
    /// Of the fields of the current record.
    std::size_t count(Tag tag) const;
    /// Null if the table of this file lacks the number.
    const std::string* codeOf(Tag table, std::int64_t number) const;
};

/// `descriptive` is the data descriptive record.
void checkFieldDescriptions(CellPass& pass, std::string_view descriptive);
/// Which fields the current record has, and what their subfields hold.
void checkFields(CellPass& pass);
void checkGeneralRecord(CellPass& pass, const FeatureCatalogue* catalogue);
void checkReferenceSystemRecord(CellPass& pass);
void checkAttributeFields(CellPass& pass);
void checkSpatialFields(CellPass& pass);
/// After the last update.
void checkSoundingRecords(FileLog& log, const CellLedger& ledger, const Dataset& dataset);

bool isCoordinateList(Tag tag);
/// Without slicing the rows of a field that has only numbers.
std::int64_t rowCountOf(const iso8211::Field& field);

} // namespace leadline::filecheck
