#include "core/base/dates.h"
#include "core/base/text.h"
#include "core/formats/gml/sources.h"
#include "core/validation/files/exchange/exchange_pass.h"

#include <QLocale>

namespace leadline::filecheck {
namespace {

/// The children of an element, in order. After a name, ? marks an optional one, * any number and + at least one.
struct ElementContent {
    std::string_view element, children;
};
constexpr ElementContent catalogueContents[] = {
    {"S100_ExchangeCatalogue",
     "identifier? contact? productSpecification* defaultLocale? otherLocale* exchangeCatalogueDescription? "
     "exchangeCatalogueComment? certificates* dataServerIdentifier? datasetDiscoveryMetadata* "
     "supportFileDiscoveryMetadata* catalogueDiscoveryMetadata*"},
    {"identifier", "identifier dateTime"},
    {"contact", "organization phone? address?"},
    {"certificates", "schemeAdministrator certificate+"},
    {"datasetDiscoveryMetadata", "S100_DatasetDiscoveryMetadata*"},
    {"supportFileDiscoveryMetadata", "S100_SupportFileDiscoveryMetadata*"},
    {"catalogueDiscoveryMetadata", "S100_CatalogueDiscoveryMetadata*"},
    {"S100_DatasetDiscoveryMetadata",
     "fileName description? datasetID? compressionFlag dataProtection protectionScheme? digitalSignatureReference "
     "digitalSignatureValue+ copyright classification? purpose? notForNavigation specificUsage? editionNumber? "
     "updateNumber? updateApplicationDate? referenceID? issueDate issueTime? boundingBox? temporalExtent? "
     "productSpecification producingAgency producerCode? encodingFormat dataCoverage* comment? defaultLocale? "
     "otherLocale* metadataPointOfContact? metadataDateStamp? replacedData? dataReplacement* navigationPurpose* "
     "resourceMaintenance?"},
    {"S100_SupportFileDiscoveryMetadata",
     "fileName revisionStatus editionNumber issueDate? supportFileSpecification? dataType otherDataTypeDescription? "
     "comment? compressionFlag digitalSignatureReference digitalSignatureValue+ defaultLocale? supportedResource* "
     "resourcePurpose?"},
    {"S100_CatalogueDiscoveryMetadata",
     "fileName purpose? editionNumber scope versionNumber issueDate productSpecification digitalSignatureReference "
     "digitalSignatureValue+ compressionFlag defaultLocale? otherLocale*"},
    {"boundingBox", "extentTypeCode? westBoundLongitude eastBoundLongitude southBoundLatitude northBoundLatitude"},
    {"temporalExtent", "timeInstantBegin? timeInstantEnd?"},
    {"productSpecification", "name? version? date? productIdentifier number compliancyCategory?"},
    {"dataCoverage", "boundingPolygon temporalExtent? optimumDisplayScale? maximumDisplayScale? minimumDisplayScale? "
                     "approximateGridResolution*"},
    {"supportFileSpecification", "name version? date?"},
};

struct ElementValue {
    std::string_view elements, wanted; ///< without a test, `wanted` lists the values
    bool (*fits)(std::string_view text) = nullptr;
};
constexpr ElementValue catalogueValues[] = {
    {"compressionFlag dataProtection copyright notForNavigation replacedData", "true false 1 0"},
    {"purpose", "newDataset newEdition update reissue cancellation delta"},
    {"navigationPurpose", "port transit overview"},
    {"compliancyCategory", "category1 category2 category3 category4"},
    {"protectionScheme", "S100p15"},
    {"revisionStatus", "new replacement deletion"},
    {"dataType", "TXT_UTF-8 JPEG2000 HTML XML XSLT VIDEO TIFF PDF/AorUA LUA other"},
    {"resourcePurpose", "supportFile ISOMetadata languagePack GMLSchema other"},
    {"scope", "featureCatalogue portrayalCatalogue interoperabilityCatalogue"},
    {"encodingFormat", "ISO/IEC 8211, GML, HDF5 or undefined",
     [](std::string_view text) { return text == "ISO/IEC 8211" || isAmong(text, "GML HDF5 undefined"); }},
    {"issueDate updateApplicationDate metadataDateStamp date", "a date such as 2026-01-31", isSchemaDate},
    {"issueTime", "a time such as 23:59:00Z", isSchemaTime},
    {"dateTime timeInstantBegin timeInstantEnd", "a date and time such as 2026-01-31T23:59:00Z", isSchemaDateTime},
    {"editionNumber updateNumber number optimumDisplayScale maximumDisplayScale minimumDisplayScale", "a whole number",
     [](std::string_view text) { return parseInteger(text) >= 0; }},
    {"westBoundLongitude eastBoundLongitude southBoundLatitude northBoundLatitude approximateGridResolution",
     "a number", [](std::string_view text) { return parseReal(text).has_value(); }},
    {"fileName productIdentifier", "some text", [](std::string_view text) { return !text.empty(); }},
};

void checkElementValue(ExchangePass& pass, pugi::xml_node node) {
    for (const ElementValue& rule : catalogueValues) {
        if (!isAmong(node.name(), rule.elements))
            continue;
        const std::string text = valueOfElement(node);
        if (rule.fits ? !rule.fits(text) : !isAmong(text, rule.wanted))
            pass.add(rule.elements == "dataType" ? "100_0278 100_0300" : "100_0300", node,
                     {node.name(), " is ", inQuotes(text), ", and not ", rule.fits ? "" : "one of: ", rule.wanted});
    }
}

void checkElementContent(ExchangePass& pass, pugi::xml_node node) {
    const auto* content = std::ranges::find(catalogueContents, std::string_view(node.name()), &ElementContent::element);
    if (content == std::end(catalogueContents) || std::string_view(node.parent().name()) == "identifier")
        return checkElementValue(pass, node);
    const auto slots = wordsOf(content->children);
    const auto nameOfSlot = [](std::string_view slot) { return slot.substr(0, slot.find_first_of("?*+")); };
    std::vector<int> counts(slots.size());
    std::size_t reached = 0;
    for (const pugi::xml_node child : gml::elementsOf(node)) {
        const auto slot = static_cast<std::size_t>(
            std::ranges::find(slots, std::string_view(child.name()), nameOfSlot) - slots.begin());
        if (slot == slots.size()) {
            pass.add("100_0300", child, {node.name(), " may not hold ", child.name()});
            continue;
        }
        if (slot < reached)
            pass.add("100_0300", child, {child.name(), " must come before ", nameOfSlot(slots[reached])});
        reached = slot;
        if (++counts[slot] == 2 && !slots[slot].ends_with('*') && !slots[slot].ends_with('+'))
            pass.add("100_0300", child, {node.name(), " may hold only one ", child.name()});
        checkElementContent(pass, child);
    }
    for (std::size_t slot = 0; slot < slots.size(); ++slot) {
        if (counts[slot] == 0 && !slots[slot].ends_with('?') && !slots[slot].ends_with('*'))
            pass.add("100_0300", node, {node.name(), " has no ", nameOfSlot(slots[slot])});
    }
}

bool isPopulated(pugi::xml_node parent, std::string_view names) {
    return parent.find_child(
        [names](pugi::xml_node child) { return isAmong(child.name(), names) && !gml::contentOf(child).empty(); });
}

void checkParties(ExchangePass& pass) {
    for (const std::string_view kind : wordsOf("CI_Individual CI_Organisation")) {
        for (const pugi::xml_node party : pass.elements(kind)) {
            const bool isNamed = isPopulated(party, "name positionName");
            const bool isIdentified = isNamed || isPopulated(party, "partyIdentifier");
            if (kind == "CI_Individual" && !isIdentified)
                pass.add("100_0295", party, {"the person has no name, position or identifier"});
            if (kind == "CI_Organisation" && !isNamed)
                pass.add(isIdentified ? "100_0296" : "100_0296 100_0297", party,
                         {"the organisation has no name or position", isIdentified ? "" : ", nor an identifier"});
            const auto contacts = party.children("contactInfo");
            if (std::none_of(contacts.begin(), contacts.end(), [](pugi::xml_node contact) {
                    return isPopulated(contact.child("CI_Contact"), "phone address onlineResource contactInstructions");
                }))
                pass.add("100_0298", party, {kind, " has no telephone, address, link or instructions for contact"});
        }
    }
}

void checkLocales(ExchangePass& pass) {
    std::set<std::string> ids;
    for (const pugi::xml_node locale : pass.elements("PT_Locale")) {
        if (const auto id = attributeOf(locale, "id"); id && !ids.insert(*id).second)
            pass.add("100_0306", locale, {"another locale has the id ", inQuotes(*id)});
        const std::string code = valueOfElement(locale.child("language"));
        if (code != lowerCase(code) ||
            QLocale::codeToLanguage(QString::fromStdString(code), QLocale::ISO639Part2T) == QLocale::AnyLanguage)
            pass.add("100_0305", locale, {"the language ", inQuotes(code), " is no code of ISO 639-2/T, such as eng"});
    }
}

/// How a product narrows the metadata of its datasets.
struct DiscoveryRestriction {
    std::string_view product, needed, unused;
};
constexpr DiscoveryRestriction discoveryRestrictions[] = {
    {"S-102",
     "classification purpose editionNumber boundingBox producerCode dataCoverage navigationPurpose "
     "productSpecification/name productSpecification/version productSpecification/date",
     "updateNumber updateApplicationDate referenceID temporalExtent dataCoverage/temporalExtent"},
    {"S-104",
     "datasetID editionNumber dataCoverage productSpecification/name productSpecification/version "
     "productSpecification/compliancyCategory",
     "updateNumber updateApplicationDate referenceID otherLocale"},
    {"S-111", "editionNumber dataCoverage productSpecification/name productSpecification/version",
     "updateNumber updateApplicationDate referenceID"},
};

} // namespace

void checkCatalogueSchema(ExchangePass& pass) {
    const pugi::xml_node root = pass.document.root();
    if (std::string_view(root.name()) != "S100_ExchangeCatalogue")
        return pass.add("100_0300", root,
                        {"the root element is ", inQuotes(root.name()), ", and not S100_ExchangeCatalogue"});
    checkElementContent(pass, root);
}

void checkCatalogueContent(ExchangePass& pass) {
    checkParties(pass);
    checkLocales(pass);
    for (const pugi::xml_node extent : pass.elements("temporalExtent")) {
        const auto begin = parseDateTime(valueOfElement(extent.child("timeInstantBegin")));
        const auto end = parseDateTime(valueOfElement(extent.child("timeInstantEnd")));
        if (begin && end && *begin >= *end)
            pass.add("100_0316", extent, {"timeInstantBegin is not before timeInstantEnd"});
    }
    for (const pugi::xml_node node : pass.elements("userDefinedMaintenanceFrequency")) {
        const std::string duration = valueOfElement(node);
        if (const auto fault = faultOfDuration(duration))
            pass.add(fault->ids, node, {inQuotes(duration), " is no interval between issues: ", fault->cause});
        else if (duration.find('T') != std::string::npos && !node.select_node("ancestor::*/issueTime"))
            pass.add("100_0312", node,
                     {inQuotes(duration), " counts parts of a day, but the dataset has no issueTime"});
    }
}

void checkProductRestrictions(ExchangePass& pass, const ListedResource& resource) {
    const auto* restriction =
        std::ranges::find(discoveryRestrictions, resource.product, &DiscoveryRestriction::product);
    if (restriction == std::end(discoveryRestrictions))
        return;
    if (resource.kind == ListedResource::Kind::SupportFile &&
        (resource.product == "S-102" || resource.text("dataType") != "XML" ||
         !isAmong(resource.text("resourcePurpose"), "languagePack other")))
        pass.add("102_Dev9004 104_9004 111_9004", resource, {resource.product, " has no support files of this kind"});
    if (resource.kind != ListedResource::Kind::Dataset)
        return;
    const auto fault = [&](Words what) {
        pass.add("102_Dev9001 104_9001 111_9001", resource, {resource.product, " ", phrase(what)});
    };
    const auto has = [&](std::string_view path) {
        return !resource.node.first_element_by_path(std::string(path).c_str()).empty();
    };
    for (const std::string_view path : wordsOf(restriction->needed)) {
        if (!has(path))
            fault({"needs ", path});
    }
    for (const std::string_view path : wordsOf(restriction->unused)) {
        if (has(path))
            fault({"does not use ", path});
    }
    if (resource.node.select_node("dataCoverage[not(approximateGridResolution)]"))
        fault({"needs approximateGridResolution in each dataCoverage"});
    if (isAmong(resource.text("purpose"), "update reissue delta"))
        fault({"has no datasets with the purpose ", resource.text("purpose")});
    if (resource.text("encodingFormat") != "HDF5")
        fault({"has only the encodingFormat HDF5"});
    if (resource.text("productSpecification/productIdentifier") != resource.product)
        fault({"must be the whole of productIdentifier"});
    if (isAmong(resource.text("productSpecification/compliancyCategory"), "category1 category2"))
        fault({"is of category 3 or 4"});
    if ((resource.isWithdrawal() && !has("replacedData")) ||
        (resource.isSet("replacedData") && !has("dataReplacement")))
        fault({"needs a cancellation to say whether it is replaced, and by what"});
    if (has("protectionScheme") && !resource.isSet("dataProtection"))
        fault({"has a protectionScheme only for protected data"});
}

} // namespace leadline::filecheck
