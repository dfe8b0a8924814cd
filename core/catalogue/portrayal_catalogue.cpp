#include "core/catalogue/portrayal_catalogue.h"

#include "core/catalogue/catalogue_xml.h"
#include "core/catalogue/colour_profile.h"
#include "core/catalogue/display_planes.h"
#include "core/catalogue/missing_palettes.h"
#include "core/catalogue/product_name.h"
#include "core/drawing/xml_styles.h"

#include <set>

namespace leadline {
namespace {

std::vector<std::string> memberIds(pugi::xml_node parent, const char* name) {
    std::vector<std::string> ids;
    for (const auto child : parent.children(name))
        ids.push_back(textOf(child));
    return ids;
}

std::optional<ParameterType> parameterTypeNamed(const std::string& name) {
    static const std::map<std::string, ParameterType> types{
        {"boolean", ParameterType::Boolean}, {"integer", ParameterType::Integer}, {"double", ParameterType::Real},
        {"real", ParameterType::Real},       {"string", ParameterType::Text},     {"text", ParameterType::Text},
        {"date", ParameterType::Date}};
    const auto found = types.find(lowerCase(name));
    return found == types.end() ? std::nullopt : std::optional(found->second);
}

class PortrayalCatalogueReader {
public:
    PortrayalCatalogueReader(PortrayalCatalogue& catalogue, const XmlDocument& index)
        : catalogue_(catalogue), files_(*catalogue.files), index_(index) {}

    void read() {
        const auto root = index_.root();
        if (!lowerCase(root.name()).starts_with("portrayalcatalog"))
            XmlStyles(index_).reject(root, "this is not a portrayal catalogue: its root element is " +
                                               std::string(root.name()));
        catalogue_.product = XmlStyles::property(root, "productId");
        if (catalogue_.product.empty()) {
            catalogue_.product = productOfFolder(files_.displayPath(""));
            report(Severity::Warning, root,
                   "the catalogue names no product; " +
                       (catalogue_.product.empty() ? "it is taken to suit any"
                                                   : "by its folder it is taken to be for " + catalogue_.product));
        }
        catalogue_.version = XmlStyles::property(root, "version");
        readFileLists();
        checkIncludes();
        readPalettes();
        readStyleSheets();
        readGraphics(catalogue_.lineStyleFiles, catalogue_.lineStyles, &XmlStyles::lineStyles);
        readGraphics(catalogue_.areaFillFiles, catalogue_.areaFills, &XmlStyles::areaFill);
        readGraphics(catalogue_.pixmapFiles, catalogue_.pixmaps, &XmlStyles::pixmap);
        readDisplayStructure();
        for (const auto& [node, item] : itemsOf("context"))
            catalogue_.parameters.push_back(readParameter(node, item));
    }

private:
    void report(Severity severity, pugi::xml_node node, std::string message) {
        catalogue_.diagnostics.push_back({severity, index_.file(), index_.placeOf(node), std::move(message), {}});
    }

    std::vector<std::pair<pugi::xml_node, CatalogueItem>> itemsOf(const char* container) {
        std::vector<std::pair<pugi::xml_node, CatalogueItem>> items;
        std::set<std::string> ids;
        for (const auto node : index_.root().child(container).children()) {
            if (node.type() != pugi::node_element)
                continue;
            auto item = readCatalogueItem(node);
            if (item.id.empty())
                report(Severity::Warning, node, std::string(node.name()) + " has no id and is left out");
            else if (!ids.insert(item.id).second)
                report(Severity::Warning, node, "duplicate id " + item.id + " in " + container + "; the first is used");
            else
                items.emplace_back(node, std::move(item));
        }
        return items;
    }

    /// In the folder that Part 9 gives to its kind, else as a path from the root.
    std::optional<std::string> locate(const std::string& folder, const std::string& name) const {
        auto path = files_.find(folder + name);
        return path ? path : files_.find(name);
    }

