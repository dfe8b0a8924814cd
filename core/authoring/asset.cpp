#include "core/authoring/asset.h"

#include "core/base/text.h"

#include <array>

namespace leadline {
namespace {

const ById<CatalogueFile>* filesOfKind(const PortrayalCatalogue& catalogue, AssetKind kind) {
    switch (kind) {
    case AssetKind::Symbol:
        return &catalogue.symbolFiles;
    case AssetKind::LineStyle:
        return &catalogue.lineStyleFiles;
    case AssetKind::AreaFill:
        return &catalogue.areaFillFiles;
    case AssetKind::Pixmap:
        return &catalogue.pixmapFiles;
    case AssetKind::Font:
        return &catalogue.fontFiles;
    default:
        return nullptr;
    }
}

/// Walks instructions and graphics, and gathers what they name.
class AssetGatherer {
public:
    Assets assets;

    template <typename... Ts>
    void add(const std::variant<Ts...>& choice) {
        std::visit([this](const auto& value) { this->add(value); }, choice);
    }
    template <typename T>
    void add(const std::vector<T>& values) {
        for (const auto& value : values)
            add(value);
    }
    template <typename T>
    void add(const std::optional<T>& value) {
        if (value)
            add(*value);
    }
    void add(AssetKind kind, const std::string& id) {
        if (!id.empty())
            assets.insert({kind, id});
    }

    void add(const Colour& colour) {
        if (!colour.token.starts_with('#'))
            add(AssetKind::Colour, colour.token);
    }
    void add(const ColourOverrides& overrides) {
        add(overrides.all);
        for (const auto& pair : overrides.replacements)
            add(pair.replacement);
    }
    void add(const Symbol& symbol) {
        add(AssetKind::Symbol, symbol.reference);
        add(symbol.overrides);
    }
    void add(const LineStyle& style) {
        add(style.colour);
        for (const auto& symbol : style.symbols)
            add(AssetKind::Symbol, symbol.reference);
    }
    void add(const LineStyleReference& style) { add(AssetKind::LineStyle, style.reference); }
    void add(const ColourFill& fill) { add(fill.colour); }
    void add(const AreaFillReference& fill) {
        add(AssetKind::AreaFill, fill.reference);
        add(fill.overrides);
    }
    void add(const PixmapFill& fill) {
        add(AssetKind::Pixmap, fill.reference);
        add(fill.overrides);
    }
    void add(const SymbolFill& fill) { add(fill.symbol); }
    void add(const Hatch& hatch) { add(hatch.styles); }
    void add(const HatchFill& fill) { add(fill.hatches); }
    void add(const TextElement& text) {
        add(text.foreground);
        add(text.background);
        add(AssetKind::Font, text.font.reference);
    }
    void add(const LookupEntry& entry) {
        if (entry.colour) {
            add(entry.colour->start);
            add(entry.colour->end);
        }
        if (entry.digits)
            add(entry.digits->colour);
        if (entry.symbol)
            add(AssetKind::Symbol, entry.symbol->reference);
    }

