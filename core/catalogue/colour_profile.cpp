#include "core/catalogue/colour_profile.h"

#include "core/drawing/xml_styles.h"

namespace leadline {
namespace {

PaletteColour readPaletteColour(const XmlStyles& reader, pugi::xml_node item) {
    const auto srgb = reader.requiredChild(item, "srgb");
    const auto channel = [&](const char* name) {
        const auto value = parseInteger(XmlStyles::property(srgb, name));
        if (!value || *value < 0 || *value > 255)
            reader.rejectProperty(srgb, name, "a whole number from 0 to 255");
        return static_cast<std::uint8_t>(*value);
    };
    return {channel("red"), channel("green"), channel("blue"),
            std::clamp(reader.real(item, "transparency", 0), 0.0, 1.0)};
}

Palette& paletteNamed(std::vector<Palette>& palettes, const std::string& name) {
    const auto found = std::ranges::find(palettes, name, &Palette::name);
    return found != palettes.end() ? *found : palettes.emplace_back(Palette{name, {}, {}, {}});
}

} // namespace

void readColourProfile(const XmlDocument& profile, PortrayalCatalogue& catalogue) {
    const XmlStyles reader(profile);
    reader.requiredChild(profile.root(), "palette");
    for (const auto colour : profile.root().child("colors").children("color")) {
        const auto token = XmlStyles::property(colour, "token");
        const auto name = XmlStyles::property(colour, "name");
        catalogue.colourNames.emplace(
            token, CatalogueItem{token, name.empty() ? token : name, childText(colour, "description")});
    }
    for (const auto element : profile.root().children("palette")) {
        Palette& palette = paletteNamed(catalogue.palettes, XmlStyles::property(element, "name"));
        if (palette.styleSheetName.empty())
            palette.styleSheetName = XmlStyles::property(element, "css");
        for (const auto item : element.children("item")) {
            const auto token = XmlStyles::property(item, "token");
            try {
                if (!palette.colours.emplace(token, readPaletteColour(reader, item)).second) {
                    catalogue.diagnostics.push_back(
                        {Severity::Warning,
                         profile.file(),
                         profile.placeOf(item),
                         "duplicate token " + token + " in palette " + palette.name + "; the first is used",
                         {}});
                }
            } catch (const InputError& error) {
                catalogue.diagnostics.push_back(error.diagnostic());
            }
        }
    }
}

} // namespace leadline
