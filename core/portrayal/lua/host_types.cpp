#include "core/base/text.h"
#include "core/portrayal/lua/host.h"

/// The feature catalogue, built with the catalogue's creation functions.
namespace leadline {
namespace {

class TypeBuilder {
public:
    explicit TypeBuilder(lua_State* lua) : lua_(lua) {}

    void push(const fc::Item& role) const {
        create("CreateRole", [&] { pushItem(role); });
    }

    void push(const fc::SimpleAttribute& attribute) const {
        create("CreateSimpleAttribute", [&] {
            pushItem(attribute);
            lua::push(lua_, attribute.valueType);
            lua::pushOrNil(lua_, attribute.unitName);
            lua::pushOrNil(lua_, attribute.quantity);
            attribute.constraints ? pushConstraints(*attribute.constraints) : lua_pushnil(lua_);
            lua::pushArray(lua_, attribute.listedValues, [&](const auto& value) { pushListedValue(value); });
        });
    }

    void push(const fc::ComplexAttribute& attribute) const {
        create("CreateComplexAttribute", [&] {
            pushItem(attribute);
            pushAttributeBindings(attribute.attributeBindings);
        });
    }

    void push(const fc::InformationType& type) const {
        create("CreateInformationType", [&] {
            pushObjectType(type);
            pushRelatives(type);
        });
    }

    void push(const fc::FeatureType& type) const {
        create("CreateFeatureType", [&] {
            pushObjectType(type);
            lua::push(lua_, type.useType);
            pushTexts(type.permittedPrimitives);
            pushAssociationBindings("CreateFeatureBinding", type.featureBindings);
            pushRelatives(type);
        });
    }

    /// The published catalogues take roles by their codes.
    void push(const fc::AssociationType& type, const char* function) const {
        create(function, [&] {
            pushNamedType(type);
            pushTexts(type.roles);
            pushRelatives(type);
        });
    }

private:
    template <typename PushArguments>
    void create(const char* function, PushArguments pushArguments) const {
        pushCatalogueFunction(lua_, function);
        const int top = lua_gettop(lua_);
        pushArguments();
        lua_call(lua_, lua_gettop(lua_) - top, 1);
    }

    void pushTexts(const std::vector<std::string>& texts) const {
        lua::pushArray(lua_, texts, [&](const std::string& text) { lua::push(lua_, text); });
    }

    void pushCode(const std::string& code) const {
        lua_pushnumber(lua_, static_cast<lua_Number>(parseInteger(code).value_or(0)));
    }

    void pushItem(const fc::Item& item) const {
        create("CreateItem", [&] {
            lua::push(lua_, item.code);
            lua::push(lua_, item.name);
            lua::push(lua_, item.definition);
            lua::pushOrNil(lua_, item.remarks);
            pushTexts(item.aliases);
        });
    }

    void pushListedValue(const fc::ListedValue& value) const {
        create("CreateListedValue", [&] {
            lua::push(lua_, value.name);
            lua::push(lua_, value.definition);
            pushCode(value.code);
            lua::pushOrNil(lua_, value.remarks);
            pushTexts(value.aliases);
        });
    }

    void pushConstraints(const fc::Constraints& constraints) const {
        create("CreateAttributeConstraints", [&] {
            lua::pushOrNil(lua_, constraints.stringLength);
            lua::pushOrNil(lua_, constraints.textPattern);
            lua::pushOrNil(lua_, constraints.rangeLower);
            lua::pushOrNil(lua_, constraints.rangeUpper);
            lua::pushOrNil(lua_, constraints.rangeClosure);
            lua::pushOrNil(lua_, constraints.precision);
        });
    }

    void pushMultiplicity(const fc::Multiplicity& multiplicity) const {
        lua_pushinteger(lua_, multiplicity.lower);
        lua::pushOrNil(lua_, multiplicity.upper);
    }

    void pushAttributeBindings(const std::vector<fc::AttributeBinding>& bindings) const {
        lua::pushArray(lua_, bindings, [&](const fc::AttributeBinding& binding) {
            create("CreateAttributeBinding", [&] {
                lua::push(lua_, binding.attribute);
                pushMultiplicity(binding.multiplicity);
                lua_pushboolean(lua_, binding.isSequential);
                lua::pushArray(lua_, binding.permittedValues, [&](const std::string& code) { pushCode(code); });
            });
        });
    }

