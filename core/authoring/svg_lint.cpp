#include "core/authoring/svg_lint.h"

#include "core/base/text.h"
#include "core/catalogue/portrayal_catalogue.h"

#include <set>

namespace leadline {
namespace {

using SvgNames = std::set<std::string, std::less<>>;

const SvgNames profileProperties{"stroke", "stroke-width", "stroke-opacity", "stroke-linecap",  "stroke-linejoin",
                                 "fill",   "fill-opacity", "fill-rule",      "shape-rendering", "display"};
const std::map<std::string, SvgNames, std::less<>> profileElements{
    {"svg", {"version", "baseProfile", "width", "height", "viewBox"}},
    {"path", {"d"}},
    {"rect", {"x", "y", "width", "height"}},
    {"circle", {"cx", "cy", "r"}}};

class SvgLinter {
public:
    SvgLinter(const PortrayalCatalogue& catalogue, const XmlDocument& svg, LintFindings& findings)
        : catalogue_(catalogue), svg_(svg), findings_(findings) {}

    void run() {
        checkSize(svg_.root());
        checkElement(svg_.root(), false);
    }

private:
    /// Each message once for a file.
    void report(const char* check, Severity severity, pugi::xml_node node, const std::string& message) {
        if (said_.insert(message).second)
            findings_.push_back({check, {severity, svg_.file(), svg_.placeOf(node), message, {}}});
    }

    void reportOutside(pugi::xml_node node, const std::string& what) {
        report("svg-profile", Severity::Warning, node, what + " is outside the SVG profile of Part 9");
    }

    void checkSize(pugi::xml_node root) {
        std::string viewBox = root.attribute("viewBox").value();
        std::ranges::replace(viewBox, ',', ' ');
        std::vector<double> box;
        for (const auto part : split(viewBox, ' ')) {
            if (const auto number = parseReal(part))
                box.push_back(*number);
        }
        if (box.size() != 4 || box[2] <= 0 || box[3] <= 0)
            return report("svg-profile", Severity::Error, root,
                          "the viewBox must be four numbers, with a width and a height above 0");
        for (const auto& [name, extent] : {std::pair{"width", box[2]}, std::pair{"height", box[3]}}) {
            const auto text = trimmed(root.attribute(name).value());
            const auto size = text.ends_with("mm") ? parseReal(text.substr(0, text.size() - 2)) : std::nullopt;
            constexpr double rounding = 0.02;
            if (!size || std::abs(*size - extent) > rounding) {
                report("svg-profile", Severity::Warning, root,
                       std::string("the ") + name + " is '" + std::string(text) + "', but the viewBox makes it " +
                           formatReal(extent) + "mm");
            }
        }
    }

    void checkElement(pugi::xml_node node, bool isHidden) {
        const std::string name = node.name();
        if (node.type() != pugi::node_element || name == "title" || name == "desc" || name == "metadata")
            return;
        const auto element = profileElements.find(name);
        if (element == profileElements.end())
            reportOutside(node, "the element " + name);

        const char* classes = node.attribute("class").value();
        auto properties = StyleSheet::parseDeclarations(node.attribute("style").value());
        for (const auto attribute : node.attributes()) {
            const std::string key = attribute.name();
            const bool isGeneral =
                key == "id" || key == "class" || key == "style" || key == "xmlns" || key.find(':') != std::string::npos;
            if (!isGeneral &&
                (element == profileElements.end() ? profileProperties.contains(key) : !element->second.contains(key)))
                properties.push_back({key, attribute.value(), {}});
        }
        const auto hides = [](const auto& declaration) {
            return declaration.property == "display" && declaration.value == "none";
        };
        const auto fromSheet =
            catalogue_.palettes.front().styleSheet.declarationsFor(name, node.attribute("id").value(), classes);
        isHidden = isHidden || std::ranges::any_of(properties, hides) || std::ranges::any_of(fromSheet, hides);

        for (const auto& declaration : properties) {
            const auto& property = declaration.property;
            const bool isOverruled = std::ranges::count(fromSheet, property, &StyleSheet::Declaration::property) > 0;
            if (!profileProperties.contains(property)) {
                reportOutside(node, "the property " + property);
            } else if ((property == "fill" || property == "stroke") && declaration.value != "none" && !isHidden &&
                       !isOverruled) {
                report("fixed-colour", Severity::Warning, node,
                       "the " + property + ' ' + declaration.value + " does not change with the palette");
            }
        }
        for (const auto className : split(classes, ' ')) {
            if (!className.empty() && !isHidden)
                checkClass(node, std::string(className));
        }
        for (const auto child : node.children())
            checkElement(child, isHidden);
    }

    void checkClass(pugi::xml_node node, const std::string& name) {
        std::vector<std::string> lacking;
        for (const auto& palette : catalogue_.palettes) {
            const auto selects = [&](const auto& rule) { return std::ranges::count(rule.classes, name) > 0; };
            if (!palette.styleSheetPath.empty() && std::ranges::none_of(palette.styleSheet.rules(), selects))
                lacking.emplace_back(fileNameOf(palette.styleSheetPath));
        }
        if (!lacking.empty())
            report("undefined-class", Severity::Error, node,
                   "the class " + name + " is not defined in " + join(lacking, ", "));
    }

    const PortrayalCatalogue& catalogue_;
    const XmlDocument& svg_;
    LintFindings& findings_;
    SvgNames said_;
};

} // namespace

void lintSvg(const PortrayalCatalogue& catalogue, const std::string& path, LintFindings& findings) {
    try {
        const XmlDocument svg(catalogue.files->read(path), catalogue.files->displayPath(path));
        SvgLinter(catalogue, svg, findings).run();
    } catch (const InputError& error) {
        findings.push_back({"syntax", error.diagnostic()});
    }
}

} // namespace leadline