    void add(const NullInstruction&) {}
    void add(const AreaInstruction& area) { add(area.fill); }
    void add(const CoverageFill& fill) { add(fill.entries); }
    void add(const LineInstruction& line) { add(line.styles); }
    void add(const PointInstruction& point) { add(point.symbol); }
    void add(const TextInstruction& text) { add(text.elements); }
    void add(const Instruction& instruction) {
        for (const auto& group : instruction.visibility->viewingGroups)
            add(AssetKind::ViewingGroup, group);
        add(AssetKind::DisplayPlane, instruction.visibility->displayPlane);
        add(instruction.action);
    }
};

} // namespace

std::string toString(AssetKind kind) {
    constexpr std::array names{"symbol", "line style", "area fill",     "pixmap",
                               "colour", "font",       "viewing group", "display plane"};
    return names.at(static_cast<std::size_t>(kind));
}

std::string toString(const Asset& asset) {
    return toString(asset.kind) + ' ' + asset.id;
}

const CatalogueFile* fileOf(const PortrayalCatalogue& catalogue, const Asset& asset) {
    const auto* files = filesOfKind(catalogue, asset.kind);
    return files && files->contains(asset.id) ? &files->at(asset.id) : nullptr;
}

bool isDefined(const PortrayalCatalogue& catalogue, const Asset& asset) {
    const auto hasId = [&](const CatalogueItem& item) { return item.id == asset.id; };
    switch (asset.kind) {
    case AssetKind::Colour:
        return std::ranges::any_of(catalogue.palettes,
                                   [&](const auto& palette) { return palette.colours.contains(asset.id); });
    case AssetKind::ViewingGroup:
        return std::ranges::any_of(catalogue.viewingGroups, hasId);
    case AssetKind::DisplayPlane:
        return std::ranges::any_of(catalogue.displayPlanes, hasId);
    default:
        return fileOf(catalogue, asset) != nullptr;
    }
}

std::string descriptionOf(const PortrayalCatalogue& catalogue, const Asset& asset) {
    const CatalogueItem* item = fileOf(catalogue, asset);
    if (asset.kind == AssetKind::Colour && catalogue.colourNames.contains(asset.id))
        item = &catalogue.colourNames.at(asset.id);
    if (!item)
        return {};
    if (item->name == item->id || item->name == item->description)
        return item->description;
    return item->description.empty() ? item->name : item->name + ": " + item->description;
}

std::set<std::string> colourTokens(const PortrayalCatalogue& catalogue) {
    std::set<std::string> tokens;
    for (const auto& [token, name] : catalogue.colourNames)
        tokens.insert(token);
    for (const auto& palette : catalogue.palettes) {
        for (const auto& [token, colour] : palette.colours)
            tokens.insert(token);
    }
    return tokens;
}

std::string hexColour(const PaletteColour& colour) {
    constexpr std::string_view digits = "0123456789ABCDEF";
    std::string text = "#";
    for (const auto channel : {colour.red, colour.green, colour.blue})
        text += {digits[channel / 16], digits[channel % 16]};
    return text;
}

std::vector<Asset> findDrawableAssets(const PortrayalCatalogue& catalogue, std::string_view search) {
    std::vector<Asset> assets;
    for (const auto kind : {AssetKind::Symbol, AssetKind::LineStyle, AssetKind::AreaFill, AssetKind::Pixmap}) {
        for (const auto& [id, file] : *filesOfKind(catalogue, kind))
            assets.push_back({kind, id});
    }
    for (const auto& token : colourTokens(catalogue))
        assets.push_back({AssetKind::Colour, token});
    const auto wanted = lowerCase(search);
    const auto words = split(wanted, ' ');
    std::erase_if(assets, [&](const Asset& asset) {
        const auto text = lowerCase(asset.id + ' ' + descriptionOf(catalogue, asset));
        return std::ranges::any_of(words, [&](auto word) { return text.find(word) == std::string::npos; });
    });
    return assets;
}

Assets assetsOf(const std::vector<Instruction>& instructions) {
    AssetGatherer gatherer;
    gatherer.add(instructions);
    return std::move(gatherer.assets);
}

Assets assetsOf(const PortrayalCatalogue& catalogue, const Asset& styleOrFill) {
    AssetGatherer gatherer;
    const auto& [kind, id] = styleOrFill;
    if (kind == AssetKind::LineStyle && catalogue.lineStyles.contains(id))
        gatherer.add(catalogue.lineStyles.at(id));
    if (kind == AssetKind::AreaFill && catalogue.areaFills.contains(id))
        gatherer.add(catalogue.areaFills.at(id));
    if (kind == AssetKind::Pixmap && catalogue.pixmaps.contains(id))
        gatherer.add(catalogue.pixmaps.at(id).colours);
    return std::move(gatherer.assets);
}

} // namespace leadline