    CatalogueFile readFileEntry(pugi::xml_node node, CatalogueItem item, const std::string& folder) {
        CatalogueFile file{std::move(item), childText(node, "fileName"), {}};
        file.path = locate(folder, file.fileName);
        if (file.path)
            return file;
        // Published catalogues leave out the ending of some names.
        file.path = file.fileName.empty() ? std::nullopt
                                          : locate(folder, file.fileName + (folder == "Symbols/" ? ".svg" : ".xml"));
        report(file.path ? Severity::Warning : Severity::Error, node,
               "the file '" + folder + file.fileName + "' of " + file.id + " is missing" +
                   (file.path ? "; " + *file.path + " is used" : ""));
        return file;
    }

    void readFileList(const char* container, const std::string& folder, ById<CatalogueFile>& list) {
        for (const auto& [node, item] : itemsOf(container))
            list.emplace(item.id, readFileEntry(node, item, folder));
    }

    void readFileLists() {
        readFileList("symbols", "Symbols/", catalogue_.symbolFiles);
        readFileList("styleSheets", "Symbols/", catalogue_.styleSheetFiles);
        readFileList("lineStyles", "LineStyles/", catalogue_.lineStyleFiles);
        readFileList("areaFills", "AreaFills/", catalogue_.areaFillFiles);
        readFileList("pixmaps", "Pixmaps/", catalogue_.pixmapFiles);
        readFileList("fonts", "Fonts/", catalogue_.fontFiles);
        if (const auto alerts = index_.root().child("alertCatalog"); alerts.child("fileName"))
            catalogue_.alertCatalogueFile = readFileEntry(alerts, readCatalogueItem(alerts), "");
        for (const auto& [node, item] : itemsOf("rules")) {
            RuleFile rule{readFileEntry(node, item, "Rules/")};
            if (!endsWithIgnoringCase(rule.fileName, ".lua") &&
                !equalsIgnoringCase(childText(node, "fileFormat"), "lua"))
                rule.language = RuleFile::Language::Xslt;
            rule.isTopLevel = equalsIgnoringCase(childText(node, "ruleType"), "TopLevelTemplate");
            catalogue_.ruleFiles.push_back(std::move(rule));
        }
    }

    /// A file that cannot be used is reported, and the rest of the catalogue stands.
    template <typename Read>
    void readListedFile(const std::optional<std::string>& path, Read read) {
        try {
            if (path)
                read(files_.read(*path), files_.displayPath(*path));
        } catch (const InputError& error) {
            catalogue_.diagnostics.push_back(error.diagnostic());
        }
    }

    /// The rules find such a file all the same, but on a file system that tells letter case apart other hosts do not.
    void checkIncludes() {
        std::vector<std::string> paths;
        for (const RuleFile& rule : catalogue_.ruleFiles) {
            if (rule.language == RuleFile::Language::Xslt && rule.isTopLevel && rule.path)
                paths.push_back(*rule.path);
        }
        std::set<std::string> seen(paths.begin(), paths.end());
        for (std::size_t index = 0; index < paths.size(); ++index) {
            try {
                const std::string folder(folderOf(paths[index]));
                const XmlDocument sheet(files_.read(paths[index]), files_.displayPath(paths[index]));
                for (const auto& match : sheet.root().select_nodes("include|import")) {
                    const std::string written = match.node().attribute("href").value();
                    const auto path = files_.find(folder + written);
                    if (path && path != normalisedPath(folder + written))
                        catalogue_.diagnostics.push_back(
                            {Severity::Warning, sheet.file(), sheet.placeOf(match.node()),
                             written + " is in the wrong letter case; " + *path + " is used"});
                    if (path && seen.insert(*path).second)
                        paths.push_back(*path);
                }
            } catch (const InputError&) {
                continue; // running the rules reports it
            }
        }
    }

