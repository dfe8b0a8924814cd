#include "core/base/text.h"
#include "core/catalogue/attribute_values.h"
#include "core/validation/checks.h"

#include <set>

namespace leadline {
namespace {

constexpr Check unknownType{"unknown-type", Severity::Error, "The feature catalogue lacks the type", "100_0001",
                            "Use a type of the feature catalogue of this edition."};
constexpr Check unknownAttribute{"unknown-attribute", Severity::Error,
                                 "The feature catalogue lacks the attribute, or does not allow it there",
                                 "100_0001 100_0004", "Remove the attribute, or move it to where it is allowed."};
constexpr Check attributeCount{"multiplicity", Severity::Error, "An attribute is missing or occurs too often",
                               "100_0004", "Add the attribute, as unknown if need be, or remove the surplus."};
constexpr Check wrongValueType{"value-type", Severity::Error, "A value is not of its attribute's type", "100_0006",
                               "Write the value in the form that its type has."};
constexpr Check valueNotPermitted{"value-not-permitted", Severity::Error,
                                  "A listed value is unknown, or not permitted for the type", "100_0005",
                                  "Choose one of the values that the feature catalogue lists for this type."};
constexpr Check valueOutOfRange{"value-range", Severity::Error, "A value breaks a constraint of its attribute",
                                "100_0005", "Bring the value within the limits of the feature catalogue."};
constexpr Check wrongPrimitive{"primitive", Severity::Error, "The geometry is not one that the type permits",
                               "100_0003", "Give the feature a permitted kind of geometry, or another type."};
constexpr Check wrongAssociation{"association", Severity::Error,
                                 "An association is unknown, or not permitted between the types", "100_0001 100_0012",
                                 "Remove the association, or correct its name, role or target."};
constexpr Check associationCount{"association-multiplicity", Severity::Warning,
                                 "An association is missing or occurs too often", "100_0012",
                                 "Associate as many objects as the feature catalogue asks for."};

/// The reader has reported the codes that the cell does not declare.
bool isUndeclared(const std::string& code) {
    return code.starts_with('#');
}

bool isListed(const std::vector<std::string>& items, std::string_view item) {
    return std::ranges::find(items, item) != items.end();
}

const char* permittedPrimitiveName(RecordKind kind) {
    return kind == RecordKind::Point        ? "point"
           : kind == RecordKind::MultiPoint ? "pointSet"
           : kind == RecordKind::Surface    ? "surface"
                                            : "curve";
}

class CatalogueChecker {
public:
    CatalogueChecker(FindingLog& log, const FeatureCatalogue& catalogue)
        : log_(log), dataset_(log.dataset()), catalogue_(catalogue) {}

    void check(ObjectId id, const Record& record) {
        log_.job().throwIfCancelled();
        object_ = id;
        const fc::InformationType* type = typeOf(id);
        const Feature* feature = id.kind == RecordKind::Feature ? static_cast<const Feature*>(&record) : nullptr;
        if (feature || id.kind == RecordKind::Information) {
            const std::string code = codeOf(id);
            if (!type || type->isAbstract) {
                if (!isUndeclared(code))
                    report(unknownType, code + (type ? " is abstract" : " is not in the feature catalogue"));
                return;
            }
            checkAttributes(feature ? feature->attributes : static_cast<const InformationRecord&>(record).attributes,
                            type->attributeBindings, code);
        }
        checkAssociations(record.informationAssociations, catalogue_.informationAssociations,
                          type ? &type->informationBindings : nullptr);
        if (feature) {
            const auto& featureType = static_cast<const fc::FeatureType&>(*type);
            checkPrimitives(*feature, featureType);
            checkAssociations(feature->featureAssociations, catalogue_.featureAssociations,
                              &featureType.featureBindings);
            checkAssociationCounts(withImplicitAssociations(*feature), featureType.featureBindings);
        }
        if (type)
            checkAssociationCounts(record.informationAssociations, type->informationBindings);
    }

private:
    void report(const Check& check, std::string message, const char* s158 = "") {
        log_.add(check, Fault{std::move(message), object_, {}, s158});
    }

