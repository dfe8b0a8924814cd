#include "core/validation/files/iso8211/cell_pass.h"

namespace leadline::filecheck {
namespace {

using FieldSpan = std::span<const iso8211::Field>;

const iso8211::Field* firstFieldOf(FieldSpan fields, Tag tag) {
    const auto found = std::ranges::find(fields, tag, &iso8211::Field::tag);
    return found == fields.end() ? nullptr : &*found;
}

/// COCC, SECC and CCOC each insert, delete or modify a run of items in a list.
struct ListControlRule {
    Tag field, instruction, index, count;
    std::string_view items, outOfRange, wrongCount, needlessItems;
};
// clang-format off
constexpr ListControlRule coordinateControlRule{"COCC"_tag, "COUI"_tag, "COIX"_tag, "NCOR"_tag, "coordinates",
                                                "100_0119", "100_0120", "101_2008"};
constexpr ListControlRule segmentControlRule{"SECC"_tag, "SEUI"_tag, "SEIX"_tag, "NSEG"_tag, "segments",
                                             "100_0137", "100_0138", "100_0054"};
constexpr ListControlRule componentControlRule{"CCOC"_tag, "CCUI"_tag, "CCIX"_tag, "NCCO"_tag, "curves",
                                               "101_2016 100_0141", "101_2015 100_0142", "101_2014"};
// clang-format on

struct ListEdit {
    std::int64_t instruction = 0; ///< 0 if it cannot be carried out
    std::int64_t first = 0;       ///< from 0
    std::int64_t count = 0;

