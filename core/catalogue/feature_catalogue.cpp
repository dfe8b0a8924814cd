#include "core/catalogue/feature_catalogue.h"

#include "core/base/text.h"
#include "core/base/xml.h"
#include "core/catalogue/product_name.h"

#include <algorithm>
#include <set>

namespace leadline {
namespace {

constexpr std::string_view featureCatalogueRoot = "S100_FC_FeatureCatalogue";

/// A reference is a `ref` attribute, or in early editions the element's text.
std::string referencedCode(pugi::xml_node node) {
    const pugi::xml_attribute reference = node.attribute("ref");
    return reference ? std::string(trimmed(reference.value())) : textOf(node);
}

std::vector<std::string> referencesOf(pugi::xml_node parent, const char* name) {
    std::vector<std::string> references;
    for (const auto child : parent.children(name))
        references.push_back(referencedCode(child));
    return references;
}

std::optional<int> countIn(pugi::xml_node parent, const char* name) {
    const auto value = parseInteger(parent.child_value(name));
    return value ? std::optional(static_cast<int>(std::clamp<std::int64_t>(*value, 0, INT32_MAX))) : std::nullopt;
}

bool flagOf(pugi::xml_node node, const char* name) {
    return parseBoolean(node.attribute(name).value()).value_or(false);
}

fc::Multiplicity multiplicityOf(pugi::xml_node binding) {
    const auto node = binding.child("multiplicity");
    return {countIn(node, "lower").value_or(0),
            flagOf(node.child("upper"), "infinite") ? std::nullopt : countIn(node, "upper")};
}

std::vector<fc::AttributeBinding> attributeBindingsOf(pugi::xml_node parent, const char* name) {
    std::vector<fc::AttributeBinding> bindings;
    for (const auto node : parent.children(name)) {
        bindings.push_back({.attribute = referencedCode(node.child("attribute")),
                            .multiplicity = multiplicityOf(node),
                            .isSequential = flagOf(node, "sequential"),
                            .isPrivate = childText(node, "attributeVisibility") == "privateVisibility",
                            .permittedValues = referencesOf(node.child("permittedValues"), "value")});
    }
    return bindings;
}

std::vector<fc::AssociationBinding> associationBindingsOf(pugi::xml_node parent, const char* name, const char* target) {
    std::vector<fc::AssociationBinding> bindings;
    for (const auto node : parent.children(name)) {
        bindings.push_back({.association = referencedCode(node.child("association")),
                            .role = referencedCode(node.child("role")),
                            .roleType = node.attribute("roleType").as_string("association"),
                            .multiplicity = multiplicityOf(node),
                            .targetTypes = referencesOf(node, target)});
    }
    return bindings;
}

void readDefinition(pugi::xml_node node, fc::Item& item, const char* nameElement = "name") {
    item = {childText(node, "code"), childText(node, nameElement), childText(node, "definition"),
            childText(node, "remarks"), referencesOf(node, "alias")};
}

void readDefinition(pugi::xml_node node, fc::SimpleAttribute& attribute) {
    readDefinition(node, static_cast<fc::Item&>(attribute));
    attribute.valueType = childText(node, "valueType");
    attribute.unitName = childText(node.child("uom"), "name");
    attribute.unitSymbol = childText(node.child("uom"), "symbol");
    attribute.quantity = childText(node, "quantitySpecification");
    if (const auto constraints = node.child("constraints")) {
        const auto range = constraints.child("range");
        attribute.constraints = {countIn(constraints, "stringLength"),  countIn(constraints, "precision"),
                                 childText(constraints, "textPattern"), childText(range, "lowerBound"),
                                 childText(range, "upperBound"),        childText(range, "closure")};
    }
    for (const auto value : node.child("listedValues").children("listedValue"))
        readDefinition(value, attribute.listedValues.emplace_back(), "label");
}

void readDefinition(pugi::xml_node node, fc::ComplexAttribute& attribute) {
    readDefinition(node, static_cast<fc::Item&>(attribute));
    attribute.attributeBindings = attributeBindingsOf(node, "subAttributeBinding");
}

void readDefinition(pugi::xml_node node, fc::NamedType& type) {
    readDefinition(node, static_cast<fc::Item&>(type));
    type.isAbstract = flagOf(node, "isAbstract");
    type.superType = referencedCode(node.child("superType"));
    type.subTypes = referencesOf(node, "subType");
    type.attributeBindings = attributeBindingsOf(node, "attributeBinding");
}

void readDefinition(pugi::xml_node node, fc::AssociationType& type) {
    readDefinition(node, static_cast<fc::NamedType&>(type));
    type.roles = referencesOf(node, "role");
}

void readDefinition(pugi::xml_node node, fc::InformationType& type) {
    readDefinition(node, static_cast<fc::NamedType&>(type));
    type.informationBindings = associationBindingsOf(node, "informationBinding", "informationType");
}

void readDefinition(pugi::xml_node node, fc::FeatureType& type) {
    readDefinition(node, static_cast<fc::InformationType&>(type));
    type.useType = childText(node, "featureUseType");
    type.permittedPrimitives = referencesOf(node, "permittedPrimitives");
    type.featureBindings = associationBindingsOf(node, "featureBinding", "featureType");
}

bool overrides(const fc::AttributeBinding& own, const fc::AttributeBinding& inherited) {
    return own.attribute == inherited.attribute;
}

bool overrides(const fc::AssociationBinding& own, const fc::AssociationBinding& inherited) {
    return own.association == inherited.association && own.role == inherited.role &&
           own.targetTypes == inherited.targetTypes;
}

template <typename Binding>
void inheritBindings(std::vector<Binding>& own, const std::vector<Binding>& inherited) {
    std::vector<Binding> added;
    for (const auto& binding : inherited) {
        if (std::ranges::none_of(own, [&](const Binding& mine) { return overrides(mine, binding); }))
            added.push_back(binding);
    }
    own.insert(own.begin(), added.begin(), added.end());
}

template <typename Type>
void inheritFrom(Type& type, const Type& parent) {
    inheritBindings(type.attributeBindings, parent.attributeBindings);
    if constexpr (std::is_base_of_v<fc::InformationType, Type>)
        inheritBindings(type.informationBindings, parent.informationBindings);
    if constexpr (std::is_same_v<fc::FeatureType, Type>) {
        inheritBindings(type.featureBindings, parent.featureBindings);
        if (type.permittedPrimitives.empty())
            type.permittedPrimitives = parent.permittedPrimitives;
    }
    if constexpr (std::is_same_v<fc::AssociationType, Type>) {
        if (type.roles.empty())
            type.roles = parent.roles;
    }
}

class FeatureCatalogueReader {
public:
    FeatureCatalogueReader(const XmlDocument& document, Diagnostics& diagnostics)
        : document_(document), diagnostics_(diagnostics) {}

