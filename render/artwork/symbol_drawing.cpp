#include "render/artwork/symbol_drawing.h"

#include "core/base/text.h"
#include "core/base/xml.h"
#include "core/drawing/number_range.h"
#include "render/artwork/colours.h"
#include "render/artwork/css_colour.h"
#include "render/artwork/svg_dots.h"
#include "render/artwork/svg_tracer.h"

#include <array>
#include <set>

namespace leadline {
namespace {

std::optional<double> svgMillimetres(std::string_view length) {
    static constexpr std::array<std::pair<std::string_view, double>, 7> units{
        {{"mm", 1}, {"cm", 10}, {"in", 25.4}, {"pt", 25.4 / 72}, {"pc", 25.4 / 6}, {"px", 25.4 / 96}, {"", 25.4 / 96}}};
    length = trimmed(length);
    for (const auto& [unit, size] : units) {
        if (!length.ends_with(unit))
            continue;
        const auto value = parseReal(length.substr(0, length.size() - unit.size()));
        return value && *value > 0 ? std::optional(*value * size) : std::nullopt;
    }
    return std::nullopt;
}

struct SvgFrame {
    Box userBox;
    double millimetresPerUnit = 1;
};

SvgFrame svgFrameOf(const XmlDocument& document) {
    const pugi::xml_node root = document.root();
    if (std::string_view(root.name()) != "svg")
        throw InputError(document.file(), document.placeOf(root), "not an SVG file");
    const auto width = svgMillimetres(root.attribute("width").value());
    const auto height = svgMillimetres(root.attribute("height").value());
    std::string text = root.attribute("viewBox").value();
    std::replace(text.begin(), text.end(), ',', ' ');
    std::vector<double> numbers;
    for (const auto word : split(text, ' ')) {
        if (const auto number = parseReal(word))
            numbers.push_back(*number);
    }
    if (numbers.empty() && width && height)
        numbers = {0, 0, *width * 96 / 25.4, *height * 96 / 25.4};
    if (numbers.size() != 4 || numbers[2] <= 0 || numbers[3] <= 0)
        throw InputError(document.file(), document.placeOf(root), "the symbol has no usable viewBox");
    const Box box{{numbers[0], numbers[1]}, {numbers[0] + numbers[2], numbers[1] + numbers[3]}};
    // With no size of its own, the unit is the millimetre of the Part 9 profile.
    return {box, width && height ? std::min(*width / numbers[2], *height / numbers[3])
                 : width         ? *width / numbers[2]
                 : height        ? *height / numbers[3]
                                 : 1};
}

/// Writes an SVG with the style sheet applied and each colour replaced by a numbered stand-in, so that the
/// text is the same in every palette and a colour can be overridden by its token.
class StyledSvg {
public:
    StyledSvg(const XmlDocument& document, const Box& userBox, const Palette& palette)
        : document_(document), palette_(palette), dotLength_(userBox.width() * 1e-4) {
        for (const auto& style : document.root().select_nodes("//style")) {
            Diagnostics faults;
            ownSheets_.emplace_back(textOf(style.node()), document.file(), faults);
            addLinkedIds(textOf(style.node()));
            for (const Diagnostic& fault : faults)
                remark(style.node(), "in its style element, " + fault.message);
        }
        for (const auto& match : document.root().select_nodes("//@*[contains(., '#')]"))
            addLinkedIds(match.attribute().value());
        text_ = R"(<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" viewBox=")" +
                formatReal(userBox.min.x) + ' ' + formatReal(userBox.min.y) + ' ' + formatReal(userBox.width()) + ' ' +
                formatReal(userBox.height()) + R"(" width="100" height="100">)";
        write(document.root(), "g");
        text_ += "</svg>";
    }

    const std::string& text() const { return text_; }
    const Diagnostics& remarks() const { return remarks_; }

    QBrush finalBrush(const QBrush& traced, const ColourOverrides& overrides) const {
        if (traced.style() != Qt::SolidPattern && !overrides.all)
            return traced;
        const std::size_t slot = traced.color().rgb() - standInBase;
        const Slot source = slot < slots_.size() ? slots_[slot] : Slot{QColor(traced.color().rgb()), ""};
        QColor colour = overriddenColour(palette_, source.colour, source.token, overrides);
        colour.setAlphaF(colour.alphaF() * traced.color().alphaF());
        return colour;
    }

private:
    struct Slot {
        QColor colour;
        std::string token;
    };
    static constexpr QRgb standInBase = 0xFF'01'E0'00;

