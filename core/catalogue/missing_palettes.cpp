#include "core/catalogue/missing_palettes.h"

#include "core/base/text.h"
#include "core/catalogue/product_name.h"

#include <array>
#include <charconv>
#include <cstdio>

namespace leadline {
namespace {

/// Those beside the symbols come first.
std::optional<std::string> sheetWithNamePart(const FileSource& files, std::string_view part) {
    for (const std::string_view folder : {"Symbols/", "ColorProfiles/"}) {
        for (const std::string& path : files.paths()) {
            if (equalsIgnoringCase(folderOf(path), folder) && endsWithIgnoringCase(path, ".css") &&
                lowerCase(fileNameOf(path)).find(lowerCase(part)) != std::string::npos)
                return path;
        }
    }
    return std::nullopt;
}

/// Part 9-C: a class is "s" or "f" and a token. Empty unless the declaration paints with that.
std::string_view tokenPaintedBy(const StyleSheet::Rule& rule, const StyleSheet::Declaration& declaration) {
    const bool paints = rule.classes.size() == 1 && declaration.value.size() == 7 &&
                        declaration.value.starts_with('#') &&
                        (declaration.property == "fill" || declaration.property == "stroke");
    return paints && rule.classes.front().size() > 1 ? std::string_view(rule.classes.front()).substr(1) : "";
}

/// Each rule keeps its line.
StyleSheet inColoursOf(const Palette& palette, const StyleSheet& sheet) {
    std::string text;
    int line = 1;
    for (const StyleSheet::Rule& rule : sheet.rules()) {
        for (; line < rule.line; ++line)
            text += '\n';
        text += (rule.element.empty() ? "*" : rule.element) + (rule.id.empty() ? "" : '#' + rule.id);
        for (const std::string& name : rule.classes)
            text += '.' + name;
        text += '{';
        for (const StyleSheet::Declaration& declaration : rule.declarations) {
            std::array<char, 8> value{};
            const auto colour = palette.colours.find(tokenPaintedBy(rule, declaration));
            if (colour != palette.colours.end())
                std::snprintf(value.data(), value.size(), "#%02X%02X%02X", colour->second.red, colour->second.green,
                              colour->second.blue);
            text += declaration.property + ':' + (value[0] ? value.data() : declaration.value) + ';';
        }
        text += '}';
    }
    Diagnostics reported; // when the sheet was first read
    return {text, "", reported};
}

std::optional<StyleSheet> sheetAt(PortrayalCatalogue& catalogue, const std::optional<std::string>& path) {
    try {
        if (path)
            return StyleSheet(catalogue.files->read(*path), catalogue.files->displayPath(*path), catalogue.diagnostics);
    } catch (const InputError& error) {
        catalogue.diagnostics.push_back(error.diagnostic());
    }
    return std::nullopt;
}

/// Dark palettes have light ink on a dark ground, so greys change ends. Hues only lose brightness.
PaletteColour dimmedTo(double brightness, PaletteColour colour) {
    const auto [least, most] = std::minmax({colour.red, colour.green, colour.blue});
    const bool isGrey = most - least < 48;
    for (std::uint8_t* channel : {&colour.red, &colour.green, &colour.blue})
        *channel = static_cast<std::uint8_t>(brightness * (isGrey ? 255 - most - least + *channel : *channel));
    return colour;
}

} // namespace

bool supplyStyleSheet(PortrayalCatalogue& catalogue, Palette& palette, const Diagnostic& where) {
    const auto own = sheetWithNamePart(*catalogue.files, palette.name);
    const auto path = own ? own : sheetWithNamePart(*catalogue.files, "");
    const auto sheet = sheetAt(catalogue, path);
    if (!sheet)
        return false;
    palette.styleSheet = own ? *sheet : inColoursOf(palette, *sheet);
    palette.styleSheetPath = *path;
    catalogue.diagnostics.push_back({Severity::Warning, where.file, where.place,
                                     "the palette " + palette.name + " names no style sheet; " + *path + " is used" +
                                         (own ? "" : ", in its colours")});
    return true;
}

void supplyDarkPalettes(PortrayalCatalogue& catalogue, const Diagnostic& where) {
    // The numbers up to S-111 are those of charts and grids, which bring the palettes of the display.
    const bool liesOverChart = productIn(catalogue.product).product > "S-111";
    if (!liesOverChart || catalogue.palettes.size() != 1 || !catalogue.findPalette("Day"))
        return;
    for (const auto& [name, brightness] : {std::pair("Dusk", 0.65), std::pair("Night", 0.35)}) {
        Palette palette = catalogue.palettes.front();
        palette.name = name;
        for (auto& [token, colour] : palette.colours)
            colour = dimmedTo(brightness, colour);
        const auto path = sheetWithNamePart(*catalogue.files, name);
        const auto sheet = sheetAt(catalogue, path);
        palette.styleSheet = sheet ? *sheet : inColoursOf(palette, palette.styleSheet);
        palette.styleSheetPath = sheet ? *path : palette.styleSheetPath;
        for (const StyleSheet::Rule& rule : palette.styleSheet.rules()) {
            for (const StyleSheet::Declaration& declaration : rule.declarations) {
                const auto colour = palette.colours.find(tokenPaintedBy(rule, declaration));
                const char* digits = declaration.value.data();
                if (unsigned rgb = 0; colour != palette.colours.end() &&
                                      std::from_chars(digits + 1, digits + 7, rgb, 16).ptr == digits + 7)
                    colour->second = {static_cast<std::uint8_t>(rgb >> 16), static_cast<std::uint8_t>(rgb >> 8),
                                      static_cast<std::uint8_t>(rgb), colour->second.transparency};
            }
        }
        catalogue.palettes.push_back(std::move(palette));
        catalogue.diagnostics.push_back({Severity::Warning, where.file, where.place,
                                         std::string("there is no palette ") + name + "; its colours are " +
                                             (sheet ? "taken from " + *path : "dimmed from those of Day")});
    }
}

} // namespace leadline
