#pragma once

#include "core/base/xml.h"
#include "core/drawing/instruction.h"
#include "core/drawing/keywords.h"
#include "core/drawing/number_range.h"

namespace leadline {

/// Reads the graphics of Part 9-12 from catalogue files and XML display lists. Editions differ on whether
/// a property is an attribute or a child element, so both are read. Throws InputError, with the line.
class XmlStyles {
public:
    explicit XmlStyles(const XmlDocument& document) : document_(document) {}

    Colour colour(pugi::xml_node node) const;
    Point point(pugi::xml_node node) const;
    Symbol symbol(pugi::xml_node node) const;
    /// From the linePlacement and areaPlacement children of a symbol or a text.
    Placement placement(pugi::xml_node node) const;
    /// A lineStyle, lineStyleReference or compositeLineStyle, or an element that holds some.
    LineStyles lineStyles(pugi::xml_node node) const;
    /// A colorFill, areaFillReference, pixmapFill, symbolFill or hatchFill, or an element that holds one.
    AreaFill areaFill(pugi::xml_node node) const;
    Pixmap pixmap(pugi::xml_node node) const;

    /// The attribute or child of that name; empty if there is neither.
    static std::string property(pugi::xml_node node, const char* name);
    /// Without a fallback, these need the property.
    double within(pugi::xml_node node, const char* name, NumberRange range, std::optional<double> fallback = {}) const;
    double real(pugi::xml_node node, const char* name, std::optional<double> fallback = {}) const {
        return within(node, name, drawable::number, fallback);
    }
    /// Of any size: for what is compared, not drawn.
    std::optional<double> optionalReal(pugi::xml_node node, const char* name) const;
    bool boolean(pugi::xml_node node, const char* name, bool fallback) const;
    template <typename T>
    T keyword(pugi::xml_node node, const char* name, T fallback) const {
        const auto text = property(node, name);
        const auto value = text.empty() ? fallback : parseKeyword<T>(text);
        if (!value)
            rejectProperty(node, name, acceptedKeywords<T>());
        return *value;
    }
    pugi::xml_node requiredChild(pugi::xml_node node, const char* name) const;
    [[noreturn]] void reject(pugi::xml_node node, const std::string& message) const;
    [[noreturn]] void rejectProperty(pugi::xml_node node, const char* name, const std::string& expected) const;

private:
    std::string reference(pugi::xml_node node) const;
    ColourOverrides overrides(pugi::xml_node node) const;
    LineStyle simpleLineStyle(pugi::xml_node node) const;

    const XmlDocument& document_;
};

} // namespace leadline