    std::string codeOf(ObjectId id) const {
        if (const auto* feature = id.kind == RecordKind::Feature ? dataset_.features.find(id.number) : nullptr)
            return feature->code;
        const auto* information = id.kind == RecordKind::Information ? dataset_.information.find(id.number) : nullptr;
        return information ? information->code : "";
    }

    const fc::InformationType* typeNamed(RecordKind kind, std::string_view code) const {
        return kind == RecordKind::Feature ? fc::find(catalogue_.featureTypes, code)
                                           : fc::find(catalogue_.informationTypes, code);
    }
    const fc::InformationType* typeOf(ObjectId id) const { return typeNamed(id.kind, codeOf(id)); }

    bool isTargetOf(const fc::AssociationBinding& binding, ObjectId target) const {
        const auto* type = typeOf(target);
        for (std::size_t depth = 0; type && depth < catalogue_.featureTypes.size() + catalogue_.informationTypes.size();
             ++depth) {
            if (isListed(binding.targetTypes, type->code))
                return true;
            type = typeNamed(target.kind, type->superType);
        }
        return false;
    }

    void checkAttributes(const Attributes& attributes, const std::vector<fc::AttributeBinding>& bindings,
                         const std::string& owner) {
        for (const Attribute& attribute : attributes) {
            const auto binding = std::ranges::find(bindings, attribute.code, &fc::AttributeBinding::attribute);
            const auto* simple = fc::find(catalogue_.simpleAttributes, attribute.code);
            const auto* complex = fc::find(catalogue_.complexAttributes, attribute.code);
            if (isUndeclared(attribute.code))
                continue;
            if (!simple && !complex)
                report(unknownAttribute, attribute.code + " is not in the feature catalogue");
            else if (binding == bindings.end())
                report(unknownAttribute, attribute.code + " is not an attribute of " + owner, "100_0004");
            else if (simple ? !attribute.children.empty() : !attribute.value.empty())
                report(wrongValueType, attribute.code + (simple ? " is simple, but has sub-attributes"
                                                                : " is complex, but has a value"));
            else if (simple && !attribute.value.empty())
                checkValue(attribute, *simple, *binding, owner);
            else if (complex && !attribute.children.empty())
                checkAttributes(attribute.children, complex->attributeBindings, attribute.code);
        }
        for (const auto& binding : bindings) {
            const auto count = std::ranges::count(attributes, binding.attribute, &Attribute::code);
            checkCount(attributeCount, count, binding.multiplicity, owner, binding.attribute);
        }
    }

    void checkCount(const Check& check, std::ptrdiff_t count, fc::Multiplicity allowed, const std::string& owner,
                    const std::string& item) {
        if (count == 0 && allowed.lower > 0)
            report(check, owner + " lacks its mandatory " + item);
        else if (count < allowed.lower)
            report(check, owner + " has " + std::to_string(count) + " of " + item + ", but needs " +
                              std::to_string(allowed.lower));
        else if (allowed.upper && count > *allowed.upper)
            report(check, owner + " has " + std::to_string(count) + " of " + item + ", but may have " +
                              std::to_string(*allowed.upper));
    }

    void checkValue(const Attribute& attribute, const fc::SimpleAttribute& definition,
                    const fc::AttributeBinding& binding, const std::string& owner) {
        const auto fault = [&](const Check& check, const std::string& cause) {
            const bool isLong = attribute.value.size() > 60;
            report(check, attribute.code + (isLong ? " " : " = \"" + attribute.value + "\" ") + cause);
        };
        if (!isValueOfType(attribute.value, definition.valueType))
            return fault(wrongValueType, "is not of type " + definition.valueType);
        if (definition.valueType == "enumeration") {
            const std::string number = std::to_string(parseInteger(attribute.value).value_or(-1));
            const auto listed = std::ranges::find(definition.listedValues, number, &fc::ListedValue::code);
            if (listed == definition.listedValues.end())
                fault(valueNotPermitted, "is not a listed value");
            else if (!binding.permittedValues.empty() && !isListed(binding.permittedValues, number))
                fault(valueNotPermitted, '(' + listed->name + ") is not permitted for " + owner);
        } else if (definition.constraints) {
            if (const std::string broken = brokenConstraint(attribute.value, *definition.constraints); !broken.empty())
                fault(valueOutOfRange, broken);
        }
    }

