#pragma once

#include "core/base/files.h"
#include "core/catalogue/context_parameter.h"
#include "core/catalogue/style_sheet.h"
#include "core/drawing/styles.h"

namespace leadline {

inline constexpr std::string_view portrayalCatalogueFileName = "portrayal_catalogue.xml";

struct CatalogueItem {
    std::string id;
    std::string name; ///< the id, if it has none
    std::string description;
};

struct CatalogueFile : CatalogueItem {
    std::string fileName;            ///< as listed
    std::optional<std::string> path; ///< within PortrayalCatalogue::files; nothing if the file is missing
};

struct RuleFile : CatalogueFile {
    enum class Language : std::uint8_t { Lua, Xslt };
    Language language = Language::Lua;
    bool isTopLevel = false;
};

struct PaletteColour {
    std::uint8_t red = 0;
    std::uint8_t green = 0;
    std::uint8_t blue = 0;
    double transparency = 0;

    bool operator==(const PaletteColour&) const = default;
};

struct Palette {
    std::string name;
    std::map<std::string, PaletteColour, std::less<>> colours;
    std::string styleSheetName;
    StyleSheet styleSheet;
    std::string styleSheetPath = {}; ///< within PortrayalCatalogue::files; empty if it has none
};

struct ViewingGroupLayer : CatalogueItem {
    std::vector<std::string> viewingGroups;
};

struct DisplayMode : CatalogueItem {
    std::vector<std::string> layers;
};

struct DisplayPlane : CatalogueItem {
    int order = 0;
};

template <typename T>
using ById = std::map<std::string, T, std::less<>>;

/// Part 9-13. Never changed once shared. Symbols, fonts and rules are read from `files` on demand.
struct PortrayalCatalogue {
    std::shared_ptr<const FileSource> files; ///< portrayal_catalogue.xml is at its root
    std::string product;
    std::string version;
    bool isBuiltIn = false;

    std::vector<Palette> palettes; ///< at least one
    ById<CatalogueItem> colourNames;
    ById<CatalogueFile> symbolFiles, lineStyleFiles, areaFillFiles, pixmapFiles, fontFiles;
    ById<CatalogueFile> styleSheetFiles, colourProfileFiles;
    std::optional<CatalogueFile> alertCatalogueFile;
    std::vector<RuleFile> ruleFiles;

    ById<LineStyles> lineStyles;
    ById<AreaFill> areaFills;
    ById<Pixmap> pixmaps;

    std::vector<CatalogueItem> viewingGroups;
    std::vector<std::string> foundationGroups;
    std::vector<ViewingGroupLayer> layers;
    std::vector<DisplayMode> displayModes;
    std::vector<DisplayPlane> displayPlanes;
    std::vector<ContextParameter> parameters;

    Diagnostics diagnostics; ///< what was passed over in loading; an Error where a listed file is unusable

    /// In any letter case; null if there is none.
    const Palette* findPalette(std::string_view name) const;
};

/// Finds portrayal_catalogue.xml at any depth of the tree. Throws InputError.
std::shared_ptr<const PortrayalCatalogue> loadPortrayalCatalogue(const std::shared_ptr<const FileSource>& tree);
/// Our own, from resources/catalogue.
std::shared_ptr<const PortrayalCatalogue> builtInCatalogue();

} // namespace leadline
