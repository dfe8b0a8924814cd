#include "core/base/text.h"
#include "core/formats/iso8211/part10a_fields.h"
#include "core/validation/files/iso8211/cell_pass.h"

namespace leadline::filecheck {

struct SubfieldRule {
    enum class Scope : std::uint8_t { S100, S101, CurrentS101 };

    std::string_view fields; ///< empty: any that has the subfield
    std::string_view label;
    NumberSet values;
    std::string_view ids = "100_0066";
    Scope scope = Scope::S100;
};

namespace {

using iso8211::FieldDefinition;
using iso8211::nameOf;
using iso8211::Subfield;

/// The first row that fits counts.
const std::vector<SubfieldRule>& subfieldRules() {
    using enum SubfieldRule::Scope;
    constexpr const char* noScale = "0 2147483647 4294967295";
    static const std::vector<SubfieldRule> rules{
        {"DSID CSID", "RCID", "1", "100_0066", S101},
        {"", "DCOX", "0", "100_0066", S101},
        {"", "DCOY", "0", "100_0066", S101},
        {"", "DCOZ", "0", "100_0066", S101},
        {"", "CMFX", "10000000", "100_0066", S101},
        {"", "CMFY", "10000000", "100_0066", S101},
        {"", "CMFZ", "10", "100_0066", CurrentS101},
        {"", "DSTC", "14 18", "100_0066", CurrentS101},
        {"", "DTSR", "2", "100_0066", CurrentS101},
        {"", "SMIN", noScale, "101_0015", S101},
        {"", "SMAX", noScale, "101_0015", S101},
        {"DSID", "RCNM", "10"},
        {"CSID", "RCNM", "15"},
        {"IRID", "RCNM", "150"},
        {"PRID", "RCNM", "110"},
        {"MRID", "RCNM", "115"},
        {"CRID", "RCNM", "120"},
        {"CCID", "RCNM", "125"},
        {"SRID", "RCNM", "130"},
        {"FRID", "RCNM", "100"},
        {"", "RCID", "1..4294967294", "100_0075 100_0066"},
        {"", "RRID", "1..4294967294"},
        {"", "RVER", "1..65534"},
        {"INAS", "RRNM", "150"},
        {"PTAS", "RRNM", "110"},
        {"CUCO RIAS MASK", "RRNM", "120 125"},
        {"FASC THAS", "RRNM", "100"},
        {"SPAS", "RRNM", "110 115 120 125 130", "100_0032 100_0066"},
        {"SPAS", "ORNT", "1 2 255"},
        {"", "ORNT", "1 2"},
        {"", "RUIN", "1..3"},
        {"", "ATIN", "1..3"},
        {"", "IUIN", "1..3"},
        {"", "FAUI", "1..3"},
        {"", "COUI", "1..3"},
        {"", "SEUI", "1..3"},
        {"", "CCUI", "1..3"},
        {"", "RAUI", "1 2"},
        {"", "SAUI", "1 2"},
        {"", "TAUI", "1 2"},
        {"", "MUIN", "1 2"},
        {"", "CMFX", "1..4294967294"},
        {"", "CMFY", "1..4294967294"},
        {"", "DSTC", "1..21"},
        {"", "NCRC", "1..254"},
        {"", "CRST", "1..5"},
        {"", "CSTY", "1..3"},
        {"", "CRSS", "1 2 254 255"},
        {"", "AXTY", "1..12"},
        {"", "AXUM", "1..6"},
        {"", "PROM", "1..13"},
        {"", "ESPT", "1 2"},
        {"", "DTSR", "1..3 254 255"},
        {"", "TOPI", "1..3"},
        {"", "INTP", "1..11", "100_0015 100_0066"},
        {"", "RADU", "1..5"},
        {"", "SBRG", "0..360", "100_0027 100_0066"},
        {"", "ANGL", "-360..360", "100_0028 100_0066"},
        {"", "KSPC", "1..4"},
        {"", "RTNL", "1 2"},
        {"", "USAG", "1 2"},
        {"", "MIND", "1 2"},
        {"", "AGEN", "0..65534"},
        {"", "FIDN", "1..4294967294"},
        {"", "FIDS", "1..65534"},
    };
    return rules;
}

/// A field that may follow the identifier field of a record.
struct FieldUse {
    Tag record;
    Tag field;
    bool repeats;
    bool isInS101 = true;
};
// clang-format off
constexpr FieldUse fieldUses[] = {
    {"FRID"_tag, "FOID"_tag, false}, {"FRID"_tag, "ATTR"_tag, true}, {"FRID"_tag, "SPAS"_tag, true},
    {"FRID"_tag, "INAS"_tag, true}, {"FRID"_tag, "FASC"_tag, true}, {"FRID"_tag, "MASK"_tag, true},
    {"FRID"_tag, "THAS"_tag, true, false},
    {"PRID"_tag, "C2IT"_tag, false}, {"PRID"_tag, "C3IT"_tag, false}, {"PRID"_tag, "INAS"_tag, true},
    {"PRID"_tag, "C2FT"_tag, false, false}, {"PRID"_tag, "C3FT"_tag, false, false},
    {"CRID"_tag, "PTAS"_tag, false}, {"CRID"_tag, "SEGH"_tag, true}, {"CRID"_tag, "C2IL"_tag, true},
    {"CRID"_tag, "INAS"_tag, true}, {"CRID"_tag, "SECC"_tag, false}, {"CRID"_tag, "COCC"_tag, true},
    {"CRID"_tag, "C3IL"_tag, true, false}, {"CRID"_tag, "C2FL"_tag, true, false}, {"CRID"_tag, "C3FL"_tag, true, false},
    {"CRID"_tag, "CIPM"_tag, true, false}, {"CRID"_tag, "ARPM"_tag, true, false}, {"CRID"_tag, "SPLI"_tag, true, false},
    {"CRID"_tag, "PSPL"_tag, true, false}, {"CRID"_tag, "KNOT"_tag, true, false}, {"CRID"_tag, "DRVF"_tag, true, false},
    {"CRID"_tag, "DRVI"_tag, true, false},
    {"CCID"_tag, "CUCO"_tag, true}, {"CCID"_tag, "CCOC"_tag, false}, {"CCID"_tag, "INAS"_tag, true},
    {"SRID"_tag, "RIAS"_tag, true}, {"SRID"_tag, "INAS"_tag, true},
    {"MRID"_tag, "C3IL"_tag, true}, {"MRID"_tag, "C2IL"_tag, true}, {"MRID"_tag, "COCC"_tag, false},
    {"MRID"_tag, "INAS"_tag, true}, {"MRID"_tag, "C2FL"_tag, true, false}, {"MRID"_tag, "C3FL"_tag, true, false},
    {"IRID"_tag, "ATTR"_tag, true}, {"IRID"_tag, "INAS"_tag, true},
    {"DSID"_tag, "DSSI"_tag, false}, {"DSID"_tag, "ATCS"_tag, false}, {"DSID"_tag, "ITCS"_tag, false},
    {"DSID"_tag, "FTCS"_tag, false}, {"DSID"_tag, "IACS"_tag, false}, {"DSID"_tag, "FACS"_tag, false},
    {"DSID"_tag, "ARCS"_tag, false},
    {"CSID"_tag, "CRSH"_tag, true}, {"CSID"_tag, "CSAX"_tag, true}, {"CSID"_tag, "VDAT"_tag, true},
    {"CSID"_tag, "PROJ"_tag, true, false}, {"CSID"_tag, "GDAT"_tag, true, false},
};
// clang-format on

/// A new record needs one of these fields.
struct FieldNeed {
    Tag record;
    std::array<Tag, 4> fields;
    std::string_view what;
    std::string_view ids;
};
constexpr std::array<Tag, 4> coordinateListTags{"C2IL"_tag, "C3IL"_tag, "C2FL"_tag, "C3FL"_tag};
constexpr FieldNeed fieldNeeds[] = {
    {"DSID"_tag, {"DSSI"_tag}, "DSSI field", ""},
    {"CSID"_tag, {"CRSH"_tag}, "CRSH field", ""},
    {"PRID"_tag, {"C2IT"_tag, "C3IT"_tag, "C2FT"_tag, "C3FT"_tag}, "coordinate", "100_0025"},
    {"MRID"_tag, coordinateListTags, "coordinates", ""},
    {"CRID"_tag, {"PTAS"_tag}, "PTAS field to name its end points", "100_0044 100_0058"},
    {"CRID"_tag, {"SEGH"_tag}, "segment", "100_0019"},
    {"CRID"_tag, coordinateListTags, "coordinates", ""},
    {"CCID"_tag, {"CUCO"_tag}, "CUCO field to name its curves", "101_2010"},
    {"SRID"_tag, {"RIAS"_tag}, "RIAS field to name its rings", ""},
    {"FRID"_tag, {"FOID"_tag}, "FOID field", "101_2017"},
};

std::string layoutText(const FieldDefinition& definition) {
    std::string text;
    for (std::size_t column = 0; column < definition.subfields.size(); ++column) {
        const auto& [label, type, width] = definition.subfields[column];
        const char* format = type == Subfield::Type::Text       ? "A"
                             : type == Subfield::Type::Unsigned ? "b1"
                             : type == Subfield::Type::Signed   ? "b2"
                             : type == Subfield::Type::Real     ? "b4"
                                                                : "B";
        text += phrase({column == 0 ? "" : " ", column == definition.headCount ? "*" : "", nameOf(label), ":", format,
                        width == 0 ? "" : std::to_string(width)});
    }
    return text;
}

void compareWithPart10a(FileLog& log, const Where& where, const FieldDefinition& found, const FieldDefinition& wanted) {
    if (found.isAssumed)
        return log.add("100_0067", where, {join(found.remarks, "; ")});
    if (layoutText(found) == layoutText(wanted))
        return;
    const auto lacksOneOf = [](const FieldDefinition& some, const FieldDefinition& other) {
        return std::ranges::any_of(other.subfields, [&](const Subfield& subfield) {
            return std::ranges::count(some.subfields, subfield.label, &Subfield::label) == 0;
        });
    };
    log.add(phrase({"100_0067", lacksOneOf(found, wanted) ? " 100_0053" : "",
                    lacksOneOf(wanted, found) ? " 100_0054" : ""}),
            where, {"it is described as ", layoutText(found), ", but Part 10a has ", layoutText(wanted)});
}

const ColumnRules& rulesFor(CellPass& pass, const iso8211::Field& field) {
    const auto [entry, isNew] = pass.columnRules.try_emplace(field.definition);
    if (!isNew)
        return entry->second;
    if (field.definition->isAssumed && field.definition->remarks.empty())
        pass.log.add("100_0067", {"description of " + nameOf(field.tag)},
                     {"the field ", nameOf(field.tag), " is used, but the file does not describe it"});
    for (const Subfield& subfield : field.definition->subfields) {
        const auto found = std::ranges::find_if(subfieldRules(), [&](const SubfieldRule& rule) {
            return tagOf(rule.label) == subfield.label &&
                   (rule.fields.empty() || isAmong(nameOf(field.tag), rule.fields)) &&
                   (rule.scope == SubfieldRule::Scope::S100 ||
                    (rule.scope == SubfieldRule::Scope::S101 ? pass.isS101 : pass.isCurrentS101));
        });
        entry->second.push_back(found == subfieldRules().end() ? nullptr : &*found);
    }
    return entry->second;
}

void checkSubfield(CellPass& pass, const iso8211::Field& field, const iso8211::Rows& rows, std::size_t column,
                   const SubfieldRule* rule) {
    const Subfield& subfield = field.definition->subfields[column];
    if (subfield.type == Subfield::Type::Text) {
        const std::string_view text = rows.bytesAt(column);
        const auto startsFourBytes = [](char byte) { return static_cast<unsigned char>(byte) >= 0xF0; };
        if (!isValidUtf8(text))
            pass.add("100_0068", field.tag, {nameOf(subfield.label), " is not UTF-8: ", inQuotes(text)});
        else if (std::ranges::any_of(text, startsFourBytes))
            pass.add("100_0068", field.tag,
                     {nameOf(subfield.label), " has a character beyond U+FFFF: ", inQuotes(text)});
    }
    if (!rule)
        return;
    const double value = rows.realAt(column);
    if (rule->values.contains(value))
        return;
    const bool isOmitted = std::isnan(value) || (subfield.type == Subfield::Type::Unsigned &&
                                                 value == std::ldexp(1, static_cast<int>(8 * subfield.width)) - 1);
    pass.add(phrase({rule->ids, isOmitted ? " 100_0053" : ""}), field.tag,
             {nameOf(subfield.label), " is ", value, isOmitted ? ", which means omitted" : "", "; it must be ",
              rule->values.text()});
}

void checkSubfields(CellPass& pass, const iso8211::Field& field) {
    iso8211::Rows rows(field);
    const ColumnRules& rules = rulesFor(pass, field);
    if (isCoordinateList(field.tag)) {
        if (rowCountOf(field) == 0)
            pass.add("100_0053", field.tag, {"the list has no coordinates"});
        return;
    }
    const std::size_t head = field.definition->headCount;
    for (std::size_t column = 0; column < head; ++column)
        checkSubfield(pass, field, rows, column, rules[column]);
    std::size_t count = 0;
    for (; rows.next(); ++count) {
        for (std::size_t column = head; column < rules.size(); ++column)
            checkSubfield(pass, field, rows, column, rules[column]);
    }
    if (count > 1 && field.definition->isSingle)
        pass.add(field.tag != pass.record.fields.front().tag && pass.record.fields.front().tag == "PRID"_tag
                     ? "100_0052 100_0025"
                     : "100_0052",
                 field.tag, {"the field holds its subfields ", count, " times, and may hold them once"});
}

void checkFieldUse(CellPass& pass, const iso8211::Field& field) {
    const Tag head = pass.record.fields.front().tag;
    const auto* use = std::ranges::find_if(
        fieldUses, [&](const FieldUse& candidate) { return candidate.record == head && candidate.field == field.tag; });
    const bool isControl = field.tag == "COCC"_tag || field.tag == "SECC"_tag || field.tag == "CCOC"_tag;
    if (use == std::end(fieldUses) && field.tag != head)
        pass.add("100_0054 100_0051", field.tag, {"a ", nameOf(head), " record may not have this field"});
    else if (field.tag == head || (!use->repeats && pass.count(field.tag) > 1 &&
                                   &field == &*std::ranges::find(pass.record.fields, field.tag, &iso8211::Field::tag)))
        pass.add("100_0052 100_0051", field.tag, {"the record has the field ", pass.count(field.tag), " times"});
    else if (pass.isS101 && !use->isInS101)
        pass.add("100_0054", field.tag, {"S-101 does not use this field"});
    else if (isControl && !pass.header.isUpdate)
        pass.add("100_0054", field.tag, {"only an update may have this field"});
}

} // namespace

bool isCoordinateList(Tag tag) {
    return std::ranges::find(coordinateListTags, tag) != coordinateListTags.end();
}

std::int64_t rowCountOf(const iso8211::Field& field) {
    iso8211::Rows rows(field);
    const auto& subfields = field.definition->subfields;
    std::size_t head = 0;
    std::size_t row = 0;
    for (std::size_t column = 0; column < subfields.size(); ++column)
        (column < field.definition->headCount ? head : row) += subfields[column].width;
    const bool hasText = std::ranges::count(subfields, Subfield::Type::Text, &Subfield::type) > 0;
    if (!hasText && row > 0 && (field.bytes.size() - 1 - head) % row == 0)
        return static_cast<std::int64_t>(rows.sizeHint());
    std::int64_t count = 0;
    while (rows.next())
        ++count;
    return count;
}

void checkFieldDescriptions(CellPass& pass, std::string_view descriptive) {
    // The reader gives the raw fields of data records only, so it is shown a copy that is marked as one.
    std::string twice = phrase({descriptive, descriptive});
    twice[descriptive.size() + 6] = 'D';
    iso8211::RecordReader reader(twice, pass.header.info.file);
    iso8211::Record record;
    reader.next(record);
    if (descriptive.find("C0CC") != std::string_view::npos)
        pass.log.add("100_0067", {"description of COCC"}, {"the tag COCC is spelt with a zero"});
    for (const iso8211::Field& field : record.fields) {
        const FieldDefinition* standard = iso8211::assumedDefinitionOf(field.tag);
        if (!standard || !field.definition)
            continue;
        const Where where{"description of " + nameOf(field.tag)};
        compareWithPart10a(pass.log, where, *field.definition, *standard);
        // Part 10a itself leaves the sequence blank in the fields that hold only codes, and most cells do in INAS and
        // FASC.
        const std::string_view escape = field.bytes.substr(std::min<std::size_t>(6, field.bytes.size()), 3);
        if (escape != "%/G" && (escape != "   " || isAmong(nameOf(field.tag), "DSID ATTR")))
            pass.log.add("100_0069", where, {"the escape sequence is ", inQuotes(escape), ", and not \"%/G\""});
    }
}

void checkFields(CellPass& pass) {
    const auto& fields = pass.record.fields;
    for (const iso8211::Field& field : fields) {
        if (&field != &fields.front())
            checkFieldUse(pass, field);
        try {
            if (field.definition && field.definition->fault.empty())
                checkSubfields(pass, field);
        } catch (const iso8211::FieldError& error) {
            pass.add("100_0053", field.tag, {error.what()});
        }
    }
    if (pass.instruction != inserting || pass.header.info.isCancelled)
        return;
    for (const FieldNeed& need : fieldNeeds) {
        if (need.record == fields.front().tag &&
            std::ranges::find_first_of(fields, need.fields, {}, &iso8211::Field::tag) == fields.end())
            pass.add(phrase({need.ids, " 100_0053 100_0051"}), 0, {"the record has no ", need.what});
    }
}

} // namespace leadline::filecheck
