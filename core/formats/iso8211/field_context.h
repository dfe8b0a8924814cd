#pragma once

#include "core/formats/iso8211/attribute_edits.h"
#include "core/formats/iso8211/file_header.h"
#include "core/formats/iso8211/flaw_log.h"
#include "core/formats/iso8211/rows.h"

namespace leadline {

class ReferenceSystem;

/// What decoding a field needs to know about its file and its record. Whatever takes one throws
/// iso8211::FieldError for a field that cannot be read, and for an edit that does not fit its target.
struct FieldContext {
    const FileHeader& header;
    ReferenceSystem& referenceSystem;
    FlawLog& log;
    ObjectId record;
    Tag field = 0;
    bool isModifying = false;
    AttributeEdits attributes; ///< of the record; kept between records to reuse its memory

    void report(std::string message) const { log.add(Flaw::Kind::Encoding, record, field, std::move(message)); }
    /// An undeclared number is reported, and stands as "#12".
    std::string code(Tag table, std::int64_t number) const;
    /// From ORNT. A null orientation is forward; so is an unknown one, which is reported.
    bool isForward(const iso8211::Rows& rows) const;
    /// Whether a subfield of two values has the second. It is reported, and taken as `fallback`, if it has neither.
    bool isSecondValue(const iso8211::Rows& rows, Tag label, bool fallback) const;
    /// Always Insert in a new record.
    UpdateInstruction instruction(const iso8211::Rows& rows, Tag label) const;
    /// Calls `decode` for each field after the identifier. In a base file a bad field is reported and passed over.
    template <typename Decode>
    void forEachField(const iso8211::Record& source, Decode decode) {
        for (std::size_t index = 1; index < source.fields.size(); ++index) {
            field = source.fields[index].tag;
            try {
                if (!decode(source.fields[index]))
                    report("a record of this kind has no such field; it is ignored");
                else
                    iso8211::requireOneRow(source.fields[index]);
            } catch (const iso8211::FieldError& error) {
                if (header.isUpdate)
                    throw;
                report(error.what());
            }
        }
        field = 0;
    }
};

/// For a field that may stand only once in its place. The first one stands in a base, and an update is refused.
inline void requireFirst(bool wasGivenBefore) {
    if (wasGivenBefore)
        throw iso8211::FieldError("Part 10a allows one such field here, and this is a second");
}

/// From RRNM and RRID.
ObjectId referenceOf(const iso8211::Rows& rows);
FeatureObjectId featureObjectIdOf(const iso8211::Rows& rows);
UpdateInstruction updateInstructionOf(std::int64_t value);

/// INAS or FASC.
void decodeAssociation(FieldContext& context, const iso8211::Field& field, std::vector<Association>& associations);

/// These fill a new record or modify an old one. Coordinates stay in the file's reference system.
void decodeFields(FieldContext& context, const iso8211::Record& source, InformationRecord& record);
void decodeFields(FieldContext& context, const iso8211::Record& source, Feature& record);
void decodeFields(FieldContext& context, const iso8211::Record& source, PointRecord& record);
void decodeFields(FieldContext& context, const iso8211::Record& source, MultiPointRecord& record);
void decodeFields(FieldContext& context, const iso8211::Record& source, CurveRecord& record);
void decodeFields(FieldContext& context, const iso8211::Record& source, CompositeCurveRecord& record);
void decodeFields(FieldContext& context, const iso8211::Record& source, SurfaceRecord& record);

/// Inserts or deletes one row of a field whose order carries no meaning. `targetOf` gives what a row references.
template <typename T, typename TargetOf>
void editReferences(std::vector<T>& items, const T& item, UpdateInstruction instruction, TargetOf targetOf) {
    if (instruction == UpdateInstruction::Insert) {
        items.push_back(item);
        return;
    }
    const ObjectId target = std::invoke(targetOf, item);
    auto found = std::ranges::find(items, item);
    if (found == items.end())
        found = std::ranges::find(items, target, targetOf);
    if (found == items.end())
        throw iso8211::FieldError("it addresses a reference to " + toString(target) + ", which the record lacks");
    if (instruction == UpdateInstruction::Delete)
        items.erase(found);
    else
        *found = item;
}

} // namespace leadline