    /// Early catalogues take one target type for each binding, and say so only by refusing an array.
    void pushAssociationBindings(const char* function, const std::vector<fc::AssociationBinding>& bindings) const {
        lua_newtable(lua_);
        int count = 0;
        for (const auto& binding : bindings) {
            const auto pushRest = [&] {
                pushMultiplicity(binding.multiplicity);
                lua::push(lua_, binding.roleType);
                lua::push(lua_, binding.role);
                lua::push(lua_, binding.association);
            };
            pushCatalogueFunction(lua_, function);
            pushTexts(binding.targetTypes);
            pushRest();
            if (lua_pcall(lua_, 6, 1, 0) == 0) {
                lua_rawseti(lua_, -2, ++count);
                continue;
            }
            lua_pop(lua_, 1);
            for (const auto& target : binding.targetTypes) {
                create(function, [&] {
                    lua::push(lua_, target);
                    pushRest();
                });
                lua_rawseti(lua_, -2, ++count);
            }
        }
    }

    void pushNamedType(const fc::NamedType& type) const {
        create("CreateNamedType", [&] {
            pushItem(type);
            lua_pushboolean(lua_, type.isAbstract);
            pushAttributeBindings(type.attributeBindings);
        });
    }

    void pushObjectType(const fc::InformationType& type) const {
        create("CreateObjectType", [&] {
            pushNamedType(type);
            pushAssociationBindings("CreateInformationBinding", type.informationBindings);
        });
    }

    void pushRelatives(const fc::NamedType& type) const {
        lua::pushOrNil(lua_, type.superType);
        pushTexts(type.subTypes);
    }

    lua_State* lua_;
};

const FeatureCatalogue& neededTypes(Host& host, lua_State* lua) {
    if (!host.types) {
        host.sandbox.stop(lua, "these rules need the feature catalogue of their product and edition; choose one "
                               "(--feature-catalogue) or add one to the library");
    }
    return *host.types; // NOLINT(clang-analyzer-core.NullDereference): stop does not return
}

template <auto Definitions>
void pushTypeCodes(Host& host, lua_State* lua) {
    lua::pushArray(lua, neededTypes(host, lua).*Definitions, [&](const auto& entry) { lua::push(lua, entry.first); });
}

template <auto Definitions>
void pushTypeInfo(Host& host, lua_State* lua) {
    const auto* definition = fc::find(neededTypes(host, lua).*Definitions, lua::checkText(lua, 1));
    if (!definition) {
        lua_pushnil(lua);
    } else if constexpr (std::is_same_v<decltype(definition), const fc::AssociationType*>) {
        const bool isOfFeatures = Definitions == &FeatureCatalogue::featureAssociations;
        TypeBuilder(lua).push(*definition, isOfFeatures ? "CreateFeatureAssociation" : "CreateInformationAssociation");
    } else {
        TypeBuilder(lua).push(*definition);
    }
}

constexpr std::array<HostFunction, 14> typeFunctionTable{{
    {"HostGetFeatureTypeCodes", pushTypeCodes<&FeatureCatalogue::featureTypes>},
    {"HostGetInformationTypeCodes", pushTypeCodes<&FeatureCatalogue::informationTypes>},
    {"HostGetSimpleAttributeTypeCodes", pushTypeCodes<&FeatureCatalogue::simpleAttributes>},
    {"HostGetComplexAttributeTypeCodes", pushTypeCodes<&FeatureCatalogue::complexAttributes>},
    {"HostGetRoleTypeCodes", pushTypeCodes<&FeatureCatalogue::roles>},
    {"HostGetInformationAssociationTypeCodes", pushTypeCodes<&FeatureCatalogue::informationAssociations>},
    {"HostGetFeatureAssociationTypeCodes", pushTypeCodes<&FeatureCatalogue::featureAssociations>},
    {"HostGetFeatureTypeInfo", pushTypeInfo<&FeatureCatalogue::featureTypes>},
    {"HostGetInformationTypeInfo", pushTypeInfo<&FeatureCatalogue::informationTypes>},
    {"HostGetSimpleAttributeTypeInfo", pushTypeInfo<&FeatureCatalogue::simpleAttributes>},
    {"HostGetComplexAttributeTypeInfo", pushTypeInfo<&FeatureCatalogue::complexAttributes>},
    {"HostGetRoleTypeInfo", pushTypeInfo<&FeatureCatalogue::roles>},
    {"HostGetInformationAssociationTypeInfo", pushTypeInfo<&FeatureCatalogue::informationAssociations>},
    {"HostGetFeatureAssociationTypeInfo", pushTypeInfo<&FeatureCatalogue::featureAssociations>},
}};

} // namespace

std::span<const HostFunction> typeHostFunctions() {
    return typeFunctionTable;
}

} // namespace leadline
