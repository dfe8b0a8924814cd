#include "core/validation/files/iso8211/cell_pass.h"

#include <tuple>

namespace leadline::filecheck {
namespace {

/// ATTR, INAS and FASC hold attributes in the same way, and each has its own identifiers for the same faults.
struct AttributeFieldRule {
    Tag field;
    std::string_view unknownCode, brokenSequence, unknownIndex, unknownParent, notInserted;
};
constexpr AttributeFieldRule ownAttributeRule{"ATTR"_tag, "100_0070", "100_0071", "100_0072", "100_0073", "100_0074"};

struct AssociationFieldRule {
    AttributeFieldRule attributes;
    Tag code, table, instruction;
    std::string_view unknownCode, unknownRole, notInserted, repeated;
};
constexpr AssociationFieldRule associationFieldRules[] = {
    {{"INAS"_tag, "100_0079", "100_0081", "100_0082", "100_0083", "100_0084"},
     "NIAC"_tag,
     "IACS"_tag,
     "IUIN"_tag,
     "100_0077",
     "100_0078",
     "100_0080",
     "100_0076"},
    {{"FASC"_tag, "100_0154", "100_0155", "100_0156", "100_0157", "100_0158"},
     "NFAC"_tag,
     "FACS"_tag,
     "FAUI"_tag,
     "100_0151",
     "100_0152",
     "100_0153",
     ""},
};

/// Follows the attribute rows of one record or one association.
class AttributeRowWalk {
public:
    /// `outline` is null if what an update addresses is not known, or not needed.
    AttributeRowWalk(CellPass& pass, const AttributeFieldRule& rule, bool isNew, AttributeOutline* outline)
        : pass_(pass), rule_(rule), isNew_(isNew), outline_(outline) {}

    void read(iso8211::Rows& rows) {
        const std::size_t start = rows_.size(); // parent indices count from the start of each field
        while (rows.next()) {
            Row row{rows.integer("NATC"_tag), rows.integer("ATIX"_tag), 0, !rows.bytes("ATVL"_tag).empty()};
            const std::int64_t instruction = rows.integer("ATIN"_tag);
            const auto parent = static_cast<std::size_t>(rows.integer("PAIX"_tag));
            if (!pass_.codeOf("ATCS"_tag, row.code))
                add(rule_.unknownCode, {"the attribute number ", row.code, " is not in ATCS"});
            if (isNew_ && instruction != inserting)
                add(rule_.notInserted,
                    {nameOf(row), " has the instruction ", instruction, ", though its owner is new"});
            if (parent > rows_.size() - start || (parent > 0 && rows_[start + parent - 1].hasValue)) {
                add(rule_.unknownParent,
                    {nameOf(row), " names row ", parent, " as its parent, which is no complex attribute before it"});
                row.parent = orphan;
            } else {
                row.parent = parent == 0 ? 0 : start + parent;
                row.node = apply(row, isNew_ ? inserting : instruction);
            }
            rows_.push_back(row);
        }
    }

    void finish() {
        if (!isNew_)
            return;
        const auto key = [](const Row& row) { return std::tuple(row.parent, row.code, row.index); };
        std::ranges::sort(rows_, {}, key);
        for (auto first = rows_.begin(); first != rows_.end() && first->parent != orphan;) {
            const auto last = std::find_if(first, rows_.end(), [&](const Row& row) {
                return row.parent != first->parent || row.code != first->code;
            });
            const auto odd = std::find_if(first, last, [&](const Row& row) { return row.index != &row - &*first + 1; });
            if (odd != last)
                add(rule_.brokenSequence,
                    {nameOf(*odd), " has the index ", odd->index, " where ", odd - first + 1, " is due"});
            first = last;
        }
    }

private:
    static constexpr std::size_t orphan = SIZE_MAX;
    struct Row {
        std::int64_t code = 0;
        std::int64_t index = 0;
        std::size_t parent = 0; ///< counts rows from 1
        bool hasValue = false;
        std::optional<std::uint32_t> node; ///< in the outline
    };