    std::int64_t growth() const { return instruction == inserting ? count : instruction == deleting ? -count : 0; }
};

/// `size` is null if the list is not known; `given` counts the items that follow the control field.
ListEdit checkListControl(CellPass& pass, const ListControlRule& rule, const iso8211::Field& field,
                          const std::int64_t* size, std::int64_t given) {
    const iso8211::Rows rows(field);
    const ListEdit edit{rows.integer(rule.instruction), rows.integer(rule.index) - 1, rows.integer(rule.count)};
    if (edit.instruction == deleting && given > 0)
        pass.add(rule.needlessItems, field.tag, {"it deletes ", rule.items, ", yet the record gives some"});
    if (edit.instruction != deleting && given != edit.count)
        pass.add(rule.wrongCount, field.tag,
                 {iso8211::nameOf(rule.count), " is ", edit.count, ", but the number of ", rule.items, " is ", given});
    const std::int64_t end = edit.first + (edit.instruction == inserting ? 0 : edit.count);
    if (edit.first < 0 || edit.count < 1 || (size && end > *size)) {
        pass.add(rule.outOfRange, field.tag,
                 {"it addresses ", edit.count, " ", rule.items, " from number ", edit.first + 1,
                  size ? phrase({" in a list of ", *size}) : ""});
        return {};
    }
    return size && (edit.instruction == deleting || given == edit.count) ? edit : ListEdit();
}

bool holdsCoordinates(Tag tag) {
    return isCoordinateList(tag) || tag == "C2IT"_tag || tag == "C3IT"_tag || tag == "C2FT"_tag || tag == "C3FT"_tag;
}

void checkFactorsForReals(CellPass& pass, Tag tag) {
    const FileHeader& header = pass.header;
    if ((header.factor != Point{1, 1} || header.factorZ != 1) && pass.log.count("100_0118") == 0)
        pass.add("100_0118", tag,
                 {"coordinates are stored as reals, but the factors are ", header.factor.x, ", ", header.factor.y,
                  " and ", header.factorZ});
}

/// What holds for all the coordinate fields of a record together.
void checkCoordinateFields(CellPass& pass) {
    Tag first = 0;
    std::optional<std::int64_t> firstSystem;
    for (const iso8211::Field& field : pass.record.fields) {
        if (!holdsCoordinates(field.tag))
            continue;
        const int dimension = static_cast<char>(field.tag >> 8) - '0';
        if (static_cast<char>(field.tag >> 16) == 'F')
            checkFactorsForReals(pass, field.tag);
        if (first != 0 && !isCoordinateList(field.tag))
            pass.add("100_0025 100_0051", field.tag, {"the point has more than one coordinate"});
        else if (first != 0 && field.tag != first)
            pass.add("100_0125", field.tag, {"the record also has coordinates in ", iso8211::nameOf(first)});
        else if (pass.outline && pass.instruction == inserting)
            pass.outline->dimension = dimension;
        else if (pass.outline && pass.outline->dimension != 0 && pass.outline->dimension != dimension)
            pass.add("100_0124", field.tag,
                     {"the update has ", dimension, " dimensions, and the record ", pass.outline->dimension});
        first = first == 0 ? field.tag : first;
        if (dimension == 2)
            continue;
        const std::int64_t system = iso8211::Rows(field).integer("VCID"_tag);
        if (pass.ledger.hasBase && !pass.ledger.verticalSystems.contains(system))
            pass.add("100_0121", field.tag, {"VCID is ", system, ", but the cell has no such vertical system"});
        if (firstSystem && firstSystem != system)
            pass.add("100_0126", field.tag, {"the record uses the vertical systems ", *firstSystem, " and ", system});
        firstSystem = firstSystem.value_or(system);
        if (pass.outline)
            pass.outline->verticalSystem = system;
    }
}

/// Of a multi point or a segment. Brings `size` up to date.
std::int64_t checkCoordinateList(CellPass& pass, FieldSpan fields, std::int64_t* size) {
    std::int64_t given = 0;
    for (const iso8211::Field& field : fields)
        given += isCoordinateList(field.tag) ? rowCountOf(field) : 0;
    const iso8211::Field* control = firstFieldOf(fields, "COCC"_tag);
    const ListEdit edit = control ? checkListControl(pass, coordinateControlRule, *control, size, given) : ListEdit();
    if (size)
        *size = control || given == 0 ? *size + edit.growth() : given;
    return given;
}

void checkSegmentParameters(CellPass& pass, FieldSpan fields, const iso8211::Field& field) {
    if (field.tag == "CIPM"_tag || field.tag == "ARPM"_tag) {
        constexpr double metresPerUnit[] = {1, 0.9144, 1000, 1609.344, metresPerNauticalMile};
        const iso8211::Rows rows(field);
        const double metres =
            rows.real("RADI"_tag) * metresPerUnit[std::clamp<std::int64_t>(rows.integer("RADU"_tag), 1, 5) - 1];
        if (!(metres > 0 && metres < metresToAntipode))
            pass.add("100_0029", field.tag, {"a radius of ", metres, " m fits no circle on the earth"});
    } else if (field.tag == "SPLI"_tag || field.tag == "PSPL"_tag) {
        if (iso8211::Rows(field).integer("KSPC"_tag) != 1 && !firstFieldOf(fields, "KNOT"_tag))
            pass.add("100_0132", field.tag, {"the knots are not uniform, and no KNOT field gives them"});
    } else if (field.tag == "KNOT"_tag) {
        double last = -std::numeric_limits<double>::infinity();
        for (iso8211::Rows rows(field); rows.next(); last = rows.real("KVAL"_tag)) {
            if (!(rows.real("KVAL"_tag) > last))
                return pass.add("100_0122", field.tag, {"the knot ", rows.real("KVAL"_tag), " follows ", last});
        }
    } else if (field.tag == "DRVF"_tag || field.tag == "DRVI"_tag) {
        if (field.tag == "DRVF"_tag)
            checkFactorsForReals(pass, field.tag);
        const std::int64_t order = iso8211::Rows(field).integer("DRVO"_tag);
        if (order != rowCountOf(field))
            pass.add("100_0123", field.tag,
                     {"DRVO is ", order, ", but the number of derivatives is ", rowCountOf(field)});
    }
}

/// `fields` starts with SEGH.
void checkCurveSegment(CellPass& pass, FieldSpan fields, std::int64_t* size) {
    const std::int64_t given = checkCoordinateList(pass, fields, size);
    const std::int64_t type = iso8211::Rows(fields.front()).integer("INTP"_tag);
    if (pass.isS101 && type != 4)
        pass.add("101_0014 100_0066", "SEGH"_tag, {"INTP is ", type, ", but S-101 has only rhumb lines (4)"});
    const bool isPartial = firstFieldOf(fields, "COCC"_tag) != nullptr;
    const auto pair = [&](bool isNeeded, bool isThere, const char* name, const char* missing, const char* needless) {
        if (isNeeded != isThere && (isThere || !isPartial))
            pass.add(isThere ? needless : missing, "SEGH"_tag,
                     {"INTP is ", type, isThere ? ", which takes no " : ", which needs a ", name, " field"});
    };
    pair(type == 7, firstFieldOf(fields, "CIPM"_tag) || firstFieldOf(fields, "ARPM"_tag), "CIPM or ARPM", "100_0127",
         "100_0128");
    pair(type == 8 || type == 9, firstFieldOf(fields, "PSPL"_tag), "PSPL", "100_0130", "100_0131");
    pair(type == 10, firstFieldOf(fields, "SPLI"_tag), "SPLI", "100_0133", "100_0134");
    if (type == 7 && (isPartial ? size && *size != 1 : given != 1))
        pass.add("100_0129", "SEGH"_tag, {"an arc has one centre, but this segment has ", size ? *size : given});
    for (const iso8211::Field& field : fields)
        checkSegmentParameters(pass, fields, field);
}

void checkCurveSegments(CellPass& pass) {
    const FieldSpan fields = pass.record.fields;
    const auto given = static_cast<std::int64_t>(pass.count("SEGH"_tag));
    std::vector<std::int64_t>* sizes = pass.outline ? &pass.outline->segments : nullptr;
    // Without SECC, an update is taken to address the segments from the first on, as the reader takes it.
    ListEdit edit{pass.instruction, 0, given};
    if (const iso8211::Field* control = firstFieldOf(fields, "SECC"_tag)) {
        const std::int64_t known = sizes ? std::ssize(*sizes) : 0;
        const ListEdit stated = checkListControl(pass, segmentControlRule, *control, sizes ? &known : nullptr, given);
        edit = pass.instruction == inserting ? edit : stated;
    }
    if (sizes && edit.instruction == inserting)
        sizes->insert(sizes->begin() + edit.first, edit.count, 0);
    if (sizes && edit.instruction == deleting)
        sizes->erase(sizes->begin() + edit.first, sizes->begin() + edit.first + edit.count);
    const bool isPlaced = sizes && (edit.instruction == inserting || edit.instruction == modifying);
    auto index = static_cast<std::size_t>(edit.first);
    const auto headerFrom = [&](FieldSpan::iterator from) {
        return std::ranges::find(from, fields.end(), "SEGH"_tag, &iso8211::Field::tag);
    };
    for (auto first = headerFrom(fields.begin()); first != fields.end(); ++index) {
        const auto last = headerFrom(first + 1);
        checkCurveSegment(pass, {first, last}, isPlaced && index < sizes->size() ? &(*sizes)[index] : nullptr);
        first = last;
    }
    if (given == 0 && pass.instruction == modifying)
        checkCoordinateList(pass, fields, sizes && sizes->size() == 1 ? sizes->data() : nullptr);
}

void checkCurveEnds(CellPass& pass) {
    std::array<int, 2> counts{};
    for (const iso8211::Field& field : pass.record.fields) {
        if (field.tag != "PTAS"_tag)
            continue;
        for (iso8211::Rows rows(field); rows.next();) {
            const std::int64_t use = rows.integer("TOPI"_tag);
            counts[0] += use == 1 || use == 3 ? 1 : 0;
            counts[1] += use == 2 || use == 3 ? 1 : 0;
        }
    }
    for (const std::size_t end : {0, 1}) {
        const char* name = end == 0 ? "beginning" : "end";
        if (counts[end] > 1)
            pass.add(end == 0 ? "100_0139" : "100_0140", "PTAS"_tag,
                     {"the curve has ", counts[end], " ", name, " points"});
        if (counts[end] == 0 && pass.instruction == inserting && pass.count("PTAS"_tag) > 0)
            pass.add("100_0058", "PTAS"_tag, {"the curve has no ", name, " point"});
    }
}

void checkCurveComponents(CellPass& pass) {
    std::int64_t given = 0;
    for (const iso8211::Field& field : pass.record.fields)
        given += field.tag == "CUCO"_tag ? rowCountOf(field) : 0;
    const iso8211::Field* control = firstFieldOf(pass.record.fields, "CCOC"_tag);
    std::int64_t* size = pass.outline ? &pass.outline->components : nullptr;
    if (pass.instruction == deleting && given > 0)
        pass.add("101_2011", "CUCO"_tag, {"the record is deleted, yet lists curves"});
    if (pass.instruction == modifying && !control)
        pass.add("101_2012", 0, {"the record is modified, but has no CCOC field to say how"});
    if (pass.instruction != modifying && control)
        pass.add("101_2013", "CCOC"_tag, {"only a record that is modified may have this field"});
    if (control && pass.instruction == modifying) {
        const ListEdit edit = checkListControl(pass, componentControlRule, *control, size, given);
        if (size)
            *size += edit.growth();
    } else if (size && given > 0) {
        *size = given;
    }
}

/// The fields whose rows each refer to a record and have an instruction of their own.
void checkReferenceRows(CellPass& pass) {
    struct Rule {
        Tag field, instruction;
        std::string_view ids;
    };
    static constexpr Rule rules[] = {{"SPAS"_tag, "SAUI"_tag, "100_0066"},
                                     {"RIAS"_tag, "RAUI"_tag, "100_0066"},
                                     {"THAS"_tag, "TAUI"_tag, "100_0159"},
                                     {"MASK"_tag, "MUIN"_tag, "100_0160"}};
    for (const iso8211::Field& field : pass.record.fields) {
        const Rule* rule = std::ranges::find(rules, field.tag, &Rule::field);
        if (rule == std::end(rules))
            continue;
        for (iso8211::Rows rows(field); rows.next();) {
            if (pass.instruction == inserting && rows.integer(rule->instruction) != inserting)
                pass.add(rule->ids, field.tag,
                         {"a row has the instruction ", rows.integer(rule->instruction), ", though the record is new"});
            const auto kind = static_cast<RecordKind>(rows.integer("RRNM"_tag));
            if (field.tag == "SPAS"_tag && (kind == RecordKind::Point || kind == RecordKind::MultiPoint) &&
                rows.integer("ORNT"_tag) != 255)
                pass.add("100_0043", field.tag,
                         {"a point has no direction, so ORNT must be 255 and not ", rows.integer("ORNT"_tag)});
        }
    }
}

} // namespace

void checkSpatialFields(CellPass& pass) {
    switch (pass.record.fields.front().tag) {
    case "PRID"_tag:
        return checkCoordinateFields(pass);
    case "MRID"_tag:
        if (pass.outline)
            pass.outline->segments.resize(1);
        checkCoordinateList(pass, pass.record.fields, pass.outline ? pass.outline->segments.data() : nullptr);
        return checkCoordinateFields(pass);
    case "CRID"_tag:
        checkCurveEnds(pass);
        checkCurveSegments(pass);
        return checkCoordinateFields(pass);
    case "CCID"_tag:
        return checkCurveComponents(pass);
    default:
        return checkReferenceRows(pass);
    }
}

} // namespace leadline::filecheck