    void checkPrimitives(const Feature& feature, const fc::FeatureType& type) {
        std::set<std::string> primitives;
        for (const auto& spatial : feature.spatials)
            primitives.insert(permittedPrimitiveName(spatial.target.kind));
        if (primitives.empty())
            primitives.insert("noGeometry");
        for (const std::string& primitive : primitives) {
            if (!type.permittedPrimitives.empty() && !isListed(type.permittedPrimitives, primitive))
                report(wrongPrimitive, "it has " + primitive + ", but " + type.code + " permits " +
                                           join(type.permittedPrimitives, ", "));
        }
    }

    /// `bindings` is null for a spatial record, which has none.
    void checkAssociations(const std::vector<Association>& associations, const fc::ByCode<fc::AssociationType>& types,
                           const std::vector<fc::AssociationBinding>* bindings) {
        for (const Association& association : associations) {
            if (isUndeclared(association.code) || isUndeclared(association.role))
                continue;
            const auto* type = fc::find(types, association.code);
            const std::string subject =
                association.code + " to " + toString(association.target) + ' ' + codeOf(association.target);
            const auto permits = [&](const fc::AssociationBinding& binding) {
                return binding.association == association.code && isTargetOf(binding, association.target);
            };
            const auto hasRole = [&](const fc::AssociationBinding& binding) {
                return permits(binding) && (binding.role.empty() || binding.role == association.role);
            };
            if (!type) {
                report(wrongAssociation, subject + ": the association is not in the feature catalogue");
                continue;
            }
            checkAttributes(association.attributes, type->attributeBindings, association.code);
            if (!bindings || !typeOf(association.target) || std::ranges::any_of(*bindings, hasRole))
                continue;
            const auto other = std::ranges::find_if(*bindings, permits);
            report(wrongAssociation,
                   subject + (other == bindings->end() ? " is not permitted for " + codeOf(object_)
                                                       : " has the role " + association.role + ", not " + other->role),
                   "100_0012");
        }
    }

    /// An association holds in both directions, though only one need be encoded.
    std::vector<Association> withImplicitAssociations(const Feature& feature) const {
        std::vector<Association> all = feature.featureAssociations;
        for (Association incoming : log_.index().associationsTo(feature.id())) {
            const auto* type = fc::find(catalogue_.featureAssociations, incoming.code);
            if (type && type->roles.size() == 2)
                incoming.role = type->roles[type->roles[0] == incoming.role ? 1 : 0];
            all.push_back(std::move(incoming));
        }
        return all;
    }

    void checkAssociationCounts(const std::vector<Association>& associations,
                                const std::vector<fc::AssociationBinding>& bindings) {
        for (const auto& binding : bindings) {
            std::set<ObjectId> targets;
            bool isPresent = false;
            for (const Association& association : associations) {
                if (association.code != binding.association)
                    continue;
                isPresent = true;
                if (association.role == binding.role && isTargetOf(binding, association.target))
                    targets.insert(association.target);
            }
            // Another binding may offer other targets, and a wrong role or target has its own finding.
            if (!isPresent || !targets.empty())
                checkCount(associationCount, std::ssize(targets), binding.multiplicity, codeOf(object_),
                           binding.association + " (" + binding.role + ')');
        }
    }

    FindingLog& log_;
    const Dataset& dataset_;
    const FeatureCatalogue& catalogue_;
    ObjectId object_;
};

} // namespace

std::vector<Check> catalogueChecks() {
    return {unknownType,     unknownAttribute, attributeCount,   wrongValueType,  valueNotPermitted,
            valueOutOfRange, wrongPrimitive,   wrongAssociation, associationCount};
}

void checkAgainstCatalogue(FindingLog& log, const FeatureCatalogue& catalogue) {
    CatalogueChecker checker(log, catalogue);
    forEachRecord(log.dataset(), [&](ObjectId id, const Record& record) { checker.check(id, record); });
}

} // namespace leadline
