#pragma once

#include "render/artwork/artwork.h"
#include "render/artwork/sprite_cache.h"
#include "render/artwork/svg_tracer.h"
#include "render/artwork/typesetter.h"

#include <deque>
#include <unordered_map>

namespace leadline {

/// A symbol with its overrides, in no palette yet.
struct SymbolStyle {
    std::string reference;
    ColourOverrides overrides;
    std::size_t index = 0; ///< counts from 0 within its StyleBook
};

/// All that is worked out once for a catalogue and shared by every cell and frame. What it returns lives as
/// long as it does. Safe on any thread.
class StyleBook {
public:
    static std::shared_ptr<StyleBook> of(const std::shared_ptr<const PortrayalCatalogue>& catalogue);
    explicit StyleBook(std::shared_ptr<const PortrayalCatalogue> catalogue);

    const PortrayalCatalogue& catalogue() const { return *catalogue_; }
    /// An unknown palette gives the first.
    const Artwork& artwork(std::string_view palette = {}) const;
    Typesetter& typesetter() { return typesetter_; }
    SvgTracer& tracer() { return tracer_; }
    SpriteCache& sprites() { return sprites_; }

    const SymbolStyle& symbol(const std::string& reference, const ColourOverrides& overrides = {});
    /// Around the symbol in millimetres, y down; empty if it cannot be drawn. Loads it.
    Box boundsOf(const SymbolStyle& symbol) const;
    /// The same small number for the same viewing groups.
    std::uint32_t groupListIndex(const std::vector<std::string>& groups);
    /// 0 for a plane that the catalogue does not list. Editions differ in the letter case of the ids.
    int planeOrder(std::string_view plane) const;

private:
    std::shared_ptr<const PortrayalCatalogue> catalogue_;
    std::deque<Artwork> artworks_;
    Typesetter typesetter_;
    SvgTracer tracer_;
    SpriteCache sprites_;

    std::mutex mutex_;
    std::unordered_multimap<std::string, SymbolStyle> symbols_;
    std::map<std::vector<std::string>, std::uint32_t> groupLists_;
};

} // namespace leadline
