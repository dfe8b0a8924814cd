#include "core/base/text.h"
#include "core/portrayal/lua/host.h"

/// Features, information types, their attributes and associations.
namespace leadline {
namespace {

/// The attributes inside the complex attribute that a path such as "a:2;b:1" names; null if there is none.
const Attributes* attributesAtPath(const Attributes& top, std::string_view path) {
    const Attributes* attributes = &top;
    while (attributes && !path.empty()) {
        const std::string_view step = path.substr(0, path.find(';'));
        path.remove_prefix(std::min(path.size(), step.size() + 1));
        const std::string_view code = step.substr(0, step.find(':'));
        auto index = code.size() < step.size() ? parseInteger(step.substr(code.size() + 1)).value_or(0) : 1;
        const auto found =
            std::ranges::find_if(*attributes, [&](const Attribute& a) { return a.code == code && index-- == 1; });
        attributes = found == attributes->end() ? nullptr : &found->children;
    }
    return attributes;
}

void pushUnknownValue(lua_State* lua) {
    if (!hasCatalogueFunction(lua, "GetUnknownAttributeString")) {
        lua_pushliteral(lua, "");
        return;
    }
    pushCatalogueFunction(lua, "GetUnknownAttributeString");
    lua_call(lua, 0, 1);
}

/// In the spelling of table 13-7. A value that is not of its type is unknown.
void pushAttributeValue(lua_State* lua, std::string_view value, std::string_view type) {
    if (type == "boolean") {
        const auto flag = parseBoolean(value);
        value = !flag ? "" : *flag ? "1" : "0";
    } else if (type == "integer" || type == "enumeration" || type == "real") {
        const auto number = parseReal(value);
        value = number ? trimmed(value) : "";
        if (number && value.find_first_of("eE") != std::string_view::npos) {
            lua::push(lua, formatReal(*number, 12));
            return;
        }
    }
    value.empty() ? pushUnknownValue(lua) : lua::push(lua, value);
}

void pushSimpleAttribute(Host& host, lua_State* lua, const Attributes& top) {
    const std::string_view code = lua::checkText(lua, 3);
    const Attributes* attributes = attributesAtPath(top, lua::toText(lua, 2));
    lua::pushArray(lua, attributes ? std::span(*attributes) : std::span<const Attribute>(), [&](const Attribute& a) {
        if (a.code != code)
            return;
        const auto* definition = host.types ? fc::find(host.types->simpleAttributes, code) : nullptr;
        pushAttributeValue(lua, a.value, definition ? definition->valueType : std::string_view());
    });
}

void pushComplexAttributeCount(lua_State* lua, const Attributes& top) {
    const std::string_view code = lua::checkText(lua, 3);
    const Attributes* attributes = attributesAtPath(top, lua::toText(lua, 2));
    lua_pushinteger(lua, attributes ? std::ranges::count(*attributes, code, &Attribute::code) : 0);
}

struct AssociationQuery {
    explicit AssociationQuery(lua_State* lua)
        : code(lua::checkText(lua, 2)), role(lua::toText(lua, 3)), isAnyRole(lua_isnil(lua, 3)) {}

    bool matches(const Association& association) const {
        return association.code == code && (isAnyRole || association.role == role);
    }
    /// Seen from its target, an association has the role that is not encoded.
    bool matchesReversed(const Association& association, const FeatureCatalogue* types) const {
        if (association.code != code || isAnyRole)
            return association.code == code;
        const auto* type = types ? fc::find(types->featureAssociations, code) : nullptr;
        if (!type || type->roles.empty())
            return association.role != role;
        return role == (type->roles.front() == association.role ? type->roles.back() : type->roles.front());
    }

    std::string_view code;
    std::string_view role;
    bool isAnyRole;
};

void pushAssociatedFeatures(Host& host, lua_State* lua) {
    const Feature& feature = host.featureAt(lua, 1);
    const AssociationQuery query(lua);
    const auto pushTarget = [&](const Association& association) {
        host.observer.touched(association.target);
        pushObjectId(lua, association.target);
    };
    lua::pushArray(lua, feature.featureAssociations, [&](const Association& association) {
        if (query.matches(association) && association.target.kind == RecordKind::Feature &&
            findRecord(host.dataset, association.target))
            pushTarget(association);
    });
    for (const Association& incoming : host.references().associationsTo(feature.id())) {
        const auto isSame = [&](const Association& own) { return own.target == incoming.target && query.matches(own); };
        if (query.matchesReversed(incoming, host.types) && std::ranges::none_of(feature.featureAssociations, isSame)) {
            pushTarget(incoming);
            lua_rawseti(lua, -2, static_cast<int>(lua_objlen(lua, -2)) + 1);
        }
    }
}

template <typename T>
void pushAllIds(lua_State* lua, const RecordTable<T>& records, RecordKind kind) {
    lua::pushArray(lua, records, [&](const T& record) { pushObjectId(lua, {kind, record.number}); });
}

constexpr std::array<HostFunction, 12> dataFunctionTable{{
    {"HostGetDatasetProduct", [](Host& h, lua_State* lua) { lua::push(lua, h.dataset.info.product); }},
    {"HostGetFeatureIDs", [](Host& h, lua_State* lua) { pushAllIds(lua, h.dataset.features, RecordKind::Feature); }},
    {"HostGetInformationTypeIDs",
     [](Host& h, lua_State* lua) { pushAllIds(lua, h.dataset.information, RecordKind::Information); }},
    {"HostFeatureGetCode", [](Host& h, lua_State* lua) { lua::push(lua, h.featureAt(lua, 1).code); }},
    {"HostInformationTypeGetCode", [](Host& h, lua_State* lua) { lua::push(lua, h.informationAt(lua, 1).code); }},
    {"HostFeatureGetSimpleAttribute",
     [](Host& h, lua_State* lua) { pushSimpleAttribute(h, lua, h.featureAt(lua, 1).attributes); }},
    {"HostInformationTypeGetSimpleAttribute",
     [](Host& h, lua_State* lua) { pushSimpleAttribute(h, lua, h.informationAt(lua, 1).attributes); }},
    {"HostFeatureGetComplexAttributeCount",
     [](Host& h, lua_State* lua) { pushComplexAttributeCount(lua, h.featureAt(lua, 1).attributes); }},
    {"HostInformationTypeGetComplexAttributeCount",
     [](Host& h, lua_State* lua) { pushComplexAttributeCount(lua, h.informationAt(lua, 1).attributes); }},
    {"HostFeatureGetAssociatedFeatureIDs", pushAssociatedFeatures},
    {"HostFeatureGetAssociatedInformationIDs",
     [](Host& h, lua_State* lua) { pushAssociatedInformation(h, lua, &h.featureAt(lua, 1)); }},
    {"HostInformationGetAssociatedInformationIDs",
     [](Host& h, lua_State* lua) { pushAssociatedInformation(h, lua, &h.informationAt(lua, 1)); }},
}};

} // namespace

void pushAssociatedInformation(Host& host, lua_State* lua, const Record* record) {
    const AssociationQuery query(lua);
    const auto associations = record ? std::span(record->informationAssociations) : std::span<const Association>();
    lua::pushArray(lua, associations, [&](const Association& association) {
        if (query.matches(association) && association.target.kind == RecordKind::Information &&
            findRecord(host.dataset, association.target)) {
            host.observer.touched(association.target);
            pushObjectId(lua, association.target);
        }
    });
}

std::span<const HostFunction> dataHostFunctions() {
    return dataFunctionTable;
}

} // namespace leadline
