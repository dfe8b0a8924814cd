#include "core/formats/iso8211/field_context.h"

namespace leadline {

std::string FieldContext::code(Tag table, std::int64_t number) const {
    if (const auto codes = header.codes.find(table); codes != header.codes.end()) {
        if (const auto found = codes->second.find(number); found != codes->second.end())
            return found->second;
    }
    const char* meaning = table == "ATCS"_tag   ? "attribute"
                          : table == "ITCS"_tag ? "information type"
                          : table == "FTCS"_tag ? "feature type"
                          : table == "ARCS"_tag ? "role"
                                                : "association";
    report(std::string("the ") + meaning + " code " + std::to_string(number) + " is not declared in " +
           iso8211::nameOf(table));
    return '#' + std::to_string(number);
}

UpdateInstruction FieldContext::instruction(const iso8211::Rows& rows, Tag label) const {
    if (isModifying)
        return updateInstructionOf(rows.integer(label));
    if (const std::int64_t stated = rows.has(label) ? rows.integer(label) : 1; stated == 2 || stated == 3)
        report(iso8211::nameOf(label) + " is " + std::to_string(stated) + " in a new record; taken as an insertion");
    return UpdateInstruction::Insert;
}

bool FieldContext::isForward(const iso8211::Rows& rows) const {
    constexpr std::int64_t null = 255;
    return rows.integer("ORNT"_tag) == null || !isSecondValue(rows, "ORNT"_tag, false);
}

bool FieldContext::isSecondValue(const iso8211::Rows& rows, Tag label, bool fallback) const {
    const std::int64_t value = rows.integer(label);
    if (value == 1 || value == 2)
        return value == 2;
    report(iso8211::nameOf(label) + " is " + std::to_string(value) + ", which is neither 1 nor 2; taken as " +
           (fallback ? "2" : "1"));
    return fallback;
}

ObjectId referenceOf(const iso8211::Rows& rows) {
    return {static_cast<RecordKind>(rows.integer("RRNM"_tag)), static_cast<std::uint32_t>(rows.integer("RRID"_tag))};
}

FeatureObjectId featureObjectIdOf(const iso8211::Rows& rows) {
    return {static_cast<std::uint16_t>(rows.integer("AGEN"_tag)), static_cast<std::uint32_t>(rows.integer("FIDN"_tag)),
            static_cast<std::uint16_t>(rows.integer("FIDS"_tag))};
}

UpdateInstruction updateInstructionOf(std::int64_t value) {
    if (value < 1 || value > 3)
        throw iso8211::FieldError("the update instruction " + std::to_string(value) + " is not 1, 2 or 3");
    return static_cast<UpdateInstruction>(value);
}

} // namespace leadline
