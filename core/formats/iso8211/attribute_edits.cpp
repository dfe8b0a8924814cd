#include "core/formats/iso8211/attribute_edits.h"

#include "core/base/limits.h"
#include "core/formats/iso8211/field_definition.h"

namespace leadline {

std::string AttributeEdits::add(std::string code, std::int64_t index, std::int64_t parent, std::int64_t instruction,
                                std::string value) {
    if (edits_.size() >= limits::attributesPerRecord)
        throw iso8211::FieldError("more than " + std::to_string(limits::attributesPerRecord) + " attributes");
    const auto row = static_cast<std::uint32_t>(edits_.size());
    const auto earlierRows = static_cast<std::int64_t>(row - fieldStart_);
    Edit& edit = edits_.emplace_back(Edit{std::move(code), std::move(value), index, instruction});
    if (parent == 0) {
        edit.depth = 1;
        roots_.push_back(row);
        return {};
    }
    const auto leftOut = [&](const std::string& cause) {
        return "attribute " + edit.code + " in row " + std::to_string(earlierRows + 1) + " is left out: " + cause;
    };
    if (parent < 0 || parent > earlierRows)
        return leftOut("its parent index " + std::to_string(parent) + " is not that of an earlier row");
    Edit& owner = edits_[fieldStart_ + parent - 1];
    if (!owner.value.empty())
        return leftOut("its parent index " + std::to_string(parent) + " names the simple attribute " + owner.code);
    if (owner.depth == limits::attributeDepth)
        return leftOut("it is nested more than " + std::to_string(limits::attributeDepth) + " deep");
    if (owner.depth > 0) {
        edit.depth = owner.depth + 1;
        owner.children.push_back(row);
    }
    return {};
}

Attributes AttributeEdits::build() {
    Attributes attributes = insertedAll(roots_);
    clear();
    return attributes;
}

void AttributeEdits::applyTo(Attributes& attributes) {
    apply(roots_, attributes);
    clear();
}

void AttributeEdits::clear() {
    edits_.clear();
    roots_.clear();
    fieldStart_ = 0;
}

Attribute AttributeEdits::inserted(Edit& edit) {
    return {std::move(edit.code), std::move(edit.value), insertedAll(edit.children)};
}

Attributes AttributeEdits::insertedAll(std::vector<std::uint32_t>& siblings) {
    // Attributes of one code trade places until they stand in the order of their index.
    if (std::ranges::any_of(siblings, [this](std::uint32_t row) { return edits_[row].index > 1; })) {
        std::map<std::string_view, std::vector<std::size_t>> slotsOfCode;
        for (std::size_t slot = 0; slot < siblings.size(); ++slot)
            slotsOfCode[edits_[siblings[slot]].code].push_back(slot);
        for (const auto& [code, slots] : slotsOfCode) {
            std::vector<std::pair<std::int64_t, std::uint32_t>> rows;
            for (const std::size_t slot : slots)
                rows.emplace_back(edits_[siblings[slot]].index, siblings[slot]);
            std::ranges::sort(rows);
            for (std::size_t rank = 0; rank < slots.size(); ++rank)
                siblings[slots[rank]] = rows[rank].second;
        }
    }
    Attributes attributes;
    attributes.reserve(siblings.size());
    for (const std::uint32_t row : siblings)
        attributes.push_back(inserted(edits_[row]));
    return attributes;
}

void AttributeEdits::apply(const std::vector<std::uint32_t>& siblings, Attributes& attributes) {
    for (const std::uint32_t row : siblings) {
        Edit& edit = edits_[row];
        std::int64_t count = 0;
        auto addressed = attributes.end();
        auto afterLast = attributes.end();
        for (auto attribute = attributes.begin(); attribute != attributes.end(); ++attribute) {
            if (attribute->code != edit.code)
                continue;
            afterLast = attribute + 1;
            if (++count == edit.index)
                addressed = attribute;
        }
        const auto is = [&](UpdateInstruction wanted) { return edit.instruction == static_cast<int>(wanted); };
        if (is(UpdateInstruction::Insert) && attributes.size() >= limits::attributesPerRecord)
            throw iso8211::FieldError("more than " + std::to_string(limits::attributesPerRecord) + " attributes");
        if (is(UpdateInstruction::Insert) && edit.index == count + 1) {
            attributes.insert(afterLast, inserted(edit));
        } else if (addressed == attributes.end()) {
            throw iso8211::FieldError("it addresses attribute " + edit.code + " number " + std::to_string(edit.index) +
                                      ", but there are " + std::to_string(count));
        } else if (is(UpdateInstruction::Insert)) {
            attributes.insert(addressed, inserted(edit));
        } else if (is(UpdateInstruction::Delete)) {
            attributes.erase(addressed);
        } else if (is(UpdateInstruction::Modify)) {
            if (!edit.value.empty() && !addressed->children.empty())
                throw iso8211::FieldError("it gives a value to the complex attribute " + edit.code);
            addressed->value = std::move(edit.value);
            apply(edit.children, addressed->children);
        } else {
            throw iso8211::FieldError("attribute " + edit.code + " has the unknown instruction " +
                                      std::to_string(edit.instruction));
        }
    }
}

} // namespace leadline
