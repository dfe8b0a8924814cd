#include "core/formats/iso8211/file_header.h"

#include "core/base/text.h"
#include "core/formats/iso8211/rows.h"

#include <set>

namespace leadline {
namespace {

std::optional<int> serialNumberOf(std::string_view text) {
    const auto number = parseInteger(text);
    return number && *number >= 0 && *number < 1'000'000 ? std::optional(static_cast<int>(*number)) : std::nullopt;
}

/// From an identifier such as INT.IHO.S-101.2.0.0.
void readProduct(const std::string& identifier, DatasetInfo& info) {
    info.product = identifier;
    for (const std::string_view part : split(identifier, '.')) {
        const std::string_view digits = part.substr(std::min<std::size_t>(part.starts_with("S-") ? 2 : 1, part.size()));
        if (!part.starts_with('S') || digits.size() != 3 || !serialNumberOf(digits))
            continue;
        info.product = "S-" + std::string(digits);
        const auto end = static_cast<std::size_t>(part.data() - identifier.data()) + part.size();
        if (info.productEdition.empty() && end < identifier.size())
            info.productEdition = identifier.substr(end + 1);
        return;
    }
}

void readIdentification(iso8211::Rows rows, FileHeader& header) {
    DatasetInfo& info = header.info;
    const std::string name = rows.text("DSNM"_tag);
    const std::string_view fileName = std::string_view(info.file).substr(info.file.find_last_of("/\\") + 1);
    info.name = withoutExtension(name.empty() ? fileName : name);
    info.title = rows.text("DSTL"_tag);
    info.date = rows.text("DSRD"_tag);
    info.productEdition = rows.text("PRED"_tag);
    readProduct(rows.text("PRSP"_tag), info);
    const std::string profile = rows.text("PROF"_tag);
    header.isUpdate = profile == "2";
    if (profile != "1" && profile != "2")
        header.faults.emplace_back("DSID"_tag,
                                   "the profile \"" + profile + "\" is neither 1 nor 2; taken as 1, a base cell");

    const std::string edition = rows.text("DSED"_tag);
    const std::size_t dot = edition.find('.');
    const auto editionNumber = serialNumberOf(edition.substr(0, dot));
    if (!editionNumber && header.isUpdate)
        throw iso8211::FieldError("the edition \"" + edition + "\" is not a number");
    if (!editionNumber)
        header.faults.emplace_back("DSID"_tag, "the edition \"" + edition + "\" is not a number; taken as 1");
    info.edition = editionNumber.value_or(1);
    info.isCancelled = info.edition == 0;
    auto update = dot == std::string::npos || info.isCancelled ? std::nullopt : serialNumberOf(edition.substr(dot + 1));
    if (!update)
        update = numericExtensionOf(name);
    if (!update || (header.isUpdate && *update == 0))
        update = numericExtensionOf(fileName);
    info.update = update.value_or(0);
    if (dot != std::string::npos && !serialNumberOf(edition.substr(dot + 1)))
        header.faults.emplace_back("DSID"_tag, "the edition \"" + edition +
                                                   "\" ends in no update number; taken as update " +
                                                   std::to_string(info.update));

    header.metadata = {{"Encoding", rows.text("ENSP"_tag) + ' ' + rows.text("ENED"_tag)},
                       {"Product identifier", rows.text("PRSP"_tag)},
                       {"Language", rows.text("DSLG"_tag)},
                       {"Abstract", rows.text("DSAB"_tag)}};
    std::vector<std::string> topics;
    while (rows.has("DSTC"_tag) && rows.next())
        topics.push_back(std::to_string(rows.integer("DSTC"_tag)));
    header.metadata.emplace_back("Topic categories", join(topics, ", "));
}

void readStructure(const iso8211::Rows& rows, FileHeader& header) {
    const auto shift = [&](Tag label) { return std::isfinite(rows.real(label)) ? rows.real(label) : 0; };
    const auto factor = [&](Tag label) {
        const std::int64_t value = rows.integer(label);
        if (value <= 0 && !header.isUpdate && label != "CMFZ"_tag)
            header.faults.emplace_back("DSSI"_tag, "the factor " + iso8211::nameOf(label) + " is 0; taken as 1");
        return value <= 0 || value == UINT32_MAX ? 1 : static_cast<double>(value);
    };
    header.origin = {shift("DCOX"_tag), shift("DCOY"_tag)};
    header.originZ = shift("DCOZ"_tag);
    header.factor = {factor("CMFX"_tag), factor("CMFY"_tag)};
    header.factorZ = factor("CMFZ"_tag);
    const auto isStated = [&](Tag label) { return rows.integer(label) > 0 && rows.integer(label) != UINT32_MAX; };
    header.hasFactors = isStated("CMFX"_tag) && isStated("CMFY"_tag);
    header.hasFactorZ = isStated("CMFZ"_tag);
    if (!rows.isAtEnd())
        header.faults.emplace_back("DSSI"_tag, "the field holds more than its one row; the first is used");
    for (const auto& [label, kind] :
         {std::pair("NOIR"_tag, RecordKind::Information), std::pair("NOPN"_tag, RecordKind::Point),
          std::pair("NOMN"_tag, RecordKind::MultiPoint), std::pair("NOCN"_tag, RecordKind::Curve),
          std::pair("NOXN"_tag, RecordKind::CompositeCurve), std::pair("NOSN"_tag, RecordKind::Surface),
          std::pair("NOFR"_tag, RecordKind::Feature)}) {
        if (rows.has(label))
            header.counts[kind] = static_cast<std::size_t>(rows.integer(label));
    }
    const auto triple = [](Point plane, double z) {
        return formatReal(plane.x) + ", " + formatReal(plane.y) + ", " + formatReal(z);
    };
    header.metadata.emplace_back("Coordinate factors", triple(header.factor, header.factorZ));
    header.metadata.emplace_back("Coordinate origin", triple(header.origin, header.originZ));
}

void readCodeTable(const iso8211::Field& field, Tag codeLabel, Tag numberLabel, FileHeader& header) {
    auto& table = header.codes[field.tag];
    try {
        for (iso8211::Rows rows(field); rows.next();) {
            const std::string code = rows.text(codeLabel);
            const auto [entry, isNew] = table.emplace(rows.integer(numberLabel), code);
            if (!isNew && entry->second != code) {
                header.faults.emplace_back(field.tag, "the number " + std::to_string(entry->first) +
                                                          " stands for both " + entry->second + " and " + code +
                                                          "; the first is used");
            }
        }
    } catch (const iso8211::FieldError& error) {
        header.faults.emplace_back(field.tag, error.what());
    }
}

void readGeneralField(const iso8211::Field& field, FileHeader& header) {
    switch (field.tag) {
    case "DSID"_tag:
        return readIdentification(iso8211::Rows(field), header);
    case "DSSI"_tag:
        return readStructure(iso8211::Rows(field), header);
    case "ATCS"_tag:
        return readCodeTable(field, "ATCD"_tag, "ANCD"_tag, header);
    case "ITCS"_tag:
        return readCodeTable(field, "ITCD"_tag, "ITNC"_tag, header);
    case "FTCS"_tag:
        return readCodeTable(field, "FTCD"_tag, "FTNC"_tag, header);
    case "IACS"_tag:
        return readCodeTable(field, "IACD"_tag, "IANC"_tag, header);
    case "FACS"_tag:
        return readCodeTable(field, "FACD"_tag, "FANC"_tag, header);
    case "ARCS"_tag:
        return readCodeTable(field, "ARCD"_tag, "ARNC"_tag, header);
    default:
        header.faults.emplace_back(field.tag, "the general record has no such field; it is ignored");
    }
}

} // namespace

FileHeader readFileHeader(iso8211::RecordReader& reader) {
    const auto* identification = reader.definitionOf("DSID"_tag);
    const auto isS57Label = [](const iso8211::Subfield& subfield) { return subfield.label == "EXPP"_tag; };
    if (identification && std::ranges::any_of(identification->subfields, isS57Label))
        throw InputError(reader.file(), "", "this is an S-57 cell, not an S-100 one; convert it to S-101 first");
    if (reader.definitionOf("CATD"_tag))
        throw InputError(reader.file(), "", "this is the catalogue of an S-57 exchange set, not S-100 data");
    if (!identification)
        throw InputError(reader.file(), "", "this is an ISO 8211 file, but not an S-100 dataset: it has no DSID field");

    const std::string place = "byte " + std::to_string(reader.offset());
    iso8211::Record record;
    if (!reader.next(record))
        throw InputError(reader.file(), place, "the file is truncated: it ends before its first data record");
    if (record.fields.front().tag != "DSID"_tag)
        throw InputError(reader.file(), place, "the first record is not the data set general information");
    FileHeader header;
    header.info.file = reader.file();
    std::set<Tag> seen;
    for (const auto& field : record.fields) {
        const bool isFirst = seen.insert(field.tag).second;
        if (!isFirst && (field.tag == "DSID"_tag || field.tag == "DSSI"_tag)) {
            header.faults.emplace_back(field.tag, "the general record has this field twice; the first is used");
            continue;
        }
        for (const std::string& remark :
             isFirst&& field.definition ? field.definition->remarks : std::vector<std::string>())
            header.faults.emplace_back(field.tag, remark);
        try {
            readGeneralField(field, header);
        } catch (const iso8211::FieldError& error) {
            throw InputError(reader.file(), place + ", field " + iso8211::nameOf(field.tag), error.what());
        }
    }
    if (!header.isUpdate && !seen.contains("DSSI"_tag))
        header.faults.emplace_back("DSSI"_tag,
                                   "the general record lacks this field; the coordinate factors are taken as 1");
    return header;
}

std::optional<int> numericExtensionOf(std::string_view name) {
    if (name.size() < 4 || name[name.size() - 4] != '.' || name.find_last_not_of("0123456789") != name.size() - 4)
        return std::nullopt;
    return serialNumberOf(name.substr(name.size() - 3));
}

std::string_view withoutExtension(std::string_view name) {
    // Published cancellations add their number to the whole name of the base: CELL.000.001.
    name = name.substr(0, name.rfind('.'));
    return numericExtensionOf(name) ? name.substr(0, name.size() - 4) : name;
}

std::optional<RecordKind> recordKindOf(Tag tag) {
    switch (tag) {
    case "IRID"_tag:
        return RecordKind::Information;
    case "PRID"_tag:
        return RecordKind::Point;
    case "MRID"_tag:
        return RecordKind::MultiPoint;
    case "CRID"_tag:
        return RecordKind::Curve;
    case "CCID"_tag:
        return RecordKind::CompositeCurve;
    case "SRID"_tag:
        return RecordKind::Surface;
    case "FRID"_tag:
        return RecordKind::Feature;
    default:
        return std::nullopt;
    }
}

std::optional<ObjectId> objectIdOf(const iso8211::Record& record) {
    const auto kind = recordKindOf(record.fields.front().tag);
    if (!kind)
        return std::nullopt;
    try {
        return ObjectId{*kind, static_cast<std::uint32_t>(iso8211::Rows(record.fields.front()).integer("RCID"_tag))};
    } catch (const iso8211::FieldError&) {
        return std::nullopt;
    }
}

} // namespace leadline