    template <typename T>
    void readGraphics(const ById<CatalogueFile>& list, ById<T>& graphics, T (XmlStyles::*read)(pugi::xml_node) const) {
        for (const auto& entry : list) {
            readListedFile(entry.second.path, [&](const std::string& bytes, const std::string& file) {
                const XmlDocument document(bytes, file);
                graphics.emplace(entry.first, (XmlStyles(document).*read)(document.root()));
            });
        }
    }

    void readPalettes() {
        const auto earlierDiagnostics = catalogue_.diagnostics.size();
        for (const auto& [node, item] : itemsOf("colorProfiles")) {
            const auto file = readFileEntry(node, item, "ColorProfiles/");
            catalogue_.colourProfileFiles.emplace(file.id, file);
            readListedFile(file.path, [&](const std::string& bytes, const std::string& name) {
                readColourProfile(XmlDocument(bytes, name), catalogue_);
            });
        }
        if (!catalogue_.palettes.empty())
            return;
        if (catalogue_.diagnostics.size() == earlierDiagnostics)
            throw InputError(index_.file(), {}, "the catalogue lists no colour profile");
        const auto& cause = catalogue_.diagnostics.back();
        throw InputError(cause);
    }

    /// The one that the palette names; early profiles name none, and their sheets are named after the palette.
    std::optional<std::string> styleSheetPath(const Palette& palette) const {
        for (const auto& [id, sheet] : catalogue_.styleSheetFiles) {
            if (palette.styleSheetName.empty()
                    ? lowerCase(sheet.fileName).find(lowerCase(palette.name)) != std::string::npos
                    : id == palette.styleSheetName)
                return sheet.path;
        }
        auto path = locate("Symbols/", palette.styleSheetName);
        return path ? path : locate("ColorProfiles/", palette.styleSheetName);
    }

    void readStyleSheets() {
        const Diagnostic where{.file = index_.file(), .place = index_.placeOf(index_.root())};
        for (auto& palette : catalogue_.palettes) {
            const auto path = styleSheetPath(palette);
            palette.styleSheetPath = path.value_or("");
            if (!path && palette.styleSheetName.empty() && !catalogue_.symbolFiles.empty() &&
                supplyStyleSheet(catalogue_, palette, where))
                continue;
            if (!path && !catalogue_.symbolFiles.empty()) {
                report(palette.styleSheetName.empty() ? Severity::Warning : Severity::Error, index_.root(),
                       "the style sheet '" + palette.styleSheetName + "' of palette " + palette.name + " is missing");
            }
            readListedFile(path, [&](const std::string& bytes, const std::string& file) {
                if (trimmed(decodeText(bytes)).empty())
                    throw InputError(file, {}, "the file is empty");
                palette.styleSheet = StyleSheet(bytes, file, catalogue_.diagnostics);
            });
        }
        supplyDarkPalettes(catalogue_, where);
    }

    void readDisplayStructure() {
        for (const auto& [node, item] : itemsOf("viewingGroups"))
            catalogue_.viewingGroups.push_back(item);
        catalogue_.foundationGroups = memberIds(index_.root().child("foundationMode"), "viewingGroup");
        for (const auto& [node, item] : itemsOf("viewingGroupLayers"))
            catalogue_.layers.push_back({item, memberIds(node, "viewingGroup")});
        for (const auto& [node, item] : itemsOf("displayModes"))
            catalogue_.displayModes.push_back({item, memberIds(node, "viewingGroupLayer")});
        for (const auto& [node, item] : itemsOf("displayPlanes")) {
            const std::string written = XmlStyles::property(node, "order");
            const auto implied =
                planeOrderImpliedBy(item.id) ? planeOrderImpliedBy(item.id) : planeOrderImpliedBy(item.name);
            const auto order = parseInteger(written).value_or(implied.value_or(std::ssize(catalogue_.displayPlanes)));
            if (!written.empty() && !parseInteger(written))
                report(Severity::Warning, node,
                       "the order '" + written + "' of " + item.id + " is no whole number; taken as " +
                           std::to_string(order));
            catalogue_.displayPlanes.push_back({item, static_cast<int>(order)});
        }
    }

