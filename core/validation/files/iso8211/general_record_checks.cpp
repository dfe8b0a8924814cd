#include "core/base/text.h"
#include "core/catalogue/feature_catalogue.h"
#include "core/validation/files/iso8211/cell_pass.h"

namespace leadline::filecheck {
namespace {

struct CodeTableRule {
    Tag field, code, number;
    std::string_view repeatedCode, repeatedNumber, unknownCode;
};
constexpr CodeTableRule codeTableRules[] = {
    {"ATCS"_tag, "ATCD"_tag, "ANCD"_tag, "100_0092", "100_0093", "100_0094"},
    {"ITCS"_tag, "ITCD"_tag, "ITNC"_tag, "100_0095", "100_0096", "100_0097"},
    {"FTCS"_tag, "FTCD"_tag, "FTNC"_tag, "100_0098", "100_0099", "100_0100"},
    {"IACS"_tag, "IACD"_tag, "IANC"_tag, "100_0101", "100_0102", "100_0103"},
    {"FACS"_tag, "FACD"_tag, "FANC"_tag, "100_0104", "100_0105", "100_0106"},
    {"ARCS"_tag, "ARCD"_tag, "ARNC"_tag, "100_0107", "100_0108", "100_0109"},
};

bool definesTableCode(const FeatureCatalogue& catalogue, Tag table, const std::string& code) {
    switch (table) {
    case "ATCS"_tag:
        return catalogue.simpleAttributes.contains(code) || catalogue.complexAttributes.contains(code);
    case "ITCS"_tag:
        return catalogue.informationTypes.contains(code);
    case "FTCS"_tag:
        return catalogue.featureTypes.contains(code);
    case "IACS"_tag:
        return catalogue.informationAssociations.contains(code);
    case "FACS"_tag:
        return catalogue.featureAssociations.contains(code);
    default:
        return catalogue.roles.contains(code);
    }
}

void checkCodeTable(CellPass& pass, const CodeTableRule& rule, const FeatureCatalogue* catalogue) {
    std::set<std::string> codes;
    std::set<std::int64_t> numbers;
    for (const iso8211::Field& field : pass.record.fields) {
        if (field.tag != rule.field)
            continue;
        for (iso8211::Rows rows(field); rows.next();) {
            const std::string code = rows.text(rule.code);
            const std::int64_t number = rows.integer(rule.number);
            if (!codes.insert(code).second)
                pass.add(rule.repeatedCode, field.tag, {"the code ", inQuotes(code), " is listed again"});
            else if (catalogue && !definesTableCode(*catalogue, field.tag, code))
                pass.add(rule.unknownCode, field.tag,
                         {inQuotes(code), " is not in feature catalogue ", catalogue->version});
            if (!numbers.insert(number).second)
                pass.add(rule.repeatedNumber, field.tag,
                         {"the number ", number, " is given again, to ", inQuotes(code)});
        }
    }
}

void checkDatasetIdentification(CellPass& pass, const iso8211::Rows& rows) {
    const auto expect = [&](Tag label, bool isSound, std::string_view wanted) {
        if (!isSound && !rows.text(label).empty())
            pass.add("100_0066", "DSID"_tag,
                     {iso8211::nameOf(label), " is ", inQuotes(rows.text(label)), "; it must be ", wanted});
    };
    for (const std::string_view label : wordsOf("ENSP ENED PRSP PRED PROF DSNM DSRD DSLG DSED")) {
        if (rows.has(tagOf(label)) && rows.text(tagOf(label)).empty())
            pass.add("100_0053", "DSID"_tag, {label, " is empty"});
    }
    const auto edition = rows.text("DSED"_tag);
    const auto parts = split(edition, '.');
    const auto isCount = [](std::string_view part) { return parseInteger(part).value_or(-1) >= 0; };
    expect("DSED"_tag, parts.size() <= 2 && std::ranges::all_of(parts, isCount), "an edition, such as 2 or 2.1");
    expect("DSRD"_tag, isBasicDate(rows.text("DSRD"_tag)), "a date, as YYYYMMDD");
    expect("ENSP"_tag, rows.text("ENSP"_tag) == "S-100 Part 10a", "\"S-100 Part 10a\"");
    if (!pass.isS101)
        return;
    expect("PROF"_tag, isAmong(rows.text("PROF"_tag), "1 2"), "1 or 2");
    expect("DSLG"_tag, rows.text("DSLG"_tag) == "EN", "EN");
    if (!pass.isCurrentS101)
        return;
    expect("ENED"_tag, isAmong(rows.text("ENED"_tag), "5.2 5.2.0"), "5.2");
    expect("PRSP"_tag, rows.text("PRSP"_tag).starts_with("INT.IHO.S-101.2."), "INT.IHO.S-101 and the edition");
    expect("DSAB"_tag, false, "empty");
}

/// One CRSH field with the fields that follow it.
struct CrsComponent {
    std::int64_t index = 0;
    std::int64_t type = 0;
    std::int64_t system = 0;
    std::string epsg; ///< empty unless it names a code of that register
    std::map<std::int64_t, std::int64_t> unitByAxis;
    std::optional<std::string> datum;
};
constexpr std::int64_t verticalCrsType = 5;

void checkSourceText(CellPass& pass, const iso8211::Field& field, Tag label, std::string_view needlessIds,
                     std::string_view missingIds) {
    constexpr std::int64_t otherSource = 254;
    const iso8211::Rows rows(field);
    const bool isOther = rows.integer(label) == otherSource;
    if (isOther == rows.text("SCRI"_tag).empty())
        pass.add(isOther ? missingIds : needlessIds, field.tag,
                 {iso8211::nameOf(label), " is ", rows.integer(label),
                  isOther ? ", but SCRI names no source" : ", but SCRI names a source, which only 254 calls for"});
}

std::vector<CrsComponent> readCrsComponents(CellPass& pass) {
    std::vector<CrsComponent> components;
    for (const iso8211::Field& field : pass.record.fields) {
        if (field.tag == "CRSH"_tag) {
            const iso8211::Rows rows(field);
            const std::int64_t index = rows.integer("CRIX"_tag);
            if (std::ranges::count(components, index, &CrsComponent::index) > 0)
                pass.add("100_0111", field.tag, {"the index ", index, " is given to two reference systems"});
            components.push_back({index, rows.integer("CRST"_tag), rows.integer("CSTY"_tag),
                                  rows.integer("CRSS"_tag) == 2 ? rows.text("CRSI"_tag) : ""});
            checkSourceText(pass, field, "CRSS"_tag, "100_0112", "100_0113 100_0116");
        } else if (field.tag == "CSAX"_tag && !components.empty()) {
            for (iso8211::Rows rows(field); rows.next();) {
                if (!components.back().unitByAxis.emplace(rows.integer("AXTY"_tag), rows.integer("AXUM"_tag)).second)
                    pass.add("100_0114", field.tag, {"the axis type ", rows.integer("AXTY"_tag), " is listed twice"});
            }
        } else if (field.tag == "VDAT"_tag && !components.empty()) {
            components.back().datum = iso8211::Rows(field).text("DTID"_tag);
            checkSourceText(pass, field, "DTSR"_tag, "100_0115", "100_0116");
        }
    }
    return components;
}

void checkS101CrsComponent(CellPass& pass, const CrsComponent& crs, bool isFirst) {
    for (const auto& [axis, unit] : crs.unitByAxis) {
        if (unit != (axis <= 2 ? 1 : 4))
            pass.add("100_0254", "CSAX"_tag,
                     {"reference system ", crs.index, " has the unit ", unit, ", but S-101 measures in ",
                      axis <= 2 ? "degrees (1)" : "metres (4)"});
    }
    if (isFirst || (crs.type != verticalCrsType && !crs.datum)) {
        if (crs.type != 1 || crs.system != 1 || crs.epsg != "4326")
            pass.add("100_0252", "CRSH"_tag,
                     {"the horizontal system is ", crs.epsg.empty() ? "not from EPSG" : "EPSG:", crs.epsg,
                      " with CRST ", crs.type, " and CSTY ", crs.system, "; S-101 uses EPSG:4326 with 1 and 1"});
        return;
    }
    static const NumberSet datums("1..30 44");
    const auto fault = [&](Words cause) {
        pass.add("100_0253", "CRSH"_tag, {"vertical system ", crs.index, " ", phrase(cause)});
    };
    if (crs.type != verticalCrsType || crs.system != 3)
        fault({"has CRST ", crs.type, " and CSTY ", crs.system, ", and not 5 and 3"});
    else if (crs.unitByAxis.size() != 1 || crs.unitByAxis.begin()->first < 11)
        fault({"does not have one axis, of height or of depth"});
    else if (!crs.datum)
        fault({"names no datum"});
    else if (!datums.contains(parseReal(*crs.datum).value_or(0)))
        fault({"has the datum ", inQuotes(*crs.datum), ", which is no value of verticalDatum"});
}

} // namespace

void checkGeneralRecord(CellPass& pass, const FeatureCatalogue* catalogue) {
    checkDatasetIdentification(pass, iso8211::Rows(pass.record.fields.front()));
    for (const CodeTableRule& rule : codeTableRules)
        checkCodeTable(pass, rule, catalogue);
}

void checkReferenceSystemRecord(CellPass& pass) {
    const auto components = readCrsComponents(pass);
    for (const CrsComponent& crs : components) {
        // A three-dimensional system is its own vertical one.
        if (crs.type == verticalCrsType || crs.type == 2 || crs.type == 3)
            pass.ledger.verticalSystems.emplace(crs.index, crs.datum.value_or(""));
        if (pass.isS101)
            checkS101CrsComponent(pass, crs, &crs == &components.front());
    }
    const std::int64_t stated = iso8211::Rows(pass.record.fields.front()).integer("NCRC"_tag);
    if (stated != std::ssize(components))
        pass.add("100_0110", "CSID"_tag,
                 {"NCRC is ", stated, ", but the number of CRSH fields is ", components.size()});
}

} // namespace leadline::filecheck