    template <typename Definition>
    void read(const std::string& element, fc::ByCode<Definition>& definitions) {
        for (const auto node : document_.root().child((element + 's').c_str()).children(element.c_str())) {
            Definition definition;
            readDefinition(node, definition);
            const std::string code = definition.code;
            if (code.empty())
                warn(document_.placeOf(node), element + " has no code and is left out");
            else if (!definitions.emplace(code, std::move(definition)).second)
                warn(document_.placeOf(node), code + " is defined twice; the first definition stands");
        }
        if constexpr (std::is_base_of_v<fc::NamedType, Definition>)
            resolveInheritance(definitions);
    }

private:
    template <typename Type>
    void resolveInheritance(fc::ByCode<Type>& types) {
        constexpr std::size_t deepestInheritance = 64;
        for (auto& [code, type] : types) {
            std::set<const Type*> seen{&type};
            for (const Type* child = &type; !child->superType.empty();) {
                const auto parent = types.find(child->superType);
                if (parent == types.end()) {
                    warn(code, "the supertype " + child->superType + " is not defined");
                    break;
                }
                if (!seen.insert(&parent->second).second || seen.size() > deepestInheritance) {
                    warn(code, "its chain of supertypes does not end");
                    break;
                }
                auto& siblings = parent->second.subTypes;
                if (child == &type && std::ranges::find(siblings, code) == siblings.end())
                    siblings.push_back(code);
                inheritFrom(type, parent->second);
                child = &parent->second;
            }
        }
    }