    std::map<std::string, StyleSheet::Declaration> cascadeOf(pugi::xml_node element) const {
        std::map<std::string, StyleSheet::Declaration> properties;
        const auto apply = [&](std::vector<StyleSheet::Declaration> declarations) {
            for (auto& declaration : declarations) {
                const std::string property = declaration.property;
                properties[property] = std::move(declaration);
            }
        };
        const bool isRoot = element.parent().type() == pugi::node_document;
        for (const auto attribute : element.attributes()) {
            const std::string_view name = attribute.name();
            const bool isLink = name.ends_with("href");
            if (isLink ? attribute.value()[0] == '#'
                       : name.find(':') == std::string_view::npos && name != "xmlns" && name != "class" &&
                             name != "style" && !(isRoot && (name == "width" || name == "height")))
                apply({{isLink ? "xlink:href" : std::string(name), attribute.value(), ""}});
        }
        const char* id = element.attribute("id").value();
        const char* classes = element.attribute("class").value();
        apply(palette_.styleSheet.declarationsFor(element.name(), id, classes));
        for (const auto& sheet : ownSheets_)
            apply(sheet.declarationsFor(element.name(), id, classes));
        apply(StyleSheet::parseDeclarations(element.attribute("style").value()));
        return properties;
    }

    std::string standInFor(const StyleSheet::Declaration& paint) {
        const QColor colour = parseCssColour(paint.value);
        if (!colour.isValid())
            return paint.value;
        // The classes of Part 9-C are "s" or "f" and a token.
        const auto token = palette_.colours.find(paint.fromClass.empty() ? "" : paint.fromClass.substr(1));
        const bool hasToken = token != palette_.colours.end();
        slots_.push_back({colour, hasToken ? token->first : ""});
        return QColor(static_cast<QRgb>(standInBase + slots_.size() - 1)).name().toStdString();
    }

    void addLinkedIds(std::string_view text) {
        for (const std::string_view part : split(text.substr(std::min(text.find('#'), text.size())), '#'))
            linkedIds_.emplace(part.substr(0, part.find_first_of(")'\" ")));
    }

    void remark(pugi::xml_node element, std::string message) {
        remarks_.push_back({Severity::Warning, document_.file(), document_.placeOf(element), std::move(message)});
    }

    /// Into the forms that Qt Svg reads rightly. As in CSS, a declaration that is no colour is dropped.
    void respellColours(pugi::xml_node element, std::map<std::string, StyleSheet::Declaration>& properties) {
        for (const char* property : {"opacity", "fill-opacity", "stroke-opacity", "stop-opacity"}) {
            const auto found = properties.find(property);
            if (const auto fraction = found == properties.end() ? std::nullopt : parseCssFraction(found->second.value))
                found->second.value = formatReal(*fraction);
        }
        for (const std::string property : {"fill", "stroke", "color", "stop-color"}) {
            const auto found = properties.find(property);
            if (found == properties.end())
                continue;
            std::string& value = found->second.value;
            const std::string word = lowerCase(trimmed(value));
            const QColor colour = parseCssColour(value);
            if (word == "none" || word == "inherit" || word == "currentcolor") {
                value = word == "currentcolor" ? "currentColor" : word;
            } else if (!colour.isValid() && !word.starts_with("url(")) {
                remark(element, "its " + property + " '" + value.substr(0, 60) + "' is no colour, and is ignored");
                properties.erase(found);
            } else if (colour.isValid() && property == "stop-color") {
                value = colour.name().toStdString();
                std::string& opacity = properties["stop-opacity"].value;
                opacity = formatReal(parseReal(opacity).value_or(1) * colour.alphaF());
            }
        }
    }

    void respellDots(std::string_view& name, std::map<std::string, StyleSheet::Declaration>& properties) const {
        const auto stated = [&](const char* property, const char* fallback) {
            const auto found = properties.find(property);
            return found == properties.end() ? fallback : found->second.value;
        };
        if (properties.contains("stroke-dasharray"))
            properties["stroke-dasharray"].value = withLengthForDotDashes(stated("stroke-dasharray", ""), dotLength_);
        const std::string path = name == "path"   ? stated("d", "")
                                 : name == "line" ? "M" + stated("x1", "0") + ' ' + stated("y1", "0") + ' ' +
                                                        stated("x2", "0") + ' ' + stated("y2", "0")
                                 : name == "polyline" ? "M" + stated("points", "")
                                 : name == "polygon"  ? "M" + stated("points", "") + 'Z'
                                                      : "";
        if (std::string drawn = withLengthForDots(path, dotLength_); drawn != path) {
            name = "path";
            properties["d"].value = std::move(drawn);
        }
    }

