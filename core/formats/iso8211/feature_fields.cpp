#include "core/base/text.h"
#include "core/formats/iso8211/field_context.h"

#include <utility>

namespace leadline {
namespace {

void readAttributeRows(const FieldContext& context, iso8211::Rows& rows, AttributeEdits& edits) {
    edits.startField();
    while (rows.next()) {
        std::string code = context.code("ATCS"_tag, rows.integer("NATC"_tag));
        std::string value(rows.bytes("ATVL"_tag));
        if (!isValidUtf8(value)) {
            value = repairedUtf8(value);
            context.report("the value of " + code + " is not valid UTF-8: \"" + value + '"');
        }
        if (!context.isModifying)
            context.instruction(rows, "ATIN"_tag);
        std::string fault = edits.add(std::move(code), rows.integer("ATIX"_tag), rows.integer("PAIX"_tag),
                                      rows.integer("ATIN"_tag), std::move(value));
        if (fault.empty())
            continue;
        if (context.isModifying)
            throw iso8211::FieldError(fault);
        context.report(std::move(fault));
    }
}

/// ATTR and INAS, which features and information records share.
template <typename T>
bool decodeThematicField(FieldContext& context, const iso8211::Field& field, T& record) {
    if (field.tag == "INAS"_tag) {
        decodeAssociation(context, field, record.informationAssociations);
    } else if (field.tag == "ATTR"_tag) {
        iso8211::Rows rows(field);
        readAttributeRows(context, rows, context.attributes);
        if (context.isModifying)
            context.attributes.applyTo(record.attributes);
    }
    return field.tag == "INAS"_tag || field.tag == "ATTR"_tag;
}

std::optional<std::uint32_t> scaleLimitOf(std::int64_t value) {
    const bool isUnlimited = value <= 0 || value == INT32_MAX || value == UINT32_MAX;
    return isUnlimited ? std::nullopt : std::optional(static_cast<std::uint32_t>(value));
}

void decodeObjectId(const FieldContext& context, const iso8211::Rows& rows, Feature& feature) {
    const FeatureObjectId foid = featureObjectIdOf(rows);
    if (context.isModifying && feature.foid && feature.foid != foid) {
        context.log.add(Flaw::Kind::Update, context.record, context.field,
                        "the update changes the feature object identifier from " + toString(*feature.foid) + " to " +
                            toString(foid));
    }
    feature.foid = foid;
}

bool decodeFeatureField(FieldContext& context, const iso8211::Field& field, Feature& feature) {
    switch (field.tag) {
    case "FOID"_tag:
        decodeObjectId(context, iso8211::Rows(field), feature);
        return true;
    case "FASC"_tag:
        decodeAssociation(context, field, feature.featureAssociations);
        return true;
    case "SPAS"_tag:
        for (iso8211::Rows rows(field); rows.next();) {
            const SpatialAssociation spatial{referenceOf(rows), context.isForward(rows),
                                             scaleLimitOf(rows.integer("SMIN"_tag)),
                                             scaleLimitOf(rows.integer("SMAX"_tag))};
            editReferences(feature.spatials, spatial, context.instruction(rows, "SAUI"_tag),
                           &SpatialAssociation::target);
        }
        return true;
    case "THAS"_tag:
        for (iso8211::Rows rows(field); rows.next();)
            editReferences(feature.themes, referenceOf(rows), context.instruction(rows, "TAUI"_tag), std::identity());
        return true;
    case "MASK"_tag:
        for (iso8211::Rows rows(field); rows.next();) {
            const Mask mask{referenceOf(rows), context.isSecondValue(rows, "MIND"_tag, true)
                                                   ? Mask::Reason::Suppressed
                                                   : Mask::Reason::DatasetLimit};
            editReferences(feature.masks, mask, context.instruction(rows, "MUIN"_tag), &Mask::target);
        }
        return true;
    default:
        return decodeThematicField(context, field, feature);
    }
}

void takeType(const FieldContext& context, std::string stated, const std::string& kind, std::string& code) {
    if (!context.isModifying)
        code = std::move(stated);
    else if (stated != code && !stated.starts_with('#'))
        throw iso8211::FieldError("it modifies " + kind + " of type " + stated + ", but the record is of type " + code);
}

} // namespace

void decodeAssociation(FieldContext& context, const iso8211::Field& field, std::vector<Association>& associations) {
    const bool toInformation = field.tag == "INAS"_tag;
    iso8211::Rows rows(field);
    Association association{referenceOf(rows),
                            toInformation ? context.code("IACS"_tag, rows.integer("NIAC"_tag))
                                          : context.code("FACS"_tag, rows.integer("NFAC"_tag)),
                            context.code("ARCS"_tag, rows.integer("NARC"_tag))};
    const UpdateInstruction instruction = context.instruction(rows, toInformation ? "IUIN"_tag : "FAUI"_tag);
    if (field.definition->headCount == field.definition->subfields.size() && !rows.isAtEnd())
        throw iso8211::FieldError("the field holds more than one association");
    AttributeEdits edits;
    if (rows.has("NATC"_tag))
        readAttributeRows(context, rows, edits);
    if (instruction == UpdateInstruction::Insert) {
        association.attributes = edits.build();
        associations.push_back(std::move(association));
        return;
    }
    const auto found = std::ranges::find_if(associations, [&](const Association& other) {
        return other.target == association.target && other.code == association.code && other.role == association.role;
    });
    if (found == associations.end()) {
        throw iso8211::FieldError("it addresses the association " + association.code + " (" + association.role +
                                  ") to " + toString(association.target) + ", which the record lacks");
    }
    if (instruction == UpdateInstruction::Delete)
        associations.erase(found);
    else
        edits.applyTo(found->attributes);
}

void decodeFields(FieldContext& context, const iso8211::Record& source, InformationRecord& record) {
    takeType(context, context.code("ITCS"_tag, iso8211::Rows(source.fields.front()).integer("NITC"_tag)),
             "an information record", record.code);
    context.forEachField(source, [&](const auto& field) { return decodeThematicField(context, field, record); });
    if (!context.isModifying)
        record.attributes = context.attributes.build();
}

void decodeFields(FieldContext& context, const iso8211::Record& source, Feature& record) {
    takeType(context, context.code("FTCS"_tag, iso8211::Rows(source.fields.front()).integer("NFTC"_tag)), "a feature",
             record.code);
    bool hasObjectId = false;
    context.forEachField(source, [&](const auto& field) {
        if (field.tag == "FOID"_tag)
            requireFirst(std::exchange(hasObjectId, true));
        return decodeFeatureField(context, field, record);
    });
    if (!context.isModifying)
        record.attributes = context.attributes.build();
}

} // namespace leadline
