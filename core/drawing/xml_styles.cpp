#include "core/drawing/xml_styles.h"

#include "core/base/diagnostic.h"

#include <map>

namespace leadline {
namespace {

bool isNamed(pugi::xml_node node, std::string_view name) {
    return equalsIgnoringCase(node.name(), name);
}

/// The schema of Part 9 has the first spelling, and its example the second.
bool isSimpleLineStyle(pugi::xml_node node) {
    return isNamed(node, "lineStyle") || isNamed(node, "simpleLineStyle");
}

bool isLineStyleElement(pugi::xml_node node) {
    return isSimpleLineStyle(node) || isNamed(node, "lineStyleReference") || isNamed(node, "compositeLineStyle");
}

bool isFillElement(pugi::xml_node node) {
    return isNamed(node, "colorFill") || isNamed(node, "areaFillReference") || isNamed(node, "pixmapFill") ||
           isNamed(node, "symbolFill") || isNamed(node, "hatchFill");
}

} // namespace

std::string XmlStyles::property(pugi::xml_node node, const char* name) {
    const auto attribute = attributeOf(node, name);
    return attribute ? std::string(trimmed(*attribute)) : childText(node, name);
}

void XmlStyles::reject(pugi::xml_node node, const std::string& message) const {
    throw InputError(document_.file(), document_.placeOf(node), message);
}

void XmlStyles::rejectProperty(pugi::xml_node node, const char* name, const std::string& expected) const {
    const auto found = property(node, name);
    reject(node.child(name) ? node.child(name) : node,
           std::string(name) + " of " + node.name() + " must be " + expected +
               (found.empty() ? ", but is missing" : ", not '" + found + "'"));
}

pugi::xml_node XmlStyles::requiredChild(pugi::xml_node node, const char* name) const {
    if (!node.child(name))
        reject(node, std::string(node.name()) + " has no " + name);
    return node.child(name);
}

std::optional<double> XmlStyles::optionalReal(pugi::xml_node node, const char* name) const {
    const auto text = property(node, name);
    const auto value = parseReal(text);
    if (!value && !text.empty())
        rejectProperty(node, name, "a number");
    return value;
}

double XmlStyles::within(pugi::xml_node node, const char* name, NumberRange range,
                         std::optional<double> fallback) const {
    const auto written = optionalReal(node, name);
    if (!written && fallback)
        return *fallback;
    if (!written)
        rejectProperty(node, name, "a number");
    if (!range.holds(*written))
        rejectProperty(node, name, range.description());
    return *written;
}

bool XmlStyles::boolean(pugi::xml_node node, const char* name, bool fallback) const {
    const auto text = property(node, name);
    const auto value = text.empty() ? fallback : parseBoolean(text);
    if (!value)
        rejectProperty(node, name, "true or false");
    return *value;
}

std::string XmlStyles::reference(pugi::xml_node node) const {
    for (const char* name : {"reference", "symbolReference"}) {
        if (auto text = property(node, name); !text.empty())
            return text;
    }
    rejectProperty(node, "reference", "an identifier");
}

Colour XmlStyles::colour(pugi::xml_node node) const {
    auto token = property(node, "token");
    if (token.empty())
        token = textOf(node);
    if (token.empty())
        reject(node, std::string(node.name()) + " names no colour");
    return {token, within(node, "transparency", drawable::transparency, 0)};
}

Point XmlStyles::point(pugi::xml_node node) const {
    return {real(node, "x"), real(node, "y")};
}

ColourOverrides XmlStyles::overrides(pugi::xml_node node) const {
    ColourOverrides result;
    if (const auto all = node.child("overrideAll"))
        result.all = colour(all);
    // The outer element stands for the association to the existing colour; `color` is what replaces it.
    for (const auto pair : node.children("override"))
        result.replacements.push_back({colour(requiredChild(pair, "override")), colour(requiredChild(pair, "color"))});
    return result;
}

Symbol XmlStyles::symbol(pugi::xml_node node) const {
    const Transform transform{
        node.child("offset").child("x") || node.child("offset").attribute("x") ? point(node.child("offset")) : Point{},
        real(node, "rotation", 0), keyword(node, "rotationCRS", Crs::Portrayal),
        within(node, "scaleFactor", drawable::scaleFactor, 1)};
    return {reference(node), transform, overrides(node)};
}

Placement XmlStyles::placement(pugi::xml_node node) const {
    Placement result;
    const auto line = node.child("linePlacement");
    result.isRelative = !equalsIgnoringCase(property(line, "placementMode"), "Absolute");
    result.offset = real(line, "offset", result.offset);
    result.onVisibleLineParts = boolean(line, "visibleParts", false);
    result.inVisibleAreaParts =
        !equalsIgnoringCase(property(node.child("areaPlacement"), "placementMode"), "Geographic");
    return result;
}

LineStyle XmlStyles::simpleLineStyle(pugi::xml_node node) const {
    LineStyle style;
    const auto pen = requiredChild(node, "pen");
    style.intervalLength = within(node, "intervalLength", drawable::length, 0);
    style.width = within(pen, "width", drawable::penMillimetres);
    style.colour = colour(requiredChild(pen, "color"));
    style.cap = keyword(node, "capStyle", CapStyle::Butt);
    style.join = keyword(node, "joinStyle", JoinStyle::Miter);
    style.offset = real(node, "offset", 0);
    for (const auto dash : node.children("dash"))
        style.dashes.push_back({real(dash, "start"), real(dash, "length")});
    for (const auto mark : node.children("symbol")) {
        style.symbols.push_back({reference(mark), real(mark, "position"), real(mark, "rotation", 0),
                                 keyword(mark, "crsType", Crs::Local),
                                 within(mark, "scaleFactor", drawable::scaleFactor, 1)});
    }
    // The schema demands a pen even where symbols alone make up the pattern.
    if (style.intervalLength > 0 && style.dashes.empty() && !style.symbols.empty())
        style.width = 0;
    return style;
}

LineStyles XmlStyles::lineStyles(pugi::xml_node node) const {
    if (isSimpleLineStyle(node))
        return {simpleLineStyle(node)};
    if (isNamed(node, "lineStyleReference"))
        return {LineStyleReference{reference(node)}};
    LineStyles styles;
    for (const auto child : node.children()) {
        if (isLineStyleElement(child))
            std::ranges::move(lineStyles(child), std::back_inserter(styles));
    }
    if (styles.empty())
        reject(node, std::string(node.name()) + " holds no line style");
    return styles;
}

AreaFill XmlStyles::areaFill(pugi::xml_node node) const {
    const auto fill = isFillElement(node) ? node : node.find_child(isFillElement);
    if (!fill)
        reject(node, std::string(node.name()) + " holds no area fill");
    if (isNamed(fill, "colorFill"))
        return ColourFill{colour(requiredChild(fill, "color"))};
    if (isNamed(fill, "areaFillReference"))
        return AreaFillReference{reference(fill), overrides(fill), std::nullopt};
    const AreaCrs crs = keyword(fill, "areaCRS", AreaCrs::GlobalGeometry);
    if (isNamed(fill, "pixmapFill")) {
        const auto picture = requiredChild(fill, "pixmap");
        return PixmapFill{reference(picture), overrides(picture), crs};
    }
    if (isNamed(fill, "symbolFill")) {
        return SymbolFill{symbol(requiredChild(fill, "symbol")), point(requiredChild(fill, "v1")),
                          point(requiredChild(fill, "v2")), boolean(fill, "clipSymbols", true), crs};
    }
    HatchFill hatched{{}, crs};
    for (auto hatch = requiredChild(fill, "hatch"); hatch; hatch = hatch.next_sibling("hatch"))
        hatched.hatches.push_back(
            {point(requiredChild(hatch, "direction")), within(hatch, "distance", drawable::length), lineStyles(hatch)});
    return hatched;
}

Pixmap XmlStyles::pixmap(pugi::xml_node node) const {
    constexpr double longestSide = 2048;
    Pixmap result;
    result.width = static_cast<int>(within(node, "width", {1, longestSide}));
    result.height = static_cast<int>(within(node, "height", {1, longestSide}));
    std::map<std::string, std::uint16_t> indices;
    for (const auto entry : requiredChild(node, "colorMap").children("color")) {
        if (result.colours.size() > std::numeric_limits<std::uint16_t>::max())
            reject(entry, "a pixmap may have 65,536 colours at most");
        indices.emplace(property(entry, "id"), static_cast<std::uint16_t>(result.colours.size()));
        result.colours.push_back(colour(entry));
    }
    const auto indexOf = [&](pugi::xml_node user) {
        const auto found = indices.find(textOf(user));
        if (found == indices.end())
            reject(user, "the colour map has no '" + textOf(user) + "'");
        return found->second;
    };
    const auto width = static_cast<std::size_t>(result.width);
    result.pixels.assign(width * static_cast<std::size_t>(result.height), indexOf(requiredChild(node, "background")));
    for (const auto pixel : node.children("pixel")) {
        const auto x = static_cast<std::size_t>(within(pixel, "x", {0, result.width - 1.0}));
        const auto y = static_cast<std::size_t>(within(pixel, "y", {0, result.height - 1.0}));
        result.pixels[y * width + x] = indexOf(pixel);
    }
    return result;
}

} // namespace leadline