    void write(pugi::xml_node element, std::string_view name) {
        // An image could name a file outside the catalogue.
        static constexpr std::array<std::string_view, 8> dropped{"title", "desc",   "metadata",      "style",
                                                                 "image", "script", "foreignObject", "svg"};
        // Qt Svg would draw the content of these in place. Editors leave many that nothing uses.
        const bool isTemplate = name == "clipPath" || name == "mask" || name == "marker" || name == "pattern" ||
                                name == "symbol" || name == "filter";
        const bool isUsedTemplate =
            isTemplate && element.attribute("id") && linkedIds_.contains(element.attribute("id").value());
        if (isUsedTemplate || name == "image" || name == "foreignObject" || name == "svg")
            remark(element, "its " + std::string(name) + " element is not drawn");
        if (isTemplate || std::find(dropped.begin(), dropped.end(), name) != dropped.end() ||
            name.starts_with("animate"))
            return;
        auto properties = cascadeOf(element);
        if (const auto display = properties.find("display");
            display != properties.end() && display->second.value == "none")
            return;
        for (const char* length : {"x", "y", "cx", "cy", "r", "rx", "ry", "width", "height", "stroke-width"}) {
            if (const auto found = properties.find(length);
                found != properties.end() && found->second.value.ends_with('%') && !name.ends_with("Gradient"))
                remark(element, std::string("its ") + length + " is a percentage, and is taken as a plain number");
        }
        respellColours(element, properties);
        respellDots(name, properties);
        text_.append("<").append(name);
        for (const auto& [property, declaration] : properties) {
            const auto isNamePart = [](char c) {
                return std::isalnum(static_cast<unsigned char>(c)) || c == '-' || c == ':';
            };
            if (property.empty() || !std::isalpha(static_cast<unsigned char>(property[0])) ||
                !std::all_of(property.begin(), property.end(), isNamePart))
                continue;
            const bool isPaint = property == "fill" || property == "stroke" || property == "color";
            text_ +=
                ' ' + property + "=\"" + escapedMarkup(isPaint ? standInFor(declaration) : declaration.value) + '"';
        }
        text_ += '>';
        for (const auto child : element.children()) {
            if (child.type() == pugi::node_element)
                write(child, child.name());
            else if (child.type() == pugi::node_pcdata || child.type() == pugi::node_cdata)
                text_ += escapedMarkup(child.value());
        }
        text_.append("</").append(name).append(">");
    }

    const XmlDocument& document_;
    const Palette& palette_;
    double dotLength_;
    Diagnostics remarks_;
    std::vector<StyleSheet> ownSheets_;
    std::set<std::string> linkedIds_;
    std::vector<Slot> slots_;
    std::string text_;
};

} // namespace

SymbolDrawing::SymbolDrawing(const PortrayalCatalogue& catalogue, const Palette& palette, const std::string& reference,
                             const ColourOverrides& overrides, SvgTracer* tracer) {
    try {
        const auto listed = catalogue.symbolFiles.find(reference);
        if (listed == catalogue.symbolFiles.end())
            throw InputError(catalogue.files->displayPath(""), "", "the catalogue has no symbol " + reference);
        if (!listed->second.path)
            throw InputError(catalogue.files->displayPath(""), "",
                             "the file " + listed->second.fileName + " of symbol " + reference + " is missing");
        isListed_ = true;
        SvgTracer ownTracer;
        load({catalogue.files, *listed->second.path}, palette, overrides, tracer ? *tracer : ownTracer);
    } catch (const InputError& error) {
        problem_ = error.diagnostic();
    }
}

void SymbolDrawing::load(const FileRef& file, const Palette& palette, const ColourOverrides& overrides,
                         SvgTracer& tracer) {
    const XmlDocument document(tracer.sourceOf(file), file.displayPath());
    const auto [userBox, millimetresPerUnit] = svgFrameOf(document);
    const Box viewBox{userBox.min * millimetresPerUnit, userBox.max * millimetresPerUnit};
    if (!std::ranges::all_of(std::array{viewBox.min.x, viewBox.min.y, viewBox.max.x, viewBox.max.y},
                             [](double edge) { return drawable::symbolMillimetres.holds(edge); }))
        throw InputError(document.file(), document.placeOf(document.root()),
                         "the viewBox must lie " + drawable::symbolMillimetres.description() + " mm around the pivot");
    const StyledSvg styled(document, userBox, palette);
    const auto traced = tracer.trace(styled.text(), viewBox);
    if (!traced->isValid)
        throw InputError(file.displayPath(), "", "Qt Svg cannot read this symbol");
    remarks_ = styled.remarks();
    viewBox_ = viewBox;
    inkBox_ = traced->inkBox;
    figure_ = traced->figure;
    for (auto& part : figure_.parts)
        part.brush = styled.finalBrush(part.brush, overrides);
}

} // namespace leadline
