#include "core/validation/files/gml/gml_file_checks.h"

#include "core/base/text.h"
#include "core/catalogue/feature_catalogue.h"
#include "core/formats/gml/members.h"
#include "core/validation/files/gml/gml_pass.h"

namespace leadline::filecheck {
namespace {

using gml::localName;

/// The elements of the header, and what each must hold.
struct GmlHeaderRule {
    std::string_view name, wanted;
    bool (*fits)(std::string_view text) = nullptr;
};
constexpr GmlHeaderRule gmlHeaderRules[] = {
    {"encodingSpecification", "S-100 Part 10b", [](std::string_view text) { return text == "S-100 Part 10b"; }},
    {"encodingSpecificationEdition", "1.0", [](std::string_view text) { return text == "1.0"; }},
    {"productIdentifier"},
    {"productEdition"},
    {"applicationProfile", "1 or 2", [](std::string_view text) { return isAmong(text, "1 2"); }},
    {"datasetFileIdentifier", "a file's name without folders",
     [](std::string_view text) { return text.find_first_of("/\\") == std::string_view::npos; }},
    {"datasetTitle"},
    {"datasetReferenceDate", "a date such as 2026-01-31", isSchemaDate},
    {"datasetLanguage", "a code of three letters", [](std::string_view text) { return text.size() == 3; }},
    {"datasetTopicCategory"},
    {"datasetPurpose", "base or update", [](std::string_view text) { return isAmong(lowerCase(text), "base update"); }},
    {"updateNumber", "a number", [](std::string_view text) { return parseInteger(text) >= 0; }},
};

std::string namespaceOfElement(pugi::xml_node node) {
    const std::string_view name = node.name();
    const std::size_t colon = name.find(':');
    const std::string declaration =
        colon == std::string_view::npos ? "xmlns" : phrase({"xmlns:", name.substr(0, colon)});
    for (; node; node = node.parent()) {
        if (const pugi::xml_attribute found = node.attribute(declaration.c_str()))
            return found.value();
    }
    return {};
}

class GmlDocumentCheck {
public:
    /// `targets` has the local name of each element with a gml:id, in the files so far.
    GmlDocumentCheck(GmlPass& pass, std::map<std::string, std::string>& targets, const FeatureCatalogue* catalogue,
                     const std::map<std::string, ObjectId>& records)
        : pass_(pass), targets_(targets), catalogue_(catalogue), records_(records) {}

    void run() {
        const pugi::xml_node root = pass_.document.root();
        gml::forEachElement(root, [&](pugi::xml_node node) {
            if (const auto id = attributeOf(node, "id"))
                targets_.emplace(*id, localName(node.name()));
        });
        if (localName(root.name()) != "Dataset")
            pass_.add("100_0185", root,
                      {"the root element is ", inQuotes(localName(root.name())), ", and not Dataset"});
        checkHeader(root);
        visit(root, {});
    }

private:
    struct Context {
        const fc::InformationType* type = nullptr;
        bool isInRecord = false;
        bool isInGeometry = false;
    };

    void checkHeader(pugi::xml_node root) {
        const auto childNamed = [](pugi::xml_node parent, std::string_view name) {
            return parent.find_child([name](pugi::xml_node child) { return localName(child.name()) == name; });
        };
        const pugi::xml_node header = childNamed(root, gml::headerElement);
        if (!header)
            return pass_.add("100_0179", root, {"there is no ", gml::headerElement});
        for (const GmlHeaderRule& rule : gmlHeaderRules) {
            const std::string text = gml::contentOf(childNamed(header, rule.name));
            if (text.empty())
                pass_.add("100_0179", header, {"the header has no ", rule.name});
            else if (rule.fits && !rule.fits(text))
                pass_.add("100_0179", header, {rule.name, " is ", inQuotes(text), ", and not ", rule.wanted});
        }
    }

    void visit(pugi::xml_node node, Context context) {
        const std::string_view name = localName(node.name());
        const bool isRecord = !context.isInRecord && gml::isMemberName(localName(node.parent().name()));
        if (isRecord) {
            pass_.log.job().throwIfCancelled();
            const auto known = records_.find(attributeOf(node, "id").value_or(""));
            pass_.record = known == records_.end() ? std::nullopt : std::optional(known->second);
            context = {catalogue_ ? gml::typeNamed(*catalogue_, name) : nullptr, true};
            checkRecord(node, context);
        } else if (context.isInRecord && !context.isInGeometry && name != "geometry" && holdsGeometry(node)) {
            pass_.add("100_5068", node,
                      {"the geometry stands in ", inQuotes(name), ", and not in an element named geometry"});
            context.isInGeometry = true;
        }
        context.isInGeometry |= name == "geometry" || name == "boundedBy" || isGeometryName(name);
        checkNamespace(node, name);
        if (context.isInGeometry)
            checkGmlGeometry(pass_, node);
        if (name == "maskReference")
            checkMask(node);
        else if (attributeOf(node, "href") && (!context.isInGeometry || name == "informationAssociation"))
            checkAssociation(node, context);
        else if (context.type && !isRecord && !context.isInGeometry)
            checkProperty(node, name);
        for (const pugi::xml_node child : gml::elementsOf(node))
            visit(child, context);
        if (isRecord)
            pass_.record.reset();
    }

