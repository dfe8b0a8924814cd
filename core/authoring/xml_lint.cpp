#include "core/authoring/lint_checks.h"
#include "core/authoring/spelling.h"
#include "core/base/text.h"
#include "core/base/xml.h"

namespace leadline {
namespace {

/// For each element, the properties that it may have, as attributes or as children: editions differ in which.
/// The content of an element that is not here is not judged.
using XmlVocabulary = std::map<std::string_view, std::string_view>;

constexpr std::string_view listedFileParts = "id description fileName fileType fileFormat";
const XmlVocabulary indexVocabulary{
    {"portrayalCatalog",
     "productId version alertCatalog pixmaps colorProfiles symbols styleSheets lineStyles areaFills "
     "fonts viewingGroups foundationMode viewingGroupLayers displayModes displayPlanes displayPlane context rules"},
    {"pixmaps", "pixmap"},
    {"colorProfiles", "colorProfile"},
    {"symbols", "symbol"},
    {"styleSheets", "styleSheet"},
    {"lineStyles", "lineStyle"},
    {"areaFills", "areaFill"},
    {"fonts", "font"},
    {"rules", "ruleFile"},
    {"viewingGroups", "viewingGroup"},
    {"foundationMode", "viewingGroup"},
    {"viewingGroupLayers", "viewingGroupLayer"},
    {"displayModes", "displayMode"},
    {"displayPlanes", "displayPlane"},
    {"context", "parameter"},
    {"alertCatalog", listedFileParts},
    {"pixmap", listedFileParts},
    {"colorProfile", listedFileParts},
    {"symbol", listedFileParts},
    {"styleSheet", listedFileParts},
    {"lineStyle", listedFileParts},
    {"areaFill", listedFileParts},
    {"font", listedFileParts},
    {"ruleFile", "id description fileName fileType fileFormat ruleType"},
    {"description", "name description language"},
    {"viewingGroup", "id description"},
    {"viewingGroupLayer", "id description viewingGroup"},
    {"displayMode", "id description viewingGroupLayer"},
    {"displayPlane", "id order description displayPlane"},
    {"parameter", "id enable description type default constrain validate"},
    {"constrain", "enumeration"},
    {"validate", "enable xpath regex errorMessage"}};

constexpr std::string_view lineStyleParts = "capStyle joinStyle offset intervalLength pen dash symbol description";
const XmlVocabulary graphicsVocabulary{
    {"lineStyle", lineStyleParts},
    {"simpleLineStyle", lineStyleParts},
    {"compositeLineStyle", "lineStyle simpleLineStyle lineStyleReference compositeLineStyle"},
    {"pen", "width color"},
    {"dash", "start length"},
    {"color", "id token transparency"},
    {"symbol",
     "reference symbolReference position rotation rotationCRS crsType scaleFactor offset overrideAll override"},
    {"colorFill", "color"},
    {"pixmapFill", "areaCRS pixmap"},
    {"symbolFill", "areaCRS symbol v1 v2 clipSymbols"},
    {"hatchFill", "areaCRS hatch"},
    {"hatch", "direction distance lineStyle simpleLineStyle lineStyleReference compositeLineStyle"},
    {"v1", "x y"},
    {"v2", "x y"},
    {"direction", "x y"},
    {"colorMap", "color"},
    {"pixel", "x y"},
    {"pixmap", "description width height colorMap background pixel reference symbolReference overrideAll override"}};

const XmlVocabulary colourVocabulary{{"colorProfile", "colors palette"},
                                     {"colors", "color"},
                                     {"color", "token name description"},
                                     {"palette", "name css item"},
                                     {"item", "token transparency cie srgb"},
                                     {"cie", "xyL XYZ"},
                                     {"xyL", "x y L"},
                                     {"XYZ", "X Y Z"},
                                     {"srgb", "red green blue"}};

const XmlVocabulary alertVocabulary{{"alertCatalog", "version messages highlights alerts"},
                                    {"messages", "message"},
                                    {"highlights", "highlight"},
                                    {"alerts", "alert"},
                                    {"message", "id icon description text"},
                                    {"highlight", "id msg optional style description viewingGroup"},
                                    {"alert", "id description routeMonitor routePlan"},
                                    {"routeMonitor", "highlight msg priority priorities"},
                                    {"routePlan", "highlight msg priority priorities"},
                                    {"priorities", "label priority"}};

const XmlVocabulary listedXmlValues{
    {"fileType", "AlertCatalog AreaFill ColorProfile Font LineStyle Pixmap Rule StyleSheet Symbol"},
    {"fileFormat", "CSS LUA OTF SVG TTF XML XSLT"},
    {"ruleType", "TopLevelTemplate SubTemplate"}};

/// "; is it X?" or "; it may be A, B"
std::string adviceFor(const std::string& name, std::string_view choices) {
    const auto words = split(choices, ' ');
    const std::string suggestion = suggestionFor(name, words);
    return suggestion.empty() ? "; it may be " + join({words.begin(), words.end()}, ", ") : suggestion;
}

void lintElement(const XmlDocument& document, pugi::xml_node node, const XmlVocabulary& vocabulary,
                 LintFindings& findings) {
    const std::string name = node.name();
    const auto report = [&](pugi::xml_node where, std::string message) {
        findings.push_back(
            {"xml-vocabulary", {Severity::Warning, document.file(), document.placeOf(where), std::move(message)}});
    };
    if (const auto values = listedXmlValues.find(name); values != listedXmlValues.end()) {
        const std::string value = textOf(node);
        if (std::ranges::none_of(split(values->second, ' '),
                                 [&](auto word) { return equalsIgnoringCase(word, value); }))
            report(node, '\'' + value + "' is no " + name + adviceFor(value, values->second));
        else if (const std::string holder = node.parent().name();
                 name == "fileType" && !lowerCase(holder).starts_with(lowerCase(value)))
            report(node, '\'' + value + "' is not the fileType of a " + holder);
    }
    const auto entry = vocabulary.find(name);
    if (entry == vocabulary.end())
        return;
    const auto allowed = split(entry->second, ' ');
    const auto check = [&](pugi::xml_node where, const std::string& part, const char* kind) {
        if (std::ranges::count(allowed, part) == 0)
            report(where,
                   name + " has no " + kind + ' ' + part + ", which is ignored" + adviceFor(part, entry->second));
    };
    for (const auto attribute : node.attributes()) {
        if (const std::string key = attribute.name(); key != "xmlns" && key.find(':') == std::string::npos)
            check(node, key, "attribute");
    }
    for (const auto child : node.children()) {
        if (child.type() != pugi::node_element)
            continue;
        check(child, child.name(), "element");
        lintElement(document, child, vocabulary, findings);
    }
}

} // namespace

void lintXmlVocabulary(const PortrayalCatalogue& catalogue, LintFindings& findings) {
    const auto lintFile = [&](const std::optional<std::string>& path, const XmlVocabulary& vocabulary) {
        try {
            if (!path)
                return;
            const XmlDocument document(catalogue.files->read(*path), catalogue.files->displayPath(*path));
            lintElement(document, document.root(), vocabulary, findings);
        } catch (const InputError&) {
            return; // loading the catalogue has reported it
        }
    };
    lintFile(catalogue.files->find(portrayalCatalogueFileName), indexVocabulary);
    if (catalogue.alertCatalogueFile)
        lintFile(catalogue.alertCatalogueFile->path, alertVocabulary);
    for (const auto& [id, file] : catalogue.colourProfileFiles)
        lintFile(file.path, colourVocabulary);
    for (const auto* list : {&catalogue.lineStyleFiles, &catalogue.areaFillFiles, &catalogue.pixmapFiles}) {
        for (const auto& [id, file] : *list)
            lintFile(file.path, graphicsVocabulary);
    }
}

} // namespace leadline
