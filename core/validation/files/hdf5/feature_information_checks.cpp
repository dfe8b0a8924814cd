#include "core/base/text.h"
#include "core/catalogue/feature_catalogue.h"
#include "core/validation/files/hdf5/coverage_pass.h"

namespace leadline::filecheck {
namespace {

struct DefinitionColumn {
    std::string_view name;
    std::string ValueDefinition::*member;
    bool isNumeric = false;
};
constexpr DefinitionColumn definitionColumns[] = {
    {"code", &ValueDefinition::code},         {"name", &ValueDefinition::name},
    {"uom.name", &ValueDefinition::unit},     {"fillValue", &ValueDefinition::fill, true},
    {"datatype", &ValueDefinition::type},     {"lower", &ValueDefinition::lower, true},
    {"upper", &ValueDefinition::upper, true}, {"closure", &ValueDefinition::closure},
};

/// For each feature type, its attributes and whether each is mandatory.
using CoverageSchema = std::map<std::string, std::map<std::string, bool>>;

/// From the feature catalogue; without one, from the tables of the product specification, which say the same.
CoverageSchema coverageSchemaOf(const CoveragePass& pass) {
    CoverageSchema schema;
    if (!pass.catalogue) {
        for (const ProductValue& value : productValues()) {
            if (value.product == pass.log.product())
                schema[std::string(value.feature)][value.definition.code] = value.isMandatory;
        }
        return schema;
    }
    for (const auto& [code, type] : pass.catalogue->featureTypes) {
        if (type.isAbstract)
            continue;
        auto& attributes = schema[code];
        for (const fc::AttributeBinding& binding : type.attributeBindings)
            attributes[binding.attribute] = binding.multiplicity.lower > 0;
    }
    return schema;
}

std::optional<std::vector<ValueDefinition>> readValueDefinitions(const Hdf5Object& table) {
    if (!memberOf(table.node().type, "code"))
        return {};
    std::vector<ValueDefinition> definitions;
    for (const Hdf5Row& row : table.table()) {
        ValueDefinition& definition = definitions.emplace_back();
        for (const DefinitionColumn& column : definitionColumns) {
            if (const Hdf5Field* field = findField(row, column.name))
                definition.*column.member = field->text;
        }
    }
    return definitions;
}

void checkValueDefinition(CoveragePass& pass, const Where& where, const std::string& feature,
                          const ValueDefinition& found) {
    const auto values = productValues();
    const auto wanted = std::ranges::find_if(values, [&](const ProductValue& value) {
        return value.product == pass.log.product() && value.feature == feature && value.definition.code == found.code;
    });
    if (wanted == values.end() && std::ranges::count(values, feature, &ProductValue::feature) > 0)
        pass.log.add("102_Dev1027 104_1010 111_1010", where, {"the product has no attribute ", inQuotes(found.code)});
    for (const DefinitionColumn& column : definitionColumns) {
        const std::string& text = found.*column.member;
        if (column.isNumeric && found.type != "H5T_STRING" && !text.empty() && !parseReal(text))
            pass.log.add("100_0207", where,
                         {column.name, " of ", found.code, " is ", inQuotes(text), ", and no number"});
        const std::string due = wanted == values.end() ? "?" : wanted->definition.*column.member;
        if (due != "?" && text != due && !(parseReal(due) && parseReal(due) == parseReal(text)))
            pass.log.add(
                phrase({"102_Dev1027 104_1010 111_1010 ", column.name == "uom.name" ? "100_0254" : "100_0189"}), where,
                {column.name, " of ", found.code, " is ", inQuotes(text), ", but the product has ", inQuotes(due)});
    }
}

void compareWithSchema(CoveragePass& pass, const Where& where, const std::vector<ValueDefinition>& definitions,
                       const std::map<std::string, bool>& attributes) {
    for (const ValueDefinition& definition : definitions) {
        if (!attributes.contains(definition.code))
            pass.log.add("104_1012 111_1012 100_0190", where,
                         {"the feature catalogue gives this feature no attribute ", inQuotes(definition.code)});
    }
    for (const auto& [code, isMandatory] : attributes) {
        const auto count = std::ranges::count(definitions, code, &ValueDefinition::code);
        if (count > 1)
            pass.log.add("102_Dev1027 104_1014 111_1014", where, {code, " is described ", count, " times"});
        else if (count == 0)
            pass.log.add(
                isMandatory ? "102_Dev1027 104_1014 111_1014 104_1010 111_1010 100_0209" : "104_1014 111_1014 100_0210",
                where, {"the ", isMandatory ? "mandatory" : "optional", " attribute ", code, " is not described"});
    }
}

void checkDefinitionTable(CoveragePass& pass, const CoverageGroup& group, const std::string& code,
                          const CoverageSchema& schema) {
    const auto table = group.dataset(code);
    if (!table)
        return pass.add("102_Dev1025 104_1007 111_1007 100_0204", group, {"there is no table for ", inQuotes(code)});
    const Where where{group.path() + '/' + code};
    const Hdf5Type& type = table->node().type;
    const bool hasTexts = std::ranges::all_of(definitionColumns, [&](const DefinitionColumn& column) {
        return memberOf(type, column.name) && hasStoredType(*memberOf(type, column.name), "text");
    });
    if (table->node().shape.size() != 1 || type.members.size() != std::size(definitionColumns) || !hasTexts)
        pass.log.add("102_Dev1027 104_1009 111_1009 100_0205", where,
                     {"it is not a list of the eight texts code, name, uom.name, fillValue, datatype, lower, upper and "
                      "closure"});
    const auto definitions = readValueDefinitions(*table);
    if (!definitions || !hasTexts)
        return;
    pass.definitions[code] = *definitions;
    for (const ValueDefinition& definition : *definitions)
        checkValueDefinition(pass, where, code, definition);
    if (schema.contains(code))
        compareWithSchema(pass, where, *definitions, schema.at(code));
}

void checkFeatureCodes(CoveragePass& pass, const CoverageGroup& group, const std::vector<std::string>& codes,
                       const CoverageSchema& schema) {
    if (codes.empty())
        pass.add("104_1006 111_1006 100_0204", group, {"featureCode is empty"});
    for (const auto& [code, attributes] : schema) {
        if (std::ranges::count(codes, code) == 0)
            pass.add(code == "BathymetryCoverage" ? "102_Dev1022" : "102_Dev1023 104_1013 111_1013", group,
                     {"featureCode does not list ", code});
    }
    for (const std::string& code : codes) {
        if (!schema.empty() && !schema.contains(code))
            pass.add("102_Dev1024 104_1011 111_1011 100_0190", group,
                     {"featureCode lists ", inQuotes(code), ", which is not in the feature catalogue"});
        if (!pass.root.group(code))
            pass.add("102_Dev1026 104_1008 111_1008", pass.root,
                     {"there is no group for ", inQuotes(code), ", which featureCode lists"});
        pass.log.attempt(code, [&] { checkDefinitionTable(pass, group, code, schema); });
    }
}

} // namespace

float asSingle(double number) {
    constexpr double largest = std::numeric_limits<float>::max();
    return static_cast<float>(std::clamp(number, -largest, largest));
}

std::pair<float, float> ValueDefinition::range() const {
    const auto bound = [&](const std::string& text, double none, std::string_view openClosures) {
        const float number = asSingle(parseReal(text).value_or(none));
        return isAmong(closure, openClosures) ? std::nextafter(number, asSingle(-none)) : number;
    };
    constexpr double endless = std::numeric_limits<double>::max();
    return {bound(lower, -endless, "openInterval gtLeInterval gtSemiInterval"),
            bound(upper, endless, "openInterval geLtInterval ltSemiInterval")};
}

void checkFeatureInformation(CoveragePass& pass) {
    const auto group = pass.root.group("Group_F");
    if (!group)
        return pass.add("102_Dev1001 104_1001 111_1001 100_0191 100_0204", pass.root, {"there is no group Group_F"});
    for (const Hdf5Attribute& attribute : group->node().attributes)
        pass.add("100_0206", *group, {"this group has no attributes, but here is ", inQuotes(attribute.name)});
    const auto list = group->dataset("featureCode");
    pass.featureCodes = list ? textsOf(*list) : std::nullopt;
    if (!pass.featureCodes)
        return pass.add(phrase({"102_Dev1021 104_1005 111_1005 ", list ? "100_0205" : "100_0204"}), *group,
                        {list ? "featureCode is not a one-dimensional list of texts" : "featureCode is missing"});
    const CoverageSchema schema = coverageSchemaOf(pass);
    if (schema.empty())
        pass.log.exclude("100_0190 100_0209 100_0210", "they need the feature catalogue");
    checkFeatureCodes(pass, *group, *pass.featureCodes, schema);
    for (const Hdf5Node& member : group->node().children) {
        if (member.name != "featureCode" && std::ranges::count(*pass.featureCodes, member.name) == 0)
            pass.add("100_0206", *group, {inQuotes(member.name), " belongs to no feature that featureCode lists"});
    }
}

} // namespace leadline::filecheck
