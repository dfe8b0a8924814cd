#pragma once

#include "core/catalogue/portrayal_catalogue.h"

#include <QColor>
#include <QPainterPath>

class QPainter;

namespace leadline {

class SymbolDrawing;

/// A catalogue's colours, symbols and fonts in one palette, loaded on demand. Safe on any thread.
class Artwork {
public:
    /// Shared by all callers. An unknown palette gives the catalogue's first.
    static std::shared_ptr<const Artwork> of(const std::shared_ptr<const PortrayalCatalogue>& catalogue,
                                             std::string_view palette);
    Artwork(std::shared_ptr<const PortrayalCatalogue> catalogue, const Palette& palette);
    ~Artwork();

    const PortrayalCatalogue& catalogue() const;
    const Palette& palette() const;

    /// With the palette's transparency and the colour's own multiplied. Invalid for an unknown token.
    QColor colour(const Colour& colour) const;
    /// Never null: a missing or broken symbol has a `problem` and draws nothing.
    std::shared_ptr<const SymbolDrawing> symbol(const std::string& reference,
                                                const ColourOverrides& overrides = {}) const;
    /// The outlines of one line of text in millimetres, y down, starting at the origin on the baseline.
    QPainterPath textOutline(const std::string& text, const Font& font) const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace leadline