    static bool isSpatialProperty(pugi::xml_node node) {
        return isAmong(localName(node.name()), "pointProperty multiPointProperty curveProperty compositeCurveProperty "
                                               "orientableCurveProperty surfaceProperty polygonProperty");
    }
    static bool holdsGeometry(pugi::xml_node node) {
        const pugi::xml_node first = gml::firstElementOf(node);
        return first && (isSpatialProperty(first) || isGeometryName(localName(first.name())));
    }

    void checkRecord(pugi::xml_node node, const Context& context) {
        const std::string_view name = localName(node.name());
        if (catalogue_ && (context.type ? context.type->code != name : !gml::associationNamed(*catalogue_, name)))
            pass_.add("100_5063", node, {"the feature catalogue has no type ", inQuotes(name)});
        bool isInline = false;
        bool isLinked = false;
        for (const pugi::xml_node geometry : gml::elementsOf(node)) {
            if (localName(geometry.name()) != "geometry")
                continue;
            isLinked |= attributeOf(geometry, "href").has_value();
            for (const pugi::xml_node property : gml::elementsOf(geometry)) {
                isLinked |= isSpatialProperty(property) && attributeOf(property, "href");
                isInline |= isGeometryName(localName(property.name())) ||
                            (isSpatialProperty(property) && gml::firstElementOf(property));
            }
        }
        if (isInline && isLinked)
            pass_.add("100_0166", node, {"the feature has geometry of its own, and also links to some"});
    }

    void checkNamespace(pugi::xml_node node, std::string_view name) {
        const std::string space = namespaceOfElement(node);
        if (space.empty())
            pass_.log.add("100_5081", {pass_.document.placeOf(node)}, {"the element is in no namespace"});
        if (!space.starts_with("http://www.opengis.net/gml"))
            return;
        if (isAmong(name, "metaDataProperty description descriptionReference identifier name"))
            pass_.add("100_0163", node, {"S-100 does not use the standard property ", name, " of GML"});
        if (isAmong(name, "TimeInstant TimePeriod TimeNode TimeEdge validTime"))
            pass_.add("100_5069", node, {"S-100 gives times as attributes, and not as ", name});
    }

    void checkProperty(pugi::xml_node node, std::string_view name) {
        const fc::SimpleAttribute* simple = fc::find(catalogue_->simpleAttributes, name);
        const pugi::xml_node parent = node.parent();
        const bool isAttribute = gml::isMemberName(localName(parent.parent().name())) ||
                                 catalogue_->complexAttributes.contains(localName(parent.name()));
        if (isAttribute && !simple && !catalogue_->complexAttributes.contains(name) &&
            !catalogue_->roles.contains(name) && name != "featureObjectIdentifier")
            pass_.add("100_5063", node, {"the feature catalogue has no attribute or role ", inQuotes(name)});
        if (!simple || simple->valueType != "enumeration" || attributeOf(node, "nil"))
            return;
        const std::string code = attributeOf(node, "code").value_or("");
        const auto listed = std::ranges::find(simple->listedValues, code, &fc::ListedValue::code);
        if (listed == simple->listedValues.end() || listed->name != textOf(node))
            pass_.add("100_5054", node,
                      {name, " has the code ", inQuotes(code), " and the label ", inQuotes(textOf(node)),
                       ", which are no pair in the feature catalogue"});
    }

    /// The local name of what a link leads to; empty if it is not here.
    std::string_view targetOf(std::string_view link) const {
        const auto found = targets_.find(std::string(link.substr(link.find('#') + 1)));
        return found == targets_.end() ? std::string_view() : found->second;
    }

