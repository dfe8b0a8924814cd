#pragma once

#include "core/catalogue/portrayal_catalogue.h"
#include "core/drawing/instruction.h"

#include <set>

namespace leadline {

enum class AssetKind : std::uint8_t { Symbol, LineStyle, AreaFill, Pixmap, Colour, Font, ViewingGroup, DisplayPlane };

/// Something that a catalogue defines and that instructions name.
struct Asset {
    AssetKind kind = AssetKind::Symbol;
    std::string id;

    auto operator<=>(const Asset&) const = default;
};
using Assets = std::set<Asset>;

/// "line style"
std::string toString(AssetKind kind);
/// "line style CABLE01"
std::string toString(const Asset& asset);

bool isDefined(const PortrayalCatalogue& catalogue, const Asset& asset);
/// Null for the kinds that have no file, and for an unknown id.
const CatalogueFile* fileOf(const PortrayalCatalogue& catalogue, const Asset& asset);
std::string descriptionOf(const PortrayalCatalogue& catalogue, const Asset& asset);
/// Of every palette and of the colour profile's own list.
std::set<std::string> colourTokens(const PortrayalCatalogue& catalogue);
/// "#RRGGBB"
std::string hexColour(const PaletteColour& colour);

/// The symbols, line styles, fills, pixmaps and colours whose id or description holds every word of `search`.
std::vector<Asset> findDrawableAssets(const PortrayalCatalogue& catalogue, std::string_view search = {});

/// What these name directly.
Assets assetsOf(const std::vector<Instruction>& instructions);
Assets assetsOf(const PortrayalCatalogue& catalogue, const Asset& styleOrFill);

} // namespace leadline
