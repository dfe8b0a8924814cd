#include "core/inspect/vocabulary.h"

#include "core/base/text.h"
#include "core/catalogue/attribute_values.h"

#include <array>

namespace leadline {
namespace {

bool isUpper(char c) {
    return c >= 'A' && c <= 'Z';
}

std::string nameOrWords(const fc::Item* item, std::string_view code) {
    return item && !item->name.empty() ? item->name : wordsOf(code);
}

} // namespace

std::string wordsOf(std::string_view code) {
    std::string words;
    for (std::size_t at = 0; at < code.size(); ++at) {
        char c = code[at];
        const bool startsWord = at + 1 < code.size() && !isUpper(code[at + 1]);
        if (at == 0 && c >= 'a' && c <= 'z') {
            c = static_cast<char>(c - 'a' + 'A');
        } else if (at > 0 && isUpper(c) && (startsWord || !isUpper(code[at - 1]))) {
            words += code[at - 1] == ' ' ? "" : " ";
            c = startsWord ? static_cast<char>(c - 'A' + 'a') : c;
        }
        words += c;
    }
    return words;
}

std::string readableDate(std::string_view date) {
    static constexpr std::array months{"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                                       "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
    if (date.size() != 8 || date.find_first_not_of("0123456789-") != std::string_view::npos)
        return std::string(date);
    std::vector<std::string> parts;
    if (date.substr(6) != "--")
        parts.emplace_back(date.substr(6));
    if (date.substr(4, 2) != "--") {
        const auto month = parseInteger(date.substr(4, 2)).value_or(0);
        if (month < 1 || month > 12)
            return std::string(date);
        parts.emplace_back(months.at(static_cast<std::size_t>(month - 1)));
    }
    if (date.substr(0, 4) != "----")
        parts.emplace_back(date.substr(0, 4));
    return parts.empty() ? std::string(date) : join(parts, "-");
}

std::string nameOf(const Feature& feature) {
    const Attribute* complex = findAttribute(feature.attributes, "featureName");
    const Attribute* name = complex ? findAttribute(complex->children, "name") : nullptr;
    return name ? name->value : std::string();
}

std::string kindName(RecordKind kind) {
    switch (kind) {
    case RecordKind::Feature:
        return "Feature";
    case RecordKind::Point:
        return "Point";
    case RecordKind::MultiPoint:
        return "Multi point";
    case RecordKind::Curve:
        return "Curve";
    case RecordKind::CompositeCurve:
        return "Composite curve";
    case RecordKind::Surface:
        return "Surface";
    case RecordKind::Information:
        break;
    }
    return "Information";
}

std::string primitiveOf(const Feature& feature) {
    if (feature.spatials.empty())
        return feature.grid ? "Coverage" : "No geometry";
    const RecordKind kind = feature.spatials.front().target.kind;
    return kindName(kind == RecordKind::CompositeCurve ? RecordKind::Curve : kind);
}

const fc::InformationType* Vocabulary::type(std::string_view code) const {
    if (!catalogue_)
        return nullptr;
    const fc::InformationType* feature = fc::find(catalogue_->featureTypes, code);
    return feature ? feature : fc::find(catalogue_->informationTypes, code);
}

const fc::SimpleAttribute* Vocabulary::simpleAttribute(std::string_view code) const {
    return catalogue_ ? fc::find(catalogue_->simpleAttributes, code) : nullptr;
}

const fc::ComplexAttribute* Vocabulary::complexAttribute(std::string_view code) const {
    return catalogue_ ? fc::find(catalogue_->complexAttributes, code) : nullptr;
}

const fc::ListedValue* Vocabulary::listedValue(std::string_view code, std::string_view value) const {
    const fc::SimpleAttribute* attribute = simpleAttribute(code);
    if (!attribute)
        return nullptr;
    const auto found = std::ranges::find(attribute->listedValues, value, &fc::ListedValue::code);
    return found == attribute->listedValues.end() ? nullptr : &*found;
}

std::string Vocabulary::typeName(std::string_view code) const {
    return nameOrWords(type(code), code);
}

std::string Vocabulary::attributeName(std::string_view code) const {
    const fc::Item* simple = simpleAttribute(code);
    return nameOrWords(simple ? simple : complexAttribute(code), code);
}

std::string Vocabulary::associationName(std::string_view code) const {
    if (!catalogue_)
        return wordsOf(code);
    const fc::Item* feature = fc::find(catalogue_->featureAssociations, code);
    return nameOrWords(feature ? feature : fc::find(catalogue_->informationAssociations, code), code);
}

std::string Vocabulary::value(std::string_view code, std::string_view stored) const {
    if (stored.empty())
        return "unknown";
    const fc::SimpleAttribute* attribute = simpleAttribute(code);
    if (!attribute)
        return std::string(stored);
    if (const fc::ListedValue* listed = listedValue(code, stored))
        return listed->name;
    const std::string& valueType = attribute->valueType;
    if (const auto flag = valueType == "boolean" ? parseBoolean(stored) : std::nullopt)
        return *flag ? "Yes" : "No";
    if (endsWithIgnoringCase(valueType, "date"))
        return readableDate(stored);
    if (const std::size_t clock = valueType == "dateTime" ? 9 : 0;
        (clock > 0 || valueType == "time") && isValueOfType(stored, valueType)) {
        const std::string time(stored.substr(clock));
        const std::string zone = time.substr(6);
        return (clock > 0 ? readableDate(stored.substr(0, 8)) + ' ' : "") + time.substr(0, 2) + ':' +
               time.substr(2, 2) + ':' + time.substr(4, 2) +
               (zone == "Z"                                      ? " UTC"
                : zone.starts_with('+') || zone.starts_with('-') ? " UTC" + zone
                                                                 : zone);
    }
    const auto number = valueType == "real" || valueType == "integer" ? parseReal(stored) : std::nullopt;
    if (!number)
        return std::string(stored);
    const std::string& unit = attribute->unitSymbol.empty() ? attribute->unitName : attribute->unitSymbol;
    return formatReal(*number, 10) + (unit.empty() || unit == "°" ? "" : " ") + unit;
}

std::string Vocabulary::value(const Attribute& attribute) const {
    if (attribute.children.empty())
        return value(attribute.code, attribute.value);
    std::vector<std::string> parts;
    parts.reserve(attribute.children.size());
    for (const Attribute& child : attribute.children)
        parts.push_back(value(child));
    return join(parts, ", ");
}

std::string Vocabulary::summary(const Attributes& attributes) const {
    std::string text;
    const Attribute* last = nullptr;
    for (const Attribute& attribute : attributes) {
        if (last && last->code == attribute.code)
            text += ", ";
        else
            text += (last ? "; " : "") + attributeName(attribute.code) + ": ";
        text += value(attribute);
        last = &attribute;
    }
    return text;
}

} // namespace leadline