    void add(std::string_view ids, Words message) { pass_.add(ids, rule_.field, message); }
    std::string nameOf(const Row& row) const {
        const std::string* code = pass_.codeOf("ATCS"_tag, row.code);
        return code ? *code : phrase({"attribute ", row.code});
    }

    std::optional<std::uint32_t> apply(const Row& row, std::int64_t instruction) {
        const auto parent = row.parent == 0 ? std::optional<std::uint32_t>(0) : rows_[row.parent - 1].node;
        if (!outline_ || !parent)
            return {};
        auto& nodes = outline_->nodes;
        const std::string code = nameOf(row);
        auto& siblings = nodes[*parent].children;
        auto place = siblings.end();
        std::int64_t count = 0;
        if (!isNew_)
            place = std::ranges::find_if(
                siblings, [&](std::uint32_t node) { return nodes[node].code == code && ++count == row.index; });
        if (!isNew_ && place == siblings.end() && (instruction != inserting || row.index != count + 1)) {
            add(rule_.unknownIndex, {"the update addresses ", code, " number ", row.index, ", but there are ", count});
            return {};
        }
        if (instruction == deleting) {
            siblings.erase(place);
            return {};
        }
        if (instruction != inserting)
            return *place;
        const auto added = static_cast<std::uint32_t>(nodes.size());
        siblings.insert(place, added);
        nodes.push_back({code});
        return added;
    }

    CellPass& pass_;
    const AttributeFieldRule& rule_;
    bool isNew_;
    AttributeOutline* outline_;
    std::vector<Row> rows_;
};

AttributeOutline* attributeOutlineOf(CellPass& pass, const std::string& association) {
    return pass.outline && pass.ledger.keepsAttributes ? &pass.outline->attributes[association] : nullptr;
}

void checkAssociationField(CellPass& pass, const iso8211::Field& field, const AssociationFieldRule& rule,
                           std::set<std::string>& seen) {
    iso8211::Rows rows(field);
    const auto codeIn = [&](Tag table, Tag label, std::string_view ids) {
        const std::string* code = pass.codeOf(table, rows.integer(label));
        if (!code)
            pass.add(
                ids, field.tag,
                {iso8211::nameOf(label), " is ", rows.integer(label), ", which is not in ", iso8211::nameOf(table)});
        return code ? *code : std::to_string(rows.integer(label));
    };
    const std::string key = codeIn(rule.table, rule.code, rule.unknownCode) + " to " +
                            codeIn("ARCS"_tag, "NARC"_tag, rule.unknownRole) + ' ' +
                            std::to_string(rows.integer("RRID"_tag));
    const std::int64_t instruction = rows.integer(rule.instruction);
    if (pass.instruction == inserting && instruction != inserting)
        pass.add(rule.notInserted, field.tag, {"the instruction is ", instruction, ", though the record is new"});
    // An update may take an association away and give it back.
    if (!seen.insert(key + (instruction == deleting ? "-" : "")).second)
        pass.add(rule.repeated, field.tag, {"the record has the association ", key, " twice"});
    if (instruction == deleting) {
        if (pass.outline)
            pass.outline->attributes.erase(key);
        return;
    }
    AttributeRowWalk walk(pass, rule.attributes, instruction == inserting, attributeOutlineOf(pass, key));
    walk.read(rows);
    walk.finish();
}

} // namespace

void checkAttributeFields(CellPass& pass) {
    std::optional<AttributeRowWalk> own;
    std::set<std::string> seen;
    for (const iso8211::Field& field : pass.record.fields) {
        if (field.tag == "ATTR"_tag) {
            if (!own)
                own.emplace(pass, ownAttributeRule, pass.instruction == inserting, attributeOutlineOf(pass, {}));
            iso8211::Rows rows(field);
            own->read(rows);
        }
        for (const AssociationFieldRule& rule : associationFieldRules) {
            if (field.tag == rule.attributes.field)
                checkAssociationField(pass, field, rule, seen);
        }
    }
    if (own)
        own->finish();
}

} // namespace leadline::filecheck