    void warn(std::string place, std::string message) {
        diagnostics_.push_back({Severity::Warning, document_.file(), std::move(place), std::move(message)});
    }

    const XmlDocument& document_;
    Diagnostics& diagnostics_;
};

} // namespace

bool isFeatureCatalogue(const FileRef& file) {
    constexpr std::size_t headBytes = 16384;
    const std::string head = decodeText(file.read(headBytes));
    if (!trimmed(head).starts_with('<'))
        return false;
    const auto name = head.find(featureCatalogueRoot);
    const auto tag = head.find_last_of("<> \"", name);
    return name != std::string::npos && tag != std::string::npos && head[tag] == '<';
}

std::vector<FileRef> findFeatureCatalogues(const std::shared_ptr<const FileSource>& tree) {
    std::vector<FileRef> found;
    for (const auto& path : tree->paths()) {
        try {
            if (isFeatureCatalogue({tree, path}))
                found.push_back({tree, path});
        } catch (const InputError&) {
            if (endsWithIgnoringCase(path, ".xml")) // loading it will say what is wrong
                found.push_back({tree, path});
        }
    }
    return found;
}

std::shared_ptr<const FeatureCatalogue> loadFeatureCatalogue(const FileRef& xml) {
    const XmlDocument document(xml.read(), xml.displayPath());
    const auto root = document.root();
    if (root.name() != featureCatalogueRoot) {
        throw InputError(document.file(), {},
                         "not a feature catalogue: its root element is " + std::string(root.name()) + ", not " +
                             std::string(featureCatalogueRoot));
    }
    auto catalogue = std::make_shared<FeatureCatalogue>();
    catalogue->file = document.file();
    catalogue->product = childText(root, "productId");
    if (catalogue->product.empty()) // editions before S-100 5.0 have it in their name alone
        catalogue->product = productIn(childText(root, "name")).product;
    catalogue->version = childText(root, "versionNumber");
    FeatureCatalogueReader reader(document, catalogue->diagnostics);
    reader.read("S100_FC_SimpleAttribute", catalogue->simpleAttributes);
    reader.read("S100_FC_ComplexAttribute", catalogue->complexAttributes);
    reader.read("S100_FC_Role", catalogue->roles);
    reader.read("S100_FC_InformationAssociation", catalogue->informationAssociations);
    reader.read("S100_FC_FeatureAssociation", catalogue->featureAssociations);
    reader.read("S100_FC_InformationType", catalogue->informationTypes);
    reader.read("S100_FC_FeatureType", catalogue->featureTypes);
    return catalogue;
}

std::shared_ptr<const FeatureCatalogue> loadFeatureCatalogue(const std::filesystem::path& path) {
    std::error_code ignored;
    if (!std::filesystem::is_directory(path, ignored)) {
        const FileRef file = openFile(path);
        if (!looksLikeZip(file.read(4)))
            return loadFeatureCatalogue(file);
    }
    std::vector<FileRef> found;
    Diagnostics problems;
    for (const auto& tree : withZipsInside(openTree(path), problems))
        std::ranges::move(findFeatureCatalogues(tree), std::back_inserter(found));
    if (const auto error = std::ranges::find(problems, Severity::Error, &Diagnostic::severity);
        found.empty() && error != problems.end())
        throw InputError(*error);
    if (found.empty())
        throw InputError(toUtf8(path), {}, "holds no feature catalogue");
    if (found.size() > 1) {
        throw InputError(toUtf8(path), {},
                         "holds several feature catalogues, such as " + found[0].displayPath() + " and " +
                             found[1].displayPath() + "; name one");
    }
    return loadFeatureCatalogue(found.front());
}

} // namespace leadline
