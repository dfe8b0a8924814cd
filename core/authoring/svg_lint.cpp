#include "core/authoring/svg_lint.h"

#include "core/base/text.h"
#include "core/catalogue/portrayal_catalogue.h"

#include <charconv>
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

/// What is wrong with the path data of SVG 1.1, 8.3; empty if nothing is.
std::string faultOfPathData(std::string_view data) {
    constexpr std::string_view commands = "mlhvcsqtaz";
    constexpr std::array<std::size_t, commands.size()> arities{2, 2, 1, 1, 6, 4, 4, 2, 7, 0};
    for (auto comma = data.find(','); comma != std::string_view::npos; comma = data.find(',', comma + 1)) {
        if (trimmed(data.substr(comma + 1)).starts_with(','))
            return "two commas have no number between them";
    }
    const auto skipSeparators = [&] { data.remove_prefix(std::min(data.find_first_not_of(" \t\r\n,"), data.size())); };
    skipSeparators();
    if (!data.starts_with('M') && !data.starts_with('m'))
        return data.empty() ? "it is empty" : "it must start with M";
    while (!data.empty()) {
        const std::string command(data.substr(0, 1));
        const std::size_t kind = commands.find(lowerCase(command));
        if (kind == std::string_view::npos)
            return "there is no command at '" + repairedUtf8(data.substr(0, 12)) + '\'';
        data.remove_prefix(1);
        std::size_t count = 0;
        for (skipSeparators();
             !data.empty() && std::string_view("0123456789+-.").find(data[0]) != std::string_view::npos;
             skipSeparators()) {
            // The two flags of an arc are single digits, which need no separator.
            const bool isFlag = commands[kind] == 'a' && (count % 7 == 3 || count % 7 == 4);
            const std::string_view digits = data.substr(data[0] == '+' ? 1 : 0, isFlag ? 1 : data.size());
            double number = 0;
            const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
            if (error != std::errc())
                return "there is no number at '" + repairedUtf8(data.substr(0, 12)) + '\'';
            data.remove_prefix(static_cast<std::size_t>(end - data.data()));
            ++count;
        }
        const std::size_t arity = arities[kind];
        if (arity == 0 ? count > 0 : count == 0 || count % arity != 0)
            return command + " has " + std::to_string(count) + " numbers, but takes " + std::to_string(arity) +
                   " at a time";
    }
    return {};
}

class SvgLinter {
public:
    SvgLinter(const PortrayalCatalogue& catalogue, const XmlDocument& svg, LintFindings& findings)
        : catalogue_(catalogue), svg_(svg), findings_(findings) {}

    void run(const std::string& path, std::string_view text) {
        checkNames(path, text);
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

    void checkNames(const std::string& path, std::string_view text) {
        const std::string title = childText(svg_.root(), "title");
        const auto isTitled = [&](const auto& entry) {
            // Published titles add a year or a version to the id, with underscores.
            return entry.second.path == path && ('_' + title + '_').find('_' + entry.first + '_') != std::string::npos;
        };
        const auto own = std::ranges::find(catalogue_.symbolFiles, path,
                                           [](const auto& entry) { return entry.second.path.value_or(""); });
        if (svg_.root().child("title") && own != catalogue_.symbolFiles.end() &&
            std::ranges::none_of(catalogue_.symbolFiles, isTitled))
            report("svg-title", Severity::Warning, svg_.root().child("title"),
                   "the title is " + (title.empty() ? "empty" : title) + ", but the id is " + own->first);

        const std::size_t start = text.find("<?xml-stylesheet");
        const std::string_view instruction =
            start == std::string_view::npos ? "" : text.substr(start, text.find("?>", start) - start);
        const std::size_t quote = instruction.find_first_of("\"'", instruction.find("href"));
        if (quote == std::string_view::npos)
            return;
        const std::string sheet(
            instruction.substr(quote + 1, instruction.find(instruction[quote], quote + 1) - quote - 1));
        // Part 9 has symbols name SVGStyle.css, for which a host puts the sheet of the palette.
        const auto found = catalogue_.files->find(std::string(folderOf(path)) + sheet);
        if (sheet != "SVGStyle.css" && (!found || fileNameOf(*found) != fileNameOf(sheet))) {
            findings_.push_back(
                {"svg-style-sheet",
                 {Severity::Warning, svg_.file(),
                  "line " + std::to_string(1 + std::ranges::count(text.substr(0, start), '\n')),
                  "the style sheet " + sheet + (found ? " is spelt " + *found + " on disk" : " does not exist")}});
        }
    }

    void checkNumber(pugi::xml_node node, const std::string& name, std::string_view value) {
        static const SvgNames anySign{"x", "y", "cx", "cy", "x1", "y1", "x2", "y2"};
        static const SvgNames sizes{"width", "height", "r", "rx", "ry", "stroke-width"};
        const bool isOpacity = name.ends_with("opacity");
        if ((!anySign.contains(name) && !sizes.contains(name) && !isOpacity) || value == "inherit")
            return;
        std::string_view digits = trimmed(value);
        for (const std::string_view unit : {"mm", "px", "pt", "cm", "in", "%"})
            digits.remove_suffix(digits.ends_with(unit) ? unit.size() : 0);
        const auto number = parseReal(digits);
        if (!number || (!anySign.contains(name) && *number < 0) ||
            (isOpacity && *number > 1 && !value.ends_with('%'))) {
            report("svg-number", Severity::Error, node,
                   "the " + name + " '" + std::string(value) + "' is not a number" +
                       (isOpacity ? " from 0 to 1"
                        : number  ? " of 0 or more"
                                  : ""));
        }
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

        if (const std::string fault = name == "path" ? faultOfPathData(node.attribute("d").value()) : "";
            !fault.empty())
            report("svg-path", Severity::Error, node, "the path data is bad: " + fault);
        for (const auto attribute : node.attributes())
            checkNumber(node, attribute.name(), attribute.value());
        for (const auto& declaration : StyleSheet::parseDeclarations(node.attribute("style").value()))
            checkNumber(node, declaration.property, declaration.value);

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
        const std::string bytes = catalogue.files->read(path);
        const XmlDocument svg(bytes, catalogue.files->displayPath(path));
        SvgLinter(catalogue, svg, findings).run(path, decodeText(bytes));
    } catch (const InputError& error) {
        findings.push_back({"syntax", error.diagnostic()});
    }
}

} // namespace leadline
