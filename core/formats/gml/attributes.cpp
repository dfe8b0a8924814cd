#include "core/formats/gml/attributes.h"

#include "core/base/dates.h"
#include "core/base/limits.h"
#include "core/base/text.h"

namespace leadline::gml {
namespace {

/// A truncated date lies in a child that is named for its type in XML Schema.
bool holdsTruncatedDate(Node node) {
    const Node child = firstElementOf(node);
    const std::string_view name = child.name();
    return !child.next_sibling() && !firstElementOf(child) &&
           (name == "date" || name == "gDay" || name == "gMonth" || name == "gYear" || name == "gMonthDay" ||
            name == "gYearMonth");
}

std::string basicDate(const std::string& text) {
    std::string_view local = text;
    if (local.ends_with('Z'))
        local.remove_suffix(1);
    else if (local.size() > 6 && local[local.size() - 3] == ':')
        local.remove_suffix(6);
    const auto date = parseTruncatedDate(local);
    if (!date)
        return text;
    const auto part = [](unsigned value, std::size_t width) {
        const std::string digits = std::to_string(value);
        return value == 0 ? std::string(width, '-') : std::string(width - digits.size(), '0') + digits;
    };
    return part(date->year, 4) + part(date->month, 2) + part(date->day, 2);
}

std::string basicTime(std::string text) {
    if (parseTimeOfDay(text))
        std::erase(text, ':');
    return text;
}

std::string basicDateTime(const std::string& text) {
    const std::size_t separator = text.find('T');
    if (separator == std::string::npos || !parseDateTime(text))
        return text;
    return basicDate(text.substr(0, separator)) + 'T' + basicTime(text.substr(separator + 1));
}

std::string lettersAndDigitsOf(std::string_view label) {
    std::string key = lowerCase(label);
    std::erase_if(key, [](unsigned char c) { return c < 0x80 && !(c >= 'a' && c <= 'z') && !(c >= '0' && c <= '9'); });
    return key;
}

} // namespace

bool AttributeReader::isDefined(std::string_view code) const {
    return types_ && (types_->simpleAttributes.contains(code) || types_->complexAttributes.contains(code));
}

Attributes AttributeReader::read(const std::vector<Node>& elements, ObjectId record) {
    record_ = record;
    count_ = 0;
    Attributes attributes;
    addAll(elements, 1, attributes);
    return attributes;
}

void AttributeReader::addAll(const std::vector<Node>& elements, std::size_t depth, Attributes& attributes) {
    for (const Node node : elements) {
        if (depth > limits::attributeDepth || ++count_ > limits::attributesPerRecord) {
            return sources_.flaw(Flaw::Kind::Encoding, node, record_,
                                 "attributes beyond a depth of " + std::to_string(limits::attributeDepth) +
                                     " or a count of " + std::to_string(limits::attributesPerRecord) + " are left out");
        }
        Attribute& attribute = attributes.emplace_back(Attribute{node.name()});
        if (parseBoolean(attributeOf(node, "nil").value_or("")).value_or(false))
            continue;
        const auto* definition = types_ ? fc::find(types_->simpleAttributes, attribute.code) : nullptr;
        const bool isDate = !isDefined(attribute.code) && holdsTruncatedDate(node);
        if (!definition && !isDate && firstElementOf(node)) {
            addAll(elementsOf(node), depth + 1, attribute.children);
            continue;
        }
        if (definition && !definition->listedValues.empty()) {
            attribute.value = listedValueOf(node, *definition);
            continue;
        }
        attribute.value = contentOf(node);
        for (const char* holder : {"code", "href"}) {
            if (attribute.value.empty())
                attribute.value = repairedUtf8(attributeOf(node, holder).value_or(""));
        }
        const std::string unit = attributeOf(node, "uom").value_or("");
        if (!unit.empty() &&
            !(definition && (unit == definition->unitSymbol || equalsIgnoringCase(unit, definition->unitName))))
            sources_.remark(Severity::Warning, node,
                            "the unit " + inQuotes(unit) + " of " + attribute.code +
                                " is not applied: the number is shown as written");
        const std::string type = definition ? lowerCase(definition->valueType) : "";
        if (isDate || type.ends_with("date"))
            attribute.value = basicDate(attribute.value);
        else if (type == "time")
            attribute.value = basicTime(attribute.value);
        else if (type == "datetime")
            attribute.value = basicDateTime(attribute.value);
    }
}

std::string AttributeReader::listedValueOf(Node node, const fc::SimpleAttribute& definition) {
    const auto [entry, isNew] = listed_.try_emplace(&definition);
    auto& [codes, codesByLabel] = entry->second;
    if (isNew) {
        for (const fc::ListedValue& value : definition.listedValues) {
            codes.insert(value.code);
            codesByLabel.emplace(lowerCase(value.name), value.code);
        }
        for (const fc::ListedValue& value : definition.listedValues)
            codesByLabel.emplace(lettersAndDigitsOf(value.name), value.code);
    }
    const std::string label = contentOf(node);
    std::string code = repairedUtf8(attributeOf(node, "code").value_or(""));
    auto labelled = codesByLabel.find(lowerCase(label));
    if (labelled == codesByLabel.end() && !parseReal(label))
        labelled = codesByLabel.find(lettersAndDigitsOf(label));
    const bool isLabelListed = !label.empty() && labelled != codesByLabel.end();
    if (codes.contains(code)) {
        if (isLabelListed && labelled->second != code && label != code) {
            sources_.remark(Severity::Warning, node,
                            definition.code + " has the code " + code + " but the label " + inQuotes(label) +
                                " of code " + labelled->second + "; the code is taken");
        }
        return code;
    }
    if (isLabelListed)
        return labelled->second;
    // An open code list takes other values in this form.
    const std::string& written = label.empty() ? code : label;
    if (!written.empty() && !codes.contains(written) && !written.starts_with("other:")) {
        sources_.remark(Severity::Warning, node,
                        definition.code + " has no listed value " + inQuotes(written) + ", which is kept as written");
    }
    return written;
}

} // namespace leadline::gml
