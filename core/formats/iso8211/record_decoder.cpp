#include "core/formats/iso8211/record_decoder.h"

#include "core/base/wording.h"
#include "core/formats/iso8211/reference_system.h"

namespace leadline {
namespace {

/// An update made for another lineage of the cell would otherwise delete an unrelated feature.
void requireSameFeature(const iso8211::Record& source, const Feature& feature) {
    const auto field = std::ranges::find(source.fields, "FOID"_tag, &iso8211::Field::tag);
    if (field == source.fields.end() || !feature.foid)
        return;
    if (const FeatureObjectId named = featureObjectIdOf(iso8211::Rows(*field)); named != *feature.foid)
        throw iso8211::FieldError("it deletes feature " + toString(named) + ", but the record is " +
                                  toString(*feature.foid));
}

} // namespace

std::optional<RecordChange> RecordDecoder::apply(const iso8211::Record& source) {
    const Tag tag = source.fields.front().tag;
    const auto id = objectIdOf(source);
    context_.field = 0;
    try {
        if (tag == "CSID"_tag) {
            context_.referenceSystem.adopt(source, context_.log);
            return std::nullopt;
        }
        if (!id) {
            throw iso8211::FieldError("the record at byte " + std::to_string(source.offset) + " starts with field " +
                                      iso8211::nameOf(tag) + ", which is no readable record identifier");
        }
        context_.record = *id;
        for (const auto& field : source.fields) {
            if (!field.definition || field.definition->remarks.empty() || !undescribed_.insert(field.tag).second)
                continue;
            for (const std::string& remark : field.definition->remarks)
                context_.log.add(Flaw::Kind::Encoding, id, field.tag, remark);
        }
        if (source.unusedBytes > 0)
            context_.report(countOf(source.unusedBytes, "byte") +
                            " of the record belong to no field, and are not used");
        return RecordChange{*id, applyObject(source)};
    } catch (const iso8211::FieldError& error) {
        if (context_.header.isUpdate)
            throw InputError(context_.log.file(), placeOf(id, context_.field), error.what());
        context_.log.add(Flaw::Kind::Encoding, id, context_.field,
                         std::string(error.what()) + "; the record is left out");
        return std::nullopt;
    }
}

UpdateInstruction RecordDecoder::applyObject(const iso8211::Record& source) {
    switch (context_.record.kind) {
    case RecordKind::Information:
        return applyTo(dataset_.information, source);
    case RecordKind::Point:
        return applyTo(dataset_.points, source);
    case RecordKind::MultiPoint:
        return applyTo(dataset_.multiPoints, source);
    case RecordKind::Curve:
        return applyTo(dataset_.curves, source);
    case RecordKind::CompositeCurve:
        return applyTo(dataset_.compositeCurves, source);
    case RecordKind::Surface:
        return applyTo(dataset_.surfaces, source);
    default:
        return applyTo(dataset_.features, source);
    }
}

template <typename T>
UpdateInstruction RecordDecoder::applyTo(RecordTable<T>& table, const iso8211::Record& source) {
    const iso8211::Rows identifier(source.fields.front());
    const std::uint32_t number = context_.record.number;
    const auto version = static_cast<std::uint16_t>(identifier.integer("RVER"_tag));
    const std::int64_t stated = identifier.integer("RUIN"_tag);
    const auto instruction = context_.header.isUpdate ? updateInstructionOf(stated) : UpdateInstruction::Insert;
    if (stated != static_cast<int>(instruction))
        context_.report("the update instruction is " + std::to_string(stated) +
                        " in a base file; taken as an insertion");
    if (const std::int64_t name = identifier.has("RCNM"_tag) ? identifier.integer("RCNM"_tag) : 0;
        name != static_cast<int>(context_.record.kind))
        context_.report("the record name RCNM is " + std::to_string(name) +
                        ", which does not suit its first field; the field decides");
    if (!identifier.isAtEnd())
        context_.report("the identifier field holds more than its one row; the first is used");
    context_.isModifying = instruction == UpdateInstruction::Modify;

    if (instruction == UpdateInstruction::Insert) {
        T record;
        record.number = number;
        record.version = version;
        decodeFields(context_, source, record);
        if (!table.add(std::move(record)))
            throw iso8211::FieldError("it inserts a record whose identifier is already in use");
        return instruction;
    }

    T* record = table.edit(number);
    if (!record)
        throw iso8211::FieldError(std::string(context_.isModifying ? "it modifies" : "it deletes") +
                                  " a record that is not there");
    if (context_.isModifying && version != record->version + 1) {
        context_.log.add(Flaw::Kind::Update, context_.record, 0,
                         "the update gives version " + std::to_string(version) + " to a record at version " +
                             std::to_string(record->version));
    }
    record->version = version;
    if (context_.isModifying) {
        decodeFields(context_, source, *record);
    } else {
        if constexpr (std::is_same_v<T, Feature>)
            requireSameFeature(source, *record);
        table.remove(number);
    }
    return instruction;
}

} // namespace leadline