    ContextParameter readParameter(pugi::xml_node node, const CatalogueItem& item) {
        ContextParameter parameter;
        parameter.id = item.id;
        parameter.name = item.name;
        parameter.description = item.description;
        parameter.enable = XmlStyles::property(node, "enable");
        if (const auto type = parameterTypeNamed(childText(node, "type")))
            parameter.type = *type;
        else
            report(Severity::Warning, node,
                   item.id + " has the unknown type '" + childText(node, "type") + "' and is read as text");
        for (const auto choice : node.child("constrain").children("enumeration")) {
            const auto value = XmlStyles::property(choice, "value");
            const auto label = localisedText(choice.child("label") ? choice.child("label") : choice);
            parameter.choices.push_back({value, label.empty() ? value : label});
        }
        for (const auto rule : node.children("validate")) {
            parameter.validations.push_back({childText(rule, "xpath"), childText(rule, "regex"),
                                             XmlStyles::property(rule, "enable"),
                                             localisedText(rule.child("errorMessage"))});
        }
        const auto written = childText(node, "default");
        const auto canonical = canonicalValue(parameter, written);
        parameter.defaultValue = canonical.value_or(written);
        if (!canonical)
            report(Severity::Error, node,
                   "the default of " + item.id + " must be " + acceptedValues(parameter) + ", not '" + written + "'");
        for (const auto& condition : faultyConditions(parameter))
            report(Severity::Warning, node,
                   "the condition '" + condition + "' of " + item.id + " is malformed and is not applied");
        return parameter;
    }

    PortrayalCatalogue& catalogue_;
    const FileSource& files_;
    const XmlDocument& index_;
};

std::shared_ptr<PortrayalCatalogue> readPortrayalCatalogue(const std::shared_ptr<const FileSource>& tree) {
    const auto depthOf = [](const std::string& path) { return std::ranges::count(path, '/'); };
    std::vector<std::string> nearest;
    for (const auto& path : tree->paths()) {
        if (!equalsIgnoringCase(fileNameOf(path), portrayalCatalogueFileName))
            continue;
        if (!nearest.empty() && depthOf(path) < depthOf(nearest.front()))
            nearest.clear();
        if (nearest.empty() || depthOf(path) == depthOf(nearest.front()))
            nearest.push_back(path);
    }
    if (nearest.empty())
        throw InputError(tree->displayPath(""), {},
                         "this is not a portrayal catalogue: it has no portrayal_catalogue.xml");
    if (nearest.size() > 1)
        throw InputError(tree->displayPath(""), {},
                         "this holds several portrayal catalogues; name one, or add them to the library: " +
                             join(nearest, ", "));
    const std::string* index = &nearest.front();
    auto catalogue = std::make_shared<PortrayalCatalogue>();
    const auto folder = folderOf(*index);
    catalogue->files = folder.empty() ? tree : openSubfolder(tree, folder);
    const XmlDocument document(tree->read(*index), tree->displayPath(*index));
    PortrayalCatalogueReader(*catalogue, document).read();
    return catalogue;
}

} // namespace

const Palette* PortrayalCatalogue::findPalette(std::string_view name) const {
    const auto found =
        std::ranges::find_if(palettes, [&](const auto& palette) { return equalsIgnoringCase(palette.name, name); });
    return found == palettes.end() ? nullptr : &*found;
}

std::shared_ptr<const PortrayalCatalogue> loadPortrayalCatalogue(const std::shared_ptr<const FileSource>& tree) {
    return readPortrayalCatalogue(tree);
}

std::shared_ptr<const PortrayalCatalogue> builtInCatalogue() {
    static const auto catalogue = [] {
        auto loaded = readPortrayalCatalogue(openBuiltIn("catalogue"));
        loaded->isBuiltIn = true;
        return loaded;
    }();
    return catalogue;
}

} // namespace leadline