    void checkMask(pugi::xml_node node) {
        const std::string link = attributeOf(node, "href").value_or("");
        const std::string role = attributeOf(node, "role").value_or("");
        if (!link.starts_with('#') || link.size() == 1)
            pass_.add("100_0170", node, {"the link ", inQuotes(link), " is not # and an identifier"});
        if (!isGeometryName(targetOf(link)))
            pass_.add("100_0167", node, {"the link ", inQuotes(link), " leads to no geometry of this dataset"});
        if (!isAmong(role, "truncated suppressed"))
            pass_.add("100_0168", node, {"the role is ", inQuotes(role), ", and not truncated or suppressed"});
        for (const pugi::xml_attribute attribute : node.attributes()) {
            if (!isAmong(localName(attribute.name()), "href role") &&
                !std::string_view(attribute.name()).starts_with("xmlns"))
                pass_.add("100_0169", node, {"a mask has no attribute ", attribute.name()});
        }
    }

    void checkAssociation(pugi::xml_node node, const Context& context) {
        const std::string link = attributeOf(node, "href").value_or("");
        const auto title = attributeOf(node, "title");
        const auto arcrole = attributeOf(node, "arcrole");
        if (targetOf(link).empty())
            pass_.add("100_0178 100_0172", node, {"the link ", inQuotes(link), " leads to nothing in this dataset"});
        else if (!link.starts_with('#'))
            pass_.add("100_0172", node, {"the link ", inQuotes(link), " is not # and an identifier"});
        if (arcrole && (arcrole->find(':') == std::string::npos || arcrole->find(':') > arcrole->find_first_of("/#?")))
            pass_.add("100_0173", node, {"arcrole is ", inQuotes(*arcrole), ", which is no absolute identifier"});
        for (const std::string_view name : wordsOf("show actuate type")) {
            // The type of XML Schema is another matter than that of XLink.
            if (attributeOf(node, name) && !(name == "type" && node.attribute("xsi:type")))
                pass_.add("100_0174", node, {"an association may not have the attribute ", name});
        }
        if (title.value_or("").empty())
            pass_.add("100_0175", node, {"the link ", localName(node.name()), " has no title to name its association"});
        if (context.isInGeometry && (!arcrole || (catalogue_ && !catalogue_->roles.contains(gml::roleOf(node)))))
            pass_.add("100_0177", node, {"the link from a geometry has no arcrole that names a role"});
        if (!context.isInGeometry && context.type &&
            !isBound(*context.type, localName(node.name()), title.value_or("")))
            pass_.add("100_0176", node,
                      {context.type->code, " has no binding with the role ", localName(node.name()),
                       title ? " and the association " + inQuotes(*title) : ""});
    }

    bool isBound(const fc::InformationType& type, std::string_view role, std::string_view association) const {
        const auto fits = [&](const fc::AssociationBinding& binding) {
            return binding.role == role && (association.empty() || binding.association == association);
        };
        const fc::FeatureType* feature = fc::find(catalogue_->featureTypes, type.code);
        return std::ranges::any_of(type.informationBindings, fits) ||
               (feature && std::ranges::any_of(feature->featureBindings, fits));
    }

    GmlPass& pass_;
    std::map<std::string, std::string>& targets_;
    const FeatureCatalogue* catalogue_;
    const std::map<std::string, ObjectId>& records_;
};

bool usesFirstProfile(pugi::xml_node root) {
    return root.find_attribute([](pugi::xml_attribute attribute) {
        return std::string_view(attribute.name()).starts_with("xmlns") &&
               std::string_view(attribute.value()).find("s100gml/1.") != std::string_view::npos;
    });
}

} // namespace

void checkGmlFiles(FindingSink& sink, const DatasetFiles& files, const Dataset* dataset,
                   const FeatureCatalogue* catalogue) {
    std::map<std::string, ObjectId> records;
    if (dataset) {
        for (const auto& [record, name] : dataset->sourceIds) {
            if (record.kind == RecordKind::Feature || record.kind == RecordKind::Information)
                records.emplace(name, record);
        }
    }
    std::map<std::string, std::string> targets;
    for (std::size_t index = 0; index <= files.updates.size(); ++index) {
        const FileRef& file = index == 0 ? files.base : files.updates[index - 1];
        FileLog::run(sink, index == 0 ? "" : std::string(fileNameOf(file.path)), [&](FileLog& log) {
            log.setProduct(dataset ? dataset->info.product : "");
            const std::string bytes = file.read();
            checkDatasetFile(log, file, bytes.size());
            const XmlDocument document(bytes, file.displayPath(), XmlDocument::Prefixes::Keep);
            if (usesFirstProfile(document.root()))
                log.exclude("100_0175 100_0176 100_0179 100_0185 100_5054 100_5063 100_5068",
                            "it uses the GML profile from before S-100 5.0");
            if (!catalogue)
                log.exclude("100_0176 100_5054 100_5063", "they need the feature catalogue");
            GmlPass pass{log, document};
            GmlDocumentCheck(pass, targets, catalogue, records).run();
        });
    }
}

} // namespace leadline::filecheck
